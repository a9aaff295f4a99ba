"""Results and networks as tables."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from fvsviz.errors import InputError, name_some
from fvsviz.files.spreadsheet import cell, csv_bytes, marked
from fvsviz.graph.network import Network

if TYPE_CHECKING:
    from fvsviz.dismantling.result import Dismantling
    from fvsviz.graph.factor_graph import FactorGraph

EDGES_AT_ONCE = 1 << 16


def order_table(run: "Dismantling") -> bytes:
    labels = (run.network.labels[v] for v in run.order.tolist())
    rows = zip(range(1, len(run.order) + 1), labels, run.curve[1:].tolist(), strict=True)
    return csv_bytes(["step", "vertex", "largest_component"], rows)


def curves_table(runs: "Sequence[Dismantling]") -> bytes:
    header = ["run", "seed", "step", "vertex", "core_size", "network_core_size", "loops_left", "largest_component"]
    return csv_bytes(header, (row for run in runs for row in _steps(run)))


def _steps(run: "Dismantling") -> Iterator[tuple[object, ...]]:
    trace, title = run.trace, run.options.title + " what-if" * bool(run.options.start)
    removed = [None, *(run.network.labels[v] for v in trace.order.tolist())]
    curves = (trace.core_sizes, trace.network_core_sizes, trace.loops_left, trace.largest_components)
    for step, values in enumerate(zip(removed, *(curve.tolist() for curve in curves), strict=True)):
        yield title, run.options.seed, step, *values


def cover_table(graph: "FactorGraph") -> bytes:
    labels = (graph.network.labels[v] for v in graph.members.values.tolist())
    return csv_bytes(["factor", "vertex"], zip((graph.members.owners + 1).tolist(), labels, strict=True))


def edge_list(network: Network, extension: str) -> bytes:
    """A table with a header; for .txt and the like, bare `u v` lines if every label is a number."""
    labels, ends = network.labels, _in_order_of_arrival(network)
    if bad := [label for label in labels if "\0" in label]:
        raise InputError(f"The label {name_some(bad)} holds a NUL, which a table cannot. Save a .fvsviz file instead.")
    numbers = all(label.isascii() and label.isdigit() for label in labels)
    isolated = bool((network.degrees == 0).any())
    like_counts = not len(ends) or labels[ends[0, 1]].lstrip("0") == str(len(ends) - 1)
    bare = extension not in ("", ".csv", ".tsv") and numbers and not isolated and not like_counts
    separator = " " if bare else "," if extension in ("", ".csv") else "\t"
    cells = [*(labels if numbers else map(cell, labels)), ""]
    pieces = [] if bare else [f"source{separator}target\n"]
    for start in range(0, len(ends), EDGES_AT_ONCE):
        pairs = ends[start : start + EDGES_AT_ONCE].tolist()
        pieces.append("".join([f"{cells[u]}{separator}{cells[v]}\n" for u, v in pairs]))
    open_to_guesses = not numbers and (isolated or any(label == "source" or "\n" in label for label in labels))
    return marked("".join(pieces), always=open_to_guesses)


def _in_order_of_arrival(network: Network) -> np.ndarray:
    """The edges, and (v, -1) if v is isolated, such that a network from an edge list keeps its vertex order."""
    edges, alone = network.edges, np.flatnonzero(network.degrees == 0).astype(np.int32)
    ends = np.concatenate([edges, np.column_stack([alone, np.full(len(alone), -1, np.int32)])])
    return ends[np.argsort(2 * ends.max(axis=1).astype(np.int64) + (ends[:, 0] + 1 != ends[:, 1]), kind="stable")]

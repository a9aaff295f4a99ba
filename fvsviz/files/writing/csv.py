"""Results and networks as tables."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from fvsviz.covers.groups import factor_names
from fvsviz.errors import InputError, name_some
from fvsviz.files.spreadsheet import cell, csv_bytes, marked, quoted
from fvsviz.files.writing.annotated import unused
from fvsviz.graph.edge_table import Column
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
    rows, names = zip((graph.members.owners + 1).tolist(), labels, strict=True), factor_names(graph)
    if names is None:
        return csv_bytes(["factor", "vertex"], rows)
    return csv_bytes(["factor", "vertex", "name"], ((a, label, names[a - 1] or None) for a, label in rows))


def edge_list(network: Network, extension: str) -> bytes:
    """A table with a header. A .csv or .tsv has the edges' attributes too; .txt and the like stay plain.

    Those are bare `u v` lines if every label is a number.
    """
    labels, (ends, places) = network.labels, _in_order_of_arrival(network)
    table = extension in ("", ".csv", ".tsv")
    columns = _edge_columns(network) if table else {}
    texts = [*labels, *columns, *(value for column in columns.values() for value in column.levels or ())]
    if bad := [text for text in texts if isinstance(text, str) and "\0" in text]:
        raise InputError(f"The label {name_some(bad)} holds a NUL, which a table cannot. Save a .fvsviz file instead.")
    numbers = all(label.isascii() and label.isdigit() for label in labels)
    isolated = bool((network.degrees == 0).any())
    like_counts = not len(ends) or labels[ends[0, 1]].lstrip("0") == str(len(ends) - 1)
    bare = not table and numbers and not isolated and not like_counts
    separator = " " if bare else "," if extension in ("", ".csv") else "\t"
    cells = [*(labels if numbers else map(cell, labels)), ""]
    # By the quotes around the further names, our reader tells its own tables from those of other programs.
    header = ["source", "target", *(name if name[0] == '"' else quoted(name) for name in map(cell, columns))]
    pieces = [] if bare else [separator.join(header) + "\n"]
    for start in range(0, len(ends), EDGES_AT_ONCE):
        rows = slice(start, start + EDGES_AT_ONCE)
        lines = [f"{cells[u]}{separator}{cells[v]}" for u, v in ends[rows].tolist()]
        for column in columns.values():
            values = zip(lines, places[rows].tolist(), column.take(places[rows]), strict=True)
            lines = [f"{line}{separator}{cell(value) if edge >= 0 else ''}" for line, edge, value in values]
        pieces.append("\n".join(lines) + "\n")
    open_to_guesses = not numbers and (isolated or any(label == "source" or "\n" in label for label in labels))
    return marked("".join(pieces), always=open_to_guesses)


def _edge_columns(network: Network) -> dict[str, Column]:
    """The weight comes first, where other programs look for it."""
    columns: dict[str, Column] = {}
    for name in sorted(network.edge_attributes if network.n_edges else (), key=lambda name: name != network.weight):
        end = name.strip().lower() in ("source", "target")
        columns[unused(name, network.edge_attributes, " (file)") if end else name] = network.edge_attributes[name]
    return columns


def _in_order_of_arrival(network: Network) -> tuple[np.ndarray, np.ndarray]:
    """The edges, and (v, -1) if v is isolated, such that a network from an edge list keeps its vertex order.

    With them comes the place of each in `network.edges`, or -1.
    """
    edges, alone = network.edges, np.flatnonzero(network.degrees == 0).astype(np.int32)
    ends = np.concatenate([edges, np.column_stack([alone, np.full(len(alone), -1, np.int32)])])
    order = np.argsort(2 * ends.max(axis=1).astype(np.int64) + (ends[:, 0] + 1 != ends[:, 1]), kind="stable")
    return ends[order], np.where(order < len(edges), order, -1)

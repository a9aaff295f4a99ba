"""Writing a network, a cover or a run as any kind of export."""

import gzip
import json
import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self, cast

from fvsviz.covers.groups import default_cover, factor_names
from fvsviz.errors import InputError
from fvsviz.files.writing import annotated, csv, hif, xml
from fvsviz.files.writing.atomic import write_atomically
from fvsviz.files.writing.gephi import roomy_width
from fvsviz.files.writing.kinds import extension_of, kind_for
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray

if TYPE_CHECKING:
    from fvsviz.dismantling.result import Dismantling
    from fvsviz.graph.factor_graph import FactorGraph


@dataclass(frozen=True)
class Subject:
    """What is exported: a network, perhaps with a cover, perhaps with runs of which the first is the one meant."""

    network: Network
    graph: "FactorGraph | None" = None
    runs: "Sequence[Dismantling]" = ()
    positions: FloatArray | None = None  # the layout on screen

    @classmethod
    def of(cls, thing: "Network | FactorGraph | Dismantling") -> Self:
        if isinstance(thing, Network):
            return cls(thing)
        from fvsviz.dismantling.result import Dismantling
        from fvsviz.graph.factor_graph import FactorGraph

        if isinstance(thing, FactorGraph):
            return cls(thing.network, thing)
        if isinstance(thing, Dismantling):
            return cls(thing.network, thing.factor_graph, [thing])
        raise InputError(f"Cannot write a {type(thing).__name__}. Give a Network, a FactorGraph or a Dismantling.")

    @property
    def level(self) -> str:
        return "run" if self.runs else "cover" if self.graph else "network"


def write(
    thing: "Network | FactorGraph | Dismantling | Subject", path: str | os.PathLike[str], kind: str | None = None
) -> None:
    """Write a network, a cover or a run, atomically. The extension says how, unless `kind` does; .gz may follow it."""
    subject = thing if isinstance(thing, Subject) else Subject.of(thing)
    data = export(subject, kind_for(path, subject.level, kind).name, extension_of(path))
    write_atomically(path, gzip.compress(data, 6, mtime=0) if os.fspath(path).lower().endswith(".gz") else data)


def export(subject: Subject, kind: str, extension: str = "") -> bytes:
    """The content of an export that `kind_for` allows for this subject."""
    graph = cast("FactorGraph", subject.graph)
    match kind:
        case "order":
            return csv.order_table(subject.runs[0])
        case "curves":
            return csv.curves_table(subject.runs)
        case "cover":
            return csv.cover_table(graph)
        case "cover-json":
            factors = [[subject.network.labels[v] for v in members.tolist()] for members in graph.members]
            names = {} if factor_names(graph) is None else {"names": factor_names(graph)}
            return json.dumps({"cover": graph.cover, "factors": factors, **names}).encode() + b"\n"
        case "edges":
            return csv.edge_list(subject.network, extension)
        case "graphml" | "gexf":
            network = annotated.with_results(_placed(subject), subject.graph, subject.runs[0] if subject.runs else None)
            return xml.gexf(network) if kind == "gexf" else xml.graphml(network)
        case "factor-graph":
            network = annotated.bipartite(_placed(subject), graph)
            return xml.gexf(network) if extension == ".gexf" else xml.graphml(network)
        case "hif":
            return hif.hif(subject.network, subject.graph, subject.runs[0] if subject.runs else None)
        case "handout":
            return _handout(subject)
        case _:
            return _analysis(subject)


def _placed(subject: Subject) -> Network:
    """The file's own positions are kept. A layout, which spans -1 to 1, is scaled to the units that Gephi draws in."""
    network = subject.network
    if network.positions is not None or subject.positions is None:
        return network
    return replace(network, positions=(subject.positions * roomy_width(network.n_vertices) / 2).round(2))


def _handout(subject: Subject) -> bytes:
    from fvsviz.views.drawing import drawable
    from fvsviz.views.handout import handout
    from fvsviz.views.layout import layout

    positions = subject.positions
    if positions is None and drawable(subject.network):
        positions = layout(subject.network)
    return handout(subject.runs, positions).encode()


def _analysis(subject: Subject) -> bytes:
    from fvsviz.files.saved.analysis import Analysis, dump

    network = subject.network
    by_groups = subject.graph and network.cluster_names is not None and subject.graph.cover == default_cover(network)
    if subject.graph and not subject.runs and not by_groups:  # without its seed it can only come back as own clusters
        network = network.with_clusters(subject.graph.factors)
    covers = {run.options.for_cover(): run.factor_graph for run in subject.runs}
    view = {"page": "decimation"} if subject.runs else {}
    return dump(Analysis(network, subject.positions, covers, subject.runs[::-1], view))

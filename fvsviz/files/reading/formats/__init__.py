"""Every format that can be read, declared once. A reader is imported when it is needed.

A reader takes a `Source`, or a `Table` if the format is tabular, and returns a `Draft`. `detect` recognises the formats
that announce themselves, and `tabular.weighing` the others.
"""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any


@dataclass(frozen=True)
class Format:
    name: str
    title: str
    function: str  # "module:function", in this package
    tabular: bool = False  # the separator, header and columns can be chosen

    def load(self) -> Callable[..., Any]:
        return resolve_name(f"{__name__}.{self.function}")


FORMATS = {
    entry.name: entry
    for entry in (
        Format("edgelist", "Edge list", "edgelist:read_edge_list", tabular=True),
        Format("adjlist", "Adjacency list", "adjlist:read_adjacency_list", tabular=True),
        Format("matrix", "Adjacency matrix", "matrix:read_matrix", tabular=True),
        Format("sif", "SIF", "adjlist:read_sif", tabular=True),
        Format("mtx", "Matrix Market", "matrix_market:read_matrix_market"),
        Format("pajek", "Pajek", "pajek:read_pajek"),
        Format("gml", "GML", "gml:read_gml"),
        Format("graphml", "GraphML", "graphml:read_graphml"),
        Format("gexf", "GEXF", "gexf:read_gexf"),
        Format("json", "JSON", "node_link:read_json"),
        Format("dot", "DOT", "dot:read_dot"),
        Format("dl", "UCINET DL", "ucinet:read_dl"),
        Format("dimacs", "DIMACS or PACE", "dimacs:read_dimacs"),
        Format("metis", "METIS", "metis:read_metis"),
        Format("gt", "graph-tool", "graph_tool:read_graph_tool"),
        Format("xgmml", "XGMML", "xgmml:read_xgmml"),
        Format("gdf", "GDF", "gdf:read_gdf"),
        Format("graph6", "graph6", "graph6:read_graph6"),
        Format("tntp", "TNTP", "tntp:read_tntp"),
        Format("hif", "HIF", "hif:read_hif"),
        Format("groups", "One group a line", "group_lines:read_group_lines", tabular=True),
    )
}

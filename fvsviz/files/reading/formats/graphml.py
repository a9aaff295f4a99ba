"""GraphML, as networkx, igraph, Gephi, Cytoscape and yEd write it."""

import re
from dataclasses import dataclass
from itertools import combinations

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.formats.xml import Attributes, XmlReader, of_type
from fvsviz.files.reading.report import SEVERAL_GRAPHS
from fvsviz.files.reading.source import Source
from fvsviz.graph.network import Value


@dataclass
class _Key:
    name: str
    kind: str
    for_nodes: bool
    for_edges: bool = False
    default: Value = None


def read_graphml(source: Source) -> Draft:
    reader = _Reader(source)
    draft = reader.read()
    if not reader.graphs:
        raise InputError("This file has no <graph>. Check that it is GraphML.")
    # In GraphML the id is the label, unless a program made the ids up.
    made_up = "SUID" in draft.attributes or all(re.fullmatch(r"n\d+(::n\d+)*", name) for name in draft.ids)
    if reader.own_file:
        draft.positions_in_attributes = reader.has_positions
    elif made_up or reader.from_gephi:
        draft.label_attributes = ("label", "name", "Label", "Name")
    return draft


class _Reader(XmlReader):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.graphs = 0
        self.has_positions = self.from_gephi = False
        self._keys: dict[str, _Key] = {}
        self._key = _Key("", "", False)  # the one being declared, or given a value
        self._defaults: list[tuple[str, Value]] = []
        self._nodes: list[int] = []  # the open ones: groups nest
        self._endpoints: list[str] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "graph" and "graph" not in self.path:
            self.graphs += 1
            self.report.directed |= self.graphs == 1 and attributes.get("edgedefault") == "directed"
            self._defaults = [(key.name, key.default) for key in self._keys.values() if key.for_nodes]
            self._defaults = [(name, value) for name, value in self._defaults if value is not None]
        if self.graphs > 1:
            self.report.doubt(SEVERAL_GRAPHS)
        elif "data" in self.path:
            if tag == "geometry" and self._nodes and self._nodes[-1] not in self.draft.places:
                self.draft.place(self._nodes[-1], attributes.get("x"), attributes.get("y"), downward=True)
        elif tag == "key":
            name, domain = attributes.get("attr.name", attributes.get("id", "")), attributes.get("for", "all")
            name = self.note.names.get(name, name)
            self._key = _Key(name, attributes.get("attr.type", "").lower(), domain in ("node", "all"))
            self._key.for_nodes &= "yfiles.type" not in attributes
            self._key.for_edges = domain in ("edge", "all") and "yfiles.type" not in attributes
            self._keys[attributes.get("id", "")] = self._key
            self.has_positions |= attributes.get("id") == "x"
            self.from_gephi |= attributes.get("id") == name == "label" and domain == "node"
        elif tag == "node":
            self._node(self.needed(tag, attributes, "id"))
        elif tag == "edge":
            self.link(self.needed(tag, attributes, "source"), self.needed(tag, attributes, "target"))
        elif tag == "endpoint":
            self._endpoints.append(self.needed(tag, attributes, "node"))
        elif tag == "data":
            name = attributes.get("key", "")
            self._key = self._keys.get(name) or _Key(name, "", True, True)

    def end(self, tag: str, text: str) -> None:
        if self.graphs > 1:
            return
        if "data" in self.path:
            if tag == "nodelabel" and text.strip() and self._nodes and "edge" not in self.path:
                self.draft.attributes.setdefault("label", {}).setdefault(self._nodes[-1], text.strip())
        elif tag == "node":
            self._nodes.pop()
        elif tag == "default":
            self._key.default = of_type(text, self._key.kind)
            if self._key.for_edges:
                self.draft.edge_values.defaults[self._key.name] = self._key.default
        elif tag == "data" and self.path[-1:] == ["node"] and self._key.for_nodes:
            self.draft.describe(self._nodes[-1], [(self._key.name, of_type(text, self._key.kind))])
        elif tag == "data" and self.path[-1:] == ["edge"] and self._key.for_edges:
            self.describe_link(self._key.name, of_type(text, self._key.kind))
        elif tag == "hyperedge":
            self.source.limits.check_edges(len(self._endpoints) * (len(self._endpoints) - 1) // 2)
            for one, other in combinations(self._endpoints, 2):
                self.link(one, other)
            self._endpoints.clear()
            self.report.note("Each hyperedge was read as a clique.")

    def _node(self, identifier: str) -> None:
        v = self.draft.declare(identifier)
        self.source.limits.check_attributes(v + 1, len(self._defaults))
        self.draft.describe(v, self._defaults)
        if self._nodes:
            self.draft.describe(v, [("parent", self.draft.ids[self._nodes[-1]])])
            self.report.note("Nodes that hold other nodes were kept as vertices.")
        self._nodes.append(v)

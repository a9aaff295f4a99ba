"""GEXF, Gephi's format, in every version. networkx refuses 1.3."""

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.formats.xml import Attributes, XmlReader, of_type
from fvsviz.files.reading.source import Source
from fvsviz.graph.network import Value


def read_gexf(source: Source) -> Draft:
    reader = _Reader(source)
    draft = reader.read()
    if not reader.has_graph:
        raise InputError("This file has no <graph>. Check that it is GEXF.")
    return draft


class _Reader(XmlReader):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.has_graph = False
        self._columns: dict[str, tuple[str, str]] = {}  # the title and the type, by id
        self._column = ("", "")
        self._for_nodes = False
        self._defaults: dict[str, Value] = {}
        self._nodes: list[int] = []  # the open ones: hierarchies nest
        self._label = "label"

    def start(self, tag: str, attributes: Attributes) -> None:
        in_node = bool(self._nodes) and "edge" not in self.path
        if tag == "graph":
            self._graph(attributes)
        elif tag == "attributes":
            self._for_nodes = attributes.get("class", "node").lower() == "node"
        elif tag == "attribute" and self._for_nodes:
            identifier = self.needed(tag, attributes, "id")
            self._column = (attributes.get("title", identifier), attributes.get("type", "").lower())
            self._columns[identifier] = self._column
        elif tag == "node":
            self._node(attributes)
        elif tag == "edge":
            self.link(self.needed(tag, attributes, "source"), self.needed(tag, attributes, "target"))
            self.report.weights_ignored |= "weight" in attributes
        elif tag == "attvalue" and in_node:
            identifier = attributes.get("for", attributes.get("id", ""))
            title, kind = self._columns.get(identifier, (identifier, ""))
            self.draft.describe(self._nodes[-1], [(title, of_type(attributes.get("value", ""), kind))])
        elif tag == "position" and in_node:
            self.draft.place(self._nodes[-1], attributes.get("x"), attributes.get("y"))

    def end(self, tag: str, text: str) -> None:
        if tag == "node":
            self._nodes.pop()
        elif tag == "default" and self._for_nodes:
            self._defaults[self._column[0]] = of_type(text, self._column[1])

    def _graph(self, attributes: Attributes) -> None:
        if self.has_graph:
            self.report.doubt("The file holds several graphs, which were merged.")
        self.has_graph = True
        self.report.directed = attributes.get("defaultedgetype") == "directed"
        if attributes.get("mode") == "dynamic":
            self.report.note("The network changes in time; every vertex and edge that ever exists was kept.")

    def _node(self, attributes: Attributes) -> None:
        draft = self.draft
        if not draft.ids:
            while any(title == self._label for title, _ in self._columns.values()):
                self._label = f"node {self._label}"
            draft.label_attributes = (self._label,)
        v = draft.declare(self.needed("node", attributes, "id"))
        self.source.limits.check_attributes(v + 1, len(self._defaults))
        parent = draft.ids[self._nodes[-1]] if self._nodes else attributes.get("pid")
        draft.describe(v, [*self._defaults.items(), (self._label, attributes.get("label")), ("parent", parent)])
        self._nodes.append(v)

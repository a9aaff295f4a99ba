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
        self._edge_columns: dict[str, tuple[str, str]] = {}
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
        elif tag == "attribute":
            identifier = self.needed(tag, attributes, "id") if self._for_nodes else attributes.get("id", "")
            self._column = (attributes.get("title", identifier), attributes.get("type", "").lower())
            (self._columns if self._for_nodes else self._edge_columns)[identifier] = self._column
        elif tag == "node":
            self._node(attributes)
        elif tag == "edge":
            self._edge(attributes)
        elif tag == "attvalue":
            self._value(attributes, in_node)
        elif tag == "position" and in_node:
            self.draft.place(self._nodes[-1], attributes.get("x"), attributes.get("y"))

    def end(self, tag: str, text: str) -> None:
        if tag == "node":
            self._nodes.pop()
        elif tag == "default":
            defaults = self._defaults if self._for_nodes else self.draft.edge_values.defaults
            defaults[self._column[0]] = of_type(text, self._column[1])

    def _edge(self, attributes: Attributes) -> None:
        self.link(self.needed("edge", attributes, "source"), self.needed("edge", attributes, "target"))
        if "weight" in attributes:
            self.draft.edge_values.defaults.setdefault("weight", 1)
            self.describe_link("weight", of_type(attributes["weight"], "double"))
        for name in ("label", "kind"):
            self.describe_link(name, attributes.get(name) or None)

    def _value(self, attributes: Attributes, in_node: bool) -> None:
        identifier = attributes.get("for", attributes.get("id", ""))
        columns = self._columns if in_node else self._edge_columns
        title, kind = columns.get(identifier, (identifier, "double" * (identifier == "weight" and not in_node)))
        value = of_type(attributes.get("value", ""), kind)
        if in_node:
            self.draft.describe(self._nodes[-1], [(title, value)])
        elif "edge" in self.path:
            self.describe_link(title, value)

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

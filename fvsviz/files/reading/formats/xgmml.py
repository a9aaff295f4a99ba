"""XGMML, as Cytoscape 2 and 3 write it. Groups and subnetworks are read into the one network."""

import re
from dataclasses import replace

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft, typed
from fvsviz.files.reading.formats.xml import Attributes, XmlReader, of_type
from fvsviz.files.reading.source import Source
from fvsviz.graph.network import Value

BARE_AMPERSAND = re.compile(rb"&(?!#?\w{1,30};)")
KINDS = {"real": "double"}  # where `of_type` knows a type by another name
BOOKKEEPING = ("selected", "SUID", "shared name", "shared interaction")  # Cytoscape's own, and those that start __


def read_xgmml(source: Source) -> Draft:
    data, bare = BARE_AMPERSAND.subn(b"&amp;", source.data) if b"<![CDATA[" not in source.data else (source.data, 0)
    if bare:
        source.report.note("Each bare &, which XML forbids and older Cytoscape wrote, was read as it stands.")
    reader = _Reader(replace(source, data=data))
    draft = reader.read()
    if not reader.has_graph:
        raise InputError("This file has no <graph>. Check that it is XGMML.")
    draft.label_attributes = ("label", "name")
    return draft


class _Reader(XmlReader):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.has_graph = False
        self._open: list[int | None] = []  # the vertices of the open nodes; None for one that only points elsewhere
        self._list: tuple[str, list[str]] | None = None  # the name and the items of the open list
        self._in_link = False

    def start(self, tag: str, attributes: Attributes) -> None:
        parent = self.path[-1] if self.path else ""
        pointer = any(name.endswith("href") for name in attributes)
        if tag == "graph":
            self._graph(attributes)
        elif tag == "node":
            self._open.append(None if pointer and "id" not in attributes else self._node(attributes))
        elif tag == "edge":
            self._in_link = "source" in attributes or not pointer
            if self._in_link:
                self.link(self.needed(tag, attributes, "source"), self.needed(tag, attributes, "target"))
                self.report.directed |= attributes.get("cy:directed") == "1"
                self._describe(tag, "label", attributes.get("label"))
                self._describe(tag, "weight", typed(attributes.get("weight", "")))
        elif tag == "graphics" and parent == "node" and (v := self._open[-1]) is not None:
            self.draft.place(v, attributes.get("x"), attributes.get("y"), downward=True)
        elif tag == "att" and parent in ("node", "edge"):
            self._attribute(parent, attributes)
        elif tag == "att" and self._list and "value" in attributes:
            self._list[1].append(attributes["value"])

    def end(self, tag: str, text: str) -> None:
        if tag == "node":
            self._open.pop()
        elif tag == "att" and self._list and self.path[-1] in ("node", "edge"):
            self._describe(self.path[-1], self._list[0], ", ".join(self._list[1]))
            self._list = None

    def _graph(self, attributes: Attributes) -> None:
        if attributes.get("cy:view") == "1":
            raise InputError("This is a view from a Cytoscape session, with no edges. Export the network itself.")
        self.report.directed |= attributes.get("directed") == "1"
        self.has_graph = True
        if self._open:
            self.report.note("Nodes that hold other nodes were kept as vertices.")

    def _node(self, attributes: Attributes) -> int:
        key = "label" if "id" not in attributes and "label" in attributes else "id"
        v = self.draft.declare(self.needed("node", attributes, key))
        named = [(name, attributes.get(name) or None) for name in ("label", "name")]
        self.draft.describe(v, [*named, ("weight", typed(attributes["weight"]) if "weight" in attributes else None)])
        if self._open and self._open[-1] is not None:
            self.draft.describe(v, [("parent", self.draft.ids[self._open[-1]])])
        return v

    def _attribute(self, owner: str, attributes: Attributes) -> None:
        name, kind = attributes.get("name", attributes.get("label", "")), attributes.get("type", "").lower()
        if not name or name in BOOKKEEPING or name.startswith("__"):
            return
        if kind == "list":
            self._list = name, []
        elif text := attributes.get("value"):
            self._describe(owner, name, of_type(text, KINDS.get(kind, kind)) if kind else typed(text))

    def _describe(self, owner: str, name: str, value: Value) -> None:
        if value is None or value == "":
            return
        if owner == "edge":
            if self._in_link:
                self.describe_link(name, value)
        elif (v := self._open[-1]) is not None:
            taken = name == "label" and self.draft.attributes.get(name, {}).get(v, value) != value
            self.draft.describe(v, [("label attribute" if taken else name, value)])

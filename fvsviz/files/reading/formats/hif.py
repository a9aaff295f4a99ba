"""Hypergraphs in HIF, the format that xgi and HyperNetX exchange, and in xgi's older JSON. Their "edges" are groups."""

import json
import math
from collections.abc import Iterator
from typing import Any

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.formats.json_text import Decimal, parse_json
from fvsviz.files.reading.formats.node_link import NAME_KEYS, read_json
from fvsviz.files.reading.groups.members import GroupDraft
from fvsviz.files.reading.source import Source
from fvsviz.graph.network import Value

OWN_FILE = {"written-by": "fvsviz"}  # in the metadata: the ids are the labels
TITLE_KEYS = (*NAME_KEYS, "title")

Record = dict[str, Any]
Id = str | int  # 1 and "1" are different ids


def read_hif(source: Source) -> Draft:
    document = parse_json(source.data, source.limits)
    if isinstance(document, dict) and isinstance(document.get("edge-dict"), dict):
        source.report.title, document = "xgi's JSON", _from_xgi(document)
    if not isinstance(document, dict) or not isinstance(document.get("incidences"), list):
        if source.options.format:
            raise InputError('This JSON has no list of "incidences", so it is not HIF. Choose another format.')
        source.report.format, source.report.title = "json", "JSON"  # the word was only the name of an attribute
        return read_json(source)
    reader = _Reader(source)
    metadata = document.get("metadata")
    if not (isinstance(metadata, dict) and OWN_FILE.items() <= metadata.items()):
        reader.draft.label_attributes = NAME_KEYS
    source.report.directed = document.get("network-type") == "directed"
    return reader.read(document)


class _Reader:
    def __init__(self, source: Source) -> None:
        self.draft = GroupDraft(source)
        self.groups: dict[Id, int] = {}
        self.vertices: dict[Id, int] = {}

    def read(self, document: Record) -> Draft:
        draft, weights = self.draft, set[Any]()
        for record, (node,) in _records(document, "nodes", "node"):
            values = _attributes(record)
            draft.describe(self._vertex(node), ((name, _plain(value)) for name, value in values.items()))
        for record, (edge,) in _records(document, "edges", "edge"):
            values, group = _attributes(record), self._group(edge)
            title = next((values[key] for key in TITLE_KEYS if values.get(key) not in (None, "")), edge)
            draft.names[group] = str(edge if draft.options.labels == "id" else _plain(title))
            weights.add(_plain(record.get("weight")))
        for record, (edge, node) in _records(document, "incidences", "edge", "node"):
            draft.member(self._group(edge), self._vertex(node))
            weights.add(_plain(record.get("weight")))
        draft.report.weights_ignored = bool(weights - {None, 1})
        draft.adopt(self._ids())
        return draft

    def _vertex(self, node: Id) -> int:
        if node not in self.vertices:
            self.draft.limits.check_vertices(len(self.vertices) + 1)
        return self.vertices.setdefault(node, len(self.vertices))

    def _group(self, edge: Id) -> int:
        if edge not in self.groups:
            self.groups[edge] = self.draft.group(str(edge))
        return self.groups[edge]

    def _ids(self) -> list[str]:
        twins = [node for node in self.vertices if isinstance(node, int) and str(node) in self.vertices]
        if not twins:
            return list(map(str, self.vertices))
        self.draft.report.doubt(
            f"Nodes are called {name_some(twins)} both as a number and as text. HIF takes those for different nodes, "
            "so text is shown in quotes. If they are the same, write them alike."
        )
        return [json.dumps(node, ensure_ascii=False) for node in self.vertices]


def _records(document: Record, part: str, *keys: str) -> Iterator[tuple[Record, list[Id]]]:
    """Each record of a list, with the ids that it must have."""
    records = document.get(part) or []
    if not isinstance(records, list):
        raise InputError(f'In HIF, "{part}" is a list of records, and here it is not. Export the file again.')
    for number, record in enumerate(records, 1):
        ids: list[Any] = [record.get(key) if isinstance(record, dict) else None for key in keys]
        if not all(type(given) in (str, int, Decimal) for given in ids):
            needed = " and ".join(f'"{key}"' for key in keys)
            raise InputError(f'Record {number:,} of "{part}" lacks an id. Give it {needed}, as text or a number.')
        yield record, ids


def _attributes(record: Record) -> Record:
    values = record.get("attrs")
    weight = {"weight": record["weight"]} if _plain(record.get("weight")) not in (None, 1) else {}
    return weight | (values if isinstance(values, dict) else {})


def _plain(value: Any) -> Value:
    if isinstance(value, Decimal | float):
        return float(value) if math.isfinite(float(value)) else None
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        return "; ".join(value) or None
    return json.dumps(value, ensure_ascii=False) if isinstance(value, list | dict) else value


def _from_xgi(document: Record) -> Record:
    """The keys of its objects are text, so the members' ids are taken as text too."""
    groups = document["edge-dict"]
    if not all(isinstance(members, list) for members in groups.values()):
        raise InputError('In xgi\'s JSON, "edge-dict" gives a list of members for each edge. Export the file again.')
    nodes, edges = (part if isinstance(part := document.get(name), dict) else {} for name in ("node-data", "edge-data"))
    return {
        "nodes": [{"node": node, "attrs": values} for node, values in nodes.items()],
        "edges": [{"edge": edge, "attrs": edges.get(edge)} for edge in groups],
        "incidences": [
            {"edge": edge, "node": str(node) if type(node) is int else node}
            for edge, members in groups.items()
            for node in members
        ],
    }

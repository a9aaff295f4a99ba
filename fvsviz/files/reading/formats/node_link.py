"""Networks in JSON: node-link (networkx, d3, graphology, vis), Cytoscape's cyjs and CX, and plain lists of edges."""

import json
import math
import re
from collections.abc import Iterator
from typing import Any

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.formats.json_tables import first_of_neighbour_lists, table_rows
from fvsviz.files.reading.formats.json_text import Decimal, parse_json
from fvsviz.files.reading.report import SEVERAL_GRAPHS
from fvsviz.files.reading.source import Source
from fvsviz.files.reading.tabular.headers import named_ends, twin_ends
from fvsviz.graph.network import Value

ID_KEYS = ("id", "key", "@id", "_id", "Id", "ID")
NAME_KEYS = ("name", "label", "Name", "Label")
END_KEYS = (("source", "target"), ("from", "to"), ("s", "t"), ("u", "v"))
NESTED_KEYS = ("data", "attributes", "metadata", "properties", "v")
POSITION = re.compile(r"[0-9]{1,12}(\.0+)?")
NO_NETWORK = 'This JSON holds no network that can be read. It needs lists called "nodes" and "edges" or "links".'

Record = dict[str, Any]


def read_json(source: Source) -> Draft:
    draft = Draft(source)
    nodes, edges = _parts(parse_json(source.data, source.limits), draft)
    source.limits.check_vertices(len(nodes))
    source.limits.check_edges(len(edges))
    records = [_record(node) for node in nodes]
    ends = [_ends(edge, number, draft) for number, edge in enumerate(edges, 1)]
    key = next((key for key in ID_KEYS + NAME_KEYS if records and all(key in record for record in records)), None)
    ids = [_label(record[key]) if key else str(i) for i, record in enumerate(records)]
    by_position = _by_position(ends, ids, key)
    if by_position and (len(set(ids)) < len(ids) or key in NAME_KEYS):
        key, ids, draft.label_attributes = None, [str(i) for i in range(len(ids))], NAME_KEYS
    for identifier, record in zip(ids, records, strict=True):
        _describe(draft, draft.declare(identifier), record, key)
    for pair in ends:
        u, v = (int(float(end)) if by_position else draft.vertex(_label(end)) for end in pair)
        draft.edge(u, v)
    if by_position:
        say = source.report.doubt if key and any(map(POSITION.fullmatch, ids)) else source.report.note
        say("The edges were taken to name their ends by position in the list of nodes, not by id.")
    return draft


def _parts(document: Any, draft: Draft) -> tuple[list[Any], list[Any]]:
    """The nodes and the edges, wherever this dialect keeps them."""
    report = draft.report
    if isinstance(document, list):
        return _listed_parts(document, draft)
    if not isinstance(document, dict):
        raise InputError(NO_NETWORK)
    lowered = {name.lower(): value for name, value in document.items()}
    nodes = next((lowered[name] for name in ("nodes", "vertices") if name in lowered), None)
    edges = next((lowered[name] for name in ("links", "edges", "arcs", "relationships") if name in lowered), None)
    report.directed |= lowered.get("directed") is True
    if isinstance(nodes, list) and isinstance(lowered.get("adjacency"), list):
        pairs = zip(nodes, lowered["adjacency"], strict=False)
        edges = [
            [node, other, _beside_id(other)] for node, others in pairs if isinstance(others, list) for other in others
        ]
    if isinstance(edges, list | dict) and isinstance(nodes, list | dict | None):
        report.title = "Cytoscape JSON" if report.title == "Cytoscape JSON" else "Node-link JSON"
        if isinstance(nodes, dict):
            nodes = [{**_record(node), "id": name} for name, node in nodes.items()]
        if any(isinstance(node, dict) and ("attributes" in node or "data" in node) for node in nodes or ()):
            draft.label_attributes = NAME_KEYS
        return nodes or [], list(edges.values()) if isinstance(edges, dict) else edges
    for name in ("elements", "graph", "graphs", "network", "data"):
        inner = lowered.get(name)
        if isinstance(inner, dict) or (name in ("elements", "graphs") and isinstance(inner, list) and inner):
            if name == "elements":
                report.title = "Cytoscape JSON"
            if name == "graphs" and isinstance(inner, list):
                if len(inner) > 1:
                    report.doubt(SEVERAL_GRAPHS)
                inner = inner[0]
            return _parts(inner, draft)
    if isinstance(nodes, list) and all(isinstance(node, dict) for node in nodes):
        report.doubt('The file has "nodes" but no list of "edges" or "links".')
        return nodes, []
    if (rows := table_rows(document)) is not None:
        report.title = "JSON table"
        return [], rows
    return _adjacency(document, draft)


def _listed_parts(items: list[Any], draft: Draft) -> tuple[list[Any], list[Any]]:
    records = [item for item in items if isinstance(item, dict)]
    if any(isinstance(record.get("nodes"), list) for record in records):
        if not all(len(record) <= 2 for record in records) or not any("metaData" in record for record in records):
            if len(items) > 1:
                draft.report.doubt(SEVERAL_GRAPHS)
            return _parts(records[0], draft)
        draft.report.title, draft.label_attributes = "Cytoscape CX", ("n", *NAME_KEYS)
        nodes, edges = (
            [part for record in records if isinstance(record.get(name), list) for part in record[name]]
            for name in ("nodes", "edges")
        )
        return nodes, edges
    if records and len(records) == len(items) and all(isinstance(record.get("data"), dict) for record in records):
        draft.report.title, draft.label_attributes = "Cytoscape JSON", NAME_KEYS
        nodes, edges = [], []
        for record in records:
            (edges if {"source", "target"} <= record["data"].keys() else nodes).append(record)
        return nodes, edges
    n = len(items)
    if n > 2 and all(isinstance(row, list) and len(row) == n for row in items):
        cells = [[_value(cell) for cell in row] for row in items]
        if n > 4 or all(cell in (0, 1) for row in cells for cell in row) or not any(cells[i][i] for i in range(n)):
            draft.report.title = "JSON adjacency matrix"
            end = 3 if any(cell and cell != 1 for row in cells for cell in row) else 2
            edges = [[i, j, cells[i][j]][:end] for i in range(n) for j in range(n) if cells[i][j]]
            return [str(i) for i in range(n)], edges
    if (first := first_of_neighbour_lists(items)) is not None:
        draft.report.title = "JSON adjacency list"
        return list(range(first, first + n)), [[u, v] for u, row in enumerate(items, first) for v in row]
    if len({len(row) for row in items if isinstance(row, list)} - {2, 3}) > 0:
        raise InputError('This JSON is a list of lists that are not all edges. Write each edge as ["a", "b"].')
    return [], items


def _adjacency(document: Record, draft: Draft) -> tuple[list[Any], list[Any]]:
    """A dictionary from each vertex to its neighbours."""
    if not document or not all(isinstance(others, list | dict) for others in document.values()):
        raise InputError(NO_NETWORK)
    edges = [[name, other] for name, others in document.items() for other in others]
    if any(isinstance(other, list | dict) for _, other in edges):
        raise InputError(NO_NETWORK)
    names = list(document)
    draft.report.title = "JSON adjacency list"
    if edges and not any(_label(other) in document for _, other in edges):
        draft.report.doubt("The JSON was read as each vertex with its neighbours, though no neighbour has an entry.")
    described = [[u, v, document[u][v] if isinstance(document[u], dict) else None] for u, v in edges]
    return list(dict.fromkeys([*names, *(_label(other) for _, other in edges)])), described


def _beside_id(neighbour: Any) -> Record:
    """In networkx's adjacency data, what a neighbour's entry says of the edge."""
    return {name: value for name, value in _record(neighbour).items() if name not in ID_KEYS}


def _details(detail: Any) -> Iterator[tuple[str, Value]]:
    """What is said of an edge beside its ends: its attributes, or one value."""
    if not isinstance(detail, dict):
        detail = {"weight" if type(detail) in (int, float, Decimal) else "label": detail}
    return ((name, _value(value)) for name, value in detail.items() if name not in ID_KEYS)


def _record(item: Any) -> Record:
    """An object with what it nests brought to the top. A bare value is an id."""
    if not isinstance(item, dict):
        return {"id": item}
    record = {name: value for name, value in item.items() if not (name in NESTED_KEYS and isinstance(value, dict))}
    for name in NESTED_KEYS:
        if isinstance(item.get(name), dict):
            record = item[name] | record
    return record


def _ends(edge: Any, number: int, draft: Draft) -> list[Any]:
    if isinstance(edge, dict):
        record = _record(edge)
        keys = next((list(pair) for pair in END_KEYS if pair[0] in record and pair[1] in record), None)
        if keys is None:
            names = list(record)
            keys = [names[column] for column in named_ends(list(names)) or twin_ends(list(names)) or ()]
        edge = [*map(record.pop, keys), record]
    if not isinstance(edge, list) or len(edge) < 2 or edge[0] is None or edge[1] is None:
        raise InputError(f'Edge {number:,} of the JSON lacks an end. Give each edge a "source" and a "target".')
    if len(edge) > 2 and edge[2] is not None:
        draft.edge_values.describe(number - 1, _details(edge[2]))
    return [
        next((end[key] for key in ID_KEYS + NAME_KEYS if key in end), end) if isinstance(end, dict) else end
        for end in edge[:2]
    ]


def _by_position(ends: list[list[Any]], ids: list[str], key: str | None) -> bool:
    """Older d3 and networkx name an end by its place in the list of nodes."""
    used = {_label(end) for pair in ends for end in pair}
    if not used or not all(POSITION.fullmatch(end) and float(end) < len(ids) for end in used):
        return False
    whole = all(type(end) is int for pair in ends for end in pair)
    if used <= set(ids):
        return whole and key not in ID_KEYS
    return whole or not any(map(POSITION.fullmatch, ids))


def _describe(draft: Draft, v: int, record: Record, key: str | None) -> None:
    for name, value in record.items():
        if name == "position" and isinstance(value, dict):
            draft.place(v, value.get("x"), value.get("y"), downward=True)
        elif name == "pos" and isinstance(value, list) and len(value) >= 2:
            draft.place(v, value[0], value[1])
        elif name != key and value is not None:
            draft.describe(v, [(name, _label(value) if name in NAME_KEYS else _value(value))])


def _label(value: Any) -> str:
    return str(value) if isinstance(value, str) or type(value) is int else json.dumps(value, ensure_ascii=False)


def _value(value: Any) -> Value:
    if isinstance(value, Decimal | float):
        return float(value) if math.isfinite(float(value)) else None
    return _label(value) if isinstance(value, list | dict) else value

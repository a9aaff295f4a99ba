"""GML. networkx refuses repeated edges, missing labels and text that is not ASCII, all of which real files have."""

import re
from collections.abc import Iterator

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft, typed
from fvsviz.files.reading.formats.entities import unescaped
from fvsviz.files.reading.report import SEVERAL_GRAPHS
from fvsviz.files.reading.source import Source, fault
from fvsviz.graph.network import Value

# A quote closes a text only where a blank or a bracket follows: some writers leave the quotes within a label bare.
TOKEN = re.compile(r'#[^\n]*+|"(?:[^"]++|"(?![\s\]]))*+"|[\[\]]|[^\s\[\]]++')

Pairs = list[tuple[str, "str | Pairs"]]  # text keeps its quotes


def read_gml(source: Source) -> Draft:
    draft, text = Draft(source), source.data.decode()
    draft.label_attributes = ("label", "name")
    graphs, edges = 0, list[tuple[str, str]]()
    for key, value, at in _graph_items(text, source):
        if key == "graph":
            graphs += 1
        elif graphs > 1:
            source.report.doubt(SEVERAL_GRAPHS)
        elif key == "directed":
            source.report.directed = value == "1"
        elif key == "node" and isinstance(value, list):
            _add_vertex(draft, value, text, at)
        elif key == "edge" and isinstance(value, list):
            parts = [(name, part) for name, part in value if isinstance(part, str)]
            fields = {name.lower(): part for name, part in parts}
            if "source" not in fields or "target" not in fields:
                raise fault(_line(text, at), "ends an edge that lacks its source or its target")
            details = ((name, _value(part)) for name, part in parts if name.lower() not in ("source", "target", "id"))
            draft.edge_values.describe(len(edges), details)
            edges.append((_text(fields["source"]), _text(fields["target"])))
            source.limits.check_edges(len(edges))
    if not graphs:
        raise InputError("This GML file has no `graph [`. Check that it is GML.")
    for one, other in edges:
        draft.edge(draft.vertex(one), draft.vertex(other))
    return draft


def _graph_items(text: str, source: Source) -> Iterator[tuple[str, "str | Pairs", int]]:
    """Each graph as it opens, and then each of its items whole, with the place at which that ends."""
    open_lists: list[tuple[str, Pairs]] = []
    key, at = None, 0
    for match in TOKEN.finditer(text):
        token, at = match[0], match.start()
        item: tuple[str, str | Pairs]
        if token[0] == "#":
            continue
        if key is None and token == "]" and open_lists:
            item = open_lists.pop()
        elif key is None:
            if not (token[0].isalpha() or token[0] == "_"):
                raise fault(_line(text, at), f"has {token[:40]!r} where a keyword should be")
            key = token
            continue
        elif token == "[":
            if not open_lists and key.lower() == "graph":
                yield "graph", "", at
            open_lists.append((key, []))
            source.limits.check_depth(len(open_lists))
            key = None
            continue
        elif token == "]" or (token[0] == '"' and (len(token) == 1 or token[-1] != '"')):
            raise fault(_line(text, at), f"gives {key[:40]!r} no value, or leaves a quote open")
        else:
            item, key = (key, token), None
        if len(open_lists) > 1:
            open_lists[-1][1].append(item)
            source.limits.check(len(open_lists[-1][1]), source.limits.members, "values in one bracket")
        elif open_lists and open_lists[0][0].lower() == "graph" and item[0].lower() != "graph":
            yield item[0].lower(), item[1], at
    if open_lists or key:
        raise fault(_line(text, at), "is the last, but a bracket is still open", "The file seems to be cut short.")


def _add_vertex(draft: Draft, pairs: Pairs, text: str, at: int) -> None:
    fields = {name: value for name, value in pairs if isinstance(value, str)}
    lowered = {name.lower(): name for name in fields}
    key = next((lowered[name] for name in ("id", "label", "name") if name in lowered), None)
    if key is None:
        raise fault(_line(text, at), "ends a node that has no id")
    v = draft.declare(_text(fields.pop(key)))
    for name, value in fields.items():
        naming = name.lower() in draft.label_attributes
        draft.describe(v, [(name.lower(), _text(value)) if naming else (name, _value(value))])
    for name, inner in pairs:
        if isinstance(inner, list) and name.lower() == "graphics":
            place = {part.lower(): value for part, value in inner}
            draft.place(v, place.get("x"), place.get("y"))


def _value(token: str) -> Value:
    return _text(token) if token[0] == '"' else typed(token)


def _text(token: str) -> str:
    return unescaped(token[1:-1]) if token[0] == '"' else token


def _line(text: str, at: int) -> int:
    return text.count("\n", 0, at) + 1

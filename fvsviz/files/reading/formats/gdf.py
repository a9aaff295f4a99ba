"""GDF, the format of GUESS that Gephi and Netvizz write: a table of nodes and one of edges, with typed columns."""

import re
from dataclasses import dataclass

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft, typed
from fvsviz.files.reading.formats.xml import of_type
from fvsviz.files.reading.source import Source
from fvsviz.graph.network import Value

SECTION = re.compile(r"""["']?(node|edge)def\s*>(.*)""", re.IGNORECASE)
# A quote closes a field only before a comma: O'Brien is often left bare within single quotes.
FIELD = re.compile(r"""\s*+(?:(["'])((?:\\.|\1\1(?!\s*+$)|(?!\1\s*+(?:,|$)).){0,10000}+)\1\s*+|([^,]*+))(?:,|$)""")
TYPES = {"varchar": "string", "char": "string", "text": "string", "string": "string", "bool": "boolean"}
TYPES |= {"tinyint": "int", "smallint": "int", "bigint": "int", "real": "double", "decimal": "double"}
TYPES |= {name: name for name in ("boolean", "int", "integer", "long", "float", "double")}
DECLARATION = re.compile(rf"(.+?)\s({'|'.join(TYPES)})(?:\s?\(\d*\))?(?:\s+default\s+(.*))?", re.IGNORECASE)
MOST_COLUMNS = 1000


@dataclass(frozen=True)
class _Column:
    name: str
    kind: str = ""
    default: str = ""

    def value(self, text: str) -> Value:
        text = text or self.default
        if not text or self.name == "label":
            return text or None
        return of_type(text, self.kind) if self.kind else typed(text)


def read_gdf(source: Source) -> Draft:
    draft, report = Draft(source), source.report
    draft.label_attributes = ("label",)
    columns: list[_Column] = []
    keys: list[int] = []  # the column of a node's id, or those of an edge's ends
    for number, line in source.lines():
        if section := SECTION.match(line):
            columns = [_column(field) for field in _fields(section[2].rstrip(", ")) if field]
            source.limits.check(len(columns), MOST_COLUMNS, "columns")
            keys = _keys(columns, ("name",) if section[1].lower() == "node" else ("node1", "node2"))
            continue
        fields = _fields(line)
        if not keys or (line.startswith("#") and len(fields) < len(columns)):
            report.flag(number, "neither a node nor an edge", skipped=True, doubtful=not line.startswith("#"))
        elif any(fields):
            if any(fields[len(columns) :]):
                report.flag(number, "more fields than columns. If a value holds a comma, quote it")
            _add_row(draft, columns, keys, fields, number)
    if not keys:
        raise InputError("This file has no line that starts with nodedef> or edgedef>. Check that it is GDF.")
    return draft


def _add_row(draft: Draft, columns: list[_Column], keys: list[int], fields: list[str], number: int) -> None:
    fields += [""] * (max(len(columns), 2) - len(fields))
    ids = [fields[i] for i in keys]
    if not all(ids):
        draft.report.flag(number, "an id is missing", skipped=True)
        return
    values = {column.name: column.value(fields[i]) for i, column in enumerate(columns) if i not in keys}
    if len(ids) == 1:
        draft.limits.check_attributes(len(draft.ids) + 1, len(values))
        draft.describe(draft.declare(ids[0]), values.items())
    else:
        draft.report.directed |= values.pop("directed", None) in (True, "true")
        draft.edge(draft.vertex(ids[0]), draft.vertex(ids[1]), () if draft.edge_values.full else values.items())


def _keys(columns: list[_Column], wanted: tuple[str, ...]) -> list[int]:
    """A node's id comes first, whatever it is called; so do an edge's ends, unless they are named elsewhere."""
    names = [column.name.lower() for column in columns]
    named = len(wanted) == 2 and set(wanted) <= set(names)
    return [names.index(name) for name in wanted] if named else list(range(len(wanted)))


def _column(declaration: str) -> _Column:
    found = DECLARATION.fullmatch(" ".join(declaration[:500].split()))
    name = (found[1] if found else declaration).strip("\"' ")
    name = name.lower() if name.lower() in ("label", "directed") else name
    return _Column(name, TYPES[found[2].lower()], (found[3] or "").strip("\"'")) if found else _Column(name)


def _fields(line: str) -> list[str]:
    if '"' not in line and "'" not in line:
        return [field.strip() for field in line.split(",")]
    return [
        quoted.replace(f"\\{quote}", quote).replace(2 * quote, quote) if quote else bare.strip()
        for quote, quoted, bare in FIELD.findall(line)
    ]

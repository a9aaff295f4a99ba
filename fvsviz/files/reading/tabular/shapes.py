"""Telling apart the formats that are nothing but rows and columns."""

import re

from fvsviz.errors import InputError
from fvsviz.files.reading.formats.adjlist import is_headed
from fvsviz.files.reading.formats.matrix import matrix_frame
from fvsviz.files.reading.formats.metis import is_metis
from fvsviz.files.reading.source import NUMBER
from fvsviz.files.reading.tabular.rows import Fields
from fvsviz.files.reading.tabular.table import Table, has_header, is_numeric

INTERACTIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with", "interacts_with", "interacts-with"}
MOST_BYTES_COMPARED = 20_000_000


def guess_format(table: Table) -> str:
    source, rows = table.source, [fields for _, fields in table.rows[table.title_rows :]]
    if not rows or source.options.columns or re.match(rb"\s*%\s*(bip|a?sym)\b", source.data[:40]):
        return "edgelist"
    if source.options.header is None and is_metis(source):
        return "metis"
    if is_headed(table):
        return "adjlist"
    _refuse_lookalikes(table, rows)
    if max(map(len, rows)) > 2 and _every_edge_both_ways(table):
        return "adjlist"
    if matrix_frame(table):
        if len(rows) == 3 and len(rows[0]) == 3 and is_numeric(rows[0]) and len({*rows[0], *rows[1], *rows[2]}) > 2:
            source.report.doubt(
                "Three rows of three numbers may also be three weighted edges: choose edgelist (--format)."
            )
        return "matrix"
    if source.extension in ("adjlist", "adj") and not table.dialect.guarded:
        return "adjlist"
    if has_header(table, table.title_rows) and not (source.extension == "sif" and len(rows[0]) != 2):
        return "edgelist"
    if _is_sif(table, rows):
        return "sif"
    return "adjlist" if _is_adjacency_list(table, rows) else "edgelist"


def _refuse_lookalikes(table: Table, rows: list[Fields]) -> None:
    """Formats that would pass for an edge list of another network."""
    source, divider = table.source, table.source.data.find(b"\n#\n") + 1
    line = source.data.count(b"\n", 0, divider) + 1
    declared = [fields[0] for number, fields in table.rows if number < line]
    used = {label for number, fields in table.rows if number > line for label in fields[:2]}
    if divider and used and used <= set(declared) and len(set(declared)) == len(declared):
        what = "the Trivial Graph Format"
    elif any(len(row) > 1 and (row[1] or "").startswith(("{}", "{'")) for row in rows) and not table.dialect.guarded:
        what = "networkx's multi-line adjacency list"
    elif source.extension in ("lgl", "tgf") and b"#" in source.data:
        what = source.extension.upper()
    else:
        return
    raise InputError(
        f"This seems to be {what}, which cannot be read. "
        "Export it as GraphML; or, if it is an edge list, say so (--format)."
    )


def _is_sif(table: Table, rows: list[Fields]) -> bool:
    if any(len(row) == 2 for row in rows) or all(len(row) == 1 for row in rows):
        return False
    kinds = [row[1] or "" for row in rows if len(row) > 2]
    labels = {label for row in rows for label in (row[0], *row[2:])}
    if table.dialect.separator not in ("\t", " "):
        return False
    if table.source.extension == "sif":
        return not has_header(table, table.title_rows) or not re.search("(?i)source|from|node|_a", rows[0][0] or "")
    if not labels.isdisjoint(kinds) or any(map(NUMBER.fullmatch, kinds)):
        return False
    several_targets = len({len(row) for row in rows} - {1}) > 1 and len(set(kinds)) * 3 <= len(kinds)
    return {kind.lower() for kind in kinds} <= INTERACTIONS or several_targets


def _is_adjacency_list(table: Table, rows: list[Fields]) -> bool:
    heads, widths = [row[0] for row in rows], {len(row) for row in rows}
    extras = [field for row in rows for field in row[2:] if field]
    if not extras or len(set(heads)) < len(heads) or any(len(set(row)) < len(row) - 1 for row in rows):
        return False
    known = {*heads, *(row[1] for row in rows if len(row) > 1)}
    numbers = is_numeric(list(known))
    if any(NUMBER.fullmatch(field) and not (numbers and field.lstrip("-").isdigit()) for field in extras):
        return False
    if len(widths) == 1:
        if not numbers and sum(field in known for field in extras) * 2 > len(extras):
            return _assume(table, True)
        return False
    recurring = sum(field in known for field in extras) * 2 >= len(extras)
    if numbers and widths == {2, 3}:
        return _assume(table, False)
    if numbers and (len(widths) > 2 or 1 in widths):
        return True if len(widths) > 3 or (table.complete and set(extras) <= set(heads)) else _assume(table, True)
    if 1 in widths and all(field in heads for row in rows for field in row[1:]):
        return True
    return (recurring or max(widths) > 4) and _assume(table, True)


def _every_edge_both_ways(table: Table) -> bool:
    """An adjacency list that gives each edge at both ends cannot be an edge list by chance."""
    rows = [fields for _, fields in table.rows]
    if len({row[0] for row in rows}) < len(rows) or any(row[0] in row[1:] for row in rows):
        return False
    if not table.complete:
        listed = {fields[0]: fields[1:] for fields in rows}
        seen = [(u, v) for u, others in listed.items() for v in others if v in listed]
        if any(u not in listed[v] for u, v in seen) or len(table.source.data) > MOST_BYTES_COMPARED:
            return False
        rows = [fields for _, fields in table.quiet_scanner()]
    arcs = {(row[0], other) for row in rows for other in row[1:]}
    return all((v, u) in arcs and u != v for u, v in arcs)


def _assume(table: Table, adjacency: bool) -> bool:
    taken, other = ("an adjacency list", "edgelist") if adjacency else ("an edge list with weights", "adjlist")
    table.source.report.doubt(
        f"Some lines have more than two fields, and the file was read as {taken}. If that is wrong, choose {other} "
        "(--format); labels that hold blanks need quotes, or commas between them."
    )
    return adjacency

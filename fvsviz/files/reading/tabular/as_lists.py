"""The readings of a table in which a row gives a vertex and several neighbours: adjacency lists, surveys and SIF."""

from dataclasses import replace
from statistics import fmean

from fvsviz.files.reading.options import BLANKS
from fvsviz.files.reading.tabular import headers
from fvsviz.files.reading.tabular.as_edges import AGAINST_CUSTOM, network_points, unsplit_points
from fvsviz.files.reading.tabular.candidates import UNEXPLAINED, Reading
from fvsviz.files.reading.tabular.columns import MISSING, SAME_WORDS, Column, kinship, share, trust
from fvsviz.files.reading.tabular.rows import Fields
from fvsviz.files.reading.tabular.table import Layout, Table

INTERACTIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with", "interacts_with", "interacts-with"}
MOST_NEIGHBOURS = 30  # of a row, that are looked at

# Points for an adjacency list.
PRIOR = -3.0
EXTENSION = 10.0
HEADS_REPEAT = -12.0  # if every row starts with the same vertex
WIDE = 1.5  # for each of up to three more columns of vertices than an edge list has
KNOWN_WORDS = 2.0  # if every word after the second is a vertex; a number may be one by chance
BOTH_WAYS = 7.0  # if every edge is listed at both of its ends
NUMBERED_NAMES = 4.0  # friend1, friend2, friend3
NAMED_OTHERWISE = -4.0  # a column called weight or date
KNOWN_KINDS = 6.0  # for SIF


def list_readings(table: Table, start: Layout) -> list[Reading]:
    body, given = table.body(start.first_row), table.source.options.format == "adjlist"
    layout = replace(start, columns=_survey_columns(start.names, body)) if start.header else Layout(start.top)
    rows = [row for fields in body if (row := listed(fields, layout))]
    named = table.source.extension in ("adjlist", "adj") and not table.dialect.guarded
    if not any(len(row) > 2 for row in rows) and not given and not named:
        return []
    evidence = {"prior": PRIOR + EXTENSION * named, **_list_points(rows, bool(start.names))}
    if start.header:
        used = [start.names[i] for i in layout.columns] or start.names
        numbered = NUMBERED_NAMES * min(1, len(layout.columns[1:]) / 3)
        evidence["names"] = numbered + NAMED_OTHERWISE * any(map(headers.is_detail, used))
    return [Reading("adjlist", table, layout, evidence)]


def listed(fields: Fields, layout: Layout) -> list[str]:
    """A row's vertex and its neighbours. Under a header, R fills the places that nobody was named for with NA."""
    if layout.columns:
        fields = [fields[i] if i < len(fields) else None for i in layout.columns]
    if layout.header and not fields[0]:  # nobody's answers: the first name in them is not the vertex
        return []
    return [field for i, field in enumerate(fields) if field and not (i and layout.header and field in MISSING)]


def _survey_columns(names: Fields, body: list[Fields]) -> tuple[int, ...]:
    """Where the neighbours' columns are numbered: those, after the column that is most like them."""
    family = headers.numbered_family(names)
    others = [i for i in range(min(len(names), MOST_NEIGHBOURS + len(family))) if i not in family]
    if not family or not others:
        return ()
    named = Column(row[i] for row in body for i in family[:MOST_NEIGHBOURS] if i < len(row))
    return max(others, key=lambda i: (kinship(Column.of(body, i), named), bool(names[i]))), *family


def _list_points(rows: list[list[str]], headed: bool) -> dict[str, float]:
    heads, seconds = Column(row[0] for row in rows), Column(row[1] for row in rows if len(row) > 1)
    further = Column(label for row in rows for label in row[2:MOST_NEIGHBOURS])
    parts = [part for part in (heads, seconds, further) if part.filled]
    rests = (Column(cell for other in parts if other is not part for cell in other.cells) for part in parts)
    kinships, firsts = list(map(kinship, parts, rests)) or [0], Column(heads.cells + seconds.cells)
    # In rows of one length each column must prove itself. Rows of many lengths have no columns.
    kin = fmean(kinships) if len(set(map(len, rows))) > 2 else min(kinships)
    known = share(label in firsts.counts for label in further.filled)
    neighbours = {row[0]: set(row[1:]) for row in rows}
    arcs = [(u, v) for u, others in neighbours.items() for v in others if v in neighbours and v != u]
    mutual = share(u in neighbours[v] for u, v in arcs)
    dense = len(arcs) / max(1, len(neighbours) ** 2)  # so many would be mutual by chance
    beyond = min(3, max(map(len, rows), default=2) - 2)
    return {
        "shared labels": kin + WIDE * beyond * kin / SAME_WORDS,
        "known words": KNOWN_WORDS * known if not further.numbers else -AGAINST_CUSTOM * (not headed),
        "both ways": BOTH_WAYS * trust(len(arcs)) * (1 if mutual == 1 else max(0, mutual - dense) / 2),
        "values": -max((part.foreignness for part in parts), default=0),
        "heads repeat": HEADS_REPEAT * min(1, 2 * (1 - len(neighbours) / len(rows))) if rows else 0,
        "repeats": -UNEXPLAINED * share(len(set(row)) < len(row) for row in rows),
        "unsplit": -unsplit_points(heads.filled[:30] + seconds.filled[:30]),
    }


def sif_readings(table: Table, start: Layout) -> list[Reading]:
    """An edge list with its kinds in the middle, but for rows with several targets."""
    body, named = table.body(start.top), table.source.extension == "sif"
    if table.dialect.separator not in ("\t", BLANKS) or any(len(row) == 2 for row in body):
        return []
    rows = [row for row in body if len(row) > 2]
    kinds = Column.of(rows, 1)
    known = {kind.lower() for kind in kinds.counts} <= INTERACTIONS
    several = len({len(row) for row in rows}) > 1 and len(kinds.counts) * 3 <= len(rows)
    if not (rows or named) or (start.header and (not named or headers.paired_names(start.names))):
        return []
    edges = [(row[0], target) for row in rows for target in row[2:MOST_NEIGHBOURS]]
    sources, targets = Column(u for u, _ in edges), Column(v for _, v in edges)
    apart = not kinds.numbers and kinds.counts.keys().isdisjoint(sources.filled + targets.filled)
    if not named and not (apart and (known or several)):
        return []
    further = Column(target for row in rows for target in row[3:MOST_NEIGHBOURS])
    evidence = {"prior": EXTENSION * named + KNOWN_KINDS * known, **network_points(sources, targets)}
    if further.filled and not named:  # remarks or weights after the target are no further targets
        evidence["further targets"] = kinship(Column(sources.cells + Column.of(rows, 2).cells), further) - SAME_WORDS
    return [Reading("sif", table, Layout(), evidence)]

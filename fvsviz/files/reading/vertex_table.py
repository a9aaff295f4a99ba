"""The table of vertices that comes beside a table of edges, as another sheet or another member of an archive."""

from fvsviz.basics.words import counted
from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft, typed
from fvsviz.files.reading.source import Source
from fvsviz.files.reading.tabular.headers import vertex_column
from fvsviz.files.reading.tabular.table import sample_table

MOST_KEY_COLUMNS = 10


def join_vertex_table(draft: Draft, source: Source) -> None:
    """Add its attributes and its isolated vertices, if one of its columns names the network's vertices."""
    report, known = draft.report, set(draft.ids)
    try:
        source.check_lines()
        table = sample_table(source)
        rows = [fields for _, fields in table.scanner(table.line_of(table.title_rows))]
    except InputError as error:
        report.doubt(f"{source.name!r} was not read. {error}")
        return
    names, body = (rows[0], rows[1:]) if rows else ([], [])
    columns = [[row[i] if i < len(row) else None for row in body] for i in range(min(len(names), MOST_KEY_COLUMNS))]
    scores = [(len(known.intersection(column)), i == vertex_column(names), -i) for i, column in enumerate(columns)]
    matched, _, key = max(scores, default=(0, False, 0))
    if matched * 2 <= len(known) or names[-key] in known:
        report.note(f"{source.name!r} was not used: it has no header, or no column of it names these vertices.")
        return
    for doubt in source.report.doubts:
        report.doubt(f"{source.name!r}: {doubt}")
    draft.index_ids()
    for label, row in zip(columns[-key], body, strict=True):
        if label:
            values = enumerate(zip(names, row, strict=False))
            draft.describe(
                draft.vertex(label), [(name, typed(x)) for i, (name, x) in values if name and x and i != -key]
            )
    added = len(draft.ids) - len(known)
    more = f", with {counted(added, 'more vertex', 'more vertices')}" if added else ""
    report.note(f"Vertex attributes were taken from {source.name!r}{more}.")

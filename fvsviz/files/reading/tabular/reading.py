"""From text in rows and columns to a draft of the network."""

import re
from dataclasses import replace

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.formats import FORMATS
from fvsviz.files.reading.formats.adjlist import is_evident_list
from fvsviz.files.reading.formats.metis import is_metis
from fvsviz.files.reading.source import Source
from fvsviz.files.reading.tabular.table import Table, describe, sample_tables
from fvsviz.files.reading.tabular.tidy import tidied
from fvsviz.files.reading.tabular.weighing import WEIGHED, doubt_the_choice, ranked_readings

KONECT = re.compile(rb"\s*%\s*(bip|a?sym)\b")


def read_table(source: Source, name: str | None) -> Draft:
    """`name` is the format, if it is known."""
    source, report = tidied(source), source.report
    if name in (None, "edgelist") and not source.options.columns and KONECT.match(source.data[:40]):
        source = replace(source, options=replace(source.options, columns=(1, 2)))
    tables = list(sample_tables(source))
    table = tables[0][0]
    describe(table)
    name = name or _evident_format(table)
    if name is None or (name in WEIGHED and not (name == "adjlist" and is_evident_list(table))):
        readings = ranked_readings(tables, name)
        doubt_the_choice(source, readings)
        name, table = readings[0].format, replace(readings[0].table, layout=readings[0].layout)
        describe(table)
        if readings[0].turned:
            report.separator = tables[0][0].dialect.separator
            report.note("Each column holds one edge, so rows and columns were exchanged.")
    report.format, report.title = name, FORMATS[name].title
    if not FORMATS[name].tabular:
        report.separator = None
        return FORMATS[name].load()(source.without_skipped_lines())
    return FORMATS[name].load()(table)


def _evident_format(table: Table) -> str | None:
    """The formats that a grammar of their own gives away, and that need no weighing."""
    source = table.source
    if source.options.columns:
        return "edgelist"
    if source.options.header is None and is_metis(source):
        return "metis"
    if is_evident_list(table):
        return "adjlist"
    _refuse_lookalikes(table)
    return None


def _refuse_lookalikes(table: Table) -> None:
    """Formats that would pass for an edge list of another network."""
    source, divider = table.source, table.source.data.find(b"\n#\n") + 1
    line = source.data.count(b"\n", 0, divider) + 1
    declared = [fields[0] for number, fields in table.rows if number < line]
    used = {label for number, fields in table.rows if number > line for label in fields[:2]}
    if divider and used and used <= set(declared) and len(set(declared)) == len(declared):
        what = "the Trivial Graph Format"
    elif (
        any(len(row) > 1 and (row[1] or "").startswith(("{}", "{'")) for _, row in table.rows)
        and not table.dialect.guarded
    ):
        what = "networkx's multi-line adjacency list"
    elif source.extension in ("lgl", "tgf") and b"#" in source.data:
        what = source.extension.upper()
    else:
        return
    raise InputError(
        f"This seems to be {what}, which cannot be read. "
        "Export it as GraphML; or, if it is an edge list, say so (--format)."
    )

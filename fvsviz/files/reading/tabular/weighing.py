"""Choosing among the readings of a table: the one with the most evidence, and a word about any that comes close."""

import math
import shlex
from dataclasses import replace
from typing import Any

from fvsviz.errors import InputError
from fvsviz.files.reading.options import BLANKS, separator_name
from fvsviz.files.reading.report import ImportReport, RunnerUp
from fvsviz.files.reading.source import Source
from fvsviz.files.reading.tabular import headers
from fvsviz.files.reading.tabular.as_edges import edge_readings
from fvsviz.files.reading.tabular.as_lists import list_readings, listed, sif_readings
from fvsviz.files.reading.tabular.as_matrix import matrix_readings
from fvsviz.files.reading.tabular.candidates import CLEAR, Reading
from fvsviz.files.reading.tabular.columns import SAME_NUMBERS, Column
from fvsviz.files.reading.tabular.doubts import counts_line
from fvsviz.files.reading.tabular.first_row import aligned_names, commented_names, has_units, header_points
from fvsviz.files.reading.tabular.table import Layout, Table, sample_table
from fvsviz.files.spreadsheet import quoted

WEIGHED = ("edgelist", "adjlist", "matrix")  # the formats that leave something to weigh when they are given
SUPPORT = 2.0  # points from shared labels and names; two usual names, such as user and film, give this
WARY = 1.5
TURNED = -3.0  # points for an edge list that runs across the page; each doubling of its length adds one
MOST_TURNED_ROWS = 4  # the ends, and perhaps a row of numbers and one of weights
SHAPES = {"edgelist": "an edge list", "adjlist": "an adjacency list", "matrix": "a matrix", "sif": "SIF"}


def ranked_readings(tables: list[tuple[Table, float]], name: str | None) -> list[Reading]:
    """The best first. `tables` are the ways to split the file, and `name` is its format if that is known."""
    readings, refusal = list[Reading](), None
    for table, points in tables:
        if points <= -CLEAR and any(reading.score >= SAME_NUMBERS for reading in readings):
            break  # an unlikely separator, where a likely one explains the file
        try:
            readings += [reading.adding(separator=points) for reading in _readings(table, name)]
        except InputError as error:  # the columns that the user chose may exist with another separator
            refusal = refusal or error
    if refusal and not readings:
        raise refusal
    return sorted(readings, key=lambda reading: -reading.score)


def _readings(table: Table, name: str | None, turn: bool = True) -> list[Reading]:
    options, top = table.source.options, table.title_rows
    by_name = any(column in table.rows[top][1] and not str(column).isdigit() for column in options.columns or ())
    if options.header is not None or by_name or table.dialect.guarded:
        points = -math.inf if options.header is False else math.inf
    else:
        points = header_points(table, top)
    start = _start(table, top, points >= 0)
    readings = []
    if name in (None, "edgelist"):
        counted = not start.names and counts_line(table, top)
        readings += edge_readings(table, replace(start, header=True) if counted else start)
    if name in (None, "adjlist"):
        readings += list_readings(table, start)
    if name is None:
        readings += sif_readings(table, start)
    if readings and abs(points) < CLEAR and top + 1 < len(table.rows):
        best, other = max(readings, key=lambda reading: reading.score), _start(table, top, not start.header)
        layout = replace(other, columns=best.layout.columns)
        readings.append(replace(best, layout=layout).adding(header=-abs(points)))
    if name in (None, "matrix"):
        readings += matrix_readings(table, top)
    if name in (None, "edgelist") and turn and not options.columns and not headers.paired_names(start.names):
        readings += _turned_readings(table)
    return readings


def _start(table: Table, top: int, header: bool) -> Layout:
    if header:
        return Layout(top, True, aligned_names(table, top), units=not table.dialect.guarded and has_units(table, top))
    return Layout(top, False, commented_names(table, top))


def _turned_readings(table: Table) -> list[Reading]:
    """Sources in one row and targets in the next, as an `edge_index` is saved."""
    rows = [fields for _, fields in table.rows]
    length = len(rows[0])
    if not table.complete or not 2 <= len(rows) <= MOST_TURNED_ROWS or {len(row) for row in rows} != {length}:
        return []
    if length <= 2 * len(rows) or all(len(set(row)) == length for row in rows):
        return []
    text = "".join("\t".join(map(_cell, column)) + "\n" for column in zip(*rows, strict=True))
    options = replace(table.source.options, separator="tab", skip_lines=0, comments="none")
    turned = sample_table(replace(table.source, data=text.encode(), options=options))
    points = TURNED + math.log2(length / len(rows))
    return [replace(reading, turned=True).adding(turned=points) for reading in _readings(turned, "edgelist", False)]


def _cell(field: str | None) -> str:
    return field if field and field.isalnum() else quoted(field) if field else ""


def doubt_the_choice(source: Source, readings: list[Reading]) -> None:
    """Name the runner-up, if it is close and gives another network."""
    best, report = readings[0], source.report
    close = [other for other in readings[1:] if best.score - other.score < _lead(best, other) and _differs(best, other)]
    # A doubt about the first row is another question than one about the columns, so both are told.
    about_header = [other for other in close if "header" in other.evidence][:1]
    for other in [other for other in close if "header" not in other.evidence][:1] + about_header:
        choices = _choices(best, other)
        taken, instead = _in_words(best, other, report), _in_words(other, best, report)
        warning = (
            f"The table was read {taken}, but it could also be read {instead}. If so, choose that ({_flags(choices)})."
        )
        report.doubt(warning)
        report.runner_up = report.runner_up or RunnerUp(taken, instead, replace(report.options, **choices), warning)


def _lead(best: Reading, other: Reading) -> float:
    """The lead that is clear. Two columns that only their place speaks for need more, over other columns of words."""
    if not best.format == other.format == "edgelist" or best.table is not other.table:
        return CLEAR
    unsupported = best.evidence["shared labels"] + best.evidence["names"] < SUPPORT
    body = other.table.body(other.layout.first_row)
    others = (Column.of(body, i) for i in other.layout.columns if i not in best.layout.columns)
    return WARY * CLEAR if unsupported and any(not column.numbers for column in others) else CLEAR


def _differs(best: Reading, other: Reading) -> bool:
    """Whether it is another network, and one that options can choose."""
    if other.turned and best.format == "edgelist" and not best.turned:
        return False
    if "matrix" in (best.format, other.format):
        return bool(_choices(best, other))
    if _edges(best) == _edges(other):
        return False
    same_rows = best.table is other.table and best.layout.header == other.layout.header
    if not same_rows or not best.format == other.format == "edgelist":
        return True
    words = best.table.dialect.separator == BLANKS and not best.layout.names  # they may be parts of one label
    return words or not _renames(best, other)


def _edges(reading: Reading) -> set[frozenset[str]]:
    rows = [listed(fields, reading.layout) for fields in reading.table.body(reading.layout.first_row)]
    return {frozenset((row[0], label)) for row in rows if row for label in row[1 + (reading.format == "sif") :]}


def _renames(best: Reading, other: Reading) -> bool:
    """Whether the other columns give the same vertices under other labels, as names beside ids do."""
    body = best.table.body(best.layout.first_row)
    ours, theirs = ([cell for i in r.layout.columns for cell in Column.of(body, i).cells] for r in (best, other))
    matched = {(u, v) for u, v in zip(ours, theirs, strict=True) if u and v}
    return 0 < len(matched) <= 1.05 * min(len({u for u, _ in matched}), len({v for _, v in matched}))


def _choices(best: Reading, other: Reading) -> dict[str, Any]:
    """The options that turn the one reading into the other."""
    choices: dict[str, Any] = {}
    if other.format != best.format:
        choices["format"] = other.format
    if other.table.dialect.separator != best.table.dialect.separator and not (best.turned or other.turned):
        choices["separator"] = separator_name(other.table.dialect.separator)
    if other.layout.header != best.layout.header and (not choices or other.layout.names):
        choices["header"] = other.layout.header
    moved = other.layout.columns != best.layout.columns or other.table is not best.table
    if other.format == "edgelist" and moved and not other.turned:
        choices.pop("format", None)  # the columns say so
        choices["columns"] = tuple(column + 1 for column in other.layout.columns)
    return choices


def _flags(choices: dict[str, Any]) -> str:
    words = []
    for name, value in choices.items():
        if name == "header":
            words.append("--header" if value else "--no-header")
        else:
            words += [f"--{name}", *map(str, value if name == "columns" else [value])]
    return shlex.join(words)


def _in_words(reading: Reading, other: Reading, report: ImportReport) -> str:
    """What sets a reading apart from the other."""
    layout, separator, parts = reading.layout, reading.table.dialect.separator, []
    if reading.turned and not other.turned:
        return "as an edge list with one edge in each column"
    shape = f"as {SHAPES[reading.format]} " * (reading.format != other.format)
    if separator != other.table.dialect.separator and not other.turned:
        parts.append(f"the separator {separator_name(separator)!r}")
    if layout.header != other.layout.header and not shape:
        parts.append(f"line {reading.table.line_of(layout.top)} as {'a header' if layout.header else 'data'}")
    if reading.format == "edgelist" and (layout.columns != other.layout.columns or other.turned):
        titles = replace(report, column_names=[name or "" for name in layout.names]).column_title
        parts.append(f"the ends in columns {titles(layout.columns[0])} and {titles(layout.columns[1])}")
    return (shape + "with " * bool(parts) + " and ".join(parts)).strip()

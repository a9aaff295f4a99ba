"""Excel workbooks. A sheet is turned into tab-separated text, and then read like any other table."""

import datetime
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.archives import (
    BOUNDED_METHODS,
    EDGE_NAMES,
    VERTEX_NAMES,
    check_room,
    is_xlsx,
    vertex_table_among,
)
from fvsviz.files.reading.limits import Limits
from fvsviz.files.reading.options import ReadOptions
from fvsviz.files.reading.report import ImportReport
from fvsviz.files.reading.source import Source, choose_sheet
from fvsviz.files.reading.tabular.rows import PADDING
from fvsviz.files.spreadsheet import quoted

OLD_EXCEL = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
MOST_ROWS = 1 << 20  # as in Excel
LAST_DAY = 2_957_000  # in the year 9999
Rows = Iterator[Iterable[Any]]
# Strict Open XML differs from the usual kind, as far as cells go, only in these names.
STRICT = {
    b"purl.oclc.org/ooxml/spreadsheetml/main": b"schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"purl.oclc.org/ooxml/officeDocument/": b"schemas.openxmlformats.org/officeDocument/2006/",
}
NO_STORED_VALUE = re.compile(rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f\b[^<>]*/>)\s*+(?!<(?:\w+:)?v>[^<])")


@dataclass(frozen=True)
class Gap:
    """A cell that is not empty, but has no value."""

    reason: str


ERROR = Gap("an error such as #N/A, which was read as an empty cell")
UNCOMPUTED = Gap(
    "a formula with no stored value, which was read as an empty cell. Open the workbook in a spreadsheet and save it"
)


def is_workbook(data: bytes) -> bool:
    return data.startswith(OLD_EXCEL) or is_xlsx(data)


def workbook_source(data: bytes, name: str, limits: Limits, report: ImportReport) -> Source:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that do not matter here
            sheets = _xlsx_sheets(data, limits) if is_xlsx(data) else _xls_sheets(data, limits)
            widths = {title: _width(rows()) for title, rows in sheets.items()}
            sheets = {title: rows for title, rows in sheets.items() if widths[title]}
            if not sheets:
                raise InputError("The workbook is empty. Put one edge in each row, with its ends in two columns.")
            titles = list(sheets)
            named = [i for i, title in enumerate(titles) if EDGE_NAMES.search(title)]
            tables = [i for i, title in enumerate(titles) if widths[title] > 1 and not VERTEX_NAMES.search(title)]
            likely = next((found[0] for found in (named, tables) if len(found) == 1), None)
            chosen = titles[choose_sheet(report, titles, "sheets", likely)]
            report.sheet = chosen
            if likely is not None and report.options.sheet is None and len(titles) > 1:
                report.note(f"Of the sheets {name_some(titles)}, {chosen!r} was taken for the edges.")
            source = Source(_text(sheets[chosen](), limits, report), name, report.options, limits, report)
            if beside := vertex_table_among(titles, chosen):
                quiet = ImportReport(beside)
                text = _text(sheets[beside](), limits, quiet)
                source.vertex_table = Source(text, beside, ReadOptions(separator="tab"), limits, quiet)
    except InputError:
        raise
    except Exception as error:  # openpyxl and xlrd let through whatever a damaged file causes
        raise InputError(
            f"This workbook is damaged or locked ({str(error)[:80]}). Save it again, or save the sheet as CSV."
        ) from None
    if source.data.count(b"\t") or report.options.separator:  # else all is in one column, as a CSV pasted whole
        return replace(source, options=replace(report.options, separator=report.options.separator or "tab"))
    return source


def _xlsx_sheets(data: bytes, limits: Limits) -> dict[str, Callable[[], Rows]]:
    import openpyxl

    members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    limits.check(len(members), limits.members, "members")
    check_room(
        sum(member.file_size for member in members), min(limits.room_to_unpack(len(data)), limits.document_bytes)
    )
    if any(member.compress_type not in BOUNDED_METHODS for member in members):
        raise zipfile.BadZipFile("unusual compression")
    archive = zipfile.ZipFile(io.BytesIO(data))
    if any(b"purl.oclc.org" in archive.read(member) for member in members if member.filename.endswith(".rels")):
        data = _without_strictness(archive)
    opened = partial(openpyxl.load_workbook, read_only=True, keep_links=False)
    book = opened(io.BytesIO(data), data_only=True)
    uncomputed = any(_lacks_values(archive.read(member)) for member in members if "sheets/" in member.filename)
    formulas = opened(io.BytesIO(data)) if uncomputed else None  # openpyxl gives either the values or the formulas
    return {
        sheet.title: partial(_xlsx_rows, sheet, formulas and formulas[sheet.title])
        for sheet in book.worksheets
        if sheet.sheet_state == "visible"
    }


def _without_strictness(archive: zipfile.ZipFile) -> bytes:
    with zipfile.ZipFile(file := io.BytesIO(), "w") as usual:
        for name in dict.fromkeys(archive.namelist()):
            part = archive.read(name)
            for strict, transitional in STRICT.items():
                part = part.replace(strict, transitional)
            usual.writestr(name, part)
    return file.getvalue()


def _lacks_values(sheet: bytes) -> bool:
    return b"f>" in sheet and bool(NO_STORED_VALUE.search(sheet))


def _xlsx_rows(sheet: Any, formulas: Any) -> Rows:
    sheet.reset_dimensions()  # the size that a sheet claims is often wrong
    if formulas is None:
        return (map(_shown, row) for row in sheet.iter_rows())
    formulas.reset_dimensions()
    return (map(_computed, *rows) for rows in zip(sheet.iter_rows(), formulas.iter_rows(), strict=True))


def _computed(cell: Any, formula: Any) -> Any:
    """A formula that gave empty text has the type of text."""
    return UNCOMPUTED if formula.data_type == "f" and cell.value is None and cell.data_type == "n" else _shown(cell)


def _shown(cell: Any) -> Any:
    """A number that the sheet shows as 007 is the label 007."""
    if cell.data_type == "e":
        return ERROR
    if type(cell.value) is int and re.fullmatch("00+", cell.number_format or ""):
        return str(cell.value).zfill(len(cell.number_format))
    return cell.value


def _xls_sheets(data: bytes, limits: Limits) -> dict[str, Callable[[], Rows]]:
    import xlrd.compdoc

    limits.check_size(len(data), limits.document_bytes, "is a workbook, and")
    _check_short_streams(xlrd.compdoc.CompDoc(data, logfile=io.StringIO()))
    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)
    return {sheet.name: partial(_xls_rows, sheet) for sheet in book.sheets() if not sheet.visibility}


def _check_short_streams(document: Any) -> None:
    """xlrd follows the chain of a short stream for ever if it is a circle."""
    for entry in document.dirlist:
        if entry.name.lower() in ("workbook", "book") and entry.tot_size < document.min_size_std_stream:
            sector, seen = entry.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("its sectors run in a circle")
                seen.add(sector)
                sector = document.SSAT[sector]


def _xls_rows(sheet: Any) -> Rows:
    for row in range(sheet.nrows):
        yield map(partial(_xls_value, sheet.book.datemode), sheet.row_types(row), sheet.row_values(row))


def _xls_value(datemode: int, kind: int, value: Any) -> Any:
    """In this format errors, dates and truth values are all stored as numbers."""
    import xlrd

    if kind == xlrd.XL_CELL_ERROR:
        return ERROR
    if kind == xlrd.XL_CELL_DATE and 0 <= value <= LAST_DAY:
        moment = xlrd.xldate_as_datetime(value, datemode)
        return moment if value >= 1 else moment.time()
    return bool(value) if kind == xlrd.XL_CELL_BOOLEAN else value


def _width(rows: Rows) -> int:
    """The most cells that one of the first rows fills."""
    return max((sum(value not in (None, "") for value in row) for row in islice(rows, 200)), default=0)


def _text(rows: Rows, limits: Limits, report: ImportReport) -> bytes:
    lines, size, filled = [], 0, Counter[int]()
    dates: dict[int, list[int]] = {}
    for number, row in enumerate(rows, 1):
        limits.check(number, MOST_ROWS, "rows")
        values = list(row)
        for gap in dict.fromkeys(value for value in values if isinstance(value, Gap)):
            report.flag(number, gap.reason)
        filled.update(i for i, value in enumerate(values) if value not in (None, ""))
        for i, value in enumerate(values):
            if isinstance(value, datetime.date):
                dates.setdefault(i, []).append(number)
        line = "\t".join(map(_cell, values))
        size += len(line) + 1
        limits.check_size(size, limits.document_bytes, "holds text")
        lines.append(line.rstrip("\t"))
    if not any(lines) and report.warnings:
        raise InputError(f"No cell of the sheet has a value. {report.warnings[-1]}")
    # A column of dates is meant. A few dates among labels are not.
    strays = {n for i, numbers in dates.items() if len(numbers) <= filled[i] - len(numbers) for n in numbers}
    for number in sorted(strays):
        report.flag(number, "a date. Excel turns labels such as SEPT2 and 1-2 into dates; check that it has not")
    return "\n".join([*lines, ""]).replace("\0", "").encode(errors="replace")


def _cell(value: Any) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e21:
        value = int(value)
    elif isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    text = "" if value is None or isinstance(value, Gap) else str(value).strip(PADDING + "\r\n")
    return quoted(text) if re.search(r'["\t\r\n]|^[#%]\S', text) else text

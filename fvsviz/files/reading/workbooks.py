"""Excel workbooks. A sheet is turned into tab-separated text, and then read like any other table."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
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
Rows = Iterator[Iterable[Any]]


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
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    return {sheet.title: partial(_xlsx_rows, sheet) for sheet in book.worksheets if sheet.sheet_state == "visible"}


def _xlsx_rows(sheet: Any) -> Rows:
    sheet.reset_dimensions()  # the size that a sheet claims is often wrong
    return (map(_shown, row) for row in sheet.iter_rows())


def _shown(cell: Any) -> Any:
    """A number that the sheet shows as 007 is the label 007."""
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
    return map(sheet.row_values, range(sheet.nrows))


def _width(rows: Rows) -> int:
    """The most cells that one of the first rows fills."""
    return max((sum(value not in (None, "") for value in row) for row in islice(rows, 200)), default=0)


def _text(rows: Rows, limits: Limits, report: ImportReport) -> bytes:
    lines, size = [], 0
    for number, row in enumerate(rows, 1):
        limits.check(number, MOST_ROWS, "rows")
        values = list(row)
        if any(isinstance(value, datetime.date) for value in values[:2]):
            report.flag(number, "a date. Excel turns labels such as SEPT2 and 1-2 into dates; check that it has not")
        line = "\t".join(map(_cell, values))
        size += len(line) + 1
        limits.check_size(size, limits.document_bytes, "holds text")
        lines.append(line.rstrip("\t"))
    return "\n".join([*lines, ""]).replace("\0", "").encode(errors="replace")


def _cell(value: Any) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e21:
        value = int(value)
    elif isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    text = "" if value is None else str(value).strip(PADDING + "\r\n")
    return quoted(text) if re.search(r'["\t\r\n]|^[#%]\S', text) else text

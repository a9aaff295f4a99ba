"""Cells that hold something other than a label or a number."""

import datetime
import io
import zipfile
from pathlib import Path

import pytest

from fvsviz.errors import InputError
from tests.files.helpers import assert_is, load
from tests.files.packing import workbook

DAY = datetime.date(2024, 9, 2)


def edited(book, replacements):
    with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(file := io.BytesIO(), "w") as new:
        for name in old.namelist():
            part = old.read(name).decode()
            for before, after in replacements.items():
                part = part.replace(before, after)
            new.writestr(name, part)
    return file.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        (Path(__file__).parent / "awkward" / "errors-and-dates.xls").read_bytes(),
        workbook(Data=[["from", "to"], ["a", "b"], ["b", "#N/A"], ["b", DAY], ["c", "a"]]),
    ],
    ids=["xls", "xlsx"],
)
def test_errors_and_dates_are_no_numbers(data):
    network, report = load(data)
    assert set(network.labels) == {"a", "b", "c", "2024-09-02"}
    assert network.n_edges == 3
    assert "Line 3: an error such as #N/A" in report.warnings[0]
    assert "Line 4: a date" in report.warnings[1]


def test_a_column_of_dates_is_meant():
    network, report = load(workbook(Data=[["when", "from", "to"], [DAY, "a", "b"], [DAY, "b", "c"]]))
    assert_is(network, "a-b b-c")
    assert report.warnings == []


def test_formulas_without_values_are_said():
    network, report = load(workbook(Data=[["from", "to"], ["a", "b"], ["=B2", "=A2"]]))
    assert_is(network, "a-b")
    assert report.warnings[0].startswith("Line 3: a formula with no stored value")
    with pytest.raises(InputError, match="formula with no stored value"):
        load(workbook(Data=[["=1", "=2"]]))


def test_formulas_with_values_are_read():
    book = workbook(Data=[["from", "to", "note"], [1, "=A2+1", '=""']])
    stored = {f"A2+1</f>{empty}": "A2+1</f><v>2</v>" for empty in ("<v></v>", "<v/>", "<v />")}
    network, report = load(edited(book, stored | {'<c r="C2"': '<c r="C2" t="str"'}))
    assert_is(network, "1-2")
    assert report.warnings == []


def test_strict_open_xml():
    strict = {
        "schemas.openxmlformats.org/spreadsheetml/2006/main": "purl.oclc.org/ooxml/spreadsheetml/main",
        "schemas.openxmlformats.org/officeDocument/2006/": "purl.oclc.org/ooxml/officeDocument/",
    }
    assert_is(load(edited(workbook(Data=[["from", "to"], ["a", "b"], ["b", "c"]]), strict))[0], "a-b b-c")

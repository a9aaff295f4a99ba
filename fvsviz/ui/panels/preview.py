"""The first rows of a file as they were split, and the controls that overrule each guess."""

from collections.abc import Mapping
from html import escape
from typing import Any

import streamlit as st

from fvsviz.files import ImportReport, ReadOptions
from fvsviz.files.reading.formats import FORMATS
from fvsviz.files.reading.options import SEPARATORS

AUTOMATIC = "Automatic"
ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western (1252)",
    "cp1250": "Central European (1250)",
    "cp1251": "Cyrillic (1251)",
    "cp1253": "Greek (1253)",
    "cp1254": "Turkish (1254)",
    "cp1255": "Hebrew (1255)",
    "cp1256": "Arabic (1256)",
    "cp1257": "Baltic (1257)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Chinese (GBK)",
    "cp950": "Chinese (Big5)",
    "cp949": "Korean (949)",
    "mac-roman": "Mac Roman",
}
STYLE = """<style>
.fv-preview { overflow: auto; max-height: 350px; margin-top: 0.4rem; }
.fv-preview table { border-collapse: collapse; font-size: 0.85rem; width: 100%; }
.fv-preview :is(td, th) { border: 1px solid #8884; padding: 1px 8px; white-space: pre; text-align: left; }
.fv-preview th { font-weight: normal; opacity: 0.7; }
.fv-preview th:first-child { text-align: right; width: 1%; }
.fv-preview .end { background: #2b86c82e; }
.fv-preview .header td { font-weight: bold; }
.fv-preview .skipped td { text-decoration: line-through; opacity: 0.6; }
</style>"""


def preview_table(report: ImportReport) -> None:
    if not report.preview:
        return
    width, ends = max(len(fields) for _, fields in report.preview), report.columns or ()
    skipped = {line for finding in report.findings.values() if finding.skipped for line in finding.lines}
    roles = dict(zip(ends, (" · source", " · target"), strict=False))
    titles = "".join(f"<th>{i + 1}{roles.get(i, '')}</th>" if report.separator else "<th></th>" for i in range(width))
    rows = [f"<tr><th>Line</th>{titles}</tr>"]
    for line, fields in report.preview:
        role = "header" if line == report.header_line else "skipped" if line in skipped else ""
        padded = [*fields, *[""] * (width - len(fields))]
        cells = "".join(f'<td class="{"end" * (i in ends)}">{escape(field)}</td>' for i, field in enumerate(padded))
        rows.append(f'<tr class="{role}"><th>{line}</th>{cells}</tr>')
    st.html(f'{STYLE}<div class="fv-preview" tabindex="0"><table>{"".join(rows)}</table></div>')


def reading_controls(first: ImportReport, latest: ImportReport, key: str) -> ReadOptions:
    """They start at the choices behind `first`, and offer the columns and attributes that `latest` found."""
    given, chosen = first.options.given(), dict[str, Any]()

    if "groups" in given:
        del given["bipartite"]  # it came with the groups, and goes with them

    def select(label: str, name: str, titles: Mapping[Any, str], **extras: Any) -> Any:
        titles = {AUTOMATIC: AUTOMATIC, **titles}
        if name in given:
            titles = {**titles, given[name]: titles.get(given[name], str(given[name]))}
        index = list(titles).index(given.get(name, AUTOMATIC))
        value = st.selectbox(label, list(titles), index, titles.__getitem__, f"{key}.{name}", width=170, **extras)
        chosen[name] = None if value == AUTOMATIC else value
        return chosen[name]

    with st.container(horizontal=True):
        if len(members := latest.members or first.members) > 1:
            select("File in the archive", "member", {name: name for name in members})
        if latest.sheets or first.sheets:
            select("Sheet", "sheet", {name: name for name in latest.sheets or first.sheets})
        name = select("Format", "format", {name: entry.title for name, entry in FORMATS.items()}) or latest.format
        select("Encoding", "encoding", ENCODINGS)
        if name not in FORMATS or FORMATS[name].tabular:
            select(
                "Separator", "separator", {name: name.title() for name in SEPARATORS} | {"spaces": "Two spaces or more"}
            )
            select("First row", "header", {True: "Is a header", False: "Is data"})
            select("Comment lines", "comments", {"none": "None", "#": "Start with #", "%": "Start with %"})
            lines = st.number_input("Lines to skip", 0, 10**6, given.get("skip_lines", 0), key=f"{key}.skip", width=170)
            chosen["skip_lines"] = lines or None
        if name == "edgelist":
            width = max([2, len(latest.column_names), *(len(fields) for _, fields in latest.preview)])
            given |= dict(zip(("source", "target"), given.get("columns", ()), strict=False))
            for end in ("source", "target"):
                select(f"{end.title()} column", end, {i + 1: latest.column_title(i) for i in range(width)})
            chosen["columns"] = _columns(chosen.pop("source"), chosen.pop("target"), first.columns or (0, 1))
        help = "For two-mode data: the column or side that holds groups. The other holds their members."
        sides = {"first": "First side", "second": "Second side"}
        two_mode = name in ("edgelist", "matrix", "mtx", "dl")
        offered = two_mode or first.sides or latest.sides or "groups" in given
        groups = select("Groups", "groups", sides, help=help) if offered else None
        if two_mode and not groups:
            help = "Two-mode: rows and columns, or the two ends, are different vertices even where their ids are equal."
            select("Vertices", "bipartite", {False: "One kind", True: "Two-mode"}, help=help)
        if names := dict.fromkeys([*first.attributes, *latest.attributes, *filter(None, [first.labels_from])]):
            select("Labels from", "labels", {"id": "The ids", **{name: name for name in names}})
    return ReadOptions(**chosen)


def _columns(source: int | None, target: int | None, guessed: tuple[int, int]) -> tuple[int, int] | None:
    """An end that is left automatic keeps its guess, unless the other end has taken that column."""
    if source is None and target is None:
        return None
    one, other = guessed[0] + 1, guessed[1] + 1
    return source or (other if target == one else one), target or (one if source == other else other)

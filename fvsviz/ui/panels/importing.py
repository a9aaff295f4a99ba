"""Loading a visitor's file or pasted text, and saying how it was read. A failed load changes nothing."""

from dataclasses import dataclass

import streamlit as st

from fvsviz import files
from fvsviz.basics.words import counted
from fvsviz.errors import InputError
from fvsviz.files import APP_LIMITS, ImportReport, ReadOptions
from fvsviz.files.reading.archives import analysis_in
from fvsviz.files.reading.limits import MB
from fvsviz.files.reading.report import ReadError
from fvsviz.graph.network import Network
from fvsviz.ui.choices import Memo
from fvsviz.ui.panels.grouping import groups_offer
from fvsviz.ui.panels.preview import preview_table, reading_controls
from fvsviz.ui.panels.readings import other_reading, other_warnings
from fvsviz.ui.session import loaded, state
from fvsviz.ui.session.loaded import PASTED, for_the_app
from fvsviz.ui.widgets import text

MOST_PASTED = 5_000_000  # characters
WARNINGS_IN_THE_OPEN = 2
FORMATS_HELP = (
    "Edge lists and tables (CSV, TSV, SNAP, KONECT, Excel, Parquet), adjacency lists and matrices, Matrix Market, "
    "Pajek, GML, GraphML, GEXF, GDF, XGMML, SIF, JSON, DOT, UCINET DL, graph-tool, graph6, TNTP, DIMACS, PACE, METIS, "
    "HIF and one group a line; plain or in gzip, bzip2, xz, zstd, zip or tar. "
    "Or an analysis that you saved here."
)


@dataclass(frozen=True)
class _Attempt:
    """A file with one way of reading it. Its bytes are kept so that the guess can be overruled."""

    data: bytes
    report: ImportReport
    network: Network | None = None
    error: str = ""


_FILE = Memo[object]("importing.file", None)
_FRESH = Memo("importing.fresh", False)  # a file has just been chosen
_FAILED = Memo[_Attempt | None]("importing.failed", None)
_SHOWN = Memo[_Attempt | None]("importing.shown", None)  # the one that the dialog opened on, and its other reading
_TRIAL = Memo[_Attempt | None]("importing.trial", None)
_OPENED = Memo("importing.opened", 0)  # how often the dialog was opened, so that its controls start afresh


def upload_panel() -> None:
    file = st.file_uploader(
        "A network file, or a saved analysis",
        key=_FILE.key,
        help=FORMATS_HELP,
        max_upload_size=APP_LIMITS.file_bytes // MB,
        on_change=_file_changed,
    )
    if _FRESH.take() and file:
        _load(file.getvalue(), file.name)
    if not _failure(pasted=False) and not state.report():
        st.caption(FORMATS_HELP)


def paste_panel() -> None:
    with st.form("importing.paste", border=False):
        words = st.text_area(
            "Edges, one a line",
            placeholder="Ann, Bob\nBob, Cleo\nCleo, Ann",
            height=160,
            help="Separate the two ends by a comma, a tab or a space. Any other text format can be pasted too.",
        )
        asked = st.form_submit_button("Load network", type="primary")
    if asked and not 0 < len(words.strip()) <= MOST_PASTED:
        text.error(
            "This is too much to paste. Upload it as a file." if words.strip() else "Type or paste some edges first."
        )
        return
    if asked:
        _load(words.encode(errors="replace"), PASTED)
    _failure(pasted=True)


def import_report(report: ImportReport) -> None:
    """The short form: the format, the changes and the first doubts. The rest is behind a button."""
    lines = [f"**{text.plain(report.name[:60])}** was read as: {text.plain(report.facts['Format'])}."]
    changes = [change for change in report.changes if change not in report.filtered]  # the filter has its own place
    st.caption(" ".join(lines + [text.plain(change) for change in changes[:4]] + ["…"] * (len(changes) > 4)))
    data = loaded.data_of(report)
    switched, warnings = other_reading(report, data), other_warnings(report, data)
    if report.options.min_weight is not None:  # the advice was taken
        warnings = [warning for warning in warnings if "(--min-weight)" not in warning]
    for warning in warnings[:WARNINGS_IN_THE_OPEN]:
        st.warning(text.plain(for_the_app(warning)))
    if data and (options := switched or groups_offer(report)):
        attempt = _read(data, report.name, options)
        _accept(attempt) if attempt.network else text.error(for_the_app(attempt.error))
    more = len(warnings) - WARNINGS_IN_THE_OPEN
    title = "Import report and preview" + (f" ({counted(more, 'more warning')})" if more > 0 else "")
    if st.button(title, icon=":material/table_view:", key="importing.report"):
        _open_dialog(_Attempt(data, report, state.network()))
    _keep_dialog_open(report)


def _file_changed() -> None:
    _FRESH.set(True)
    _forget(_FAILED)


def _read(data: bytes, name: str, options: ReadOptions) -> _Attempt:
    options = options.unshaped()  # a file of vertices is known only by its name, which must never be taken for a path
    try:
        with st.spinner("Reading the file"):
            network, report = files.load(data, name, options, APP_LIMITS)
    except ReadError as error:
        return _Attempt(data, error.report or ImportReport(name, options), error=str(error))
    if not network.n_vertices:
        return _Attempt(data, report, error="The file lists no vertex. Check that it is the right one, and whole.")
    return _Attempt(data, report, network)


def _load(data: bytes, name: str) -> None:
    saved = analysis_in(data, APP_LIMITS)
    if saved is None:
        _accept(_read(data, name, ReadOptions()))
        return
    from fvsviz.files.saved.analysis import parse

    try:
        with st.spinner("Opening the analysis"):
            state.restore(parse(saved, APP_LIMITS))
    except InputError as error:
        _accept(_Attempt(b"", ImportReport(name), error=str(error)))
    else:
        loaded.forget()
        _forget(_FAILED, _SHOWN, _TRIAL)
        st.rerun()


def _accept(attempt: _Attempt) -> None:
    if attempt.network is None:
        _FAILED.set(attempt)
        return
    loaded.accept(attempt.network, attempt.report, attempt.data)
    _forget(_FAILED, _SHOWN, _TRIAL)
    st.rerun()


def _failure(pasted: bool) -> bool:
    failed = _FAILED.get()
    if failed is None or (failed.report.name == PASTED) != pasted or not (pasted or _FILE.get()):
        return False
    report = failed.report
    text.error(f"{report.name[:60]} was not loaded, and nothing has changed. {for_the_app(failed.error)}")
    if (report.preview or report.members or report.options.given()) and st.button("Choose how to read it"):
        _open_dialog(failed)
    _keep_dialog_open(report)
    return True


def _open_dialog(attempt: _Attempt) -> None:
    _SHOWN.set(attempt)
    _TRIAL.set(attempt)
    _OPENED.set(_OPENED.get() + 1)


def _keep_dialog_open(report: ImportReport) -> None:
    """The page runs again whenever background work ends, which would close a dialog that is not drawn again."""
    if (shown := _SHOWN.get()) and shown.report is report:
        _dialog(shown)


def _forget(*memos: Memo[_Attempt | None]) -> None:
    for memo in memos or (_SHOWN, _TRIAL):
        memo.take()


@st.dialog("How the file is read", width="large", on_dismiss=_forget)
def _dialog(first: _Attempt) -> None:
    trial = _TRIAL.get() or first
    if first.data:
        options = reading_controls(first.report, trial.report, f"importing.{_OPENED.get()}")
        if options != trial.report.options.unshaped():
            _TRIAL.set(_read(first.data, first.report.name, options))
            st.rerun(scope="fragment")  # the controls offer what this reading found
    else:
        st.caption("To read the file in another way, upload it again.")
    left, right = st.columns([3, 2], gap="medium")
    with left:
        preview_table(trial.report)
    with right:
        _outcome(trial)
        changed = trial.network is not None and trial.report.options != first.report.options
        if first.data and st.button("Use this reading", type="primary", disabled=not changed):
            _accept(trial)


def _outcome(attempt: _Attempt) -> None:
    network, report = attempt.network, attempt.report
    if network is None:
        text.error(for_the_app(attempt.error))
        return
    st.markdown(f"**{counted(network.n_vertices, 'vertex', 'vertices')}, {counted(network.n_edges, 'edge')}**")
    st.caption("  \n".join(f"{name}: {text.plain(value)}" for name, value in report.facts.items()))
    st.markdown("\n".join(f"- {text.plain(change)}" for change in report.changes) or "Nothing was changed.")
    for warning in report.warnings:
        st.warning(text.plain(for_the_app(warning)))

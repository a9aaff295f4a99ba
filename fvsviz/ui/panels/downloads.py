"""Every export of a run, and the Python and the command that repeat it. A file is built when it is asked for."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import streamlit as st

from fvsviz.errors import InputError
from fvsviz.exports import Subject, export
from fvsviz.files import ImportReport, ReadOptions
from fvsviz.files.writing.kinds import KINDS
from fvsviz.files.writing.recipes import command_recipe, python_recipe
from fvsviz.files.writing.xml import check_writable
from fvsviz.graph.network import Network
from fvsviz.run.strategies import parse_cover
from fvsviz.ui.session import placing, state
from fvsviz.ui.session.loaded import PASTED
from fvsviz.ui.session.saving import file_stem, save_button
from fvsviz.ui.session.visitor import current
from fvsviz.ui.widgets import text
from fvsviz.ui.widgets.download import download_button
from fvsviz.ui.work import jobs

if TYPE_CHECKING:
    from fvsviz.dismantling.result import Dismantling

GROUPS = {
    "Tables": ("order", "curves", "cover"),
    "For Gephi and Cytoscape": ("graphml", "gexf", "factor-graph"),
    "To share and reopen": ("handout",),
}
TITLES = {".graphml": "GraphML"}  # the others are their extension in capitals
XML = (".graphml", ".gexf")


def download_panel(result: "Dismantling", others: "Sequence[Dismantling]" = ()) -> None:
    """`others` are further runs on the same network, for the curves and the handout."""
    network, visitor = result.network, current()
    runs = [result, *(run for run in others if run is not result)]

    def content(kind: str) -> bytes:  # called at the click, in another thread
        placed, positions = placing.exported(visitor, network)
        return export(Subject(placed, result.factor_graph, runs, positions), kind)

    no_xml = jobs.keep(("not XML", network.key), lambda: _why_no_xml(network))
    for column, (heading, kinds) in zip(st.columns(len(GROUPS)), GROUPS.items(), strict=True):
        with column.container(gap="xsmall"):
            st.caption(heading)
            for kind in map(KINDS.__getitem__, kinds):
                extension = kind.extensions[0]
                problem = no_xml if extension in XML else ""
                part = "" if kind.name == extension[1:] else f"-{kind.name}"
                download_button(
                    f"{kind.title} ({TITLES.get(extension, extension[1:].upper())})",
                    partial(content, kind.name),
                    f"{file_stem(network)}{part}{extension}",
                    help=text.plain(problem or kind.summary),
                    disabled=bool(problem),
                )
            if "handout" in kinds:
                save_button()
    _recipes(result)


def _recipes(result: "Dismantling") -> None:
    network, options, report = result.network, result.options, state.report()
    if report and report.name != PASTED and not _needs_more_than(report, result) and report.format != "analysis":
        file, reading, note = report.name, report.options, "Run it in the folder that holds your file."
    else:
        file, reading = f"{file_stem(network)}.fvsviz", ReadOptions()
        note = "It reads the network from the saved analysis, so choose Save analysis first."
    if options.refine:
        note += " Refining for a time does not give the very same answer twice; a budget in moves does."
    st.caption(f"To repeat this run. {note}")
    python, command = st.tabs(["Python", "Command"])
    python.code(python_recipe(file, reading, network, options), "python")
    command.code(command_recipe(file, reading, network, options), "bash", wrap_lines=True)


def _needs_more_than(report: ImportReport, result: "Dismantling") -> bool:
    """Whether the run uses clusters or costs that may have been added after its file was read."""
    network, options = result.network, result.options
    if (options.cost or "degree").removeprefix("attribute:") not in ("degree", *report.attributes):
        return True
    if network.clusters is None or network.cluster_names is not None:  # groups have names, and came with the file
        return False
    cover, argument = parse_cover(options.cover)
    try:
        cover.check(replace(network, clusters=None), argument)
    except InputError:
        return True
    return False


def _why_no_xml(network: Network) -> str:
    try:
        check_writable(network)
    except InputError as error:
        return str(error)
    return ""

"""Offering to take two-mode data, or lines of any length, as groups and their members."""

from dataclasses import replace

import streamlit as st

from fvsviz.files import ImportReport, ReadOptions
from fvsviz.ui.widgets import text

WHY = (
    "Groups such as papers or clubs are factors already. Their members become the vertices, joined where they share "
    "a group, and only members can be removed."
)


def groups_offer(report: ImportReport) -> ReadOptions | None:
    """The options to read the file with again, if the visitor has just changed what counts as a group."""
    options = report.options
    if report.sides:
        question = "This data has two sides. Is one of them groups?"
        answers = {
            f"The {side} ({text.plain(words)})": replace(options, groups=side)
            for side, words in zip(("first", "second"), report.sides, strict=True)
        }
        plain = replace(options, groups=None, bipartite=None) if options.groups else options
        answers["No, both are vertices"] = plain
    elif report.format == "adjlist" or options.format == "groups":
        question = "What is on each line?"
        answers = {
            "The members of a group": replace(options, format="groups"),
            "A vertex and its neighbours": options
            if report.format == "adjlist"
            else replace(options, format="adjlist"),
        }
    else:
        return None
    with st.container(border=True):
        answer = st.radio(
            question,
            list(answers),
            list(answers.values()).index(options),
            key=f"grouping.{id(report)}",  # each reading starts from its own choice
            help=WHY,
        )
    return None if answers[answer] == options else answers[answer]

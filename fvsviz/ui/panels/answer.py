"""The answer of a run in figures, words and a table."""

from collections.abc import Callable

import streamlit as st

from fvsviz.basics.words import counted
from fvsviz.dismantling.notes import warnings
from fvsviz.dismantling.result import Dismantling
from fvsviz.ui.widgets import text
from fvsviz.ui.widgets.figures import figures
from fvsviz.ui.work import jobs, waiting
from fvsviz.ui.work.scheduler import Job

LISTED = 5000  # rows of the table; the download has them all


def bound_job(result: Dismantling) -> Job[float] | None:
    """The lower bound on the feedback set. Not every algorithm seeks one."""
    if not result.played.algorithm.finds_feedback_set:
        return None
    key = "bound", result.network.key, result.options, result.trace.bound, result.feedback_cost
    return jobs.submit(key, lambda progress: result.lower_bound)


def headline(result: Dismantling) -> None:
    feedback = [("Feedback set", len(result.trace.order), "feedback set")]
    largest = [("Largest", result.largest_component, "largest component")]
    figures(
        [
            *(feedback if result.played.algorithm.finds_feedback_set else []),
            ("Removed", len(result.order), "removed"),
            *(largest if result.options.budget is not None or not result.meets_cap else []),
            ("R", result.area, "robustness"),
        ]
    )


def describe(result: Dismantling) -> str:
    network, removed = result.network, len(result.order)
    share = f" ({removed / network.n_vertices:.1%})" if network.n_vertices else ""
    cost = f", at a cost of {result.cost:,.10g}" if result.options.cost else ""
    budget = result.options.budget
    limit = f"a cap of {result.cap:,}" if budget is None else f"a budget of {budget:,.10g}"
    return (
        f"{result.played.options.title} removes {removed:,} of {counted(network.n_vertices, 'vertex', 'vertices')}"
        f"{share}{cost}. The largest component left has {result.largest_component:,}, with {limit}. "
        f"The robustness R is {result.area:.4f}{' over the cost spent' if result.options.cost else ''}."
    )


def describe_feedback_set(result: Dismantling, bound: float) -> str:
    proven = result.feedback_cost <= bound * (1 + 1e-9)
    size = f"Its feedback set has {counted(len(result.trace.order), 'vertex', 'vertices')}"
    if result.options.cost:
        verdict = "is proven the least" if proven else "is not proven the least"
        return f"{size} and costs {result.feedback_cost:,.10g}, which {verdict}: the lower bound is {bound:,.6g}."
    verdict = "is proven the minimum" if proven else "is not proven the minimum"
    return f"{size}, which {verdict}: the lower bound is {bound:,.0f}."


def summary(result: Dismantling, bound: Job[float] | None, verdict: Callable[[], None]) -> None:
    st.markdown("**The answer**", help=text.term("dismantling"))
    st.markdown(text.plain(describe(result)))
    with st.container():
        verdict()
    for warning in warnings(result):
        st.markdown(f":orange[:material/warning:] {text.plain(warning)}")
    if bound and (found := waiting.wait(bound, "Finding a lower bound")) is not None:
        st.markdown(text.plain(describe_feedback_set(result, found)), help=text.term("lower bound"))


def removal_table(result: Dismantling) -> None:
    order = result.order[:LISTED]
    part = f": the first {LISTED:,}" if len(order) < len(result.order) else ""
    st.markdown(f"**The removed vertices, in an order that shrinks the largest component early{part}**")
    table = {
        "Order": range(1, len(order) + 1),
        "Vertex": [result.network.labels[v] for v in order.tolist()],
        "Degree": result.network.degrees[order],
        "Largest component after": result.curve[1 : len(order) + 1],
    }
    st.dataframe(table, hide_index=True, row_height=28, height=290 if len(order) > 9 else "content")

"""What the user asks of a network: the best answer for a cap, a budget, the whole curve or the feedback set."""

import streamlit as st

from fvsviz.run.options import Options
from fvsviz.ui.session import state
from fvsviz.ui.widgets import controls, text
from fvsviz.ui.widgets.synced import bind, selectbox

QUESTIONS = {"cap": "A cap", "budget": "A budget", "curve": "The whole curve", "feedback": "The feedback set"}
OBJECTIVES = {"curve": "area", "feedback": "feedback"}
FIRST_BUDGET = 0.05  # of the vertices
_HELP = (
    "**A cap**: the fewest removals that leave no piece larger than the cap.\n\n"
    "**A budget**: the smallest largest piece that so many removals can leave.\n\n"
    "**The whole curve**: the order that shrinks the largest piece soonest, and so has the least R. "
    "It may remove more in the end.\n\n"
    "**The feedback set**: the fewest removals that break every long loop. The answer for the cap follows from them."
)


def question_controls() -> None:
    options = state.options()
    plain = "cap" if options.budget is None else "budget"
    asked = next((question for question, goal in OBJECTIVES.items() if goal == options.objective), plain)
    selectbox(
        "Best answer for",
        "option.question",
        list(QUESTIONS),
        asked,
        _ask,
        format_func=QUESTIONS.get,
        help=_HELP,
        width=160,
    )
    if options.budget is None:
        controls.cap()
        return
    st.number_input(
        "Budget: cost" if options.cost else "Budget: vertices",
        0.0,
        value=float(options.budget),
        step=1.0,
        format="%g",
        help=text.term("budget"),
        width=150,
        **bind("option.budget", float(options.budget), _set_budget),
    )


def _ask(question: str) -> None:
    budget = max(1, round(FIRST_BUDGET * state.network().n_vertices)) if question == "budget" else None
    state.set_options(budget=budget, objective=OBJECTIVES.get(question, Options.objective))


def _set_budget(budget: float) -> None:
    state.set_options(budget=int(budget) if budget.is_integer() else budget)

"""The best known removals for each cap, beside the runs' own curves. A click on one opens it in the player."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from fvsviz import pipeline
from fvsviz.basics.progress import Progress
from fvsviz.dismantling.result import Dismantling
from fvsviz.ui import choices
from fvsviz.ui.widgets import text
from fvsviz.ui.widgets.chart import chart
from fvsviz.ui.widgets.figures import figures
from fvsviz.ui.work import jobs, waiting
from fvsviz.ui.work.scheduler import Job
from fvsviz.views.curves import answer_curves

Frontier = list[Dismantling]  # one for each cap, from large to small


def search(result: Dismantling) -> Job[Frontier] | None:
    """It follows a search that the user asked for, and starts from its answer."""
    if not result.options.refined:
        return None
    key = "frontier", result.network.key, result.options, result.order.tobytes()
    return jobs.submit(key, partial(_best_by_cap, result), bulk=True)


def chosen(points: Frontier) -> Dismantling | None:
    """The point that is open in the player."""
    cap = choices.decimation.POINT.get()
    return next((point for point in points if point.cap == cap), None)


def way_back(point: Dismantling) -> None:
    """Stands in for the answer's figures while the player shows a point."""
    figures([("Removed", len(point.order), "removed"), ("Largest", point.largest_component, "largest component")])
    st.button("Back to the answer", on_click=choices.decimation.POINT.reset)


def frontier_chart(result: Dismantling, others: Sequence[Dismantling], job: Job[Frontier] | None) -> None:
    st.markdown("**The largest component as each answer is removed**", help=text.term("robustness"))
    points = (waiting.wait(job, "Finding the best for each cap") if job else None) or []
    results = [result, *(other for other in others if not other.options.start)]
    caps = [point.cap for point in points]

    def clicked(cap: object) -> None:
        if cap in caps:
            choices.decimation.POINT.set(cap)

    chart(answer_curves(results, points), "decimation.answers", height=380, name="largest-component", on_click=clicked)
    hint = "Click a diamond to play that answer." if job else "Refine to add the best known removals for each cap."
    st.caption(hint)


def _best_by_cap(result: Dismantling, progress: Progress) -> Frontier:
    found = pipeline.frontier(result, progress)
    progress.update(progress.stage, 1.0)  # what a stopped search found is not to be shared as the whole result
    # Of two that cost the same, only the one that leaves the smaller piece is worth showing.
    return [
        point for point, after in zip(found, [*found[1:], None], strict=True) if not after or point.cost < after.cost
    ]

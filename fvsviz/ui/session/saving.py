"""A visitor's work as a saved analysis, and back."""

import re
from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

from fvsviz.covers.groups import default_cover
from fvsviz.datasets.samples import sensible_cap
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.ui import choices
from fvsviz.ui.session import places, portable
from fvsviz.ui.session.placing import FARTHEST
from fvsviz.ui.session.visitor import Visitor, current
from fvsviz.ui.widgets.download import download_button
from fvsviz.ui.work import jobs

if TYPE_CHECKING:
    from fvsviz.files.saved.analysis import Analysis


def file_stem(network: Network) -> str:
    """What the names of this network's downloads start with."""
    return re.sub(r"[^\w-]+", "_", network.name).strip("_")[:80] or "analysis"


def save_button() -> None:
    visitor = current()

    def content() -> bytes:  # called at the click, in another thread
        from fvsviz.files.saved.analysis import dump

        return dump(analysis_of(visitor))

    download_button(
        "Save analysis",
        content,
        f"{file_stem(visitor.network)}.fvsviz",
        icon=":material/save:",
        help="One file with the network, its layout, covers and runs, and your choices. Upload it to return here.",
    )


def analysis_of(visitor: Visitor) -> "Analysis":
    from fvsviz.files.saved.analysis import Analysis

    network, results = visitor.network, visitor.ledger.results()
    runs = list(jobs.results_of(results, "run", network).values())
    covers = jobs.results_of(results, "cover", network) | {run.options.for_cover(): run.factor_graph for run in runs}
    view: dict[str, Any] = {
        "page": visitor.page,
        "options": portable.option_values(visitor.options),
        "choices": dict(visitor.view),
    }
    moved = [[vertex, *point] for vertex, point in list(visitor.moved.items())]
    view |= {"places": visitor.places, "moved": moved, "computed_layout": visitor.computed_layout}
    cut_short = jobs.results_of(dict.fromkeys(visitor.ledger.cut_short()), "run", network)
    view["stopped"] = [portable.option_values(options) for options in cut_short]
    return Analysis(network, results.get(jobs.layout_key(network)), covers, runs, view)


def reopen(visitor: Visitor, analysis: "Analysis") -> None:
    network, view = analysis.network, analysis.view
    usual = Options(cap=sensible_cap(network.n_vertices), cover=default_cover(network))
    options = analysis.runs[-1].options if analysis.runs else usual
    values = portable.option_values(options) | _mapping(view.get("options"))
    options, problems = portable.with_options(Options(), values, network)
    stopped = view["stopped"] if isinstance(view.get("stopped"), list) else []
    cut_short = [
        run.options
        for run in analysis.runs
        # An option that came after the file was written is not in it.
        if any(
            saved.items() <= portable.option_values(run.options).items()
            for saved in filter(None, map(_mapping, stopped))
        )
    ]
    visitor.ledger.clear(_results(analysis), {jobs.run_key(network, options) for options in cut_short})
    visitor.network, visitor.report, visitor.source = network, None, {}
    visitor.options = visitor.initial = options
    visitor.view.clear()
    saved = choices.usable(_mapping(view.get("choices")))
    visitor.view.update({name: value for name, value in saved.items() if portable.can_be_sent(value)})
    visitor.places = visitor.left_at = places.checked(view.get("places"))
    visitor.moved, visitor.computed_layout = _moved(view.get("moved"), network), view.get("computed_layout") is True
    visitor.next_page = str(view.get("page", ""))
    visitor.notice = f"Some of the saved options were left out. {problems}" if problems else ""


def _results(analysis: "Analysis") -> dict[Hashable, object]:
    network = analysis.network
    timed = {options: (factor_graph, 0.0) for options, factor_graph in analysis.covers.items()}
    for run in analysis.runs:
        timed[run.options.for_cover()] = run.factor_graph, run.stage_seconds.get("cover", 0.0)
    results: dict[Hashable, object] = {jobs.run_key(network, run.options): run for run in analysis.runs}
    for options, (factor_graph, seconds) in timed.items():
        results[jobs.cover_key(network, options)] = factor_graph
        results[jobs.timed_cover_key(network, options)] = factor_graph, seconds
    if analysis.positions is not None:
        results[jobs.layout_key(network)] = analysis.positions
    return results


def _moved(rows: object, network: Network) -> dict[int, tuple[float, float]]:
    moved = {}
    for row in rows if isinstance(rows, list) else ():
        match row:
            case [int(v), int(x) | float(x), int(y) | float(y)] if 0 <= v < network.n_vertices:
                if abs(x) < FARTHEST and abs(y) < FARTHEST:
                    moved[int(v)] = float(x), float(y)
    return moved


def _mapping(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}

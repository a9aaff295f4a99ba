"""What the browser needs to play runs. It gets each run whole, so that stepping asks nothing of the server."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray
from fvsviz.run.options import Options
from fvsviz.run.strategies import FOUND_ORDER, parse_algorithm
from fvsviz.views import assets
from fvsviz.views.curves import YARDSTICKS
from fvsviz.views.drawing import cover_properties, loop_properties, stage_properties
from fvsviz.views.packing import Part, Properties, once, pack
from fvsviz.views.palette import LIGHT, run_style, run_symbol

if TYPE_CHECKING:
    from fvsviz.dismantling.result import Dismantling
    from fvsviz.graph.long_loops import Loop
    from fvsviz.solvers.trace import Trace

PANES = ("network", "factors", "pieces", "regions")
CHARTS = ("curves", "breakup", "lengths")
COLOURS = ("state", "probability", "component", "cluster")
_WHAT_IF_COLOURS = (LIGHT.purple, LIGHT.indigo, LIGHT.olive, LIGHT.sky)


@dataclass(frozen=True)
class Entry:
    """A run at any stage: waiting, with the `trace` so far, or with its `result`."""

    options: Options
    trace: "Trace | None" = None
    result: "Dismantling | None" = None
    parent: str | None = None  # of a what-if: the name of the run that it follows until the user's vertex
    halted: bool = False  # stopped or failed, so that no result will come

    @classmethod
    def of(cls, result: "Dismantling") -> "Entry":
        played = result.played
        return cls(played.options, played.trace, played)


@dataclass(frozen=True)
class View:
    """What the player shows until the user chooses otherwise."""

    sides: tuple[str, ...]  # the name of the run in each pane
    panes: tuple[str, ...] = ("network",)
    colour: str = "state"
    yardstick: str = "core"
    phase: str = "decimation"
    loop: "Loop | None" = field(default=None, compare=False)
    chart: str = "curves"
    index: int = 0  # the step within the phase


def player_properties(
    network: Network, positions: FloatArray | None, entries: Mapping[str, Entry], view: View
) -> Properties:
    what_ifs = [name for name, entry in entries.items() if entry.parent]
    runs = []
    for name, entry in entries.items():
        colour, dash = run_style(entry.options)
        title = entry.options.title
        if entry.parent:
            number = what_ifs.index(name)
            colour, title = _WHAT_IF_COLOURS[number % len(_WHAT_IF_COLOURS)], f"{title}, what if {number + 1}"
        runs.append({"id": name, "title": title, "colour": colour, "dash": dash, **_entry(entry, positions)})
    return {
        **stage_properties(network, positions),
        "plotly": assets.plotly_js(),
        "runs": runs,
        "yardsticks": {name: {"title": y.title, "axis": y.axis, "why": y.why} for name, y in YARDSTICKS.items()},
        "view": {name: getattr(view, name) for name in ("sides", "panes", "colour", "yardstick", "chart")},
        "phase": view.phase,
        "index": view.index,
        "loop": loop_properties(view.loop),
    }


def _entry(entry: Entry, positions: FloatArray | None) -> Properties:
    options, result = entry.options, entry.result
    algorithm = parse_algorithm(options.algorithm)
    return {
        "name": algorithm.title,
        "symbol": run_symbol(options),
        "passesMessages": algorithm.beta is not None,
        "untilCap": not algorithm.finds_feedback_set,
        "phases": algorithm.phases,
        "words": {"reason": algorithm.reason, "unsure": algorithm.reason_if_unsure, "code": algorithm.code},
        "onFactors": algorithm.uses_cover,
        "costed": options.cost is not None,
        "refined": options.refined,
        "given": len(options.start),
        "branches": algorithm is not FOUND_ORDER,
        "parent": entry.parent,
        "halted": entry.halted,
        "curves": _curves(entry.trace) if entry.trace else None,
        "cover": cover_properties(result.factor_graph, positions) if result else None,
        "steps": _steps(result) if result else None,
    }


@once
def _curves(trace: "Trace") -> Part:
    return pack(**{name: yardstick.values(trace) for name, yardstick in YARDSTICKS.items()})


@once
def _steps(result: "Dismantling") -> Part:
    trace, beliefs = result.trace, result.trace.beliefs
    never = len(trace.order) + 1  # a small number, so that exit steps mostly fit in two bytes
    return pack(
        cap=result.cap,
        protected=result.network.labelled(result.options.protected),
        order=trace.order,
        scores=trace.scores,
        vertexExit=trace.vertex_exit.clip(max=never),
        factorExit=trace.factor_exit.clip(max=never),
        cuts=result.tree_cuts,
        returned=result.reinserted,
        answer=result.order,
        beliefSteps=beliefs.steps if beliefs else (),
        beliefStarts=beliefs.starts if beliefs else (),
        beliefs=beliefs.values if beliefs else (),
    )

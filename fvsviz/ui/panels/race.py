"""The runs of the Decimation page: the chosen one, those it is compared with, and the user's what-ifs.

A run is named by its algorithm and cover, as in "bpd" and "fbpd:cliques:4"; a what-if by its number, as in "what-if-1".
"""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from fvsviz.dismantling.result import Dismantling
from fvsviz.run.options import Options
from fvsviz.run.strategies import ALGORITHMS, PAPER_RUNS
from fvsviz.solvers.trace import Trace
from fvsviz.ui.session import state
from fvsviz.ui.work import jobs
from fvsviz.ui.work.scheduler import Job
from fvsviz.views.curves import YARDSTICKS
from fvsviz.views.playback import COLOURS, PANES, Entry, View

FOUR = ("bpd", "corehd", "fbpd", "fcorehd")
MAX_WHAT_IFS = 30
WHAT_IFS = "decimation.what_ifs"  # a list of [the parent's name, removals kept from it, the user's vertex]
SHOWN = "decimation.shown"  # the what-if on the left, if there is one
RIVAL = "decimation.rival"


@dataclass(frozen=True)
class Run:
    options: Options
    job: Job[Dismantling]
    parent: str | None = None

    def entry(self) -> Entry:
        result, partial = self.job.result, self.job.progress.partial
        if result:
            return Entry(result.options, result.trace, result, self.parent)
        return Entry(self.options, partial if isinstance(partial, Trace) else None, None, self.parent, self.job.done)


class Race:
    """Asks for every run that the page's choices call for, the chosen one first."""

    def __init__(self, six: bool) -> None:
        self.options = state.options().unrefined()
        self.runs: dict[str, Run] = {}
        self.main = self._add(self.options.algorithm, self.options.cover)
        self.rival = state.chosen(RIVAL, "")
        algorithm = self.rival.partition(":")[0]
        listed = PAPER_RUNS if six else [(name, self.options.cover) for name in FOUR]
        names = [self._add(*run) for run in listed]
        if algorithm in ALGORITHMS and self.rival not in self.runs:
            self.rival = self._add(algorithm, self.options.cover)
        self.runs = {name: self.runs[name] for name in (*names, *self.runs)}
        what_ifs: list[list[Any]] = state.chosen(WHAT_IFS, [], lambda value: all(map(_is_what_if, value)))
        self.what_ifs = what_ifs[:MAX_WHAT_IFS]
        for number, what_if in enumerate(self.what_ifs, 1):
            self._add_what_if(f"what-if-{number}", *what_if)
        self.left = state.chosen(SHOWN, self.main, lambda name: name in self.runs and self._root(name) == self.main)

    def view(self) -> View:
        sides = [self.left, *([self.rival] if self.rival in self.runs else [])]
        return View(
            tuple(self._playable(name) for name in sides),
            tuple(state.chosen("decimation.panes", ["network"], _are_panes)),
            state.chosen("decimation.colour", "state", COLOURS.__contains__),
            state.chosen("decimation.yardstick", "core", YARDSTICKS.__contains__),
        )

    def hear(self, event: Any) -> None:
        """Take in what the player sent."""
        if not isinstance(event, dict):
            return
        if event.get("type") == "undo":
            self._undo()
            return
        sides = event.get("sides")
        if not (isinstance(sides, list) and len(sides) in (1, 2) and all(str(name) in self.runs for name in sides)):
            return
        self._show(sides)
        for name, default in (("panes", ["network"]), ("colour", "state"), ("yardstick", "core")):
            _keep(f"decimation.{name}", event.get(name, default), default)
        if event.get("type") == "what-if":
            self._branch(sides, int(event.get("side") == len(sides) - 1 == 1), event)

    def _add(self, algorithm: str, cover: str) -> str:
        name = f"{algorithm}:{cover}" if ALGORITHMS[algorithm].uses_cover else algorithm
        if name not in self.runs:
            # A β suits one model only, so the other runs keep their own.
            beta = self.options.beta if algorithm == self.options.algorithm else None
            options = replace(self.options, algorithm=algorithm, cover=cover, beta=beta).canonical()
            self.runs[name] = Run(options, jobs.run(state.network(), options))
        return name

    def _add_what_if(self, name: str, parent: str, removals: int, vertex: int) -> None:
        result = self.runs[parent].job.result if parent in self.runs else None
        if result is None:
            return
        start = tuple(result.trace.order[:removals].tolist())
        if vertex not in start and vertex < result.network.n_vertices:
            options = replace(result.options, start=(*start, vertex))
            self.runs[name] = Run(options, jobs.run(result.network, options), parent)

    def _root(self, name: str) -> str:
        parent = self.runs[name].parent
        return self._root(parent) if parent else name

    def _playable(self, name: str) -> str:
        """While a what-if is being computed, its parent stays in the picture."""
        run = self.runs[name]
        return run.parent if run.parent and run.job.result is None else name

    def _show(self, sides: list[str]) -> None:
        root = self._root(sides[0])
        options = self.runs[root].options
        if root != self.main:
            cover = options.cover if ALGORITHMS[options.algorithm].uses_cover else self.options.cover
            state.set_options(algorithm=options.algorithm, cover=cover, beta=options.beta, refine=0.0, refine_moves=0)
        _keep(SHOWN, sides[0], root)
        _keep(RIVAL, sides[1] if len(sides) > 1 else "", "")

    def _branch(self, sides: list[str], side: int, event: dict[str, Any]) -> None:
        what_if = [sides[side], event.get("removals"), event.get("vertex")]
        if len(self.what_ifs) >= MAX_WHAT_IFS:
            st.toast(f"A page holds {MAX_WHAT_IFS} what-ifs at most. Undo one first.")
        elif _is_what_if(what_if):
            state.view()[WHAT_IFS] = [*self.what_ifs, what_if]
            state.view()[RIVAL if side else SHOWN] = f"what-if-{len(self.what_ifs) + 1}"

    def _undo(self) -> None:
        """Drops the latest what-if on show, with any later ones, which belong to another cover."""
        shown = [number for number in range(len(self.what_ifs)) if f"what-if-{number + 1}" in self.runs]
        if not shown:
            return
        _keep(WHAT_IFS, self.what_ifs[: shown[-1]], [])
        for choice in (SHOWN, RIVAL):
            if state.view().get(choice) == f"what-if-{shown[-1] + 1}":
                _keep(choice, self.what_ifs[shown[-1]][0], self.main if choice == SHOWN else "")


def _keep(name: str, value: object, default: object) -> None:
    """Defaults stay out of the address."""
    if value == default:
        state.view().pop(name, None)
    else:
        state.view()[name] = value


def _is_what_if(value: object) -> bool:
    match value:
        case [str(), int(removals), int(vertex)]:
            return removals >= 0 and vertex >= 0
    return False


def _are_panes(value: list[Any]) -> bool:
    return len(value) in (1, 2) and all(pane in PANES for pane in value)

"""The runs of the Decimation page: the chosen one, those it is compared with, and the user's what-ifs.

A run is named by its algorithm and cover, as in "bpd" and "fbpd:cliques:4"; a what-if by its number, as in "what-if-1".
"""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from fvsviz.dismantling.result import Dismantling
from fvsviz.errors import InputError
from fvsviz.run.options import Options
from fvsviz.run.strategies import ALGORITHMS, PAPER_RUNS, parse_algorithm, parse_cover
from fvsviz.solvers.trace import Trace
from fvsviz.ui.choices import Choice
from fvsviz.ui.choices import decimation as chosen
from fvsviz.ui.session import state
from fvsviz.ui.work import jobs
from fvsviz.ui.work.scheduler import Job
from fvsviz.views.playback import Entry, View

FOUR = ("bpd", "corehd", "fbpd", "fcorehd")
MAX_WHAT_IFS = 30
_VIEW_CHOICES: dict[str, Choice[Any]] = {
    "panes": chosen.PANES,
    "colour": chosen.COLOUR,
    "yardstick": chosen.YARDSTICK,
    "chart": chosen.CHART,
}


def between(first_cover: str, second_cover: str) -> None:
    """Set the page up to race one algorithm on two covers: the chosen one, if it takes a cover."""
    options = state.options()
    if not parse_algorithm(options.algorithm).uses_cover:
        options = replace(options, algorithm=Options.algorithm, beta=None)
    state.set_options(algorithm=options.algorithm, beta=options.beta, cover=first_cover)
    chosen.SHOWN.reset()
    chosen.RIVAL.set(f"{options.algorithm}:{second_cover}")


def _is_cover(text: str) -> bool:
    try:
        parse_cover(text)
    except InputError:
        return False
    return True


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
        self.rival = chosen.RIVAL.get()
        algorithm, _, cover = self.rival.partition(":")
        listed = PAPER_RUNS if six else [(name, self.options.cover) for name in FOUR]
        names = [self._add(*run) for run in listed]
        if algorithm in ALGORITHMS and self.rival not in self.runs:
            self.rival = self._add(algorithm, cover if _is_cover(cover) else self.options.cover)
        self.runs = {name: self.runs[name] for name in (*names, *self.runs)}
        self.what_ifs = chosen.WHAT_IFS.get()[:MAX_WHAT_IFS]
        for number, what_if in enumerate(self.what_ifs, 1):
            self._add_what_if(f"what-if-{number}", *what_if)
        shown = chosen.SHOWN.get()
        self.left = shown if shown in self.runs and self._root(shown) == self.main else self.main

    def view(self) -> View:
        sides = [self.left, *([self.rival] if self.rival in self.runs else [])]
        return View(
            tuple(self._playable(name) for name in sides),
            tuple(chosen.PANES.get()),
            chosen.COLOUR.get(),
            chosen.YARDSTICK.get(),
            chart=chosen.CHART.get(),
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
        for name, choice in _VIEW_CHOICES.items():
            choice.set(event.get(name))
        if event.get("type") == "what-if":
            self._branch(sides, int(event.get("side") == len(sides) - 1 == 1), event)

    def _add(self, algorithm: str, cover: str) -> str:
        name = f"{algorithm}:{cover}" if parse_algorithm(algorithm).uses_cover else algorithm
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
            cover = options.cover if parse_algorithm(options.algorithm).uses_cover else self.options.cover
            state.set_options(algorithm=options.algorithm, cover=cover, beta=options.beta, refine=0.0, refine_moves=0)
        chosen.SHOWN.set("" if sides[0] == root else sides[0])
        chosen.RIVAL.set(sides[1] if len(sides) > 1 else "")

    def _branch(self, sides: list[str], side: int, event: dict[str, Any]) -> None:
        what_if = [sides[side], event.get("removals"), event.get("vertex")]
        if len(self.what_ifs) >= MAX_WHAT_IFS:
            st.toast(f"A page holds {MAX_WHAT_IFS} what-ifs at most. Undo one first.")
        elif chosen.is_what_if(what_if):
            chosen.WHAT_IFS.set([*self.what_ifs, what_if])
            (chosen.RIVAL if side else chosen.SHOWN).set(f"what-if-{len(self.what_ifs) + 1}")

    def _undo(self) -> None:
        """Drops the latest what-if on show, with any later ones, which belong to another cover."""
        shown = [number for number in range(len(self.what_ifs)) if f"what-if-{number + 1}" in self.runs]
        if not shown:
            return
        chosen.WHAT_IFS.set(self.what_ifs[: shown[-1]])
        parent = self.what_ifs[shown[-1]][0]
        for choice in (chosen.SHOWN, chosen.RIVAL):
            if choice.get() == f"what-if-{shown[-1] + 1}":
                choice.set("" if choice is chosen.SHOWN and parent == self.main else parent)

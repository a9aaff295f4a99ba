"""Long work for the pages: done in the background, cached and stoppable. `waiting` shows its progress.

A page asks for its jobs on every run and gets the same ones back. Those that it stops asking for are stopped.
"""

import time
from collections.abc import Callable, Hashable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from fvsviz.basics.progress import Progress
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray
from fvsviz.run.options import Options
from fvsviz.ui.session.visitor import current
from fvsviz.ui.work.ledger import Ledger
from fvsviz.ui.work.scheduler import Job

if TYPE_CHECKING:
    from fvsviz.dismantling.result import Dismantling
    from fvsviz.graph.factor_graph import FactorGraph

T = TypeVar("T")


def submit(key: Hashable, function: Callable[[Progress], T], *, bulk: bool = False) -> Job[T]:
    """Run `function` in the background. Visitors share results by `key`, which must name all of its inputs."""
    return current().ledger.submit(key, function, bulk)


def keep(key: Hashable, function: Callable[[], T]) -> T:
    """The same cache, for what is quick enough to compute at once."""
    return current().ledger.compute(key, lambda progress: function(), Progress())


def layout(network: Network) -> Job[FloatArray]:
    from fvsviz.views.layout import layout as lay_out

    return submit(layout_key(network), lambda progress: lay_out(network, progress))


def cover(network: Network, options: Options) -> "Job[FactorGraph]":
    ledger = current().ledger
    return submit(cover_key(network, options), lambda progress: _timed_cover(ledger, network, options, progress)[0])


def run(network: Network, options: Options) -> "Job[Dismantling]":
    """A whole run. A refined one starts from the same run unrefined, and a stop keeps its best answer so far."""
    ledger, key = current().ledger, run_key(network, options)
    return ledger.submit(key, partial(_run, ledger, network, options), bulk=True, anytime=options.refined)


def results_of(results: Mapping[Hashable, Any], kind: str, network: Network) -> dict[Options, Any]:
    """The covers or the runs among a visitor's results, by their options."""
    return {
        key[-1]: value
        for key, value in results.items()
        if isinstance(key, tuple) and key[:-1] == (kind, network.key) and isinstance(key[-1], Options)
    }


def layout_key(network: Network) -> Hashable:
    return "layout", network.shape_key, None if network.positions is None else network.key


def cover_key(network: Network, options: Options) -> Hashable:
    return "cover", network.key, options.for_cover()


def run_key(network: Network, options: Options) -> Hashable:
    return "run", network.key, options.canonical()


def timed_cover_key(network: Network, options: Options) -> Hashable:
    return "timed", cover_key(network, options)


def _timed_cover(ledger: Ledger, network: Network, options: Options, progress: Progress) -> "tuple[FactorGraph, float]":
    from fvsviz import pipeline
    from fvsviz.covers import hand

    def build(progress: Progress) -> "tuple[FactorGraph, float]":
        base, spent = None, 0.0
        if hand.is_by_hand(options.cover):  # an edit does not build again the cover that it starts from
            base, spent = _timed_cover(ledger, network, hand.HandCover.parse(options.cover).base, progress)
        began = time.perf_counter()
        if base is None:
            factor_graph = pipeline.build_cover(network, options, progress)
        else:
            factor_graph = hand.cover_from(base, options.cover)
        progress.update("Building the cover", 1.0)  # a search that was stopped has not found this cover
        return factor_graph, spent + time.perf_counter() - began

    return ledger.compute(timed_cover_key(network, options), build, progress)


def _run(ledger: Ledger, network: Network, options: Options, progress: Progress) -> "Dismantling":
    from fvsviz import pipeline

    options = options.canonical()
    if options.refined:
        plain = pipeline.first_options(network, options)
        start = ledger.compute(
            run_key(network, plain), lambda progress: _run(ledger, network, plain, progress), progress
        )
        return pipeline.improve(start, options, progress)
    factor_graph, seconds = _timed_cover(ledger, network, options, progress)
    return pipeline.run(network, options, progress, factor_graph=factor_graph, cover_seconds=seconds, keep_beliefs=True)

"""The way through: network, cover, decimation, dismantling."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from fvsviz.basics.progress import Progress
from fvsviz.dismantling.reinsertion import attack_order, reinsert
from fvsviz.dismantling.result import Dismantling
from fvsviz.dismantling.trees import break_trees
from fvsviz.errors import InputError, name_some
from fvsviz.graph.components import component_labels
from fvsviz.graph.factor_graph import NOBODY, FactorGraph
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import IntArray
from fvsviz.run.options import Options
from fvsviz.run.strategies import parse_algorithm, parse_cover
from fvsviz.run.task import Task


def build_cover(network: Network, options: Options, progress: Progress | None = None) -> FactorGraph:
    """The factor graph of `options.cover`. It depends only on `options.for_cover()`."""
    cover, argument = parse_cover(options.cover)
    task = Task(network, options.for_cover(), progress or Progress())
    task.progress.update("Building the cover", 0.0)
    cover.check(network, argument)
    check_feasible(task)
    members = cover.load()(task, argument) if cover.argument else cover.load()(task)
    return FactorGraph(network, members, options.cover)


def run(
    network: Network,
    options: Options,
    progress: Progress | None = None,
    *,
    factor_graph: FactorGraph | None = None,
    cover_seconds: float = 0.0,
    keep_beliefs: bool = False,
) -> Dismantling:
    """Dismantle. A `factor_graph` built earlier for `options.canonical()` is used, with the time that it took."""
    options = options.canonical()
    algorithm = parse_algorithm(options.algorithm)
    task = Task(network, options, progress or Progress(), keep_beliefs)
    check_feasible(task)
    seconds = {"cover": cover_seconds}
    if factor_graph is None:
        with _timed(seconds, "cover"):
            factor_graph = build_cover(network, options, task.progress)
    with _timed(seconds, "decimate"):
        trace = algorithm.load()(task, factor_graph)
    with _timed(seconds, "reinsert"):
        cuts, returned, order = NOBODY, NOBODY, trace.order
        if algorithm.reinserts:
            task.progress.update("Breaking trees and reinserting", 0.0, trace)
            cuts, returned, removed = _meet_the_cap(task, trace.order)
            order = attack_order(task, removed)
        elif algorithm.finds_feedback_set:
            cuts = min(break_trees(task, trace.order), key=lambda cuts: task.costs[cuts].sum())
            order = np.concatenate([order, cuts])
    result = Dismantling(options.unrefined(), trace, cuts, returned, order, seconds)
    return improve(result, options, task.progress) if options.refined else result


def improve(result: Dismantling, options: Options, progress: Progress | None = None) -> Dismantling:
    """Refine a finished run for the budget in `options`. A stop keeps the best answer so far."""
    from fvsviz.refinement import refine

    task = Task(result.network, options.canonical(), progress or Progress())
    seconds = dict(result.stage_seconds)
    with _timed(seconds, "refine"):
        order = attack_order(task, refine(task, result.order))
    return replace(result, options=task.options, order=order, stage_seconds=seconds)


def check_feasible(task: Task) -> None:
    """Refuse if protected vertices alone hold together more than the cap allows."""
    if not task.options.protected:
        return
    labels = component_labels(task.network, np.flatnonzero(np.isfinite(task.costs)).astype(np.int32))
    largest = np.flatnonzero(labels == 0).astype(np.int32)
    if len(largest) > task.cap:
        raise InputError(
            f"The protected vertices {name_some(task.network.named(largest))} form a connected group of "
            f"{len(largest):,}, over the cap of {task.cap:,}. Protect fewer of them, or raise the cap."
        )


def _meet_the_cap(task: Task, feedback_set: IntArray) -> tuple[IntArray, IntArray, IntArray]:
    """The cuts, the vertices put back and the answer.

    The method leaves open which cut is best and how ties fall in reinsertion, and no choice suits every network.
    So it is finished twice, with both choices made differently, and the cheaper ending is kept.
    """
    sparing, halving = break_trees(task, feedback_set)
    endings = []
    for cuts, hubs_last in ((sparing, False), (halving, True)):
        removed = np.concatenate([feedback_set, cuts])
        returned = reinsert(task, removed, hubs_last=hubs_last)
        endings.append((cuts, returned, removed[~np.isin(removed, returned)]))
    return min(endings, key=lambda ending: task.costs[ending[2]].sum())


@contextmanager
def _timed(seconds: dict[str, float], stage: str) -> Iterator[None]:
    began = time.perf_counter()
    yield
    seconds[stage] = seconds.get(stage, 0.0) + time.perf_counter() - began

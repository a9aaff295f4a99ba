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
from fvsviz.graph.components import component_labels, largest_component_curve
from fvsviz.graph.factor_graph import NOBODY, FactorGraph
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import IntArray
from fvsviz.run.options import Options
from fvsviz.run.strategies import parse_algorithm, parse_cover
from fvsviz.run.task import Task
from fvsviz.solvers.trace import Trace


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
    algorithm = parse_algorithm(options.algorithm)
    task = Task(network, first_options(network, options), progress or Progress(), keep_beliefs)
    check_feasible(task)
    seconds = {"cover": cover_seconds}
    if factor_graph is None:
        with _timed(seconds, "cover"):
            factor_graph = build_cover(network, task.options, task.progress)
    with _timed(seconds, "decimate"):
        trace = algorithm.load()(task, factor_graph)
    searched = trace.bound is not None  # then a stop has kept the best set, which deserves its answer
    return improve(_finish(_unstoppable(task) if searched else task, trace, seconds), options, task.progress)


def _finish(task: Task, trace: Trace, seconds: dict[str, float]) -> Dismantling:
    """From what the algorithm removed to the answer."""
    algorithm = parse_algorithm(task.options.algorithm)
    with _timed(seconds, "reinsert"):
        cuts, returned, order = NOBODY, NOBODY, trace.order
        if algorithm.reinserts:
            task.progress.update("Breaking trees and reinserting", 0.0, trace)
            cuts, returned, removed = _meet_the_cap(task, trace.order)
            order = attack_order(task, removed)
        elif algorithm.finds_feedback_set:
            cuts = min(break_trees(task, trace.order), key=lambda cuts: task.costs[cuts].sum())
            order = np.concatenate([order, cuts])
    return Dismantling(task.options, trace, cuts, returned, order, seconds)


def _unstoppable(task: Task) -> Task:
    return replace(task, progress=Progress())


def first_options(network: Network, options: Options) -> Options:
    """Those of the run before any search. A budget has no cap, so its run takes one that protection allows."""
    first, algorithm = options.canonical().unrefined(), parse_algorithm(options.algorithm)
    if options.seeks_feedback_set and not algorithm.finds_feedback_set:
        raise InputError(
            f"{algorithm.title} seeks no feedback set, so there is none to shrink. "
            "Choose an algorithm that does, such as FBPD, or another objective."
        )
    if options.budget is None:
        return first
    task = Task(network, first)
    held = len(_largest_protected_group(task))
    return replace(first, cap=held) if held > task.cap else first


def improve(result: Dismantling, options: Options, progress: Progress | None = None) -> Dismantling:
    """Search on from a finished run, then prove, as far as `options` ask. A stop keeps the best answer so far."""
    if options.refined:
        task = _search_task(result.network, options, result.options.cap, progress)
        refined = _shrunk(task, result) if options.seeks_feedback_set else _refined(task, result)
        result = replace(refined, options=replace(options.canonical(), prove=0.0), answer_bound=None)
    return prove(result, options.prove, progress) if options.prove else result


def _refined(task: Task, result: Dismantling) -> Dismantling:
    seconds = dict(result.stage_seconds)
    with _timed(seconds, "refine"):
        order = _search(task, _completed(task, result.order))
    return replace(result, order=order, stage_seconds=seconds)


def _shrunk(task: Task, result: Dismantling) -> Dismantling:
    from fvsviz.solvers.feedback import shrinking

    shrinking.load_kernels()
    seconds = dict(result.stage_seconds)
    with _timed(seconds, "refine"):
        trace = shrinking.shrink(task, result.trace)
    return _finish(_unstoppable(task), trace, seconds)


def prove(result: Dismantling, limit: float, progress: Progress | None = None) -> Dismantling:
    """Bound the answer, for `limit` seconds at most. A better one takes its place, unless an order was sought."""
    from fvsviz.dismantling import proof

    proof.load_kernels()
    options, seconds, order = replace(result.options, prove=limit), dict(result.stage_seconds), result.order
    if result.answer_proven:
        return replace(result, options=options)
    task = Task(result.network, replace(options.unrefined(), cap=result.cap), progress or Progress())
    with _timed(seconds, "prove"):
        removed, bound = proof.prove(task, _completed(task, order), limit)
        if task.costs[removed].sum() < result.cost and not options.seeks_order:
            order = attack_order(_unstoppable(task), removed)
    bound = max(bound, result.answer_bound or 0.0)
    return replace(result, options=options, order=order, stage_seconds=seconds, answer_bound=bound)


def frontier(result: Dismantling, progress: Progress | None = None) -> list[Dismantling]:
    """The best answer found for each of a ladder of caps, from large down to that of `result`."""
    from fvsviz.orders import best_by_cap

    first = first_options(result.network, result.options)
    task = _search_task(result.network, first, first.cap, progress)
    return [result.replaying(order, cap) for cap, order in best_by_cap(task, _completed(task, result.order))]


def _search_task(network: Network, options: Options, cap: float, progress: Progress | None) -> Task:
    """With a few seconds' worth of moves unless `options` say how long to search."""
    options = replace(options.canonical(), cap=cap)
    if not (options.refine or options.refine_moves):
        from fvsviz.orders import default_moves

        options = replace(options, refine_moves=default_moves(network))
    return Task(network, options, progress or Progress())


def _completed(task: Task, order: IntArray) -> IntArray:
    """An order that stops short of the cap goes on by degree. Any other stays as it is."""
    if largest_component_curve(task.network, order)[-1] <= task.cap:
        return order
    from fvsviz.solvers.baselines import adaptive_degree

    going_on = Task(task.network, replace(task.options, start=tuple(order.tolist())))
    return adaptive_degree(going_on, FactorGraph.of_edges(task.network)).order


def _search(task: Task, order: IntArray) -> IntArray:
    if not task.options.seeks_order:
        from fvsviz.refinement import refine

        return attack_order(task, refine(task, order))
    from fvsviz.orders import least_area, within_budget

    return least_area(task, order) if task.options.budget is None else within_budget(task, order, task.options.budget)


def check_feasible(task: Task) -> None:
    """Refuse if protected vertices alone hold together more than the cap allows."""
    largest = _largest_protected_group(task)
    if len(largest) > task.cap:
        raise InputError(
            f"The protected vertices {name_some(task.network.named(largest))} form a connected group of "
            f"{len(largest):,}, over the cap of {task.cap:,}. Protect fewer of them, or raise the cap."
        )


def _largest_protected_group(task: Task) -> IntArray:
    if not task.options.protected:
        return NOBODY
    labels = component_labels(task.network, np.flatnonzero(np.isfinite(task.costs)).astype(np.int32))
    return np.flatnonzero(labels == 0).astype(np.int32)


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

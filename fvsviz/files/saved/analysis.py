"""A saved analysis: the network, its layout, covers and runs, and the view, in one versioned file."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np

from fvsviz.dismantling.result import Dismantling
from fvsviz.files.reading.limits import LIMITS, Limits
from fvsviz.files.saved.bundle import BundleReader, BundleWriter, damage_reported, require
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.run.options import Options
from fvsviz.run.strategies import NO_COVER
from fvsviz.run.task import Task
from fvsviz.solvers.beliefs import Beliefs
from fvsviz.solvers.trace import Trace


@dataclass(frozen=True, eq=False)
class Analysis:
    network: Network
    positions: FloatArray | None = None  # the layout on screen
    covers: Mapping[Options, FactorGraph] = field(default_factory=dict)  # by `Options.for_cover()`
    runs: Sequence[Dismantling] = ()
    view: Mapping[str, Any] = field(default_factory=dict)  # the choices on each page, as JSON can hold them


def dump(analysis: Analysis) -> bytes:
    bundle = BundleWriter()
    bundle.network(analysis.network)
    if analysis.positions is not None:
        bundle.array("layout.f64", analysis.positions)
    graphs = list(dict.fromkeys([*analysis.covers.values(), *(run.factor_graph for run in analysis.runs)]))
    for i, graph in enumerate(graphs):
        bundle.rows(f"factors/{i}", graph.members)
    covers = [
        {"options": asdict(options), "factors": graphs.index(graph)} for options, graph in analysis.covers.items()
    ]
    runs = [
        {"factors": graphs.index(run.factor_graph), **_dump_run(bundle, f"runs/{i}", run)}
        for i, run in enumerate(analysis.runs)
    ]
    index = {"factors": [graph.cover for graph in graphs], "covers": covers, "runs": runs, "view": dict(analysis.view)}
    return bundle.finish(index)


def parse(data: bytes, limits: Limits = LIMITS) -> Analysis:
    with damage_reported():
        bundle = BundleReader(data, limits)
        network, index = bundle.network(), bundle.index
        graphs = {i: _factor_graph(bundle, i, network, cover) for i, cover in enumerate(index["factors"])}
        covers = {_options(cover["options"], network): graphs[cover["factors"]] for cover in index["covers"]}
        runs = [_run(bundle, f"runs/{i}", run, graphs[run["factors"]]) for i, run in enumerate(index["runs"])]
        for options, graph in [*covers.items(), *((run.options.canonical(), run.factor_graph) for run in runs)]:
            require(options.cover == graph.cover, "a cover is not the one that its options name")
        require(isinstance(index["view"], dict), "the view is not a set of choices")
        return Analysis(network, bundle.positions("layout.f64", network.n_vertices), covers, runs, index["view"])


def _dump_run(bundle: BundleWriter, name: str, run: Dismantling) -> dict[str, Any]:
    trace = run.trace
    arrays: dict[str, IntArray | FloatArray] = {
        "feedback.i32": trace.order,
        "scores.f64": trace.scores,
        "tree_cuts.i32": run.tree_cuts,
        "reinserted.i32": run.reinserted,
        "removed.i32": run.order,
    }
    for member, values in arrays.items():
        bundle.array(f"{name}/{member}", values)
    if trace.beliefs is not None:
        bundle.array(f"{name}/beliefs/steps.i32", trace.beliefs.steps)
        bundle.array(f"{name}/beliefs/starts.i32", trace.beliefs.starts)
        bundle.array(f"{name}/beliefs/values.u8", trace.beliefs.values)
    bounds = {"bound": trace.bound, "lower_bound": vars(run).get("lower_bound")}  # the second only if it was asked for
    return {"options": asdict(run.options), "seconds": run.stage_seconds, "answer_bound": run.answer_bound, **bounds}


def _options(values: dict[str, Any], network: Network) -> Options:
    protected, start, order = (tuple(values.get(name, ())) for name in ("protected", "start", "order"))
    labels_and_numbers = all(type(label) is str for label in protected) and all(type(v) is int for v in start + order)
    require(labels_and_numbers, "bad options")
    values = values | {"protected": protected, "start": start, "order": order}
    options = Options(**values)
    require(isinstance(options.cover, str) and isinstance(options.cost, str | None), "bad options")
    if protected or start or order or options.cost:
        task = Task(network, options)
        _ = task.start, task.order  # raise unless the labels, the costs and the vertices are there
    return options


def _factor_graph(bundle: BundleReader, number: int, network: Network, cover: str) -> FactorGraph:
    graph = FactorGraph(network, bundle.rows(f"factors/{number}", network.n_vertices, smallest=2), cover)
    require(
        Options(cover=cover).cover != NO_COVER or graph.is_the_network, "the cover by edges is not the network's edges"
    )
    return graph


def _run(bundle: BundleReader, name: str, record: dict[str, Any], graph: FactorGraph) -> Dismantling:
    parts = ("feedback", "tree_cuts", "reinserted", "removed")
    order, cuts, returned, removed = (bundle.vertices(f"{name}/{part}.i32", graph.network.n_vertices) for part in parts)
    scores, seconds = bundle.array(f"{name}/scores.f64"), record["seconds"]
    stages_agree = not np.isin(cuts, order).any() and np.isin(returned, np.concatenate([order, cuts])).all()
    require(stages_agree and len(scores) == len(order), "the stages of a run do not agree")
    bounds = record["bound"], record["lower_bound"], record.get("answer_bound")
    numbers = [*seconds.values(), *(bound for bound in bounds if bound is not None)]
    require(all(map(math.isfinite, numbers)), "a time or a bound is not a number")
    trace = Trace(graph, order, scores, _beliefs(bundle, f"{name}/beliefs"), record["bound"])
    if beliefs := trace.beliefs:
        steps = beliefs.steps
        require(((steps >= 0) & (steps <= len(order))).all() and (np.diff(steps) >= 0).all(), "a step is out of order")
        require(np.array_equal(np.diff(beliefs.starts), trace.core_sizes[steps]), "the beliefs do not fit the 2-core")
    run = Dismantling(_options(record["options"], graph.network), trace, cuts, returned, removed, seconds, bounds[2])
    if record["lower_bound"] is not None and run.algorithm.finds_feedback_set:
        vars(run)["lower_bound"] = float(record["lower_bound"])
    return run


def _beliefs(bundle: BundleReader, name: str) -> Beliefs | None:
    if not bundle.has(f"{name}/values.u8"):
        return None
    values = bundle.array(f"{name}/values.u8")
    return Beliefs(bundle.array(f"{name}/steps.i32"), bundle.starts(f"{name}/starts.i32", len(values)), values)

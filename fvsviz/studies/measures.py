"""The figures by which one run is compared with another."""

from dataclasses import dataclass

import numpy as np

from fvsviz.dismantling.result import Dismantling
from fvsviz.graph.factor_graph import FactorGraph

RANKED_BY = {"count": "cost", "area": "area", "feedback": "feedback_set"}


@dataclass(frozen=True, kw_only=True)
class Measures:
    """Plain values. The names are JSON keys and CSV columns, and docs/studies.md explains each."""

    run: str
    algorithm: str
    cover: str
    seed: int
    vertices: int
    edges: int
    cap: int
    removed: int
    cost: float
    largest_component: int
    robustness: float
    feedback_set: int | None  # not every algorithm seeks one
    lower_bound: float | None
    core_size: int
    long_loops: int
    edges_absorbed: int
    factors_of_2: int
    factors_of_3: int
    factors_of_4: int
    factors_larger: int
    largest_factor: int
    clusters: int  # factors of three members or more
    clusters_whole: int
    seconds: float
    area: float
    ranked_by: str  # the one of these figures that the run sought to lower


def measure(result: Dismantling) -> Measures:
    options, network, factor_graph = result.options, result.network, result.factor_graph
    sizes = factor_graph.members.sizes
    counts = np.bincount(np.minimum(sizes, 5), minlength=6).tolist()
    lost = np.bincount(
        factor_graph.members.owners[result.components[factor_graph.members.values] < 0], None, len(sizes)
    )
    sought = result.algorithm.finds_feedback_set
    return Measures(
        run=options.title,
        algorithm=options.algorithm,
        cover=options.cover,
        seed=options.seed,
        vertices=network.n_vertices,
        edges=network.n_edges,
        cap=result.cap,
        removed=len(result.order),
        cost=result.cost,
        largest_component=result.largest_component,
        robustness=result.robustness,
        feedback_set=len(result.trace.order) if sought else None,
        lower_bound=float(result.lower_bound) if sought else None,
        core_size=factor_graph.core_size,
        long_loops=factor_graph.cycle_rank,
        edges_absorbed=_edges_absorbed(factor_graph),
        factors_of_2=counts[2],
        factors_of_3=counts[3],
        factors_of_4=counts[4],
        factors_larger=counts[5],
        largest_factor=int(sizes.max(initial=0)),
        clusters=sum(counts[3:]),
        clusters_whole=int(((sizes > 2) & (lost == 0)).sum()),
        seconds=result.seconds,
        area=result.area,
        ranked_by="largest_component" if options.budget is not None else RANKED_BY[options.objective],
    )


def _edges_absorbed(factor_graph: FactorGraph) -> int:
    """The edges that are no factor of their own. A user's cluster of two need not be an edge."""
    if factor_graph.is_the_network:
        return 0
    members, edges = factor_graph.members, factor_graph.network.edges.astype(np.int64)
    firsts = members.starts[:-1][members.sizes == 2]
    one, other = members.values[firsts].astype(np.int64), members.values[firsts + 1].astype(np.int64)
    pairs = np.minimum(one, other) << 32 | np.maximum(one, other)
    return int(np.isin(edges[:, 0] << 32 | edges[:, 1], pairs, invert=True).sum())

"""The generated networks of the paper's second figure, and what FBPD and FCoreHD make of them."""

from typing import NamedTuple

from fvsviz import pipeline
from fvsviz.basics.progress import Progress
from fvsviz.datasets.ensemble import nearest_size, random_clique_network
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.run.strategies import ALGORITHMS
from fvsviz.run.task import Task

FIGURE_SIZES = {3: "Triangles", 4: "Tetrahedra"}
FIGURE_KS = (2, 3, 4, 5, 6, 8, 10, 15, 20)
FIGURE_ALGORITHMS = ("fbpd", "fcorehd")
FEWEST_VERTICES = 300  # leaves room for the densest instance


class Instance(NamedTuple):
    n_vertices: int
    clique_size: int
    cliques_per_vertex: int
    seed: int

    def network(self) -> Network:
        return random_clique_network(*self)

    def runs(self) -> list[Options]:
        return [Options(algorithm=algorithm, cover="own", seed=self.seed) for algorithm in FIGURE_ALGORITHMS]


class Point(NamedTuple):
    instance: Instance
    algorithm: str
    rho: float  # the feedback set, as a fraction of the vertices


def figure_instances(n_vertices: int, seed: int = 0) -> list[Instance]:
    """Each with the possible size nearest to `n_vertices`, the quickest first."""
    return [Instance(nearest_size(n_vertices, size, k), size, k, seed) for k in FIGURE_KS for size in FIGURE_SIZES]


def solve(instance: Instance, progress: Progress) -> list[Point]:
    """Only the decimation: the figure needs no dismantling."""
    network, runs = instance.network(), instance.runs()
    factor_graph = pipeline.build_cover(network, runs[0], progress)
    traces = (ALGORITHMS[run.algorithm].load()(Task(network, run, progress), factor_graph) for run in runs)
    points = [
        Point(instance, run.algorithm, len(trace.order) / network.n_vertices)
        for run, trace in zip(runs, traces, strict=True)
    ]
    progress.partial = None  # a trace would keep the network alive
    return points

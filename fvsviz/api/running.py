"""The public functions that run the method."""

from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from fvsviz import pipeline
from fvsviz.dismantling.result import Dismantling
from fvsviz.errors import InputError
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import shortest_loops
from fvsviz.graph.network import Network, Value
from fvsviz.run.options import Options

if TYPE_CHECKING:
    import networkx as nx

Clusters = Iterable[Iterable[Hashable]]
Costs = str | Mapping[Any, float] | None


def cover(
    network: "Network | nx.Graph",
    cover: str | Clusters = Options.cover,
    *,
    seed: int = Options.seed,
    cap: float = Options.cap,
    protected: Iterable[Hashable] = (),
    cost: Costs = None,
) -> FactorGraph:
    """The factor graph of a cover: the one that `dismantle` uses for the same arguments.

    `cap`, `protected` and `cost` matter only to the covers "communities" and "optimised".

    >>> import networkx as nx
    >>> cover(nx.complete_graph(4), "cliques:4").cycle_rank
    0
    """
    return pipeline.build_cover(*resolve(network, cover, protected, cost, seed=seed, cap=cap))


def dismantle(
    network: "Network | nx.Graph",
    algorithm: str = Options.algorithm,
    cover: str | Clusters = Options.cover,
    *,
    cap: float = Options.cap,
    seed: int = Options.seed,
    beta: float | None = None,
    share: float = Options.share,
    refine: float = Options.refine,
    refine_moves: int = Options.refine_moves,
    time_limit: float = Options.time_limit,
    protected: Iterable[Hashable] = (),
    cost: Costs = None,
    remove_first: Iterable[Hashable] = (),
) -> Dismantling:
    """Remove few vertices so that no component is larger than the cap.

    The method of Li, Zhang and Zhou, "Minimum Long-Loop Feedback Vertex Set and Network Dismantling".
    docs/python.md describes each argument.

    >>> import networkx as nx
    >>> dismantle(nx.path_graph(7), cap=3).removed
    [3]
    """
    choices = {"algorithm": algorithm, "cap": cap, "seed": seed, "beta": beta, "share": share}
    budgets = {"refine": refine, "refine_moves": refine_moves, "time_limit": time_limit}
    return pipeline.run(*resolve(network, cover, protected, cost, remove_first, **choices, **budgets))


def long_loops(factor_graph: FactorGraph, limit: int = 10, *, through: Hashable | None = None) -> list[list[Any]]:
    """The shortest long loops, or the shortest through one vertex, each as its vertices in order.

    >>> import networkx as nx
    >>> [sorted(loop) for loop in long_loops(cover(nx.cycle_graph(4)))]
    [[0, 1, 2, 3]]
    """
    network = factor_graph.network
    vertex = None if through is None else int(network.vertices([through])[0])
    return [network.named(np.array(loop.vertices)) for loop in shortest_loops(factor_graph, limit, vertex)]


def resolve(
    network: "Network | nx.Graph",
    cover: str | Clusters,
    protected: Iterable[Hashable],
    cost: Costs,
    remove_first: Iterable[Hashable] = (),
    **choices: Any,
) -> tuple[Network, Options]:
    """Move what is given vertex by vertex onto the network, so that the options stay plain values."""
    if not isinstance(network, Network):
        if not hasattr(network, "adjacency"):
            raise InputError("Give a Network or a networkx graph. To load a file, call fvsviz.read first.")
        network = Network.from_networkx(network)
    if not isinstance(cover, str):
        network, cover = network.with_clusters(cover), "own"
    if cost is not None and not isinstance(cost, str):
        values: list[Value] = [None] * network.n_vertices
        for v, value in zip(network.vertices(cost), cost.values(), strict=True):
            values[v] = value
        network, cost = network.with_attribute("cost", values), "attribute:cost"
    labels = tuple(network.labels[v] for v in network.vertices(_several(protected)))
    start = tuple(network.vertices(_several(remove_first)).tolist())
    return network, Options(cover=cover, protected=labels, cost=cost, start=start, **choices)


def _several(labels: Iterable[Hashable]) -> Iterable[Hashable]:
    return [labels] if isinstance(labels, str) else labels

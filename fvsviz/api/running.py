"""The public functions that run the method."""

from collections.abc import Hashable, Set
from numbers import Integral
from os import PathLike
from typing import Any

import numpy as np

from fvsviz import files, pipeline
from fvsviz.api.networks import as_network
from fvsviz.api.per_vertex import chosen_vertices, cost_values, ordered_vertices, with_cover
from fvsviz.api.progress import Shows, shown_progress
from fvsviz.covers.groups import default_cover
from fvsviz.dismantling.result import Dismantling
from fvsviz.errors import InputError
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import shortest_loops
from fvsviz.graph.loop_lengths import loop_lengths
from fvsviz.graph.network import Network
from fvsviz.run.options import Options, given_cap
from fvsviz.run.strategies import GIVEN_ORDER


def cover(
    network: Any,
    cover: Any = None,
    *,
    seed: int = Options.seed,
    cap: float = Options.cap,
    protected: Any = (),
    cost: Any = None,
    progress: Shows = False,
) -> FactorGraph:
    """The factor graph of a cover: the one that `dismantle` uses for the same arguments.

    Parameters
    ----------
    network
        A `Network`, a path, a networkx or igraph graph, a DataFrame of edges, a square matrix or a list of pairs.
    cover
        A name such as "edges", "cliques:4" or "communities", or your own clusters, as for `dismantle`.
    seed
        Fixes the covers that make random choices.
    cap, protected, cost
        As for `dismantle`. They matter only to the covers "communities" and "optimised".
    progress
        True shows how far the work has come. A function is called with the stage and its fraction done.

    >>> import networkx as nx
    >>> cover(nx.complete_graph(4), "cliques:4").cycle_rank
    0
    """
    with shown_progress(progress) as shown:
        return pipeline.build_cover(*resolve(network, cover, protected, cost, seed=seed, cap=cap), shown)


def dismantle(
    network: Any,
    algorithm: str = Options.algorithm,
    cover: Any = None,
    *,
    cap: float | None = None,
    budget: float | None = None,
    objective: str = Options.objective,
    order: Any = None,
    seed: int = Options.seed,
    beta: float | None = None,
    share: float = Options.share,
    refine: float = Options.refine,
    refine_moves: int = Options.refine_moves,
    prove: float = Options.prove,
    time_limit: float = Options.time_limit,
    protected: Any = (),
    cost: Any = None,
    remove_first: Any = (),
    progress: Shows = False,
) -> Dismantling:
    """Remove few vertices so that no component is larger than the cap.

    The method of Li, Zhang and Zhou, "Minimum Long-Loop Feedback Vertex Set and Network Dismantling".

    Parameters
    ----------
    network
        A `Network`, a path, a networkx or igraph graph, a DataFrame of edges, a square matrix or a list of pairs.
    algorithm
        "fbpd" and "fcorehd" break the long loops of the cover, and "bpd" and "corehd" all loops. "exact" finds a
        smallest feedback set. "degree", "random", "betweenness", "ci" and "gnd" are the field's usual rivals.
    cover
        A name such as "edges", "cliques:4" or "communities"; lists of vertices; or each vertex's cluster, as a mapping,
        a Series or a list. By default "cliques:4", or the groups of a network that came as groups.
    cap
        The largest component allowed: under 1 a fraction of the vertices, otherwise a count. By default 0.01.
    budget
        Instead of a cap: leave the smallest largest component with so many vertices, or so much cost.
    objective
        What refinement lowers: "count"; "area" for the order with the least R, which may remove more in the end; or
        "feedback" for the feedback set. A budget and the last two search for a few seconds, repeatably, unless
        `refine` or `refine_moves` say otherwise.
    order
        Instead of an algorithm: the vertices in an order of your own, or the path of a file that lists them.
    seed
        Fixes the result, unless a time limit ends the run.
    beta
        The inverse temperature of message passing. None is the algorithm's own.
    share
        The fraction of the 2-core that each round of message passing removes.
    refine, refine_moves
        Improve the answer for so many seconds, or repeatably for so many moves.
    prove
        The seconds to spend on `answer_bound`, which no answer under the cap can beat. A better answer is kept.
    time_limit
        The seconds that "exact" may take.
    protected
        Vertices that may not be removed: one, several, or a mask of True and False.
    cost
        What removing each vertex costs: "degree", "attribute:NAME", a mapping, a Series or an array.
        Arrays, masks and lists of values follow the order of the network's vertices.
    remove_first
        Vertices removed before the algorithm takes over. Reinsertion may return them.
    progress
        True shows how far the work has come. A function is called with the stage and its fraction done.
        By raising StopIteration it ends refinement, a proof or "exact" with the best so far.

    >>> import networkx as nx
    >>> dismantle(nx.path_graph(7), cap=3).removed
    [3]
    """
    choices = {"algorithm": algorithm, "cap": cap, "seed": seed, "beta": beta, "share": share}
    choices |= {"budget": budget, "objective": objective, "order": order}
    budgets = {"refine": refine, "refine_moves": refine_moves, "prove": prove, "time_limit": time_limit}
    with shown_progress(progress) as shown:
        return pipeline.run(*resolve(network, cover, protected, cost, remove_first, **choices, **budgets), shown)


def long_loops(
    factor_graph: FactorGraph, limit: int = 10, *, through: Hashable | None = None, longest: bool = False
) -> list[list[Any]]:
    """The shortest long loops, shortest first, each as its vertices in order.

    Parameters
    ----------
    factor_graph
        What `cover` returned, or a result's `factor_graph`.
    limit
        How many to give at most.
    through
        A vertex. Only loops that pass it are given, each starting from it.
    longest
        Give instead the longest loops that have no short cut, chosen to overlap little.

    >>> import networkx as nx
    >>> [sorted(loop) for loop in long_loops(cover(nx.cycle_graph(4)))]
    [[0, 1, 2, 3]]
    """
    if not isinstance(factor_graph, FactorGraph):
        raise InputError("Long loops are those of a factor graph. Give what fvsviz.cover(network) returns.")
    if not isinstance(limit, Integral):
        raise InputError(f"Cannot list {limit!r} loops. Give a whole number.")
    if not isinstance(through, Hashable):
        raise InputError("`through` takes one vertex. Give its label or its node.")
    network = factor_graph.network
    vertex = None if through is None else int(network.vertices([through])[0])
    if longest:
        loops = loop_lengths(factor_graph, through=vertex).longest(limit, fill=True)
    else:
        loops = shortest_loops(factor_graph, limit, vertex)
    return [network.named(np.array(loop.vertices)) for loop in loops]


def resolve(
    network: Any, cover: Any, protected: Any, cost: Any, remove_first: Any = (), **choices: Any
) -> tuple[Network, Options]:
    """Move what is given vertex by vertex onto the network, so that the options stay plain values."""
    if not isinstance(choices.get("algorithm", ""), str):
        raise InputError("The algorithm is a name, such as 'fbpd'. Give your own clusters as `cover=`.")
    network = as_network(network)
    if cover is None:
        cover = default_cover(network)
    elif not isinstance(cover, str):
        network, cover = with_cover(network, cover), "own"
    if cost is not None and not isinstance(cost, str):
        network, cost = network.with_attribute("cost", cost_values(network, cost)), "attribute:cost"
    labels = tuple(network.labels[v] for v in chosen_vertices(network, protected, "protected"))
    start = tuple(chosen_vertices(network, remove_first, "remove_first"))
    choices["cap"] = given_cap(choices.get("cap"), choices.get("budget"))
    if (order := choices.pop("order", None)) is not None:
        if choices.get("algorithm", Options.algorithm) != Options.algorithm:
            raise InputError("An order takes the place of an algorithm. Give one of them, or compare the two.")
        choices |= {"algorithm": GIVEN_ORDER.name, "order": _order(network, order)}
    return network, Options(cover=cover, protected=labels, cost=cost, start=start, **choices)


def _order(network: Network, given: Any) -> tuple[int, ...]:
    if isinstance(given, str | PathLike):
        return tuple(network.labelled(files.read_labels(given, network)).tolist())
    if isinstance(given, Set):
        raise InputError("`order` is a set, which has no order. Give a list.")
    return tuple(ordered_vertices(network, given, "order"))

"""The exact solver and the lower bound, against enumeration."""

import math
from itertools import combinations, count

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

import fvsviz
from fvsviz import pipeline
from fvsviz.basics.progress import Progress
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.run.task import Task
from fvsviz.solvers.bounds import feedback_lower_bound
from tests.judges import bipartite, cycle_rank, graphs, without

COSTS = [[1], [0, 1, 2, 7], [0.25, 1.1, 3.7], [1e-8, 3e-8], [2e9, 5e9]]


@st.composite
def problems(draw):
    graph = draw(graphs(most=9))
    prices = st.sampled_from(draw(st.sampled_from(COSTS)))
    nx.set_node_attributes(graph, {v: draw(prices) for v in graph}, "price")
    protected = [v for v in graph if draw(st.integers(0, 9)) < 4] if draw(st.booleans()) else []
    options = Options(
        algorithm="exact",
        cover=draw(st.sampled_from(["edges", "cliques:3", "maximal"])),
        cap=99,
        cost="attribute:price" if graph else None,
        protected=tuple(map(str, protected)),
    )
    return graph, options, protected


def breaks_what_can_be_broken(links, removed, free, protected_loops):
    return set(removed) <= set(free) and cycle_rank(without(links, removed)) == protected_loops


def enumerate_minimum(graph, factors, protected, forced=()):
    links, free = bipartite(graph, factors), [v for v in graph if v not in protected]
    protected_loops = cycle_rank(without(links, free))
    sets = [chosen for k in range(len(free) + 1) for chosen in combinations(free, k) if set(forced) <= set(chosen)]
    priced = sorted((sum(graph.nodes[v].get("price", 1) for v in chosen), chosen) for chosen in sets)
    return next(cost for cost, chosen in priced if breaks_what_can_be_broken(links, chosen, free, protected_loops))


@given(problems())
def test_exact_agrees_with_enumeration_and_the_bound_is_below_it(problem):
    graph, options, protected = problem
    network = Network.from_networkx(graph)
    result = pipeline.run(network, options)
    factors, free = result.factor_graph.factors, [v for v in graph if v not in protected]
    links, minimum = bipartite(graph, factors), enumerate_minimum(graph, factors, protected)
    assert breaks_what_can_be_broken(links, result.feedback_set, free, cycle_rank(without(links, free)))
    assert result.feedback_cost == pytest.approx(minimum, rel=1e-9, abs=0)
    assert result.trace.bound == pytest.approx(minimum, rel=1e-9, abs=0)
    assert 0 <= feedback_lower_bound(result.factor_graph, Task(network, options).costs) <= minimum * (1 + 1e-9)


@pytest.mark.parametrize("seed", range(6))
def test_a_forced_start_comes_first_and_the_bound_ignores_it(seed):
    graph = nx.gnm_random_graph(10, 20, seed=seed)
    result = pipeline.run(Network.from_networkx(graph), Options(algorithm="exact", cover="edges", start=(3, 0)))
    assert result.feedback_set[:2] == [3, 0]
    assert len(result.feedback_set) == enumerate_minimum(graph, graph.edges, [], forced=(3, 0))
    assert result.lower_bound <= enumerate_minimum(graph, graph.edges, [])


@pytest.mark.parametrize(
    ("graph", "minimum"),
    [
        (nx.karate_club_graph(), 7),
        (nx.les_miserables_graph(), 28),
        (nx.complete_graph(12), 10),
        (nx.disjoint_union_all([nx.petersen_graph(), nx.hypercube_graph(4), nx.complete_bipartite_graph(5, 7)]), 13),
    ],
)
def test_known_minima_are_proven(graph, minimum):
    result = fvsviz.dismantle(graph, "exact", "edges", time_limit=600)
    assert (len(result.feedback_set), result.lower_bound, result.proven) == (minimum, minimum, True)
    assert cycle_rank(without(graph, result.feedback_set)) == 0


@pytest.mark.parametrize("limit", [1e-6, 1.5])
def test_out_of_time_it_gives_a_feedback_set_and_a_bound(limit):
    graph = nx.gnm_random_graph(400, 2400, seed=0)
    result = fvsviz.dismantle(graph, "exact", "edges", time_limit=limit)
    assert cycle_rank(without(graph, result.feedback_set)) == 0
    assert 0 < result.trace.bound < len(result.feedback_set)
    assert not result.proven


def test_a_stop_ends_the_solver_and_keeps_its_best_set():
    graph, looks = nx.gnm_random_graph(400, 2400, seed=0), count()
    progress = Progress(lambda progress: progress.stage == "Solving exactly" and next(looks) > 400 and progress.stop())
    result = pipeline.run(
        Network.from_networkx(graph), Options(algorithm="exact", cover="edges", time_limit=1e6), progress
    )
    assert cycle_rank(without(graph, result.feedback_set)) == 0
    assert result.meets_cap and not result.proven


def test_the_bound_comes_near_the_linear_program_that_it_stands_for():
    graph = nx.barabasi_albert_graph(150, 4, seed=1)
    n, m = len(graph), graph.number_of_edges()
    rows = [[0] * (n + 2 * m) for _ in range(m + n)]
    for a, edge in enumerate(graph.edges):
        for link, v in enumerate(edge, n + 2 * a):
            rows[a][v] = rows[a][link] = -1
            rows[m + v][v] = rows[m + v][link] = 1
    optimum = linprog([1] * n + [0] * 2 * m, rows, [-1] * m + [1] * n).fun
    assert 0.93 * optimum <= fvsviz.dismantle(graph, cover="edges").lower_bound <= math.ceil(optimum)


def test_each_separate_loop_counts_in_the_bound():
    result = fvsviz.dismantle(nx.disjoint_union_all([nx.cycle_graph(k) for k in range(4, 11)]))
    assert (result.lower_bound, result.proven) == (7, True)

"""The field's own methods, against their definitions."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fvsviz
from fvsviz.dismantling.notes import warnings
from fvsviz.run.strategies import algorithms
from fvsviz.solvers import betweenness, spectral
from tests.judges import assert_dismantles, graphs, without


@given(graphs(16), st.integers(1, 5), st.booleans())
def test_betweenness_takes_the_vertex_on_most_paths_for_its_cost(graph, cap, costed):
    costs = {v: 1 + costed * (v % 3) for v in graph}
    result = fvsviz.dismantle(graph, "betweenness", cap=cap, cost=costs)
    assert not any("sample" in warning for warning in warnings(result))
    for step, v in enumerate(result.removed):
        rest = without(graph, result.removed[:step])
        paths = nx.betweenness_centrality(rest, normalized=False)
        large = [u for piece in nx.connected_components(rest) if len(piece) > cap for u in piece]
        assert v in large and result.trace.scores[step] == pytest.approx(paths[v])
        assert paths[v] / costs[v] == pytest.approx(max(paths[u] / costs[u] for u in large), abs=1e-4)


def test_sampled_betweenness_says_so_and_stays_near(monkeypatch):
    graph = nx.connected_watts_strogatz_graph(300, 4, 0.1, seed=0)
    exact = fvsviz.dismantle(graph, "betweenness", cap=15)
    monkeypatch.setattr(algorithms, "EXACT_PATHS", 0)
    monkeypatch.setattr(betweenness, "LINKS_PER_COUNT", 60_000)
    sampled = fvsviz.dismantle(graph, "betweenness", cap=15)
    assert_dismantles(graph, sampled)
    assert sampled.removed != exact.removed and sampled.robustness < 1.2 * exact.robustness
    assert sampled.trace.scores[0] == pytest.approx(exact.trace.scores[0], rel=0.6)
    assert "sample" in warnings(sampled)[0]


@given(graphs(20), st.integers(1, 5))
def test_ci_takes_the_highest_collective_influence(graph, cap):
    result = fvsviz.dismantle(graph, "ci", cap=cap)
    for step, v in enumerate(result.feedback_set):
        rest = without(graph, result.feedback_set[:step])
        frontier = {u: sum(rest.degree[w] - 1 for w in nx.descendants_at_distance(rest, u, 2)) for u in rest}
        influence = {u: (max(0, rest.degree[u] - 1) * frontier[u], rest.degree[u]) for u in rest}
        assert influence[v] == max(influence.values()) and result.trace.scores[step] == influence[v][0]


@pytest.mark.parametrize("seed", range(3))
def test_gnd_cuts_the_bridges_between_two_communities_at_their_cheaper_ends(seed):
    graph = nx.disjoint_union(*(nx.random_regular_graph(6, 40, seed=seed + i) for i in range(2)))
    graph.add_edges_from([(0, 40), (0, 41), (1, 42)])
    assert fvsviz.dismantle(graph, "gnd", cap=40, seed=seed).feedback_set in ([0, 1], [0, 42])
    costs = {v: 3 if v < 2 else 1 for v in graph}
    assert set(fvsviz.dismantle(graph, "gnd", cap=40, seed=seed, cost=costs).feedback_set) == {40, 41, 42}


@given(graphs(12), st.randoms(use_true_random=False))
def test_the_vertex_cover_is_minimal(graph, random):
    costs = np.array([random.choice([1.0, 2.0, 7.0]) for _ in graph])
    ones, others = np.array(graph.edges, np.int32).reshape(-1, 2).T.copy()
    cover = spectral._vertex_cover(ones, others, costs, np.arange(len(graph)))
    assert (cover[ones] | cover[others]).all()
    assert all(not cover[list(graph[v])].all() for v in np.flatnonzero(cover))


def test_gnd_moves_its_cut_to_where_it_is_cheap():
    path = nx.path_graph(10)
    assert fvsviz.dismantle(path, "gnd", cap=7).feedback_set[0] in (3, 4, 5, 6)
    assert fvsviz.dismantle(path, "gnd", cap=7, cost=[50, 1, 1, *[50] * 7]).feedback_set[0] in (1, 2)

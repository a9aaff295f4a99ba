from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fvsviz.basics.progress import Progress, Stopped
from fvsviz.errors import InputError
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import folded_loops, shortest_loops
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import Rows

N = 10
clusters = st.lists(st.lists(st.integers(0, N - 1), min_size=2, max_size=3, unique=True), max_size=10)
graphs = st.builds(nx.gnm_random_graph, st.just(N), st.integers(0, 20), st.integers(0, 10_000))


def of_clusters(groups):
    graph = nx.empty_graph(N)
    graph.add_edges_from(pair for group in groups for pair in combinations(group, 2))
    return FactorGraph(Network.from_networkx(graph), Rows.from_lists(groups), "own")


def of_maximal_cliques(graph):
    cliques = [clique for clique in nx.find_cliques(graph) if len(clique) > 1]
    return FactorGraph(Network.from_networkx(graph), Rows.from_lists(cliques), "maximal")


def of_edges(graph):
    return FactorGraph.of_edges(Network.from_networkx(graph))


def edge_set(cycle):
    return frozenset(frozenset((node, cycle[i - 1])) for i, node in enumerate(cycle))


def nodes_of(loop):
    return [node for v, a in zip(loop.vertices, loop.factors, strict=True) for node in (v, f"factor {a}")]


def assert_shortest(found, every, limit):
    """`found` is `limit` distinct cycles out of `every`, in order, and none that is left out is shorter."""
    assert [len(cycle) for cycle in found] == sorted(map(len, every))[:limit]
    assert len(set(map(edge_set, found))) == len(found)
    assert set(map(edge_set, found)) <= set(map(edge_set, every))


@given(clusters, st.sampled_from([1, 3, 10, 10_000]), st.none() | st.integers(0, N - 1))
def test_the_shortest_loops_are_those_that_networkx_enumerates(groups, limit, through):
    bipartite = nx.Graph((v, f"factor {a}") for a, group in enumerate(groups) for v in group)
    every = [cycle for cycle in nx.simple_cycles(bipartite) if through is None or through in cycle]
    loops = shortest_loops(of_clusters(groups), limit, through)
    assert_shortest([nodes_of(loop) for loop in loops], every, limit)
    assert all(loop.vertices[0] == through for loop in loops if through is not None)


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("limit", [7, 10_000])
def test_on_the_edge_cover_they_are_the_loops_of_the_network(seed, limit):
    graph = nx.gnm_random_graph(14, 21, seed)
    loops = shortest_loops(of_edges(graph), limit)
    assert_shortest([loop.vertices for loop in loops], list(nx.simple_cycles(graph)), limit)


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("cover", ["maximal", "own"])
def test_past_the_four_node_loops_come_those_with_no_shortcut(seed, cover):
    graph = nx.gnm_random_graph(16, 30, seed)
    graph.add_edges_from([(0, 1), (0, 16), (1, 16), (0, 17), (1, 17)])
    cliques = of_maximal_cliques(graph)
    factor_graph = FactorGraph(cliques.network, cliques.members, cover)
    assert shortest_loops(factor_graph, 1)[0].short
    for limit, through in (5, None), (10_000, None), (4, 3), (10_000, 3):
        holes = [c for c in nx.chordless_cycles(graph) if len(c) > 3 and (through is None or through in c)]
        loops = shortest_loops(factor_graph, limit, through, skip_short=True)
        assert_shortest([loop.vertices for loop in loops], holes, limit)
        for loop in loops:
            assert len(set(loop.factors)) == loop.length
            for i, factor in enumerate(loop.factors):
                assert {loop.vertices[i], loop.vertices[(i + 1) % loop.length]} <= set(factor_graph.members[factor])


def test_skipping_changes_nothing_where_factors_share_no_edge():
    factor_graph = of_edges(nx.karate_club_graph())
    assert shortest_loops(factor_graph, 60, skip_short=True) == shortest_loops(factor_graph, 60)


def test_a_network_with_hubs_and_many_batches_of_links():
    graph = nx.barabasi_albert_graph(300, 2, seed=1)
    every = list(nx.simple_cycles(graph, length_bound=4))
    limit = len(every) - 5
    assert_shortest([loop.vertices for loop in shortest_loops(of_edges(graph), limit)], every, limit)


def test_one_very_long_loop():
    assert [loop.length for loop in shortest_loops(of_edges(nx.cycle_graph(5000)), 10)] == [5000]


@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.star_graph(5), nx.complete_graph(6)])
def test_no_loop(graph):
    assert shortest_loops(of_maximal_cliques(graph), 10) == []


@given(graphs, st.sampled_from([2, 10_000]))
def test_folded_loops_lie_within_a_factor(graph, limit):
    groups = [[0, 1, 2, 3, 4, 5], [3, 4, 5, 6, 7, 8, 9], *map(list, graph.edges)]
    every = [cycle for cycle in nx.simple_cycles(graph) if any(set(cycle) <= set(group) for group in groups)]
    loops = folded_loops(FactorGraph(Network.from_networkx(graph), Rows.from_lists(groups), "own"), limit)
    assert_shortest([loop.vertices for loop in loops], every, limit)
    assert all(set(loop.vertices) <= set(groups[factor]) for loop in loops for factor in loop.factors)


def test_the_search_stops_when_asked():
    progress = Progress(Progress.stop)
    with pytest.raises(Stopped):
        shortest_loops(of_edges(nx.karate_club_graph()), 10, progress=progress)


def test_an_unknown_vertex_is_refused():
    with pytest.raises(InputError, match="no vertex number 9"):
        shortest_loops(of_edges(nx.cycle_graph(4)), 1, through=9)

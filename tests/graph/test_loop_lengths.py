from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fvsviz
from fvsviz.basics.progress import Progress, Stopped
from fvsviz.graph import loop_lengths as module
from fvsviz.graph.loop_lengths import loop_lengths
from tests.graph.test_loops import N, clusters, graphs, nodes_of, of_clusters, of_edges, of_maximal_cliques

covers = st.one_of(clusters.map(of_clusters), graphs.map(of_edges), graphs.map(of_maximal_cliques))


def core_of(cover, removed=()):
    links = [(int(v), f"factor {a}") for a, members in enumerate(cover.members) for v in members if v not in removed]
    return nx.k_core(nx.Graph(links), 2)


def shortest_through(core, link):
    others = nx.restricted_view(core, [], [link])
    return (nx.shortest_path_length(others, *link) + 1) // 2 if nx.has_path(others, *link) else 0


def tally(core, links):
    return Counter(length for link in links if (length := shortest_through(core, link)))


def assert_shortest_through_a_link(core, loop):
    nodes = nodes_of(loop)
    links = list(nx.utils.pairwise(nodes, cyclic=True))
    assert len(set(nodes)) == len(nodes) and all(core.has_edge(*link) for link in links)
    assert loop.length in [shortest_through(core, link) for link in links]


@given(covers, st.lists(st.integers(0, N - 1), max_size=2, unique=True))
def test_the_counts_are_those_of_networkx(cover, removed):
    core, found = core_of(cover, removed), loop_lengths(cover, np.array(removed, np.int32))
    assert found.counts == tally(core, core.edges)
    assert found.links == found.measured == core.number_of_edges() and not found.sampled


@given(covers, st.integers(0, N - 1))
def test_the_links_of_one_vertex(cover, vertex):
    core, found = core_of(cover), loop_lengths(cover, through=vertex)
    assert found.counts == tally(core, core.edges(vertex) if vertex in core else [])
    assert all(loop.vertices[0] == vertex for loop in found.longest(5, fill=True))


@given(covers)
def test_listed_loops_are_distinct_and_have_no_short_cut(cover):
    core, found = core_of(cover), loop_lengths(cover)
    for length in found.counts:
        loops = found.of_length(length, 50)
        assert {loop.length for loop in loops} == {length}
        assert len({frozenset(nodes_of(loop)) for loop in loops}) == len(loops)
        assert_shortest_through_a_link(core, loops[-1])
    lengths = [loop.length for loop in found.longest(4, fill=True)]
    assert lengths == sorted(lengths, reverse=True) and lengths[:1] == list(found.counts)[-1:]


def test_the_longest_are_chosen_to_overlap_little():
    graph = nx.disjoint_union(nx.cycle_graph(20), nx.cycle_graph(5))
    graph.add_edges_from([(0, 25), (25, 2)])  # a second way round, which differs in one vertex
    nx.add_path(graph, [10, *range(26, 44), 11])
    nx.add_path(graph, [3, *range(44, 55), 9])
    found = loop_lengths(of_edges(graph))
    apart, filled = found.longest(9), found.longest(9, fill=True)
    assert [loop.length for loop in apart] == [20, 20, 5]
    assert all(len(set(one.vertices) & set(other.vertices)) <= 2 for one, other in combinations(apart, 2))
    assert [loop.length for loop in filled][:4] == [20, 20, 18, 5]
    assert found.longest(0) == found.of_length(20, 0) == []


@pytest.mark.parametrize(
    ("name", "counts", "longest"),
    [
        ("lastfm", [40950, 6224, 2724, 1264, 406, 134, 36, 16], (10, 16)),
        ("grid", [2742, 1660, 1382, 1010, 730, 762, 576, 242], (31, 16)),
    ],
)
def test_the_published_table(shared, name, counts, longest):
    found = loop_lengths(fvsviz.cover(fvsviz.read(shared / "networks" / f"{name}.txt.gz"), "edges"))
    assert [found.counts[length] for length in range(3, 11)] == counts
    assert max(found.counts.items()) == longest and found.longest(1)[0].length == longest[0]


def test_a_sample_says_so_and_has_the_shares_of_the_whole(monkeypatch):
    cover = of_edges(nx.powerlaw_cluster_graph(3000, 2, 0.5, seed=1))
    whole, sample = loop_lengths(cover), loop_lengths(cover, most=4000)
    assert sample.counts == loop_lengths(cover, most=4000).counts
    assert sample.measured == 4000 and not loop_lengths(cover, most=whole.links).sampled
    monkeypatch.setattr(module, "SAMPLE_EFFORT", 1)
    monkeypatch.setattr(module, "EFFORT_PER_REPORT", 1)
    hurried = loop_lengths(cover, most=4000)
    assert module.LEAST_SAMPLE <= hurried.measured < 2000 and loop_lengths(cover).counts == whole.counts
    for found in sample, hurried:
        assert found.sampled and found.links == whole.links and sum(found.counts.values()) == found.measured
        for length, count in whole.counts.items():
            assert found.counts.get(length, 0) / found.measured == pytest.approx(count / whole.links, abs=0.04)


def test_a_ring_is_searched_once():
    found = loop_lengths(of_edges(nx.cycle_graph(5000)))
    assert found.counts == {5000: 10_000} and len(found.ends) == 1


def test_it_can_be_stopped():
    progress = Progress()
    progress.stop()
    with pytest.raises(Stopped):
        loop_lengths(of_edges(nx.cycle_graph(5)), progress=progress)

import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

import fvsviz
from fvsviz.basics.progress import Progress
from fvsviz.covers.differences import own_factors, telling_loops
from tests.judges import graphs

COVERS = st.sampled_from(["edges", "cliques:3", "cliques:max", "maximal", "communities"])


@given(graphs(12), COVERS, COVERS)
def test_what_differs_and_the_fate_of_each_loop(graph, one, other):
    covers = [fvsviz.cover(graph, name, cap=5) for name in (one, other)]
    factors = [[set(members) for members in cover.factors] for cover in covers]
    lacking = [a for a, members in enumerate(factors[0]) if len(members) > 2 and members not in factors[1]]
    assert own_factors(*covers).tolist() == lacking
    told = telling_loops(*covers, Progress())
    assert bool(told) == bool(nx.cycle_basis(graph))
    for fates in told:
        cycle = fates[0].loop.vertices
        steps = list(nx.utils.pairwise(cycle, cyclic=True))
        assert len(set(cycle)) == len(cycle) > 2 and all(graph.has_edge(*step) for step in steps)
        for fate, members in zip(fates, factors, strict=True):
            assert fate.loop.vertices == cycle and fate.folded == any(set(cycle) <= factor for factor in members)
            assert all(set(step) <= members[a] for step, a in zip(steps, fate.loop.factors, strict=True))


def test_a_loop_of_each_kind_is_found():
    graph = nx.disjoint_union_all(map(nx.cycle_graph, (3, 4, 5, 6)))
    triangle, square, pentagon = range(3), range(3, 7), range(7, 12)
    first, second = fvsviz.cover(graph, [triangle, square]), fvsviz.cover(graph, [triangle, pentagon])
    told = [(one.loop.length, one.folded, other.folded) for one, other in telling_loops(first, second, Progress())]
    assert told == [(5, False, True), (4, True, False), (6, False, False), (3, True, True)]

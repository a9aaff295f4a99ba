import re
from collections import Counter
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fvsviz.datasets.ensemble import nearest_size, random_clique_network
from fvsviz.errors import InputError


def assert_in_ensemble(network, n_vertices, size, each):
    cliques = [row.tolist() for row in network.clusters]
    assert all(len(set(clique)) == size for clique in cliques)
    assert Counter(v for clique in cliques for v in clique) == dict.fromkeys(range(n_vertices), each)
    pairs = [pair for clique in cliques for pair in combinations(sorted(clique), 2)]
    assert sorted(pairs) == [tuple(edge) for edge in network.edges.tolist()]


@given(size=st.integers(2, 6), each=st.integers(1, 8), room=st.integers(2, 5), seed=st.integers(0, 2**40))
def test_every_vertex_is_in_k_cliques_that_share_no_edge(size, each, room, seed):
    n_vertices = room * each * size * size
    assert_in_ensemble(random_clique_network(n_vertices, size, each, seed), n_vertices, size, each)


@pytest.mark.parametrize("shape", [(7, 3, 3), (9, 3, 4), (13, 4, 4), (6, 2, 5), (3, 3, 1), (6, 3, 2), (21, 3, 10)])
def test_sizes_with_no_room_to_spare(shape):
    assert_in_ensemble(random_clique_network(*shape), *shape)


def test_the_seed_fixes_the_network():
    keys = [random_clique_network(90, 3, 4, seed).key for seed in (1, 1, 2)]
    assert keys[0] == keys[1] != keys[2]


@pytest.mark.parametrize(
    ("shape", "cause", "nearest"),
    [
        ((1000, 3, 10), "not a multiple of 3", 999),
        ((1001, 3, 10), "not a multiple of 3", 1002),
        ((5, 3, 3), "in two cliques", 7),
        ((-4, 2, 3), "in two cliques", 4),
        ((22, 5, 5), "barely fit", None),  # counting allows it, yet no such configuration exists
    ],
)
def test_impossible_sizes_name_one_that_works(shape, cause, nearest):
    with pytest.raises(InputError, match=cause) as error:
        random_clique_network(*shape)
    offered = int(re.search(r"works is (\d+)", str(error.value))[1])
    assert nearest in (None, offered)
    assert_in_ensemble(random_clique_network(offered, *shape[1:]), offered, *shape[1:])


@pytest.mark.parametrize(
    "shape", [(30, 1, 3, 0), (30, 3, 0, 0), (30, 3, 3, -1), (3 * 10**9, 3, 3, 0), (9000, 90, 90, 0)]
)
def test_senseless_and_huge_requests_are_refused(shape):
    with pytest.raises(InputError):
        random_clique_network(*shape)


def test_nearest_size():
    assert [nearest_size(n, 4, 10) for n in (0, 1001, 1002)] == [32, 1002, 1002]

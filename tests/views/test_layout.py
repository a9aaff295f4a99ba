import subprocess
import sys
from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import KDTree, procrustes

from fvsviz.basics.progress import Progress, Stopped
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import Rows
from fvsviz.views.layout import factor_positions, layout, repulsion

GRAPHS = {
    "one edge": nx.path_graph(2),
    "isolated vertices": nx.empty_graph(30),
    "karate": nx.karate_club_graph(),
    "clique": nx.complete_graph(12),
    "small star": nx.star_graph(40),
    "large star": nx.star_graph(900),
    "long path": nx.path_graph(800),
    "tree": nx.balanced_tree(3, 6),
    "twins": nx.complete_bipartite_graph(3, 500),
    "fragments": nx.gnm_random_graph(1200, 800, seed=1),
    "many middling pieces": nx.disjoint_union_all(nx.random_labeled_tree(200, seed=seed) for seed in range(14)),
}


def laid_out(graph):
    return layout(Network.from_networkx(graph))


def closest_pair(points):
    return KDTree(points).query(points, k=2)[0][:, 1].min()


@pytest.mark.parametrize("name", GRAPHS)
def test_positions_are_repeatable_distinct_and_fill_the_frame(name):
    positions = laid_out(GRAPHS[name])
    assert positions.shape == (len(GRAPHS[name]), 2)
    assert (positions == laid_out(GRAPHS[name])).all()
    assert np.ptp(positions, axis=0).max() == pytest.approx(2)
    assert positions.min(axis=0) == pytest.approx(-positions.max(axis=0))
    assert closest_pair(positions) > (0.08 if len(positions) < 50 else 1e-5)


def test_no_vertex_and_one_vertex():
    assert laid_out(nx.empty_graph(0)).shape == (0, 2)
    assert laid_out(nx.empty_graph(1)).tolist() == [[0, 0]]


@pytest.mark.parametrize("side", [8, 30])
def test_a_lattice_is_unfolded(side):
    graph = nx.grid_2d_graph(side, side)
    assert procrustes(np.array(graph.nodes, float), laid_out(graph))[2] < 0.03


@pytest.mark.parametrize("size", [15, 150])
def test_communities_stand_apart(size):
    positions = laid_out(nx.planted_partition_graph(6, size, 9 / size, 0.1 / size, seed=0))
    nearest = KDTree(positions).query(positions, k=2)[1][:, 1]
    assert (nearest // size == np.arange(6 * size) // size).mean() > 0.95


def test_components_do_not_overlap():
    graph = nx.gnm_random_graph(700, 500, seed=2)
    positions = laid_out(graph)
    boxes = [(points.min(0), points.max(0)) for c in nx.connected_components(graph) for points in [positions[list(c)]]]
    assert all((a[1] < b[0]).any() or (b[1] < a[0]).any() for a, b in combinations(boxes, 2))
    assert np.ptp(positions, axis=0).min() > 1


def test_positions_from_the_file_are_only_scaled():
    network = replace(Network.from_networkx(nx.path_graph(3)), positions=np.array([[10.0, 5], [50, 5], [30, 15]]))
    assert layout(network).tolist() == [[-1, -0.25], [1, -0.25], [0, 0.25]]


@pytest.mark.parametrize("positions", [np.zeros((3, 2)), np.array([[0, 0], [1, 1], [np.nan, 2]])])
def test_useless_positions_are_replaced(positions):
    network = Network.from_networkx(nx.path_graph(3))
    assert (layout(replace(network, positions=positions)) == layout(network)).all()


def test_progress_rises_and_a_stop_is_obeyed():
    network, fractions = Network.from_networkx(GRAPHS["fragments"]), []
    layout(network, Progress(lambda progress: fractions.append(progress.fraction)))
    assert fractions == sorted(fractions)
    with pytest.raises(Stopped):
        layout(network, Progress(lambda progress: progress.fraction > 0.2 and progress.stop()))


def test_a_small_network_needs_no_kernel():
    code = (
        "import sys, networkx; from fvsviz.graph.network import Network; from fvsviz.views.layout import layout;"
        "layout(Network.from_networkx(networkx.les_miserables_graph())); print('numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"


def test_the_tree_gives_nearly_the_sum_over_all_pairs():
    random = np.random.default_rng(0)
    positions, masses = 100 * random.normal(size=(700, 2)), random.integers(1, 9, 700).astype(float)
    tree, forces = repulsion.empty_tree(700), np.empty((700, 2))
    count = repulsion.split(positions, tree.order, tree.spans)
    repulsion.weigh(positions, masses, tree, count)
    repulsion.interact(tree)
    repulsion.hand_down(tree, count, forces)
    offsets = positions[:, None] - positions
    squares = (offsets**2).sum(axis=2) + np.eye(700)
    exact = (offsets * (np.outer(masses, masses) / squares)[..., None]).sum(axis=1)
    assert np.linalg.norm(forces - exact) < 0.1 * np.linalg.norm(exact)


@pytest.mark.parametrize(("side", "room"), [(5, 0.03), (41, 1e-5)])
def test_factors_stand_amid_their_members_and_on_nothing(side, room):
    """On a lattice the middle of a row of three is a vertex, and the diagonals of a square cross in one point."""
    at = np.arange(side * side).reshape(side, side)
    rows = np.column_stack([at[:, :-2].ravel(), at[:, 1:-1].ravel(), at[:, 2:].ravel()])
    down = np.column_stack([at[:-1, :-1].ravel(), at[1:, 1:].ravel()])
    up = np.column_stack([at[1:, :-1].ravel(), at[:-1, 1:].ravel()])
    members = Rows.from_matrix(rows) + Rows.from_matrix(down) + Rows.from_matrix(up)
    positions = np.column_stack(np.divmod(at.ravel(), side)) * 2 / (side - 1) - 1
    factors = factor_positions(FactorGraph(Network.from_networkx(nx.empty_graph(side**2)), members, "own"), positions)
    assert closest_pair(np.vstack([positions, factors])) > room
    middles = np.array([positions[factor].mean(axis=0) for factor in members])
    assert np.hypot(*(factors - middles).T).max() < 0.6 / (side - 1)


def test_no_factors():
    network = Network.from_networkx(nx.empty_graph(3))
    assert factor_positions(FactorGraph.of_edges(network), layout(network)).shape == (0, 2)

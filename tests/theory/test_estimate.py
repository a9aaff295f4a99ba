import networkx as nx
import pytest

import fvsviz
from fvsviz.basics.progress import Progress, Stopped
from fvsviz.datasets.ensemble import random_clique_network
from fvsviz.theory.cliques import CliqueTheory, State
from fvsviz.theory.estimate import BETAS, Estimate, estimate


def test_it_is_exact_on_a_tree_of_factors():
    factors = [(0, 1, 2), (2, 3), (3, 4, 5), (3, 6), (0, 7)]
    graph = nx.compose_all(map(nx.complete_graph, factors))
    found = estimate(fvsviz.cover(graph, factors))
    state = found.states[BETAS.index(2.0)]
    assert state.log_z * 8 == pytest.approx(2.5647179481, abs=1e-3)
    assert state.rho * 8 == pytest.approx(0.0922197 + 0.13150399 + 0.06991929 + 5 * 0.11920292, abs=1e-3)
    assert all(found.converged) and found.unsettled == [] and found.lower_bound == 0


def test_an_instance_of_the_ensemble_follows_the_theory():
    found, theory = estimate(fvsviz.cover(random_clique_network(400, 2, 5), "own")), CliqueTheory(2, 5)
    sound = [state for state, converged in zip(found.states, found.converged, strict=True) if converged]
    assert len(sound) >= 6
    for state in sound:
        assert state == pytest.approx(theory.at(state.beta), abs=2e-3)


def test_it_says_where_the_messages_oscillate():
    found = estimate(fvsviz.cover(random_clique_network(999, 3, 10), "own"))
    assert found.converged[0] and found.unsettled[-1][1] == BETAS[-1]
    assert found.critical is None


def test_the_zero_is_interpolated_only_between_converged_points():
    states = (State(1, 0.6, -0.3), State(2, 0.5, -0.9), State(4, 0.4, -1.9))  # entropies 0.3, 0.1 and -0.3
    assert Estimate(states, (True, True, True), 0).critical[:2] == pytest.approx((2.5, 0.475))
    broken = Estimate(states, (False, True, False), 0)
    assert broken.critical is None and broken.unsettled == [(1, 1), (4, 4)]


@pytest.mark.parametrize("graph", [nx.Graph(), nx.empty_graph(3)])
def test_networks_without_edges(graph):
    assert estimate(fvsviz.cover(graph)).states[-1].rho == pytest.approx(0, abs=1e-8)


def test_it_can_be_stopped_and_shows_what_it_has():
    progress = Progress(lambda progress: progress.stop() if len(progress.partial.states) == 3 else None)
    with pytest.raises(Stopped):
        estimate(fvsviz.cover(nx.petersen_graph()), progress)
    assert [state.beta for state in progress.partial.states] == list(BETAS[:3])

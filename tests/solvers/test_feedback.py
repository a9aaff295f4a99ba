"""The reduction rules, the inequalities and the local search, each against enumeration."""

from itertools import count, product

import networkx as nx
import numpy as np
import pytest

import fvsviz
from fvsviz.solvers import exact
from fvsviz.solvers.feedback import parts
from fvsviz.solvers.feedback.inequalities import Loops
from fvsviz.solvers.feedback.rules import simplify
from fvsviz.solvers.feedback.tangle import Tangle
from tests.judges import assert_dismantles, bipartite, cycle_rank, without

CLUSTERED = nx.powerlaw_cluster_graph(300, 3, 0.5, seed=0)


def random_tangle(seed, n=10):
    """With double edges, and two nodes that cannot go."""
    random = np.random.default_rng(seed)
    ends = random.integers(n, size=(random.integers(12, 30), 2))
    ends = ends[(ends[:, 0] != ends[:, 1]) & (ends.max(axis=1) > 1)]
    costs = np.r_[np.inf, np.inf, random.choice([[1.0], [0.0, 1.0, 2.0, 5.0]][seed % 2], n - 2)]
    return Tangle.from_arcs(ends.ravel(), ends[:, ::-1].ravel(), costs, np.arange(n, dtype=np.int32))


def feedback_sets(tangle):
    edges = [(u, v) for u, v in zip(tangle.tails.tolist(), tangle.neighbours.tolist(), strict=True) if u < v]
    for chosen in product(*([False, True] if cost < np.inf else [False] for cost in tangle.costs)):
        joined = nx.utils.UnionFind()
        if all(joined[u] != joined[v] and not joined.union(u, v) for u, v in edges if not (chosen[u] or chosen[v])):
            yield np.array(chosen)


@pytest.mark.parametrize("seed", range(60))
def test_the_rules_keep_a_cheapest_set_also_once_nodes_are_decided(seed):
    tangle = random_tangle(seed)
    sets = list(feedback_sets(tangle))
    some = sets[seed % len(sets)]
    decided = np.flatnonzero(np.isfinite(tangle.costs))[: seed % 3 * 2]
    forced, left = simplify(tangle, lambda: False, decided[some[decided]].tolist(), decided[~some[decided]].tolist())
    found = [*forced, *(v for part in left for v in part.vertices[min(feedback_sets(part), key=part.cost)])]
    removed = np.isin(tangle.vertices, found)
    assert any((removed == chosen).all() for chosen in sets)
    assert tangle.cost(removed) == min(tangle.cost(s) for s in sets if (s[decided] == some[decided]).all())


@pytest.mark.parametrize("seed", range(30))
def test_every_row_holds_for_every_feedback_set_and_cuts_off_its_point(seed):
    tangle, random = random_tangle(seed), np.random.default_rng(seed)
    sets = np.array(list(feedback_sets(tangle)), float)
    for scale in (0, 0.2, 0.4, 0.7):
        x = scale * random.random(len(tangle)) * np.isfinite(tangle.costs)
        matrix, lower = Loops(tangle).violated(x, random).distinct(len(x))
        assert (matrix @ sets.T >= lower[:, None]).all() and (matrix @ x < lower).all()
        assert scale or len(lower) or not sets.sum(axis=1).min()


@pytest.mark.parametrize("seed", range(8))
def test_branch_and_cut_finds_the_minimum_without_annealing(seed, monkeypatch):
    graph = nx.gnm_random_graph(32, 80, seed=seed)
    asked = {"cover": ["edges", "cliques:3"][seed % 2], "cost": [None, "degree"][seed // 4]}
    annealed = fvsviz.dismantle(graph, objective="feedback", refine_moves=300_000, **asked)
    monkeypatch.setattr(parts, "anneal", lambda tangle, removed, *_: removed)
    monkeypatch.setattr(exact, "_heuristic_sets", lambda *_: [np.arange(32, dtype=np.int32)])
    result = fvsviz.dismantle(graph, "exact", time_limit=600, **asked)
    assert result.proven and result.feedback_cost == annealed.feedback_cost


@pytest.mark.parametrize(
    "asked",
    [{"cover": "edges"}, {"cover": "maximal"}, {"algorithm": "bpd"}, {"cost": "degree", "protected": [0, 50, 99]}],
)
def test_the_feedback_objective_gives_a_smaller_set_with_nothing_to_spare(asked):
    plain = fvsviz.dismantle(CLUSTERED, **asked)
    result = fvsviz.dismantle(CLUSTERED, objective="feedback", refine_moves=100_000, **asked)
    links, chosen = bipartite(CLUSTERED, result.factor_graph.factors), set(result.feedback_set)
    assert cycle_rank(without(links, chosen)) == 0 and not chosen & set(asked.get("protected", ()))
    assert all(result.factor_graph.loops_left(result.trace.order[result.trace.order != v])[-1] for v in chosen)
    assert result.lower_bound <= result.feedback_cost < plain.feedback_cost
    assert_dismantles(CLUSTERED, result)
    assert set(result.order) == {*result.trace.order, *result.tree_cuts} - set(result.reinserted)
    assert result.played.trace is result.trace and result.played.algorithm.beta is None
    again = fvsviz.dismantle(CLUSTERED, objective="feedback", refine_moves=100_000, **asked)
    assert again.feedback_set == result.feedback_set


def test_the_users_first_removals_stay_and_a_stop_keeps_the_best_set():
    looks = count()

    def soon(stage, fraction):
        if stage == "Refining" and next(looks) > 100:
            raise StopIteration

    plain = fvsviz.dismantle(CLUSTERED, "corehd", remove_first=[299])
    result = fvsviz.dismantle(CLUSTERED, "corehd", objective="feedback", refine=1e6, remove_first=[299], progress=soon)
    assert result.feedback_set[0] == 299 and len(result.feedback_set) < len(plain.feedback_set)
    assert cycle_rank(without(CLUSTERED, result.feedback_set)) == 0


def test_the_feedback_objective_needs_a_feedback_set_and_ranks_a_comparison():
    with pytest.raises(fvsviz.InputError, match="seeks no feedback set"):
        fvsviz.dismantle(CLUSTERED, "degree", objective="feedback")
    assert fvsviz.dismantle(nx.path_graph(5), objective="feedback").feedback_set == []
    table = fvsviz.compare(CLUSTERED, ["fbpd", "bpd"], "cliques:4", seeds=1, objective="feedback", refine_moves=999)
    assert "smallest feedback set" in table.attrs["verdict"]

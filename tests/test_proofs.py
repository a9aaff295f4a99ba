"""The bound on the answer, against enumeration, and through Python, the command line and a saved analysis."""

import json
from itertools import combinations, count

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

import fvsviz
from fvsviz.cli import main
from fvsviz.datasets.samples import SAMPLES
from fvsviz.dismantling.notes import gap_note, verdict
from fvsviz.files.saved.analysis import Analysis, dump, parse
from tests.judges import assert_dismantles, largest_component, without

PRICES = [[1], [0, 1, 2, 7], [0.25, 1.1, 3.7], [1e-8, 3e-8], [2e9, 5e9], [1e-6, 1, 1e6]]
AMPLE = 600  # seconds: these proofs end long before
HARD = nx.gnm_random_graph(400, 1200, seed=0)


@pytest.mark.parametrize("seed", range(72))
def test_the_proof_agrees_with_enumeration(seed):
    random = np.random.default_rng(seed)
    graph = nx.gnm_random_graph(11, random.integers(6, 30), seed=seed)
    cap, costs = int(random.integers(1, 7)), random.choice(PRICES[seed % 6], len(graph))
    protected = [v for v in graph if random.random() < 0.25][: cap * (seed % 4 > 1)]
    free = [v for v in graph if v not in protected]
    sets = sorted((c for k in range(12) for c in combinations(free, k)), key=lambda chosen: costs[list(chosen)].sum())
    least = next(costs[list(chosen)].sum() for chosen in sets if largest_component(without(graph, chosen)) <= cap)
    result = fvsviz.dismantle(graph, "random", cap=cap, cost=costs, protected=protected, prove=AMPLE)
    assert largest_component(without(graph, result.removed)) <= cap and not set(result.removed) & set(protected)
    assert (result.cost, result.answer_bound) == pytest.approx((least, least), rel=1e-7, abs=0)
    assert result.answer_proven


@pytest.mark.parametrize("seed", range(4))
def test_a_proof_that_must_branch_agrees_with_another_program(seed):
    graph = nx.random_regular_graph(3, 30, seed=seed)
    paths = [(u, v, w) for v in graph for u, w in combinations(graph[v], 2)]  # a cap of 2 leaves none of these
    rows = [[v in path for v in range(30)] for path in paths]
    least = milp(np.ones(30), constraints=LinearConstraint(rows, 1), integrality=1, bounds=Bounds(0, 1)).fun
    result = fvsviz.dismantle(graph, "random", cap=2, prove=AMPLE)
    assert result.answer_bound == len(result.removed) == round(least)


def test_every_small_sample_is_proven():
    networks = {name: sample.load() for name, sample in SAMPLES.items()}
    results = {
        name: fvsviz.dismantle(network, cap=SAMPLES[name].cap, prove=AMPLE)
        for name, network in networks.items()
        if network.n_vertices < 100
    }
    assert all(result.answer_proven for result in results.values())
    assert [results[name].answer_bound for name in ("ring", "karate", "miserables")] == [4, 6, 12]
    assert verdict(results["miserables"]) == "12 removed, which is the minimum"
    assert fvsviz.dismantle(networks["miserables"], cap=8, cost="degree", prove=AMPLE).answer_bound == 169


def test_without_a_proof_nothing_is_claimed():
    result = fvsviz.dismantle(nx.path_graph(7), cap=3)
    assert (result.answer_bound, result.answer_proven) == (None, False)
    with pytest.raises(fvsviz.InputError, match="Cannot prove for -1"):
        fvsviz.dismantle(nx.path_graph(7), prove=-1)


def test_a_stop_keeps_the_answer_and_the_bound_so_far():
    looks = count()

    def soon(stage, fraction):
        if stage == "Proving" and next(looks) > 8:
            raise StopIteration

    result = fvsviz.dismantle(HARD, cap=20, prove=1e6, progress=soon)
    assert_dismantles(HARD, result)
    assert 1 < result.answer_bound < result.cost <= fvsviz.dismantle(HARD, cap=20).cost
    assert verdict(result) == f"The minimum is between {result.answer_bound:.0f} and {result.cost:.0f}"
    assert "may be the bound's" in gap_note(result)


def test_an_order_that_was_sought_or_is_too_short_stays_as_it_is():
    graph, asked = nx.les_miserables_graph(), {"cap": 8, "objective": "area", "refine_moves": 2000}
    result = fvsviz.dismantle(graph, prove=AMPLE, **asked)
    assert (result.removed, result.answer_bound) == (fvsviz.dismantle(graph, **asked).removed, 12)
    short = fvsviz.dismantle(graph, cap=8, order=["Valjean"], prove=AMPLE)
    assert (short.removed, short.answer_bound, short.answer_proven) == (["Valjean"], 12, False)


def test_the_command_prints_only_its_own_words(capfd):
    arguments = ["dismantle", str(SAMPLES["miserables"].path), "--cap", "8", "--prove", str(AMPLE)]
    assert main([*arguments, "--json"]) == 0
    out, err = capfd.readouterr()
    record = json.loads(out)
    assert (record["answer_bound"], record["answer_proven"], len(record["removed"]), err) == (12, True, 12, "")
    assert main(arguments) == 0
    assert "12 removed, which is the minimum" in capfd.readouterr().out


def test_a_saved_analysis_keeps_the_proof():
    result = fvsviz.dismantle(nx.karate_club_graph(), cap=5, prove=AMPLE)
    (back,) = parse(dump(Analysis(result.network, runs=[result]))).runs
    assert (back.options, back.answer_bound, back.answer_proven) == (result.options, 6, True)

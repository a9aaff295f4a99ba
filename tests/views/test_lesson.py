from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from fvsviz.datasets.samples import SAMPLES
from fvsviz.graph.long_loops import shortest_loops
from fvsviz.pipeline import build_cover, run
from fvsviz.run.options import Options
from fvsviz.solvers.messages import settle
from fvsviz.views import lesson


def cover_of(name):
    return build_cover(SAMPLES[name].load(), Options(cover=SAMPLES[name].cover))


def bipartite(cover, removed=()):
    links = ((v, f"factor {a}") for a, members in enumerate(cover.members) for v in members.tolist())
    return nx.Graph(link for link in links if link[0] not in removed)


@pytest.mark.parametrize("name", ["ring", "karate", "teams"])
def test_pruning_takes_what_is_loose_round_by_round(name):
    cover = cover_of(name)
    graph, rounds = bipartite(cover), lesson.pruning_rounds(cover)
    core = set(nx.k_core(graph, 2))
    for number in range(1, rounds.max() + 1):
        loose = {node for node, degree in graph.degree if degree < 2}
        assert loose == set(np.flatnonzero(rounds == number))
        graph.remove_nodes_from(loose)
        graph.remove_nodes_from([node for node, degree in graph.degree if degree < 2 and isinstance(node, str)])
    assert set(graph) == core


def test_the_sweeps_end_at_the_fixed_point_and_a_higher_price_removes_fewer():
    cover, totals = cover_of("florentine"), []
    for beta in np.arange(0, 10.5, 0.5):
        rows, settled = lesson.sweep_by_sweep(cover, beta)
        assert settled
        assert rows[-1] == pytest.approx(settle(cover, beta).q0, abs=0.01)
        totals.append(rows[-1].sum())
    assert totals == sorted(totals, reverse=True)


def test_the_figure_names_the_likeliest():
    figure = lesson.settling_figure(np.array([[0.5] * 5, [0.1, 0.9, 0.2, 0.8, 0.7]]), list("abcde"))
    assert len(figure.data) == 5
    assert {curve.name for curve in figure.data if curve.showlegend} == {"b", "d", "e"}


def test_the_challenge_has_two_best_answers_and_exact_finds_one():
    cover = cover_of("puzzle")
    loops = [sum(1 << v for v in cycle if isinstance(v, int)) for cycle in nx.simple_cycles(bipartite(cover))]
    loops.sort(key=int.bit_count)
    best = run(cover.network, Options(algorithm="exact", cover=cover.cover)).trace.order.tolist()

    def answers(size):
        sets = map(sum, combinations([1 << v for v in range(cover.network.n_vertices)], size))
        return [chosen for chosen in sets if all(chosen & loop for loop in loops)]

    assert answers(len(best) - 1) == []
    assert len(minimal := answers(len(best))) == 2
    assert sum(1 << v for v in best) in minimal


def test_hints_lead_to_a_feedback_set_and_spare_vertices_are_spare():
    cover, removed = cover_of("puzzle"), []
    loops = shortest_loops(cover, 2**cover.cycle_rank)
    while loop := lesson.first_unbroken(loops, removed):
        assert 2 * loop.length == nx.girth(bipartite(cover, removed))
        assert lesson.loops_without(cover, removed) == len(nx.cycle_basis(bipartite(cover, removed)))
        removed.append(loop.vertices[0])
    assert nx.is_forest(bipartite(cover, removed))
    removed.append(min(set(range(29)) - set(removed)))
    spare = [v for v in removed if nx.is_forest(bipartite(cover, set(removed) - {v}))]
    assert lesson.spare_vertices(cover, removed) == spare != []


@pytest.mark.parametrize(
    ("yours", "fbpd", "words"),
    [(5, 5, "matched"), (5, 6, "beat"), (6, 6, "as many as FBPD, and 1 over"), (8, 5, "more than FBPD, and 3 over")],
)
def test_the_verdict(yours, fbpd, words):
    assert words in lesson.verdict(yours, fbpd, minimum=5)

from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fvsviz
from fvsviz.covers.editing import dissolve, edited, make, merge
from fvsviz.covers.hand import HandCover
from fvsviz.errors import InputError
from fvsviz.files.saved.analysis import Analysis, dump, parse
from fvsviz.run.options import Options
from tests.judges import assert_covers, assert_dismantles, graphs

BASES = st.sampled_from(["edges", "cliques:3", "cliques:max", "maximal", "communities"])


def as_sets(factors):
    return {frozenset(members) for members in factors}


def by_the_rules(graph, factors, edit):
    """One edit on a set of sets."""
    chosen = frozenset(edit.vertices)
    if not edit.makes:
        factors = factors - {chosen}
    elif not any(chosen < factor for factor in factors):
        factors = {factor for factor in factors if not factor <= chosen} | {chosen}
    return factors | {frozenset(edge) for edge in graph.edges if not any(set(edge) <= factor for factor in factors)}


def edits_of(cover):
    vertices = st.sets(st.integers(0, cover.network.n_vertices - 1), min_size=2, max_size=6).map(make)
    if not cover.n_factors:
        return vertices
    factors = st.integers(0, cover.n_factors - 1)
    merged = st.tuples(factors, factors).map(lambda pair: merge(cover.members, pair))
    return vertices | merged | factors.map(lambda factor: dissolve(cover.members, factor))


@given(graphs(12).filter(lambda graph: len(graph) > 1), BASES, st.integers(0, 9), st.data())
def test_any_edits_leave_a_valid_cover_and_undo_restores_it(graph, base, seed, data):
    network = fvsviz.Network.from_networkx(graph)
    hand = HandCover("Mine", Options(cover=base, seed=seed, cap=4).for_cover())
    history = [fvsviz.cover(network, base, seed=seed, cap=4)]
    for _ in range(data.draw(st.integers(1, 8))):
        edit = data.draw(edits_of(history[-1]))
        hand = hand.after(edit)
        cover = fvsviz.cover(network, hand.text, seed=seed + 1)  # its own seed and cap hold, whatever the run's
        assert_covers(graph, cover.factors)
        assert as_sets(cover.factors) == by_the_rules(graph, as_sets(history[-1].factors), edit)
        assert len(as_sets(cover.factors)) == cover.n_factors
        history.append(cover)
    assert_dismantles(graph, fvsviz.dismantle(network, "fcorehd", hand.text, cap=3))
    for before in reversed(history[:-1]):
        hand = hand.undone()
        assert fvsviz.cover(network, hand.text).factors == before.factors


def test_folding_and_dissolving_a_clique():
    cover = fvsviz.cover(nx.complete_graph(4), "hand:Mine/edges/+0.1.2.3")
    assert (cover.factors, cover.cycle_rank) == ([[0, 1, 2, 3]], 0)
    pairs = edited(cover.network, cover.members, [dissolve(cover.members, 0)])
    assert as_sets(row.tolist() for row in pairs) == as_sets(combinations(range(4), 2))


@given(st.text(min_size=1), st.text(min_size=1), st.lists(st.text(), max_size=2), st.sampled_from([0.01, 0.3, 7]))
def test_the_text_holds_any_name_and_all_that_the_first_cover_depends_on(name, attribute, labels, cap):
    searched = Options(cover="optimised", seed=5, cap=cap, protected=tuple(labels), cost=f"attribute:{attribute}")
    for base in searched, Options(cover=f"attribute:{attribute}"):
        hand = HandCover(name, base.for_cover(), (make([3, 1]), make([0, 1, 2])._replace(makes=False)))
        assert HandCover.parse(hand.text) == hand and "," not in hand.text


def test_a_run_bears_its_name_and_is_saved():
    text = HandCover("Mine, 50/50", Options(cover="edges"), (make([0, 1, 2]),)).text
    result = fvsviz.dismantle(nx.petersen_graph(), cover=text, cap=3)
    assert result.options.title == "FBPD(Mine, 50/50)"
    (run,) = parse(dump(Analysis(result.network, runs=[result]))).runs
    assert run.options.cover == text and ["0", "1", "2"] in run.factor_graph.factors


def test_edits_follow_their_vertices_when_one_is_deleted():
    hand = HandCover.parse("hand:Mine/edges/+0.1/+1.2.3/-1.2.3")
    assert hand.renumbered([0, -1, 1, 2]) == replace(hand, edits=HandCover.parse("hand:x/edges/+1.2/-1.2").edits)


@pytest.mark.parametrize(
    "text",
    [
        "Mine",
        "/edges",
        "x/nothing",
        "x/hand:y%2Fedges",
        "x/edges/+1..2",
        "x/edges/+0.4",
        "x/edges/seed=a",
        "x/edges/beta=1",
    ],
)
def test_bad_text_is_refused(text):
    with pytest.raises(InputError):
        fvsviz.cover(nx.path_graph(4), f"hand:{text}")

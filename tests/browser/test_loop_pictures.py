"""Highlighted loops, their lengths, and loops and factors opened alone."""

from collections import Counter

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

from fvsviz.graph.loop_lengths import loop_lengths
from fvsviz.views import drawing
from fvsviz.views.drawing import Marks
from fvsviz.views.palette import LIGHT
from tests.browser.stage import Stage, case, downloaded, run_of
from tests.browser.test_player import bipartite, core


def true_lengths(result, removed):
    graph, lengths = nx.k_core(bipartite(result, removed), 2), Counter()
    for link in graph.edges:
        rest = nx.restricted_view(graph, [], [link])
        if nx.has_path(rest, *link):
            lengths[(nx.shortest_path_length(rest, *link) + 1) // 2] += 1
    return lengths


def charted(root):
    titles = root.locator(".fv-columns button").evaluate_all("(all) => all.map((button) => button.title)")
    return {int(title.split()[0]): int(title.split()[2]) for title in titles}


def test_the_lengths_follow_the_step_and_the_longest_loop_left_is_shown(page):
    (_, network, positions), result = case("small"), run_of("small")
    stage = Stage(page).player([result], positions, chart="lengths")
    fetched = len(stage.fetched)
    stage.press("Show the longest loop left")
    for step in (0, 9, len(result.feedback_set) - 1, 3):
        stage.seek(step)
        removed = result.feedback_set[:step]
        lengths = true_lengths(result, removed)
        assert charted(stage.settle().root) == lengths
        loop = stage.root.evaluate("(root) => root.fv.loopOf(0)")
        ring = [n for v, a in zip(loop["vertices"], loop["factors"], strict=True) for n in (network.labels[v], a)]
        assert len(set(ring)) == 2 * max(lengths) and nx.is_path(bipartite(result, removed), [*ring, ring[0]])
    stage.root.locator(".fv-columns button").first.click()
    expect(stage.root).to_have_attribute("data-loop", str(min(lengths)))
    stage.press("Last step")
    assert charted(stage.root) == {} and len(stage.fetched) == fetched


def test_the_chart_shows_two_covers_says_what_is_a_sample_and_reports_a_click(page):
    exact = {"title": "<b>One</b>", "counts": [(3, 40950), (31, 16)], "measured": 41000, "links": 41000}
    sample = {"title": "Two", "counts": [(4, 10)], "measured": 100, "links": 200_000}
    stage = Stage(page).show("lengths", {"series": [exact, sample], "chosen": None})
    expect(stage.root).to_contain_text("<b>One</b>Two: a sample of 100 of 200,000 links")
    stage.press("31 vertices: about 16 links and 0 links")
    stage.press("4 vertices: about 0 links and 20,000 links")
    assert page.evaluate("events") == [31, 4]


def test_loops_have_their_own_colours_and_open_as_rings(page):
    (_, network, positions), cover = case("small"), run_of("small").factor_graph
    loops = loop_lengths(cover).longest(3, fill=True)
    stage = Stage(page).picture(cover, positions, panes=("network", "factors"), marks=Marks(loops=loops))
    svg = downloaded(page, stage.root.get_by_role("button", name="SVG")).decode()
    for colour in LIGHT.categories[1:3]:
        assert svg.count('stroke="rgb({},{},{})"'.format(*bytes.fromhex(colour[1:]))) >= 2
    stage.press("Open the loops")
    for loop in loops:
        places, on_it = stage.places(1), network.named(np.array(loop.vertices))
        assert set(places) == {v for a in loop.factors for v in cover.factors[a]}
        expect(stage.root.locator(".fv-pane").last).to_have_attribute("data-nodes", str(len(places) + loop.length))
        middle = np.mean([places[v] for v in on_it], axis=0)
        radii = {v: np.linalg.norm(place - middle) for v, place in places.items()}
        assert all(radii[v] == pytest.approx(radii[on_it[0]], abs=0.1) for v in on_it)
        assert all(radii[v] > radii[on_it[0]] for v in set(places) - set(on_it))
        stage.press("Next one")

    stage.press("Whole network")
    largest = int(cover.members.sizes.argmax())
    x, y = stage.pane(f"place({77 + largest})", 1)
    stage.root.locator(".fv-surface").last.click(position={"x": x, "y": y})
    stage.press("Open it alone")
    assert set(stage.places(1)) == set(cover.factors[largest])


def test_a_large_network_has_its_loop_as_a_ring_beside_its_regions(page, monkeypatch):
    cover = run_of("small").factor_graph
    loops = loop_lengths(cover).longest(2)
    monkeypatch.setattr(drawing, "MAX_VERTICES", 50)
    stage = Stage(page).picture(cover, None, panes=("network", "factors"), marks=Marks(loops=loops))
    assert len(stage.discs()) > 3 and set(stage.places(1)) == {v for a in loops[0].factors for v in cover.factors[a]}


@pytest.mark.parametrize("view", ["network", "factors"])
def test_either_picture_is_cut_down_to_the_core_of_the_step(page, view):
    result = run_of("small")
    stage = Stage(page).player([result], case("small")[2], panes=(view,))
    stage.press("Appearance")
    stage.root.get_by_label("2-core only").check()
    for step in (0, 8):
        stage.seek(step)
        assert set(stage.places()) == core(result, result.feedback_set[:step])
    stage.press("Last step")
    assert len(stage.places()) == 77

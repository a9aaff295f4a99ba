"""The pieces, the break-up and the regions, against networkx."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

from fvsviz import pipeline
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.views import drawing
from fvsviz.views.handout import handout
from tests.browser.stage import Stage, case, downloaded, pixels, run_of
from tests.browser.test_player import core


def components(graph, removed):
    return sorted(nx.connected_components(nx.restricted_view(graph, removed, [])), key=len, reverse=True)


def whole(text):
    return int(text.split()[0].replace(",", ""))


def test_pieces_move_apart_sorted_by_size_and_are_read_one_by_one(page):
    (graph, _, positions), result = case("small"), run_of("small")
    stage = Stage(page).player([result], positions)
    at_home, fetched = stage.places(), len(stage.fetched)
    stage.press("Pieces")
    for step, removed in [(6, result.feedback_set[:6]), (stage.root.get_attribute("data-last"), result.removed)]:
        stage.seek(step)
        places, parts = stage.settle().places(), components(graph, removed)
        boxes = [(np.min(points, 0), np.max(points, 0)) for points in ([places[v] for v in part] for part in parts)]
        assert not any((a[0] <= b[1]).all() and (b[0] <= a[1]).all() for a, b in combinations(boxes, 2))
        for (large, one), (small, other) in combinations(zip(parts, boxes, strict=True), 2):
            assert len(large) == len(small) or one[1][0] < other[0][0] or one[1][1] < other[0][1]

    stage.find(min(parts[0]))
    stage.press("Open its piece")
    seen = []
    for _ in range(4):
        seen.append(set(stage.places()))
        stage.press("Next one")
    assert all(piece in parts for piece in seen) and len(set(map(frozenset, seen))) == 4
    expect(stage.root.locator(".fv-banner")).to_contain_text(f" of {len(parts)}: ")
    stage.press("Whole network")
    stage.press("Network")
    assert all((place == at_home[label]).all() for label, place in stage.places().items())
    assert len(stage.fetched) == fetched and page.evaluate("events") == []


def test_the_break_up_follows_the_player_and_a_click_shows_that_piece_at_that_step(page):
    (graph, _, positions), result = case("small"), run_of("small")
    stage = Stage(page).player([result], positions, chart="breakup")
    chart, rule = stage.root.locator(".fv-bands .fv-plot").first, stage.root.locator(".fv-rule").first
    stacks = stage.root.evaluate("(root) => root.fv.aside.bands[0].stacks.map(({ step, sizes }) => [step, [...sizes]])")
    moves = [*result.feedback_set, *result.network.named(np.concatenate([result.tree_cuts, result.reinserted]))]
    assert len(stacks) == len(moves) + 2
    for step, sizes in stacks:
        removed = [v for v in set(moves) if moves[:step].count(v) % 2]
        true = [len(part) for part in components(graph, removed) if len(part) > 1]
        assert sorted(filter(None, sizes), reverse=True) == true

    start = rule.bounding_box()["x"]
    stage.seek(7)
    x = rule.bounding_box()["x"] + 2
    stage.press("First step")
    page.mouse.click(x, chart.bounding_box()["y"] + 22)
    expect(stage.root).to_have_attribute("data-step", "7")
    assert x > start and set(stage.settle().places()) in components(graph, result.feedback_set[:7])
    assert b"Tree" in downloaded(page, stage.root.get_by_role("button", name="Chart as SVG"))


def test_regions_share_out_the_vertices_and_open_on_a_click(page):
    (graph, _, positions), result = case("small"), run_of("small")
    stage = Stage(page).player([result], positions, panes=("regions",))
    stage.seek(5)
    discs, removed = stage.settle().discs(), set(result.feedback_set[:5])
    stage.click_disc(0)
    regions = []
    for disc in discs:
        regions.append(members := set(stage.places()))
        assert whole(disc["Size"]) == len(members) and disc["title"].split()[-1] in members
        assert whole(disc.get("Removed", "0")) == len(members & removed)
        assert whole(disc.get("In the 2-core", "0")) == len(members & core(result, removed))
        assert whole(disc["To other regions"]) == nx.cut_size(nx.restricted_view(graph, removed, []), members - removed)
        stage.press("Next one")
    assert nx.community.modularity(graph, regions, weight=None) > 0.5


def test_a_large_network_plays_by_its_regions_and_pieces(page, monkeypatch):
    graph = nx.relabel_nodes(nx.connected_caveman_graph(5200, 4), str)
    result = pipeline.run(Network.from_networkx(graph), Options(algorithm="fcorehd", cap=300))
    monkeypatch.setattr(drawing, "MAX_VERTICES", 20_000)
    stage = Stage(page).player([result], None)
    expect(stage.root.get_by_role("button", name="Network", exact=True)).to_be_disabled()
    assert sum(whole(disc["Size"]) for disc in stage.discs()) == len(graph)
    stage.press("Pieces")
    stage.press("Last step")
    parts, discs = components(graph, result.removed), stage.discs()
    sizes = [whole(disc["Size"]) for disc in discs if disc["title"].startswith("Piece")]
    assert sizes == [len(part) for part in parts if len(part) > 1]
    assert sum(whole(disc["Size"]) for disc in discs) == len(graph)
    stage.click_disc(3)
    assert set(stage.places()) in parts
    stage.press("Factor graph")
    expect(stage.root.locator(".fv-legend")).to_contain_text("Factor")


@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.empty_graph(3), nx.path_graph(2), nx.complete_graph(4)])
def test_networks_with_next_to_nothing_have_every_view(page, graph):
    result = pipeline.run(Network.from_networkx(graph), Options(algorithm="corehd", cap=1))
    stage = Stage(page)
    for view, chart in [("pieces", "breakup"), ("regions", "lengths")]:
        stage.player([result], case("small")[2][: len(graph)], panes=(view,), chart=chart)
        stage.press("Last step")
        assert "NaN" not in stage.root.inner_text()
        assert b"NaN" not in downloaded(page, stage.root.get_by_role("button", name="Chart as SVG"))
        assert not graph or b"NaN" not in downloaded(page, stage.root.get_by_role("button", name="SVG", exact=True))


def test_a_handout_races_in_every_view_and_both_themes(new_page, tmp_path):
    runs = [run_of("small"), run_of("small", "bpd")]
    (tmp_path / "handout.html").write_text(handout(runs, case("small")[2]), "utf-8")
    page = new_page(offline=True, reduced_motion="reduce")
    page.goto((tmp_path / "handout.html").as_uri())
    root = page.locator(".fv")
    for name, side in [("Race", 0), ("Pieces", 0), ("Regions", 1), ("Loop lengths", 0), ("Next step", 0)]:
        root.get_by_role("button", name=name, exact=True).nth(side).click()
    expect(root.locator(".fv-legend").first).to_contain_text("piece")
    expect(root.locator(".fv-legend").last).to_contain_text("regions")
    expect(root.locator(".fv-key").last).to_have_text("FBPD(4)BPD")
    root.get_by_role("button", name="Break-up").click()
    charts = root.locator(".fv-bands canvas")
    expect(charts.last).to_be_visible()

    def drawn():
        panes = [pixels(pane) for pane in root.locator(".fv-pane").all()]
        return [*panes, *charts.evaluate_all("(all) => all.map((canvas) => canvas.toDataURL())")]

    light = drawn()
    page.get_by_label("Dark").check()
    expect(root).to_have_attribute("aria-busy", "false")
    assert len({*light, *drawn()}) == 8

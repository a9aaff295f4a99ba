import json
import re
from urllib.parse import parse_qs, urlsplit

import networkx as nx
from playwright.sync_api import expect

from fvsviz.datasets.samples import SAMPLES
from tests.judges import bipartite, cycle_rank

HEADLINES = [
    "Loops hold",
    "long loops matter",
    "Fold each",
    "Prune",
    "talk",
    "ask again",
    "Cut the trees",
    "match FBPD",
    "fold the most",
]


def open_chapter(app, chapter, **choices):
    app.open("learn", **{f"learn.{name}": value for name, value in {"chapter": chapter, **choices}.items()})
    expect(stage(app)).to_have_attribute("data-ready", "true")


def stage(app):
    return app.page.locator(".fv-picture, .fv-player")


def outcome(app):
    return app.page.get_by_test_id("stAlert")


def click_vertex(app, sample, label):
    point = stage(app).evaluate("(root, v) => root.fv.screenPoint(v)", SAMPLES[sample].load().numbers[label])
    app.page.mouse.click(point["x"], point["y"])
    app.settle()


def slide(app, key):
    app.page.get_by_test_id("stSlider").get_by_role("slider").press(key)
    app.settle()


def scores(app):
    return dict(metric.split() for metric in app.page.get_by_test_id("stMetric").all_inner_texts())


def test_next_leads_through_every_chapter_and_each_fits_a_projector(visit):
    app = visit(color_scheme="dark").open("learn")
    expect(app.page.get_by_role("button", name="Back")).to_be_disabled()
    for number, headline in enumerate(HEADLINES):
        if number % 2:
            app.page.keyboard.press("PageDown")
        elif number:
            app.page.get_by_test_id("stButton").get_by_text("Next", exact=True).first.click()
        expect(app.settle().page.get_by_role("heading", name=headline)).to_be_visible()
        expect(stage(app)).to_have_attribute("data-ready", "true")
        for part in stage(app), app.page.locator(".st-key-learn-words"):
            box = part.bounding_box()
            assert box["y"] + box["height"] <= 720, headline
    assert parse_qs(urlsplit(app.page.url).query)["learn.chapter"] == ["folding"]


def test_one_cut_leaves_the_ring_whole_and_two_part_it(app):
    open_chapter(app, "loops")
    click_vertex(app, "ring", "6")
    expect(outcome(app)).to_contain_text("1 piece, the largest of 21. Nothing came off")
    click_vertex(app, "ring", "2")
    expect(outcome(app)).to_contain_text("2 pieces, the largest of 12")
    click_vertex(app, "ring", "5")
    expect(outcome(app)).to_contain_text("break the loops first")
    click_vertex(app, "ring", "5")
    expect(outcome(app)).to_contain_text("2 removed")


def test_long_loops_factors_and_pruning(app):
    open_chapter(app, "long-loops")
    expect(stage(app)).to_have_attribute("data-loop", "7")
    app.press("Break them all", "radio")
    expect(stage(app)).to_contain_text("Removed (7)")
    app.press("Break the long one", "radio")
    expect(stage(app)).to_contain_text("Removed (1)")
    app.press("Factors", "radio")
    expect(outcome(app)).to_contain_text("13 factors, with 1 loop left")
    app.press("Edges", "radio")
    expect(outcome(app)).to_contain_text("35 factors, with 14 loops left")
    app.press("The 2-core", "radio")
    expect(outcome(app)).to_contain_text("Vertices left: 22. Loose among them: 9")
    slide(app, "End")
    expect(outcome(app)).to_contain_text("The 2-core has 7 vertices")
    click_vertex(app, "ring", "3")
    expect(outcome(app)).to_contain_text("unravels")


def test_messages_settle_sweep_by_sweep_as_beta_moves(app):
    open_chapter(app, "messages", beta=0.0)
    expect(outcome(app)).to_contain_text("add up to 7.5 removals")
    before = stage(app).locator("canvas").first.screenshot()
    app.page.get_by_role("button", name="Next frame").click()
    expect(stage(app)).to_contain_text("Sweep 1 of")
    slide(app, "End")
    expect(outcome(app)).to_contain_text(re.compile(r"Settled .* Medici .* add up to 1\.\d removals"))
    app.page.get_by_role("button", name="Animate").click()
    expect(stage(app)).to_contain_text(re.compile(r"Sweep ([3-9]|\d\d) of"))
    assert stage(app).locator("canvas").first.screenshot() != before


def test_decimation_and_reinsertion_play_to_their_answers(app):
    open_chapter(app, "decimation")
    app.page.get_by_role("button", name="Next step").click()
    expect(stage(app)).to_contain_text("Removed (1)")
    app.press("Reinsertion", "radio")
    slide(app, "Home")
    totals = re.findall(r"= (\d+)", outcome(app).inner_text())
    expect(stage(app)).to_have_attribute("data-ready", "true")
    app.page.get_by_role("button", name="Last step").click()
    expect(stage(app)).to_contain_text(re.compile(rf"of 2.*Removed \({totals[0]}\).*of 2.*Removed \({totals[1]}\)"))


def test_the_challenge_is_played_scored_and_shared_by_its_link(app, visit):
    clumsy = ["7", "20", "16", "3", "10", "23", "15"]
    open_chapter(app, "challenge", removed=json.dumps(["no such vertex", *clumsy[:-2]]), hint="true")
    expect(outcome(app)).to_contain_text("5 removed. Loops left: 4")
    expect(stage(app)).not_to_have_attribute("data-loop", "0")
    click_vertex(app, "puzzle", "1")
    app.press("Undo")
    for label in clumsy[-2:]:
        click_vertex(app, "puzzle", label)
    expect(outcome(app)).to_contain_text("2 over the minimum")
    assert scores(app).items() >= {"You": "7", "FBPD": "5", "Minimum": "5"}.items()
    box = app.page.locator(".st-key-learn-words").bounding_box()
    assert box["y"] + box["height"] <= 720

    app.press("Show a minimum")
    shown = json.loads(parse_qs(urlsplit(app.page.url).query)["learn.removed"][0])
    cliques = enumerate(nx.find_cliques(SAMPLES["puzzle"].load().to_networkx()))
    assert nx.is_forest(nx.Graph((a, v) for a, clique in cliques for v in clique if v not in shown))
    classmate = visit().follow(app.page.url)
    expect(outcome(classmate)).to_contain_text("5 is the true minimum")
    app.press("Start over")
    expect(outcome(app)).to_contain_text("Loops left: 11 of 11")


def test_three_factors_of_ones_own_are_scored(app):
    given = [["0", "1", "2", "3", "7"], ["0", "1", "2", "3", "13"], "junk", ["0", "no such vertex"]]
    open_chapter(app, "folding", factors=json.dumps(given))
    expect(outcome(app)).to_contain_text("2 of 3 factors made")
    for label in "24", "25":
        click_vertex(app, "karate", label)
    expect(app.page.get_by_role("button", name="Make a factor")).to_be_disabled()
    click_vertex(app, "karate", "31")
    app.press("Make a factor")
    graph, factors = nx.relabel_nodes(nx.karate_club_graph(), str), [*given[:2], ["24", "25", "31"]]
    factors += [edge for edge in graph.edges if not any(set(edge) <= set(factor) for factor in factors)]
    expect(outcome(app)).to_contain_text(f"Loops left: {cycle_rank(bipartite(graph, factors))} of 45. That is")
    app.press("Show a best choice")
    expect(outcome(app)).to_contain_text("Loops left: 31 of 45. Perfect")
    app.press("Undo")
    expect(outcome(app)).to_contain_text("2 of 3 factors made")

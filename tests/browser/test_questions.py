import networkx as nx
from playwright.sync_api import expect

import fvsviz
from fvsviz.datasets.samples import SAMPLES
from fvsviz.run.strategies import ALGORITHMS, Algorithm
from fvsviz.solvers.trace import until_capped
from fvsviz.views.handout import handout
from tests.browser.test_decimation_page import press


def last_label_first(task, factor_graph):
    vertices = range(task.network.n_vertices)[::-1]
    return until_capped(task, factor_graph, vertices, scores=vertices)


def test_a_new_algorithm_needs_only_its_function_and_its_declaration(page, tmp_path, monkeypatch):
    monkeypatch.setattr("fvsviz.solvers.baselines.last_label_first", last_label_first, raising=False)
    declared = Algorithm(
        name="last",
        title="Last first",
        summary="Goes down the list.",
        function="solvers.baselines:last_label_first",
        until="cap",
        reason="it is number {score}, and has {neighbours}",
        code="remove the last one",
    )
    monkeypatch.setitem(ALGORITHMS, "last", declared)
    result = fvsviz.dismantle(nx.path_graph(7), "last", cap=3)
    assert (result.feedback_set, result.removed) == ([6, 5, 4, 3], [3])
    (tmp_path / "handout.html").write_text(handout([result], result.network.positions), "utf-8")
    page.goto((tmp_path / "handout.html").as_uri())
    root = page.locator(".fv-player[data-ready=true]")
    press(root, "Next step")
    expect(root).to_contain_text("Last first removes vertex 6: it is number 6, and has 1 neighbour.")
    for words in ("while a piece is over the cap", "remove the last one", "put it back", "Reinsertion"):
        expect(root).to_contain_text(words)
    expect(root).not_to_contain_text("Tree breaking")


def test_a_budget_the_whole_curve_and_a_point_on_it(app):
    app.open("decimation", sample="karate", refine_moves=20_000).choose("Best answer for", "A budget").type(
        "Budget", "4"
    )
    best = fvsviz.dismantle(SAMPLES["karate"].load(), cover=SAMPLES["karate"].cover, budget=4, refine_moves=20_000)
    expect(app.figure("Largest")).to_have_text(str(best.largest_component))
    expect(app.page.get_by_role("button", name="Refine", exact=True)).to_be_in_viewport()
    root = app.page.locator(".fv-player[data-ready=true]")
    press(root, "Next step")
    expect(root).to_contain_text(f"Best order removes vertex {best.removed[0]}:")
    assert app.parameters()["budget"] == "4"

    app.choose("Best answer for", "The whole curve").page.set_default_timeout(60_000)
    assert app.parameters()["objective"] == "area" and "budget" not in app.parameters()
    diamond = app.page.locator(".fv-chart .scatterlayer .trace:last-child:not(:has(.js-line)) .point").first
    diamond.scroll_into_view_if_needed()
    diamond.click(force=True)
    expect(app.figure("Largest")).to_have_text("27")  # without vertex 0, the one best removal
    expect(root).to_be_in_viewport()
    app.settle().press("Back to the answer")
    assert "decimation.point" not in app.parameters()


def test_an_order_from_a_file_is_played_marked_and_compared(app, tmp_path):
    (tmp_path / "order.txt").write_text("33\n0\n")
    app.open("decimation", sample="karate").press("More options").press("Own clusters or order", "tab")
    box = app.page.get_by_test_id("stFileUploader").filter(has_text="A removal order")
    app.give_file(box.get_by_test_id("stFileUploaderDropzoneInput"), tmp_path / "order.txt")
    app.page.keyboard.press("Escape")
    expect(app.page.get_by_test_id("stMain")).to_contain_text("The order stops short of the cap")
    root = app.page.locator(".fv-player[data-ready=true]")
    press(root, "Next step")
    expect(root).to_contain_text("Your order removes vertex 33: it is next in the list")
    expect(app.goto("Compare").page.get_by_test_id("stMain")).to_contain_text("Your order stops short of the cap")

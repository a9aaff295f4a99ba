"""Drawing a network by mouse, touch and keys, and taking it through the other pages."""

from playwright.sync_api import expect

import fvsviz
from fvsviz.datasets import drawn
from fvsviz.datasets.samples import SAMPLES
from tests.browser.sheet import Sheet
from tests.browser.stage import point

# Two squares that share the edge 2-3.
DOMINO = "1.0.0_2.3c.0.0_3.3c.3c.1_4.0.3c.0.2_5.6o.0.1_6.6o.3c.2.4"


def in_link(app):
    return drawn.decode(app.parameters()["drawn"])


def edges(app):
    network = in_link(app)
    return {"".join(sorted(network.named(edge))) for edge in network.edges}


def empty_sheet(app):
    return Sheet(app.open(drawn=drawn.EMPTY))


def test_cliques_and_loops_follow_the_mouse(app):
    sheet = Sheet(app.open().press("Draw", "radio"))
    sheet.says("Folding 6 cliques leaves 1 long loop")
    sheet.press("Start empty")
    sheet.click((-100, -80))
    sheet.drag("1", (100, -80))
    sheet.drag("2", (100, 80))
    sheet.drag("3", (-100, 80))
    sheet.says("No loop yet")
    sheet.drag("4", "1")
    sheet.says("1 loop, and nothing is folded")
    expect(sheet.root).to_contain_text("A long loop of 4")
    sheet.click("1", "3")
    sheet.says("Folding 2 cliques leaves 1 long loop")
    expect(sheet.root).to_contain_text("short in truth")
    sheet.drag("2", "4")
    sheet.says("3 loops in the network. Folding 1 clique leaves no long loop")
    assert sheet.surface.locator(".fv-clique").count() == 1

    sheet.press("Move")
    sheet.drag("1", (-200, -120))
    sheet.press("Erase")
    sheet.click("2", (0, 80))
    sheet.says("No loop yet")
    app.settle()
    assert edges(app) == {"13", "14"}
    assert (in_link(app).positions[0] - in_link(app).positions[1]).tolist() == [-300, 200]
    for _ in range(11):
        sheet.press("Undo")
    sheet.says("Folding 6 cliques")
    assert in_link(app.settle()).shape_key == SAMPLES["ring"].load().shape_key


def test_a_network_is_drawn_folded_by_hand_and_played_from_its_link(app, visit):
    sheet = empty_sheet(app)
    sheet.click((-200, -80))
    for start, end in zip("123456", [(-60, -80), (-60, 80), (80, -80), (220, -80), (220, 80), "4"], strict=True):
        sheet.drag(start, end)
    sheet.drag("3", "1")
    sheet.drag("2", (10, -180))
    sheet.drag("7", "4")
    sheet.says("Folding 2 cliques leaves 1 long loop")
    sheet.drag("3", (10, 180))
    sheet.drag("8", "6")
    sheet.says("Folding 2 cliques leaves 2 long loops")

    app.settle().goto("Cover").press("Edit", "radio")
    for vertex in in_link(app).vertices("2347"):
        app.page.mouse.click(*point(app.picture(), vertex))
    app.settle().press("Make a factor")
    link = app.goto("Decimation").page.url

    other = visit().follow(link)
    run = fvsviz.dismantle(in_link(other), cover=other.parameters()["cover"], cap=3)
    assert set("2347") in map(set, run.factor_graph.factors)
    player = other.page.locator(".fv-player[data-ready=true]")
    player.get_by_role("button", name="Play").click()
    expect(player.locator(".fv-counter")).not_to_contain_text("Step 0 ")
    player.get_by_role("button", name="Last step").click()
    expect(player.locator(".fv-legend").first).to_contain_text(f"Removed ({len(run.removed)})")
    Sheet(other.goto("Network")).says(f"leaves {run.factor_graph.cycle_rank} long loop")


def test_a_finger_draws_and_two_zoom(visit):
    app = visit(has_touch=True, viewport={"width": 820, "height": 1100})
    sheet, device = empty_sheet(app), app.page.context.new_cdp_session(app.page)

    def touch(*moments):
        moments = [[dict(zip("xy", sheet.place(where), strict=True)) for where in fingers] for fingers in moments]
        for kind, points in zip(("touchStart", "touchMove", "touchEnd"), (*moments, []), strict=True):
            device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    for where in ((-90, 0), (90, 0), "1", "2"):
        app.page.touchscreen.tap(*sheet.place(where))
    touch(["2"], [(0, 120)])
    touch(["3"], ["1"])
    sheet.says("Folding 1 clique")
    touch([(-40, -100), (40, -100)], [(-80, -100), (80, -100)])
    assert 340 < sheet.place("2")[0] - sheet.place("1")[0] < 380
    assert edges(app.settle()) == {"12", "23", "13"}


def test_keys_alone_draw_and_undo(app):
    sheet = empty_sheet(app)
    sheet.root.get_by_role("button", name="Full screen").focus()
    keys = "Tab Enter ArrowRight ArrowRight Enter ArrowDown ArrowDown Enter" + " Enter n Enter" * 3
    for key in keys.split():
        app.page.keyboard.press(key)
    sheet.says("Folding 1 clique")
    app.page.keyboard.press("Delete")
    sheet.says("No loop yet")
    assert edges(app.settle()) == {"12"}
    app.page.keyboard.press("Control+z")
    assert edges(app.settle()) == {"12", "23", "13"}


def test_a_cover_by_hand_follows_the_drawing_and_comes_back_with_undo(app):
    cover = "hand:Mine/edges/+1.2.4.5"
    sheet = Sheet(app.open(drawn=DOMINO, cover=cover))
    sheet.says("2 loops in the network. Folding 1 cluster leaves 1 long loop")
    sheet.click("1", button="right")
    assert app.settle().parameters()["cover"] == "hand:Mine/edges/+0.1.3.4"
    sheet.click("5", button="right")
    assert app.settle().parameters()["cover"] == "hand:Mine/edges/+0.1.3"
    sheet.press("Undo")
    sheet.press("Undo")
    assert (app.settle().parameters()["cover"], app.parameters()["drawn"]) == (cover, DOMINO)


def test_labels_stay_text_and_a_large_network_is_left_alone_until_the_first_vertex(app):
    label = "<img src=x>"
    sheet = Sheet(app.open(drawn=drawn.encode(drawn.network_of({"vertices": [[label, 0, 0]], "edges": []}))))
    expect(sheet.surface).to_have_text(label)
    app.open(**{"sample": "radios", "network.source": "draw"})
    expect(app.page.get_by_text("is too large to change by hand")).to_be_visible()
    assert (sheet.labels(), app.parameters()["sample"]) == ([], "radios")
    sheet.click((0, 0))
    assert in_link(app.settle()).labels == ("1",)

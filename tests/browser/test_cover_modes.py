"""Two covers side by side, and a cover by hand."""

import csv

from playwright.sync_api import expect

import fvsviz
from fvsviz.datasets.samples import SAMPLES
from tests.browser.stage import point

RING = SAMPLES["ring"].load()
CLIQUE = ["1", "2", "8", "9", "10"]  # the ring's largest


def run_on(cover):
    return fvsviz.dismantle(RING, cover=cover, cap=SAMPLES["ring"].cap)


def click_vertices(app, labels):
    for label in labels:  # without waiting in between, as a quick hand does
        app.page.mouse.click(*point(app.picture(), RING.numbers[label]))
    return app.settle()


def choose_factor(app, title):
    box = app.page.get_by_role("combobox", name="Selected factors")
    box.click()
    box.fill(title)
    app.press(title, "option")
    box.press("Escape")


def test_two_covers_are_compared_and_raced(app):
    app.open("cover", sample="ring", cover="cliques:3").press("Two covers", "radio")
    app.choose("Second cover", "Maximal cliques")
    first, second = run_on("cliques:3"), run_on("maximal")
    sentence = app.page.get_by_text("“Maximal cliques” leaves")
    expect(sentence).to_contain_text(f"1 against {first.factor_graph.cycle_rank}.")
    expect(sentence).to_contain_text(f"falls from {len(first.feedback_set)} to {len(second.feedback_set)},")
    heads = app.picture().locator(".fv-head")
    expect(heads.last).to_have_text("Maximal cliques: 2 clusters that the other lacks")
    expect(app.page.locator(".fv-lengths")).to_contain_text("Cliques up to 3Maximal cliques")

    for outcome, fates in ("the second folds it", ["leaves", "folds"]), ("both leave it", ["leaves", "leaves"]):
        app.select_box("Follow a loop").click()
        app.click(app.page.get_by_role("option", name=outcome).first)
        expect(heads).to_contain_text([f"{fate} this loop" for fate in fates])

    chart = app.page.locator(".fv-chart .js-plotly-plot").evaluate("plot => plot.data.map(each => [each.x, each.y])")
    runs = [run_on(cover) for cover in ("edges", "cliques:3", "cliques:4", "cliques:5")]
    figures = [(run.factor_graph.cycle_rank, len(run.feedback_set), len(run.removed)) for run in runs]
    assert chart == [[["2", "3", "4", "5"], list(column)] for column in zip(*figures, strict=True)]

    player = app.press("Race the two").page.locator(".fv-player[data-ready=true]")
    player.get_by_role("button", name="Last step").click()
    expect(player.locator(".fv-legend")).to_contain_text([f"Removed ({len(run.removed)})" for run in (first, second)])
    assert app.parameters()["decimation.rival"] == "fbpd:maximal"


def test_factors_are_made_merged_dissolved_and_undone(app):
    app.open("cover", sample="ring", cover="edges").press("Edit", "radio")
    loops = app.figure("Long loops left")
    click_vertices(app, CLIQUE).press("Make a factor")
    expect(loops).to_have_text("8")  # of 14: ten edges gave way to five links and a factor
    expect(app.figure("Feedback set")).to_have_text(str(len(run_on(app.parameters()["cover"]).feedback_set)))
    click_vertices(app, CLIQUE[:3]).press("Make a factor")
    expect(app.page.get_by_text("One factor holds all of these vertices already")).to_be_visible()

    choose_factor(app, "1, 7 (")
    choose_factor(app, "1, 14 (")
    app.press("Merge")
    expect(loops).to_have_text("7")
    square = app.picture().evaluate(
        """(root) => {
            const pane = root.fv.stage.panes[1], { cover } = pane.scene;
            const [x, y] = pane.place(pane.scene.nodeOf({ factor: cover.sizes.indexOf(5) }));
            const { left, top } = pane.surface.getBoundingClientRect();
            return [left + x, top + y];
        }"""
    )
    app.page.mouse.click(*square)
    app.settle().press("Dissolve")
    expect(loops).to_have_text("13")
    for left in "7", "8", "14":
        app.press("Undo")
        expect(loops).to_have_text(left)
    assert app.parameters() == {"sample": "ring", "cover": "edges", "cover.mode": "edit"}


def test_a_cover_by_hand_is_named_compared_saved_and_exported(app, visit, tmp_path):
    name = "<b>Mine</b>, *50%*"
    app.open("cover", sample="ring", cover="edges", **{"cover.mode": "edit"})
    click_vertices(app, CLIQUE).press("Make a factor").type("Name", name)
    app.choose("Cover", "Cliques up to 3").press("Two covers", "radio").choose("Second cover", name)
    expect(app.picture().locator(".fv-head").last).to_contain_text(f"{name}: 1 cluster")

    other = visit().follow(app.page.url).choose("Cover", name).goto("Decimation")
    expect(other.page.get_by_text(f"FBPD({name}) removes")).to_be_visible()
    with other.download("Cover (CSV)").open(encoding="utf-8-sig") as file:
        rows = list(csv.reader(file))[1:]
    factors = {factor: {row[1] for row in rows if row[0] == factor} for factor, *_ in rows}
    assert set(CLIQUE) in factors.values() and len(factors) == RING.n_edges - 9

    app.open().upload(other.download("Save analysis", tmp_path))
    app.goto("Cover").press("Edit", "radio")
    expect(app.figure("Long loops left")).to_have_text("8")
    app.press("Undo")
    expect(app.figure("Long loops left")).to_have_text("14")
    expect(app.select_box("Cover")).to_have_value(name)
    app.press("Delete").press("for good")
    expect(app.select_box("Cover")).to_have_value("Edges")

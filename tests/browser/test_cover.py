"""The Network and Cover pages, and the whole way through on a large network."""

from collections import Counter
from contextlib import suppress

import networkx as nx
from playwright.sync_api import expect

from fvsviz.datasets.samples import SAMPLES
from fvsviz.run.options import Options
from fvsviz.run.strategies import PAPER_RUNS


def test_samples_and_generated_networks_come_with_their_figures(app):
    app.open().click(app.page.get_by_text(SAMPLES["karate"].title))
    graph = nx.karate_club_graph()
    expect(app.figure("Edges")).to_have_text(str(graph.number_of_edges()))
    expect(app.figure("Clustering")).to_have_text(f"{nx.average_clustering(graph):.3f}")
    expect(app.figure("2-core")).to_have_text(str(len(nx.k_core(graph, 2))))
    app.press("Generate", "radio").type("Vertices", "100")
    expect(app.page.get_by_test_id("stAlert")).to_contain_text("99")
    expect(app.figure("Vertices")).to_have_text("34")
    app.type("Vertices", "99")
    expect(app.figure("Vertices")).to_have_text("99")
    assert app.parameters()["generator.vertices"] == "99"


def test_the_one_long_loop_is_highlighted_by_keyboard(app):
    app.open("cover", sample="ring")
    expect(app.figure("Factors")).to_have_text("13")
    expect(app.page.get_by_text("folds away 13, and 1 long loop remains")).to_be_visible()
    expect(app.page.get_by_text("This is the only long loop.")).to_be_visible()
    expect(app.picture()).to_have_attribute("data-loop", "7")
    expect(app.choose("Highlight a long loop", "None").picture()).to_have_attribute("data-loop", "0")
    box = app.open("cover", sample="ring").select_box("Highlight a long loop")
    box.focus()
    box.press("ArrowDown")
    box.press("End")
    option = app.page.get_by_role("option", name="Loop 1")
    expect(box).to_have_attribute("aria-activedescendant", option.get_attribute("id"))
    box.press("Enter")
    expect(app.settle().picture()).to_have_attribute("data-loop", "7")
    expect(app.select_box("Highlight a long loop")).to_be_focused()
    app.click(app.page.get_by_text("Show folded short loops"))
    expect(app.picture()).to_contain_text("Short loops")
    app.page.get_by_role("button", name="Help for 2-core").hover()
    expect(app.page.get_by_role("tooltip")).to_contain_text("pruned")


def test_the_list_of_loops_sorts_and_says_what_it_leaves_out(app):
    graph = SAMPLES["florentine"].load().to_networkx()
    cycles = list(nx.simple_cycles(graph))
    lengths = sorted(map(len, cycles))
    app.open("cover", sample="florentine", cover="edges", **{"cover.most": 20})
    words = app.page.get_by_text(f"20 shortest of {len(cycles)} long loops.")
    expect(words).to_contain_text(f"the {len(nx.cycle_basis(graph))} independent loops")

    table = app.page.get_by_test_id("stDataFrame")
    shown = table.locator("[role=gridcell][aria-colindex='2']")
    expect(shown.first).to_have_text(str(lengths[0]))
    for arrow, length in (("↑", lengths[0]), ("↓", lengths[19])):
        table.click(position={"x": 105, "y": 15})
        app.settle()
        expect(table.locator("[role=columnheader]").nth(1)).to_contain_text(f"{arrow} Length")
        expect(shown.first).to_have_text(str(length))
    table.click(position={"x": 16, "y": 48})
    expect(app.settle().picture()).to_have_attribute("data-loop", str(lengths[19]))
    for number in (1, 2):  # the box and the table make the same choice, and neither undoes the other's
        assert app.highlight(number).parameters()["cover.loop"] == str(number)

    vertex = list(graph).index("Albizzi")
    point = app.picture().evaluate("(root, vertex) => root.fv.screenPoint(vertex)", vertex)
    app.page.mouse.click(point["x"], point["y"])
    app.press("Shortest loops through it")
    through = [len(cycle) for cycle in cycles if "Albizzi" in cycle]
    expect(app.page.get_by_role("textbox", name="Through vertex")).to_have_value("Albizzi")
    expect(app.picture()).to_have_attribute("data-loop", str(min(through)))
    app.type("Through vertex", "Borgia")
    expect(app.page.get_by_test_id("stAlert")).to_contain_text("no vertex 'Borgia'")


def test_the_longest_loops_come_first_and_a_click_on_a_length_lists_others(app):
    graph = SAMPLES["grid"].load().to_networkx()
    shortest = Counter()
    for u, v in list(graph.edges):
        graph.remove_edge(u, v)
        with suppress(nx.NetworkXNoPath):
            shortest[nx.shortest_path_length(graph, u, v) + 1] += 2
        graph.add_edge(u, v)
    app.open("cover", sample="grid", cover="edges")
    expect(app.picture()).to_have_attribute("data-loops", "6")
    expect(app.picture()).to_have_attribute("data-loop", str(max(shortest)))
    app.press(f"5 vertices: {shortest[5]:,} links", exact=True)
    expect(app.picture()).to_have_attribute("data-loop", "5")
    expect(app.select_box("List")).to_have_value("Length 5")
    assert app.highlight(7).select_box("Highlight a long loop").input_value() == "Loop 7: 5 vertices"
    app.follow(app.page.url)
    assert app.select_box("Highlight a long loop").input_value() == "Loop 7: 5 vertices"
    expect(app.choose("List", "Shortest").picture()).to_have_attribute("data-loop", "3")


def test_overlapping_cliques_are_called_short_in_truth(app):
    app.open("cover", sample="karate", cover="maximal", **{"cover.loop": 1})
    expect(app.page.get_by_text("short in truth")).to_be_visible()
    expect(app.picture()).to_have_attribute("data-loop", "4")
    app.click(app.page.get_by_text("Leave out loops in overlaps"))
    expect(app.picture()).to_have_attribute("data-loop", "2")


def test_a_new_user_takes_a_large_network_from_upload_to_the_six_curves(app, tmp_path):
    graph = nx.powerlaw_cluster_graph(7624, 4, 0.5, seed=1)
    (tmp_path / "friends.csv").write_text("node_1,node_2\n" + "".join(f"{u},{v}\n" for u, v in graph.edges))
    app.open().upload(tmp_path / "friends.csv")
    expect(app.figure("Vertices")).to_have_text("7,624")
    expect(app.picture()).to_be_visible()

    app.goto("Cover").choose("Cover", "Cliques up to 3").choose("Cover", "Cliques up to 4")
    expect(app.page.get_by_role("textbox", name="Cap: 76 vertices")).to_have_value("1%")
    expect(app.picture()).to_have_attribute("data-loops", "6")
    expect(app.choose("List", "Shortest").highlight(1).picture()).to_have_attribute("data-loop", "3")
    assert app.select_box("Highlight a long loop").input_value() == "Loop 1: 3 vertices"

    app.goto("Decimation").press("More options").choose("Curves", "The paper's six").page.keyboard.press("Escape")
    player = app.page.locator(".fv-player[data-ready=true]")
    player.get_by_label("Speed").select_option("1000")
    player.get_by_role("button", name="Play", exact=True).click()
    scrubber = player.get_by_role("slider")
    expect(scrubber).to_have_value(scrubber.get_attribute("max"))
    curves = player.locator(".js-plotly-plot").evaluate("plot => plot.data.map(curve => [curve.name, curve.y.at(-1)])")
    titles = {Options(algorithm=algorithm, cover=cover).title for algorithm, cover in PAPER_RUNS}
    assert {name: end for name, end in curves if name in titles} == dict.fromkeys(titles, 0)

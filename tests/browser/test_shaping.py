"""Filtering a network on its page, and adding a file of vertices."""

import shlex

import networkx as nx
from playwright.sync_api import expect

import fvsviz
from fvsviz.cli import main
from tests.browser.test_files import saved, write


def test_a_filter_is_tried_applied_repeated_and_undone(app, tmp_path, monkeypatch):
    graph = nx.les_miserables_graph()
    for u, _, values in graph.edges(data=True):
        values["kind"] = "<b>early</b>" if u < "M" else "late"
    nx.write_graphml(graph, path := tmp_path / "the novel.graphml")
    app.open().upload(path).press("Filter")
    dialog = app.page.get_by_role("dialog")
    expect(dialog.get_by_role("img", name="Histogram of the weights")).to_be_visible()
    dialog.get_by_role("slider").press("ArrowRight")
    app.settle()
    expect(app.figure("Edges kept")).to_have_text(f"{sum(w >= 2 for *_, w in graph.edges(data='weight'))} of 254")

    app.type("Least weight", "32")
    expect(dialog.get_by_test_id("stAlert")).to_contain_text("leaves no edge")
    expect(dialog.get_by_role("button", name="Apply filter")).to_be_disabled()
    expect(app.figure("Edges")).to_have_text("254")

    app.type("Least weight", "3").choose("Only edges where", "kind")
    dialog.get_by_test_id("stMultiSelect").get_by_role("combobox").click()
    app.press("<b>early</b>", "option").click(dialog.get_by_text("Edges kept"))
    app.click(dialog.get_by_text("Only the largest component")).press("Apply filter")
    kept = nx.Graph((u, v) for u, v, row in graph.edges(data=True) if row["weight"] >= 3 and row["kind"] != "late")
    kept = kept.subgraph(max(nx.connected_components(kept), key=len))
    expect(app.figure("Edges")).to_have_text(str(kept.size()))

    monkeypatch.chdir(tmp_path)
    _, _, file, *flags = shlex.split(app.page.get_by_test_id("stCode").inner_text())
    assert main(["convert", file, "again.fvsviz", *flags]) == 0
    for network in (fvsviz.read("again.fvsviz"), saved(app).network):
        assert nx.utils.edges_equal(network.to_networkx().edges, kept.edges)
    app.press("Undo")
    expect(app.figure("Edges")).to_have_text("254")


def test_another_weight_brings_back_the_rows_that_had_none(app, tmp_path):
    rows = [f"v{u},v{v},{int(v == u + 1)},{3 * (u == 0 < v - 1)}" for u in range(8) for v in range(u + 1, 8)]
    app.open().upload(path := write(tmp_path, "survey.csv", "\n".join(["from,to,weight,advice", *rows])))
    expect(app.figure("Edges")).to_have_text("7")
    app.press("Filter").choose("Weight", "advice").press("Apply filter")
    expect(app.page.get_by_test_id("stCode")).to_have_text("fvsviz info survey.csv --weight advice")
    assert fvsviz.read(path, weight="advice").n_edges == int(app.figure("Edges").inner_text()) == 6
    app.press("Undo")
    expect(app.figure("Edges")).to_have_text("7")


def test_a_generated_network_gets_its_link_back_when_the_filter_is_undone(app):
    link = app.open(generator="geometric", **{"generator.degree": 2}).parameters()
    before = app.figure("Vertices").inner_text()
    app.press("Filter").click(app.page.get_by_text("Only the largest component")).press("Apply filter")
    expect(app.figure("Components")).to_have_text("1")
    assert "generator" not in app.parameters()
    app.press("Undo")
    expect(app.figure("Vertices")).to_have_text(before)
    assert link.items() <= app.parameters().items()


def test_a_file_of_vertices_is_added_and_removed(app, tmp_path):
    app.open().upload(write(tmp_path, "edges.csv", "Source,Target\n1,2\n2,3\n")).press("File of vertices")
    popover = app.page.get_by_test_id("stPopoverBody")
    chooser = popover.get_by_test_id("stFileUploaderDropzoneInput")
    app.give_file(chooser, write(tmp_path, "other.csv", "Id,Label\nx,Ann\n"))
    expect(popover).to_contain_text("No column names")
    app.give_file(chooser, write(tmp_path, "nodes.csv", "Id,Label\n1,Ann\n2,Bob\n3,Cleo\n4,Dan\n"))
    expect(app.figure("Vertices")).to_have_text("4")
    app.press("Remove this file")
    expect(app.figure("Vertices")).to_have_text("3")

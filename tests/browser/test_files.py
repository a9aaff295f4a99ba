"""Loading files in the app, taking results away, and coming back."""

import json

import networkx as nx
from playwright.sync_api import expect

from fvsviz import files
from fvsviz.files.saved.analysis import parse
from tests.files.test_containers import zipped


def write(tmp_path, name, content):
    (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return tmp_path / name


def saved(app):
    return parse(app.download("Save analysis").read_bytes())


def test_an_upload_is_reported_and_its_guess_can_be_overruled(app, tmp_path):
    text = "Boss,Minion\n<img src=missing.png>,**東**\n**東**,c\nc,c\nc,d\n"
    app.open().upload(write(tmp_path, "staff.csv", text))
    main = app.page.get_by_test_id("stMain")
    expect(main).to_contain_text("1 self-loop dropped")
    expect(main.get_by_test_id("stAlert")).to_contain_text("can be read in two ways")
    app.press("Import report and preview")
    dialog = app.page.get_by_role("dialog")
    expect(dialog).to_contain_text("6 vertices, 4 edges")
    expect(dialog.get_by_role("cell", name="<img src=missing.png>")).to_be_visible()
    app.choose("First row", "Is a header")
    expect(dialog).to_contain_text("4 vertices, 3 edges")
    app.press("Use this reading")
    expect(dialog).to_have_count(0)
    expect(main.get_by_test_id("stAlert")).to_have_count(0)
    assert saved(app).network.labels[1:] == ("**東**", "c", "d")


def test_a_failed_load_keeps_the_network_and_an_archive_asks(app, tmp_path):
    app.open(sample="karate").upload(write(tmp_path, "huge.net", "*Vertices 4000000000\n"))
    expect(app.page.get_by_test_id("stAlert")).to_contain_text("over the limit")
    assert saved(app).network.n_vertices == 34
    app.upload(write(tmp_path, "both.zip", zipped({"one.csv": "a,b\n", "two.csv": "p,q\nq,r\n"})))
    expect(app.page.get_by_test_id("stAlert")).to_contain_text("several files")
    app.press("Choose how to read it").choose("File in the archive", "two.csv").press("Use this reading")
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    assert saved(app).network.labels == ("p", "q", "r")


def test_pasted_edges_are_loaded(app):
    app.open().press("Paste", "radio")
    app.page.get_by_role("textbox", name="Edges, one a line").fill("Ann Lee, Bob\nBob, 007\n007, Ann Lee")
    app.press("Load network")
    expect(app.page.get_by_test_id("stMain")).to_contain_text("was read as")
    assert saved(app).network.labels == ("Ann Lee", "Bob", "007")


def test_a_run_is_downloaded_saved_and_reopened_without_computing(app, visit, tmp_path):
    graph = nx.les_miserables_graph()
    app.open().upload(write(tmp_path, "novel.json", json.dumps(nx.node_link_data(graph, edges="edges"))))
    app.goto("Decimation").choose("Algorithm", "FCoreHD")
    expect(app.page.get_by_test_id("stCode").first).to_contain_text('fvsviz.read("novel.json")')
    removed = files.read_labels(app.download("Removal order (CSV)", tmp_path))
    exported = nx.read_gexf(app.download("Network (GEXF)", tmp_path))
    assert set(nx.get_node_attributes(exported, "removal_step")) == set(removed)
    assert len(nx.get_node_attributes(exported, "viz")) == len(graph)
    assert app.download("Handout (HTML)", tmp_path).read_bytes().lower().startswith(b"<!doctype html>")
    path = app.download("Save analysis", tmp_path)
    before = parse(path.read_bytes())
    assert removed in [run.removed for run in before.runs if run.options.algorithm == "fcorehd"]

    later = visit().open().upload(path)
    expect(later.page).to_have_title("Decimation · fvsviz")
    expect(later.page.locator(".fv-player")).to_have_attribute("data-ready", "true")
    after = saved(later)
    timed = lambda analysis: {run.options: run.stage_seconds for run in analysis.runs}  # noqa: E731
    assert (timed(after), after.view["options"]) == (timed(before), before.view["options"])
    assert (after.positions == before.positions).all()

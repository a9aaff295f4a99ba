"""What holds on every page: choices that last, links, long work, and visitors kept apart."""

import signal

import networkx as nx
import pytest
from playwright.sync_api import expect

from fvsviz.datasets.samples import DEFAULT, SAMPLES
from fvsviz.files.saved.analysis import parse
from tests.browser.driver import PATIENCE, App, serving
from tests.judges import assert_dismantles

MARKUP = "**b** <i>x</i> :smile: :red[r] $x$ [a](http://a.invalid) www.a.invalid a@b.invalid -> ![i](//a.invalid/i)"


def main(app):
    return app.page.get_by_test_id("stMain")


def more_options(app, tab="Algorithm"):
    app.press("More options").press(tab, "tab")


def close_options(app):
    app.page.keyboard.press("Escape")
    expect(app.page.get_by_role("tab", name="Algorithm")).to_be_hidden()
    return app.settle()


def give(app, label, path, content):
    path.write_text(content)
    box = app.page.get_by_test_id("stFileUploader").filter(has_text=label)
    app.give_file(box.get_by_test_id("stFileUploaderDropzoneInput"), path)


@pytest.mark.parametrize(("scheme", "background"), [("light", "rgb(255, 255, 255)"), ("dark", "rgb(14, 17, 23)")])
def test_it_opens_on_a_drawn_sample_that_fits_a_small_projector(visit, scheme, background):
    app = visit(color_scheme=scheme).open()
    expect(app.page.get_by_test_id("stApp")).to_have_css("background-color", background)
    expect(app.figure("Vertices")).to_have_text(str(SAMPLES[DEFAULT].load().n_vertices))
    for page in ("Network", "Cover"):
        box = app.goto(page).picture().bounding_box()
        assert box["height"] >= 500 and box["y"] + box["height"] <= 720 and box["x"] + box["width"] <= 1280


def test_choices_survive_other_pages_and_travel_in_the_address(app, visit):
    app.open("cover", sample="karate").choose("Cover", "Cliques up to 3").type("Cap", "20%")
    more_options(app)
    app.type("Seed", "7").type("β", "9.5")
    close_options(app).type("Through vertex", "2").goto("Network").goto("Cover")
    assert app.parameters() == {
        "sample": "karate", "cover": "cliques:3", "cap": "0.2", "seed": "7", "beta": "9.5", "cover.through": '"2"',
        "cover.list": "longest",
    }  # fmt: skip
    other = visit().open("cover", **app.parameters())
    for each in (app, other):
        expect(each.page.get_by_role("textbox", name="Cap: 6 vertices")).to_have_value("20%")
        more_options(each)
        expect(each.page.get_by_role("spinbutton", name="Seed")).to_have_value("7")
    assert main(other).inner_text() == main(app).inner_text()
    close_options(app).choose("Cover", "Edges").back()
    expect(app.select_box("Cover")).to_have_value("Cliques up to 3")


def test_a_bad_link_is_explained_and_a_bad_cap_is_refused(app):
    app.open("cover", sample="karate", cover=MARKUP, cap="9", refine="1e8", seed="[1]", **{"cover.loop": "{}"})
    notice = app.page.get_by_test_id("stAlert")
    expect(notice).to_contain_text("Part of this link was left out")
    assert MARKUP in notice.inner_text().replace("\u2060", "")
    assert notice.locator("a, img, strong, i, .katex").count() == 0
    assert {name for name in app.parameters() if "." not in name} == {"sample", "cap"}
    app.type("Cap", "lots", settle=False)  # a toast does not last
    expect(app.page.get_by_test_id("stToast")).to_contain_text("is no cap")
    expect(app.settle().page.get_by_role("textbox", name="Cap: 9 vertices")).to_have_value("9")
    expect(notice).to_have_count(0)


def test_a_notice_outlasts_the_work_behind_it_but_not_its_page(app):
    app.open("decimation", sample="karate", algorithm="none", refine=1, seed=5)
    notice = app.page.get_by_test_id("stAlert")
    expect(notice).to_contain_text("Part of this link was left out")
    app.goto("Cover")
    expect(notice).to_have_count(0)


def test_a_link_works_on_a_cold_start(page, tmp_path):
    with serving(tmp_path / "log.txt") as (url, _):
        app = App(page, url).open("cover", generator="teams", **{"generator.teams": 7, "cover.loop": 1})
        expect(app.picture()).not_to_have_attribute("data-loop", "0")
        expect(page.get_by_test_id("stTopNavLink").first).to_have_text("Network")
        assert app.parameters()["generator.teams"] == "7"
        expect(app.follow(f"{url}/network?sample=karate").figure("Vertices")).to_have_text("34")
        page.close()


def test_a_heavy_run_holds_up_nobody_and_a_stop_keeps_its_answer(app, visit):
    app.page.goto(f"{app.url}/decimation?sample=miserables&refine=3600")
    expect(main(app)).to_contain_text("best so far")
    other = visit().open("decimation", sample="karate")
    expect(other.figure("Removed")).to_be_visible()
    app.click(app.stop_button("Refining"))
    expect(main(app)).to_contain_text("The best answer so far is kept")
    saved = parse(app.goto("Network").download("Save analysis").read_bytes())
    (refined,) = (run for run in saved.runs if run.options.refine)
    assert_dismantles(saved.network.to_networkx(), refined)
    app.goto("Decimation").page.get_by_role("button", name="Start again").click()
    expect(app.stop_button("Refining")).to_be_enabled()


def test_own_files_are_used_kept_private_and_saved(app, visit, tmp_path):
    graph = nx.relabel_nodes(nx.ring_of_cliques(6, 4), "v{}".format)
    nx.write_edgelist(graph, tmp_path / "private.txt", data=False)
    app.open().upload(tmp_path / "private.txt").goto("Cover")
    assert list(app.parameters()) == ["work"]
    more_options(app, "Own clusters")
    give(app, "Clusters from", tmp_path / "wrong.txt", "v0 v1 v2 nobody\n")
    expect(app.page.get_by_test_id("stAlert")).to_contain_text("nobody")
    expect(app.figure("Clusters of 3+")).to_have_text("6")
    give(app, "Clusters from", tmp_path / "clusters.txt", "v0 v1 v2 v3\nv4 v5 v6 v7\nv8 v9 v10\n")
    expect(app.figure("Clusters of 3+")).to_have_text("3")
    app.press("Protection and costs", "tab")
    give(app, "Protected vertices from", tmp_path / "protected.txt", "v0\nv5\n")
    give(app, "Costs from", tmp_path / "costs.csv", "".join(f"v{v},{v + 1}\n" for v in range(24)))
    close_options(app).goto("Decimation")

    (tmp_path / "broken.gml").write_text("graph [ node [ id")
    app.goto("Network").upload(tmp_path / "broken.gml")
    expect(app.page.get_by_test_id("stAlert")).to_contain_text("was not loaded")
    app.download("Save analysis").replace(tmp_path / "private.fvsviz")
    saved = parse((tmp_path / "private.fvsviz").read_bytes())
    assert len(saved.runs) == 4
    for run in saved.runs:
        assert_dismantles(graph, run)
        assert not {"v0", "v5"} & set(run.removed) and run.cost == sum(int(v[1:]) + 1 for v in run.removed)

    other = visit().open()
    expect(main(other)).not_to_contain_text("private")
    other.upload(tmp_path / "private.fvsviz").goto("Decimation")
    expect(other.page.get_by_role("button", name="More options (2 set)")).to_be_visible()
    again = parse(other.goto("Network").download("Save analysis").read_bytes())
    # A run computed again would have taken another time.
    assert {run.options: run.seconds for run in again.runs} == {run.options: run.seconds for run in saved.runs}


def test_the_command_opens_a_file_under_a_base_path_and_can_keep_nothing(page, tmp_path):
    (tmp_path / "mine.csv").write_text("from,to\n北京,上海\n上海,广州\n广州,北京\n")
    command = ["-m", "fvsviz", "app", tmp_path / "mine.csv", "--no-browser", "--port"]
    settings = {"STREAMLIT_SERVER_BASE_URL_PATH": "lab/one", "FVSVIZ_KEEP_MB": "0"}
    with serving(tmp_path / "log.txt", command, settings, cwd=tmp_path) as (url, process):
        app = App(page, f"{url}/lab/one").open()
        expect(app.picture()).to_be_visible()
        expect(app.figure("Edges")).to_have_text("3")
        assert f"{url}/lab/one/ " in (tmp_path / "log.txt").read_text()
        assert parse(app.download("Save analysis").read_bytes()).network.n_edges == 3
        expect(main(app)).to_contain_text("This server keeps no work")
        page.close()
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == 0 and "Traceback" not in (tmp_path / "log.txt").read_text()
        assert not (tmp_path / "data").exists()

"""Work outlasts a reload, a lost connection and the server, and is found by its own browser only."""

import hashlib
import json
import re
import time

import networkx as nx
import pytest
from playwright.sync_api import expect

from fvsviz.files.saved.analysis import parse
from tests.browser.driver import PATIENCE, App, free_port, guarded_page, serving, wait_a_frame
from tests.browser.relay import Relay
from tests.browser.stage import point

# What a browser logs when its server is gone, or refuses.
OFFLINE = re.compile(r"console: .*(net::ERR_|WebSocket|Client Error|disconnected|410|422)")


def own_file(folder, name, cliques=6):
    graph = nx.relabel_nodes(nx.ring_of_cliques(cliques, 4), f"{name}{{}}".format)
    nx.write_edgelist(graph, folder / f"{name}.txt", data=False)
    return folder / f"{name}.txt"


def player(app):
    return app.page.locator(".fv-player[data-ready=true]")


def standing(app):
    """The page, the step, and where the zoom has put two vertices."""
    wait_a_frame(app.page)
    root = player(app)
    box, points = root.bounding_box(), [point(root, vertex) for vertex in (0, 9)]
    zoom = [(round(x - box["x"]), round(y - box["y"])) for x, y in points]
    return app.page.title(), root.get_attribute("data-step"), zoom


def step_and_zoom(app, steps):
    before = standing(app)
    for _ in range(steps):
        player(app).get_by_role("button", name="Next step").click()
    app.press("Zoom in")
    after = standing(app)
    assert int(after[1]) == int(before[1]) + steps and after[2] != before[2]
    return after


def runs(app):
    """With their times, which would differ if they were computed again."""
    analysis = parse(app.download("Save analysis").read_bytes())
    return analysis.network.name, {run.options: run.seconds for run in analysis.runs}


def shelf(app, log):
    (key,) = (cookie["value"] for cookie in app.page.context.cookies() if cookie["name"] == "fvsviz_browser")
    return log.with_name("data") / "work" / hashlib.sha256(key.encode()).hexdigest()[:32]


def wait_until_kept(app, log, holds=lambda note: True):
    path, deadline = shelf(app, log) / f"{app.parameters()['work']}.json", time.monotonic() + PATIENCE
    while not (path.exists() and holds(json.loads(path.read_text()))):
        assert time.monotonic() < deadline
        app.page.wait_for_timeout(100)
    return path.with_suffix(".fvsviz")


def alert(app):
    return app.page.locator(".st-key-notices").get_by_test_id("stAlert")


def recent(app):
    return app.page.locator(".st-key-recent")


@pytest.fixture
def hardy_page(browser):
    """A page that may lose its server."""
    faults = []
    page = guarded_page(browser, faults)
    yield page
    page.context.close()
    assert [fault for fault in faults if not OFFLINE.match(fault)] == []


def test_work_outlasts_a_reload_a_lost_connection_and_a_killed_server(hardy_page, tmp_path):
    log, port, page = tmp_path / "log.txt", free_port(), hardy_page
    brief = {"STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "1"}
    connection = page.get_by_test_id("stApp")
    with Relay(f"http://127.0.0.1:{port}") as line:
        with serving(log, environment=brief, port=port):
            app = App(page, line.url).open().upload(own_file(tmp_path, "mine"))
            app.goto("Decimation").choose("Algorithm", "FCoreHD")
            place = step_and_zoom(app, 2)
            page.reload()
            assert standing(app.settle()) == place
            work = runs(app)
            assert work[0] == "mine" and len(work[1]) == 4

            line.cut()
            expect(connection).not_to_have_attribute("data-test-connection-state", "CONNECTED")
            page.wait_for_timeout(1500)  # Streamlit forgets the session
            with page.expect_download() as download:
                page.get_by_role("link", name="Save analysis").click()
                line.mend()
            assert {run.options: run.seconds for run in parse(download.value.path().read_bytes()).runs} == work[1]
            assert standing(app.settle()) == place

            place = step_and_zoom(app, 1)
            places = parse(app.download("Save analysis").read_bytes()).view["places"]
            wait_until_kept(app, log, lambda note: note["view"]["places"] == places)
        assert "Traceback" not in log.read_text()

        expect(connection).not_to_have_attribute("data-test-connection-state", "CONNECTED")
        with serving(log, port=port):
            assert standing(app.settle()) == place and runs(app) == work
            page.goto(page.url.partition("#")[0].replace("/decimation", "/cover"))
            assert standing(app.settle().goto("Decimation")) == place
            expect(app.select_box("Algorithm")).to_have_value("FCoreHD")
            expect(alert(app)).to_have_count(0)
            page.goto("about:blank")
        assert "Traceback" not in log.read_text()


def test_two_visitors_cannot_reach_each_others_work(app, visit, server_log, tmp_path):
    app.open().upload(own_file(tmp_path, "secret"))
    wait_until_kept(app, server_log)
    save = app.page.get_by_role("link", name="Save analysis").evaluate("(link) => link.href")
    other = visit().follow(app.page.url)
    expect(alert(other)).to_contain_text("could not be brought back")
    assert "secret" not in other.page.content() and other.page.request.get(save).status == 410
    assert parse(app.page.request.get(save).body()).network.name == "secret"

    wait_until_kept(other.upload(own_file(tmp_path, "theirs")), server_log)
    for each, own, foreign in ((app, "secret", "theirs"), (other, "theirs", "secret")):
        expect(recent(each.open())).to_contain_text(own)
        assert foreign not in each.page.content()
    assert app.page.evaluate("document.cookie").count("fvsviz") == 0


def test_recent_work_is_reopened_and_deleted_and_damage_harms_nothing_else(app, server_log, tmp_path):
    entries = {}
    app.open()
    for name, cliques in (("whole", 5), ("broken", 6), ("unwanted", 7)):
        entries[name] = wait_until_kept(app.upload(own_file(tmp_path, name, cliques)), server_log)
    entries["broken"].write_bytes(entries["broken"].read_bytes()[:-200] + bytes(200))
    app.press("broken")
    expect(alert(app)).to_contain_text("could not be brought back")
    expect(app.figure("Vertices")).to_have_text("28")

    app.click(app.page.locator(f".st-key-recent-ask-{entries['unwanted'].stem}").get_by_role("button").first)
    app.press("Delete for good")
    assert "sample" in app.parameters()
    expect(app.press("whole").figure("Vertices")).to_have_text("20")
    expect(recent(app)).not_to_contain_text("unwanted")
    assert not list(entries["unwanted"].parent.glob(f"{entries['unwanted'].stem}*"))


def test_a_download_that_fails_says_so(hardy_page, server):
    app = App(hardy_page, server).open()
    app.page.route("**/downloads/*", lambda route: route.fulfill(status=422, body="<b>Not this time.</b>"))
    app.press("Save analysis", "link")
    expect(app.page.get_by_role("alert")).to_have_text("The download failed. <b>Not this time.</b>")
    app.page.unroute("**/downloads/*")
    assert runs(app)[0]
    expect(app.page.get_by_role("alert")).to_have_count(0)


def test_a_sample_comes_back_with_its_runs_and_a_reload_stops_no_job(app):
    app.page.goto(f"{app.url}/decimation?sample=miserables&refine=3600")
    expect(app.page.get_by_test_id("stMain")).to_contain_text("best so far")
    save = app.page.get_by_role("link", name="Save analysis")
    tab = save.get_attribute("href").partition("/downloads/")[0]
    app.page.reload()
    expect(save).to_have_attribute("href", re.compile(f"^{tab}/"))  # the same visitor, with their jobs
    work = runs(app.click(app.stop_button("Refining")))
    assert any(options.refine for options in work[1])
    app.goto("Network").click(app.page.get_by_test_id("stRadio").get_by_text("Karate club"))
    expect(recent(app)).not_to_contain_text("Karate")  # merely looked at
    assert runs(app.press("Misérables")) == work
    expect(app.goto("Decimation").page.get_by_role("button", name="Start again")).to_be_visible()


def test_a_filter_a_dragged_vertex_and_a_cover_by_hand_come_back_from_the_disk(app, tmp_path):
    path = own_file(tmp_path, "shaped")
    path.write_text(path.read_text() + "far away\nfar far\n")
    app.open().upload(path).press("Filter").click(app.page.get_by_text("Only the largest component"))
    app.press("Apply filter")
    x, y = point(app.picture(), 0)
    app.page.mouse.move(x, y), app.page.mouse.down(), app.page.mouse.move(x - 40, y + 30, steps=3), app.page.mouse.up()
    dragged = point(app.settle().picture(), 0)
    assert dragged == pytest.approx((x - 40, y + 30), abs=2)
    app.goto("Cover").press("Edit", "radio")
    for vertex in (5, 10, 14):
        app.page.mouse.click(*point(app.picture(), vertex))
    cover = app.settle().press("Make a factor").select_box("Cover").input_value()
    loops = app.figure("Long loops left").inner_text()
    assert "By hand" in cover

    app.goto("Network").open()  # another session, which has only the disk to go by
    expect(recent(app).get_by_role("button", name="shaped")).to_have_count(1)
    app.press("shaped")
    assert point(app.picture(), 0) == pytest.approx(dragged, abs=1)
    expect(app.page.get_by_test_id("stMain")).to_contain_text("1 self-loop dropped")
    expect(app.goto("Cover").select_box("Cover")).to_have_value(cover)
    expect(app.figure("Long loops left")).to_have_text(loops)
    expect(app.goto("Network").press("Undo").figure("Vertices")).to_have_text("26")


def test_a_disk_that_takes_nothing_gives_a_notice_until_it_does(app, server_log, tmp_path):
    obstacle = shelf(app.open(), server_log)
    obstacle.parent.mkdir(parents=True, exist_ok=True)
    obstacle.touch()
    app.upload(own_file(tmp_path, "homeless"))
    expect(alert(app)).to_contain_text("This work is not being kept")
    assert str(obstacle.parent) not in alert(app).inner_text() and runs(app.settle())[0] == "homeless"
    obstacle.unlink()
    wait_until_kept(app.goto("Cover"), server_log)
    expect(alert(app)).to_have_count(0)

import networkx as nx
import pytest
from playwright.sync_api import expect

import fvsviz
from tests.browser.stage import downloaded

LABELS = ["</script><script>alert(1)</script>", "<img href src=x onerror=alert(1)>", "東京", "007", "7", '"$title"']


@pytest.fixture(scope="module")
def result():
    graph = nx.relabel_nodes(nx.wheel_graph(6), dict(enumerate(LABELS)))
    graph.name = '<b>Wheel</b> "$content'
    return fvsviz.dismantle(graph, "fcorehd", "cliques:3", cap=2)


def _open(new_page, tmp_path, text):
    (tmp_path / "page.html").write_text(text, "utf-8")
    page = new_page(offline=True)
    page.goto((tmp_path / "page.html").as_uri())
    return page


def test_each_cell_draws_offline_and_needs_no_other(new_page, tmp_path, result):
    cells = "".join(thing._repr_html_() for thing in (result.network, result.factor_graph, result))
    page = _open(new_page, tmp_path, f"<!doctype html><meta charset=utf-8>{cells}")
    for cell in page.locator("iframe").all():
        cell.scroll_into_view_if_needed()
        expect(cell.content_frame.locator(".fv")).to_have_attribute("data-ready", "true")
    expect(page.locator("p").first).to_contain_text(result.network.name)
    page.evaluate("document.body.replaceChildren(document.querySelectorAll('iframe')[2])")  # which loads it afresh
    player = page.frame_locator("iframe")
    dot, sizes = player.locator(".fv-cursor b"), result.trace.core_sizes
    expect(dot).to_have_attribute("data-value", str(sizes[0]))
    player.get_by_role("button", name="Next step").click()
    expect(dot).to_have_attribute("data-value", str(sizes[1]))
    expect(player.locator(".fv-narration")).to_contain_text(result.feedback_set[0][:20])

    line, cursor = player.locator(".fv-graph polyline"), dot.bounding_box()
    x, y = map(float, line.get_attribute("points").split()[1].split(","))
    chart = player.locator(".fv-graph svg").bounding_box()
    middle = (cursor["x"] + cursor["width"] / 2, cursor["y"] + cursor["height"] / 2)
    assert middle == pytest.approx((chart["x"] + x, chart["y"] + y), abs=2)
    page.mouse.click(chart["x"] + float(line.get_attribute("points").split(",")[0]) + 1, chart["y"] + 60)
    expect(dot).to_have_attribute("data-value", str(sizes[0]))
    assert downloaded(page, player.get_by_role("button", name="Chart as PNG")).startswith(b"\x89PNG")
    expect(player.get_by_label("Reset the chart's zoom")).to_be_hidden()
    for view in ("Pieces", "Regions", "Break-up", "Loop lengths"):  # any refused script or request fails the test
        player.get_by_role("button", name=view, exact=True).click()
        expect(player.locator("[aria-busy=true]:visible")).to_have_count(0)
    page.evaluate("document.body.style.color = 'white'")
    expect(player.locator(".fv")).to_have_css("background-color", "rgb(14, 17, 23)")


def test_the_pyvis_page_drags_offline_and_keeps_labels_as_text(new_page, tmp_path, result):
    page = _open(new_page, tmp_path, result.factor_graph.to_pyvis(loop=True).generate_html())
    expect(page.get_by_role("heading")).to_have_text(result.network.name)

    def places():
        return page.evaluate("network.getPositions()")

    def point_at(label):
        place = page.evaluate("(id) => network.canvasToDOM(network.getPosition(id))", label)
        box = page.locator("canvas").bounding_box()
        page.mouse.move(x := box["x"] + place["x"], y := box["y"] + place["y"], steps=2)
        return x, y

    page.get_by_label("Physics").uncheck()
    page.get_by_role("button", name="Reset positions").click()
    before, (x, y) = places(), point_at(LABELS[1])
    expect(page.locator(".vis-tooltip")).to_have_text(LABELS[1])
    page.mouse.down()
    page.mouse.move(x + 150, y + 20, steps=5)
    page.mouse.up()
    assert [label for label, place in places().items() if place != before[label]] == [LABELS[1]]
    page.get_by_label("Physics").check()
    page.wait_for_function("([id, x]) => network.getPosition(id).x !== x", arg=[LABELS[0], before[LABELS[0]]["x"]])


def test_the_cover_page_gives_its_factor_graph_for_pyvis(app, new_page, tmp_path):
    app.open("cover", sample="karate")
    text = app.download("Factor graph (pyvis)").read_text("ascii")
    page = _open(new_page, tmp_path, text)
    factors = page.evaluate("nodes.get().filter(({ shape }) => shape === 'square').length")
    expect(app.figure("Factors")).to_have_text(str(factors))
    assert page.evaluate("nodes.length") == 34 + factors
    expect(page.get_by_label("Physics")).to_be_checked()

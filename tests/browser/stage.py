"""Shows pictures, charts and players in a blank page, without Streamlit, and reads back what is drawn."""

import base64
import hashlib
import io
import re
from functools import cache

import networkx as nx
import numpy as np
from PIL import Image
from playwright.sync_api import expect

from fvsviz import pipeline
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.views import assets
from fvsviz.views.drawing import Marks, picture_properties
from fvsviz.views.packing import PALETTES, with_addresses
from fvsviz.views.playback import Entry, View, player_properties
from tests.browser.driver import UNDRAWN, wait_a_frame

ORIGIN = "http://127.0.0.1"  # never reached: every request to it is answered by the test
SHOW = """async ([properties, dark]) => {
    const { fvsviz } = await import(properties.script);
    window.events ??= [];
    await fvsviz.show(document.querySelector('main'), properties.kind, properties, dark, (e) => events.push(e));
}"""


@cache
def case(name):
    """A graph, its network and its positions. vis-network draws "small", and the canvas "large"."""
    if name == "small":
        graph = nx.les_miserables_graph()
        places = nx.spring_layout(graph, seed=1, weight=None, k=0.6).values()
    else:
        graph = nx.relabel_nodes(nx.powerlaw_cluster_graph(2500, 2, 0.5, seed=1), "v{}".format)
        places = np.random.default_rng(1).uniform(-1, 1, (2500, 2))
    return graph, Network.from_networkx(graph), np.array(list(places))


@cache
def run_of(name, algorithm="fbpd", **options):
    return pipeline.run(case(name)[1], Options(algorithm=algorithm, cap=4, **options), keep_beliefs=True)


class Stage:
    def __init__(self, page, hidden=False):
        self.page, self.parts, self.fetched = page, {}, []
        self.root = page.locator(".fv")
        body = f'<!doctype html><link rel="icon" href="data:,"><main {"hidden" if hidden else ""}></main>'
        page.route(f"{ORIGIN}/", lambda route: route.fulfill(body=body, content_type="text/html"))
        page.route(f"{ORIGIN}/parts/*", self._serve)
        page.goto(f"{ORIGIN}/")

    def _serve(self, route):
        self.fetched.append(route.request.url)
        part = self.parts[route.request.url]
        route.fulfill(body=part.data, content_type=part.mime)

    def _address(self, part):
        address = f"{ORIGIN}/parts/{hashlib.md5(part.data).hexdigest()}"
        self.parts[address] = part
        return address

    def show(self, kind, properties, dark=False):
        fixed = {"kind": kind, "script": assets.script(), "styles": assets.styles(), "palettes": PALETTES}
        self.page.evaluate(SHOW, [with_addresses({**fixed, "height": 600, **properties}, self._address), dark])
        if self.root.is_visible():
            expect(self.root).to_have_attribute("data-ready", "true")
        assert self.root.locator(".fv-failure").all_inner_texts() == []
        return self.settle()

    def picture(self, graph, positions, panes=("network",), colours=(), marks=None, dark=False, **more):
        properties = picture_properties(graph, positions, panes, colours, marks or Marks())
        return self.show("picture", properties | more, dark)

    def player(self, runs, positions, compact=False, **view):
        entries = {str(i): run if isinstance(run, Entry) else Entry.of(run) for i, run in enumerate(runs)}
        network = next(entry.trace for entry in entries.values() if entry.trace).factor_graph.network
        properties = player_properties(network, positions, entries, View(**{"sides": ("0",), **view}))
        self.show("player", properties | {"compact": compact})
        if not compact:
            with_curves = sum(entry.trace is not None for entry in entries.values())
            expect(self.root.locator(".fv-curves")).to_have_attribute("data-curves", str(with_curves))
        return self

    def press(self, name):
        self.root.get_by_role("button", name=name, exact=True).first.click()
        self.settle()

    def seek(self, step):
        self.root.get_by_role("slider", name="Step").fill(str(step))

    def legend(self, side=0):
        """The count of each entry that has one."""
        texts = self.root.locator(".fv-legend").nth(side).locator("span").all_text_contents()
        found = (re.fullmatch(r"(.*) \(([\d,]+)\)", text) for text in texts)
        return {match[1]: int(match[2].replace(",", "")) for match in found if match}

    def facts(self):
        card = self.root.get_by_role("group", name="Details")
        return dict(zip(card.locator("dt").all_text_contents(), card.locator("dd").all_text_contents(), strict=True))

    def find(self, label):
        self.root.get_by_label("Find a vertex").fill(label)
        self.page.keyboard.press("Enter")
        self.settle()

    def settle(self):
        """Wait until all that was asked for is drawn."""
        wait_a_frame(self.page)
        expect(self.page.locator(UNDRAWN)).to_have_count(0)
        return self

    def pane(self, expression, side=0):
        return self.root.evaluate(f"(root, side) => root.fv.stage.panes[side].{expression}", side)

    def discs(self, side=0):
        """The title and the facts of each disc."""
        found = self.pane("diagram.discs.map((disc) => [disc.title, disc.facts()])", side)
        return [{"title": title, **dict(facts)} for title, facts in found]

    def click_disc(self, index, side=0):
        x, y = (self.pane(f"diagram.discs[{index}].{axis}", side) for axis in "xy")
        view = self.pane("view", side)
        place = {"x": x * view["scale"] + view["dx"], "y": y * view["scale"] + view["dy"]}
        self.root.locator(".fv-surface").nth(side).click(position=place)
        self.settle()

    def places(self, side=0):
        """The label and the place in the pane of each vertex that is drawn."""
        read = """(root, side) => {
            const pane = root.fv.stage.panes[side];
            return [...pane.scene.ids.subarray(0, pane.scene.nVertices)].flatMap(
                (v, node) => (pane.paint.inks[node] ? [[pane.scene.graph.labels[v], pane.place(node)]] : []));
        }"""
        return {label: np.array(place) for label, place in self.root.evaluate(read, side)}

    def colour_at(self, vertex, side=0):
        """The colour at a vertex's centre, under its label."""
        address = self.pane("renderer.canvas.toDataURL()", side)
        image = Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))).convert("RGB")
        x, y = self.pane(f"place({vertex})", side)
        return "#{:02x}{:02x}{:02x}".format(*image.getpixel((int(x), int(y))))


def point(root, vertex, side=0):
    return tuple(root.evaluate("(root, [v, side]) => root.fv.screenPoint(v, side)", [int(vertex), side]).values())


def drag(page, start, by):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(start[0] + by[0], start[1] + by[1], steps=3)
    page.mouse.up()
    wait_a_frame(page)


def pixels(root):
    """A digest of every canvas."""
    layers = root.locator(".fv-surface canvas").evaluate_all("(all) => all.map((canvas) => canvas.toDataURL())")
    return hashlib.md5("".join(layers).encode()).hexdigest()


def downloaded(page, button):
    with page.expect_download() as download:
        button.click()
    return download.value.path().read_bytes()

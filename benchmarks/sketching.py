"""How long after a stroke the drawing editor shows the new cliques and long loops. Needs Chromium."""

import random
import statistics
import tempfile
from pathlib import Path

import networkx as nx
from playwright.sync_api import sync_playwright

from benchmarks.common import print_header, print_row
from fvsviz.datasets import drawn
from tests.browser.driver import App, guarded_page, launch, serving
from tests.browser.sheet import Sheet

STROKES = 12
TARGET = 0.5  # seconds, on 200 vertices
# From the pointer's release to the first frame after Python's answer is drawn.
STOPWATCH = """(editor) => {
    const findings = editor.querySelector('.fv-findings');
    let released = null;
    window.waits = [];
    editor.addEventListener('pointerup', (event) => (released = event.timeStamp), true);
    new MutationObserver(() => {
        const began = released;
        if (began === null || findings.ariaBusy === 'true') return;
        released = null;
        requestAnimationFrame(() => window.waits.push((performance.now() - began) / 1000));
    }).observe(findings, { attributeFilter: ['aria-busy'] });
}"""


def main():
    graphs = {
        "geometric": nx.random_geometric_graph(200, 0.11, seed=1),
        "random": nx.gnm_random_graph(200, 600, seed=1),
        "small world": nx.watts_strogatz_graph(300, 6, 0.1, seed=1),
    }
    faults = []
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(Path(folder, "log.txt")) as (url, _),
        sync_playwright() as playwright,
    ):
        app = App(guarded_page(launch(playwright), faults), url)
        print_header(["drawing", "vertices", "edges", "median seconds", "longest", "target"])
        for name, graph in graphs.items():
            waits = strokes(app, graph)
            seconds = (f"{figure:.2f}" for figure in (statistics.median(waits), max(waits)))
            print_row([name, len(graph), graph.number_of_edges(), *seconds, TARGET if len(graph) == 200 else ""])
    if faults:
        raise SystemExit("\n".join(faults))


def strokes(app, graph):
    """Each joins two vertices that were not joined."""
    places = nx.get_node_attributes(graph, "pos") or {v: (v % 20 / 14, v // 20 / 14) for v in graph}
    vertices = [[str(v), round(1400 * places[v][0]), round(1400 * places[v][1])] for v in graph]
    sheet = Sheet(
        app.open(drawn=drawn.encode(drawn.network_of({"vertices": vertices, "edges": list(map(list, graph.edges))})))
    )
    sheet.root.evaluate(STOPWATCH)
    for done, (u, v) in enumerate(random.Random(1).sample(sorted(nx.non_edges(graph)), STROKES)):
        sheet.drag(str(u), str(v))
        app.page.wait_for_function("done => window.waits.length > done", arg=done)
        app.settle()
    if drawn.decode(app.parameters()["drawn"]).n_edges != graph.number_of_edges() + STROKES:
        raise SystemExit("A stroke was lost.")
    return app.page.evaluate("window.waits")


if __name__ == "__main__":
    main()

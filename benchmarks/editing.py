"""How long an edit to a cover takes to show, on 200 vertices and on a real network. Needs Chromium."""

import statistics
import tempfile
from pathlib import Path

import numpy as np
from playwright.sync_api import sync_playwright

from benchmarks.common import find, parser_with_folder, print_header, print_row
from tests.browser.driver import App, guarded_page, launch, serving

EDITS = 11
SELECT = "(root, vertices) => root.fv.send({ type: 'selection', vertices, factors: [] })"
# Seconds from the click until the loops left and the picture are new, and until the run's figures are there too.
STOPWATCH = """(button) => new Promise((resolve) => {
    const picture = document.querySelector('.fv-picture').fv;
    const figures = () => [...document.querySelectorAll('[data-testid=stMetricValue]')].map((each) => each.textContent);
    const state = () => document.querySelector('[data-testid=stApp]').dataset.testScriptState;
    const [loops, cover, began] = [figures()[3], picture.properties.cover, performance.now()];
    let shown;
    button.click();
    requestAnimationFrame(function look() {
        const now = (performance.now() - began) / 1000;
        const isDrawn = picture.properties.cover !== cover && picture.root.ariaBusy !== 'true';
        if (isDrawn && ![loops, '…'].includes(figures()[3])) shown ??= now;
        if (shown && state() === 'notRunning' && !figures().includes('…')) resolve([shown, now]);
        else requestAnimationFrame(look);
    });
})"""


def main():
    args = parser_with_folder(__doc__).parse_args()
    faults = []
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(Path(folder) / "log.txt") as (url, _),
        sync_playwright() as playwright,
    ):
        app = App(guarded_page(launch(playwright), faults), url)
        print_header(["Network", "Loops and picture, s", "slowest", "The run too, s", "Target"])
        measure(app.open("cover", generator="friends", **{"generator.vertices": 200}), "200 vertices", 0.5)
        for name in args.networks or ["lastfm"]:
            measure(app.open().upload(find(args.folder, name)).goto("Cover"), name, 2)
    if faults:
        raise SystemExit("\n".join(faults))


def measure(app, name, target):
    app.press("Edit", "radio")
    random, times = np.random.default_rng(0), []
    for _ in range(EDITS):
        app.picture().evaluate(SELECT, random.choice(200, 6, replace=False).tolist())
        times.append(app.settle().page.get_by_role("button", name="Make a factor").evaluate(STOPWATCH))
        app.settle()
    shown, run = zip(*times, strict=True)
    print_row(
        [name, *(f"{value:.2f}" for value in (statistics.median(shown), max(shown), statistics.median(run))), target]
    )


if __name__ == "__main__":
    main()

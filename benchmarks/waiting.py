"""How long the app makes a visitor wait: at its first start, at later starts, and for controls on a large network.

It runs a read-only copy of the package with an empty cache, so the first start compiles every kernel. Needs Chromium.
"""

import shutil
import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.common import find, parser_with_folder, print_header, print_row
from tests.browser.driver import ROOT, App, guarded_page, launch, serving

COMMAND = ["-m", "fvsviz", "app", "--no-browser", "--port"]
STARTS = (
    ("First start: the lesson's player", "one", "learn?chapter=decimation", 8),
    ("First start: the player with its answer", "two", "decimation", 8),
    ("Later start: a drawn page", "two", "", 4),
)
READY = "() => document.querySelector('.fv[data-ready=true]') && !document.querySelector('[data-testid=stProgress]')"
# From the browser's request for a rerun to the end of that rerun, as the page sees it.
STOPWATCH = """() => {
    const app = document.querySelector('[data-testid=stApp]'), send = WebSocket.prototype.send;
    WebSocket.prototype.send = function (data) {
        window.asked ??= performance.now();
        return send.call(this, data);
    };
    new MutationObserver(() => (window.answered = performance.now()))
        .observe(app, { attributeFilter: ['data-test-script-state'] });
}"""


def main():
    args = parser_with_folder(__doc__).parse_args()
    name = (args.networks or ["lastfm"])[0]
    faults = []
    with tempfile.TemporaryDirectory() as temporary, sync_playwright() as playwright:
        folder, browser = Path(temporary), launch(playwright)
        install_read_only(folder / "site")
        print_header(["wait", "seconds", "target"])
        for start, cache, path, target in STARTS:
            page = guarded_page(browser, faults)
            page.set_default_timeout(900_000)
            environment = {"XDG_CACHE_HOME": str(folder / cache), "NUMBA_CACHE_DIR": ""}
            began = time.perf_counter()
            with serving(folder / "log.txt", COMMAND, environment, cwd=folder / "site") as (url, _):
                app = App(page, url)
                page.goto(f"{url}/{path}")
                page.wait_for_function(READY, polling=50)
                print_row([start, f"{time.perf_counter() - began:.1f}", target])
                app.settle()
                print_row(["… and the kernels are ready", f"{time.perf_counter() - began:.1f}", ""])
                if not path:
                    controls(app, find(args.folder, name), name)
                page.close()
    if faults:
        raise SystemExit("\n".join(faults))


def install_read_only(site):
    """Lay the package out as a wheel does. A file in the place of each `__pycache__` bars writing, for root too."""
    package, skip = site / "fvsviz", shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "fvsviz", package, ignore=skip)
    for part in ("pages", "sample_networks", ".streamlit"):
        shutil.copytree(ROOT / part, package / "_app" / part, ignore=skip)
    shutil.copy(ROOT / "app.py", package / "_app")
    for folder in {path.parent for path in package.rglob("*.py")}:
        (folder / "__pycache__").touch()


def controls(app, path, name):
    page = app.page
    page.evaluate(STOPWATCH)

    def measure(title, actions):
        """Each action is done once unmeasured, so that none needs a new run."""
        seconds = []
        for action in actions * 4:
            page.evaluate("window.asked = undefined")
            action()
            seconds.append(page.evaluate("(window.answered - window.asked) / 1000"))
        print_row([f"{name}: {title}", f"{statistics.median(seconds[len(actions) :]):.2f}", 0.5])

    def choices(label, *options):
        return [lambda option=option: app.choose(label, option) for option in options]

    app.upload(path).goto("Cover")
    measure("back to a cover seen before", choices("Cover", "Cliques up to 3", "Cliques up to 4"))
    measure("highlight a loop", [lambda number=number: app.highlight(number) for number in (1, 2)])
    measure("another list of loops", choices("List", "Shortest", "Longest"))
    app.goto("Decimation")
    measure("play another finished run", choices("Algorithm", "BPD", "FBPD"))
    app.press("More options")
    measure("four curves or six", choices("Curves", "The paper's six", "Four algorithms"))
    page.keyboard.press("Escape")
    measure("change of page", [lambda title=title: app.goto(title) for title in ("Network", "Cover", "Decimation")])


if __name__ == "__main__":
    main()

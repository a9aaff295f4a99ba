"""How long the app takes to put an uploaded network on screen, and the player to draw a step in each view.

    python -m benchmarks.drawing FOLDER
    python -m benchmarks.drawing FOLDER --networks million

Runs the real app and Chromium without a GPU, at 1280 x 720, once the kernels are compiled. A step is timed from the
command to the end of the frame that shows it. A jump goes to a random step, as scrubbing does. The lengths of loops are
measured between frames, so their chart follows a step a little later. `million` is a generated network at the app's
limit of vertices, which is only uploaded. Memory is the server's peak until the picture is there and the page at rest.
"""

import statistics
import tempfile
import time
from pathlib import Path
from subprocess import Popen

import numpy as np
from playwright.sync_api import Page, expect, sync_playwright

from benchmarks.common import find, parser_with_folder, print_header, print_row
from tests.browser.driver import App, guarded_page, launch, serving

NETWORKS = ("lastfm", "bk", "com-amazon")
VIEWS = {  # the buttons to press
    "Network": ("Network", "Curves"),
    "Regions": ("Regions", "Curves"),
    "Pieces": ("Pieces", "Curves"),
    "Break-up": ("Regions", "Break-up"),
    "Loop lengths": ("Regions", "Loop lengths"),
}
DRAWN = """() => {
    const stage = document.querySelector('.fv-picture')?.fv.stage;
    return stage?.graph?.n > 22 && stage.panes[0].view && stage.graph.n;
}"""
TIME_STEPS = """async (root, jump) => {
    const { transport } = root.fv;
    const last = transport.timeline.last;
    const times = [];
    for (let i = 0; i < 40; i++) {
        const target = 1 + Math.floor(((i * 0.618034) % 1) * last);
        if (!jump) transport.seek(target - 1);
        await new Promise(requestAnimationFrame);
        await new Promise(requestAnimationFrame);
        const began = performance.now();
        transport.seek(target);
        await new Promise((resolve) => setTimeout(resolve));  // runs once this frame is painted
        times.push(performance.now() - began);
    }
    return times;
}"""


def step_times(page: Page, jump: bool = False) -> str:
    times = page.locator(".fv-player").evaluate(TIME_STEPS, jump)
    return f"{statistics.median(times):.0f} / {statistics.quantiles(times, n=20)[-1]:.0f}"


def write_million(path: Path, degree: int) -> None:
    """Most edges join vertices whose numbers are close, so that there are regions to find."""
    random, n = np.random.default_rng(0), 1_000_000
    one = np.arange(n).repeat(degree // 2)
    other = (one + 1 + (random.pareto(0.5, len(one)) * 20).clip(max=1e12).astype(np.int64)) % n
    path.write_text("".join(map("{} {}\n".format, one.tolist(), other.tolist())))


def peak_megabytes(process: Popen) -> int:
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) // 1000


def upload(app: App, path: Path, server: Popen) -> list[object]:
    page = app.open().press("Upload", "radio").page
    chooser = page.get_by_test_id("stFileUploaderDropzoneInput").first
    began = time.perf_counter()
    chooser.set_input_files(path)
    vertices = page.wait_for_function(DRAWN, polling=50).json_value()
    seconds = time.perf_counter() - began
    app.settle()
    return [f"{vertices:,}", f"{seconds:.1f}", f"{peak_megabytes(server):,}"]


def play(app: App) -> list[str]:
    page = app.goto("Decimation").page
    expect(page.locator(".fv-curves")).to_have_attribute("data-curves", "4")
    cells = []
    for view, chart in VIEWS.values():
        button = page.locator(".fv-player").get_by_role("button", name=view, exact=True)
        if button.is_disabled():
            cells.append("")
            continue
        app.click(button).press(chart, exact=True)
        cells.append(step_times(page))
    app.press("Pieces", exact=True).press("Break-up")
    cells.append(step_times(page, jump=True))
    app.press("Race")
    return [*cells, step_times(page)]


def main() -> None:
    parser = parser_with_folder(__doc__)
    parser.add_argument("--degree", type=int, default=10, help="the mean degree of the network `million`")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser, faults = launch(playwright), []
        steps = [*VIEWS, "Jump in Pieces", "Race in Pieces"]
        print("Steps are in ms: median / 95 %.\n")
        print_header(["Network", "Vertices", "Upload to picture, s", "Server, MB", *steps])
        for name in args.networks or NETWORKS:
            if name == "million":
                write_million(path := Path(folder) / "million.txt", args.degree)
            else:
                path = find(args.folder, name)
            with serving(Path(folder) / "log.txt") as (url, server):
                app = App(guarded_page(browser, faults), url)
                print_row([name, *upload(app, path, server), *([""] * len(steps) if name == "million" else play(app))])
                app.page.context.close()
        if faults:
            raise SystemExit("\n".join(faults))


if __name__ == "__main__":
    main()

"""A class on one server: in each round, visitors at once upload, cover and decimate a network each, then leave.

Every network is generated, and different. Each visitor's saved analysis is checked against their own file, and against
the same run made here. The server's cache is set small, so that a few rounds fill it. Needs Chromium and psutil.
"""

import argparse
import re
import tempfile
import time
from pathlib import Path

import networkx as nx
import psutil
from playwright.sync_api import expect, sync_playwright

import fvsviz
from benchmarks.common import check_answer, print_header, print_row
from fvsviz.files.saved.analysis import parse
from tests.browser.driver import App, guarded_page, launch, serving

SETTINGS = {"FVSVIZ_CACHE_MB": "32", "STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "1"}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", nargs="?", help="not used: the networks are generated")
    parser.add_argument("--visitors", type=int, default=20, help="default: %(default)s")
    parser.add_argument("--rounds", type=int, default=4, help="default: %(default)s")
    parser.add_argument("--vertices", type=int, default=2100, help="of the smallest network (default: %(default)s)")
    args = parser.parse_args()
    faults = []
    with tempfile.TemporaryDirectory() as temporary, sync_playwright() as playwright:
        folder, browser = Path(temporary), launch(playwright)
        with serving(folder / "log.txt", environment=SETTINGS) as (url, process):
            server = psutil.Process(process.pid)
            App(guarded_page(browser, faults), url).open().page.context.close()  # waits for the kernels
            print_header(["round", "right answers", "seconds", "server's CPU seconds", "server's memory, MB"])
            print_row(["before", "", "", "", server.memory_info().rss >> 20])
            for number in range(args.rounds):
                seeds = range(number * args.visitors, (number + 1) * args.visitors)
                files = [write_network(folder, args.vertices + seed, seed) for seed in seeds]
                began, cpu = time.perf_counter(), sum(server.cpu_times()[:2])
                apps = [App(guarded_page(browser, faults), url) for _ in files]
                saved = visit(apps, files)
                seconds, cpu = time.perf_counter() - began, sum(server.cpu_times()[:2]) - cpu
                memory = server.memory_info().rss >> 20
                for app in apps:
                    app.page.context.close()
                right = sum(map(is_right, saved, files))
                faults += ["A visitor got a wrong answer."] * (right < len(files))
                print_row([number + 1, f"{right} of {len(files)}", f"{seconds:.0f}", f"{cpu:.0f}", memory])
        faults += [log for log in [(folder / "log.txt").read_text()] if "Traceback" in log]
    if faults:
        raise SystemExit("\n".join(faults))


def write_network(folder, vertices, seed):
    path = folder / f"visitor{seed}.txt"
    nx.write_edgelist(nx.powerlaw_cluster_graph(vertices, 3, 0.6, seed=seed), path, data=False)
    return path


def visit(apps, files):
    """All take each step before any is waited for. Returns the analysis that each saved."""
    for app in apps:
        app.page.goto(f"{app.url}/?network.source=upload", wait_until="commit")
    for app, path in zip(apps, files, strict=True):
        app.page.get_by_test_id("stFileUploaderDropzoneInput").set_input_files(path)
    for app, path in zip(apps, files, strict=True):
        expect(app.page.get_by_text(f"{path.name} was read as")).to_be_visible()
    for title, figure in (("Cover", "Long loops left"), ("Decimation", "Removed")):
        for app in apps:
            app.goto(title, settle=False)
        for app in apps:
            expect(app.figure(figure)).to_have_text(re.compile(r"^[\d,]+$"))
    # Each rerun outdates a download button, so the other runs of the page must have ended.
    return [parse(app.settle().download("Save analysis").read_bytes()) for app in apps]


def is_right(analysis, path):
    network = fvsviz.read(path)
    expected = fvsviz.dismantle(network, cap=analysis.view["options"]["cap"])
    (run,) = (run for run in analysis.runs if run.options == expected.options)
    check_answer(network, network.vertices(run.removed), run.cap)
    return analysis.network.key == network.key and run.removed == expected.removed


if __name__ == "__main__":
    main()

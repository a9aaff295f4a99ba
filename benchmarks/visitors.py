"""A class on one server, over a slow line: in each round, all visitors at once upload, run and download, then leave.

Every network is generated, and different. Each visitor's two downloads are checked against their own file and against
the same run made here. The cache and the quota are set small, so that a few
rounds fill them. Visitors speak Streamlit's protocol without a browser; one more, in Chromium, downloads all the while.
Needs Chromium and psutil.
"""

import argparse
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx as nx
import psutil
from playwright.sync_api import sync_playwright

import fvsviz
from benchmarks.bare_visitor import BareVisitor
from benchmarks.common import check_answer, print_header, print_row
from fvsviz.files.saved.analysis import parse
from tests.browser.driver import App, guarded_page, launch, serving
from tests.browser.relay import Relay

ORDER, SAVE = "Removal order (CSV)", "Save analysis"
SETTINGS = {"FVSVIZ_CACHE_MB": "16", "FVSVIZ_KEEP_MB": "3", "STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "1"}
COLUMNS = ["round", "right files", "right in Chromium", "seconds", "server's CPU seconds", "memory, MB", "disk, MB"]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", nargs="?", help="not used: the networks are generated")
    parser.add_argument("--visitors", type=int, default=50, help="default: %(default)s")
    parser.add_argument("--rounds", type=int, default=5, help="default: %(default)s")
    parser.add_argument("--vertices", type=int, default=500, help="of the smallest network (default: %(default)s)")
    parser.add_argument("--round-trip", type=float, default=0.3, help="in seconds (default: %(default)s)")
    args = parser.parse_args()
    faults = []
    with tempfile.TemporaryDirectory() as temporary, sync_playwright() as playwright:
        folder, browser = Path(temporary), launch(playwright)
        with serving(folder / "log.txt", environment=SETTINGS) as (url, process), Relay(url) as line:
            server = psutil.Process(process.pid)
            witness = App(guarded_page(browser, faults), line.url).open("decimation", sample="karate")
            line.round_trip = args.round_trip
            print_header(COLUMNS)
            print_row(["before", "", "", "", "", *footprint(server, folder)])
            for number in range(args.rounds):
                seeds = range(number * args.visitors, (number + 1) * args.visitors)
                paths = [write_network(folder, args.vertices + seed % args.visitors, seed) for seed in seeds]
                began, cpu = time.perf_counter(), sum(server.cpu_times()[:2])
                taken, witnessed = play_round(line.url, paths, witness)
                seconds, cpu = time.perf_counter() - began, sum(server.cpu_times()[:2]) - cpu
                right = [is_right(path, *files) for path, files in zip(paths, taken, strict=True)]
                faults += ["A visitor got a wrong file."] * (not all(right + witnessed))
                shares = [f"{sum(checks)} of {len(checks)}" for checks in (right, witnessed)]
                print_row([number + 1, *shares, f"{seconds:.0f}", f"{cpu:.0f}", *footprint(server, folder)])
            witness.page.close()
        faults += [log for log in [(folder / "log.txt").read_text()] if "Traceback" in log]
    if faults:
        raise SystemExit("\n".join(faults))


def write_network(folder, vertices, seed):
    path = folder / f"visitor{seed}.txt"
    nx.write_edgelist(nx.powerlaw_cluster_graph(vertices, 3, 0.6, seed=seed), path, data=False)
    return path


def play_round(url, paths, witness):
    """Each visitor's downloads, and whether each of the witness's was right."""
    expected, witnessed = witness.download(ORDER).read_bytes(), []
    with ThreadPoolExecutor(len(paths)) as pool:
        visits = [pool.submit(visit, url, path) for path in paths]
        while not all(each.done() for each in visits):
            witnessed.append(witness.download(ORDER).read_bytes() == expected)
            witness.page.wait_for_timeout(1000)
    return [each.result() for each in visits], witnessed


def visit(url, path):
    with BareVisitor(url) as visitor:
        visitor.show("", "network.source=upload")
        visitor.upload(path)
        visitor.show("decimation")
        return visitor.download(ORDER), visitor.download(SAVE)


def is_right(path, order, saved):
    network, analysis = fvsviz.read(path), parse(saved)
    expected = fvsviz.dismantle(network, cap=analysis.view["options"]["cap"])
    (run,) = (run for run in analysis.runs if run.options == expected.options)
    check_answer(network, network.vertices(run.removed), run.cap)
    path.with_suffix(".csv").write_bytes(order)
    listed = fvsviz.files.read_labels(path.with_suffix(".csv"))
    return analysis.network.key == network.key and run.removed == expected.removed == listed


def footprint(server, folder):
    kept = sum(path.stat().st_size for path in (folder / "data").rglob("*") if path.is_file())
    return server.memory_info().rss >> 20, f"{kept / 1e6:.1f}"


if __name__ == "__main__":
    main()

"""The whole curve and budgets, after FBPD(4). Every curve is replayed here, by code that the solver does not use.

area     R at the 1 % cap after --seconds, beside that of a plain search (known.toml)
auc      the AUC of the MIND paper after --seconds, beside its own and that of betweenness (known.toml)
budget   the largest component that a budget leaves after the default search, for each NAME:BUDGET of --networks
large    time and memory of the area objective on each of --networks
"""

import argparse
import math
import resource
import time

from scipy.integrate import simpson

import fvsviz
from benchmarks.common import KNOWN, find, geometric_mean, networks, parser_with_folder, print_header, print_row
from fvsviz.graph.network import Network
from fvsviz.warmup import ring_of_triangles

RIVALS = ("mind", "betweenness")


def replay(network: Network, removed: list[str]) -> list[int]:
    """The largest component after 0, 1, ... all removals, by merging lists of members as the vertices come back."""
    order = [network.numbers[label] for label in removed]
    if len(set(order)) < len(order):
        raise SystemExit(f"{network.name}: a vertex is removed twice")
    piece: dict[int, list[int]] = {}
    sizes = [0]
    for v in [*set(range(network.n_vertices)).difference(order), *reversed(order)]:
        piece[v] = [v]
        for u in network.neighbours[network.starts[v] : network.starts[v + 1]].tolist():
            if u in piece and piece[u] is not piece[v]:
                small, large = sorted((piece[u], piece[v]), key=len)
                large.extend(small)
                piece.update(dict.fromkeys(small, large))
        sizes.append(max(sizes[-1], len(piece[v])))
    return sizes[::-1][: len(order) + 1]


def area(args: argparse.Namespace) -> None:
    print_header(["Network", "FBPD(4)", "Area objective", "Plain search", "Change", "Seconds"])
    ratios = []
    for name, network in networks(args, KNOWN["area"]):
        result = fvsviz.dismantle(network, objective="area", refine=args.seconds, seed=args.seed)
        plain, ours = _robustness(fvsviz.dismantle(network, seed=args.seed)), _robustness(result)
        if ours > plain:
            raise SystemExit(f"{network.name}: R has grown")
        ratios.append(ours / KNOWN["area"][name])
        cells = [f"{plain:.5f}", f"{ours:.5f}", KNOWN["area"][name], f"{ratios[-1] - 1:+.1%}", f"{result.seconds:.1f}"]
        print_row([name, *cells])
    print_row(["Geometric mean", "", "", "", f"{geometric_mean(ratios) - 1:+.1%}", ""])


def auc(args: argparse.Namespace) -> None:
    """Simpson's rule over the largest component's share after 1, 2, ... removals, up to the first share under 0.1."""
    print_header(["Network", "Area objective", *(cell for rival in RIVALS for cell in (f"`{rival}`", "Change"))])
    ratios: dict[str, list[float]] = {rival: [] for rival in RIVALS}
    for name, network in networks(args, KNOWN["auc"]):
        row = KNOWN["auc"][name]
        cap = math.ceil(network.n_vertices / 10) - 1
        result = fvsviz.dismantle(network, cap=cap, objective="area", refine=args.seconds, seed=args.seed)
        ours = simpson(_curve(result)[1:]) / network.n_vertices
        cells = [name, f"{ours:.2f}"]
        for rival in RIVALS:
            if row.get(rival):
                ratios[rival].append(ours / float(row[rival]))
            cells += [row[rival], f"{ratios[rival][-1] - 1:+.1%}"] if row.get(rival) else ["", ""]
        print_row(cells)
    means = (f"{geometric_mean(column) - 1:+.1%}" if column else "" for column in ratios.values())
    print_row(["Geometric mean", "", *(cell for mean in means for cell in ("", mean))])


def budget(args: argparse.Namespace) -> None:
    print_header(["Network", "Budget", "Left by FBPD(4)'s order", "Left by the search", "Share", "Seconds"])
    for name, _, count in (text.partition(":") for text in args.networks or ("lastfm:300", "grid:30")):
        began, network = time.perf_counter(), fvsviz.read(find(args.folder, name))
        result = fvsviz.dismantle(network, budget=int(count), seed=args.seed)
        seconds, left = time.perf_counter() - began, replay(network, result.removed)[-1]
        if len(result.removed) > int(count):
            raise SystemExit(f"{name}: the budget is exceeded")
        plain = replay(network, fvsviz.dismantle(network, seed=args.seed).removed[: int(count)])[-1]
        print_row([name, count, plain, left, f"{left / network.n_vertices:.1%}", f"{seconds:.1f}"])


def large(args: argparse.Namespace) -> None:
    print_header(["Network", "FBPD(4)", "Area objective", "Seconds of search", "Peak memory, MB"])
    for name in args.networks or ("com-amazon",):
        network = fvsviz.read(find(args.folder, name))
        result = fvsviz.dismantle(network, objective="area", refine=args.seconds, seed=args.seed)
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
        areas = (f"{_robustness(run):.5f}" for run in (fvsviz.dismantle(network, seed=args.seed), result))
        print_row([name, *areas, f"{result.stage_seconds['refine']:.1f}", peak])


def _curve(result: fvsviz.Dismantling) -> list[int]:
    """As far as the cap, which it must meet."""
    curve = replay(result.network, result.removed)
    if curve[-1] > result.cap:
        raise SystemExit(f"{result.network.name}: a component of {curve[-1]} is left, over the cap of {result.cap}")
    return curve[: 1 + sum(size > result.cap for size in curve)]


def _robustness(result: fvsviz.Dismantling) -> float:
    return sum(_curve(result)[1:]) / result.network.n_vertices**2


def main() -> None:
    modes = {mode.__name__: mode for mode in (area, auc, budget, large)}
    parser = parser_with_folder(__doc__)
    parser.add_argument("mode", choices=modes)
    parser.add_argument("--seconds", type=float, default=10.0, help="(default: 10)")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    fvsviz.dismantle(ring_of_triangles(), budget=3, refine_moves=1_000)  # loads the kernels
    modes[args.mode](args)


if __name__ == "__main__":
    main()

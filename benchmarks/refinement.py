"""Better answers than the paper's, at the 1 % cap. Every answer is checked by scipy.

refine      FBPD(4) refined for --seconds on all cores, beside the paper's best column
optimised   FBPD on each cover that looks for larger clusters, beside FBPD(4)
"""

import argparse

from benchmarks.common import check_answer, geometric_mean, networks, parser_with_folder, print_header, print_row
from fvsviz import pipeline
from fvsviz.datasets.catalogue.entries import CATALOGUE
from fvsviz.dismantling.result import Dismantling
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.warmup import warm_up_for

COVERS = ("cliques:max", "communities", "optimised")


def refine(args: argparse.Namespace) -> None:
    print_header(["Network", "FBPD(4)", "Refined", "Paper's best", "Change"])
    ratios = []
    for name, network in networks(args):
        cap, paper = CATALOGUE[name].cap, min(CATALOGUE[name].paper)
        plain = _run(network, Options(cap=cap, seed=args.seed))
        warm_up_for(refined := Options(cap=cap, seed=args.seed, refine=args.seconds))
        ours = _size(pipeline.improve(plain, refined))
        ratios.append(ours / paper)
        print_row([name, _size(plain), ours, paper, _change(ratios[-1])])
    print_row(["Geometric mean", "", "", "", _change(geometric_mean(ratios))])


def optimised(args: argparse.Namespace) -> None:
    print_header(["Network", *(cell for cover in ("cliques:4", *COVERS) for cell in (f"`{cover}`", "Seconds"))])
    ratios = []
    for name, network in networks(args):
        base, *runs = (_run(network, Options(cover=cover, seed=args.seed)) for cover in ("cliques:4", *COVERS))
        ratios.append([_size(run) / _size(base) for run in runs])
        cells = [name, _size(base), f"{base.seconds:.2f}"]
        for run, ratio in zip(runs, ratios[-1], strict=True):
            cells += [f"{len(run.order)} ({_change(ratio)})", f"{run.seconds:.2f}"]
        print_row(cells)
    means = (_change(geometric_mean(column)) for column in zip(*ratios, strict=True))
    print_row(["Geometric mean", "", "", *(cell for mean in means for cell in (mean, ""))])


def _run(network: Network, options: Options) -> Dismantling:
    warm_up_for(options)
    return pipeline.run(network, options)


def _size(result: Dismantling) -> int:
    return check_answer(result.network, result.order, result.cap)


def _change(ratio: float) -> str:
    return f"{ratio - 1:+.2%}"


def main() -> None:
    modes = {mode.__name__: mode for mode in (refine, optimised)}
    parser = parser_with_folder(__doc__)
    parser.add_argument("mode", nargs="?", choices=modes, default="refine")
    parser.add_argument("--seconds", type=float, default=10.0, help="for refine (default: 10)")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    modes[args.mode](args)


if __name__ == "__main__":
    main()

"""Better answers than the paper's, at the 1 % cap. Every answer is checked by scipy or networkx.

refine      FBPD(4) refined for --seconds on all cores, beside the paper's best column and `annealed`
optimised   FBPD on each cover that looks for larger clusters, beside FBPD(4)
exact       minimum feedback sets of three small networks
bounds      the lower bound beside the feedback set of FBPD(4)
"""

import argparse
import time

import networkx as nx

import fvsviz
from benchmarks.common import check_answer, geometric_mean, paper_table, parser_with_folder, print_header, print_row
from fvsviz import pipeline
from fvsviz.dismantling.result import Dismantling
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.warmup import warm_up_for

COVERS = ("cliques:max", "communities", "optimised")


def refine(args: argparse.Namespace) -> None:
    print_header(["Network", "FBPD(4)", "Refined", "Paper's best", "Change", "Annealed", "Change", "Seconds"])
    to_paper, to_annealed = [], []
    for name, row in paper_table(args).items():
        network, annealed = _read(args, name), row.pop("annealed")
        paper = min(count for column, count in row.items() if column not in ("vertices", "edges"))
        plain, refined = _run(network, Options(seed=args.seed)), Options(seed=args.seed, refine=args.seconds)
        warm_up_for(refined)
        result = pipeline.improve(plain, refined)
        ours = _size(result)
        to_paper.append(ours / paper)
        to_annealed.append(ours / annealed)
        changes = [paper, _change(to_paper[-1]), annealed, _change(to_annealed[-1])]
        print_row([name, _size(plain), ours, *changes, f"{result.seconds:.1f}"])
    means = [_change(geometric_mean(ratios)) for ratios in (to_paper, to_annealed)]
    print_row(["Geometric mean", "", "", "", means[0], "", means[1], ""])


def optimised(args: argparse.Namespace) -> None:
    print_header(["Network", *(cell for cover in ("cliques:4", *COVERS) for cell in (f"`{cover}`", "Seconds"))])
    ratios = []
    for name in paper_table(args):
        network = _read(args, name)
        base, *runs = (_run(network, Options(cover=cover, seed=args.seed)) for cover in ("cliques:4", *COVERS))
        ratios.append([_size(run) / _size(base) for run in runs])
        cells = [name, _size(base), f"{base.seconds:.2f}"]
        for run, ratio in zip(runs, ratios[-1], strict=True):
            cells += [f"{len(run.order)} ({_change(ratio)})", f"{run.seconds:.2f}"]
        print_row(cells)
    means = (_change(geometric_mean(column)) for column in zip(*ratios, strict=True))
    print_row(["Geometric mean", "", "", *(cell for mean in means for cell in (mean, ""))])


def exact(args: argparse.Namespace) -> None:
    print_header(["Network", "Cover", "FBPD", "Exact", "Bound", "Proven", "Seconds"])
    networks = {
        "karate": Network.from_networkx(nx.karate_club_graph()),
        "dolphins": _read(args, "dolphins"),
        "Les Misérables": Network.from_networkx(nx.les_miserables_graph()),
    }
    for name, network in networks.items():
        for cover in ("cliques:4", "edges"):
            plain, best = (_run(network, Options(algorithm=a, cover=cover, seed=args.seed)) for a in ("fbpd", "exact"))
            cells = [_feedback_size(plain), _feedback_size(best), f"{best.lower_bound:g}"]
            print_row([name, f"`{cover}`", *cells, "yes" if best.proven else "no", f"{best.seconds:.1f}"])


def bounds(args: argparse.Namespace) -> None:
    print_header(["Network", "Feedback set", "Bound", "Share", "Time, as a share of the run's"])
    for name in paper_table(args):
        result = _run(_read(args, name), Options(seed=args.seed))
        began = time.perf_counter()
        bound, seconds = result.lower_bound, time.perf_counter() - began
        size = _feedback_size(result)
        print_row([name, size, f"{bound:g}", f"{bound / size:.0%}", f"{seconds / result.seconds:.0%}"])


def _read(args: argparse.Namespace, name: str) -> Network:
    return fvsviz.read(args.folder / f"{name}.txt.gz")


def _run(network: Network, options: Options) -> Dismantling:
    warm_up_for(options)
    return pipeline.run(network, options)


def _size(result: Dismantling) -> int:
    return check_answer(result.network, result.order, result.cap)


def _feedback_size(result: Dismantling) -> int:
    gone = set(result.feedback_set)
    factors = result.factor_graph.factors
    left = nx.Graph((("factor", a), v) for a, members in enumerate(factors) for v in members if v not in gone)
    if left and not nx.is_forest(left):
        raise SystemExit(f"{result.network.name}: a long loop is left")
    return len(gone)


def _change(ratio: float) -> str:
    return f"{ratio - 1:+.2%}"


def main() -> None:
    modes = {mode.__name__: mode for mode in (refine, optimised, exact, bounds)}
    parser = parser_with_folder(__doc__)
    parser.add_argument("mode", nargs="?", choices=modes, default="refine")
    parser.add_argument("--seconds", type=float, default=10.0, help="for refine (default: 10)")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    _ = _run(Network.from_networkx(nx.petersen_graph()), Options()).lower_bound  # loads the bound's kernels
    modes[args.mode](args)


if __name__ == "__main__":
    main()

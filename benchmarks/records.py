"""Answers and bounds beside the best known ones, those of known.toml. Every answer is checked by scipy or networkx.

caps      refinement on the critical-node instances (default: 60 s)
bounds    --prove on the same instances (default: 10 s)
exact     --algorithm exact on the instances of PACE 2016 (default: 30 s)
feedback  --objective feedback on the same (default: 10 s)
"""

import argparse

from benchmarks.common import (
    KNOWN,
    check_answer,
    check_feedback_set,
    geometric_mean,
    networks,
    parser_with_folder,
    print_header,
    print_row,
)
from fvsviz import pipeline
from fvsviz.basics.progress import Progress
from fvsviz.dismantling.result import Dismantling
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.warmup import warm_up_for


def caps(args: argparse.Namespace) -> None:
    print_header(["Instance", "Cap", "Best known", "Refined", "Seconds"])
    ratios = []
    for name, network in networks(args, KNOWN["caps"]):
        cap, best = KNOWN["caps"][name]["cap"], KNOWN["caps"][name]["best"]
        result = _run(network, Options(cap=cap, refine=args.seconds or 60, seed=args.seed), args.until_known and best)
        ratios.append(check_answer(network, result.order, cap) / best)
        print_row([name, cap, best, len(result.order), f"{result.seconds:.1f}"])
    better, worse = sum(ratio < 1 for ratio in ratios), sum(ratio > 1 for ratio in ratios)
    print(f"\n{better} better, {len(ratios) - better - worse} equal, {worse} worse. At worst {max(ratios) - 1:+.2%}.")


def bounds(args: argparse.Namespace) -> None:
    print_header(["Instance", "Best known", "Answer", "Bound", "Floor", "Proven", "Seconds"])
    for name, network in networks(args, KNOWN["caps"]):
        known = KNOWN["caps"][name]
        result = _run(network, Options(cap=known["cap"], prove=args.seconds or 10, seed=args.seed))
        answer, bound = check_answer(network, result.order, known["cap"]), result.answer_bound
        if bound > min(answer, known["best"]):
            raise SystemExit(f"{name}: the bound of {bound} is above an answer")
        proven = "yes" if result.answer_proven else ""
        print_row([name, known["best"], answer, f"{bound:g}", known.get("floor", ""), proven, f"{result.seconds:.1f}"])


def exact(args: argparse.Namespace) -> None:
    _feedback_sets(args, Options(algorithm="exact", cover="edges", time_limit=args.seconds or 30, seed=args.seed))


def feedback(args: argparse.Namespace) -> None:
    _feedback_sets(args, Options(algorithm="bpd", objective="feedback", refine=args.seconds or 10, seed=args.seed))


def _feedback_sets(args: argparse.Namespace, options: Options) -> None:
    print_header(["Instance", "Optimum", "Found", "Bound", "Seconds"])
    ratios, proven = [], 0
    for name, network in networks(args, KNOWN["feedback"]):
        best = KNOWN["feedback"][name]
        result = _run(network, options, args.until_known and best)
        if result.lower_bound > best:
            raise SystemExit(f"{name}: the bound of {result.lower_bound} is above the optimum")
        ratios.append(check_feedback_set(result) / best)
        proven += result.proven
        print_row([name, best, len(result.feedback_set), f"{result.lower_bound:g}", f"{result.seconds:.1f}"])
    summary = f"{ratios.count(1)} of {len(ratios)} optimal, {proven} proven"
    print(f"\n{summary}; {geometric_mean(ratios) - 1:+.2%} in the geometric mean, {max(ratios) - 1:+.2%} at worst.")


def _run(network: Network, options: Options, enough: int = 0) -> Dismantling:
    def watch(progress: Progress) -> None:
        if getattr(progress.partial, "history", None) and progress.partial.cost <= enough:
            progress.stop()

    warm_up_for(options)
    return pipeline.run(network, options, Progress(watch))


def main() -> None:
    modes = {mode.__name__: mode for mode in (caps, bounds, exact, feedback)}
    parser = parser_with_folder(__doc__)
    parser.add_argument("mode", choices=modes)
    parser.add_argument("--seconds", type=float)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--until-known", action="store_true", help="stop refining once the known value is reached")
    args = parser.parse_args()
    modes[args.mode](args)


if __name__ == "__main__":
    main()

"""The flags that become Options, for every command that runs the method."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fvsviz.cli.common import refuse_to_replace
from fvsviz.errors import InputError
from fvsviz.files.writing.kinds import KINDS, kind_for
from fvsviz.run.options import Options, given_cap
from fvsviz.run.strategies import cover_forms

if TYPE_CHECKING:
    from fvsviz.graph.network import Network


def add_cover_arguments(parser: argparse.ArgumentParser) -> None:
    """--cover and --seed, with all of `add_task_arguments`."""
    parser.add_argument(
        "--cover", metavar="C", help=f"{', '.join(cover_forms())} (default: {Options.cover}, or own for groups)"
    )
    parser.add_argument("--seed", type=int, default=Options.seed, metavar="S", help="default: %(default)s")
    add_task_arguments(parser)


def add_task_arguments(parser: argparse.ArgumentParser) -> None:
    """The cap, own clusters, protection and costs."""
    parser.add_argument(
        "--cap",
        type=float,
        metavar="X",
        help=f"the largest component allowed: under 1 a fraction, otherwise a count (default: {Options.cap})",
    )
    parser.add_argument("--clusters", type=Path, metavar="FILE", help="your own clusters, for the cover 'own'")
    parser.add_argument("--protect", action="append", default=[], metavar="LABEL", help="never remove it; repeatable")
    parser.add_argument("--protect-file", type=Path, metavar="FILE", help="labels to protect, one a line")
    costs = parser.add_mutually_exclusive_group()
    costs.add_argument("--cost", metavar="KIND", help="the cost of removing a vertex: degree or attribute:NAME")
    costs.add_argument("--cost-file", type=Path, metavar="FILE", help="a label and its cost on each line")


def add_solver_arguments(parser: argparse.ArgumentParser) -> None:
    """The question, and the settings of message passing, `exact` and refinement. `solver_choices` reads them."""
    add = parser.add_argument
    add("--beta", type=float, metavar="B", help="the inverse temperature (default: 7 for fbpd, 12 for bpd)")
    add("--share", type=float, default=Options.share, metavar="X", help="of the 2-core, removed a round (%(default)s)")
    add("--time-limit", type=float, default=Options.time_limit, metavar="SECONDS", help="for exact (%(default)s)")
    add("--refine", type=float, default=Options.refine, metavar="SECONDS", help="improve the answer, on all cores")
    add("--refine-moves", type=int, default=Options.refine_moves, metavar="N", help="the same, but repeatable")
    about = "what refinement lowers: count, the vertices removed (default); area, R; or feedback, the feedback set"
    add("--objective", default=Options.objective, metavar="GOAL", help=about)
    add("--budget", type=float, metavar="K", help="instead of a cap: the most vertices, or cost, that may be removed")
    add("--order", type=Path, metavar="FILE", help="a removal order from another program, one label a line")


def add_output_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--output", action="append", default=[], type=Path, metavar="FILE", help="write by its extension; repeatable")
    add("--export", metavar="KIND", help=f"what to write, if the extension does not say: {', '.join(KINDS)}")


def check_outputs(args: argparse.Namespace, subject: str) -> None:
    """Refuse before the work what could not be written after it."""
    if args.export and not args.output:
        raise InputError("--export says what to write, but not where. Add --output FILE.")
    for path in args.output:
        kind_for(path, subject, args.export)
        if not path.parent.is_dir():
            raise InputError(f"There is no folder {str(path.parent)!r} to write in. Make it, or choose another.")
        refuse_to_replace(args.file, path)


def solver_choices(args: argparse.Namespace) -> dict[str, object]:
    return {
        name: getattr(args, name)
        for name in ("beta", "share", "time_limit", "refine", "refine_moves", "objective", "budget")
    }


def checked_early(args: argparse.Namespace, **choices: Any) -> Options:
    """A typo should not wait for the file."""
    return Options(cap=given_cap(args.cap, choices.get("budget")), **choices)


def chosen_cover(args: argparse.Namespace) -> str:
    if args.clusters and args.cover not in (None, "own"):
        raise InputError(f"--clusters gives the cover 'own', not {args.cover!r}. Leave out one of the two flags.")
    return "own" if args.clusters else Options.cover if args.cover is None else args.cover


def resolve_arguments(network: "Network", args: argparse.Namespace, **choices: object) -> tuple["Network", Options]:
    """Apply the flags of `add_task_arguments`. `choices` are further arguments of `api.resolve`, such as the cover."""
    from fvsviz import files
    from fvsviz.api import resolve
    from fvsviz.covers.groups import default_cover

    if args.clusters:
        network = network.with_clusters(files.read_clusters(args.clusters, network))
    if "cover" in args and args.cover is None and not args.clusters:
        choices["cover"] = default_cover(network)
    protected = [*args.protect, *(files.read_labels(args.protect_file, network) if args.protect_file else ())]
    cost = files.read_costs(args.cost_file, network) if args.cost_file else args.cost
    if getattr(args, "order", None):
        choices["order"] = args.order
    return resolve(network, protected=protected, cost=cost, cap=args.cap, **choices)

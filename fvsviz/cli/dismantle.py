"""`fvsviz dismantle`: one run, from a file to the answer."""

import argparse
import signal
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import TYPE_CHECKING

from fvsviz.basics.progress import Progress, Stopped
from fvsviz.cli.choices import (
    add_cover_arguments,
    add_output_arguments,
    add_solver_arguments,
    check_outputs,
    checked_early,
    chosen_cover,
    resolve_arguments,
    solver_choices,
)
from fvsviz.cli.common import add_json_argument, print_facts, print_json, size_of, terminal_progress, vertices
from fvsviz.cli.reading import add_reading_arguments, load_network
from fvsviz.errors import InputError
from fvsviz.run.options import Options
from fvsviz.run.strategies import ALGORITHMS, parse_algorithm

if TYPE_CHECKING:
    from fvsviz.dismantling.result import Dismantling

LABELS_SHOWN = 20


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE")
    add("--algorithm", metavar="A", help=f"{', '.join(ALGORITHMS)} (default: {Options.algorithm})")
    add_cover_arguments(parser)
    add_solver_arguments(parser)
    about = "find a bound that no answer can beat, and keep any better answer"
    add("--prove", type=float, default=Options.prove, metavar="SECONDS", help=about)
    add("--remove-first", action="append", default=[], metavar="LABEL", help="remove it before the run; repeatable")
    add_output_arguments(parser)
    add_json_argument(parser)
    add_reading_arguments(parser)


def run(args: argparse.Namespace) -> int:
    choices = {"cover": chosen_cover(args), "seed": args.seed, "prove": args.prove, **solver_choices(args)}
    choices |= {} if args.algorithm is None else {"algorithm": args.algorithm}
    if args.order and args.algorithm:
        raise InputError("--order takes the place of --algorithm. Give one of them, or use fvsviz compare.")
    checked_early(args, **choices)
    check_outputs(args, "run")
    network, options = resolve_arguments(load_network(args.file, args), args, remove_first=args.remove_first, **choices)

    from fvsviz import exports, pipeline
    from fvsviz.warmup import warm_up_for

    with terminal_progress() as progress:
        warm_up_for(options)
        with (
            _interrupt_stops(progress) if "time_limit" in parse_algorithm(options.algorithm).options else nullcontext()
        ):
            result = pipeline.run(network, pipeline.first_options(network, options), progress)
        with _interrupt_stops(progress):
            result = pipeline.improve(result, options, progress)
    try:
        if args.json:
            print_json(_record(result))
        else:
            print_facts(_facts(result))
    finally:  # a closed pipe, as under `| head`, must not cost the files
        for path in args.output:
            exports.write(result, path, args.export)
    return 0


@contextmanager
def _interrupt_stops(progress: Progress) -> Iterator[None]:
    """Ctrl-C ends the work in an orderly way, which keeps the best answer so far."""
    previous = signal.signal(signal.SIGINT, lambda *_: progress.stop())
    try:
        yield
    except Stopped:  # there was no answer yet
        raise KeyboardInterrupt from None
    finally:
        signal.signal(signal.SIGINT, previous)


def _record(result: "Dismantling") -> dict[str, object]:
    return {
        "vertices": result.network.n_vertices,
        "edges": result.network.n_edges,
        "algorithm": result.options.algorithm,
        "cover": result.options.cover,
        "seed": result.options.seed,
        "cap": result.cap,
        "feedback_set": result.feedback_set,
        "lower_bound": result.lower_bound,
        "proven": result.proven,
        "removed": result.removed,
        "cost": result.cost,
        "answer_bound": result.answer_bound,
        "answer_proven": result.answer_proven,
        "largest_component": result.largest_component,
        "curve": result.curve.tolist(),
        "robustness": result.robustness,
        "area": result.area,
        "objective": result.options.objective,
        "budget": result.options.budget,
        "meets_cap": result.meets_cap,
        "notes": _notes(result),
        "seconds": result.seconds,
    }


def _notes(result: "Dismantling") -> list[str]:
    from fvsviz.dismantling.notes import gap_note, warnings

    notes = [*warnings(result), *filter(None, [gap_note(result)])]
    if result.options.objective == "area":
        notes.append("This order has the least R that was found. It may remove more in the end than --objective count.")
    elif len(result.order) and not result.options.refined and not result.answer_proven:
        notes.append("--refine 10 searches ten seconds for a smaller answer, and --objective area for a better order.")
    return notes


def _facts(result: "Dismantling") -> list[tuple[str, object]]:
    from fvsviz.dismantling.notes import verdict

    network, options, removed = result.network, result.options, result.removed
    facts: list[tuple[str, object]] = [
        ("Network", size_of(network)),
        ("Run", f"{options.title}, seed {options.seed}" + (", refined" if options.refined else "")),
    ]
    if result.algorithm.finds_feedback_set and not options.seeks_order:
        cost = f" at a cost of {result.feedback_cost:,.10g}" if options.cost else ""
        known = "proven minimum" if result.proven else f"lower bound {result.lower_bound:,.10g}"
        if result.trace.core_sizes[-1]:
            known += "; loops of protected vertices stay"
        facts.append(("Feedback set", f"{vertices(len(result.trace.order))}{cost} ({known})"))
    cost = f" at a cost of {result.cost:,.10g}" if options.cost else ""
    rest = f", and {len(removed) - LABELS_SHOWN:,} more (--json lists all)" if len(removed) > LABELS_SHOWN else ""
    limit = f"cap {result.cap:,}" if options.budget is None else f"budget {options.budget:,.10g}"
    over_cost = f", and {result.area:.4f} over the cost spent" if options.cost else ""
    return [
        *facts,
        ("Removed", f"{vertices(len(removed))} ({len(removed) / max(1, network.n_vertices):.1%}){cost}"),
        *([("Proof", verdict(result))] if options.prove else []),
        ("Largest component", f"{result.largest_component:,} ({limit})"),
        ("Robustness R", f"{result.robustness:.4f}{over_cost}"),
        ("Time", f"{result.seconds:.3f} s"),
        ("Order", ", ".join(removed[:LABELS_SHOWN]) + rest or "nothing to remove"),
        *(("Note", note) for note in _notes(result)),
    ]

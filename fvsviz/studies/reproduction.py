"""The paper's whole study: its table, the ensemble of its second figure, and the curves of its third."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from fvsviz import __version__
from fvsviz.datasets.catalogue.entries import CATALOGUE, Entry
from fvsviz.datasets.catalogue.fetching import Shelf, fetch
from fvsviz.errors import InputError
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.studies.bulk import Findings, Subject, Tally, run_study
from fvsviz.studies.instances import FEWEST_VERTICES, FIGURE_ALGORITHMS, Instance, figure_instances
from fvsviz.studies.journal import Journal
from fvsviz.studies.plan import planned_runs
from fvsviz.studies.table import Record, Row, table_rows
from fvsviz.studies.workers import Workers
from fvsviz.theory.cliques import CliqueTheory

CURVES_NETWORK = "lastfm"


@dataclass(frozen=True)
class Scope:
    """How much of the study to run."""

    networks: Sequence[str]
    seeds: int
    refine: float  # seconds a network; 0 for none
    ensemble_size: int  # 0 for none

    def __post_init__(self) -> None:
        planned_runs(Options(refine=self.refine), seeds=self.seeds)  # checks both
        if unknown := [name for name in self.networks if name not in CATALOGUE]:
            raise InputError(f"The paper has no network {unknown[0]!r}. Choose from {', '.join(CATALOGUE)}.")
        if self.ensemble_size and self.ensemble_size < FEWEST_VERTICES:
            raise InputError(f"The ensemble size is too small. Give {FEWEST_VERTICES} or more, or 0 to leave it out.")


@dataclass(frozen=True)
class Reproduction:
    record: Record  # all that the report shows, as JSON values; docs/studies.md lists the keys
    tables: dict[str, list[Row]]


def reproduce(
    scope: Scope, shelf: Shelf, journal: Journal, workers: Workers, listener: Callable[[Tally], None] = lambda _: None
) -> Reproduction:
    study = partial(run_study, journal=journal, workers=workers, listener=listener)
    entries = [entry for entry in CATALOGUE.values() if entry.name in scope.networks]
    instances = figure_instances(scope.ensemble_size) if scope.ensemble_size else []
    subjects = [_subject(entry, shelf, planned_runs(Options(cap=entry.cap), seeds=scope.seeds)) for entry in entries]
    findings = study([*subjects, *map(_instance_subject, instances)])
    of_networks, of_instances = findings[: len(entries)], findings[len(entries) :]
    had = {found.name: found for found in of_networks if not found.problem}
    # Last and apart, since refinement takes every core for a fixed time.
    refined = study(
        [
            _subject(entry, shelf, [Options(cap=entry.cap, refine=scope.refine)])
            for entry in entries
            if entry.name in had and scope.refine
        ]
    )
    best = {found.name: replace(found.measures[0], run="Refined") for found in refined if found.measures}
    tables = {name: table_rows(found.measures, CATALOGUE[name].figures) for name, found in had.items()}
    record = {
        "fvsviz": __version__,
        "seeds": scope.seeds,
        "refine": scope.refine,
        "ensemble_size": scope.ensemble_size,
        "networks": [
            {
                "name": name,
                "table": [row.record for row in rows],
                "refined": best[name].removed if name in best else None,
            }
            for name, rows in tables.items()
        ],
        "missing": {found.name: found.problem for found in of_networks if found.problem},
        "not_asked": [name for name in CATALOGUE if name not in scope.networks],
        "errors": [
            f"{each.name}: {error}" for each in (*had.values(), *of_instances, *refined) for error in each.errors
        ],
        "ensemble": [point for pair in zip(instances, of_instances, strict=True) for point in _points(*pair)],
        "core_curves": _curves(had[CURVES_NETWORK]) if CURVES_NETWORK in had else [],
    }
    for name, run in best.items():
        tables[name] = [*tables[name], Row((run,))]
    return Reproduction(record, tables)


def _subject(entry: Entry, shelf: Shelf, runs: list[Options]) -> Subject:
    return Subject(entry.name, len(runs), lambda: (fetch(entry, shelf), runs))


def _instance_subject(instance: Instance) -> Subject:
    def prepare() -> tuple[Network, list[Options]]:
        return instance.network(), instance.runs()

    name = f"{instance.clique_size}-cliques, K = {instance.cliques_per_vertex}"
    return Subject(name, len(FIGURE_ALGORITHMS), prepare)


def _points(instance: Instance, found: Findings) -> list[dict[str, Any]]:
    theory = CliqueTheory(instance.clique_size, instance.cliques_per_vertex)
    return [
        {
            "clique_size": instance.clique_size,
            "cliques_per_vertex": instance.cliques_per_vertex,
            "vertices": run.vertices,
            "algorithm": run.algorithm,
            "rho": (run.feedback_set or 0) / run.vertices,
            "rho_min": theory.rho_min,
        }
        for run in found.measures
    ]


def _curves(found: Findings) -> list[dict[str, Any]]:
    outcomes = {options: found.outcomes.get(options) for options in found.planned if options.seed == 0}
    return [
        {"algorithm": run.algorithm, "cover": run.cover, "steps": done.core_curve[0], "sizes": done.core_curve[1]}
        for run, done in outcomes.items()
        if done
    ]

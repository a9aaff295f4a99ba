"""Carrying out the runs of many networks: each is written as it ends, none is repeated, and a failure ends nothing."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from fvsviz.errors import InputError
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.studies.journal import Journal
from fvsviz.studies.measures import Measures
from fvsviz.studies.outcome import Outcome
from fvsviz.studies.workers import Workers, lost_scheduler

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Subject:
    """A network to study. It is loaded when its turn comes, so that few are in memory at a time."""

    name: str
    n_runs: int
    prepare: Callable[[], tuple[Network, Sequence[Options]]]  # may raise InputError


@dataclass(eq=False)
class Findings:
    name: str
    planned: Sequence[Options] = ()
    outcomes: dict[Options, Outcome] = field(default_factory=dict)
    failures: dict[Options, str] = field(default_factory=dict)
    problem: str | None = None  # why the network could not be had

    @property
    def measures(self) -> list[Measures]:
        """In the order planned, whatever the order in which they ended."""
        return [self.outcomes[options].measures for options in self.planned if options in self.outcomes]

    @property
    def errors(self) -> list[str]:
        """All that went wrong, with the seeds that failed alike named together."""
        seeds: dict[tuple[str, str], list[str]] = {}
        for options in self.planned:
            if options in self.failures:
                seeds.setdefault((options.title, self.failures[options]), []).append(str(options.seed))
        failed = [f"{title}, seed {', '.join(numbers)}: {error}" for (title, error), numbers in seeds.items()]
        return [self.problem] if self.problem else failed


@dataclass
class Tally:
    total: int
    computed: int = 0
    resumed: int = 0  # found in the journal
    failed: int = 0
    latest: str = ""

    @property
    def done(self) -> int:
        return self.computed + self.resumed + self.failed


def run_study(
    subjects: Sequence[Subject], journal: Journal, workers: Workers, listener: Callable[[Tally], None] = lambda _: None
) -> list[Findings]:
    """What was found for each subject, in order. `listener` hears of each change."""
    study = _Study(journal, workers, listener, Tally(sum(subject.n_runs for subject in subjects)))
    findings = [study.take_up(subject) for subject in subjects]
    study.wait_until(0)
    return findings


@dataclass
class _Study:
    journal: Journal
    workers: Workers
    listener: Callable[[Tally], None]
    tally: Tally
    under_way: dict[Future[Outcome], tuple[Findings, Network, Options]] = field(default_factory=dict)

    def take_up(self, subject: Subject) -> Findings:
        findings = Findings(subject.name)
        self._tell(f"{subject.name}: loading")
        loading = _in_background(subject.prepare)  # it may take minutes, in which runs end and must be written
        while not loading.done():
            self._record_ended(1.0, loading)
        try:
            network, findings.planned = loading.result()
        except Exception as error:
            findings.problem = _explained(error)
            self.tally.failed += subject.n_runs
            self._tell(f"{subject.name}: left out")
            return findings
        for options in findings.planned:
            if outcome := self.journal.find(network, options):
                findings.outcomes[options] = outcome
                self.tally.resumed += 1
                self._tell(f"{subject.name}: {options.title}, seed {options.seed}")
            else:
                self.wait_until(self.workers.room(options) - 1)
                self.under_way[self.workers.submit(network, options)] = findings, network, options
        return findings

    def wait_until(self, most: int) -> None:
        """Record the runs that end, until no more than `most` are under way."""
        self._record_ended(0.0)
        while len(self.under_way) > most:
            self._record_ended(1.0)

    def _record_ended(self, seconds: float, *also: Future[Any]) -> None:
        for future in wait([*self.under_way, *also], seconds, FIRST_COMPLETED).done:
            if future in self.under_way:
                self._record(future, *self.under_way.pop(future))

    def _record(self, future: Future[Outcome], findings: Findings, network: Network, options: Options) -> None:
        try:
            outcome = future.result()
        except CancelledError:
            raise lost_scheduler() from None
        except Exception as error:
            findings.failures[options] = _explained(error)
            self.tally.failed += 1
        else:
            self.journal.add(findings.name, network, options, outcome)
            findings.outcomes[options] = replace(outcome, answer=[])
            self.tally.computed += 1
        self._tell(f"{findings.name}: {options.title}, seed {options.seed}")

    def _tell(self, latest: str) -> None:
        self.tally.latest = latest
        self.listener(self.tally)


def _in_background(function: Callable[[], T]) -> Future[T]:
    """In a daemon thread, so that Ctrl-C need not wait for it."""
    future: Future[T] = Future()

    def work() -> None:
        try:
            future.set_result(function())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=work, daemon=True).start()
    return future


def _explained(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There was not enough memory. Try fewer workers."
    return f"{type(error).__name__}: {str(error)[:300]}"

import json
import threading
from dataclasses import replace

import networkx as nx
import pytest

import fvsviz
from fvsviz import pipeline
from fvsviz.errors import InputError
from fvsviz.run.options import Options
from fvsviz.studies import workers as workers_module
from fvsviz.studies.bulk import Subject, run_study
from fvsviz.studies.journal import Journal
from fvsviz.studies.outcome import perform
from fvsviz.studies.plan import planned_runs
from fvsviz.studies.workers import open_workers

RUNS = planned_runs(Options(cap=5), seeds=2)


def subject(name, seed, runs=RUNS):
    network = fvsviz.Network.from_networkx(nx.powerlaw_cluster_graph(60, 3, 0.5, seed))
    return Subject(name, len(runs), lambda: (network, runs))


def study(subjects, folder, count=2):
    tallies = []
    with open_workers(count) as workers:
        findings = run_study(subjects, Journal(folder), workers, lambda tally: tallies.append(replace(tally)))
    return findings, tallies[-1]


def test_each_run_is_the_one_that_dismantle_makes(tmp_path):
    one = subject("one", 1)
    (found,), tally = study([one], tmp_path)
    network, _ = one.prepare()
    assert (tally.computed, tally.done, tally.total) == (12, 12, 12)
    for options, measures in zip(RUNS, found.measures, strict=True):
        alone = pipeline.run(network, options)
        assert json.loads(Journal(tmp_path).path(network, options).read_text())["answer"] == list(
            map(str, alone.removed)
        )
        assert (measures.run, measures.seed, measures.removed) == (options.title, options.seed, len(alone.order))
        assert found.outcomes[options].core_curve[1] == alone.trace.core_sizes.tolist()


def test_runs_are_reused_by_content_and_damaged_ones_are_made_again(tmp_path):
    (before,), _ = study([subject("one", 1)], tmp_path)
    (after,), tally = study([subject("renamed", 1)], tmp_path)
    assert (after.measures, tally.resumed, tally.computed) == (before.measures, 12, 0)
    for path, damage in zip(sorted(tmp_path.iterdir()), ['{"measures": {', "[]", "{}"], strict=False):
        path.write_text(damage)
    assert study([subject("one", 1)], tmp_path)[1].computed == 3
    assert study([subject("one", 2)], tmp_path)[1].computed == 12
    assert study([subject("one", 1, planned_runs(Options(cap=6), seeds=1))], tmp_path)[1].computed == 6


def test_failures_end_nothing_else_and_are_tried_again(tmp_path, monkeypatch):
    def unreadable():
        raise InputError("No such file.")

    def faulty(network, options, progress):
        if options.algorithm == "bpd":
            raise ZeroDivisionError("a fault")
        return perform(network, options, progress)

    subjects = [Subject("lost", 12, unreadable), subject("one", 1)]
    with monkeypatch.context() as patch:
        patch.setattr(workers_module, "perform", faulty)
        (lost, one), tally = study(subjects, tmp_path)
    assert lost.errors == ["No such file."] and one.errors == ["BPD, seed 0, 1: ZeroDivisionError: a fault"]
    assert (tally.computed, tally.failed) == (10, 14)
    assert study(subjects, tmp_path)[1].computed == 2


def test_a_run_is_written_while_the_next_network_loads(tmp_path):
    written = threading.Event()
    slow = Subject("slow", 0, lambda: (written.wait(120) and subject("", 2).prepare()[0], []))
    with open_workers(2) as workers:
        _, found = run_study(
            [subject("one", 1, RUNS[:1]), slow],
            Journal(tmp_path),
            workers,
            lambda tally: tally.computed and written.set(),
        )
    assert written.is_set() and found.problem is None


def test_timed_refinement_has_the_machine_to_itself():
    with open_workers(8) as workers:
        assert (workers.room(Options(refine=1)), workers.room(Options())) == (1, 8)
    with pytest.raises(InputError, match="1 or more"), open_workers(0):
        pass

"""A real Dask scheduler with two worker processes, all on loopback."""

import json
import socket
import subprocess
import sys
from contextlib import ExitStack
from dataclasses import replace

import pytest
from distributed import Client, LocalCluster

from fvsviz.datasets.ensemble import random_clique_network
from fvsviz.errors import InputError
from fvsviz.run.options import Options
from fvsviz.studies import workers as workers_module
from fvsviz.studies.bulk import Subject, run_study
from fvsviz.studies.journal import Journal
from fvsviz.studies.plan import planned_runs
from fvsviz.studies.workers import open_workers

RUNS = [*planned_runs(Options(), seeds=3), Options(cover="attribute:absent")]
WORKER = """
import asyncio, sys
from distributed import Worker

async def serve():
    async with Worker(sys.argv[1], host="127.0.0.1", nthreads=1, dashboard_address="127.0.0.1:0", dashboard=False,
                      local_directory=sys.argv[2], death_timeout=60) as worker:
        await worker.finished()

asyncio.run(serve())
"""


@pytest.fixture
def scheduler(tmp_path):
    # Without a dashboard Dask still serves a health page, so that is bound to loopback too.
    settings = {"dashboard": False, "dashboard_address": "127.0.0.1:0", "local_directory": str(tmp_path)}
    with LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None, scheduler_kwargs=settings) as cluster:
        yield cluster


@pytest.fixture
def processes(scheduler, tmp_path):
    with ExitStack() as stack:
        started = []
        for _ in range(2):
            command = [sys.executable, "-c", WORKER, scheduler.scheduler_address, tmp_path]
            started.append(stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL)))
            stack.callback(started[-1].kill)
        with Client(scheduler, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield started


def results(folder, address=None, listener=lambda tally: None):
    networks = [random_clique_network(300, 3, k) for k in (3, 4)]
    subjects = [Subject("net", len(RUNS), lambda network=network: (network, RUNS)) for network in networks]
    with open_workers(scheduler=address) as workers:
        findings = run_study(subjects, Journal(folder), workers, listener)
    answers = {path.name: json.loads(path.read_text())["answer"] for path in folder.iterdir()}
    return answers, [([replace(run, seconds=0) for run in found.measures], found.errors) for found in findings]


def test_a_cluster_gives_the_local_results_even_if_a_worker_is_killed(scheduler, processes, tmp_path):
    local = results(tmp_path / "local")
    assert len(local[0]) == 36 and "no vertex attribute 'absent'" in local[1][0][1][0]
    assert results(tmp_path / "cluster", scheduler.scheduler_address) == local

    def kill_one(tally):
        if tally.computed == 3:
            processes[0].kill()

    assert results(tmp_path / "killed", scheduler.scheduler_address, kill_one) == local
    assert processes[0].wait(60) != 0 and processes[1].poll() is None


def test_a_scheduler_that_goes_away_is_reported(scheduler, tmp_path, monkeypatch):
    address = scheduler.scheduler_address
    monkeypatch.setattr(workers_module, "CONNECT_SECONDS", 2)
    loads = []

    def close_at_the_second_network(tally):
        loads.append(tally.latest)
        if len(loads) == 2:
            scheduler.close()

    network = random_clique_network(30, 3, 2)
    subjects = [Subject("net", 1, lambda: (network, RUNS[:1]))] * 2
    with pytest.raises(InputError, match="was lost"), open_workers(scheduler=address) as workers:
        run_study(subjects, Journal(tmp_path / "runs"), workers, close_at_the_second_network)


def test_an_address_with_no_scheduler_is_refused(monkeypatch):
    monkeypatch.setattr(workers_module, "CONNECT_SECONDS", 0.3)
    with socket.socket() as held:  # bound and not listening, so that the port is ours and refuses
        held.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{held.getsockname()[1]}"
        with pytest.raises(InputError, match="Cannot reach a Dask scheduler"), open_workers(scheduler=address):
            pass


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="extra 'cluster'"), open_workers(scheduler="unused"):
        pass

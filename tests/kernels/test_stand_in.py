"""Python in place of the early kernels gives the same answers, and spares the first screens the compiler."""

import json
import os
import subprocess
import sys

import networkx as nx

import fvsviz
from fvsviz import pipeline
from fvsviz.datasets.samples import SAMPLES
from fvsviz.graph import long_loops
from fvsviz.graph.loop_lengths import loop_lengths
from fvsviz.run.options import Options
from fvsviz.run.strategies import PAPER_RUNS

STANDING_IN = """
import json
from fvsviz.kernels import stand_in
from tests.kernels.test_stand_in import answers
stand_in.allowed.set()
print(json.dumps(answers()))
"""


def answers():
    graphs = [nx.powerlaw_cluster_graph(12 + seed, 2, 0.5, seed=seed) for seed in range(12)]
    graphs += [nx.gnm_random_graph(20, 30 + seed, seed=seed) for seed in range(6)] + [nx.petersen_graph()]
    found = []
    for seed, network in enumerate([*map(fvsviz.as_network, graphs), SAMPLES["ring"].load()]):
        factor_graph = pipeline.build_cover(network, Options(cover="maximal"))
        found += [loop_lengths(factor_graph).longest(3), long_loops.shortest_loops(factor_graph, 5)]
        for algorithm, cover in PAPER_RUNS:
            options = Options(algorithm=algorithm, cover=cover, cap=3, seed=seed)
            result = pipeline.run(network, options, keep_beliefs=True)
            found += [result.order.tolist(), result.trace.order.tolist(), result.trace.loops_left.tolist()]
            found += [result.curve.tolist(), result.lower_bound]
    return list(map(repr, found))


def test_python_gives_the_compiled_answers_and_nothing_is_compiled(tmp_path):
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", STANDING_IN], capture_output=True, text=True, env=environment)
    assert done.stderr == ""
    assert json.loads(done.stdout) == answers()
    assert [path.name for path in tmp_path.rglob("*.nbi")] == []

"""A bound that no dismantling under the cap can beat, and a better answer if one turns up on the way."""

import time
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from fvsviz.dismantling.proof.pieces import Piece
from fvsviz.graph.components import absent_mask, component_labels
from fvsviz.graph.factor_graph import NOBODY
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import IntArray, Rows
from fvsviz.run.options import Options
from fvsviz.run.task import Task
from fvsviz.solvers.cuts.search import Search

STAGE = "Proving"
TURN = 1_000_000  # the work that a component gets in its turn, for each of its vertices


class Proof(NamedTuple):
    removed: IntArray  # the best answer known
    bound: float


def prove(task: Task, removed: IntArray, seconds: float) -> Proof:
    """Components over the cap take turns, the smallest first, until all are proven, time is up or a stop comes."""
    began, network = time.monotonic(), task.network

    def halted() -> bool:
        spent = (time.monotonic() - began) / seconds
        task.progress.report(STAGE, spent)
        return spent >= 1 or task.progress.stopping

    absent = absent_mask(network.n_vertices, removed)
    links = csr_array(
        (np.ones(len(network.neighbours), np.bool_), network.neighbours, network.starts), (len(absent),) * 2
    )
    searches: list[tuple[IntArray, Search]] = []
    for vertices in reversed(list(Rows.from_groups(component_labels(network, NOBODY)))):
        if len(vertices) <= task.cap:
            absent[vertices] = False
        elif not halted():
            own, costs = links[vertices][:, vertices], task.costs[vertices]
            piece = Piece.of(own.indptr.astype(np.int32), own.indices.astype(np.int32), costs, task.cap)
            search = Search(piece, float(costs[absent[vertices]].sum()), halted, bound=float(costs.min()))
            search.advance(TURN * len(vertices))
            searches.append((vertices, search))
    absent[network.degrees == 0] = False
    while (unproven := [pair for pair in searches if not pair[1].proven]) and not halted():
        for vertices, search in unproven:
            search.advance(TURN * len(vertices))
    for vertices, search in searches:
        if search.best is not None:
            absent[vertices] = search.best
    bound = sum((search.bound for _, search in searches), 0.0)
    return Proof(np.flatnonzero(absent).astype(np.int32), min(bound, float(task.costs[absent].sum())))


@cache
def load_kernels() -> None:
    """Run them all once, so that compiling is not taken from the time allowed."""
    path = Network.from_edges("abcde", [0, 1, 2, 3], [1, 2, 3, 4])
    prove(Task(path, Options(cap=1)), np.arange(5, dtype=np.int32), np.inf)

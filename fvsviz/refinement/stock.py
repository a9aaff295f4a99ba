"""The blocks of many answers, and the best answer that can be assembled from them.

One answer has a good block in one place, and another elsewhere. An integer program can join any number of them.
"""

from collections import Counter

import numpy as np
from scipy.sparse import csr_array, vstack

from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray, Rows
from fvsviz.refinement.budget import Budget
from fvsviz.refinement.problem import Problem

MOST_MEMBERS = 1_000_000  # of the blocks that are kept from round to round
MOST_LINKS = 1_500_000  # of the members of the blocks that are considered
LINEAR_ENTRIES, WHOLE_ENTRIES = 500_000, 120_000  # in the matrices of the linear and the integer program
MOST_NODES = 50
MOST_PIVOTS = 20_000


class Stock:
    """Blocks within the cap, by the sum of their members' codes, and how often each was met."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._codes = np.random.default_rng(0).integers(2**52 // problem.cap + 1, size=len(problem.first)).astype(float)
        self._members: dict[float, IntArray] = {}
        self._counts: Counter[float] = Counter()

    def note(self, absent: BoolArray) -> None:
        """Add the blocks of an answer."""
        blocks = np.where(absent, -1, self.problem.blocks(absent))
        loads, keys = (np.bincount(blocks + 1, values)[1:] for values in (self.problem.graph.sizes, self._codes))
        fitting = np.flatnonzero((loads > 0) & (loads <= self.problem.cap))
        met = dict(zip(keys[fitting].tolist(), fitting.tolist(), strict=True))
        self._counts.update(met.keys())
        if new := [key for key in met if key not in self._members]:
            order, ends = np.argsort(blocks, kind="stable").astype(np.int32), np.cumsum(np.bincount(blocks + 1))
            self._members.update({key: order[ends[met[key]] : ends[met[key] + 1]].copy() for key in new})

    def _sort(self) -> None:
        """Put the commonest first, and drop the rarest if there are too many."""
        ranked = [key for key, _ in self._counts.most_common()]
        ranked = ranked[: np.searchsorted(np.cumsum([len(self._members[key]) for key in ranked]), MOST_MEMBERS)]
        self._members = {key: self._members[key] for key in ranked}
        self._counts = Counter({key: self._counts[key] for key in ranked})

    def assemble(self, best: BoolArray, budget: Budget) -> BoolArray:
        """The dearest blocks of which no two overlap or touch, by a bounded search. No worse than `best`."""
        problem = self.problem
        own = Stock(problem)
        own.note(best)
        self._sort()
        blocks, n_own = list((own._members | self._members).values()), len(own._members)
        degrees = np.diff(problem.graph.starts)
        links = np.cumsum([degrees[members].sum() for members in blocks])
        columns = np.arange(max(n_own, int(np.searchsorted(links, MOST_LINKS))))
        if len(columns) == n_own:
            return best
        rows = Rows.from_lists([blocks[column].tolist() for column in columns])
        members = csr_array((np.ones(len(rows.values)), rows.values, rows.starts), (len(columns), len(best)))
        entries = np.diff(_clashes(problem, members).tocsc().indptr) + 1
        chosen = columns[: max(n_own, int(np.searchsorted(np.cumsum(entries), LINEAR_ENTRIES)))]
        _, prices = _pack(problem, members[chosen], 0, budget)
        # Those that the linear program prices highest go on to the integer program.
        ranked = n_own + np.argsort(-prices[n_own:], kind="stable")
        members = members[np.concatenate([columns[:n_own], ranked[np.cumsum(entries[ranked]) <= WHOLE_ENTRIES]])]
        taken, _ = _pack(problem, members, n_own, budget)
        absent = members.T @ (taken > 0.5) == 0
        return min(problem.within_cap(absent), best, key=problem.cost)


def _clashes(problem: Problem, members: csr_array) -> csr_array:
    """For each edge, the blocks that hold an end of it. Rows that repeat another are left out."""
    (u, v), holders = problem.edges, csr_array(members.T)
    clashes = csr_array((holders[u[u < v]] + holders[v[u < v]]) > 0).astype(np.float64)
    codes = np.random.default_rng(0).integers(2**32, size=members.shape[0])
    return clashes[np.unique(clashes @ codes, return_index=True)[1]]


def _pack(problem: Problem, members: csr_array, n_known: int, budget: Budget) -> tuple[FloatArray, FloatArray]:
    """How much of each block to take, and its reduced cost. In whole blocks if the first `n_known` are an answer."""
    import highspy

    costs, count, clashes = problem.graph.costs.astype(np.float64), members.shape[0], _clashes(problem, members)
    protected = np.isinf(costs)
    matrix = vstack([clashes, csr_array(members.T)[np.flatnonzero(protected)]], format="csr")
    lower = np.r_[np.full(clashes.shape[0], -np.inf), np.ones(protected.sum())]
    columns, known = np.arange(count, dtype=np.int32), (np.arange(count) < n_known).astype(np.float64)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("time_limit", max(0.0, budget.seconds - budget.elapsed))
    highs.addVars(count, np.zeros(count), np.ones(count))
    highs.changeColsCost(count, columns, -(members @ np.where(protected, 0.0, costs)))
    highs.addRows(len(lower), lower, np.ones(len(lower)), matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data)
    if n_known:
        highs.changeColsIntegrality(count, columns, np.ones(count, np.uint8))
        highs.setOptionValue("mip_max_nodes", MOST_NODES)
        highs.setOptionValue("mip_rel_gap", 0.0)
        highs.setSolution(count, columns, known)
    else:
        highs.setOptionValue("simplex_iteration_limit", MOST_PIVOTS)
    for event in highs.cbSimplexInterrupt, highs.cbMipInterrupt:
        event.subscribe(lambda event: event.interrupt(budget.halted()))
    highs.run()
    found = highs.getSolution()
    taken = np.array(found.col_value) if found.value_valid else known
    return taken, taken - np.array(found.col_dual) if found.dual_valid else np.zeros(count)

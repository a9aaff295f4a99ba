"""A linear program in HiGHS that gains and loses rows, and is solved again from its last basis."""

from collections.abc import Callable
from typing import NamedTuple

import highspy
import numpy as np
from scipy.sparse import csr_array, vstack

from fvsviz.kernels.arrays import FloatArray

Status = highspy.HighsModelStatus
# Only the simplex method runs, on the calling thread. It prints nothing once its log is off.
SETTINGS: dict[str, int | str] = {
    "output_flag": False,
    "solver": "simplex",
    "presolve": "off",
    "simplex_dual_edge_weight_strategy": 1,
}
SLICE = 20_000_000  # pivots times coefficients between two looks at the clock: about a tenth of a second
CALL_WORK = 100_000  # what a call costs before its first pivot, in the same unit
IDLE_SOLVES = 6  # a row that was slack in so many solutions running is dropped


class Solution(NamedTuple):
    """`bound` is worked out here from the duals, so it holds whatever the solver's tolerances or state."""

    bound: float
    x: FloatArray
    reduced_costs: FloatArray


class Relaxation:
    """The least `costs @ x` with x between 0 and 1. `work` grows with the time spent, but is repeatable."""

    def __init__(self, costs: FloatArray) -> None:
        self.work = 0
        self._costs, self._columns = costs, np.arange(len(costs), dtype=np.int32)
        self._low, self._high = np.zeros(len(costs)), np.ones(len(costs))
        self._matrix, self._lower, self._idle = csr_array((0, len(costs))), np.zeros(0), np.zeros(0)
        self._transposed = self._matrix.T
        self._highs = highspy.Highs()
        for name, value in SETTINGS.items():
            self._highs.setOptionValue(name, value)
        self._highs.addVars(len(costs), self._low, self._high)
        self._highs.changeColsCost(len(costs), self._columns, costs)

    def add(self, matrix: csr_array, lower: FloatArray) -> None:
        """Add the rows `matrix @ x >= lower`, and drop those that have long been of no use."""
        idle = self._idle >= IDLE_SOLVES
        if idle.sum() > 20 + len(idle) // 5:
            self._highs.deleteRows(int(idle.sum()), np.flatnonzero(idle).astype(np.int32))
            self._matrix, self._lower, self._idle = self._matrix[~idle], self._lower[~idle], self._idle[~idle]
        upper = np.full(len(lower), highspy.kHighsInf)
        self._highs.addRows(len(lower), lower, upper, matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data)
        self._matrix = vstack([self._matrix, matrix], format="csr")
        self._transposed = self._matrix.T
        self._lower, self._idle = np.append(self._lower, lower), np.append(self._idle, np.zeros(len(lower)))

    def limit(self, low: FloatArray, high: FloatArray) -> None:
        changed = self._columns[(low != self._low) | (high != self._high)]
        self._low, self._high = low.copy(), high.copy()
        self._highs.changeColsBounds(len(changed), changed, low[changed], high[changed])

    def solve(self, halted: Callable[[], bool], pivots: int | None = None) -> Solution:
        """The optimum, or how far it came in so many `pivots`, or until `halted`. No solution: a bound of inf."""
        if (self._matrix @ self._high < self._lower - 0.5).any():  # all coefficients are whole and positive
            return Solution(np.inf, self._high, self._costs)
        size = self._matrix.nnz + 10 * len(self._costs)
        self._highs.setOptionValue("simplex_iteration_limit", pivots or max(100, 10 * SLICE // size))
        while True:
            self._highs.run()
            self.work += CALL_WORK + size * (5 + self._highs.getInfoValue("simplex_iteration_count")[1])
            if pivots or self._highs.getModelStatus() != Status.kIterationLimit or halted():
                break
        found = self._highs.getSolution()
        duals = np.maximum(found.row_dual, 0.0) if found.dual_valid else np.zeros(len(self._lower))
        x = np.clip(found.col_value, self._low, self._high) if found.value_valid else self._low
        if not pivots:
            self._idle = np.where(self._matrix @ x > self._lower + 1e-6, self._idle + 1, 0)
        reduced = self._costs - self._transposed @ duals
        bound = duals @ self._lower + reduced @ np.where(reduced > 0, self._low, self._high)
        return Solution(float(bound), x, reduced)

"""The best answer that can be made of whole blocks of two others."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from fvsviz.kernels.arrays import BoolArray
from fvsviz.refinement.problem import Problem

TOTAL_WORTH = 2**29  # flows are in 32-bit integers
UNBOUNDED = 2**30 - 1


def crossover(problem: Problem, old: BoolArray, new: BoolArray) -> BoolArray:
    """No worse than either. Where they are equally good it follows `new`, so that the search drifts on.

    Two blocks clash if they overlap or touch, which only blocks of different answers do. So the blocks to keep are
    a heaviest independent set of a bipartite graph, found by a minimum cut: the old blocks on the source's side
    and the new blocks on the sink's.
    """
    n, (u, v) = len(old), problem.edges
    old_blocks, new_blocks, source, sink = problem.blocks(old), problem.blocks(new) + n, 2 * n, 2 * n + 1
    touching = np.flatnonzero((new & ~old)[u])
    touching = touching[(old & ~new)[v[touching]]]
    shared, protected = ~old & ~new, np.isinf(problem.true_costs)
    # An arc back from the new block of a protected vertex to its old one keeps one of the two.
    tails = np.concatenate([old_blocks[shared], old_blocks[u[touching]], new_blocks[protected]])
    heads = np.concatenate([new_blocks[shared], new_blocks[v[touching]], old_blocks[protected]])
    shape = (2 * n + 2, 2 * n + 2)
    clashes = csr_array((np.ones(len(tails), np.bool_), (tails, heads)), shape).astype(np.int32) * np.int32(UNBOUNDED)

    costs = np.where(protected, 0.0, problem.graph.costs.astype(np.float64))
    worth = np.rint(costs * np.floor(TOTAL_WORTH / costs.sum() * 1024) / 1024).astype(np.int32)
    tails = np.concatenate([np.full((~old).sum(), source, np.int32), new_blocks[~new]])
    heads = np.concatenate([old_blocks[~old], np.full((~new).sum(), sink, np.int32)])
    capacities = clashes + csr_array((np.concatenate([worth[~old], worth[~new]]), (tails, heads)), shape)
    residual = (capacities - maximum_flow(capacities, source, sink).flow) > 0
    reached = np.zeros(shape[0], np.bool_)
    reached[breadth_first_order(residual, source, return_predecessors=False)] = True
    child = (old | ~reached[old_blocks]) & (new | reached[new_blocks])
    return min(child, new, old, key=problem.cost)  # the cut saw rounded costs

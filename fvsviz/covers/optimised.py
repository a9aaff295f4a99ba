"""The pieces that a short search for a good dismantling leaves, as clusters."""

import math

import numpy as np

from fvsviz.covers.cliques import cliques_between
from fvsviz.graph.components import component_labels
from fvsviz.kernels.arrays import Rows
from fvsviz.refinement import load_kernels
from fvsviz.refinement.attempt import attempt
from fvsviz.refinement.budget import Budget
from fvsviz.refinement.problem import Problem
from fvsviz.run.task import Task

# The search is counted in moves, so that the same seed gives the same factors on any machine.
MOVES_PER_VERTEX = (60, 1_500)  # the fewest and the most
LINKS_READ = 300_000_000  # sets the moves between those limits
LINKS_PER_MOVE = 15  # what a move takes apart from reading its vertex's links
HOTTEST = 0.3


def optimised_cover(task: Task) -> Rows:
    network = task.network
    if network.n_edges == 0 or task.cap == 1:
        return cliques_between(task, Rows.from_lists([]))
    load_kernels()  # which of them one attempt needs is left to chance, so warming up could miss some
    problem = Problem.of(task, np.flatnonzero(np.isfinite(task.costs)).astype(np.int32))
    n, links = len(problem.vertices), len(problem.graph.neighbours)
    moves = n * float(np.clip(LINKS_READ / (links + LINKS_PER_MOVE * n), *MOVES_PER_VERTEX))

    def halted() -> bool:
        task.progress.update("Searching for good clusters", budget.spent)
        return False

    budget = Budget(moves, math.inf, halted)
    absent = attempt(problem, None, HOTTEST, budget, task.random("optimised"))
    return cliques_between(task, Rows.from_groups(component_labels(network, problem.vertices[absent])))

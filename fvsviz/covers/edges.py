"""The cover in which every edge is a factor."""

from fvsviz.kernels.arrays import Rows
from fvsviz.run.task import Task


def edge_cover(task: Task) -> Rows:
    return Rows.from_matrix(task.network.edges)

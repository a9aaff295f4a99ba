"""Connected communities no larger than the cap."""

import numpy as np

from fvsviz.covers.cliques import cliques_between
from fvsviz.graph.components import component_forest
from fvsviz.graph.louvain import louvain
from fvsviz.kernels.arrays import Rows, offsets
from fvsviz.run.task import Task


def capped_communities(task: Task) -> Rows:
    adjacency, n = Rows(task.network.starts, task.network.neighbours), task.network.n_vertices

    def go_on(nodes: int) -> bool:
        task.progress.update("Finding communities", 1 - nodes / n)
        return True

    community = louvain(adjacency, np.ones(n, np.int32), task.cap, task.random("communities"), go_on)
    # A community can fall apart when a member moves on.
    inside = community[adjacency.owners] == community[adjacency.values]
    starts = offsets(inside.view(np.uint8))[adjacency.starts]
    pieces, _ = component_forest(starts, adjacency.values[inside], np.zeros(n, np.bool_))
    return cliques_between(task, Rows.from_groups(pieces))

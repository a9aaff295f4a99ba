"""An order that was found elsewhere, as a run."""

from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.run.task import Task
from fvsviz.solvers.trace import Trace, until_capped


def replay(task: Task, factor_graph: FactorGraph) -> Trace:
    """As far as the cap needs, or as far as it goes."""
    return until_capped(task, factor_graph, task.order)

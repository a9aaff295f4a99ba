"""What a cover did to the network's loops, in figures and in words."""

from dataclasses import dataclass

from fvsviz.basics.words import counted
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import has_short_loop
from fvsviz.ui.panels.cover_screen import key_of
from fvsviz.ui.work import jobs
from fvsviz.ui.work.scheduler import Job


@dataclass(frozen=True)
class Folding:
    before: int  # independent loops of the network
    after: int  # and of the factor graph
    clusters: int  # factors of three members or more
    core_size: int
    overlapping: bool  # two factors share two vertices

    @property
    def folded(self) -> int:
        return max(0, self.before - self.after)


def job(factor_graph: FactorGraph) -> Job[Folding]:
    return jobs.submit(("folding", key_of(factor_graph)), lambda progress: measure(factor_graph))


def measure(factor_graph: FactorGraph) -> Folding:
    return Folding(
        before=FactorGraph.of_edges(factor_graph.network).cycle_rank,
        after=factor_graph.cycle_rank,
        clusters=int((factor_graph.members.sizes > 2).sum()),
        core_size=factor_graph.core_size,
        overlapping=has_short_loop(factor_graph),
    )


def describe(folding: Folding) -> str:
    loops = counted(folding.before, "independent loop")
    remain = counted(folding.after, "long loop remains", "independent long loops remain")
    if folding.after > folding.before:
        words = f"The network has {loops}. This cover adds more than it folds away: {remain}."
    elif not folding.before:
        words = "The network has no loop, so there is nothing to fold."
    else:
        words = f"Of the network's {loops}, this cover folds away {folding.folded:,}, and {remain}."
    if folding.overlapping:
        words += " Two factors that share two vertices form a loop of four nodes: it is counted, but short in truth."
    return words

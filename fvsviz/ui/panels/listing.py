"""Which long loops are listed, and the words that say so."""

from dataclasses import dataclass

from fvsviz.basics.progress import Progress
from fvsviz.basics.words import counted
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import Loop, shortest_loops
from fvsviz.graph.loop_lengths import LoopLengths, loop_lengths

LONGEST, SHORTEST = "longest", "shortest"
SEARCHED = 1000  # of the shortest: more than are listed, so as to say how many are not
TRIANGLE = 3
APART = 20  # of the longest: further ones that overlap little are no longer long


@dataclass(frozen=True)
class Listing:
    kind: str  # LONGEST, SHORTEST or a length
    through: str  # a label as it was typed, or nothing
    skip_short: bool
    most: int

    def vertex(self, graph: FactorGraph) -> int | None:
        network, label = graph.network, self.through
        return int(network.vertices([label if label in network.numbers else label.strip()])[0]) if label else None

    def find(self, graph: FactorGraph, found: LoopLengths, vertex: int | None, progress: Progress) -> list[Loop]:
        if self.kind == SHORTEST:
            return shortest_loops(graph, SEARCHED, vertex, progress, skip_short=self.skip_short)
        if vertex is not None:
            found = loop_lengths(graph, progress=progress, through=vertex)
        if self.kind != LONGEST:
            return found.of_length(int(self.kind), self.most)
        loops = found.longest(APART, fill=vertex is not None)
        least = min(TRIANGLE + 1, loops[0].length) if loops else 0  # beside longer ones, triangles are only clutter
        return [loop for loop in loops if loop.length >= least]


def describe(listing: Listing, found: int, cycle_rank: int) -> str:
    """What is listed and how much is not. Loops too many to count are no fewer than the independent ones."""
    shown = min(found, listing.most)
    which = f" through {listing.through[:60]}" if listing.through else ""
    which += " without a shortcut" if listing.skip_short else ""
    if cycle_rank == found == 1:
        return "This is the only long loop."
    if listing.kind.isdecimal():
        loops = counted(shown, "loop") if shown else "No loop"
        return f"{loops} of {listing.kind} vertices{which}, each the shortest through one of its links."
    if not found:
        return f"There is no long loop{which}."
    if listing.kind == LONGEST:
        apart = "" if listing.through else ", chosen to overlap little"
        return f"The longest loops{which} that are each the shortest through a link{apart}."
    if found == shown:
        words = f"These are all {shown} long loops{which}." if shown > 1 else f"This is the only long loop{which}."
    elif found < SEARCHED:
        words = f"These are the {shown} shortest of {found:,} long loops{which}."
    else:
        words = f"These are the {shown} shortest of at least {found if which else max(found, cycle_rank):,}{which}."
    combined = f" This counts every way round: each combines some of the {cycle_rank:,} independent loops."
    return words + combined if found > 1 and found != cycle_rank else words

"""What a user should know before trusting an answer, in the same words wherever it is shown."""

from fvsviz.basics.words import counted
from fvsviz.dismantling.result import Dismantling

LARGE_CAP = 0.02  # of the vertices. Loops need no breaking inside pieces this large, so a feedback set is a poor guide


def warnings(result: Dismantling) -> list[str]:
    options, n = result.options, result.network.n_vertices
    found = [result.algorithm.caveat(result.network)]
    if not result.meets_cap:
        found.append(
            f"The order stops short of the cap: after its {counted(len(result.order), 'removal')} a component of "
            f"{result.largest_component:,} is left. It is scored as far as it goes."
        )
    elif not options.refined and len(result.order) > 1 and result.cap > max(1, LARGE_CAP * n):
        share = f"{result.cap / n:.0%} of the network"
        found.append(f"The cap is large, at {share}. There refinement often finds a far smaller answer.")
    if options.budget is None and options.cap < 1 and result.cap == 1 and result.network.n_edges:
        found.append(
            f"The cap is 1, since the network is small, so no edge is left. For larger pieces, try {max(2, n // 5)}."
        )
    return [warning for warning in found if warning]

"""What a user should know before trusting an answer, in the same words wherever it is shown."""

from decimal import ROUND_FLOOR, Context

from fvsviz.basics.words import counted
from fvsviz.dismantling.result import Dismantling

LARGE_CAP = 0.02  # of the vertices. Loops need no breaking inside pieces this large, so a feedback set is a poor guide
WIDE_GAP = 0.1  # of the answer. Refined answers are seldom so far from the minimum


def warnings(result: Dismantling) -> list[str]:
    options, n = result.options, result.network.n_vertices
    found = [result.algorithm.caveat(result.network)]
    if not result.meets_cap:
        found.append(
            f"The order stops short of the cap: after its {counted(len(result.order), 'removal')} a component of "
            f"{result.largest_component:,} is left. It is scored as far as it goes."
        )
    elif not (options.refined or options.prove) and len(result.order) > 1 and result.cap > max(1, LARGE_CAP * n):
        share = f"{result.cap / n:.0%} of the network"
        found.append(f"The cap is large, at {share}. There refinement often finds a far smaller answer.")
    if options.budget is None and options.cap < 1 and result.cap == 1 and result.network.n_edges:
        found.append(
            f"The cap is 1, since the network is small, so no edge is left. For larger pieces, try {max(2, n // 5)}."
        )
    return [warning for warning in found if warning]


def verdict(result: Dismantling) -> str:
    """What a proof says of the answer."""
    bound, costed = result.answer_bound or 0.0, bool(result.options.cost)
    answer = f"A cost of {result.cost:,.10g}" if costed else f"{len(result.order):,} removed"
    least = "least cost" if costed else "minimum"
    if result.answer_proven:
        return f"{answer}, which is the minimum"
    if not result.meets_cap:
        return f"The {least} for this cap is at least {_rounded_down(bound)}"
    return f"The {least} is between {_rounded_down(bound)} and {result.cost:,.10g}"


def gap_note(result: Dismantling) -> str:
    """Said beside the verdict where the bound is weak."""
    if result.answer_bound is None or result.answer_bound >= (1 - WIDE_GAP) * result.cost:
        return ""
    return "The gap may be the bound's, not the answer's: the bound is weak at large caps and on dense networks."


def _rounded_down(bound: float) -> str:
    return f"{bound:,.0f}" if bound % 1 == 0 else f"{float(Context(6, ROUND_FLOOR).create_decimal(bound)):,.10g}"

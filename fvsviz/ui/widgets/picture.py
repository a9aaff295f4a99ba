"""A picture of a network, of its factor graph, or of both with one zoom."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray
from fvsviz.ui.session import placing
from fvsviz.ui.widgets.component import mount
from fvsviz.views.colouring import Colouring
from fvsviz.views.drawing import Marks, Pane, Selection, Side, picture_properties

if TYPE_CHECKING:
    from fvsviz.graph.factor_graph import FactorGraph
    from fvsviz.graph.long_loops import Loop
    from fvsviz.graph.loop_lengths import LoopLengths


def picture(
    graph: "Network | FactorGraph",
    positions: FloatArray | None,
    *,
    key: str,
    panes: Sequence[Pane] = ("network",),
    colours: Sequence[Colouring] = (),
    loop: "Loop | None" = None,
    loops: "Sequence[Loop]" = (),
    sides: Sequence[Side] = (),
    selection: Selection | None = None,
    on_select: Callable[[Selection], None] | None = None,
    folded: "Sequence[Loop]" = (),
    removed: Sequence[int] = (),
    pick: str | None = None,
    on_pick: Callable[[int], None] | None = None,
    height: int = 460,
    compact: bool = False,
) -> int | None:
    """Draw, and return the vertex that the user has just picked.

    With `pick="click"` a click picks a vertex. Any other text names a button in the vertex's card that does so.
    Given a `selection`, a click selects instead. `on_pick` and `on_select` are called before the script runs again.
    Two `sides` are each drawn as the first of `panes`. `compact` leaves the toolbar out.
    """
    network = graph if isinstance(graph, Network) else graph.network
    n_factors = 0 if isinstance(graph, Network) else graph.n_factors

    def hear(event: Any) -> None:
        if on_pick and (picked := _below(network.n_vertices, [event])):
            on_pick(picked[0])
        elif on_select and isinstance(event, dict) and event.get("type") == "selection":
            on_select(
                Selection(_below(network.n_vertices, event.get("vertices")), _below(n_factors, event.get("factors")))
            )
        else:
            placing.hear(event)

    positions, placed = (positions, {}) if compact else placing.shown(network, positions)
    marks = Marks(loop, folded, removed, loops, sides, selection)
    properties = picture_properties(graph, positions, panes, colours, marks) | placed
    event = mount("picture", key, {**properties, "pick": pick, "height": height, "compact": compact}, hear)
    return next(iter(_below(network.n_vertices, [event])), None)


def lengths_chart(
    series: "Mapping[str, LoopLengths]",
    key: str,
    *,
    chosen: int | None = None,
    on_pick: Callable[[int], None] | None = None,
    height: int = 170,
) -> None:
    """The links by the length of their shortest loop, for one cover or two. `on_pick` hears of a click on a length."""

    def hear(event: object) -> None:
        if on_pick and isinstance(event, int) and any(event in found.counts for found in series.values()):
            on_pick(event)

    listed = [
        {"title": title, "counts": list(found.counts.items()), "measured": found.measured, "links": found.links}
        for title, found in series.items()
    ]
    mount("lengths", key, {"series": listed, "chosen": chosen, "height": height}, hear)


def _below(limit: int, values: object) -> tuple[int, ...]:
    """The numbers of nodes among what the browser sent."""
    listed = values if isinstance(values, list) else []
    return tuple(dict.fromkeys(value for value in listed if type(value) is int and 0 <= value < limit))

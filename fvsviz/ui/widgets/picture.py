"""A picture of a network, of its factor graph, or of both with one zoom."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray
from fvsviz.ui.widgets.component import mount
from fvsviz.views.colouring import Colouring
from fvsviz.views.drawing import Marks, Pane, picture_properties

if TYPE_CHECKING:
    from fvsviz.graph.factor_graph import FactorGraph
    from fvsviz.graph.long_loops import Loop


def picture(
    graph: "Network | FactorGraph",
    positions: FloatArray | None,
    *,
    key: str,
    panes: Sequence[Pane] = ("network",),
    colours: Sequence[Colouring] = (),
    loop: "Loop | None" = None,
    folded: "Sequence[Loop]" = (),
    removed: Sequence[int] = (),
    pick: str | None = None,
    on_pick: Callable[[int], None] | None = None,
    height: int = 460,
    compact: bool = False,
) -> int | None:
    """Draw, and return the vertex that the user has just picked.

    With `pick="click"` a click picks a vertex. Any other text names a button in the vertex's card that does so.
    `on_pick` is called before the script runs again. `compact` leaves the toolbar out.
    """
    n_vertices = (graph if isinstance(graph, Network) else graph.network).n_vertices

    def vertex(event: object) -> int | None:
        return event if isinstance(event, int) and 0 <= event < n_vertices else None

    def picked(event: object) -> None:
        if on_pick and (v := vertex(event)) is not None:
            on_pick(v)

    properties = picture_properties(graph, positions, panes, colours, Marks(loop, folded, removed))
    return vertex(mount("picture", key, {**properties, "pick": pick, "height": height, "compact": compact}, picked))

"""The methods behind `graph.shown`: a cell's picture, pyvis and plotly."""

import html
from typing import TYPE_CHECKING, Any

from fvsviz import pipeline
from fvsviz.api.plain import is_collection, is_truth
from fvsviz.api.running import resolve
from fvsviz.basics.words import counted
from fvsviz.dismantling import notes
from fvsviz.dismantling.result import Dismantling
from fvsviz.errors import InputError, name_some
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import Loop, shortest_loops
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray
from fvsviz.views import colouring
from fvsviz.views.curves import YARDSTICKS, answer_curves, curves
from fvsviz.views.drawing import Marks, drawable, picture_properties
from fvsviz.views.layout import layout
from fvsviz.views.notebook.cell import frame
from fvsviz.views.notebook.looks import look_of
from fvsviz.views.packing import Properties, once
from fvsviz.views.playback import Entry, View, player_properties

if TYPE_CHECKING:
    import plotly.graph_objects as go
    import pyvis.network

Thing = Network | FactorGraph | Dismantling
MOST_BYTES = 3_000_000  # of one cell, so that ten stay well under 50 MB
MOST_EDGES = 400_000  # more never fit in that
MOST_ATTRIBUTES = 8  # that a cell offers to colour by
HEIGHTS = {"picture": 500, "player": 650}
STILL_KEYS = {FactorGraph: " Vertices in clusters are blue.", Dismantling: " The removed are orange."}

_positions = once(layout)


def cell_html(thing: Thing) -> str:
    """The picture or the player, over a line of text, which is all that an untrusted notebook shows."""
    network, words = _network(thing), _describe(thing)
    picture = _live(thing, words)
    if not picture:
        from fvsviz.views.notebook.still import still

        picture = still(network, _positions(network), look_of(thing), words) if drawable(network) else ""
        words += STILL_KEYS.get(type(thing), "") if picture else ""
        other = 'fvsviz.write(result, "handout.html")' if isinstance(thing, Dismantling) else "the app"
        words += f" It is too large to {'explore' if picture else 'draw'} in a notebook: use {other}."
    lines = [words, *(notes.warnings(thing) if isinstance(thing, Dismantling) else ())]
    # The two classes keep a name with dollar signs from being set as a formula.
    return (
        f'{picture}<p class="tex2jax_ignore mathjax_ignore"><small>{"<br>".join(map(html.escape, lines))}</small></p>'
    )


def _live(thing: Thing, title: str) -> str:
    """The whole picture if it fits, or else that of its regions, which needs no positions, or else nothing."""
    network = _network(thing)
    if network.n_edges <= MOST_EDGES:
        for positions in [_positions(network), None] if drawable(network) else [None]:
            kind = "player" if isinstance(thing, Dismantling) else "picture"
            properties = _properties(thing, positions) | {"isLarge": positions is None}
            if len(cell := frame(kind, properties, HEIGHTS[kind], title)) <= MOST_BYTES:
                return cell
    return ""


def _properties(thing: Thing, positions: FloatArray | None) -> Properties:
    if isinstance(thing, Dismantling):
        return player_properties(thing.network, positions, {"0": Entry.of(thing)}, View(sides=("0",)))
    if isinstance(thing, FactorGraph):
        colours = [colouring.by_cluster(), colouring.by_state()]
        return picture_properties(thing, positions, ("network", "factors"), colours, Marks())
    own = [colouring.by_attribute(thing, name) for name in list(thing.attributes)[:MOST_ATTRIBUTES]]
    colours = [colouring.by_state(), colouring.by_component(), *own]
    return picture_properties(thing, positions, ("network",), colours, Marks())


def _describe(thing: Thing) -> str:
    network = _network(thing)
    words = f"{counted(network.n_vertices, 'vertex', 'vertices')}, {counted(network.n_edges, 'edge')}."
    if isinstance(thing, FactorGraph):
        words += f" {counted(thing.n_factors, 'factor')}, {counted(thing.cycle_rank, 'independent long loop')}."
    elif isinstance(thing, Dismantling):
        removal = f"removes {len(thing.order):,}, and the largest piece left has {thing.largest_component:,}"
        words += f" {thing.options.title} {removal} (cap {thing.cap:,})."
    return (f"{network.name[:80]}: {words}" if network.name else words).encode(errors="replace").decode()


def to_pyvis(thing: Thing, loop: Any) -> "pyvis.network.Network":
    from fvsviz.views.notebook.pyvis_network import pyvis_network

    if loop is None or is_truth(loop):
        marked = next(iter(shortest_loops(_factor_graph(thing), 1)), None) if loop else None
    else:
        marked = _given_loop(thing, loop)
    return pyvis_network(thing, _positions(_network(thing)), marked)


def _given_loop(thing: Thing, names: Any) -> Loop:
    """A bare network does not know the loop's cover, so there any of its vertices may follow another."""
    network, remedy = _network(thing), "Give True, or one of the loops that fvsviz.long_loops returns."
    try:
        vertices = network.vertices(names).tolist() if is_collection(names) else []
    except TypeError:
        vertices = []
    if len(vertices) < 2 or len(set(vertices)) < len(vertices):
        raise InputError(f"A loop is a list of two or more different vertices. {remedy}")
    factors: list[int] = []
    if isinstance(thing, FactorGraph):
        own = thing.vertex_factors
        for u, v in zip(vertices, vertices[1:] + vertices[:1], strict=True):
            shared = set(own[u].tolist()) & set(own[v].tolist())
            if not shared:
                raise InputError(f"{name_some([network.labels[u], network.labels[v]])} share no factor. {remedy}")
            factors.append(min(shared - set(factors) or shared))
    return Loop(tuple(vertices), tuple(factors))


def plot(result: Dismantling, yardstick: str | None) -> "go.Figure":
    from plotly.subplots import make_subplots

    if yardstick not in (None, "answer", *YARDSTICKS):
        raise InputError(f"There is no curve {yardstick!r}. Choose from answer, {', '.join(YARDSTICKS)}.")
    both = result.algorithm.finds_feedback_set  # no other algorithm cares about the 2-core
    charts = {
        name: answer_curves([result]) if name == "answer" else curves([(result.options, result.trace)], name)
        for name in ([yardstick] if yardstick else ["core", "answer"] if both else ["answer"])
    }
    titles = ["The answer" if name == "answer" else "Decimation" for name in charts]
    figure = make_subplots(cols=len(charts), subplot_titles=titles, horizontal_spacing=0.12)
    for column, chart in enumerate(charts.values(), 1):
        figure.add_trace(chart.data[0].update(showlegend=column == len(charts)), 1, column)
        figure.update_xaxes(chart.layout.xaxis, col=column).update_yaxes(chart.layout.yaxis, col=column)
    legend = {"x": 1, "y": 1, "xanchor": "right"}
    return figure.update_layout(template="plotly_white", height=380, margin={"t": 40}, showlegend=True, legend=legend)


def _network(thing: Thing) -> Network:
    return thing if isinstance(thing, Network) else thing.network


def _factor_graph(thing: Thing) -> FactorGraph:
    if isinstance(thing, Network):
        return pipeline.build_cover(*resolve(thing, None, (), None))
    return thing if isinstance(thing, FactorGraph) else thing.factor_graph

"""Controls for what users bring beside the network: protected vertices, costs, clusters and orders."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from fvsviz import files
from fvsviz.basics.words import counted
from fvsviz.errors import InputError
from fvsviz.graph.network import Network, Value
from fvsviz.run.strategies import GIVEN_ORDER
from fvsviz.ui.choices import Memo
from fvsviz.ui.session import portable, state
from fvsviz.ui.session.visitor import current
from fvsviz.ui.widgets import text
from fvsviz.ui.widgets.synced import bind, selectbox

LISTED = 2000  # up to this many vertices are offered in a list; beyond, their labels are typed
FILE_COSTS = "cost from file"  # the attribute that holds them


def protected() -> None:
    network, labels = state.network(), list(state.options().protected)
    if len(labels) > LISTED:
        st.button(f"Stop protecting {len(labels):,} vertices", on_click=_apply, args=(network, "protected", []))
    else:
        listed = network.n_vertices <= LISTED
        st.multiselect(
            "Protected vertices",
            network.labels if listed else labels,
            labels,
            accept_new_options=not listed,
            placeholder="Choose vertices" if listed else "Type a label and press Enter",
            help=text.term("protected"),
            **bind("option.protected", labels, lambda labels: _apply(network, "protected", labels)),
        )
    _from_file("Protected vertices from a file", "One label a line.", _protect)


def costs() -> None:
    network, cost = state.network(), state.options().cost
    titles = {"": "The same for all", "degree": "Its degree"}
    titles |= {f"attribute:{name}": f"Attribute: {name}" for name in network.attributes}
    selectbox(
        "Cost of removing a vertex",
        "option.cost",
        list(titles),
        cost or "",
        lambda cost: _apply(network, "cost", cost or None),
        format_func=titles.__getitem__,
        help=text.term("cost"),
    )
    _from_file("Costs from a file", "A label and its cost on each line.", _charge)


def clusters() -> None:
    _from_file("Clusters from a file", "One cluster a line, or a table of vertex and cluster.", _cluster)
    own = state.network().clusters
    held = f"The cover “Own clusters” holds {counted(len(own), 'cluster')}. " if own is not None else ""
    st.caption(f"{held}To take clusters from a vertex attribute of your file, choose it under Cover.")


def order() -> None:
    _from_file("A removal order from another program", "One label a line, the first to go on top.", _follow)


def _follow(network: Network, data: bytes) -> None:
    _apply(network, "order", network.labelled(files.read_labels(data, network)).tolist())
    state.set_options(algorithm=GIVEN_ORDER.name)
    state.amend_network(network)  # a link cannot hold so long a list


def _protect(network: Network, data: bytes) -> None:
    _apply(network, "protected", files.read_labels(data, network))


def _charge(network: Network, data: bytes) -> None:
    given = files.read_costs(data, network)
    values: list[Value] = [None] * network.n_vertices
    for vertex, cost in zip(network.vertices(given), given.values(), strict=True):
        values[vertex] = cost
    _apply(network.with_attribute(FILE_COSTS, values), "cost", f"attribute:{FILE_COSTS}")


def _cluster(network: Network, data: bytes) -> None:
    _apply(network.with_clusters(files.read_clusters(data, network)), "cover", "own")


def _apply(network: Network, name: str, value: Any) -> None:
    """Change the network and one option together, or neither."""
    visitor = current()
    visitor.options = portable.with_option(visitor.options, name, value, network)
    if network is not visitor.network:
        state.amend_network(network)


def _from_file(label: str, form: str, use: Callable[[Network, bytes], None]) -> None:
    box = Memo[Any](f"{label}:{state.network().shape_key}", None)  # another network starts with an empty one
    problem = Memo(f"{box.key}:error", "")

    def changed() -> None:
        problem.set("")
        if file := box.get():
            try:
                use(state.network(), file.getvalue())
            except InputError as error:
                problem.set(f"{file.name}: {error}")

    if st.file_uploader(label, key=box.key, on_change=changed, help=form, max_upload_size=50) and problem.get():
        text.error(problem.get())

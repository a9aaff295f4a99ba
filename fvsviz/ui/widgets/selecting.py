"""The vertices and factors that are selected in a picture, with lists that do the same by keyboard."""

from dataclasses import dataclass, replace

import streamlit as st

from fvsviz.covers.groups import factor_names
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.ui.choices import Memo
from fvsviz.ui.widgets import synced
from fvsviz.views.drawing import Selection

LISTED = 2000  # choices in a list: with more, every click would wait for them to be sent
NAMED = 6  # members of a factor that are written out
NOTHING = Selection()


@dataclass(frozen=True)
class Selecting:
    name: str
    graph: FactorGraph
    about: object  # names the cover: with another, the selection is empty again

    def get(self) -> Selection:
        about, selection = self._memo.get()
        return selection if about == self.about else NOTHING

    def set(self, selection: Selection) -> None:
        self._memo.set((self.about, selection))

    def vertex_list(self, **more: object) -> None:
        """Of a large network it lists only the selected vertices, and takes any label that is typed."""
        network = self.graph.network
        chosen, few = [network.labels[v] for v in self.get().vertices], network.n_vertices <= LISTED

        def store(labels: list[str]) -> None:
            self.set(replace(self.get(), vertices=tuple(network.vertices(labels).tolist())))

        st.multiselect(
            "Selected vertices",
            network.labels if few else chosen,
            chosen,
            placeholder="Click vertices, or choose them here",
            accept_new_options=not few,
            **synced.bind(f"{self.name}.vertices", chosen, store),
            **more,  # type: ignore[call-overload]
        )

    def factor_list(self) -> None:
        """Of a large cover it lists the factors of the selected vertices."""
        graph, selection = self.graph, self.get()
        chosen, few = list(selection.factors), graph.n_factors <= LISTED
        near = range(graph.n_factors) if few else [a for v in selection.vertices for a in graph.vertex_factors[v]]
        sizes = graph.members.sizes
        largest_first = sorted(dict.fromkeys(map(int, near)), key=lambda factor: -sizes[factor])[:LISTED]
        st.multiselect(
            "Selected factors",
            list(dict.fromkeys([*largest_first, *chosen])),
            chosen,
            format_func=self._title,
            placeholder="Click factors, or choose them here" if near else "Click factors, or select a member",
            **synced.bind(
                f"{self.name}.factors", chosen, lambda new: self.set(replace(self.get(), factors=tuple(new)))
            ),
        )

    def _title(self, factor: int) -> str:
        """Its number comes last, since a list needs titles that differ."""
        members, labels, names = sorted(self.graph.members[factor]), self.graph.network.labels, factor_names(self.graph)
        listed = ", ".join(labels[v][:20] for v in members[:NAMED]) + (", …" if len(members) > NAMED else "")
        return f"{names[factor][:60] if names and names[factor] else listed} (factor {factor + 1})"

    @property
    def _memo(self) -> Memo[tuple[object, Selection]]:
        return Memo(self.name, (None, NOTHING))

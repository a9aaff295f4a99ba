"""Two likely readings of a table side by side, with their counts, one click apart."""

from dataclasses import dataclass

import streamlit as st

from fvsviz import files
from fvsviz.basics.words import counted
from fvsviz.errors import InputError
from fvsviz.files import APP_LIMITS, ImportReport, ReadOptions
from fvsviz.ui.choices import Memo
from fvsviz.ui.session import state
from fvsviz.ui.widgets import text

EDGES_SHOWN = 2


@dataclass(frozen=True)
class _Card:
    words: str
    options: ReadOptions
    outcome: str  # in Markdown
    usable: bool = True


_CARDS: Memo[tuple[int, list[_Card]]] = Memo("readings.cards", (0, []))  # by the hash of the file


def other_reading(report: ImportReport, data: bytes) -> ReadOptions | None:
    """The options of the reading that the visitor has just asked for. Both stay on offer after a change."""
    options, (key, cards) = report.options.unshaped(), _CARDS.get()
    if not data or key != hash(data) or options not in [card.options for card in cards]:
        if not data or report.runner_up is None:
            return None
        rival = report.runner_up
        cards = [_card(rival.taken, options, report, data), _card(rival.other, rival.options.unshaped(), report, data)]
        _CARDS.set((hash(data), cards))
    if options == cards[0].options:
        st.warning("This table can be read in two ways. Check that the right one is in use.")
    chosen = None
    for i, (column, card) in enumerate(zip(st.columns(2, border=True), cards, strict=True)):
        column.markdown(f"Read {text.plain(card.words)}  \n{card.outcome}")
        if card.options == options:
            column.button("In use", f"readings.used.{i}", icon=":material/check:", disabled=True)
        elif column.button("Read it this way", f"readings.use.{i}", disabled=not card.usable):
            chosen = card.options
    return chosen


def other_warnings(report: ImportReport, data: bytes) -> list[str]:
    """Without the one that the two readings stand for."""
    return [said for said in report.warnings if not (data and report.runner_up and said == report.runner_up.warning)]


def _card(words: str, options: ReadOptions, report: ImportReport, data: bytes) -> _Card:
    network = state.network()
    if options != report.options:
        try:
            with st.spinner("Reading the file another way"):
                network, _ = files.load(data, report.name, options, APP_LIMITS)
        except InputError as error:
            return _Card(words, options, text.plain(str(error)), usable=False)
    counts = f"**{counted(network.n_vertices, 'vertex', 'vertices')}**  \n**{counted(network.n_edges, 'edge')}**"
    pairs = (" – ".join(label[:24] for label in network.named(edge)) for edge in network.edges[:EDGES_SHOWN])
    examples = f"  \n:gray[{text.plain(', '.join(pairs))}, …]" if network.n_edges else ""
    return _Card(words, options, counts + examples, usable=network.n_vertices > 0)

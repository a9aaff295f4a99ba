"""The file behind the visitor's network, kept so that it can be read in another way."""

import re
from typing import TYPE_CHECKING

from fvsviz.graph.network import Network
from fvsviz.ui import choices
from fvsviz.ui.choices import Memo
from fvsviz.ui.session import address, state
from fvsviz.ui.session.visitor import current

if TYPE_CHECKING:
    from fvsviz.files import ImportReport

PASTED = "Pasted network"
FILTER_DIALOG = Memo("loaded.filtering", "")  # the key of the network that it is open on
_FILE: "Memo[tuple[bytes, ImportReport | None]]" = Memo("loaded.file", (b"", None))  # bytes, and whose they are
# A sample or the like, before it was shaped: its key and its address.
_LINKED: Memo[tuple[str, dict[str, str]]] = Memo("loaded.linked", ("", {}))


def accept(network: Network, report: "ImportReport", data: bytes) -> None:
    state.set_network(network, report)
    _FILE.set((data, report))


def forget() -> None:
    _FILE.take()


def data_of(report: "ImportReport | None") -> bytes:
    """Empty if the file was not uploaded or pasted in this tab."""
    data, owner = _FILE.get()
    return data if owner is report else b""


def reshape(network: Network, report: "ImportReport") -> None:
    """Move to the same network, filtered or described otherwise. A sample that is whole again gets its link back."""
    visitor = current()
    if visitor.source:
        _LINKED.set((visitor.network.key, visitor.source))
        choices.network.SOURCE.set(choices.network.SOURCE.get() or usual_way())
    key, source = _LINKED.get()
    if key == network.key:
        address.open_source(source)
    elif visitor.report:
        accept(network, report, data_of(visitor.report))
    else:
        state.set_network(network)


def usual_way() -> str:
    """The source that the Network page shows unless the visitor has chosen one."""
    ways = {"generator": "generate", "drawn": "draw", "sample": "sample"}
    return next((way for parameter, way in ways.items() if parameter in state.source()), "upload")


def for_the_app(message: str) -> str:
    """Messages name the command line's flags; here the page's controls stand for them."""
    message = re.sub(r" \(--(?:min-weight|weight|where|largest-component)\)", " under Filter", message)
    return re.sub(r" \(--[a-z-]+(?: [^()]*)?\)", " in the preview", message)

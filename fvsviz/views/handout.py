"""The player and the curves as one HTML file that needs no server and makes no request."""

import base64
import html
import json
import re
from collections.abc import Sequence
from string import Template
from typing import TYPE_CHECKING

from fvsviz.kernels.arrays import FloatArray
from fvsviz.views import assets
from fvsviz.views.glossary import TERMS
from fvsviz.views.packing import PALETTES, Part, with_addresses
from fvsviz.views.playback import Entry, View, player_properties

if TYPE_CHECKING:
    from fvsviz.dismantling.result import Dismantling

_EXPLAINED = ("dismantling", "cap", "factor", "long loop", "2-core", "feedback set", "reinsertion", "robustness")


def handout(results: "Sequence[Dismantling]", positions: FloatArray | None) -> str:
    """The results are of one network. The first is pictured, and any other can be chosen or raced against it."""
    network = results[0].network
    entries = {str(i): Entry.of(result) for i, result in enumerate(results)}
    properties = player_properties(network, positions, entries, View(sides=("0",)))
    embedded: list[str] = []

    def embed(part: Part) -> str:
        name = f"part-{len(embedded)}"
        if part.mime == "text/javascript":
            embedded.append(f"<script>{_inline(part)}</script>")
        else:
            embedded.append(f'<script type="text/plain" id="{name}">{base64.b64encode(part.data).decode()}</script>')
        return f"#{name}"

    fixed = {"kind": "player", "styles": "#", "palettes": PALETTES, "height": 610, "main": True}
    data = json.dumps(with_addresses(properties, embed) | fixed).replace("<", "\\u003c")
    page = Template((assets.WEB / "handout.html").read_text("utf-8")).substitute(
        title=html.escape(network.name or "A network"),
        size=f"{network.n_vertices:,} vertices, {network.n_edges:,} edges",
        rows="\n".join(map(_row, results)),
        terms="\n".join(f"<dt>{term}</dt><dd>{html.escape(TERMS[term])}</dd>" for term in _EXPLAINED),
        styles=assets.styles().data.decode(),
        parts="\n".join(embedded),
        script=_inline(assets.script()),
        properties=data,
    )
    return page.encode(errors="replace").decode()  # a file's name may hold a lone surrogate


def _row(result: "Dismantling") -> str:
    counts = (len(result.trace.order), len(result.order), result.largest_component, result.cap)
    cells = "".join(f"<td>{count:,}</td>" for count in counts)
    return f"<tr><th>{html.escape(result.options.title)}</th>{cells}<td>{result.robustness:.4f}</td></tr>"


def _inline(script: Part) -> str:
    """JavaScript that cannot end its own element. These can only stand in strings and patterns."""
    return re.sub(r"<(?=/script|script|!--)", r"\\x3c", script.data.decode(), flags=re.IGNORECASE)

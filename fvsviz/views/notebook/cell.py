"""A picture or a player as the output of one cell.

Each cell holds all that it needs, so it outlasts the kernel and the other cells. It stays small by being compressed,
and by drawing its curves without plotly, which alone would add 2 MB.
"""

import base64
import gzip
import html
import json
from functools import cache
from pathlib import Path
from string import Template

from fvsviz.views import assets
from fvsviz.views.modules import linked
from fvsviz.views.packing import PALETTES, Part, Properties, with_addresses

PRESENT = "#"  # the address of a script or a sheet that need not be loaded


def frame(kind: str, properties: Properties, height: int, title: str) -> str:
    """An iframe, which keeps our keys and styles apart from the notebook's."""
    parts: dict[str, str] = {}

    def embed(part: Part) -> str:
        if part.mime == "text/javascript":
            return PRESENT
        parts[name := f"part-{len(parts)}"] = base64.b64encode(part.data).decode()
        return f"#{name}"

    fixed = {"kind": kind, "styles": PRESENT, "palettes": PALETTES, "height": height}
    content = {"properties": with_addresses(properties, embed) | fixed, "parts": parts, **_code()}
    packed = base64.b64encode(gzip.compress(json.dumps(content).encode(), 6, mtime=0)).decode()
    page = Template(Path(__file__).with_name("cell.html").read_text("utf-8")).substitute(content=packed)
    looks = f'style="display: block; width: 100%; height: {height}px; border: 0" allow="fullscreen"'
    return f'<iframe title="{html.escape(title)}" {looks} srcdoc="{html.escape(page)}"></iframe>'


@cache
def _code() -> dict[str, str]:
    return {
        "script": linked(assets.WEB, "notebook/cell.js"),
        "vis": assets.vis_network().data.decode(),
        "styles": assets.styles().data.decode(),
    }

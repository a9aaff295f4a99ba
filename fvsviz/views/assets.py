"""The JavaScript that the browser runs: our own modules as one script, and the libraries of pyvis and plotly."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fvsviz.views.modules import linked
from fvsviz.views.packing import Part

WEB = Path(__file__).with_name("web")
_SCRIPT = "text/javascript"


@cache
def script() -> Part:
    """One module that exports `web/main.js` as `fvsviz`, with all that it imports. There is no build step."""
    return Part(linked(WEB, "main.js").encode(), _SCRIPT)


@cache
def styles() -> Part:
    """`style.css`, then the sheets of the subfolders."""
    sheets = [WEB / "style.css", *sorted(WEB.glob("*/*.css"))]
    return Part(b"\n".join(sheet.read_bytes() for sheet in sheets), "text/css")


@cache
def vis_network() -> Part:
    return Part(max(_folder("pyvis").glob("lib/vis-*/vis-network.min.js")).read_bytes(), _SCRIPT)


@cache
def plotly_js() -> Part:
    return Part((_folder("plotly") / "package_data" / "plotly.min.js").read_bytes(), _SCRIPT)


def _folder(package: str) -> Path:
    """Found without importing it: pyvis would bring IPython along."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"{package} is not installed. Run pip install -r requirements.txt.")
    return Path(spec.origin).parent

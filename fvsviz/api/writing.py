"""The public way to the exports."""

import os
from typing import Any

from fvsviz import exports
from fvsviz.api.networks import as_network
from fvsviz.dismantling.result import Dismantling
from fvsviz.errors import InputError
from fvsviz.graph.factor_graph import FactorGraph


def write(thing: Any, path: str | os.PathLike[str], kind: str | None = None) -> None:
    """Write a network, a cover or a result. The file is either whole or left as it was.

    Parameters
    ----------
    thing
        A `Dismantling`, a `FactorGraph`, or a network in any form that `dismantle` takes.
    path
        Its extension chooses the format, such as .csv, .graphml, .gexf, .html or .fvsviz, and .gz may follow it.
    kind
        What to write, where the extension leaves a choice: "order", "curves", "cover", "edges" or "factor-graph".
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Cannot write to a {type(path).__name__}. Give what to write first, and then a path.")
    exports.write(thing if isinstance(thing, FactorGraph | Dismantling) else as_network(thing), path, kind)

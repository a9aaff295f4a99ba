"""Network dismantling by long-loop feedback vertex sets.

The names in `__all__` are the public API and keep working from release to release. Submodules are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fvsviz.api.comparing import compare
    from fvsviz.api.networks import as_network
    from fvsviz.api.running import cover, dismantle, long_loops
    from fvsviz.api.writing import write
    from fvsviz.dismantling.result import Dismantling
    from fvsviz.errors import InputError
    from fvsviz.files import read
    from fvsviz.graph.factor_graph import FactorGraph
    from fvsviz.graph.network import Network
    from fvsviz.solvers.trace import Trace

__version__ = "0.2.0"
__all__ = [
    "Dismantling",
    "FactorGraph",
    "InputError",
    "Network",
    "Trace",
    "as_network",
    "compare",
    "cover",
    "dismantle",
    "long_loops",
    "read",
    "write",
]

# Imported on first use, so that `fvsviz --help` does not wait for numpy and numba.
_HOMES = {
    "Dismantling": "dismantling.result",
    "FactorGraph": "graph.factor_graph",
    "InputError": "errors",
    "Network": "graph.network",
    "Trace": "solvers.trace",
    "as_network": "api.networks",
    "compare": "api.comparing",
    "cover": "api.running",
    "dismantle": "api.running",
    "long_loops": "api.running",
    "read": "files",
    "write": "api.writing",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'fvsviz' has no attribute {name!r}")
    return getattr(import_module(f"fvsviz.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

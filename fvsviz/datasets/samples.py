"""The networks that come with the app. Their files hold positions, so they are drawn with no kernel compiled."""

import json
import math
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from fvsviz.graph.network import Network

_PACKAGE = Path(__file__).resolve().parents[1]
_INSTALLED = _PACKAGE / "_app" / "sample_networks"
FOLDER = _INSTALLED if _INSTALLED.is_dir() else _PACKAGE.parent / "sample_networks"

_OURS = "Made for fvsviz. MIT licence."
_NETWORKX = "As shipped with NetworkX, BSD 3-Clause licence."


@dataclass(frozen=True, kw_only=True)
class Sample:
    name: str
    title: str
    teaches: str
    credit: str
    cap: float
    cover: str

    @property
    def path(self) -> Path:
        return FOLDER / f"{self.name}.json"

    def load(self) -> Network:
        return self._network

    @cached_property
    def _network(self) -> Network:
        content = json.loads(self.path.read_bytes())
        if "incidences" in content:
            from fvsviz.files import read

            return replace(read(self.path), name=self.title)
        nodes, edges = content["nodes"], content["edges"]
        number = {node["id"]: v for v, node in enumerate(nodes)}
        return Network.from_edges(
            number,
            [number[edge["source"]] for edge in edges],
            [number[edge["target"]] for edge in edges],
            name=self.title,
            attributes={key: tuple(node[key] for node in nodes) for key in nodes[0] if key not in ("id", "x", "y")},
            positions=np.array([(node["x"], node["y"]) for node in nodes], np.float64),
        )


SAMPLES = {
    sample.name: sample
    for sample in (
        Sample(
            name="ring",
            title="Ring of cliques",
            teaches="Its 13 maximal cliques fold away every loop but one, and a single vertex breaks that.",
            credit=f"After the first figure of Li, Zhang and Zhou, with a design of its own. {_OURS}",
            cap=5,
            cover="maximal",
        ),
        Sample(
            name="puzzle",
            title="Triangle puzzle",
            teaches="Taking the busiest vertex first is not always best: messages find a smaller feedback set.",
            credit=_OURS,
            cap=12,
            cover="maximal",
        ),
        Sample(
            name="florentine",
            title="Florentine families",
            teaches="Marriages in Renaissance Florence, few enough to check by eye. See which family goes first.",
            credit=f"R. L. Breiger and P. E. Pattison, Social Networks 8 (1986). {_NETWORKX}",
            cap=4,
            cover="cliques:3",
        ),
        Sample(
            name="karate",
            title="Karate club",
            teaches="A club that split in two. Its cliques overlap: try maximal cliques to see four-node loops.",
            credit=f"W. W. Zachary, Journal of Anthropological Research 33 (1977). {_NETWORKX}",
            cap=5,
            cover="cliques:4",
        ),
        Sample(
            name="miserables",
            title="Les Misérables",
            teaches="Characters who appear together form large cliques: the larger the factors, the fewer the loops.",
            credit=f"D. E. Knuth, The Stanford GraphBase (1993). {_NETWORKX}",
            cap=8,
            cover="cliques:8",
        ),
        Sample(
            name="languages",
            title="Languages, by country",
            teaches="Data that comes in groups: each country is a factor of the languages spoken there. "
            "A feedback set then needs 7 of them, not 52.",
            credit="Languages other than English that 5 % or more of a country speak, from Unicode CLDR. "
            "© 2004-2025 Unicode, Inc., Unicode License v3.",
            cap=8,
            cover="own",
        ),
        Sample(
            name="teams",
            title="Forty teams",
            teaches="FBPD is clearly ahead: on average it removes a sixth fewer than BPD, which breaks up every team.",
            credit=_OURS,
            cap=8,
            cover="cliques:4",
        ),
        Sample(
            name="triangles",
            title="Random triangles",
            teaches="The paper's random ensemble, with each vertex in two triangles. Theory says a third must go.",
            credit=_OURS,
            cap=10,
            cover="cliques:3",
        ),
        Sample(
            name="radios",
            title="Radio mesh",
            teaches="The cover matters: FBPD with cliques up to 8 clearly beats both BPD and cliques up to 4.",
            credit=_OURS,
            cap=20,
            cover="cliques:8",
        ),
        Sample(
            name="grid",
            title="European power grid",
            teaches="A realistic model of 2,869 buses. Removing under a tenth of them leaves only small pieces.",
            credit="PEGASE case 2869, © 2015, 2016 C. Josz, S. Fliscounakis, J. Maeght and P. Panciatici "
            "(arXiv:1603.01533), CC BY 4.0. From pandapower, reduced to its connections and voltages.",
            cap=0.01,
            cover="cliques:4",
        ),
    )
}
DEFAULT = "ring"


def sensible_cap(n_vertices: int) -> float:
    """The paper's 1 %, or a count where that would leave no room for a cluster.

    >>> sensible_cap(22), sensible_cap(500), sensible_cap(7624)
    (5, 10, 0.01)
    """
    return 0.01 if n_vertices >= 1000 else max(1, min(10, round(math.sqrt(n_vertices)), n_vertices // 2))

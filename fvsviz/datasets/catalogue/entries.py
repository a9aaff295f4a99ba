"""What is known of the paper's networks, and recognising one however it was loaded. Nothing heavy is imported here."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from fvsviz.run.options import Options, cap_count
from fvsviz.run.strategies import PAPER_RUNS

if TYPE_CHECKING:
    from fvsviz.graph.network import Network


@dataclass(frozen=True, kw_only=True)
class Entry:
    """networks.toml explains the fields."""

    name: str
    title: str
    credit: str
    vertices: int
    edges: int
    cap: int
    paper: tuple[int, ...]
    url: str
    hub: int | None = None
    member: str | None = None
    sha256: str | None = None

    @property
    def file_name(self) -> str:
        """The publisher's name for the file."""
        return self.url.rpartition("/")[2]

    @property
    def figures(self) -> Mapping[tuple[str, str], int]:
        """The paper's row, by algorithm and cover."""
        return dict(zip(PAPER_RUNS, self.paper, strict=True))


CATALOGUE = {
    name: Entry(name=name, **{**values, "paper": tuple(values["paper"])})
    for name, values in tomllib.loads(Path(__file__).with_name("networks.toml").read_text("utf-8")).items()
}


def recognise(network: "Network") -> Entry | None:
    """The entry whose counts this network has, isolated vertices aside."""
    for entry in CATALOGUE.values():
        if entry.edges == network.n_edges:
            degrees = network.degrees
            if (degrees > 0).sum() == entry.vertices and entry.hub in (None, degrees.max()):
                return entry
    return None


def paper_figures(network: "Network", options: Options) -> Mapping[tuple[str, str], int]:
    """The paper's row for this network, or nothing if the paper did not solve the same task."""
    entry = recognise(network)
    if entry is None or options.protected or options.cost or cap_count(options.cap, network.n_vertices) != entry.cap:
        return {}
    return entry.figures

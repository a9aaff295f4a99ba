"""The networks that the app can generate, each declared once for its form and for links."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from fvsviz.errors import InputError
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import Rows

if TYPE_CHECKING:
    import networkx as nx

MOST_EDGES = 2_000_000


@dataclass(frozen=True)
class Parameter:
    name: str
    title: str
    default: float
    low: float
    high: float
    step: float
    help: str

    @property
    def whole(self) -> bool:
        return isinstance(self.default, int)

    def parse(self, value: object) -> float:
        """The number in `value`, which may be the text from a link."""
        try:
            number = float(str(value))
        except ValueError:
            number = math.nan
        if not self.low <= number <= self.high or (self.whole and number != int(number)):
            kind = "a whole number" if self.whole else "a number"
            raise InputError(f"{self.title} cannot be {str(value)[:40]!r}. Give {kind} from {self.low} to {self.high}.")
        return int(number) if self.whole else number


@dataclass(frozen=True, kw_only=True)
class Generator:
    name: str
    title: str
    summary: str
    cover: str  # one that suits it
    parameters: tuple[Parameter, ...]
    build: Callable[..., Network]  # takes the parameters by name

    def resolve(self, values: Mapping[str, object]) -> dict[str, float]:
        """A value in range for every parameter: the given one, or its default. Other names are ignored."""
        return {each.name: each.parse(values.get(each.name, each.default)) for each in self.parameters}

    def generate(self, values: Mapping[str, object]) -> Network:
        network = self.build(**self.resolve(values))
        return replace(network, name=network.name or self.title)


def _random_cliques(vertices: int, clique_size: int, cliques_per_vertex: int, seed: int) -> Network:
    from fvsviz.datasets.ensemble import random_clique_network

    edges = vertices * cliques_per_vertex * (clique_size - 1) // 2
    if edges > MOST_EDGES:
        raise InputError(
            f"That would be {edges:,} edges, and the app generates up to {MOST_EDGES:,}. "
            "Choose smaller numbers, or use the command fvsviz generate."
        )
    return random_clique_network(vertices, clique_size, cliques_per_vertex, seed)


def _teams(teams: int, team_size: int, contacts: float, seed: int) -> Network:
    n, random = teams * team_size, np.random.default_rng(seed)
    members = np.arange(n).reshape(teams, team_size)
    first, second = np.triu_indices(team_size, 1)
    sources = random.integers(n, size=round(contacts * n / 2))
    targets = (sources - sources % team_size + random.integers(team_size, n, size=len(sources))) % n
    return Network.from_edges(
        map(str, range(n)),
        np.concatenate([members[:, first].ravel(), sources]),
        np.concatenate([members[:, second].ravel(), targets]),
        clusters=Rows.from_matrix(members),
    )


def _friends(vertices: int, friends: int, triangles: float, seed: int) -> Network:
    import networkx as nx

    return _numbered(nx.powerlaw_cluster_graph(vertices, friends, triangles, seed))


def _small_world(vertices: int, reach: int, rewired: float, seed: int) -> Network:
    import networkx as nx

    return _numbered(nx.watts_strogatz_graph(vertices, 2 * reach, rewired, seed))


def _geometric(vertices: int, degree: float, seed: int) -> Network:
    from scipy.spatial import KDTree

    points = np.random.default_rng(seed).random((vertices, 2))
    pairs = KDTree(points).query_pairs(math.sqrt(degree / (math.pi * vertices)), output_type="ndarray")
    return Network.from_edges(map(str, range(vertices)), pairs[:, 0], pairs[:, 1], positions=points)


def _random(vertices: int, degree: float, seed: int) -> Network:
    import networkx as nx

    return _numbered(nx.gnm_random_graph(vertices, round(vertices * degree / 2), seed))


def _numbered(graph: "nx.Graph") -> Network:
    ends = np.array(graph.edges, np.int64).reshape(-1, 2)
    return Network.from_edges(map(str, range(len(graph))), ends[:, 0], ends[:, 1])


def _vertices(default: int, high: int = 100_000) -> Parameter:
    return Parameter("vertices", "Vertices", default, 24, high, 12, "The size of the network.")


def _degree(default: float) -> Parameter:
    return Parameter("degree", "Mean degree", default, 1.0, 20.0, 0.5, "How many neighbours a vertex has on average.")


_SEED = Parameter("seed", "Seed", 0, 0, 2**31 - 1, 1, "The same seed gives the same network.")

GENERATORS = {
    generator.name: generator
    for generator in (
        Generator(
            name="cliques",
            title="Random cliques",
            summary="The paper's ensemble: every vertex is in K cliques of one size, and no edge is in two.",
            cover="own",
            parameters=(
                _vertices(300, high=200_000),
                Parameter("clique_size", "Clique size", 3, 2, 8, 1, "3 gives triangles and 4 tetrahedra."),
                Parameter("cliques_per_vertex", "Cliques per vertex", 2, 1, 20, 1, "K in the paper."),
                _SEED,
            ),
            build=_random_cliques,
        ),
        Generator(
            name="teams",
            title="Teams",
            summary="Cliques that share no vertex, joined by random contacts between their members.",
            cover="own",
            parameters=(
                Parameter("teams", "Teams", 60, 2, 10_000, 10, "The number of cliques."),
                Parameter("team_size", "Team size", 6, 2, 16, 1, "The vertices in each clique."),
                Parameter("contacts", "Contacts", 0.6, 0.0, 4.0, 0.1, "Edges to other teams, on average a vertex."),
                _SEED,
            ),
            build=_teams,
        ),
        Generator(
            name="friends",
            title="Friends of friends",
            summary="Holme and Kim's model: newcomers join popular vertices and their friends. Hubs and triangles.",
            cover="cliques:4",
            parameters=(
                _vertices(500),
                Parameter("friends", "Friends", 3, 1, 8, 1, "The edges that each newcomer brings."),
                Parameter("triangles", "Triangles", 0.8, 0.0, 1.0, 0.1, "The chance that an edge closes a triangle."),
                _SEED,
            ),
            build=_friends,
        ),
        Generator(
            name="small-world",
            title="Small world",
            summary="Watts and Strogatz's model: a ring of near neighbours, with a few edges moved at random.",
            cover="cliques:4",
            parameters=(
                _vertices(200),
                Parameter("reach", "Reach", 2, 1, 8, 1, "The neighbours on each side along the ring."),
                Parameter("rewired", "Rewired", 0.05, 0.0, 1.0, 0.01, "The chance that an edge is moved."),
                _SEED,
            ),
            build=_small_world,
        ),
        Generator(
            name="geometric",
            title="Geometric",
            summary="Random points in a square, joined where they are close, as radios are. Full of short loops.",
            cover="cliques:max",
            parameters=(_vertices(500), _degree(7.0), _SEED),
            build=_geometric,
        ),
        Generator(
            name="random",
            title="Random edges",
            summary="Erdős and Rényi's model. It has almost no triangles, so a cover has nothing to fold.",
            cover="cliques:4",
            parameters=(_vertices(500), _degree(3.5), _SEED),
            build=_random,
        ),
    )
}

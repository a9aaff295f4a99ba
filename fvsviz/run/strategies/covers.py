"""The covers: how each is written, what it depends on, and which networks can have it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pkgutil import resolve_name
from typing import TYPE_CHECKING
from urllib.parse import unquote

from fvsviz.errors import InputError
from fvsviz.run.strategies.strategy import Strategy

if TYPE_CHECKING:
    from fvsviz.graph.network import Network

CLIQUE_SIZES = tuple(map(str, range(3, 9)))
NO_COVER = "edges"  # what an algorithm gets that works on the network itself


@dataclass(frozen=True, kw_only=True)
class Cover(Strategy):
    """Its function takes a Task, then the text after the colon if `argument` is set, and returns Rows."""

    argument: str = ""  # what follows the colon, as the help shows it
    parse: Callable[[str], str] = str  # refuses a bad argument, and returns what stands for it in `title`, at {}
    tag: str = ""  # in the name of a run, as the 4 in FBPD(4), with the same {}; by default the cover as it is written
    offers: Callable[["Network"], Iterable[str]] = lambda network: [""]  # the arguments that menus list
    check: Callable[["Network", str], object] = lambda network, argument: None  # refuses a network that cannot have it
    uses_seed: bool = True
    uses_cap: bool = False  # also depends on costs and protection
    caveat: str = ""  # told beside its count of long loops
    dashes: Mapping[str, str] = field(default_factory=dict)  # plotly's dash for its curves, by argument


def _clique_size(argument: str) -> str:
    if argument not in CLIQUE_SIZES:
        text = f"cliques:{argument}".rstrip(":")
        raise InputError(f"The cover {text!r} needs a clique size from 3 to 8, as in cliques:4, or cliques:max.")
    return argument


def _require_clusters(network: "Network", argument: str) -> None:
    if network.clusters is None:
        raise InputError("The cover 'own' needs clusters, and this network has none. Load a file of clusters first.")


_OVERLAPS = "Two cliques that share an edge form a loop of four nodes. It is counted, but is short in truth."

COVERS = {
    cover.name: cover
    for cover in (
        Cover(
            name=NO_COVER,
            title="Edges",
            summary="Every edge is a factor, so every loop counts as a long loop.",
            function="covers.edges:edge_cover",
            uses_seed=False,
            dashes={"": "dot"},
        ),
        Cover(
            name="cliques",
            title="Cliques up to {}",
            summary="Takes random cliques, largest first, so that no two share an edge.",
            function="covers.cliques:edge_disjoint_cliques",
            argument="N",
            parse=_clique_size,
            tag="{}",
            offers=lambda network: CLIQUE_SIZES,
            dashes={"4": "solid", "3": "longdash"},
        ),
        Cover(
            name="cliques:max",
            title="Cliques of any size",
            summary="Takes the largest clique left, again and again, so that no two share an edge.",
            function="covers.largest:largest_cliques_first",
            tag="max",
            dashes={"": "dashdot"},
        ),
        Cover(
            name="maximal",
            title="Maximal cliques",
            summary=f"Every clique that no vertex can be added to. {_OVERLAPS}",
            function="covers.maximal:maximal_cliques",
            uses_seed=False,
            caveat=_OVERLAPS,
            dashes={"": "longdashdot"},
        ),
        Cover(
            name="communities",
            title="Communities",
            summary="Communities no larger than the cap, with cliques up to 4 on the edges between them.",
            function="covers.communities:capped_communities",
            uses_cap=True,
            dashes={"": "dash"},
        ),
        Cover(
            name="optimised",
            title="Optimised",
            summary="The pieces left by a short search for a good dismantling. It owes its quality to that search.",
            function="covers.optimised:optimised_cover",
            uses_cap=True,
            dashes={"": "12px,3px,2px,3px,2px,3px"},
        ),
        Cover(
            name="own",
            title="Own clusters",
            summary="The groups or clusters from your file, or those that a generator planted. Other edges are factors "
            "of two.",
            function="covers.own:own_clusters",
            offers=lambda network: [] if network.clusters is None else [""],
            check=_require_clusters,
            uses_seed=False,
        ),
        Cover(
            name="attribute",
            title="By attribute: {}",
            summary="Vertices with the same value form a cluster. Other edges are factors of two.",
            function="covers.own:attribute_clusters",
            argument="NAME",
            offers=lambda network: filter(None, network.attributes),
            check=lambda network, name: network.attribute(name),
            uses_seed=False,
        ),
        Cover(
            name="hand",
            title="{}",
            summary="Another cover with your edits: factors made, merged and dissolved on the Cover page.",
            function="covers.hand:hand_cover",
            argument="EDITS",
            parse=lambda edits: unquote(edits.partition("/")[0]),
            tag="{}",
            offers=lambda network: [],
            check=lambda network, edits: resolve_name("fvsviz.covers.hand:check")(network, edits),
            uses_seed=False,
        ),
    )
}


def cover_forms() -> list[str]:
    """Each cover as it is written."""
    return [_written(cover, cover.argument) for cover in COVERS.values()]


def covers_for(network: "Network") -> list[str]:
    """The covers that this network can have, as they are written."""
    return [_written(cover, argument) for cover in COVERS.values() for argument in cover.offers(network)]


def cover_title(text: str) -> str:
    """Plain text: it may hold the name of an attribute."""
    cover, argument = parse_cover(text)
    return cover.title.format(cover.parse(argument))


def parse_cover(text: str) -> tuple[Cover, str]:
    """The strategy that `text` names, and its argument."""
    if text in COVERS and not COVERS[text].argument:
        return COVERS[text], ""
    name, _, argument = text.partition(":")
    if name not in COVERS or not COVERS[name].argument or not COVERS[name].parse(argument):
        raise InputError(f"There is no cover {text!r}. Choose from {', '.join(cover_forms())}.")
    return COVERS[name], argument


def _written(cover: Cover, argument: str) -> str:
    return f"{cover.name}:{argument}" if argument else cover.name

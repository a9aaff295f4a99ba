"""Ways to colour the vertices of a picture, each with its legend."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fvsviz.graph.network import Network, Value

FEW_VALUES = 20  # whole numbers with no more distinct values than this are names, not amounts


@dataclass(frozen=True, eq=False)
class Colouring:
    """Made by the functions below. Those without `values` are worked out in the browser."""

    kind: Literal["categories", "scale", "state", "cluster", "component"]
    title: str
    values: NDArray[np.generic] | None = None  # categories: codes, -1 for none; scale: one row a frame, NaN for none
    names: tuple[str, ...] = ()  # of the categories, or of the frames
    colours: tuple[str, ...] = ()
    limits: tuple[float, float] = (0.0, 1.0)
    missing: str = "No value"  # the legend's name for vertices without a value


def by_state() -> Colouring:
    """Removed, pruned or in the 2-core: of the factor graph if the picture has one, else of the network."""
    return Colouring("state", "State")


def by_cluster() -> Colouring:
    """Each factor of three or more members in a colour of its own."""
    return Colouring("cluster", "Cluster")


def by_component() -> Colouring:
    """The connected pieces that the removed vertices leave."""
    return Colouring("component", "Component")


def by_category(
    title: str, values: Sequence[Value], colours: Mapping[str, str] | None = None, missing: str = "Other"
) -> Colouring:
    """One name a vertex, or None for `missing`. `colours`, from `palette.LIGHT`, fixes colours and order."""
    texts = [None if value is None else str(value) for value in values]
    common = [name for name, _ in Counter(text for text in texts if text is not None).most_common()]
    names = tuple(dict.fromkeys([*(colours or ()), *common]))
    code = {name: i for i, name in enumerate(names)}
    codes = np.array([-1 if text is None else code[text] for text in texts], np.int32)
    return Colouring("categories", title, codes, names, tuple(colours.values()) if colours else (), missing=missing)


def by_value(
    title: str, values: ArrayLike, limits: tuple[float, float] | None = None, frames: Sequence[str] = ()
) -> Colouring:
    """One number a vertex, or NaN. Given a row of them for each name in `frames`, the picture steps through."""
    rows = np.atleast_2d(np.asarray(values, np.float64))
    known = rows[np.isfinite(rows)]
    limits = limits or ((float(known.min()), float(known.max())) if len(known) else (0.0, 1.0))
    return Colouring("scale", title, rows, tuple(frames), limits=limits)


def by_attribute(network: Network, name: str) -> Colouring:
    """A scale if the attribute holds amounts, and categories otherwise."""
    values = network.attribute(name)
    distinct = {value for value in values if not isinstance(value, float) or math.isfinite(value)} - {None}
    numbers = [value for value in distinct if isinstance(value, int | float) and abs(value) < 1e30]
    fractional = any(value != int(value) for value in numbers)
    if len(numbers) == len(distinct) and (fractional or len(numbers) > FEW_VALUES):
        return by_value(name, [math.nan if value is None else float(value) for value in values])
    return by_category(name, values, missing="No value")

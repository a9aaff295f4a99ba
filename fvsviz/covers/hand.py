"""A cover by hand: another cover and edits to it, held as the text of an option.

    hand:My cover/cliques:4/seed=3/+0.1.2.7/-4.5.6

So it goes wherever a cover's name does: into cache keys, links, saved analyses and commands. After the name and the
first cover come the options that this depends on, then the edits by vertex number: + makes a factor, - dissolves one.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Self
from urllib.parse import quote, unquote

from fvsviz.covers.editing import Edit, edited, make
from fvsviz.errors import InputError
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import Rows
from fvsviz.run.options import Options
from fvsviz.run.strategies import parse_cover
from fvsviz.run.task import Task

PREFIX = "hand:"
_EDIT = re.compile(r"[+-]\d{1,9}(\.\d{1,9})*", re.ASCII)
_RESERVED = re.compile(r"[%/,]")  # a comma, since the command line lists covers with it
_PINNED = {"seed": int, "cap": float, "cost": str}


@dataclass(frozen=True)
class HandCover:
    name: str
    base: Options  # of the cover that it starts from, so that a later change of seed or cap leaves it alone
    edits: tuple[Edit, ...] = ()

    @classmethod
    def parse(cls, text: str) -> Self:
        name, *parts = map(unquote, text.removeprefix(PREFIX).split("/"))
        if not name or not parts or is_by_hand(parts[0]):
            raise _malformed(text)
        edits, protected, values = [], [], dict[str, Any]()
        for part in parts[1:]:
            option, _, value = part.partition("=")
            if _EDIT.fullmatch(part):
                edits.append(make(map(int, part[1:].split(".")))._replace(makes=part[0] == "+"))
            elif option == "protect":
                protected.append(value)
            else:
                try:
                    values[option] = _PINNED[option](value)
                except (KeyError, ValueError):
                    raise _malformed(part) from None
        return cls(name, Options(cover=parts[0], protected=tuple(protected), **values).for_cover(), tuple(edits))

    @property
    def text(self) -> str:
        base = self.base
        pinned = [f"{name}={getattr(base, name)}" for name in _PINNED if getattr(base, name) != getattr(Options, name)]
        edits = ["-+"[edit.makes] + ".".join(map(str, edit.vertices)) for edit in self.edits]
        parts = [self.name, base.cover, *pinned, *(f"protect={label}" for label in base.protected), *edits]
        return PREFIX + "/".join(_RESERVED.sub(lambda found: quote(found[0], safe=""), part) for part in parts)

    def after(self, *edits: Edit) -> Self:
        return replace(self, edits=(*self.edits, *edits))

    def undone(self) -> Self:
        return replace(self, edits=self.edits[:-1])

    def renumbered(self, numbers: Sequence[int]) -> Self:
        """The same edits once vertex `v` has become `numbers[v]`, or has gone if that is negative."""
        kept = ([numbers[v] for v in edit.vertices if v < len(numbers) and numbers[v] >= 0] for edit in self.edits)
        edits = (make(vertices)._replace(makes=edit.makes) for edit, vertices in zip(self.edits, kept, strict=True))
        return replace(self, edits=tuple(edit for edit in edits if len(edit.vertices) >= 2))


def is_by_hand(cover: str) -> bool:
    return cover.startswith(PREFIX)


def check(network: Network, text: str) -> None:
    """Refuse a cover by hand that this network cannot have."""
    hand = HandCover.parse(PREFIX + text)
    cover, argument = parse_cover(hand.base.cover)
    cover.check(network, argument)
    if any(edit.vertices[-1] >= network.n_vertices for edit in hand.edits):
        raise InputError("This cover by hand names a vertex that the network lacks. Use it on its own network.")


def hand_cover(task: Task, text: str) -> Rows:
    check(task.network, text)
    hand = HandCover.parse(PREFIX + text)
    cover, argument = parse_cover(hand.base.cover)
    first = Task(task.network, hand.base, task.progress)
    return edited(task.network, cover.load()(first, argument) if cover.argument else cover.load()(first), hand.edits)


def cover_from(base: FactorGraph, text: str) -> FactorGraph:
    """The cover by hand that is written so, given the one that it starts from."""
    check(base.network, text.removeprefix(PREFIX))
    return FactorGraph(base.network, edited(base.network, base.members, HandCover.parse(text).edits), text)


def _malformed(part: str) -> InputError:
    return InputError(
        f"A cover by hand cannot be read at {part[:60]!r}. Write a name, a cover and edits, as in "
        "hand:Mine/edges/+0.1.2, or copy it from the app."
    )

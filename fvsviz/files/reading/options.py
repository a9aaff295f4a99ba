"""What a user can say about a file, to overrule a guess or to shape its network."""

import math
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from numbers import Real
from typing import IO, Any

from fvsviz.errors import InputError
from fvsviz.files.reading.formats import FORMATS

BLANKS = " "  # as a separator: any run of spaces and tabs
WIDE_BLANKS = "  "  # two spaces or more, between aligned columns whose labels hold single ones
SEPARATORS = {"comma": ",", "tab": "\t", "semicolon": ";", "pipe": "|", "space": BLANKS, "spaces": WIDE_BLANKS}
FILTERS = ("weight", "min_weight", "where", "largest_component")  # the options that apply to any network, once read


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """None leaves the choice to the reader."""

    format: str | None = None
    encoding: str | None = None
    member: str | None = None  # the file within an archive
    sheet: str | None = None  # the sheet of a workbook, or the network of a Pajek project
    separator: str | None = None  # a name in SEPARATORS, or the characters themselves
    header: bool | None = None
    columns: tuple[str | int, str | int] | None = None  # the ends of an edge, by name or by number from 1
    skip_lines: int | None = None
    comments: str | None = None  # the characters that start a comment line, or "none"
    bipartite: bool | None = None  # the two columns number their vertices separately
    labels: str | None = None  # "id", or the vertex attribute to take the labels from
    groups: str | None = None  # "first" or "second": the side of two-mode data that holds the groups
    vertex_file: str | os.PathLike[str] | IO[bytes] | None = None  # a table of names, attributes and positions
    weight: str | int | None = None  # the edge attribute that holds the weights, by name or by number from 1
    min_weight: float | None = None
    where: Any = None  # "COLUMN=VALUE", a list of those, or a mapping from columns to a value or a list of values
    largest_component: bool | None = None

    def __post_init__(self) -> None:
        if self.format is not None and self.format not in FORMATS:
            raise InputError(f"There is no format {self.format!r}. Choose from {', '.join(FORMATS)}.")
        if self.separator is not None and (not self.separator or set(self.separator) & set('"\r\n')):
            raise InputError(f"{self.separator!r} cannot separate columns. Give {', '.join(SEPARATORS)} or a sign.")
        if self.columns is not None and (isinstance(self.columns, str) or len(self.columns) != 2):
            raise InputError("Give two columns, by name or by number from 1: the ends of each edge.")
        if self.skip_lines is not None and (not isinstance(self.skip_lines, int) or self.skip_lines < 0):
            raise InputError(f"Cannot skip {self.skip_lines} lines. Give a whole number, 0 or more.")
        if self.encoding is not None:
            try:
                "a".encode(self.encoding)
            except (LookupError, ValueError):
                raise InputError(f"There is no encoding {self.encoding!r}. Try utf-8, utf-16 or cp1252.") from None
        if self.groups not in (None, "first", "second"):
            raise InputError(f"There is no side {self.groups!r}. Say which holds the groups: first or second.")
        if self.groups and self.bipartite is False:
            raise InputError("Groups and their members are two kinds of vertex. Leave out one of the two choices.")
        if self.groups:
            object.__setattr__(self, "bipartite", True)
        if self.min_weight is not None:
            if not isinstance(self.min_weight, Real) or not math.isfinite(self.min_weight):
                raise InputError(f"The least weight cannot be {self.min_weight!r}. Give a number.")
            object.__setattr__(self, "min_weight", float(self.min_weight))
        object.__setattr__(self, "where", _conditions(self.where) or None)
        object.__setattr__(self, "largest_component", bool(self.largest_component) or None)

    @property
    def conditions(self) -> tuple[str, ...]:
        """`where`, each as COLUMN=VALUE."""
        return self.where or ()

    @property
    def separator_text(self) -> str | None:
        return "\t" if self.separator == r"\t" else SEPARATORS.get(self.separator or "", self.separator)

    def given(self) -> dict[str, Any]:
        """The choices that were made, as keyword arguments."""
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        values["where"] = self.where and list(self.where)
        return {name: value for name, value in values.items() if value is not None}

    def unshaped(self) -> "ReadOptions":
        """Only how the file is read."""
        return ReadOptions(**{name: x for name, x in self.given().items() if name not in (*FILTERS, "vertex_file")})

    def filters(self) -> dict[str, Any]:
        return {name: value for name, value in self.given().items() if name in FILTERS}


def _conditions(where: object) -> tuple[str, ...]:
    if isinstance(where, Mapping):
        choices = {column: _several(values) for column, values in where.items()}
        if not all(choices.values()):
            raise InputError("A column in `where` has no value. Give one, or a list of them.")
        where = [f"{column}={'' if x is None else x}" for column, values in choices.items() for x in values]
    conditions = () if where is None else _several(where)
    for condition in conditions:
        if not isinstance(condition, str) or "=" not in condition:
            raise InputError(f"{condition!r:.80} is no condition on edges. Write COLUMN=VALUE, as in layer=work.")
    return conditions


def _several(values: object) -> tuple[Any, ...]:
    return tuple(values) if isinstance(values, Iterable) and not isinstance(values, str) else (values,)


def separator_name(separator: str) -> str:
    return next((name for name, text in SEPARATORS.items() if text == separator), separator)

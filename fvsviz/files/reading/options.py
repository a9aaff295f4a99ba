"""What a user can say about a file, to overrule a guess."""

from dataclasses import dataclass, fields
from typing import Any

from fvsviz.errors import InputError
from fvsviz.files.reading.formats import FORMATS

BLANKS = " "  # as a separator: any run of spaces and tabs
WIDE_BLANKS = "  "  # two spaces or more, between aligned columns whose labels hold single ones
SEPARATORS = {"comma": ",", "tab": "\t", "semicolon": ";", "pipe": "|", "space": BLANKS, "spaces": WIDE_BLANKS}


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
    weight: str | int | None = None  # the edge attribute that holds the weights, by name or by number from 1
    where: Any = None  # "COLUMN=VALUE", a list of those, or a mapping from columns to a value or a list of values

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
        return {name: value for name, value in values.items() if value is not None}


def separator_name(separator: str) -> str:
    return next((name for name, text in SEPARATORS.items() if text == separator), separator)

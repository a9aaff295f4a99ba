"""A file on its way to a reader."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.limits import Limits
from fvsviz.files.reading.options import ReadOptions
from fvsviz.files.reading.report import ImportReport

BLOCK_BYTES = 1 << 18  # a block and the arrays made from it stay in the processor's cache
NUMBER = re.compile(r"[-+−]?(?:\d++(?:[.,]\d*+)?|[.,]\d++)(?:[eEdD][-+]?\d++)?", re.ASCII)


@dataclass
class Source:
    data: bytes  # UTF-8, each line ended by \n
    name: str
    options: ReadOptions
    limits: Limits
    report: ImportReport
    guarded: bool = False  # it begins as our own tables do when they keep labels from being formulas
    vertex_table: "Source | None" = field(default=None, repr=False)  # another sheet or member, with attributes

    @property
    def extension(self) -> str:
        return PurePosixPath(self.name).suffix.lower().removeprefix(".")

    def block_end(self, start: int, size: int = BLOCK_BYTES) -> int:
        """Where a block of whole lines that begins at `start` ends."""
        end = self.data.find(b"\n", start + size) + 1 or len(self.data)
        self.limits.check_size(end - start - size, self.limits.line_bytes, "has a line")
        return end

    def without_skipped_lines(self) -> "Source":
        """For readers that take the text whole. The lines are emptied, so that the others keep their numbers."""
        if not self.options.skip_lines:
            return self
        count = min(self.options.skip_lines, self.data.count(b"\n"))
        return replace(self, data=b"\n" * count + self.data.split(b"\n", count)[-1])

    def check_lines(self) -> None:
        """For readers that hold every line at once."""
        self.limits.check(self.data.count(b"\n"), self.limits.edges + 3 * self.limits.vertices, "lines")

    def lines(self, comments: tuple[str, ...] = (), blank: bool = False) -> Iterator[tuple[int, str]]:
        """Each line with its number, trimmed. Comment lines are left out, and blank ones unless asked for."""
        start, number, size = 0, 0, 1 << 12
        while start < len(self.data):
            end = self.block_end(start, size)
            for line in self.data[start:end].decode().split("\n")[:-1]:
                number += 1
                line = line.strip()
                if (line or blank) and not line.startswith(comments) and number > (self.options.skip_lines or 0):
                    yield number, line
            start, size = end, BLOCK_BYTES


def fault(line: int, problem: str, remedy: str = "Mend that line and load the file again.") -> InputError:
    return InputError(f"Line {line} {problem}. {remedy}")


def choose_sheet(report: ImportReport, names: list[str], what: str, likely: int | None = None) -> int:
    """Which of several sheets or networks to read: the one asked for, by name or by number from 1, or a guess."""
    wanted = report.options.sheet
    names = [name or str(i + 1) for i, name in enumerate(names)]
    report.sheets = names if len(names) > 1 else []
    if wanted is None:
        chosen = likely or 0
        if likely is None and len(names) > 1:
            report.doubt(
                f"Of the {what} {name_some(names)}, only the first was read. You can choose another (--sheet)."
            )
    elif wanted in names:
        chosen = names.index(wanted)
    elif is_whole(str(wanted)) and 1 <= int(wanted) <= len(names):
        chosen = int(wanted) - 1
    else:
        raise InputError(f"None of the file's {what} is called {wanted!r}. Choose from {name_some(names)}.")
    report.sheet = names[chosen] if len(names) > 1 or wanted else None
    return chosen


def is_whole(text: str) -> bool:
    """Whether this is a count or a vertex number, and short enough to convert."""
    return text.isascii() and text.isdigit() and len(text) < 30


def whole(text: str, line: int, what: str = "a whole number") -> int:
    if not is_whole(text):
        raise fault(line, f"has {text[:40]!r} where {what} should be")
    return int(text)


def decimal(text: str) -> float | None:
    """The number written here, with a decimal point or comma; None if it is no number."""
    if not NUMBER.fullmatch(text):
        return None
    return float(text.replace(",", ".").replace("−", "-").lower().replace("d", "e"))

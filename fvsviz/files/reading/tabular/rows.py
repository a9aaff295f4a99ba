"""Splitting lines into fields."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from fvsviz.files.reading.options import BLANKS, WIDE_BLANKS
from fvsviz.files.reading.source import BLOCK_BYTES, Source, fault
from fvsviz.files.spreadsheet import unguard

PADDING = " \t\f\v\xa0\u3000\u200b\ufeff"
GAP = re.compile(f"[{PADDING}]+")
WIDE_GAP = re.compile(f"[{PADDING}]{{2,}}|\t")
MOST_LINES_IN_QUOTES = 100
CELL_ERRORS = ("#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!")  # a spreadsheet's, not comments

Fields = list[str | None]  # None is an empty field; "" was written as two quotes
Row = tuple[int, Fields]


@dataclass(frozen=True)
class Dialect:
    separator: str = BLANKS
    quote: str = '"'
    comments: tuple[str, ...] = ("#", "%", "//")  # what a comment line starts with
    guarded: bool = False

    def is_comment(self, line: str) -> bool:
        line = line.lstrip(PADDING) + " "
        return line.startswith(self.comments) and not line.startswith(CELL_ERRORS)

    def split(self, line: str) -> Fields | None:
        """The fields up to the last that is not empty; None if a quote is still open at the end of the line."""
        fields: Fields | None
        if self.separator in (BLANKS, WIDE_BLANKS):
            line = line.strip(PADDING)
        if self.quote in line:
            fields = self._split_quoted(line)
        elif self.separator in (BLANKS, WIDE_BLANKS):
            fields = [field or None for field in (GAP if self.separator == BLANKS else WIDE_GAP).split(line)]
        else:
            fields = [field.strip(PADDING) or None for field in line.split(self.separator)]
        if fields and "#" in fields[1:] and self.separator == BLANKS and self.comments and '"#"' not in line:
            del fields[fields.index("#", 1) :]  # a comment after the edge
        while fields and fields[-1] is None:
            fields.pop()
        return fields

    @cached_property
    def _patterns(self) -> tuple[re.Pattern[str], re.Pattern[str]]:
        """One field with the separator after it, and a quote that stays open."""
        gaps = {BLANKS: GAP.pattern, WIDE_BLANKS: WIDE_GAP.pattern}
        gap, q = gaps.get(self.separator, re.escape(self.separator)), self.quote
        pad = "" if self.separator in gaps else f"(?:(?!{gap})[{PADDING}])*+"
        doubled, escaped = f"(?:[^{q}]++|{q}{q})*+", rf"(?:[^{q}\\]++|\\.)*+"
        field = rf"{pad}(?:{q}({doubled}){q}{pad}|{q}({escaped}){q}{pad}|((?:(?!{gap}).)*+))({gap}|\Z)"
        return re.compile(field, re.DOTALL), re.compile(rf"{pad}{q}{doubled}\Z")

    def _split_quoted(self, line: str) -> Fields | None:
        (field, still_open), fields, at = self._patterns, Fields(), 0
        while match := field.match(line, at):
            doubled, escaped, bare, gap = match.groups()
            if doubled is not None:
                text = doubled.replace(self.quote * 2, self.quote)
                fields.append(unguard(text) if self.guarded else text)
            elif escaped is not None:
                fields.append(re.sub(rf"\\([\\{self.quote}])", r"\1", escaped))
            elif still_open.match(line, at) or "\n" in bare:
                return None
            else:
                fields.append(bare.strip(PADDING) or None)
            if not gap:
                break
            at = match.end()
        return fields


class Scanner:
    """Walks through a file a block of lines at a time, so that a caller can take some blocks by a quicker way."""

    def __init__(self, source: Source, dialect: Dialect, first_line: int = 1) -> None:
        self.source, self.dialect = source, dialect
        self.position, self.line = 0, 1
        while self.line < first_line and not self.done:
            self._next_line()

    @property
    def done(self) -> bool:
        return self.position >= len(self.source.data)

    def peek(self, size: int = BLOCK_BYTES) -> bytes:
        return self.source.data[self.position : self.source.block_end(self.position, size)]

    def skip(self, block: bytes, lines: int) -> None:
        self.position += len(block)
        self.line += lines

    def rows_of(self, block: bytes) -> Iterator[Row]:
        """The rows of the block just peeked at, without blank and comment lines."""
        dialect, texts = self.dialect, block.decode().split("\n")[:-1]
        lines = enumerate(texts, self.line)
        self.skip(block, len(texts))
        for number, line in lines:
            if dialect.is_comment(line):
                self._comment(number, line)
                continue
            fields = dialect.split(line)
            if fields is None:
                fields = self._across_lines(number, line, lines)
            if fields and (any(fields) or fields == ["", ""] or dialect.guarded):
                yield number, fields

    def __iter__(self) -> Iterator[Row]:
        size = 1 << 12
        while not self.done:
            yield from self.rows_of(self.peek(size))
            size = min(2 * size, BLOCK_BYTES)

    def _comment(self, number: int, line: str) -> None:
        if re.match(r"[#%]\w", line) and len(self.dialect.split(line) or ()) >= 2:
            reason = "a comment that could be an edge. If labels start with that sign, turn comments off (--comments)"
            self.source.report.flag(number, reason, skipped=True)

    def _across_lines(self, number: int, text: str, lines: Iterator[tuple[int, str]]) -> Fields:
        for _ in range(MOST_LINES_IN_QUOTES):
            following = next(lines, None)
            if following is None and self.done:
                break
            more = following[1] if following else self._next_line()
            text += "\n" + more
            fields = self.dialect.split(text) if self.dialect.quote in more else None
            if fields is not None:
                self.source.report.flag(number, "text in quotes runs on over the next line. Check that this is meant")
                return fields
        raise fault(number, "opens a quote that is never closed", "Close or remove the quote and load the file again.")

    def _next_line(self) -> str:
        block = self.peek(0)
        self.skip(block, 1)
        return block[:-1].decode()

"""CSV that a spreadsheet opens as it is meant, and that reads back the same."""

import codecs
import re
from collections.abc import Iterable, Sequence

# A plain negative number is no formula. Text that already looks guarded is guarded again, so that it can be undone.
FORMULA = re.compile(r"'*+(?!-[0-9]+(?:\.[0-9]+)?\Z)(?:[\t\r\n]|\s*+[=+\-@＝＋－＠])")
ONLY_WHEN_MARKED = re.compile(r'\r|"\'|""(?<![^,\t\n]"")[,\t\n]')  # a carriage return, a guard or an empty label
OWN_HEADER = re.compile(rb'(?:source|step|factor)([,\t])(?:target|vertex)(?:(?:,largest_component|,name)?\n|\1")')
NEEDS_QUOTES = re.compile(r"""[",;|\t\r\n]|\A[\s#%'/(\[{\ufeff\u200b]|[\s\ufeff\u200b]\Z""")


def csv_bytes(header: Sequence[str], rows: Iterable[Iterable[object]]) -> bytes:
    """A table in UTF-8. None is an empty cell, and text that a spreadsheet would run gets an apostrophe in front.

    >>> csv_bytes(["vertex", "step"], [["a, b", 1], ["c", None]])
    b'vertex,step\\n"a, b",1\\nc,\\n'
    """
    text = "".join(",".join(map(cell, row)) + "\n" for part in ([header], rows) for row in part)
    return marked(text)


def marked(text: str, always: bool = False) -> bytes:
    """Excel needs the byte-order mark to show other alphabets, and our reader needs it to take the guards off."""
    plain = not always and text.isascii() and not ONLY_WHEN_MARKED.search(text)
    return (b"" if plain else codecs.BOM_UTF8) + text.encode(errors="replace")


def is_guarded(data: bytes) -> bool:
    """Whether a file begins as our marked tables do. A spreadsheet that saves one again ends its lines otherwise."""
    return data.startswith(codecs.BOM_UTF8) and bool(OWN_HEADER.match(data, len(codecs.BOM_UTF8)))


def cell(value: object) -> str:
    if not isinstance(value, str):
        return "" if value is None else str(value) if hasattr(value, "__float__") else cell(str(value))
    if FORMULA.match(value):
        value = "'" + value
    return quoted(value) if not value or NEEDS_QUOTES.search(value) else value


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and FORMULA.match(text[1:]) else text

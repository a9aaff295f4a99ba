"""XML name tokens, which GraphML's schema demands of ids and of the names of attributes."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from xml.parsers import expat

DOUBTFUL = re.compile(r"[^A-Za-z0-9._:-]")


def tokens(texts: Sequence[str], reserved: Iterable[str] = ()) -> list[str]:
    """A distinct token for each of these distinct texts. One that is a token already is kept.

    >>> tokens(["Zoë", "a b", "a_b", ""])
    ['Zoë', 'a_b_2', 'a_b', '_']
    """
    taken, uses, found = {*texts, *reserved}, dict[str, int](), []
    for text in texts:
        token = stem = DOUBTFUL.sub(lambda match: match[0] if _allowed(match[0]) else "_", text) or "_"
        if token != text:
            while token in taken:
                uses[stem] = uses.get(stem, 1) + 1
                token = f"{stem}_{uses[stem]}"
            taken.add(token)
        found.append(token)
    return found


@lru_cache(maxsize=1 << 16)
def _allowed(letter: str) -> bool:
    """Schemas go by a long table of letters from XML 1.0's earlier editions, which expat also holds."""
    try:
        expat.ParserCreate().Parse(f"<a{letter}a/>", True)
    except expat.ExpatError:
        return False
    return True

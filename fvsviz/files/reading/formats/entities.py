"""Characters written as in HTML, such as &#201;, in formats that are otherwise ASCII."""

import html.entities
import re

ENTITY = re.compile(r"&(?:#(\d{1,7})|#x([0-9a-fA-F]{1,6})|\w{2,10});")


def unescaped(text: str) -> str:
    """Unlike `html.unescape`, this leaves R&D and a&copy alone."""
    return ENTITY.sub(_character, text)


def _character(entity: re.Match[str]) -> str:
    if not (entity[1] or entity[2]):
        return html.unescape(entity[0]) if entity[0][1:] in html.entities.html5 else entity[0]
    code = int(entity[1]) if entity[1] else int(entity[2], 16)
    return chr(code) if code < 0x110000 else entity[0]

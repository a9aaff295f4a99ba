"""Parsing JSON within the limits, with numbers kept as they are written."""

import json
import re
from typing import Any

import numpy as np

from fvsviz.errors import InputError
from fvsviz.files.reading.limits import Limits
from fvsviz.files.reading.source import fault

STRING = re.compile(rb'"(?:[^"\\]++|\\.?)*+"?', re.DOTALL)
VISIBLE = re.compile(r"\S")
NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))


class Decimal(str):
    """A number with a fraction or an exponent. As an id, 1.50 must stay 1.50."""


def parse_json(data: bytes, limits: Limits, *, as_written: bool = True) -> Any:
    limits.check_size(len(data), limits.document_bytes, "is JSON, and")
    brackets = np.frombuffer(STRING.sub(b"", data).translate(None, NOT_BRACKETS), np.uint8)
    steps = np.where((brackets == ord("[")) | (brackets == ord("{")), np.int8(1), np.int8(-1))
    limits.check_depth(int(steps.cumsum(dtype=np.int32).max(initial=0)))
    decoder = json.JSONDecoder(parse_float=Decimal if as_written else None, strict=False)
    try:
        text = data.decode().rstrip()
        values, at = list[Any](), 0
        while at < len(text) or not values:  # JSON Lines has a value on each line
            value, at = decoder.raw_decode(text, start.start() if (start := VISIBLE.search(text, at)) else at)
            values.append(value)
    except json.JSONDecodeError as error:
        raise fault(error.lineno, f"is not valid JSON at column {error.colno} ({error.msg.lower()})") from None
    except (ValueError, RecursionError):
        raise InputError("This JSON holds a number or a nesting too large to read. Check the file.") from None
    return values[0] if len(values) == 1 else values

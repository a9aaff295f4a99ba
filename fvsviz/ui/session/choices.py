"""A visitor's choices as plain values, for links and saved files. What comes back from either is checked here."""

import json
import re
from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any

from fvsviz.errors import InputError
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.run.strategies import parse_cover
from fvsviz.run.task import Task

OPTION_NAMES = tuple(field.name for field in fields(Options))
MOST_SEED = 2**53 - 1  # the largest whole number that a browser holds exactly
MOST_SECONDS = 3600
MOST_CHOICES = 200
_VIEW_NAME = re.compile(r"(?!generator\.)[a-z]{1,20}\.[\w.-]{1,60}", re.ASCII)
_ITEMS = {"protected": str, "start": int}
_WORDS = ("algorithm", "cover", "cost")


def to_text(value: object) -> str:
    """JSON, but without quotes round text that cannot be mistaken for anything else."""
    if isinstance(value, str) and from_text(value) == value:
        return value
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False)


def from_text(text: str) -> Any:
    try:
        value = json.loads(text)
    except (ValueError, RecursionError):
        return text
    return value if _can_be_sent(value) else text


def _can_be_sent(value: object) -> bool:
    """JSON can spell what a browser cannot be given: infinities, half a character, endless nesting."""
    try:
        data = json.dumps(value, ensure_ascii=False, allow_nan=False).encode()
    except (ValueError, RecursionError):
        return False
    return data.count(b"[") + data.count(b"{") <= MOST_CHOICES


def option_values(options: Options, unless: Options | None = None) -> dict[str, Any]:
    """The options as JSON values, without those that equal the ones in `unless`."""
    values = {name: getattr(options, name) for name in OPTION_NAMES}
    return {
        name: list(value) if isinstance(value, tuple) else value
        for name, value in values.items()
        if unless is None or value != getattr(unless, name)
    }


def with_options(options: Options, values: Mapping[str, Any], network: Network) -> tuple[Options, str]:
    """`options` with each of these values that can be used on the network, and what is wrong with the others."""
    problems = []
    for name in (name for name in OPTION_NAMES if name in values):
        try:
            options = with_option(options, name, values[name], network)
        except InputError as error:
            problems.append(str(error)[:300])
    return options, " ".join(problems)


def with_option(options: Options, name: str, value: Any, network: Network) -> Options:
    """`options` with one value changed, or an InputError if that value cannot be used on this network."""
    if name in _ITEMS:
        valid = isinstance(value, list | tuple) and all(type(item) is _ITEMS[name] for item in value)
        value = tuple(value) if valid else value
    elif value is None:
        valid = name in ("beta", "cost")
    elif name in _WORDS:
        valid = isinstance(value, str)
    else:
        valid = type(value) in (int, float) and abs(value) <= MOST_SEED
    if not valid:
        raise InputError(f"{json.dumps(value)[:60]} is not a value for the option {name}.")
    options = replace(options, **{name: value})
    _check_against(network, options, name)
    return options


def _check_against(network: Network, options: Options, name: str) -> None:
    if name == "cover":
        cover, argument = parse_cover(options.cover)
        if cover.name == "attribute":
            network.attribute(argument)
        elif cover.needs_clusters and network.clusters is None:
            raise InputError("This network brings no clusters of its own. Load some under More options.")
    elif name in ("cost", "protected", "start"):
        _ = Task(network, options).start  # resolves the costs too


def view_values(values: Mapping[str, Any]) -> dict[str, Any]:
    """Those that can be a page's choices. Each page checks the values as it reads them."""
    usable = [(name, value) for name, value in values.items() if _VIEW_NAME.fullmatch(name) and _can_be_sent(value)]
    return dict(usable[:MOST_CHOICES])

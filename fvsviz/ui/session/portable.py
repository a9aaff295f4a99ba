"""Options and choices as plain values, for links and saved files. Options that come back are checked here."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, get_args, get_origin, get_type_hints

from fvsviz.errors import InputError
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.run.strategies import parse_cover
from fvsviz.run.task import Task

_TYPES = get_type_hints(Options)
OPTION_NAMES = tuple(_TYPES)
MOST_SEED = 2**53 - 1  # the largest whole number that a browser holds exactly
MOST_SECONDS = 3600
MOST_BRACKETS = 200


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
    return value if can_be_sent(value) else text


def can_be_sent(value: object) -> bool:
    """JSON can spell what a browser cannot be given: infinities, half a character, endless nesting."""
    try:
        data = json.dumps(value, ensure_ascii=False, allow_nan=False).encode()
    except (ValueError, RecursionError):
        return False
    return data.count(b"[") + data.count(b"{") <= MOST_BRACKETS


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
    if not _fits(value, _TYPES[name]):
        raise InputError(f"{json.dumps(value)[:60]} is not a value for the option {name}.")
    value = tuple(value) if isinstance(value, list) else value
    options = replace(options, **{name: value})
    _check_against(network, options, name)
    return options


def _fits(value: Any, kind: Any) -> bool:
    """Whether a JSON value can stand for the type that an option is declared with."""
    kinds = get_args(kind) or (kind,)
    if get_origin(kind) is tuple:
        return isinstance(value, list | tuple) and all(type(item) is kinds[0] for item in value)
    if type(value) in (int, float):
        return (int in kinds or float in kinds) and abs(value) <= MOST_SEED
    return type(value) in kinds


def _check_against(network: Network, options: Options, name: str) -> None:
    if name == "cover":
        cover, argument = parse_cover(options.cover)
        cover.check(network, argument)
    elif name in ("cost", "protected", "start", "order"):
        task = Task(network, options)
        _ = task.start, task.order  # these resolve the costs too

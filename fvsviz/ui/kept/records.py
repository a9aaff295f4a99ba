"""Dataclasses back from the JSON of `asdict`. Kept work holds its import report so, which no saved analysis does."""

from dataclasses import is_dataclass
from types import UnionType
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

from fvsviz.errors import InputError

T = TypeVar("T")


def revived(kind: type[T], record: object) -> T | None:
    """None if it does not fit. Fields that a release has since added get their defaults."""
    try:
        return _revived(kind, record)
    except (TypeError, ValueError, AttributeError, InputError):
        return None


def _revived(kind: Any, value: Any) -> Any:
    origin, parts = get_origin(kind), get_args(kind)
    if origin is UnionType and len(parts) == 2 and value is not None:
        return _revived(parts[0], value)
    if isinstance(kind, type) and is_dataclass(kind):
        hints = get_type_hints(kind)
        return kind(**{name: _revived(hints[name], item) for name, item in value.items() if name in hints})
    if origin is list:
        return [_revived(parts[0], item) for item in value]
    if origin is dict:
        return {name: _revived(parts[1], item) for name, item in value.items()}
    return tuple(value) if origin is tuple else value

"""The covers that a visitor has made by hand. Each is a text among their choices, so links and saved work hold it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import count
from typing import Any

from fvsviz.covers.editing import Edit
from fvsviz.covers.hand import PREFIX, HandCover, check, is_by_hand
from fvsviz.errors import InputError
from fvsviz.run.strategies import cover_title, covers_for
from fvsviz.ui import choices
from fvsviz.ui.session import state

MOST_NAMED = 20  # so that the address stays usable
FIRST_NAME = "By hand"
NAME_LENGTH = 40


def named() -> list[str]:
    """Each as it is written, with the chosen cover if that is one."""
    texts = [*choices.cover.NAMED.get()[:MOST_NAMED], state.options().cover]
    return list(dict.fromkeys(text for text in texts if _usable(text)))


def remember() -> list[str]:
    """Keep the chosen cover on offer when another is chosen, and return all that are."""
    choices.cover.NAMED.set(named())
    return choices.cover.NAMED.get()


def chosen() -> HandCover | None:
    cover = state.options().cover
    return HandCover.parse(cover) if is_by_hand(cover) else None


def unedited(hand: HandCover) -> str:
    """The cover that it started from: by its own name, unless the options that this depends on have changed."""
    same = replace(state.options(), cover=hand.base.cover).for_cover() == hand.base
    return hand.base.cover if same else replace(hand, edits=()).text


def apply(edits: Sequence[Edit]) -> None:
    """Edit the chosen cover. Unless it is by hand already, that starts a new one."""
    hand = chosen()
    if hand is None and len(named()) >= MOST_NAMED:
        raise InputError(f"A network holds {MOST_NAMED} covers by hand at most. Delete one first.")
    _choose((hand or HandCover(_free_name(), state.options().for_cover())).after(*edits))


def undo() -> None:
    """Without edits, a cover that was never given a name is just the one that it started from."""
    if hand := chosen():
        unnamed = hand.name.rstrip(" 0123456789") == FIRST_NAME
        if len(hand.edits) <= 1 and unnamed and not is_by_hand(unedited(hand)):
            delete()
        else:
            _choose(hand.undone())


def rename(name: str) -> None:
    hand, name = chosen(), " ".join(name.split())[:NAME_LENGTH]
    if hand is None or name == hand.name:
        return
    if not name or name in _titles():
        problem = f"Another cover is called {name!r}" if name else "A cover needs a name"
        raise InputError(f"{problem}. Type a new one.")
    _choose(replace(hand, name=name))


def delete() -> None:
    """Drop the chosen cover, and go back to the one that it started from."""
    if hand := chosen():
        _swap(state.options().cover, hand.base.cover)
        remember()


def renumber(numbers: Sequence[int]) -> None:
    """Follow a change of the network in which vertex `v` became `numbers[v]`, or went if that is negative."""
    for text in dict.fromkeys([*choices.cover.NAMED.get(), state.options().cover]):
        if isinstance(text, str) and is_by_hand(text):
            with suppress(InputError):  # a link may hold anything, and `named` leaves such a text out
                _swap(text, HandCover.parse(text).renumbered(numbers).text)


def _choose(hand: HandCover) -> None:
    if is_by_hand(before := state.options().cover):
        _swap(before, hand.text)
    state.set_options(cover=hand.text)
    remember()


def _swap(old: str, new: str) -> None:
    """Wherever a page's choice names the cover, alone or in the name of a run."""

    def swapped(value: Any) -> Any:
        if isinstance(value, list):
            return [swapped(item) for item in value]
        return value.removesuffix(old) + new if isinstance(value, str) and value.endswith(old) else value

    for choice in choices.ABOUT_THE_NETWORK.values():
        choice.set(swapped(choice.get()))
    state.set_options(cover=swapped(state.options().cover))


def _titles() -> set[str]:
    return set(map(cover_title, [*covers_for(state.network()), *named()]))


def _free_name() -> str:
    names, taken = (f"{FIRST_NAME} {number}" if number > 1 else FIRST_NAME for number in count(1)), _titles()
    return next(name for name in names if name not in taken)


def _usable(text: object) -> bool:
    if not isinstance(text, str) or not is_by_hand(text):
        return False
    try:
        check(state.network(), text.removeprefix(PREFIX))
    except InputError:
        return False
    return True

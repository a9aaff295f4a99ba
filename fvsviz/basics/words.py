"""Wording that the app, the command line and the import report share."""


def counted(number: int, one: str, many: str = "") -> str:
    """A number with its noun: 1 loop, 1,204 loops."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"

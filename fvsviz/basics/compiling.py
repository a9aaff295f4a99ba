"""Word that kernels are being compiled, for whoever would otherwise wait in silence."""

import sys

NOTE = "fvsviz: compiling its inner loops for this machine. That takes up to a minute, the first time only."
_wanted = _told = False


def tell_the_terminal() -> None:
    global _wanted
    _wanted = True


def begins() -> None:
    global _told
    if _wanted and not _told and sys.__stderr__:
        _told = True
        print(NOTE, file=sys.__stderr__, flush=True)

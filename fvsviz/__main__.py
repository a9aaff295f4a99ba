"""The `fvsviz` command as a process of its own."""

import gc
import sys

from fvsviz.cli import main


def start() -> int:
    """Collecting garbage among the libraries' objects, as they load and at the exit, would take a fifth of the time."""
    if sys.argv[1:2] != ["app"]:
        gc.set_threshold(200_000)
    status = main()
    gc.freeze()
    return status


if __name__ == "__main__":
    sys.exit(start())

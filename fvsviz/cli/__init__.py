"""The command line. Each command is a module with `add_arguments` and `run`, imported only when it is chosen."""

import argparse
import os
import sys
from importlib import import_module

from fvsviz import __version__
from fvsviz.basics import compiling
from fvsviz.cli.common import print_problem
from fvsviz.errors import InputError

COMMANDS = {
    "app": "start the app (the default)",
    "info": "say what a file holds and how it was read",
    "cover": "list the factors of a cover",
    "loops": "list long loops, and count the links by the shortest loop through each",
    "dismantle": "find few vertices whose removal leaves only small components",
    "compare": "run covers by algorithms by seeds, on one file or many",
    "convert": "write a network in another format",
    "theory": "solve the theory of random clique networks",
    "generate": "write a random clique network",
    "reproduce": "rebuild the paper's table and figures as a report",
}


def main(argv: list[str] | None = None) -> int:
    words = sys.argv[1:] if argv is None else list(argv)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words.insert(0, "app")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")  # a label must not crash a terminal that cannot show it
    args = _parser(words[0]).parse_args(words)
    compiling.tell_the_terminal()
    status = 0
    try:
        status = args.run(args)
        sys.stdout.flush()
    except InputError as error:
        return _fail(str(error))
    except BrokenPipeError:  # as under `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        return _fail(f"{error.filename or 'A file'}: {error.strerror or error}. Check the path and the free space.")
    except MemoryError:
        return _fail("There is not enough memory for this. Try a smaller network, or the cover cliques:4.")
    except KeyboardInterrupt:
        return _fail("Stopped.", 130)
    return status


def _parser(chosen: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="fvsviz",
        description="See how a network falls apart: clique covers, long loops and decimation.",
        epilog="fvsviz COMMAND --help lists a command's options.",
    )
    parser.add_argument("--version", action="version", version=f"fvsviz {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        # No abbreviated flags: a later flag could make one ambiguous, and break a script.
        command = commands.add_parser(
            name, help=summary, description=summary[0].upper() + summary[1:] + ".", allow_abbrev=False
        )
        if name == chosen:
            module = import_module(f"fvsviz.cli.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


def _fail(message: str, status: int = 1) -> int:
    print_problem(message)
    return status

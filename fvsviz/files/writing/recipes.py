"""The few lines of Python, and the command, that repeat a run."""

import os
import re
import shlex
from dataclasses import fields
from typing import Any

from fvsviz.files.reading.options import ReadOptions
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.run.strategies import parse_algorithm

ALWAYS_SHOWN = ("algorithm", "cap", "seed")
WINDOWS = os.name == "nt"
ORDER_FILE = "order.txt"  # stands for the file that the user brought
FLAGS = {"protected": "protect"}  # where a flag is not named as the argument is


def python_recipe(file: str, reading: ReadOptions, network: Network, options: Options) -> str:
    overrides = "".join(f", {name}={_literal(value)}" for name, value in reading.given().items())
    arguments = ["network", *(f"{name}={_literal(value)}" for name, value in _arguments(network, options).items())]
    call = ", ".join(arguments)
    if len(call) > 70:
        call = "".join(f"\n    {argument}," for argument in arguments) + "\n"
    return (
        f"import fvsviz\n\nnetwork = fvsviz.read({_literal(file)}{overrides})\n"
        f"result = fvsviz.dismantle({call})\nprint(result.removed)\n"
    )


def command_recipe(file: str, reading: ReadOptions, network: Network, options: Options) -> str:
    return _command("dismantle", file, reading.given() | _arguments(network, options))


def info_recipe(file: str, reading: ReadOptions) -> str:
    return _command("info", file, reading.given())


def _command(command: str, file: str, arguments: dict[str, Any]) -> str:
    words = ["fvsviz", command, f"./{file}" if file.startswith("-") else file]
    for name, value in arguments.items():
        flag = FLAGS.get(name, name).replace("_", "-")
        if isinstance(value, bool):
            words.append(f"--{flag}" if value else f"--no-{flag}")
        elif name == "columns":
            words += [f"--{flag}", *map(str, value)]
        else:
            for item in map(str, value if isinstance(value, list) else [value]):
                words += [f"--{flag}={item}"] if item.startswith("-") else [f"--{flag}", item]
    return " ".join(map(_windows_word if WINDOWS else _shell_word, words))


def _arguments(network: Network, options: Options) -> dict[str, Any]:
    options, default = options.canonical(), Options(algorithm=options.algorithm).canonical()
    values = {field.name: getattr(options, field.name) for field in fields(Options)}
    shown = {*ALWAYS_SHOWN, *(["cover"] if parse_algorithm(options.algorithm).uses_cover else [])}
    values = {name: value for name, value in values.items() if name in shown or value != getattr(default, name)}
    if options.cap >= 1:
        values["cap"] = int(options.cap)
    if options.budget is not None:
        del values["cap"]
    if values.pop("order", None) is not None:  # it stands for the algorithm
        del values["algorithm"]
        values["order"] = ORDER_FILE
    if options.protected:
        values["protected"] = list(options.protected)
    if values.pop("start", None):
        values["remove_first"] = [network.labels[v] for v in options.start]
    return values


def _literal(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_literal, value))}]"
    text = repr(value)
    return f'"{text[1:-1]}"' if isinstance(value, str) and not {"'", '"'} & set(value) else text


def _windows_word(word: str) -> str:
    """Double quotes suit both cmd and PowerShell. Where either would read something into them, it is for PowerShell."""
    if re.fullmatch(r"[\w./:=\\-]+", word):
        return word
    if word.isprintable() and not re.search(r'["“”„$`%!]|\\$', word):
        return f'"{word}"'
    spelt = (
        letter if letter.isalnum() or letter == " " else f"$([char]::ConvertFromUtf32({ord(letter)}))"
        for letter in word
    )
    return "'" + re.sub("['‘’‚‛]", r"\g<0>\g<0>", word) + "'" if word.isprintable() else f'"{"".join(spelt)}"'


def _shell_word(word: str) -> str:
    """Control characters are spelt out, so that pasting the command cannot steer the terminal."""
    if word.isprintable():
        return shlex.quote(word)
    return (
        "$'"
        + "".join(chr(byte) if chr(byte).isalnum() and byte < 128 else f"\\x{byte:02x}" for byte in word.encode())
        + "'"
    )

"""Writing a file so that it is either whole or untouched."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from fvsviz.errors import InputError


def write_atomically(path: str | os.PathLike[str], data: bytes | str) -> None:
    """Write beside the file, then rename. Text is written as UTF-8."""
    content = data.encode() if isinstance(data, str) else data
    try:
        if Path(path).exists() and not Path(path).is_file():  # a pipe or a device cannot be replaced
            Path(path).write_bytes(content)
        else:
            replace_file(Path(os.path.realpath(path)), content)
    except OSError as error:
        raise InputError(
            f"Cannot write {os.fspath(path)!r}: {error.strerror or error}. Choose a file in a folder you can write to."
        ) from None


def replace_file(target: Path, content: bytes) -> None:
    """The same for an ordinary file, with the system's own error."""
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.part")
    try:
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        os.replace(temporary, target)
    finally:
        with suppress(OSError):
            temporary.unlink()

"""Finished runs on disk, one file each. A file is whole or absent, so a kill at any moment loses no finished run."""

import hashlib
import json
from dataclasses import asdict, replace
from pathlib import Path

from fvsviz import __version__
from fvsviz.errors import InputError
from fvsviz.files.writing.atomic import write_atomically
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.studies.measures import Measures
from fvsviz.studies.outcome import Outcome


class Journal:
    """A run is known by the network's key, its options and the version of fvsviz, not by the name that `add` notes."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._make_folder()

    def find(self, network: Network, options: Options) -> Outcome | None:
        try:
            record = json.loads(self.path(network, options).read_bytes())
            return Outcome(Measures(**record["measures"]), record["core_curve"])
        except (OSError, ValueError, KeyError, TypeError):  # absent or damaged: run it again
            return None

    def add(self, name: str, network: Network, options: Options, outcome: Outcome) -> None:
        record = {
            "fvsviz": __version__,
            "network": name,
            "options": asdict(options),
            "measures": asdict(outcome.measures),
            "core_curve": outcome.core_curve,
            "answer": outcome.answer,
        }
        self._make_folder()
        write_atomically(self.path(network, options), json.dumps(record))

    def path(self, network: Network, options: Options) -> Path:
        values = asdict(replace(options, cap=float(options.cap)))  # a cap of 10 and one of 10.0 are the same run
        digest = hashlib.sha256(json.dumps([__version__, network.key, values]).encode())
        return self.folder / f"{digest.hexdigest()[:32]}.json"

    def _make_folder(self) -> None:
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(
                f"Cannot make the folder {str(self.folder)!r}: {error.strerror or error}. Choose another with --output."
            ) from None

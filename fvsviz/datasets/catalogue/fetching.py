"""Getting a network of the catalogue: from the local folder, from the cache, or from its publisher."""

import hashlib
import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Self

import numpy as np

from fvsviz import files
from fvsviz.basics.cache_folder import cache_folder
from fvsviz.basics.progress import Progress
from fvsviz.datasets.catalogue.entries import Entry
from fvsviz.errors import InputError
from fvsviz.graph.network import Network

MOST_BYTES = 500_000_000
CHUNK_BYTES = 1 << 16


@dataclass(frozen=True)
class Shelf:
    """Where to look for networks."""

    folder: Path | None  # the user's own, looked in first and never written to
    cache: Path
    offline: bool = False
    timeout: float = 15.0  # seconds of silence from the server

    @classmethod
    def from_settings(cls, folder: Path | None = None, offline: bool = False) -> Self:
        """The arguments overrule the environment's FVSVIZ_NETWORKS and FVSVIZ_OFFLINE."""
        given = folder or os.environ.get("FVSVIZ_NETWORKS")
        offline = offline or os.environ.get("FVSVIZ_OFFLINE", "").lower() not in ("", "0", "false", "no")
        return cls(Path(given).expanduser() if given else None, cache_folder() / "networks", offline)

    def copies(self, entry: Entry) -> list[Path]:
        """The files at hand that may hold the network, in the order in which to try them."""
        unpacked = PurePosixPath(entry.member).name if entry.member else entry.file_name.removesuffix(".gz")
        names = dict.fromkeys([f"{entry.name}.txt.gz", f"{entry.name}.txt", entry.file_name, unpacked])
        paths = [folder / name for folder in (self.folder, self.cache) if folder for name in names]
        return [path for path in paths if os.path.isfile(path)]


def fetch(entry: Entry, shelf: Shelf, progress: Progress | None = None) -> Network:
    """The network as the paper has it, without isolated vertices. An error says which file to put where."""
    progress = progress or Progress()
    faults = []
    for path in shelf.copies(entry):
        progress.update(f"Reading {path.name}", 0.0)
        try:
            return _checked(entry, path)
        except InputError as error:
            faults.append(f"{path} is not it: {error}")
    if not shelf.offline:
        try:
            return _downloaded(entry, shelf, progress)
        except InputError as error:
            faults.append(str(error))
    elif not faults:
        faults.append("There is no local copy, and downloads are switched off.")
    remedy = f"Get {entry.url} and put it, as {entry.file_name}, in {shelf.folder or shelf.cache}."
    raise InputError(" ".join([f"Could not get {entry.name}.", *faults, remedy]))


def _downloaded(entry: Entry, shelf: Shelf, progress: Progress) -> Network:
    import pooch
    import requests

    pooch.get_logger().setLevel("ERROR")
    downloader = pooch.HTTPDownloader(_Meter(progress), CHUNK_BYTES, timeout=shelf.timeout)
    path = shelf.cache / entry.file_name
    progress.update(f"Downloading {entry.file_name}", 0.0)
    try:
        shelf.cache.mkdir(parents=True, exist_ok=True)
        path.unlink(missing_ok=True)  # if there is one, it has just failed its checks
        pooch.retrieve(entry.url, entry.sha256, entry.file_name, shelf.cache, downloader=downloader)
    except requests.HTTPError as error:
        status = "" if error.response is None else f" ({error.response.status_code})"
        raise InputError(f"The publisher answered with an error{status}.") from None
    except requests.exceptions.ChunkedEncodingError:
        raise InputError("The download was cut short.") from None
    except requests.RequestException as error:
        silent = isinstance(error, requests.Timeout) or "timed out" in str(error)
        raise InputError(f"The publisher {'did not answer in time' if silent else 'could not be reached'}.") from None
    except OSError as error:
        raise InputError(f"The download could not be stored: {error.strerror or error}.") from None
    except InputError:
        raise
    except ValueError:  # pooch's way of refusing a checksum
        raise InputError("The download has the wrong checksum.") from None
    progress.report(f"Reading {path.name}", 1.0)
    try:
        return _checked(entry, path)
    except InputError as error:
        with suppress(OSError):
            path.unlink()
        raise InputError(f"The download is not it: {error}") from None


class _Meter:
    """What pooch takes for a progress bar."""

    def __init__(self, progress: Progress) -> None:
        self.progress, self.total, self.received = progress, 0, 0

    def update(self, count: int) -> None:
        self.received += count
        if max(self.total, self.received) > MOST_BYTES:
            raise InputError("The download is far larger than the network.")
        self.progress.update(self.progress.stage, self.received / self.total if self.total else 0.0)

    def reset(self) -> None:
        self.received = 0

    def close(self) -> None:
        pass


def _checked(entry: Entry, path: Path) -> Network:
    original = path.name == entry.file_name
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"{error.strerror or error}.") from None
    if original and entry.sha256 and hashlib.sha256(data).hexdigest() != entry.sha256:
        raise InputError("It has the wrong checksum.")
    network, _ = files.load(data, path.name, files.ReadOptions(member=entry.member if original else None))
    network = _without_isolated(network, entry.name)
    if (network.n_vertices, network.n_edges) != (entry.vertices, entry.edges):
        raise InputError(
            f"It has {network.n_vertices:,} vertices and {network.n_edges:,} edges, "
            f"not {entry.vertices:,} and {entry.edges:,}."
        )
    return network


def _without_isolated(network: Network, name: str) -> Network:
    kept = np.flatnonzero(network.degrees)
    number = (np.cumsum(network.degrees > 0) - 1).astype(np.int32)
    starts = np.append(network.starts[kept], network.starts[-1])
    return Network(tuple(network.labels[v] for v in kept.tolist()), starts, number[network.neighbours], name)

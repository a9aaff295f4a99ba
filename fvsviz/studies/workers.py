"""Where runs are carried out: in threads on this machine, or on a Dask cluster."""

import logging
import pickle
import warnings
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, Protocol

from fvsviz import __version__
from fvsviz.basics.processors import usable_cores
from fvsviz.basics.progress import Progress
from fvsviz.errors import InputError
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.studies.outcome import Outcome, perform

CONNECT_SECONDS = 10


class Workers(Protocol):
    def room(self, options: Options) -> int:
        """How many runs may be under way, counting one with these options."""

    def submit(self, network: Network, options: Options) -> Future[Outcome]: ...


@contextmanager
def open_workers(count: int | None = None, scheduler: str | None = None) -> Iterator[Workers]:
    """`count` threads (default: one a core), or the cluster at `scheduler`. Leaving stops the runs under way."""
    if count is not None and count < 1:
        raise InputError(f"Cannot run on {count} workers. Give 1 or more.")
    workers = _Cluster(scheduler) if scheduler else _Threads(count or usable_cores())
    try:
        yield workers
    finally:
        workers.close()


class _Threads:
    """The kernels release the GIL, and threads share the network and the compiled code."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._pool = ThreadPoolExecutor(count, "fvsviz-study")
        self._under_way: set[Progress] = set()

    def room(self, options: Options) -> int:
        return 1 if options.refine else self._count  # refining for a time needs all cores to itself

    def submit(self, network: Network, options: Options) -> Future[Outcome]:
        progress = Progress()
        self._under_way.add(progress)
        future = self._pool.submit(perform, network, options, progress)
        future.add_done_callback(lambda _: self._under_way.discard(progress))
        return future

    def close(self) -> None:
        for progress in list(self._under_way):
            progress.stop()
        self._pool.shutdown(cancel_futures=True)


class _Cluster:
    """Networks travel with the runs, so the workers need fvsviz and no files."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError(
                "--scheduler needs Dask. Install the extra 'cluster', or: pip install 'dask[distributed]'"
            ) from None
        logging.getLogger("distributed").setLevel(logging.CRITICAL)  # what goes wrong is reported run by run
        try:
            self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, RuntimeError) as error:
            raise InputError(
                f"Cannot reach a Dask scheduler at {address!r} ({str(error)[:200]}). "
                "Check that it is running, and give its address as tcp://HOST:PORT."
            ) from None
        self._executor = self._client.get_executor(pure=False)
        self._sent: tuple[str, Any] = ("", None)

    def room(self, options: Options) -> int:
        try:
            return max(2, 2 * sum(self._client.nthreads().values()))
        except Exception:  # Dask has many errors for a lost connection
            raise lost_scheduler() from None

    def submit(self, network: Network, options: Options) -> Future[Outcome]:
        try:
            if self._sent[0] != network.key:
                # As a task, not scattered: the scheduler can then restore it when the worker that held it dies.
                with warnings.catch_warnings():
                    warnings.filterwarnings("ignore", "Sending large graph")
                    self._sent = network.key, self._client.submit(pickle.loads, pickle.dumps(network), pure=False)
            return self._executor.submit(_perform_remotely, __version__, self._sent[1], options)
        except Exception:
            raise lost_scheduler() from None

    def close(self) -> None:
        self._client.close()


def lost_scheduler() -> InputError:
    return InputError("The connection to the Dask scheduler was lost. Finished runs are kept: repeat the command.")


def _perform_remotely(version: str, network: Network, options: Options) -> Outcome:
    if version != __version__:
        raise InputError(f"A worker has fvsviz {__version__}, not {version}. Install the same version everywhere.")
    return perform(network, options)

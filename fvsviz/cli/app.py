"""`fvsviz app`: serve the app, and open it in a browser."""

import argparse
import errno
import ipaddress
import os
import runpy
import signal
import socket
import sys
import threading
import time
import webbrowser
from pathlib import Path

from fvsviz.cli.common import printable
from fvsviz.cli.reading import add_reading_arguments, read_options
from fvsviz.errors import InputError
from fvsviz.ui.kept.store import Store
from fvsviz.ui.session import first_network

USUAL_PORTS = range(8501, 8901)  # Windows reserves ports by the hundred
RESERVED_PORT = 10013  # the error that it gives for one


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a network or a saved analysis to open")
    parser.add_argument("--port", type=int, metavar="N", help=f"default: {USUAL_PORTS[0]}, or the next that is free")
    parser.add_argument(
        "--host", default="127.0.0.1", metavar="H", help="0.0.0.0 lets other machines in (default: %(default)s)"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    add_reading_arguments(parser)


def run(args: argparse.Namespace) -> int:
    address, port = claim(args.host, args.port)
    Store.from_settings()  # refuses a bad setting
    if args.file:
        _open_file(args)
    threading.Thread(target=_announce, args=(address, port, not args.no_browser), daemon=True).start()
    settings = {
        "server.address": address,
        "server.port": port,
        "server.headless": "true",
        "logger.level": "warning",
        "logger.hideWelcomeMessage": "true",  # Streamlit's own would look up this machine's public address
    }
    signal.signal(signal.SIGINT, lambda *_: sys.exit(0))  # the server passes Ctrl+C on, once it has shut down
    sys.argv = ["streamlit", "run", str(script()), *(f"--{name}={value}" for name, value in settings.items())]
    runpy.run_module("streamlit", run_name="__main__")
    return 0


def script() -> Path:
    """`app.py`: inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "_app" / "app.py" if (package / "_app").is_dir() else package.parent / "app.py"


def claim(host: str, port: int | None) -> tuple[str, int]:
    """The numeric address and a port that can be listened on."""
    if port is not None and not 0 < port < 65536:
        raise InputError(f"There is no port {port}. Give one from 1 to 65535.")
    try:
        found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
        family, _, _, _, (address, *_) = min(found, key=lambda entry: entry[0] != socket.AF_INET)
        for candidate in USUAL_PORTS if port is None else [port]:
            if _is_free(family, str(address), candidate):
                if port is None and candidate != USUAL_PORTS[0]:
                    print(f"Port {USUAL_PORTS[0]} is in use, so fvsviz takes {candidate}.", file=sys.stderr)
                return str(address), candidate
    except (OSError, UnicodeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot listen on {host}: {cause}. Check --host and --port, or leave them out.") from None
    busy = f"Port {port} is" if port else f"Ports {USUAL_PORTS[0]} to {USUAL_PORTS[-1]} are"
    raise InputError(f"{busy} in use, perhaps by another fvsviz. Stop that program, or give another --port.")


def _is_free(family: socket.AddressFamily, address: str, port: int) -> bool:
    with socket.socket(family) as probe:
        if os.name != "nt":  # as the server does, or a port would seem busy for a minute after its last use
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((address, port))
        except OSError as error:
            if error.errno != errno.EADDRINUSE and getattr(error, "winerror", None) != RESERVED_PORT:
                raise
            return False
    return True


def _open_file(args: argparse.Namespace) -> None:
    from fvsviz.files.reading import archives, loading, reshaping
    from fvsviz.files.saved import analysis

    data, options = loading.read_bytes(args.file), read_options(args)
    if options == options.unshaped() and (saved := archives.analysis_in(data)):
        first_network.first = analysis.parse(saved)
    else:  # the page warns of doubts
        first_network.first = reshaping.load_undoable(data, loading.file_name(args.file), options)


def _announce(address: str, port: int, open_browser: bool) -> None:
    """Once the server answers, say where."""
    listening_on = ipaddress.ip_address(address)
    local = address if not listening_on.is_unspecified else "::1" if listening_on.version == 6 else "127.0.0.1"
    while True:
        try:
            socket.create_connection((local, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.05)
    from fvsviz.ui.server.setup import url

    print(f"fvsviz is at {url()} (Ctrl+C stops it)", flush=True)
    if not listening_on.is_loopback:
        shared = url(printable(socket.gethostname())) if listening_on.is_unspecified else url()
        print(f"Anyone who can reach {shared} can use it, with no password.", flush=True)
    if open_browser:
        webbrowser.open(url())

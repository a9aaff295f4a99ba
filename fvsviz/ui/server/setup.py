"""The pieces from which `app.py` makes the server."""

import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware
from starlette.routing import Route

from fvsviz.errors import InputError
from fvsviz.ui.kept.keeper import keeper
from fvsviz.ui.server import browsers, routes

SCRIPT = Path(__file__).with_name("script.py")
MIDDLEWARE = [Middleware(browsers.Recognition)]
# Pages ask for these relative to themselves, so they work under any prefix, whether a proxy strips it or not.
ROUTES = [
    Route("/{base:path}_fvsviz/parts/{name}", routes.part),
    Route("/{base:path}_fvsviz/tabs/{tab}/downloads/{name}", routes.download),
    Route("/{base:path}_fvsviz/tabs/{tab}/places", routes.places, methods=["POST"]),
    Route("/{base:path}_fvsviz/tabs/{tab}/news", routes.news),
]

try:
    keeper()
except InputError as error:  # a bad setting, which the server would report with a traceback
    sys.exit(str(error))


@asynccontextmanager
async def lifespan(app: st.App) -> AsyncIterator[None]:
    keeper().start()
    if not st.get_option("server.headless"):  # Streamlit opens a browser for a plain script only
        threading.Thread(target=webbrowser.open, args=(url(),), daemon=True).start()
    yield
    keeper().flush()


def url(host: str = "") -> str:
    """Where the running server is found under this name, by default from this machine."""
    host = host or st.get_option("server.address") or "0.0.0.0"
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    base = st.get_option("server.baseUrlPath").strip("/")
    return f"{scheme}://{f'[{host}]' if ':' in host else host}:{st.get_option('server.port')}{base and f'/{base}/'}"

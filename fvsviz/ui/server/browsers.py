"""Telling browsers and their connections apart. No address is used: behind a proxy, all visitors have the same."""

import re
import secrets
from collections.abc import Mapping

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

COOKIE = "fvsviz_browser"
COOKIE_SECONDS = 400 * 24 * 3600  # the longest that browsers allow; each visit renews it
CONNECTION = "x-fvsviz-connection"  # the header by which a script learns which connection it serves
_KEY = re.compile(r"[0-9a-f]{64}")
_open: set[str] = set()


def key_in(cookies: Mapping[str, str]) -> str:
    """The browser's key, or nothing if it refuses cookies."""
    key = cookies.get(COOKIE, "")
    return key if _KEY.fullmatch(key) else ""


def is_open(connection: str) -> bool:
    return connection in _open


class Recognition:
    """Gives a browser a random key with its first page, and notes which WebSockets are open."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "websocket":
            connection = MutableHeaders(scope=scope)[CONNECTION] = secrets.token_hex(16)
            _open.add(connection)
            try:
                await self.app(scope, receive, send)
            finally:
                _open.remove(connection)
        elif scope["type"] == "http" and _is_for_a_page(request := HTTPConnection(scope)):
            await self.app(scope, receive, _with_cookie(request, send))
        else:
            await self.app(scope, receive, send)


def _is_for_a_page(request: HTTPConnection) -> bool:
    return "text/html" in request.headers.get("accept", "") and "/_fvsviz/" not in request.scope["path"]


def _with_cookie(request: HTTPConnection, send: Send) -> Send:
    # Without a path the browser takes the page's folder, and so a prefix that a proxy hides from the server.
    cookie = f"{COOKIE}={key_in(request.cookies) or secrets.token_hex(32)}; Max-Age={COOKIE_SECONDS}"
    cookie += "; HttpOnly; SameSite=Lax" + "; Secure" * (request.scope["scheme"] == "https")

    async def sending(message: Message) -> None:
        if message["type"] == "http.response.start" and message["status"] in (200, 304):
            headers = MutableHeaders(scope=message)
            headers.append("set-cookie", cookie)
            headers["cache-control"] = "private, no-cache"  # or a shared cache could give two browsers one key
        await send(message)

    return sending

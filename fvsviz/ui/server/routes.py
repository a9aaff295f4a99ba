"""Answers to what the pages ask for beside Streamlit's socket."""

import asyncio
import json
import logging
import time
from urllib.parse import quote

from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response

from fvsviz.errors import InputError
from fvsviz.ui.kept.keeper import keeper
from fvsviz.ui.server import browsers
from fvsviz.ui.session.places import MOST_BYTES, hear
from fvsviz.ui.session.visitor import Visitor, find
from fvsviz.ui.widgets import served_files

LONGEST_WAIT = 45  # seconds; proxies commonly give up at 60
LOG = logging.getLogger(__name__)
_UNCACHED = {"cache-control": "no-store", "x-content-type-options": "nosniff"}


def part(request: Request) -> Response:
    found = served_files.find(request.path_params["name"])
    if found is None:
        return _refusal(404, "This is no longer on the server. Reload the page.")
    if not found.mime.startswith("text/") or "gzip" not in request.headers.get("accept-encoding", ""):
        return Response(found.data, media_type=found.mime, headers=_UNCACHED)
    # Every visitor needs the scripts, so they are packed once and browsers keep them. Nobody's network is kept so.
    lasting = {"cache-control": "private, max-age=31536000, immutable", "content-encoding": "gzip"}
    return Response(found.gzipped, media_type=found.mime, headers=_UNCACHED | lasting)


def download(request: Request) -> Response:
    """Builds the file, in a thread of the server's."""
    visitor = _visitor(request)
    offer = visitor.downloads.get(request.path_params["name"]) if visitor else None
    if offer is None:
        return _refusal(410, "The server no longer has this page. Reload it.")
    try:
        content = offer.content()
    except InputError as error:
        return _refusal(422, str(error))
    except Exception:
        LOG.exception("A download failed")
        return _refusal(500, "This failed through a fault in fvsviz. The server's log has the details.")
    attachment = {"content-disposition": f"attachment; filename*=UTF-8''{quote(offer.file_name, safe='')}"}
    return Response(content, media_type="application/octet-stream", headers=_UNCACHED | attachment)


async def places(request: Request) -> Response:
    body = b""
    try:
        async for chunk in request.stream():
            if len(body := body + chunk) > MOST_BYTES:
                return _refusal(413, "This is too much for a step and a zoom.")
        message = json.loads(body)
    except (ValueError, RecursionError, ClientDisconnect):
        return _refusal(400, "This is not JSON.")
    if visitor := _visitor(request):
        hear(visitor, message)
    return Response(status_code=204)


async def news(request: Request) -> Response:
    """Once the visitor's work is written: whether their page is out of date about it."""
    visitor, deadline = _visitor(request), time.monotonic() + LONGEST_WAIT
    while visitor and keeper().is_behind(visitor.work) and time.monotonic() < deadline:
        if visitor.told != (visitor.work.name, visitor.work.problem) or not visitor.ledger.present():
            break
        await asyncio.sleep(0.2)
    outdated = visitor and visitor.told != (visitor.work.name, visitor.work.problem)
    return Response(status_code=200 if outdated else 204, headers=_UNCACHED)


def _visitor(request: Request) -> Visitor | None:
    return find(request.path_params["tab"], browsers.key_in(request.cookies))


def _refusal(status: int, words: str) -> Response:
    return PlainTextResponse(words, status, _UNCACHED)

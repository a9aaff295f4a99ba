"""A visitor without a browser. It sends what Streamlit's page would, and fetches what the pictures need."""

import re
import time

import requests
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

PATIENCE = 300  # seconds
LONGEST_TIMER = 60  # seconds; a page with a shorter one is waiting for work
_PART = re.compile(r"_fvsviz/parts/\w+")


class BareVisitor:
    def __init__(self, url):
        self.url, self.http = url, requests.Session()
        self.http.trust_env = False
        self._get("", headers={"accept": "text/html"})
        self._get("_stcore/health")  # sets Streamlit's own cookie
        cookies = "; ".join(f"{cookie.name}={cookie.value}" for cookie in self.http.cookies)
        self.socket = connect(
            f"ws{url.removeprefix('http')}/_stcore/stream",
            additional_headers={"cookie": cookies},
            subprotocols=["streamlit"],
            proxy=None,
            open_timeout=PATIENCE,
            ping_interval=None,
            max_size=None,
            max_queue=None,
        )
        self.session = self.page = self.script = self.query = ""
        self.elements, self.timers, self.fetched = [], {}, set()

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.socket.close()
        self.http.close()

    def show(self, page, query=None):
        self.page, self.script, self.query = page, "", self.query if query is None else query
        self._settle(self._rerun())

    def upload(self, path):
        ask = BackMsg(file_urls_request={"request_id": "1", "file_names": [path.name], "session_id": self.session})
        self.socket.send(ask.SerializeToString())
        (urls,) = self._listen("file_urls_response").file_urls
        self.http.put(
            self.url + urls.upload_url,
            files={"file": (path.name, path.read_bytes())},
            headers={"x-xsrftoken": self.http.cookies["_streamlit_xsrf"], "connection": "close"},
            timeout=PATIENCE,
        ).raise_for_status()
        message = self._rerun()
        widget = message.rerun_script.widget_states.widgets.add(id=self._all("file_uploader")[0].id)
        facts = {"name": path.name, "size": path.stat().st_size, "file_id": urls.file_id, "file_urls": urls}
        widget.file_uploader_state_value.uploaded_file_info.add(**facts)
        self._settle(message)

    def download(self, label):
        """One request, with no second try."""
        return self._get(next(button.url for button in self._all("link_button") if button.label == label))

    def _get(self, path, headers=None):
        # Each on a new connection, the slow case: unlike a browser, requests fails if an idle one has just closed.
        response = self.http.get(
            f"{self.url}/{path}", headers={"connection": "close", **(headers or {})}, timeout=PATIENCE
        )
        response.raise_for_status()
        return response.content

    def _all(self, kind):
        return [getattr(element, kind) for element in self.elements if element.WhichOneof("type") == kind]

    def _rerun(self, fragment=""):
        state = {"page_name": self.page, "page_script_hash": self.script, "query_string": self.query}
        return BackMsg(rerun_script=state | {"fragment_id": fragment, "is_auto_rerun": bool(fragment)})

    def _settle(self, message):
        """Run the page, and its timers until no work is left."""
        deadline = time.monotonic() + PATIENCE
        while True:
            self.socket.send(message.SerializeToString())
            while self._listen("script_finished") == ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                pass
            if self._all("exception") or time.monotonic() > deadline:
                raise RuntimeError(f"The page {self.page!r} failed, or never settled.")
            if not self.timers:
                break
            fragment = next(iter(self.timers))
            self.timers[fragment] = self.timers.pop(fragment)  # each in its turn
            time.sleep(self.timers[fragment])
            message = self._rerun(fragment)
        wanted = {part for component in self._all("bidi_component") for part in _PART.findall(str(component))}
        for part in wanted - self.fetched:
            self._get(part)
        self.fetched |= wanted

    def _listen(self, until):
        while True:
            message = ForwardMsg.FromString(self.socket.recv(PATIENCE))
            kind = message.WhichOneof("type")
            if kind == "new_session" and not message.metadata.run.fragment_ids:
                self.session = self.session or message.new_session.initialize.session_id
                self.elements, self.timers = [], {}
            elif kind == "delta":
                self.elements.append(message.delta.new_element)
            elif kind == "auto_rerun" and message.auto_rerun.interval < LONGEST_TIMER:
                self.timers[message.auto_rerun.fragment_id] = message.auto_rerun.interval
            elif kind == "stop_auto_rerun":
                for fragment in message.stop_auto_rerun.fragment_ids:
                    self.timers.pop(fragment, None)
            elif kind == "navigation":
                self.script = message.navigation.page_script_hash
            elif kind == "page_info_changed":
                self.query = message.page_info_changed.query_string
            elif kind == until:
                return getattr(message, kind)

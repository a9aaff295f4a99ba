"""Start the app on loopback and use it in Chromium as a visitor would. The benchmarks use this too."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import parse_qsl, urlencode, urlsplit

from playwright.sync_api import expect

ROOT = Path(__file__).resolve().parents[2]
PATIENCE = int(os.environ.get("FVSVIZ_TEST_PATIENCE", 120))  # seconds; the first run on a machine compiles the kernels
CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-gpu-compositing",
    "--disable-software-rasterizer",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--process-per-site",  # so that a page finds the scripts that an earlier one of its context compiled
]
CHROMIUMS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")  # the quickest first
# Streamlit calls itself idle until the server's first word after a click, so the talk on the socket is watched too.
LISTENER = """
    const send = WebSocket.prototype.send;
    const heard = () => Object.assign(window, { unanswered: false, calmLooks: 0 });
    WebSocket.prototype.send = function (data) {
        Object.assign(window, { unanswered: true, sent: (window.sent || 0) + 1 });
        this.addEventListener('message', heard);
        return send.call(this, data);
    };
"""
UNDRAWN = "[data-testid^=stBidiComponent]:not(:has(.fv), .st-key-unseen *), .fv[aria-busy=true], .fv [aria-busy=true]"
# Calm is counted in looks and not in time, so that a browser that stalls does not pass for one at rest.
SETTLED = """(undrawn) => {
    const app = document.querySelector('[data-testid=stApp]');
    const calm = app?.dataset.testScriptState === 'notRunning' && app.dataset.testConnectionState === 'CONNECTED'
        && !window.unanswered
        && document.querySelector('[data-testid=stMain] [data-testid=stElementContainer]:not(.st-key-unseen *)')
        && !document.querySelector('[data-testid=stProgress], [data-testid=stSkeleton], [data-stale=true]')
        && !document.querySelector('.st-key-warming [data-testid=stCaptionContainer]')
        && !(undrawn && document.querySelector(undrawn));
    window.calmLooks = calm ? (window.calmLooks || 0) + 1 : 0;
    return window.calmLooks > 10;
}"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(log, command=None, environment=None, cwd=ROOT, port=None):
    """Yield the address and the process of a server. `command` is followed by a free port's number.

    Work is kept in the folder `data` beside the log.
    """
    port = port or free_port()
    command = command or ["-m", "streamlit", "run", ROOT / "app.py", "--server.headless=true", "--server.port"]
    with open(log, "wb") as output:
        process = subprocess.Popen(
            [sys.executable, *map(str, command), str(port)],
            cwd=cwd,
            env=os.environ
            | {"FVSVIZ_OFFLINE": "1", "FVSVIZ_DATA_DIR": str(Path(log).with_name("data"))}
            | (environment or {}),
            stdout=output,
            stderr=subprocess.STDOUT,
        )
    try:
        deadline = time.monotonic() + PATIENCE
        while not listening(port):
            assert process.poll() is None and time.monotonic() < deadline, Path(log).read_text()
            time.sleep(0.02)
        yield f"http://127.0.0.1:{port}", process
    finally:
        process.kill()
        process.wait()


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def launch(playwright):
    """The Chromium on PATH, or else Playwright's own."""
    path = next(filter(None, map(shutil.which, CHROMIUMS)), None)
    expect.set_options(timeout=PATIENCE * 1000)
    return playwright.chromium.launch(executable_path=path, args=CHROMIUM_FLAGS)


def new_context(browser, **options):
    context = browser.new_context(**{"viewport": {"width": 1280, "height": 720}, **options})
    context.set_default_timeout(PATIENCE * 1000)
    return context


def guarded_page(browser, faults, **options):
    """A page in a context of its own."""
    return guard(new_context(browser, **options).new_page(), faults)


def guard(page, faults):
    """Add every console error and outside request of the page to `faults`."""

    def on_console(message):
        # On a deep link Streamlit looks for its own endpoints under the page's path first.
        if message.type == "error" and not message.location["url"].endswith(("_stcore/health", "_stcore/host-config")):
            faults.append(f"console: {message.text} ({message.location['url'][:200]})")

    def on_request(request):
        parts = urlsplit(request.url)
        if parts.scheme not in ("data", "blob", "file", "about") and parts.hostname != "127.0.0.1":
            faults.append(f"outside request: {request.url}")

    page.on("console", on_console)
    page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
    page.on("request", on_request)
    page.on("websocket", on_request)
    return page


def wait_a_frame(page):
    """Zooming and resizing draw in the next frame."""
    page.evaluate("new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))")


class App:
    """One visitor. Each action returns once the page has settled, and a test should act and look only then.

    During a rerun a widget can stand beside its replacement, and Playwright fails at once on a locator that finds two.
    """

    def __init__(self, page, url):
        self.page, self.url = page, url
        page.add_init_script(LISTENER)

    def open(self, name="", **parameters):
        self.page.goto(f"{self.url}/{'' if name == 'network' else name}?{urlencode(parameters)}")
        return self.settle()

    def settle(self, drawn=True):
        """Wait until no script runs, no progress bar is left, the kernels are ready and every view is drawn."""
        self._park_mouse()
        self.page.evaluate("window.calmLooks = 0")
        self.page.wait_for_function(SETTLED, arg=drawn and UNDRAWN, polling=30)
        wait_a_frame(self.page)
        assert self.page.locator("[data-testid=stException], .fv-failure").all_inner_texts() == []
        return self

    def _park_mouse(self):
        """Left on a control, it would open a tooltip that can cover the next one for good."""
        self.page.mouse.move(0, 0)

    def follow(self, link):
        self.page.goto(link)
        return self.settle()

    def back(self):
        self.page.go_back()
        return self.settle()

    def click(self, target):
        target.click()
        return self.settle()

    def press(self, name, role="button", exact=False):
        return self.click(self.page.get_by_role(role, name=name, exact=exact))

    def stop_button(self, label):
        """That of one progress bar, since other work may have its own. The page cannot settle while it shows."""
        return self.page.locator(f".st-key-stop-{label}:not([data-stale=true])").get_by_role("button", name="Stop")

    def goto(self, title, settle=True):
        self.page.get_by_test_id("stTopNavLink").filter(has_text=title).first.click()
        expect(self.page).to_have_title(f"{title} · fvsviz")
        return self.settle() if settle else self

    def select_box(self, label):
        labelled = self.page.get_by_test_id("stWidgetLabel").get_by_text(label, exact=True)
        current = self.page.locator("[data-testid=stElementContainer]:not([data-stale=true])")
        return current.get_by_test_id("stSelectbox").filter(has=labelled).get_by_role("combobox")

    def choose(self, label, option):
        """Pick from a select box, by typing as one must in a long list."""
        box = self.select_box(label)
        box.click()
        box.fill(option)
        return self.press(option, "option", exact=True)

    def highlight(self, number):
        """Choose a long loop on the Cover page."""
        box = self.select_box("Highlight a long loop")
        box.click()
        box.fill(f"Loop {number}:")
        return self.press(f"Loop {number}:", "option")

    def picture(self):
        return self.page.locator(".fv-picture[data-ready=true]")

    def type(self, label, words, settle=True):
        """Fill in a text or number box whose label starts with `label`."""
        box = self.page.locator(f'input[aria-label^="{label}"]')
        box.fill(words)
        box.press("Enter")
        return self.settle() if settle else self

    def figure(self, label):
        """The value of one of the figures in a page's heading."""
        labelled = self.page.get_by_test_id("stMetricLabel").get_by_text(label, exact=True)
        return self.page.get_by_test_id("stMetric").filter(has=labelled).get_by_test_id("stMetricValue")

    def parameters(self):
        return dict(parse_qsl(urlsplit(self.page.url).query))

    def download(self, button, folder=None):
        """The path of the file that a button gives: in `folder`, under the name that the app gives it."""
        with self.page.expect_download() as download:
            link = self.page.get_by_role("link", name=button)
            link.or_(self.page.get_by_role("button", name=button)).first.click()
        self._park_mouse()
        if folder is None:
            return download.value.path()
        download.value.save_as(path := folder / download.value.suggested_filename)
        return path

    def upload(self, path):
        """Load a file on the Network page."""
        self.press("Upload", "radio")
        return self.give_file(self.page.get_by_test_id("stFileUploaderDropzoneInput").first, path)

    def give_file(self, file_input, path):
        sent = self.page.evaluate("window.sent")
        file_input.set_input_files(path)
        # The first message asks where to send the file, and the second runs the page.
        self.page.wait_for_function("sent => window.sent >= sent + 2", arg=sent)
        return self.settle()

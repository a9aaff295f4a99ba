"""The app at a distance: behind a proxy, and over a slow line to a busy server."""

import os
import re
import shutil
import subprocess
import time
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from fvsviz import files
from tests.browser.driver import PATIENCE, ROOT, App, free_port, listening
from tests.browser.relay import Relay
from tests.browser.test_kept import own_file, player, runs

NGINX = """
daemon off; master_process off; pid nginx.pid; error_log stderr;
events {}
http {
    access_log off;
    client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path fastcgi;
    uwsgi_temp_path uwsgi; scgi_temp_path scgi;
    server {
        listen 127.0.0.1:PORT;
        LOCATION
        location / { return 404; }
    }
}
"""


@pytest.fixture
def proxy(server, tmp_path):
    """The real nginx, with the very lines that the docs give."""
    nginx = shutil.which("nginx", path=os.pathsep.join([*os.get_exec_path(), "/usr/sbin"]))
    if nginx is None:
        pytest.skip("nginx is not installed")
    (location,) = re.findall(r"```nginx\n(.*?)```", (ROOT / "docs" / "serving.md").read_text("utf-8"), re.DOTALL)
    location, port = location.replace("127.0.0.1:8501", urlsplit(server).netloc), free_port()
    (tmp_path / "nginx.conf").write_text(NGINX.replace("PORT", str(port)).replace("LOCATION", location))
    with subprocess.Popen([nginx, "-p", tmp_path, "-c", "nginx.conf", "-e", "stderr"]) as process:
        try:
            deadline = time.monotonic() + PATIENCE
            while not listening(port):
                assert process.poll() is None and time.monotonic() < deadline
                time.sleep(0.02)
            yield f"http://127.0.0.1:{port}/fvsviz"
        finally:
            process.kill()


def test_all_works_behind_a_proxy_that_strips_its_prefix(proxy, new_page, tmp_path):
    path = own_file(tmp_path, "proxied")
    path.write_text(path.read_text() + "# beyond nginx's own limit on uploads\n" * 40_000)
    app = App(new_page(), proxy).follow(proxy).upload(path)
    expect(app.picture()).to_be_visible()
    work = runs(app.goto("Decimation"))
    app.page.reload()
    expect(player(app.settle())).to_be_visible()
    assert runs(app) == work and work[0] == "proxied" and len(work[1]) == 4
    assert [each["path"] for each in app.page.context.cookies() if each["name"] == "fvsviz_browser"] == ["/fvsviz"]

    other = App(new_page(), proxy).follow(app.page.url)  # from the same address, as all are behind a proxy
    expect(other.page.get_by_test_id("stAlert")).to_contain_text("could not be brought back")
    assert "proxied" not in other.page.content()
    app.page.close(), other.page.close()


def test_every_download_arrives_over_a_slow_line_while_pages_rerun(visit, new_page, server, tmp_path):
    with Relay(server) as line:
        app, busy = App(new_page(), line.url).open("decimation", sample="karate"), visit()
        busy.page.goto(f"{server}/decimation?sample=miserables&refine=3600")
        line.round_trip = 0.3
        expect(busy.stop_button("Refining")).to_be_visible()
        orders = [files.read_labels(app.download("Removal order (CSV)", tmp_path)) for _ in range(10)]
        assert orders == [orders[0]] * 10 and str(len(orders[0])) == app.figure("Removed").inner_text()
        app.page.close()
    busy.click(busy.stop_button("Refining"))

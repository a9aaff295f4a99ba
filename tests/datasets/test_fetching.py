"""Every address here is that of the test's own server, on loopback."""

import bz2
import gzip
import hashlib
import socket
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from fvsviz.basics.progress import Progress, Stopped
from fvsviz.datasets.catalogue import fetching
from fvsviz.datasets.catalogue.entries import CATALOGUE, Entry
from fvsviz.datasets.catalogue.fetching import Shelf, fetch
from fvsviz.errors import InputError
from tests.files.packing import tarred, zipped

EDGES = b"# a comment\n1\t2\n2\t1\n2\t3\n3\t1\n3\t4\n9\t9\n"  # 9 has only a self-loop
PACKED = gzip.compress(EDGES, mtime=0)


class Publisher(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.requests += 1
        if server.fault == "silent":
            server.closing.wait()
            return
        self.send_response(server.status)
        self.send_header("Content-Length", str(len(server.body) + (server.fault in ("cut", "stalled"))))
        self.end_headers()
        self.wfile.write(server.body)
        if server.fault == "stalled":
            server.closing.wait()

    def log_message(self, *_):
        pass


@pytest.fixture
def publisher(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Publisher) as server:
        server.body, server.status, server.fault, server.requests = PACKED, 200, None, 0
        server.closing = threading.Event()
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.closing.set()
        server.shutdown()


@pytest.fixture
def entry(publisher):
    url = f"http://127.0.0.1:{publisher.server_port}/data/toy-links.txt.gz"
    checksum = hashlib.sha256(PACKED).hexdigest()
    return Entry(name="toy", title="", credit="", vertices=4, edges=4, cap=1, paper=(), url=url, sha256=checksum)


@pytest.fixture
def shelf(tmp_path):
    (tmp_path / "mine").mkdir()
    return Shelf(tmp_path / "mine", tmp_path / "cache", timeout=60)


def packed(name, members):
    if name.endswith(".zip"):
        return zipped(members)
    compress = bz2.compress if name.endswith(".bz2") else gzip.compress
    return compress(tarred(members) if ".tar." in name else members[None])


def served_as(real, entry, publisher, data):
    """The real entry, with the test's own server for its publisher."""
    others = {"other/more_edges.csv": b"a,b\n", "README.txt": b"Words."}
    publisher.body = packed(real.file_name, {**others, real.member: data})
    return replace(real, url=entry.url.replace(entry.file_name, real.file_name), sha256=None)


def test_a_download_is_cached_and_loses_its_isolated_vertices(entry, shelf, publisher):
    first, second = fetch(entry, shelf), fetch(entry, replace(shelf, offline=True))
    assert sorted(first.to_networkx().edges) == [("1", "2"), ("1", "3"), ("2", "3"), ("3", "4")]
    assert (first.name, first.key, publisher.requests) == ("toy", second.key, 1)
    assert list(shelf.folder.iterdir()) == []


@pytest.mark.parametrize(
    ("name", "data"),
    [("toy.txt.gz", gzip.compress(b"a b\nb c\nc a\nc d\n")), ("toy-links.txt.gz", PACKED), ("toy-links.txt", EDGES)],
    ids=["ours", "publisher's", "unpacked"],
)
def test_the_local_folder_comes_first(entry, shelf, publisher, name, data):
    (shelf.folder / name).write_bytes(data)
    assert (fetch(entry, shelf).n_edges, publisher.requests) == (4, 0)


@pytest.mark.parametrize(
    ("behaviour", "checksum", "words"),
    [
        ({"status": 404}, True, "error .404"),
        ({"status": 503}, True, "error .503"),
        ({"fault": "silent"}, True, "did not answer in time"),
        ({"fault": "stalled"}, True, "did not answer in time"),
        ({"fault": "cut"}, True, "cut short"),
        ({"body": PACKED[:-9]}, True, "wrong checksum"),
        ({"body": PACKED[:-9]}, False, "cut short"),
        ({"body": gzip.compress(b"1 2\n")}, False, "2 vertices and 1 edges, not 4 and 4"),
        ({"body": b"<html><body>Please log in</body></html>"}, False, "is not it"),
        ({"body": b""}, False, "is not it"),
    ],
)
def test_a_failed_download_says_which_file_to_put_where(entry, shelf, publisher, behaviour, checksum, words):
    vars(publisher).update(behaviour)
    entry = entry if checksum else replace(entry, sha256=None)
    with pytest.raises(InputError, match=words) as error:
        fetch(entry, replace(shelf, timeout=0.5) if "in time" in words else shelf)
    assert f"Get {entry.url} and put it, as toy-links.txt.gz, in {shelf.folder}." in str(error.value)
    assert list(shelf.cache.iterdir()) == []
    vars(publisher).update(body=PACKED, status=200, fault=None)
    assert fetch(entry, shelf).n_edges == 4


def test_a_publisher_that_is_down(entry, shelf):
    with socket.socket() as held:  # bound and not listening, so that the port is ours and refuses
        held.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match=r"could not be reached.*put it"):
            fetch(replace(entry, url=f"http://127.0.0.1:{held.getsockname()[1]}/toy.txt.gz"), shelf)


def test_offline_nothing_is_requested_and_the_named_place_works(entry, shelf, publisher):
    shelf = replace(shelf, folder=None, offline=True)
    with pytest.raises(InputError, match="switched off") as error:
        fetch(entry, shelf)
    assert str(error.value).endswith(f"in {shelf.cache}.")
    shelf.cache.mkdir()
    (shelf.cache / entry.file_name).write_bytes(PACKED)
    assert (fetch(entry, shelf).n_edges, publisher.requests) == (4, 0)


def test_wrong_copies_are_named_and_only_the_caches_is_replaced(entry, shelf):
    shelf.cache.mkdir()
    wrong = {shelf.folder / "toy.txt": b"1 2\n", shelf.cache / entry.file_name: gzip.compress(EDGES + b"\n")}
    for path, data in wrong.items():
        path.write_bytes(data)
    with pytest.raises(InputError, match=r"toy.txt is not it.*toy-links.txt.gz is not it: It has the wrong checksum"):
        fetch(entry, replace(shelf, offline=True))
    assert fetch(entry, shelf).n_edges == 4
    assert [path.read_bytes() for path in wrong] == [b"1 2\n", PACKED]


def test_a_download_can_be_stopped_and_is_bounded(entry, shelf, monkeypatch):
    with pytest.raises(Stopped):
        fetch(entry, shelf, Progress(lambda progress: progress.stop() if progress.fraction else None))
    monkeypatch.setattr(fetching, "MOST_BYTES", 10)
    with pytest.raises(InputError, match="far larger"):
        fetch(entry, shelf)
    assert list(shelf.cache.iterdir()) == []


def test_settings(monkeypatch, tmp_path):
    monkeypatch.setenv("FVSVIZ_NETWORKS", str(tmp_path))
    monkeypatch.setenv("FVSVIZ_CACHE_DIR", str(tmp_path / "c"))
    monkeypatch.setenv("FVSVIZ_OFFLINE", "0")
    assert Shelf.from_settings() == Shelf(tmp_path, tmp_path / "c" / "networks", False)
    assert Shelf.from_settings(tmp_path / "x", True) == Shelf(tmp_path / "x", tmp_path / "c" / "networks", True)


LAYOUTS = {
    "road": b"% sym unweighted\n% 4 4 4\n1 2 \n2 3 \n3 1 \n3 4 \n",
    "yeast": b'*network toy\r\n% words\r\n*vertices 5\r\n1 "A"\r\n2 "B"\r\n3 "C"\r\n4 "D"\r\n5 "E"\r\n'
    b"*edges\r\n1 2\r\n2 3\r\n3 1\r\n3 4\r\n5 5\r\n",
    "wiki": b"id1,id2\n0,1\n1,0\n1,2\n2,0\n2,3\n3,3\n",
    "twitch": b"from,to\n0,1\n1,2\n2,0\n2,3\n",
    "github": b"id_1,id_2\n0,1\n1,2\n2,0\n2,3\n",
    "deezer": b"node_1,node_2\n0,1\n1,2\n2,0\n2,3\n",
    "amazon": b"# Directed graph\n# Nodes: 4 Edges: 5\n# FromNodeId\tToNodeId\n0\t1\n1\t0\n1\t2\n2\t0\n2\t3\n",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_publishers_layout_is_read(entry, shelf, publisher, name):
    served = replace(served_as(CATALOGUE[name], entry, publisher, LAYOUTS[name]), vertices=4, edges=4)
    assert sorted(fetch(served, shelf).degrees) == [1, 2, 2, 3]


@pytest.mark.parametrize(
    ("name", "file"),
    [("email1", "email-Eu-core.txt"), ("intnet", "as20000102.txt"), ("lastfm", "lastfm_asia_edges.csv")],
)
def test_real_files_give_the_papers_counts(entry, shelf, publisher, shared, name, file):
    network = fetch(served_as(CATALOGUE[name], entry, publisher, (shared / "formats" / file).read_bytes()), shelf)
    assert (network.n_vertices, network.degrees.max()) == (CATALOGUE[name].vertices, CATALOGUE[name].hub)

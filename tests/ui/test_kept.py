"""The store and its keeper, without a server."""

import errno
import json
import os
import time
from dataclasses import asdict, replace

import networkx as nx
import pytest

import fvsviz
from fvsviz import files
from fvsviz.errors import InputError
from fvsviz.files.saved.analysis import Analysis
from fvsviz.ui.kept.keeper import Keeper
from fvsviz.ui.kept.records import revived
from fvsviz.ui.kept.store import DAY, ENTRY_BYTES, Store
from fvsviz.ui.kept.work import Work, name_for, read

ONE, TWO, THREE = (digit * 16 for digit in "123")
BLOCK = bytes(40_000 - ENTRY_BYTES - 100)  # an entry of just under 40 kB


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path / "work", quota=400_000, days=30)


@pytest.fixture(scope="module")
def results():
    return [fvsviz.dismantle(nx.karate_club_graph(), cap=4, algorithm=name) for name in ("corehd", "fcorehd")]


def names(store, browser):
    return [entry.name for entry in store.entries(browser)]


def age(entry, days):
    for path in entry.path.parent.glob(f"{entry.name}.*"):
        os.utime(path, (time.time() - days * DAY,) * 2)


def analysis(*runs, **view):
    return Analysis(runs[0].network, runs=runs, view=view)


def keep(keeper, work, state):
    work.look = lambda: state
    keeper.notice(work)
    keeper.flush()
    return keeper.store.find(work.browser, work.name)


def test_an_entry_is_found_with_its_browsers_key_only_and_the_key_is_not_on_disk(store):
    entry = store.write("ann-key", ONE, b"hers", {"title": "A"})
    assert store.find("ann-key", ONE).path.read_bytes() == b"hers" and entry.note()["title"] == "A"
    sideways = f"../{entry.path.parent.name}/{ONE}"
    store.write("bob-key", TWO, b"his", {})
    for name in (ONE, sideways):
        assert store.find("bob-key", name) is None
        store.delete("bob-key", name)
    assert (names(store, "ann-key"), names(store, "bob-key")) == ([ONE], [TWO])
    assert "ann-key" not in str(entry.path) and entry.path.parent.stat().st_mode & 0o077 == 0


def test_a_browser_over_its_share_loses_its_own_oldest(store):
    store.write("bob", ONE, BLOCK, {})
    for days, name in ((2, ONE), (3, TWO)):
        age(store.write("ann", name, BLOCK, {}), days)
    store.sweep()
    store.write("ann", THREE, BLOCK, {})
    assert (names(store, "ann"), names(store, "bob")) == ([THREE, ONE], [ONE])
    with pytest.raises(InputError, match=r"keeps 0\.1 MB for a browser"):
        store.write("ann", ONE, BLOCK * 4, {})
    assert store.find("ann", ONE).path.read_bytes() == BLOCK


def test_the_quota_holds_and_the_greediest_pays_first(store):
    age(store.write("modest", ONE, BLOCK, {}), 9)
    store.sweep()
    for number in range(8):
        for name in (ONE, TWO):
            store.write(f"greedy {number}", name, BLOCK, {})
            assert sum(path.stat().st_size for path in store.folder.glob("*/*")) <= store.quota
    assert names(store, "modest") == [ONE] and len(list(store.folder.glob("*/*.fvsviz"))) == 10


def test_unused_work_expires_and_nothing_else_is_swept(store):
    old, used = (store.write("ann", name, b"x", {}) for name in (ONE, TWO))
    age(old, 31), age(used, 29)
    store.write("ann", TWO, None, {})
    half, foreign = (old.path.with_name(name) for name in (f".{ONE}.fvsviz.abc.part", "mine.fvsviz"))
    for path in (half, foreign, used.path):
        path.touch()
        os.utime(path, (0, 0))
    assert names(store, "ann") == [TWO]
    store.sweep()
    assert {path.name for path in old.path.parent.iterdir()} == {f"{TWO}.fvsviz", f"{TWO}.json", "mine.fvsviz"}


def test_the_settings(monkeypatch, tmp_path):
    for name, value in {"FVSVIZ_DATA_DIR": str(tmp_path), "FVSVIZ_KEEP_MB": "7", "FVSVIZ_KEEP_DAYS": "0.5"}.items():
        monkeypatch.setenv(name, value)
    store = Store.from_settings()
    assert (store.folder, store.quota, store.days) == (tmp_path / "work", 7_000_000, 0.5)
    monkeypatch.setenv("FVSVIZ_KEEP_MB", "0")
    assert Store.from_settings() is None
    monkeypatch.setenv("FVSVIZ_KEEP_MB", "off")
    with pytest.raises(InputError, match="0 to keep no work"):
        Store.from_settings()


def test_a_change_of_view_rewrites_only_the_note_and_a_damaged_note_costs_only_that(store, results):
    keeper, work = Keeper(store), Work("ann", ONE)
    first = keep(keeper, work, analysis(results[0], page="cover"))
    second = keep(keeper, work, analysis(results[0], page="compare"))
    assert second.revision == first.revision and read(second).view == {"page": "compare"}
    second.path.with_suffix(".json").write_text('{"view": ')
    assert read(second).view == {"page": "cover"} and read(second).runs[0].seconds == results[0].seconds
    assert len(read(keep(keeper, work, analysis(*results))).runs) == 2


def test_a_full_disk_leaves_what_was_kept_and_is_tried_again(store, results, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    keeper, work = Keeper(store), Work("ann", ONE)
    keep(keeper, work, analysis(results[0]))
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        entry = keep(keeper, work, analysis(*results))
    assert os.strerror(errno.ENOSPC) in work.problem and not work.is_kept
    assert len(read(entry).runs) == 1 and len(list(entry.path.parent.iterdir())) == 2
    assert len(read(keep(keeper, work, analysis(*results))).runs) == 2 and work.is_kept


def test_two_tabs_on_one_entry_lose_nothing(store, results):
    keeper, left, right = Keeper(store), Work("ann", ONE), Work("ann", ONE)
    keep(keeper, left, analysis(results[0]))
    both = keep(keeper, right, analysis(results[1]))
    entry = keep(keeper, left, analysis(results[0], page="cover"))
    assert {run.options for run in read(entry).runs} == {run.options for run in results}
    assert entry.revision == both.revision

    keep(keeper, right, Analysis(replace(results[0].network, name="changed")))
    apart = keep(keeper, left, analysis(results[0]))
    assert left.name != ONE and read(apart).runs and read(store.find("ann", ONE)).network.name == "changed"


def test_deleted_work_is_not_written_again_by_a_tab_that_shows_it(store, results):
    keeper, work = Keeper(store), Work("ann", ONE)
    keep(keeper, work, analysis(results[0]))
    keeper.delete("ann", ONE)
    assert keep(keeper, work, analysis(*results)) is None and "deleted" in work.problem


def test_a_drawing_replaces_its_drafts_unless_they_were_run(store, results):
    keeper, run, bare = Keeper(store), Work("ann", ONE), Work("ann", TWO)
    keep(keeper, run, analysis(results[0]))
    keep(keeper, bare, Analysis(results[0].network))
    keep(keeper, Work("ann", THREE, drafts=[run, bare]), Analysis(results[0].network))
    assert set(names(store, "ann")) == {ONE, THREE}


def test_an_import_report_comes_back_whole():
    _, report = files.load(
        b"a,b,w\nx,y,1\ny,y,2\nz\ny,z,3\n",
        "odd.csv",
        files.ReadOptions(columns=(1, 2), header=True, largest_component=True),
    )
    assert report.findings and report.preview
    assert revived(files.ImportReport, json.loads(json.dumps(asdict(report)))) == report
    assert revived(files.ImportReport, None) is None and revived(files.ImportReport, {"options": 3}) is None


def test_only_a_link_gives_the_same_name_twice():
    assert name_for({"sample": "a"}) == name_for({"sample": "a"}) != name_for({"sample": "b"})
    assert name_for({}) != name_for({})

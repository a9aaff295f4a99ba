from types import SimpleNamespace

from streamlit import runtime
from streamlit.runtime.media_file_manager import MediaFileManager
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage
from streamlit.runtime.scriptrunner_utils import script_run_context

from fvsviz.ui.widgets import served_files
from fvsviz.views.packing import Part


def test_a_part_outlasts_a_rerun_for_the_grace_and_then_only_while_it_is_used(monkeypatch):
    storage, context = MemoryMediaFileStorage("/media"), SimpleNamespace(session_id="visitor")
    files = MediaFileManager(storage)
    monkeypatch.setattr(runtime, "exists", lambda: True)
    monkeypatch.setattr(runtime, "get_instance", lambda: SimpleNamespace(media_file_mgr=files))
    for module in (served_files, script_run_context):
        monkeypatch.setattr(module, "get_script_run_ctx", lambda: context)

    def is_served(address):
        files.remove_orphaned_files()  # as at the end of any visitor's run
        return files.read_file(address.removeprefix("/media/").partition(".")[0]) is not None

    old = served_files.serve(Part(b"old"), "slot")
    files.clear_session_refs("visitor")  # as at the start of a rerun
    assert is_served(old)
    monkeypatch.setattr(served_files, "GRACE", -1)
    new = served_files.serve(Part(b"new"), "slot")
    assert not is_served(old) and is_served(new)
    files.clear_session_refs("visitor")
    assert not is_served(new)

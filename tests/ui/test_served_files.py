from types import SimpleNamespace

from fvsviz.ui.session import holding
from fvsviz.ui.widgets import served_files
from fvsviz.views.packing import Part


def test_a_part_is_served_while_any_visitor_shows_it_and_for_the_grace(monkeypatch):
    first, second = (SimpleNamespace(parts=holding.Holder()) for _ in range(2))

    def serve(visitor, data):
        monkeypatch.setattr(served_files, "current", lambda: visitor)
        return served_files.serve(Part(data), "slot").rpartition("/")[2]

    old = serve(first, b"old")
    new = serve(first, b"new")
    assert (served_files.find(old).data, served_files.find(new).data) == (b"old", b"new")
    assert serve(second, b"new") == new
    monkeypatch.setattr(holding, "GRACE", -1)
    serve(first, b"newer")
    assert served_files.find(old) is None and served_files.find(new).data == b"new"
    serve(second, b"newer")
    assert served_files.find(new) is None

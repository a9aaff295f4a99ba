import subprocess
import sys

FILES = {
    "limits.py": "STEP = 1\n",
    "inner.py": "from fvsviz.kernels.kernel import kernel\nfrom limits import STEP\n"
    "@kernel\ndef step(x):\n    return x + STEP\n",
    "middle.py": "from fvsviz.kernels.kernel import kernel\nimport inner\n"
    "@kernel\ndef twice(x):\n    return inner.step(inner.step(x))\n",
    "outer.py": "from fvsviz.kernels.kernel import kernel\nfrom middle import twice\n"
    "@kernel\ndef answer(x):\n    return twice(x)\n",
}


def test_a_kernel_is_compiled_again_only_when_something_that_it_is_made_from_changes(tmp_path):
    def answer_and_cache_hits():
        script = f"import sys; sys.path.append({str(tmp_path)!r}); from outer import answer; "
        script += "print(answer(10), len(answer.stats.cache_hits))"
        return subprocess.check_output([sys.executable, "-B", "-c", script], text=True).split()

    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    assert answer_and_cache_hits() == ["12", "0"]
    assert answer_and_cache_hits() == ["12", "1"]
    (tmp_path / "inner.py").write_text(FILES["inner.py"].replace("+", "-"))
    assert answer_and_cache_hits() == ["8", "0"]
    (tmp_path / "limits.py").write_text("STEP = 3\n")
    assert answer_and_cache_hits() == ["4", "0"]

"""What holds for the source and the test run as a whole."""

import ast
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def test_a_class_name_is_used_once():
    modules = (ast.parse(path.read_bytes()) for top in ("core", "gui") for path in (ROOT / top).rglob("*.py"))
    names = Counter(node.name for tree in modules for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


@pytest.mark.skipif(sys.platform == "win32", reason="calls the C library's pause")
def test_a_test_that_hangs_fails_even_if_it_holds_the_interpreter(tmp_path):
    (tmp_path / "test_hang.py").write_text(
        "import ctypes\ndef test_hang():\n    ctypes.PyDLL(None).pause()\n"
    )
    command = [
        sys.executable,
        "-m",
        "pytest",
        "-c",
        ROOT / "pyproject.toml",
        "-o",
        "faulthandler_timeout=0.5",
    ]
    done = subprocess.run([*command, tmp_path], capture_output=True, text=True, timeout=120)
    assert done.returncode == 1
    assert "in test_hang" in done.stderr

"""The validation page, from the comparisons that the tests make."""

from collections import defaultdict
from pathlib import Path

import pytest

from core.base.wording import written
from resources import MANUAL

_INTRODUCTION = """# Validation

Each row is a test that holds a value of ours against one that we did not compute: a published table, a closed
form, another program or a measured record. This page is made from the tests by `python -m tests.manual validation`.
The tests on public data find it through `UPWELL_REFERENCE`, and are skipped where it is absent.
[Methods](methods.md) says where Upwell departs from the papers, and why.
"""


class _Recorder:
    def __init__(self):
        self.by_source = defaultdict(list)

    def pytest_collection_modifyitems(self, items):
        items[:] = [item for item in items if "compare" in item.fixturenames]

    def pytest_runtest_logreport(self, report):
        assert not report.skipped, f"{report.nodeid} was skipped, so the page would be incomplete"
        for name, comparison in report.user_properties if report.when == "call" else ():
            if name == "comparison":
                self.by_source[Path(report.location[0]).stem].append(comparison)


def validation_page():
    recorder = _Recorder()
    if pytest.main(["-q", str(MANUAL.parent / "tests")], plugins=[recorder]):
        raise SystemExit("The tests failed, so the page was not written.")
    parts = [_INTRODUCTION]
    for module, comparisons in sorted(recorder.by_source.items()):
        parts.append(f"## {module.removeprefix('test_').replace('_', ' ').capitalize()}\n")
        rows = ["| quantity | source | theirs | ours | difference | allowed |", "|---|---|--:|--:|--:|--:|"]
        parts.append("\n".join([*rows, *(_row(*comparison) for comparison in comparisons)]) + "\n")
    return "\n".join(parts)


def _row(quantity, source, published, ours, relative, absolute):
    if relative is None:
        difference, allowed = f"{ours - published:+.2g}", f"{absolute:g}" if absolute else "0.0001 %"
    else:
        difference, allowed = f"{100 * (ours / published - 1):+.2g} %", f"{100 * relative:g} %"
    cells = (quantity, source, written(published), written(ours), difference, allowed)
    return f"| {' | '.join(cell.replace('|', chr(92) + '|') for cell in cells)} |"

"""Writing the example's report and workbook in the window: how long it takes, and how long the window is held."""

import gc
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from core.project.example import example_project
from gui.application import application, share_with_jobs
from gui.window.main_window import MainWindow
from gui.window.report_dialog import ReportDialog
from tests.benchmarks.stalls import watch
from tests.benchmarks.timing import finish, show


def main(folder):
    application()
    window = MainWindow()
    share_with_jobs(window)
    window.show()
    window.bench.document.replace(example_project())
    for _ in range(3):
        watch(window, lambda: None)
    exports = window.files.exports

    def export(action, name, cancel_after=None):
        """The stall counts the action's own time too, in which the dialog is built."""
        took = []

        def timed():
            start = time.perf_counter()
            action()
            took.append(1000 * (time.perf_counter() - start))

        with (
            patch.object(ReportDialog, "exec", lambda _: 1),
            patch("gui.widgets.dialogs.ask", lambda *_: True),
            patch("gui.widgets.dialogs.show_note", lambda _, text: print(text)),
            patch("gui.widgets.dialogs.show_error", lambda _, text: sys.exit(text)),
            patch("gui.widgets.dialogs.file_to_save", lambda *_: folder / name),
        ):
            stall, cancelling = watch(window, timed, cancel_after)
        return max(stall, *took), cancelling

    for action, name in ((exports.report, "r.pdf"), (exports.report, "r.docx"), (exports.workbook, "t.xlsx")):
        start = time.perf_counter()
        stall, _ = export(action, name)
        show(
            f"Writing {name}, {(folder / name).stat().st_size / 1e6:.1f} MB", time.perf_counter() - start, "s"
        )
        show("  longest stall of the window", stall, "ms", at_most=200)
        start = time.perf_counter()
        gc.collect()
        show("  the full collection of garbage that follows", 1000 * (time.perf_counter() - start), "ms")
    slowest = max(export(exports.report, "cancelled.pdf", delay)[1] for delay in (0.1, 0.7, 1.5, 2.2))
    show("Slowest Cancel of the report", slowest, "s", at_most=1)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(Path(scratch))
    finish()

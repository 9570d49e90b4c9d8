"""Starting Qt."""

import gc
import sys
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from core.base.log import log_unexpected
from gui.widgets import dialogs
from gui.window.main_window import MainWindow
from resources import FOLDER


def application() -> QApplication:
    """The one `QApplication`, made on first use."""
    app = QApplication.instance()
    if not isinstance(app, QApplication):
        app = QApplication(sys.argv[:1])
    app.setOrganizationName("Upwell")
    app.setApplicationName("Upwell")
    app.setStyle("Fusion")  # It follows the system's light or dark scheme everywhere.
    app.setWindowIcon(QIcon(str(FOLDER / "upwell.svg")))
    return app


def run_window(file: Path | None, example: bool) -> int:
    app = application()
    sys.excepthook = _show_unexpected
    window = MainWindow()
    share_with_jobs(window)
    window.show()
    if example:
        window.files.open_example()
    elif file:
        window.files.open_path(file)
    window.files.offer_recovery()
    return app.exec()


def share_with_jobs(window: MainWindow) -> None:
    """Set the interpreter up for a window that has jobs running beside it."""
    sys.setswitchinterval(0.0005)  # The window takes the interpreter's lock from a job for every event.
    # Run the cycle collector on this thread only: plot items crash if a job's thread frees them.
    gc.freeze()
    gc.disable()

    def collect() -> None:
        due = [count > limit for count, limit in zip(gc.get_count(), gc.get_threshold(), strict=True)]
        if due[0]:
            # A full collection takes long enough to show as a stall, so it waits for the jobs to end.
            gc.collect(2 if due[2] and window.bench.jobs.idle else 1 if due[1] else 0)

    timer = QTimer(window, interval=200)  # What a job makes in a longer time takes too long to go through.
    timer.timeout.connect(collect)
    timer.start()


def _show_unexpected(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    message = f"{log_unexpected(error)}\n\nThe project is still open."
    if not QApplication.activeModalWidget():  # A fault in painting would otherwise open dialogs without end.
        dialogs.show_error(QApplication.activeWindow(), message)

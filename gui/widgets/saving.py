"""Writing files from any widget, through the window's job runner."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from core.base.progress import Progress
from gui.widgets import dialogs
from gui.work.jobs import JobRunner


def write_in_background(widget: QWidget, title: str, work: Callable[[Progress], None]) -> None:
    window = widget.window()
    while not (jobs := window.findChild(JobRunner)):
        parent = window.parentWidget()
        assert parent, "the widget must belong to the main window"
        window = parent.window()
    jobs.start(work, title, work, lambda _: None, lambda message: dialogs.show_error(window, message))

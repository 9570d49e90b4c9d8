"""Making the report: in one go for a batch run, or in turns that keep the window alive."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QEvent, QObject, QTimer

from core.base.files import replacing
from core.base.progress import SILENT, Progress
from core.base.results import Notice
from core.project.project import Project
from core.project.report.completing import completed
from core.project.report.content import report_blocks, report_title
from gui.report.figures import Illustrator
from gui.report.printing import print_pdf
from gui.work.jobs import JobRunner

_TITLE = "Making the report"


def write_report(project: Project, path: Path, progress: Progress = SILENT) -> None:
    """Write the report in one go on this thread, which must have a `QApplication`."""
    illustrator = Illustrator(project)
    try:
        list(illustrator.prepare())
        project, left_out = completed(project, illustrator.views, progress.part(0, 0.3))
        pdf = bytearray()
        for _ in _printed(project, illustrator, left_out, pdf):
            progress.update(0.5)
        _write(pdf, path)
    finally:
        illustrator.close()
        # No event loop will delete its pages, and plots that live on into Python's shutdown can crash it.
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


class ReportWriter(QObject):
    """Draws and prints on the window's thread. A job waits meanwhile, to show progress and take Cancel."""

    def __init__(
        self,
        jobs: JobRunner,
        project: Project,
        path: Path,
        done: Callable[[], None],
        failed: Callable[[str], None],
    ) -> None:
        super().__init__(jobs)
        self._jobs, self._project, self._path = jobs, project, path
        self._done, self._failed = done, failed
        self._illustrator = Illustrator(project)
        self._in_turns(self._illustrator.prepare(), 0, self._complete)
        jobs.changed.connect(self._close_if_over)

    def _complete(self) -> None:
        project, views = self._project, self._illustrator.views
        self._jobs.start(
            self, _TITLE, lambda p: completed(project, views, p.part(0.1, 0.4)), self._draw, self._failed
        )

    def _draw(self, outcome: tuple[Project, list[Notice]]) -> None:
        (project, left_out), path, pdf = outcome, self._path, bytearray()

        def write() -> None:
            self._jobs.start(self, _TITLE, lambda _: _write(pdf, path), lambda _: self._done(), self._failed)

        self._in_turns(_printed(project, self._illustrator, left_out, pdf), 0.5, write)

    def _in_turns(self, turns: Iterator[None], fraction: float, then: Callable[[], None]) -> None:
        def turn() -> None:
            if not self._jobs.is_running(self):
                return
            try:
                next(turns)
            except StopIteration:
                then()
            except Exception:
                self._jobs.cancel(self)
                raise
            else:
                QTimer.singleShot(0, self, turn)

        self._jobs.start(self, _TITLE, lambda progress: progress.wait(fraction), lambda _: None, self._failed)
        QTimer.singleShot(0, self, turn)

    def _close_if_over(self) -> None:
        if not self._jobs.is_running(self):
            self._jobs.changed.disconnect(self._close_if_over)
            self._illustrator.close()
            self.deleteLater()


def _printed(
    project: Project, illustrator: Illustrator, left_out: Sequence[Notice], pdf: bytearray
) -> Iterator[None]:
    yield from illustrator.draw(project)
    blocks = report_blocks(project, illustrator.chapters, left_out)
    yield from print_pdf(blocks, illustrator.images, report_title(project), pdf)


def _write(pdf: bytearray, path: Path) -> None:
    with replacing(path) as draft:
        draft.write_bytes(pdf)

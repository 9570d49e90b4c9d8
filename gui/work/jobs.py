"""The one runner of work on other threads.

A job's work must not make, connect or destroy a QObject. It would hold the interpreter's lock while it waits
for Qt's, and the window's thread takes the two in the other order, so both could wait for ever.
"""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QThread, Signal

from core.base.errors import Cancelled, InputError
from core.base.log import log_unexpected
from core.base.progress import Progress

T = TypeVar("T")


class Fault(str):
    """The message of an unexpected error, which has been logged."""


class Job(QThread):
    """Does `work(progress)`, and keeps its outcome for the runner."""

    def __init__(
        self,
        title: str,
        work: Callable[[Progress], Any],
        done: Callable[[Any], None],
        failed: Callable[[str], None],
    ) -> None:
        super().__init__()
        self.state = (0.0, title)
        self.progress = Progress(self._report, title)
        self.deliver: Callable[[], None] = lambda: None
        self._work, self._done, self._failed = work, done, failed

    def run(self) -> None:
        try:
            result = self._work(self.progress)
            self.deliver = lambda: self._done(result)
        except Cancelled:
            pass
        except Exception as error:
            message = str(error) if isinstance(error, InputError) else Fault(log_unexpected(error))
            self.deliver = lambda: self._failed(message)

    def _report(self, fraction: float, text: str) -> None:
        self.state = (fraction, text)


class JobRunner(QObject):
    """Runs one job for each key: a new one cancels the old, and a cancelled job never delivers."""

    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._wanted: dict[Hashable, Job] = {}
        self._alive: set[Job] = set()  # A QThread must outlive its work, wanted or not.

    @property
    def jobs(self) -> list[Job]:
        return list(self._wanted.values())

    @property
    def idle(self) -> bool:
        """No thread is at work, not even on a cancelled job."""
        return not self._alive

    def is_running(self, key: Hashable) -> bool:
        return key in self._wanted

    def start(
        self,
        key: Hashable,
        title: str,
        work: Callable[[Progress], T],
        done: Callable[[T], None],
        failed: Callable[[str], None],
    ) -> None:
        """`work` runs on a thread of its own; `done` or `failed` is then called on this one."""
        if key in self._wanted:
            self._wanted[key].progress.cancel()
        self._wanted[key] = job = Job(title, work, done, failed)
        self._alive.add(job)
        job.finished.connect(self._finish)
        job.start()
        self.changed.emit()

    def cancel(self, key: Hashable) -> None:
        if job := self._wanted.pop(key, None):
            job.progress.cancel()
            self.changed.emit()

    def cancel_all(self) -> None:
        for key in list(self._wanted):
            self.cancel(key)

    def shut_down(self) -> None:
        """Cancel everything and wait for the threads to end."""
        self.cancel_all()
        for job in self._alive:
            job.wait()

    def _finish(self) -> None:
        job = self.sender()
        assert isinstance(job, Job)
        job.wait()
        self._alive.discard(job)
        self._wanted = {key: other for key, other in self._wanted.items() if other is not job}
        if not job.progress.cancelled:
            job.deliver()
        job.deleteLater()
        self.changed.emit()

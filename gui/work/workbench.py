"""What all pages share: the document, the jobs, and bringing analyses up to date."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QObject, Signal

from core.base.results import Result
from core.project.analysis import Analysis, Step
from core.project.project import Project
from gui.work.document import Document
from gui.work.jobs import Fault, JobRunner

CANCELLED = "The run was cancelled."


class Workbench(QObject):
    """Each analysis runs as a job of its own, so an edit stops only the work that it outdates."""

    changed = Signal()
    """The project changed, or an analysis started, failed or was cancelled."""
    faulted = Signal(str)
    import_requested = Signal(object)
    """A page asks the window to import this `Input`."""
    paste_requested = Signal(object)
    """A page asks the window to take this `Input` from the clipboard."""
    removal_requested = Signal(object)
    """A page asks the window to take this `Input` out of the project."""
    example_requested = Signal()
    hull_requested = Signal()
    page_requested = Signal(object)
    """A page asks the window to show the page of this class."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = Document(self)
        self.jobs = JobRunner(self)
        # Each with the fingerprint for which it holds.
        self._goals: dict[Step[Result], str] = {}
        self._running: dict[Step[Result], str] = {}
        self._failures: dict[Step[Result], tuple[str, str]] = {}
        self.document.changed.connect(self._advance)

    @property
    def project(self) -> Project:
        return self.document.project

    def run(self, steps: Iterable[Step[Result]]) -> None:
        """Bring the steps up to date, trying again where they have failed."""
        steps = list(steps)
        for step in self.project.lineage(steps):
            self._failures.pop(step, None)
        self._goals |= {step: self.project.fingerprint(step) for step in steps}
        self._advance()

    def keep_up(self, steps: Sequence[Step[Result]]) -> bool:
        """Run the steps unasked if that is quick and has not failed. Says whether a run began."""
        hindered = self.project.missing(steps) or self.failure(steps) or any(map(self.is_running, steps))
        if hindered or not self.project.pending(steps) or not self.project.is_quick(steps):
            return False
        self.run(steps)
        return True

    def cancel(self) -> None:
        """Stop all work."""
        self._failures |= {step: (fingerprint, CANCELLED) for step, fingerprint in self._running.items()}
        self._goals, self._running = {}, {}
        self.jobs.cancel_all()
        self.changed.emit()

    def is_running(self, step: Step[Result]) -> bool:
        return step in self._goals or step in self._running

    def failure(self, steps: Iterable[Step[Result]]) -> str:
        """Why the steps have no result with the present settings; empty if they have not failed."""
        for step in self.project.pending(steps):
            if step in self._failures and self._failures[step][0] == self.project.fingerprint(step):
                return self._failures[step][1]
        return ""

    def _advance(self) -> None:
        project = self.project
        for step, fingerprint in list(self._running.items()):
            if fingerprint != project.fingerprint(step):
                del self._running[step]
                self.jobs.cancel(step)
        for goal, fingerprint in list(self._goals.items()):
            pending = project.pending([goal])
            outdated = fingerprint != project.fingerprint(goal)
            if outdated or not pending or project.missing([goal]) or self.failure([goal]):
                del self._goals[goal]
            elif pending[0] not in self._running:
                self._start(pending[0], project)
        self.changed.emit()

    def _start(self, analysis: Analysis[Result], project: Project) -> None:
        def done(computed: Project) -> None:
            del self._running[analysis]
            self.document.add_results(computed, worth_saving=not analysis.quick)

        def failed(message: str) -> None:
            self._failures[analysis] = (self._running.pop(analysis), message)
            self._advance()
            if isinstance(message, Fault):
                self.faulted.emit(message)

        self._running[analysis] = project.fingerprint(analysis)
        self.jobs.start(analysis, analysis.title, lambda p: project.run([analysis], p), done, failed)

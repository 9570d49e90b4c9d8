"""What all pages share: the document, the jobs, and bringing analyses up to date."""

import time
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from core.base.results import Result
from core.project.analysis import Analysis, Input, Step
from core.project.batch import outstanding
from core.project.cases import case_names, view
from core.project.project import Project
from gui.work.document import Document
from gui.work.jobs import Fault, JobRunner

CANCELLED = "The run was cancelled."
_ON_THE_WAY_MS = 100  # Pages hear this late of a result that reaches no goal, lest each one refresh them.


Needs = Mapping[str, Sequence[Step[Result]]]
"""Steps by the name of the design case that they are wanted in. The base's name is empty."""


class WorkState(NamedTuple):
    """How far some steps are from being current. They are `live` if they get there with no Run."""

    missing: list[Input[Result]]
    pending: bool
    failure: str
    running: bool
    live: bool


class _Goal(NamedTuple):
    """A result to be had. It holds while its step has this fingerprint. `asked` means by the user."""

    fingerprint: str
    asked: bool
    worth_saving: bool


class Workbench(QObject):
    """Each analysis runs as a job of its own, so an edit stops only the work that it outdates.

    Design cases that need the same analysis take turns, and each result goes to all in which it is current.
    """

    live_seconds = 0.5
    """How long an eager analysis may take unasked. With 0 none is tried."""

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
        self._goals: dict[tuple[str, Step[Result]], _Goal] = {}
        """By the name of the design case, and the step."""
        self._running: dict[Step[Result], str] = {}
        """Each with the fingerprint that it is run for."""
        self._failures: dict[tuple[Step[Result], str], str] = {}
        """The messages, by step and fingerprint."""
        self._too_slow: set[tuple[Step[Result], ...]] = set()
        """The lineages, and so the methods, by which an eager analysis last took more than `live_seconds`."""
        self._is_delivering = False
        self._announcer = QTimer(self, singleShot=True, interval=_ON_THE_WAY_MS)
        self._announcer.timeout.connect(self.changed)
        self.document.replaced.connect(self._forget)
        self.document.changed.connect(self._advance)

    @property
    def project(self) -> Project:
        """The design case on view. So it is below wherever `case` is left out."""
        return self.document.project

    def run(self, steps: Iterable[Step[Result]]) -> None:
        """Bring the steps up to date, trying again where they have failed."""
        self.run_in_cases({self.document.case: list(steps)})

    def run_all(self, worth_saving: bool = True) -> None:
        """Bring the map, and all else that has been asked for, up to date in every design case.

        Results that are not `worth_saving`, such as the example's, do not mark the project as changed.
        """
        self.run_in_cases(outstanding(self.document.whole), worth_saving)

    def run_in_cases(self, needs: Needs, worth_saving: bool = True) -> None:
        for case, steps in needs.items():
            project = self._view(case)
            for step in project.lineage(steps):
                self._failures.pop((step, project.fingerprint(step)), None)
        self._aim_at(needs, asked=True, worth_saving=worth_saving)

    def keep_up(self, steps: Sequence[Step[Result]]) -> bool:
        """Run the steps unasked if that is quick and has not failed. Says whether a run began."""
        return self.keep_up_in_cases({self.document.case: steps})

    def keep_up_in_cases(self, needs: Needs) -> bool:
        due = {
            case: steps
            for case, steps in needs.items()
            if self._view(case).pending(steps)
            and self.follows(steps, case)
            and not any(self.is_running(step, case) for step in steps)
        }
        if due:
            self._aim_at(due, asked=False)
        return bool(due)

    def follows(self, steps: Sequence[Step[Result]], case: str | None = None) -> bool:
        """Whether the steps are current, or become so unasked."""
        return (
            not self._view(case).missing(steps)
            and self.is_quick(steps, case)
            and not self.failure(steps, case)
        )

    def state(self, needs: Needs) -> WorkState:
        pending = {case: steps for case, steps in needs.items() if self._view(case).pending(steps)}
        missing = (source for case, steps in needs.items() for source in self._view(case).missing(steps))
        return WorkState(
            missing=list(dict.fromkeys(missing)),
            pending=bool(pending),
            failure=next(filter(None, (self.failure(steps, case) for case, steps in pending.items())), ""),
            running=any(self.is_running(step, case) for case, steps in pending.items() for step in steps),
            live=all(self.is_quick(steps, case) for case, steps in pending.items()),
        )

    def cancel(self) -> None:
        """Stop all work."""
        self._failures |= dict.fromkeys(self._running.items(), CANCELLED)
        for name, step in self._goals:  # Those that wait for their turn would otherwise begin anew.
            for first in self._view(name).pending([step])[:1]:
                self._failures[first, self._view(name).fingerprint(first)] = CANCELLED
        self._goals, self._running = {}, {}
        self.jobs.cancel_all()
        self.changed.emit()

    def is_quick(self, steps: Iterable[Step[Result]], case: str | None = None) -> bool:
        """Whether the steps follow their settings with no Run.

        An eager analysis does so once it has been run, until it takes more than `live_seconds`.
        """
        project = self._view(case)

        def may_try(analysis: Analysis[Result]) -> bool:
            is_known_slow = not self.live_seconds or tuple(project.lineage([analysis])) in self._too_slow
            return analysis.eager and analysis in project.held and not is_known_slow

        return all(analysis.quick or may_try(analysis) for analysis in project.pending(steps))

    def is_running(self, step: Step[Result], case: str | None = None) -> bool:
        """Whether the step, or anything that it waits for, is at work or waits for its turn."""
        project = self._view(case)
        return (self._name(case), step) in self._goals or any(
            self._running.get(analysis) == project.fingerprint(analysis)
            for analysis in project.pending([step])
        )

    def failure(self, steps: Iterable[Step[Result]], case: str | None = None) -> str:
        """Why the steps have no result with the present settings; empty if they have not failed."""
        project = self._view(case)
        messages = (self._failures.get((step, project.fingerprint(step))) for step in project.pending(steps))
        return next(filter(None, messages), "")

    def _name(self, case: str | None) -> str:
        return self.document.case if case is None else case

    def _view(self, case: str | None) -> Project:
        return view(self.document.whole, self._name(case))

    def _aim_at(self, needs: Needs, asked: bool, worth_saving: bool = True) -> None:
        for case, steps in needs.items():
            project = self._view(case)
            self._goals |= {(case, s): _Goal(project.fingerprint(s), asked, worth_saving) for s in steps}
        self._advance()

    def _forget(self) -> None:
        self._failures, self._too_slow = {}, set()

    def _advance(self) -> None:
        goal_count, names = len(self._goals), {"", *case_names(self.document.whole)}
        self._goals = {key: goal for key, goal in self._goals.items() if key[0] in names}
        waiting = [self.project, *map(self._view, {name for name, _ in self._goals})]
        for step, fingerprint in list(self._running.items()):
            if all(project.fingerprint(step) != fingerprint for project in waiting):
                self._stop(step)
        for (name, step), goal in list(self._goals.items()):
            project = self._view(name)
            pending = project.pending([step])
            is_over = not pending or goal.fingerprint != project.fingerprint(step)
            is_hindered = is_over or project.missing([step]) or self.failure([step], name)
            if is_hindered or not (goal.asked or self.is_quick([step], name)):
                self._goals.pop((name, step), None)
            elif pending[0] not in self._running:
                self._start(pending[0], project, goal)
        is_on_the_way, self._is_delivering = self._is_delivering and 0 < goal_count == len(self._goals), False
        if not is_on_the_way:
            self._announcer.stop()
            self.changed.emit()
        elif not self._announcer.isActive():
            self._announcer.start()

    def _stop(self, step: Step[Result]) -> None:
        del self._running[step]
        self.jobs.cancel(step)

    def _start(self, analysis: Analysis[Result], project: Project, goal: _Goal) -> None:
        method, began = tuple(project.lineage([analysis])), time.monotonic()

        def done(computed: Project) -> None:
            del self._running[analysis]
            if analysis.eager:
                is_slow = time.monotonic() - began > self.live_seconds
                self._too_slow = self._too_slow | {method} if is_slow else self._too_slow - {method}
            self._is_delivering = True
            self.document.add_result(analysis, computed, goal.worth_saving and not analysis.quick)

        def failed(message: str) -> None:
            self._failures[analysis, self._running.pop(analysis)] = message
            self._advance()
            if isinstance(message, Fault):
                self.faulted.emit(message)

        def give_up() -> None:
            if self._running.get(analysis) is fingerprint:
                self._too_slow.add(method)
                self._stop(analysis)
                self._advance()

        self._running[analysis] = fingerprint = project.fingerprint(analysis)
        self.jobs.start(analysis, analysis.title, lambda p: project.run([analysis], p), done, failed)
        if not (goal.asked or analysis.quick):
            QTimer.singleShot(round(1000 * self.live_seconds), self, give_up)

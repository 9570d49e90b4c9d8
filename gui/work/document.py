"""The open project, with its file and its undo history."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal

from core.base.general import Description
from core.base.settings import Settings
from core.project.project import Project

_UNDO_DEPTH = 100


class Document(QObject):
    changed = Signal()
    replaced = Signal()
    """Another project took this one's place. Sent before `changed`."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = Project()
        self.path: Path | None = None
        self.revision = 0
        """Counts the changes that are worth saving."""
        self._saved_revision = self._first_revision = 0
        self._past: list[Project] = []
        self._future: list[Project] = []

    @property
    def name(self) -> str:
        return self.path.stem if self.path else self.project.settings(Description).title or "Untitled"

    @property
    def modified(self) -> bool:
        return self.revision != self._saved_revision

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def replace(self, project: Project, path: Path | None = None) -> None:
        self.project, self.path = project, path
        self._past, self._future = [], []
        self._saved_revision = self._first_revision = self.revision = self.revision + 1
        self.replaced.emit()
        self.changed.emit()

    def mark_saved(self, path: Path, revision: int) -> bool:
        """The project as it was at `revision` is now in the file. False if another has been opened since."""
        if revision < self._first_revision:
            return False
        self.path, self._saved_revision = path, revision
        self.changed.emit()
        return True

    def mark_unsaved(self) -> None:
        self._become(self.project)

    def set_settings(self, *settings: Settings, merge: bool = False) -> None:
        if any(values != self.project.settings(type(values)) for values in settings):
            self.edit(self.project.with_settings(*settings), merge)

    def edit(self, project: Project, merge: bool = False) -> None:
        """A change that can be undone. With `merge` it joins the last one, as during a drag."""
        if not merge:
            self._past = [*self._past[1 - _UNDO_DEPTH :], self.project]
        self._future = []
        self._become(project)

    def add_results(self, computed: Project, worth_saving: bool) -> None:
        self._become(self.project.adopt(computed), worth_saving)

    def undo(self) -> None:
        self._move(self._past, self._future)

    def redo(self) -> None:
        self._move(self._future, self._past)

    def _move(self, source: list[Project], destination: list[Project]) -> None:
        if source:
            destination.append(self.project)
            self._become(source.pop().adopt(self.project))

    def _become(self, project: Project, worth_saving: bool = True) -> None:
        self.project = project
        self.revision += worth_saving
        self.changed.emit()

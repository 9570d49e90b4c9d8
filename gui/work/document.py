"""The open project, with its file, the design case on view and its undo history."""

from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from core.base.general import Description
from core.base.results import Result
from core.base.settings import Settings
from core.project import cases
from core.project.analysis import Analysis
from core.project.differences import edit_title
from core.project.project import Project

_UNDO_DEPTH = 100


@dataclass(frozen=True)
class _Edit:
    """One step of the undo history: its name, and the project and the case on view on either side of it."""

    title: str
    other_side: Project
    case_there: str
    case_here: str


class Document(QObject):
    """Pages see and edit `project`, the design case on view. `whole` is what is saved."""

    changed = Signal()
    replaced = Signal()
    """Another project took this one's place. Sent before `changed`."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.whole = Project()
        self.case = ""
        """The name of the design case on view. It is empty for the base."""
        self.path: Path | None = None
        self.revision = 0
        """Counts the changes that are worth saving."""
        self._saved_revision = self._first_revision = 0
        self._past: list[_Edit] = []
        self._future: list[_Edit] = []

    @property
    def project(self) -> Project:
        return cases.view(self.whole, self.case)

    @property
    def name(self) -> str:
        return self.path.stem if self.path else self.project.settings(Description).title or "Untitled"

    @property
    def modified(self) -> bool:
        return self.revision != self._saved_revision

    @property
    def undo_title(self) -> str:
        """What Undo would take back. It is empty if there is nothing."""
        return self._past[-1].title if self._past else ""

    @property
    def redo_title(self) -> str:
        return self._future[-1].title if self._future else ""

    def replace(self, project: Project, path: Path | None = None) -> None:
        self.whole, self.case, self.path = project, "", path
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
        self._become(self.whole)

    def show_case(self, name: str) -> None:
        self.case = name
        self.changed.emit()

    def set_settings(self, *settings: Settings, merge: bool = False) -> None:
        if any(values != self.project.settings(type(values)) for values in settings):
            self.edit(self.project.with_settings(*settings), merge)

    def edit(self, project: Project, merge: bool = False, title: str = "") -> None:
        """Change the case on view, in a way that can be undone.

        With `merge` it joins the last change, as during a drag. `title` follows the word Undo, and is by
        default made from what has changed.
        """
        title = title or edit_title(self.project, project) + (f" in {self.case}" if self.case else "")
        self.edit_whole(cases.with_view(self.whole, self.case, project), title, self.case, merge)

    def edit_whole(self, whole: Project, title: str, case: str, merge: bool = False) -> None:
        """Change the project and its cases, and put `case` on view."""
        if not (merge and self._past):
            self._past = [*self._past[1 - _UNDO_DEPTH :], _Edit(title, self.whole, self.case, case)]
        self._future, self.case = [], case
        self._become(cases.with_results(whole, whole) if whole.cases else whole)

    def add_result(self, analysis: Analysis[Result], computed: Project, worth_saving: bool) -> None:
        """Hand a result to every case in which it is current."""
        self._become(cases.with_results(self.whole, computed, [analysis]), worth_saving)

    def undo(self) -> None:
        self._move(self._past, self._future)

    def redo(self) -> None:
        self._move(self._future, self._past)

    def _move(self, source: list[_Edit], destination: list[_Edit]) -> None:
        """Go to the other side of an edit, and to the case that it was made in, so that the change is seen."""
        if source:
            edit = source.pop()
            destination.append(_Edit(edit.title, self.whole, edit.case_here, edit.case_there))
            self.case = edit.case_there
            self._become(cases.with_results(edit.other_side, self.whole))

    def _become(self, whole: Project, worth_saving: bool = True) -> None:
        self.whole = whole
        self.revision += worth_saving
        self.changed.emit()

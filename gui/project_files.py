"""What the File menu does: new, open, save, import and export."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from core.base.general import Description
from core.base.progress import Progress
from core.base.results import Result
from core.base.wording import listed
from core.project.analyses import INPUTS
from core.project.analysis import Input
from core.project.example import example_project
from core.project.exports import result_tables, write_tables
from core.project.loading import is_project_file, load
from core.project.project import Project
from core.project.store import SUFFIX, save_project
from core.project.study import write_study
from gui import dialogs
from gui.import_dialog import ImportDialog
from gui.widgets.editors import finish_editing
from gui.workbench import Workbench

T = TypeVar("T")

_MOST_RECENT = 8


class ProjectFiles(QObject):
    reported = Signal(str)
    """A line for the status bar."""
    example_opened = Signal()

    def __init__(self, window: QWidget, bench: Workbench) -> None:
        super().__init__(window)
        self._window, self._bench, self._document = window, bench, bench.document

    @property
    def name(self) -> str:
        path = self._document.path
        return path.stem if path else self._bench.project.settings(Description).title or "Untitled"

    @property
    def recent(self) -> list[Path]:
        return [Path(line) for line in str(dialogs.preferences().value("recent", "")).splitlines()]

    def new(self) -> None:
        self.after_saving_changes(lambda: self._document.replace(Project()))

    def open(self) -> None:
        for path in dialogs.files_to_open(self._window, "Open", f"Projects and studies (*{SUFFIX} *.toml)"):
            self.open_path(path)

    def open_path(self, path: Path) -> None:
        """A project, or a study, which becomes a new project."""

        def opened(project: Project) -> None:
            self._document.replace(project, path if is_project_file(path) else None)
            self._remember(path)

        self._open(f"Opening {path.name}", lambda progress: load(path, progress), opened)

    def open_example(self) -> None:
        def opened(project: Project) -> None:
            self._document.replace(project)
            self.example_opened.emit()

        self._open("Making the example", example_project, opened)

    def save(self, then: Callable[[], object] = lambda: None) -> None:
        if self._document.path:
            self._save_to(self._document.path, then)
        else:
            self.save_as(then)

    def save_as(self, then: Callable[[], object] = lambda: None) -> None:
        if path := dialogs.file_to_save(self._window, "Save project", self.name, {SUFFIX: "Upwell project"}):
            self._save_to(path, then)

    def after_saving_changes(self, then: Callable[[], object]) -> None:
        """Go on once the user has saved or given up any changes; not if they cancel or saving fails."""
        finish_editing()
        question = f"Save the changes to {self.name}?"
        answer = (
            dialogs.ask(self._window, question, ["Save", "Discard"]) if self._document.modified else "Discard"
        )
        if answer == "Save":
            self.save(then)
        elif answer == "Discard":
            then()

    def import_input(self, source: Input[Result], paths: Sequence[Path] = ()) -> None:
        many = source.section.specs()[source.path_key].many
        caption = f"Import {source.title.lower()}"
        if paths := paths or dialogs.files_to_open(self._window, caption, source.file_filter, many):
            dialog = ImportDialog(self._window, self._bench, source, paths)
            dialog.exec()
            dialog.deleteLater()

    def take_dropped(self, paths: Sequence[Path]) -> None:
        """Open a project or study, or import each kind of file where it belongs."""
        for path in paths:
            if path.suffix.lower() in (SUFFIX, ".toml"):
                self.open_path(path)
                return
        for source in INPUTS:
            if known := [path for path in paths if source.recognises(path)]:
                paths = [path for path in paths if path not in known]
                self.import_input(source, known)
        if paths:
            names = listed(path.name for path in paths)
            dialogs.show_error(self._window, f"Upwell cannot tell what {names} holds. Use File > Import.")

    def export_study(self) -> None:
        finish_editing()
        project = self._bench.project
        if path := dialogs.file_to_save(self._window, "Export study", self.name, {".toml": "Study file"}):
            self._export(path, lambda _: write_study(project, path))

    def export_tables(self) -> None:
        project = self._bench.project
        if folder := dialogs.folder_to_save(self._window, "Export the current results as CSV tables"):
            self._export(folder, lambda progress: write_tables(result_tables(project), folder, progress))

    def _export(self, path: Path, work: Callable[[Progress], None]) -> None:
        self._start(path, f"Writing {path.name}", work, lambda _: self.reported.emit(f"Wrote {path}"))

    def _open(
        self, title: str, work: Callable[[Progress], Project], opened: Callable[[Project], None]
    ) -> None:
        def start() -> None:
            revision = self._document.revision

            def done(project: Project) -> None:
                if self._document.revision == revision:
                    opened(project)
                else:  # The user went on editing meanwhile.
                    self.after_saving_changes(lambda: opened(project))

            self._start("open", title, work, done)

        self.after_saving_changes(start)

    def _save_to(self, path: Path, then: Callable[[], object]) -> None:
        finish_editing()
        project, revision = self._bench.project, self._document.revision

        def saved(_: None) -> None:
            self._document.mark_saved(path, revision)
            self._remember(path)
            self.reported.emit(f"Saved {path}")
            then()

        self._start(
            path, f"Saving {path.name}", lambda progress: save_project(project, path, progress), saved
        )

    def _start(
        self, key: object, title: str, work: Callable[[Progress], T], done: Callable[[T], None]
    ) -> None:
        self._bench.jobs.start(
            key, title, work, done, lambda message: dialogs.show_error(self._window, message)
        )

    def _remember(self, path: Path) -> None:
        paths = list(dict.fromkeys([path.resolve(), *self.recent]))[:_MOST_RECENT]
        dialogs.preferences().setValue("recent", "\n".join(map(str, paths)))

"""What the File menu does: new, open, save and import."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QWidget

from core.base.progress import Progress
from core.base.results import Result
from core.base.wording import listed
from core.hydro.hull.settings import HullSettings
from core.project.analyses import INPUTS
from core.project.analyses.data import PANEL_MESH, with_hull_settings
from core.project.analyses.reporting import WORD_TEMPLATE
from core.project.analysis import Input
from core.project.example import assessed_example
from core.project.previews import may_hold
from core.project.project import Project
from core.project.pruning import without_input
from core.project.storage.loading import is_project_file, read_study
from core.project.storage.recovery import Orphan, orphans
from core.project.storage.sharing import ChangedOnDisk, SharedFile
from core.project.storage.store import SUFFIX
from gui.widgets import dialogs
from gui.widgets.editing.editors import finish_editing
from gui.widgets.editing.typed_numbers import is_block
from gui.window.exporting import Exports
from gui.window.file_keeper import FileKeeper, colleagues
from gui.window.import_dialog import ImportDialog
from gui.work.workbench import Workbench

T = TypeVar("T")

_MOST_RECENT = 8


class ProjectFiles(QObject):
    reported = Signal(str)
    """A line for the status bar."""
    example_opened = Signal()

    def __init__(self, window: QWidget, bench: Workbench) -> None:
        super().__init__(window)
        self._window, self._bench, self._document = window, bench, bench.document
        self.keeper = FileKeeper(self, bench)
        self.keeper.failed.connect(self.reported)
        self.exports = Exports(window, bench)
        self.exports.reported.connect(self.reported)
        bench.paste_requested.connect(self.paste_input)

    @property
    def name(self) -> str:
        return self._document.name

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

        def work(progress: Progress) -> tuple[Project, SharedFile | None, str]:
            if not is_project_file(path):
                return read_study(path, progress), None, ""
            file = SharedFile(path.resolve())
            return file.open(progress), file, "" if file.read_only else colleagues(file)

        def opened(found: tuple[Project, SharedFile | None, str]) -> None:
            project, file, in_use = found
            if file and in_use:
                question = (
                    f"{in_use} If you both save, the second to do so must choose whose changes to keep."
                )
                read_only = dialogs.ask(
                    self._window, question, {"Open read-only": True, "Open for editing": False}
                )
                if read_only is None:
                    return
                file.read_only = read_only
            self._document.replace(project, file.path if file else None)
            self.keeper.attach(file)
            self._remember(path)

        self._open(f"Opening {path.name}", work, opened)

    def reload(self) -> None:
        if self.keeper.file:
            self.open_path(self.keeper.file.path)

    def offer_recovery(self) -> None:
        """Of the work that an earlier run left unsaved. What is neither recovered nor discarded stays on offer."""
        for orphan in orphans():
            question = (
                f"Upwell ended unexpectedly. It kept a copy of the unsaved changes to {orphan.name}, from "
                f"{orphan.written:%Y-%m-%d %H:%M}."
            )
            recover = dialogs.ask(self._window, question, {"Recover": True, "Discard": False})
            if recover:
                self._recover(orphan)
                return
            if recover is not None:
                orphan.discard()

    def open_example(self) -> None:
        def opened(project: Project) -> None:
            self._document.replace(project)
            self.example_opened.emit()
            self._bench.run_all(worth_saving=False)

        self._open("Making the example", assessed_example, opened)

    def save(self, then: Callable[[], object] = lambda: None) -> None:
        path, file = self._document.path, self.keeper.file
        if path and not (file and file.read_only):
            self._save_to(file or SharedFile(path), then)
        else:
            self.save_as(then)

    def save_as(self, then: Callable[[], object] = lambda: None) -> None:
        if path := dialogs.file_to_save(self._window, "Save project", self.name, {SUFFIX: "Upwell project"}):
            file = self.keeper.file
            if file is None or file.path != path.resolve():
                file = SharedFile(path.resolve())
            self._save_to(SharedFile(file.path, file.checksum) if file.read_only else file, then)

    def after_saving_changes(self, then: Callable[[], object]) -> None:
        """Go on once the user has saved or given up any changes; not if they cancel or saving fails."""
        finish_editing()
        question = f"Save the changes to {self.name}?"
        if not self._document.modified:
            then()
        elif go_on := dialogs.ask(self._window, question, {"Save": lambda: self.save(then), "Discard": then}):
            go_on()

    def import_input(self, source: Input[Result], paths: Sequence[Path] = ()) -> None:
        many = source.section.specs()[source.path_key].many
        caption = f"Import {source.title.lower()}"
        if source is WORD_TEMPLATE:
            self.exports.take_template(paths)
        elif paths := paths or dialogs.files_to_open(self._window, caption, source.file_filter, many):
            dialog = ImportDialog(self._window, self._bench, source, paths)
            if dialog.exec() and source is PANEL_MESH:
                self._use_mesh()
            dialog.deleteLater()

    def _use_mesh(self) -> None:
        project = self._bench.project
        if (hull := project.settings(HullSettings)).kind != "panel_mesh":
            self._document.edit(with_hull_settings(project, replace(hull, kind="panel_mesh")))

    def paste_input(self, source: Input[Result]) -> None:
        """Import the clipboard's cells, through the same reader and dialog as a file."""
        text = QApplication.clipboard().text()
        if not is_block(text):
            dialogs.show_error(self._window, "Copy the table first, with its headings, from a spreadsheet.")
            return
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            path = Path(folder, "Pasted table")
            path.write_bytes(text.encode(errors="replace"))
            dialog = ImportDialog(self._window, self._bench, source, [path], pasted=True)
            dialog.exec()
            dialog.deleteLater()

    def remove_input(self, source: Input[Result]) -> None:
        finish_editing()
        self._document.edit(without_input(self._bench.project, source))
        self.reported.emit(f"Removed the {source.title.lower()}. Edit > Undo brings them back.")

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
            doubt = f"Upwell cannot tell what {listed(path.name for path in paths)} holds."
            possible = {source.title: source for source in INPUTS if may_hold(source, paths[0])}
            if not possible:
                dialogs.show_error(self._window, f"{doubt} Use File > Import.")
            elif chosen := dialogs.ask(self._window, f"{doubt} Import it as:", possible):
                self.import_input(chosen, paths)

    def _recover(self, orphan: Orphan) -> None:
        def opened(found: tuple[Project, SharedFile | None]) -> None:
            project, file = found
            self._document.replace(project, file.path if file else None)
            self._document.mark_unsaved()
            self.keeper.attach(file)
            self.keeper.take_over(orphan.copy)

        self._open(f"Recovering {orphan.name}", orphan.open, opened)

    def _open(self, title: str, work: Callable[[Progress], T], opened: Callable[[T], None]) -> None:
        def start() -> None:
            revision = self._document.revision

            def done(found: T) -> None:
                if self._document.revision == revision:
                    opened(found)
                else:  # The user went on editing meanwhile.
                    self.after_saving_changes(lambda: opened(found))

            self._start("open", title, work, done)

        self.after_saving_changes(start)

    def _save_to(self, file: SharedFile, then: Callable[[], object], overwrite: bool = False) -> None:
        finish_editing()
        project, revision, is_ours = self._document.whole, self._document.revision, file is self.keeper.file

        def work(progress: Progress) -> str:
            """Gives the reason to ask first, if there is one."""
            if not (overwrite or is_ours or file.changed_on_disk()) and (in_use := colleagues(file)):
                return in_use
            try:
                file.save(project, progress, overwrite)
            except ChangedOnDisk as error:
                return f"{error} Overwriting it loses what was saved there."
            return ""

        def done(obstacle: str) -> None:
            if not obstacle:
                if self._document.mark_saved(file.path, revision):
                    self.keeper.attach(file)
                self._remember(file.path)
                self.reported.emit(f"Saved {file.path}")
                then()
                return
            ways = {
                "Save under another name…": lambda: self.save_as(then),
                "Overwrite": lambda: self._save_to(file, then, overwrite=True),
            }
            if go_on := dialogs.ask(self._window, obstacle, ways):
                go_on()

        self._start(file.path, f"Saving {file.path.name}", work, done)

    def _start(
        self, key: object, title: str, work: Callable[[Progress], T], done: Callable[[T], None]
    ) -> None:
        self._bench.jobs.start(
            key, title, work, done, lambda message: dialogs.show_error(self._window, message)
        )

    def _remember(self, path: Path) -> None:
        paths = list(dict.fromkeys([path.resolve(), *self.recent]))[:_MOST_RECENT]
        dialogs.preferences().setValue("recent", "\n".join(map(str, paths)))

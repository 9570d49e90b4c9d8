"""The File menu's exports. Each offers to run what is out of date, and says what it has left out."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from core.base.progress import Progress
from core.base.results import Notice
from core.project.analyses import ANALYSES
from core.project.analyses.reporting import WORD_TEMPLATE
from core.project.cases import case_names, view
from core.project.export.completing import Completed, completed, out_of_date
from core.project.export.tables import write_folder
from core.project.export.workbook import write_workbook
from core.project.project import Project
from core.project.pruning import without_untouched
from core.project.report.publishing import publish, reported_cases
from core.project.report_settings import FORMATS, ReportSettings
from core.project.storage.loading import import_input
from core.project.storage.study import write_study
from core.readers.word_template import TemplateFile
from gui.widgets import dialogs
from gui.widgets.editing.editors import finish_editing
from gui.window.report_dialog import ReportDialog
from gui.work.workbench import Workbench

_Write = Callable[[Completed, Path, Progress], Sequence[Notice] | None]
_SUFFIXES = {"pdf": ".pdf", "word": ".docx"}


class Exports(QObject):
    reported = Signal(str)
    """A line for the status bar."""

    def __init__(self, window: QWidget, bench: Workbench) -> None:
        super().__init__(window)
        self._window, self._bench, self._document = window, bench, bench.document
        self._fail = partial(dialogs.show_error, window)

    def report(self) -> None:
        finish_editing()
        dialog = ReportDialog(self._window, self._bench, self.take_template)
        is_wanted, slow = dialog.exec(), dialog.run_first.isChecked()
        dialog.deleteLater()
        kind = self._document.whole.settings(ReportSettings).format
        kinds = {_SUFFIXES[one]: f"{FORMATS[one]} report" for one in (kind, *FORMATS)}
        if is_wanted and (
            path := dialogs.file_to_save(self._window, "Export report", self._document.name, kinds)
        ):
            self._complete(path, publish, slow, reported_cases(self._document.whole))

    def workbook(self) -> None:
        kinds = {".xlsx": "Excel workbook"}
        if (slow := self._runs_first()) is not None and (
            path := dialogs.file_to_save(self._window, "Export tables", self._document.name, kinds)
        ):
            self._complete(path, write_workbook, slow)

    def tables(self) -> None:
        if (slow := self._runs_first()) is not None and (
            folder := dialogs.folder_to_save(self._window, "Export the results as CSV tables")
        ):
            self._complete(folder, write_folder, slow)

    def study(self) -> None:
        finish_editing()
        project = without_untouched(self._document.whole)
        if path := dialogs.file_to_save(
            self._window, "Export study", self._document.name, {".toml": "Study file"}
        ):
            self._write(path, lambda progress: write_study(project, path, progress))

    def take_template(self, paths: Sequence[Path] = ()) -> None:
        """Import a Word template. It needs no dialog, since there is nothing to choose."""

        def done(read: Project) -> None:
            project = self._bench.project.with_settings(settings)
            self._document.edit(project.with_result(WORD_TEMPLATE, read.held[WORD_TEMPLATE].result))
            self.reported.emit(f"Word reports now start from {paths[0].name}.")

        if paths := paths or dialogs.files_to_open(
            self._window, "Choose a Word template", WORD_TEMPLATE.file_filter
        ):
            settings = TemplateFile(str(paths[0].resolve()))
            work = partial(import_input, Project().with_settings(settings), WORD_TEMPLATE)
            self._bench.jobs.start(WORD_TEMPLATE, "Reading the template", work, done, self._fail)

    def _runs_first(self) -> bool | None:
        """Ask whether to run what is out of date, if anything is. None stands for Cancel."""
        finish_editing()
        if stale := out_of_date(without_untouched(self._document.whole)):
            question = f"Out of date: {stale}.\n\nWhat is not run first is left out of the export."
            return dialogs.ask(self._window, question, {"Run first": True, "Leave out": False})
        return False

    def _complete(self, path: Path, write: _Write, slow: bool, cases: Sequence[str] = ()) -> None:
        def done(ready: Completed) -> None:
            self._keep_results(project, ready.project)
            self._write(path, lambda progress: [*ready.left_out, *(write(ready, path, progress) or ())])

        project = without_untouched(self._document.whole)
        self._bench.jobs.start(
            path, "Bringing up to date", lambda p: completed(project, p, slow, cases), done, self._fail
        )

    def _keep_results(self, before: Project, after: Project) -> None:
        """Hand the pages what took long to run."""
        pairs = [(view(before, name), view(after, name)) for name in ["", *case_names(before)]]
        for analysis in (analysis for analysis in ANALYSES if not analysis.quick):
            if any(new.is_current(analysis) and not old.is_current(analysis) for old, new in pairs):
                self._document.add_result(analysis, after, worth_saving=True)

    def _write(self, path: Path, work: Callable[[Progress], Sequence[Notice]]) -> None:
        def written(notices: Sequence[Notice]) -> None:
            self.reported.emit(f"Wrote {path}")
            if notices:
                dialogs.show_note(
                    self._window, "\n\n".join([f"Wrote {path.name}.", *(n.text for n in notices)])
                )

        self._bench.jobs.start(path, f"Writing {path.name}", work, written, self._fail)

"""The one dialog through which every input is imported."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QProgressBar,
    QScrollArea,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from core.base.progress import Progress
from core.base.results import Result
from core.base.settings import Settings
from core.base.wording import listed, readable_summary
from core.project.analyses.data import RAO_FILE, uses_hull, with_source
from core.project.analysis import Input
from core.project.batch import notices, prepared
from core.project.previews import first_settings, named_files, preview, without_path
from core.project.project import Project
from core.project.storage.loading import import_input
from core.readers.preview import Preview
from gui.widgets.editing.editors import finish_editing
from gui.widgets.labels import Banner, NoticeList, Text
from gui.widgets.layouts import split, stack
from gui.widgets.table_view import TableView
from gui.window.import_form import ImportForm
from gui.work.workbench import Workbench


class ImportDialog(QDialog):
    """Reads the files as the settings change, and shows what came out. Only Import changes the project."""

    def __init__(
        self,
        parent: QWidget,
        bench: Workbench,
        source: Input[Result],
        paths: Sequence[Path],
        pasted: bool = False,
    ) -> None:
        """With `pasted` the file is a passing copy of the clipboard, so the project does not keep its path."""
        # It brings the plotting library, which can wait until now.
        from gui.window.import_plot import ImportPlot

        super().__init__(parent)
        self.setWindowTitle(f"Import {source.title.lower()}")
        self._bench, self._source, self._pasted = bench, source, pasted
        self._read: Project | None = None
        self._accept_when_read = False
        settings = first_settings(bench.project, source, paths)
        self._names = listed(path.name for path in named_files(source, settings))

        self.form = ImportForm(source.section, [name for name in settings.specs() if name != source.path_key])
        self.form.changed.connect(self._start)
        self.heading = Text(self._names, bold=True)
        self.preview = TableView(sortable=False)
        self.plot = ImportPlot()
        self.message = Banner()
        self.summary = TableView(sortable=False)
        self.notices = NoticeList()
        self.busy = QProgressBar(minimum=0, maximum=0)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = buttons.addButton("Import", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)

        side = QScrollArea(widgetResizable=True)
        side.setWidget(stack(self.form, QWidget()))
        side.setFrameShape(QFrame.Shape.NoFrame)
        side.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        side.setFixedWidth(64 * self.fontMetrics().averageCharWidth())
        side.setVisible(bool(self.form.editors))
        self._file_view = QTabWidget(documentMode=True)
        self._file_view.addTab(self.preview, "As pasted" if pasted else "In the file")
        self.columns = TableView(sortable=False)
        self._file_view.addTab(self.columns, "Columns used and passed over")
        self._file_view.setTabVisible(1, False)
        outcome = split({stack(Text("As read"), self.summary): 4, stack(Text("Notes"), self.notices): 5})
        middle, bottom = QHBoxLayout(), QHBoxLayout()
        middle.addWidget(side)
        views = split({self._file_view: 30, self.plot: 40, outcome: 30}, vertical=True)
        middle.addWidget(stack(self.message, views), 1)
        self.plot.hide()
        bottom.addWidget(self.busy)
        bottom.addWidget(buttons)
        layout = QVBoxLayout(self)
        layout.addWidget(self.heading)
        layout.addLayout(middle, 1)
        layout.addLayout(bottom)
        self.resize(self.screen().availableSize().boundedTo(QSize(1240, 690)))
        self.form.show_project(bench.project.with_settings(settings))
        self._start(settings)

    def accept(self) -> None:
        finish_editing()
        if self._bench.jobs.is_running(self):
            self._accept_when_read = True
        elif self._read is not None and self.import_button.isEnabled():
            project = self._bench.project.with_settings(self.form.settings)
            project = replace(project, held={**project.held, self._source: self._read.held[self._source]})
            if self._source is RAO_FILE and uses_hull(project):
                project = with_source(project, hull=False)
            project = project.adopt(self._read)
            self._bench.document.edit(without_path(project, self._source) if self._pasted else project)
            super().accept()

    def done(self, outcome: int) -> None:
        self._bench.jobs.cancel(self)
        self._bench.jobs.cancel(self.preview)
        super().done(outcome)

    def _start(self, settings: Settings) -> None:
        source, read, project = self._source, self._read, self._bench.project

        def work(progress: Progress) -> Project:
            if read is not None and source.reads_alike(read.settings(source.section), settings):
                return read.with_settings(settings).run([prepared(source)], progress)
            return import_input(project.with_settings(settings), source, progress)

        self.busy.show()
        self._bench.jobs.start(
            self.preview,
            "Looking at the file",
            lambda _: preview(source, settings),
            self._show_preview,
            self.message.say,
        )
        self._bench.jobs.start(self, f"Reading {source.title.lower()}", work, self._show, self._fail)

    def _show_preview(self, found: Preview) -> None:
        self.heading.setText(f"{self._names}: read as {found.format}" if found.format else self._names)
        self.preview.show_table(found.table)
        if found.columns is not None:
            self.columns.show_table(found.columns)
        for index, table in enumerate((found.table, found.columns)):
            self._file_view.setTabVisible(index, bool(table))
        self._file_view.setVisible(bool(found.table or found.columns))
        self.form.show_preview(found)

    def _show(self, project: Project) -> None:
        self._read, step = project, prepared(self._source)
        self.summary.show_table(readable_summary(project.held[step].result.summary()))
        self.plot.show_result(project.held[step].result)
        self.notices.show_notices(notices(project, [step]))
        self._settle("")
        if self._accept_when_read:
            self.accept()

    def _fail(self, message: str) -> None:
        self._accept_when_read = False
        self.summary.show_table(readable_summary([]))
        self.plot.show_result(None)
        self.notices.clear()
        self._settle(message)

    def _settle(self, problem: str) -> None:
        self.busy.hide()
        self.message.say(problem)
        self.import_button.setEnabled(not problem)

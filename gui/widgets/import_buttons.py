"""The buttons that bring an input into the project and take it out again."""

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QToolButton, QWidget

from core.base.results import Result
from core.project.analysis import Input
from core.project.cases import without_own_input
from core.project.differences import input_files
from core.project.previews import may_be_pasted
from gui.widgets.reset_button import ResetButton
from gui.work.workbench import Workbench


class ImportButtons(QWidget):
    def __init__(self, bench: Workbench, source: Input[Result]) -> None:
        super().__init__()
        self._bench, self.source = bench, source
        self.add = QPushButton(f"Import {source.title.lower()}…")
        self.add.clicked.connect(self._import)
        self.paste = QToolButton()
        self.paste.setText("Paste…")
        self.paste.setToolTip("Import a table that was copied from a spreadsheet, with its headings")
        self.paste.clicked.connect(lambda: bench.paste_requested.emit(source))
        self.remove = QToolButton()
        self.remove.setText("Remove")
        self.remove.setToolTip(f"Take the {source.title.lower()} out of the project")
        self.remove.clicked.connect(lambda: bench.removal_requested.emit(source))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.add, stretch=1)
        layout.addWidget(self.paste)
        layout.addWidget(self.remove)
        self.reset = ResetButton(marked=self.add)
        self.reset.clicked.connect(self._reset)
        layout.addWidget(self.reset)
        self.paste.setVisible(may_be_pasted(source))
        bench.document.changed.connect(self._show)
        self._show()

    def _import(self) -> None:
        self._bench.import_requested.emit(self.source)

    def _reset(self) -> None:
        document = self._bench.document
        title = f"reset of {self.source.title.lower()} in {document.case}"
        document.edit_whole(
            without_own_input(document.whole, document.case, self.source), title, document.case
        )

    def _show(self) -> None:
        """What is gathered from several imports is removed piece by piece, on its page."""
        self.remove.setVisible(self.source in self._bench.project.held and not self.source.merge)
        whole, project = self._bench.document.whole, self._bench.project
        is_own = project.held.get(self.source) is not whole.held.get(self.source)
        self.reset.offer(input_files(whole, self.source) if is_own else "")

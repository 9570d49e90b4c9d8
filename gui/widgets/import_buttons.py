"""The buttons that bring an input into the project and take it out again."""

from collections.abc import Callable

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QToolButton, QWidget

from core.base.results import Result
from core.project.analysis import Input
from core.project.previews import may_be_pasted
from gui.work.workbench import Workbench


class ImportButtons(QWidget):
    def __init__(
        self, bench: Workbench, source: Input[Result], on_import: Callable[[], None] | None = None
    ) -> None:
        super().__init__()
        self._bench, self.source = bench, source
        self.add = QPushButton(f"Import {source.title.lower()}…")
        self.add.clicked.connect(on_import or self._import)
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
        self.paste.setVisible(may_be_pasted(source))
        bench.document.changed.connect(self._show)
        self._show()

    def _import(self) -> None:
        self._bench.import_requested.emit(self.source)

    def _show(self) -> None:
        """What is gathered from several imports is removed piece by piece, on its page."""
        self.remove.setVisible(self.source in self._bench.project.held and not self.source.merge)

"""The editor of a setting that is a table, such as zones or panels."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QPushButton,
    QTableWidget,
    QVBoxLayout,
)

from core.base.errors import InputError
from core.base.settings import Settings, Spec
from core.base.wording import counted
from gui.widgets.dialogs import tooltip
from gui.widgets.editing.editors import Editor, LineEditor
from gui.widgets.editing.typed_numbers import is_block, sheet_cells
from gui.widgets.labels import Banner, Text

MakeEditor = Callable[[Spec], Editor]


class RowsEditor(Editor):
    """A button that opens the table in a dialog."""

    def __init__(self, spec: Spec, make_editor: MakeEditor) -> None:
        super().__init__(spec)
        self._rows: Sequence[Settings] = ()
        self._make_editor = make_editor
        self.offers: dict[str, Sequence[str]] = {}
        """Values to offer in a menu, by column."""
        self.button = QPushButton(autoDefault=False)
        self.button.clicked.connect(self._open)
        self._hold(self.button)

    def value(self) -> Sequence[Settings]:
        return self._rows

    def show_value(self, value: Sequence[Settings]) -> None:
        self._rows = value
        self.button.setText(f"Edit {counted(len(value), 'row')}…" if value else "Add…")

    def _open(self) -> None:
        dialog = RowsDialog(self, self._make_editor)
        if dialog.exec():
            self._rows = dialog.rows
            self._finish()
        dialog.deleteLater()


class RowsDialog(QDialog):
    def __init__(self, owner: RowsEditor, make_editor: MakeEditor) -> None:
        super().__init__(owner)
        assert issubclass(owner.spec.kind, Settings)
        self.rows = list(owner.value())
        self._kind, self._make_editor = owner.spec.kind, make_editor
        self._offers, self._most = owner.offers, owner.spec.most
        self._specs = list(self._kind.specs().values())
        self.setWindowTitle(owner.spec.label)

        self.table = QTableWidget(0, len(self._specs) + 1)
        self.table.setHorizontalHeaderLabels([*(spec.heading for spec in self._specs), ""])
        header = self.table.horizontalHeader()
        for column, spec in enumerate(self._specs):
            if item := self.table.horizontalHeaderItem(column):
                item.setToolTip(tooltip(spec.help))
            header.resizeSection(column, max(header.sectionSizeHint(column), 220 if spec.many else 120))
        header.setSectionResizeMode(len(self._specs), QHeaderView.ResizeMode.Stretch)
        self.message = Banner()
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        self.add_button = buttons.addButton("Add row", QDialogButtonBox.ButtonRole.ResetRole)
        self.add_button.clicked.connect(lambda: self._add(self._kind()))
        paste = buttons.addButton("Paste rows", QDialogButtonBox.ButtonRole.ResetRole)
        paste.setToolTip("Add rows that were copied from a spreadsheet, with the columns in this order")
        paste.clicked.connect(lambda: self._paste(self.table.rowCount(), 0))
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)

        layout = QVBoxLayout(self)
        for widget in (Text(f"{owner.spec.help}."), self.table, self.message, buttons):
            layout.addWidget(widget)
        for row in self.rows:
            self._add(row)
        self.resize(min(sum(map(header.sectionSize, range(len(self._specs)))) + 160, 1200), 380)

    def accept(self) -> None:
        rows = []
        for row in range(self.table.rowCount()):
            values = {}
            for column, spec in enumerate(self._specs):
                try:
                    values[spec.name] = spec.checked(self._editor(row, column).value())
                except InputError as error:
                    self.message.say(f"Row {row + 1}: {spec.label} {error}.")
                    return
            rows.append(self._kind(**values))
        self.rows = rows
        super().accept()

    def _editor(self, row: int, column: int) -> Editor:
        editor = self.table.cellWidget(row, column)
        assert isinstance(editor, Editor)
        return editor

    def _paste(self, top: int, left: int) -> None:
        """Put the clipboard's cells in from this one on. An empty cell gives its column's default."""
        rows, specs = sheet_cells(QApplication.clipboard().text()), self._specs[left:]
        numeric = [
            cell for row in rows[:1] for cell, s in zip(row, specs, strict=False) if s.kind in (int, float)
        ]
        if numeric and all(cell[:1].isalpha() for cell in numeric):
            rows = rows[1:]  # Headings.
        if not rows or max(map(len, rows)) > len(specs) or top + len(rows) > self._most:
            self.message.say(
                f"Copy at most {counted(self._most - top, 'row')} from a spreadsheet, with these columns: "
                f"{', '.join(spec.label for spec in specs)}."
            )
            return
        problems = []
        for row, cells in enumerate(rows, top):
            if row == self.table.rowCount():
                self._add(self._kind())
            for column, cell in enumerate(cells, left):
                editor = self._editor(row, column)
                try:
                    editor.show_text(cell) if cell else editor.show_value(editor.spec.default)
                except InputError as error:
                    problems.append(f"Row {row + 1}: {editor.spec.label} {error}. It was not pasted.")
        self.message.say(" ".join(problems[:3]))

    def _spread_block(self, editor: LineEditor, text: str) -> None:
        """Cells that are pasted into one field go to those beside and below it."""
        if is_block(text):
            editor.line.undo()
            place = self.table.indexAt(editor.pos())
            self._paste(place.row(), place.column())

    def _add(self, values: Settings) -> None:
        row = self.table.rowCount()
        self.table.insertRow(row)
        for column, spec in enumerate(self._specs):
            editor = self._make_editor(spec)
            editor.show_value(getattr(values, spec.name))
            if isinstance(editor, LineEditor) and spec.name in self._offers:
                editor.offer(self._offers[spec.name])
            if isinstance(editor, LineEditor) and not spec.many:
                editor.line.textEdited.connect(partial(self._spread_block, editor))
            self.table.setCellWidget(row, column, editor)
        remove = QPushButton("Remove", autoDefault=False)
        remove.clicked.connect(lambda: self.table.removeRow(self.table.indexAt(remove.pos()).row()))
        self.table.setCellWidget(row, len(self._specs), remove)
        self.table.resizeRowToContents(row)

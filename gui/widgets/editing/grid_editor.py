"""The editor of a list of numbers that stands for a grid, such as a matrix or the corners of a polygon."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
)

from core.base.errors import InputError
from core.base.settings import Spec
from core.base.wording import counted
from gui.widgets.editing.editors import Editor
from gui.widgets.editing.typed_numbers import ShownNumbers, number_cells, parse_list, parse_number
from gui.widgets.labels import Banner, Text


class GridEditor(Editor):
    """A button that opens the grid in a dialog."""

    def __init__(self, spec: Spec) -> None:
        super().__init__(spec)
        self._numbers: Sequence[float] | None = ()
        self.button = QPushButton(autoDefault=False)
        self.button.clicked.connect(self._open)
        self._hold(self.button)

    def value(self) -> Sequence[float] | None:
        return self._numbers

    def show_value(self, value: Sequence[float] | None) -> None:
        self._numbers = value
        if not value:
            self.button.setText(f"{self.spec.blank}…" if self.spec.blank else "Add…")
        elif self.spec.rows:
            self.button.setText("Edit the matrix…")
        else:
            self.button.setText(f"Edit {counted(-(-len(value) // len(self.spec.columns)), 'row')}…")

    def show_text(self, text: str) -> None:
        self.show_value(parse_list(text))

    def _open(self) -> None:
        dialog = GridDialog(self)
        if dialog.exec():
            self.show_value(dialog.numbers)
            self._finish()
        dialog.deleteLater()


class GridDialog(QDialog):
    def __init__(self, owner: GridEditor) -> None:
        super().__init__(owner)
        self._spec = spec = owner.spec
        self.numbers = owner.value()
        self.setWindowTitle(spec.heading)
        self._shown = ShownNumbers(self.numbers or ())
        self.table = _Grid(spec)
        texts, width = [*map(self._shown.text, self.numbers or ())], len(spec.columns)
        self.table.fill([texts[start : start + width] for start in range(0, len(texts), width)])
        self.message = Banner()
        self.table.refused.connect(lambda reason: self.message.say(f"What was pasted {reason}."))
        self.table.itemChanged.connect(lambda: self.message.say(""))

        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        actions = {"Paste": lambda: self.table.paste(whole=True), "Clear": self.table.clearContents}
        if not spec.rows:
            actions["Insert row"] = lambda: self.table.insertRow(max(self.table.currentRow(), 0))
        for text, action in actions.items():
            buttons.addButton(text, QDialogButtonBox.ButtonRole.ResetRole).clicked.connect(action)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        empty = "An empty cell is 0." if spec.rows else "An empty row is left out."
        advice = Text(f"{spec.help}.\n\nType, or paste cells from a spreadsheet. {empty}")
        layout = QVBoxLayout(self)
        for widget in (advice, self.table, self.message, buttons):
            layout.addWidget(widget)
        self.resize(max(110 * (width + 1), 480), 400 if spec.rows else 480)

    def accept(self) -> None:
        self.table.setFocus()  # The cell that is being typed in counts.
        try:
            numbers = self._read()
            self.numbers = self._spec.checked(numbers if numbers or not self._spec.optional else None)
        except InputError as error:
            self.message.say(f"{self._spec.label} {error}.")
        else:
            super().accept()

    def _read(self) -> list[float]:
        rows, numbers = self.table.texts(), []
        is_matrix = bool(self._spec.rows) and any(map(any, rows))
        for index, row in enumerate(rows):
            for name, text in zip(self._spec.columns, row, strict=True) if is_matrix or any(row) else ():
                try:
                    numbers.append(self._shown.exact(parse_number(text or ("0" if is_matrix else ""))))
                except InputError as error:
                    raise InputError(f"in row {index + 1}, {name}, {error if text else 'is empty'}") from None
        return numbers


class _Grid(QTableWidget):
    """Unless its rows are named, it grows to keep an empty row at its end."""

    refused = Signal(str)

    def __init__(self, spec: Spec) -> None:
        super().__init__(len(spec.rows) or 1, len(spec.columns))
        self._spec = spec
        self.setHorizontalHeaderLabels(
            [f"{name} [{spec.unit}]" if spec.unit else name for name in spec.columns]
        )
        self.setVerticalHeaderLabels(spec.rows)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.setCurrentCell(0, 0)
        self.itemChanged.connect(lambda item: self._grow(item.row() + 2))

    def texts(self) -> list[list[str]]:
        items = (
            [self.item(row, column) for column in range(self.columnCount())] for row in range(self.rowCount())
        )
        return [[item.text().strip() if item else "" for item in row] for row in items]

    def fill(self, rows: Sequence[Sequence[str]], top: int = 0, left: int = 0) -> None:
        self._grow(top + len(rows) + 1)
        for row, texts in enumerate(rows, top):
            for column, text in enumerate(texts, left):
                self.setItem(row, column, QTableWidgetItem(text))

    def paste(self, whole: bool = False) -> None:
        """Put the clipboard's cells in from the current one on, or in place of the `whole` grid."""
        top, left = (0, 0) if whole else (max(self.currentRow(), 0), max(self.currentColumn(), 0))
        width, height = (
            self.columnCount() - left,
            (len(self._spec.rows) or self._spec.most // self.columnCount()) - top,
        )
        try:
            rows = number_cells(QApplication.clipboard().text(), width)
        except InputError as error:
            self.refused.emit(str(error))
            return
        across = max(map(len, rows), default=0)
        if not rows:
            self.refused.emit("is empty. Copy the cells first")
        elif across > width or len(rows) > height:
            self.refused.emit(
                f"has {counted(len(rows), 'row')} and {counted(across, 'column')}, and there is room for "
                f"{counted(height, 'row')} and {counted(width, 'column')}"
            )
        else:
            if whole:
                self.clearContents()
            self.fill(rows, top, left)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.matches(QKeySequence.StandardKey.Copy):
            texts, chosen = self.texts(), self.selectedIndexes()
            rows, columns = sorted({i.row() for i in chosen}), sorted({i.column() for i in chosen})
            QApplication.clipboard().setText(
                "".join("\t".join(texts[r][c] for c in columns) + "\n" for r in rows)
            )
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            for item in self.selectedItems():
                item.setText("")
        else:
            super().keyPressEvent(event)

    def _grow(self, rows: int) -> None:
        if not self._spec.rows:
            self.setRowCount(max(self.rowCount(), rows))

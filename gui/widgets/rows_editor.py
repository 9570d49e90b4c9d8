"""The editor of a setting that is a table, such as zones or panels."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHeaderView, QPushButton, QTableWidget, QVBoxLayout

from core.base.errors import InputError
from core.base.settings import Settings, Spec
from core.base.wording import counted
from gui.widgets.dialogs import tooltip
from gui.widgets.editors import Editor, LineEditor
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
        self._offers = owner.offers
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
                editor = self.table.cellWidget(row, column)
                assert isinstance(editor, Editor)
                try:
                    values[spec.name] = spec.checked(editor.value())
                except InputError as error:
                    self.message.say(f"Row {row + 1}: {spec.label} {error}.")
                    return
            rows.append(self._kind(**values))
        self.rows = rows
        super().accept()

    def _add(self, values: Settings) -> None:
        row = self.table.rowCount()
        self.table.insertRow(row)
        for column, spec in enumerate(self._specs):
            editor = self._make_editor(spec)
            editor.show_value(getattr(values, spec.name))
            if isinstance(editor, LineEditor) and spec.name in self._offers:
                editor.offer(self._offers[spec.name])
            self.table.setCellWidget(row, column, editor)
        remove = QPushButton("Remove", autoDefault=False)
        remove.clicked.connect(lambda: self.table.removeRow(self.table.indexAt(remove.pos()).row()))
        self.table.setCellWidget(row, len(self._specs), remove)
        self.table.resizeRowToContents(row)

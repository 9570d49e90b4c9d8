"""A result table that can be sorted, copied and saved."""

from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QApplication, QMenu, QTableView

from core.base.results import Column, Table
from core.base.wording import written
from core.project.export.tables import as_text, write_csv
from gui.widgets import dialogs
from gui.widgets.saving import write_in_background
from gui.widgets.veil import is_outdated

Index = QModelIndex | QPersistentModelIndex
_DISPLAY, _ALIGNMENT = int(Qt.ItemDataRole.DisplayRole), int(Qt.ItemDataRole.TextAlignmentRole)
_NARROW = 5  # Columns.
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class _Model(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.table = Table("", "", [])
        self.order = np.arange(0)

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.order)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.table.columns)

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role not in (_DISPLAY, _ALIGNMENT):
            return None
        column = self.table.columns[index.column()]
        value = column.values[self.order[index.row()]]
        if role == _DISPLAY:
            return written(value, column.decimals)
        return _LEFT if isinstance(value, str) and column.name != "value" else _RIGHT

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY and orientation == Qt.Orientation.Horizontal:
            return self.heading(section)
        return None

    def heading(self, section: int) -> str:
        """On two lines in a wide table, broken where that makes the column narrowest."""
        words = self.table.columns[section].heading.split(" ")
        if len(self.table.columns) <= _NARROW or len(words) == 1:
            return " ".join(words)
        halves = [(" ".join(words[:cut]), " ".join(words[cut:])) for cut in range(1, len(words))]
        return "\n".join(min(halves, key=lambda pair: max(map(len, pair))))

    def arrange(self, table: Table, column: int, order: Qt.SortOrder) -> None:
        self.beginResetModel()
        self.table, self.order = table, np.arange(len(table))
        if 0 <= column < len(table.columns):
            _, rank = np.unique(np.asarray(table.columns[column].values), return_inverse=True)
            self.order = np.argsort(rank if order == Qt.SortOrder.AscendingOrder else -rank, kind="stable")
        self.endResetModel()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.arrange(self.table, column, order)


class TableView(QTableView):
    """Rows are always spoken of by their place in the `Table`, however the view is sorted."""

    padding = 18
    """Pixels of a column beside its text, which leave room for the mark of sorting."""
    row_chosen = Signal(int)

    def __init__(self, sortable: bool = True) -> None:
        super().__init__()
        self._model = _Model()
        self.setModel(self._model)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header = self.horizontalHeader()
        header.setResizeContentsPrecision(12)
        header.setHighlightSections(False)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(sortable)
        self.selectionModel().currentRowChanged.connect(self._announce)

    @property
    def table(self) -> Table:
        return self._model.table

    def show_table(self, table: Table) -> None:
        header = self.horizontalHeader()
        self._model.arrange(table, header.sortIndicatorSection(), header.sortIndicatorOrder())
        for index, column in enumerate(table.columns):
            sample = [*column.values[:: len(table) // 50 + 1], *column.values[-5:]]  # Named points come last.
            longest = max((written(value, column.decimals) for value in sample), key=len, default="")
            advance = self.fontMetrics().horizontalAdvance
            header.resizeSection(
                index,
                max(*map(advance, self._model.heading(index).split("\n")), advance(longest)) + self.padding,
            )

    def choose_row(self, row: int) -> None:
        self.selectRow(int(np.flatnonzero(self._model.order == row)[0]))

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Keep the chosen row in view, since it may have been chosen before the table had its size."""
        super().resizeEvent(event)
        if self.selectionModel().hasSelection():
            self.scrollTo(self.currentIndex())

    def copy(self) -> None:
        """The selected rows if there are several, else all, with tabs between cells and a heading."""
        if is_outdated(self):
            return
        selected = sorted(index.row() for index in self.selectionModel().selectedRows())
        rows = self._model.order[selected] if len(selected) > 1 else self._model.order
        lines = [[as_text(column.heading) for column in self.table.columns]]
        lines += [[_cell(column, row) for column in self.table.columns] for row in rows]
        QApplication.clipboard().setText("".join("\t".join(line) + "\n" for line in lines))

    def save(self) -> None:
        table = self.table
        if path := dialogs.file_to_save(self, "Save table", table.name, {".csv": "CSV table"}):
            write_in_background(self, "Saving the table", lambda _: write_csv(table, path))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        for text, action in (("Copy table", self.copy), ("Save table…", self.save)):
            menu.addAction(text, action).setEnabled(not is_outdated(self))
        menu.exec(event.globalPos())

    def _announce(self, index: QModelIndex) -> None:
        if index.isValid():
            self.row_chosen.emit(int(self._model.order[index.row()]))


def _cell(column: Column, row: int) -> str:
    value = column.values[row]
    return as_text(" ".join(value.split())) if isinstance(value, str) else written(value, column.decimals)

"""The verdict as a table of design cases, beside the map of the chosen row."""

from dataclasses import replace
from typing import Any, cast

from PySide6.QtCore import QItemSelectionModel, QModelIndex, QPersistentModelIndex, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QColor, QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from core.air_gap.verdict import THE_DECK
from core.base.results import Table
from core.base.wording import written
from core.project.assessment import FAILS, Assessment
from gui.plots.platform.deck_map import DeckMap
from gui.tabs.air_gap.drawing import draw_air_gap, draw_utilisation
from gui.widgets.table_view import TableView


class VerdictTable(TableView):
    """Rows that fail are red. The one whose map is drawn is bold, and at first that is the governing one."""

    padding = 12
    case_opened = Signal(str)
    """With the name of the case whose row was double-clicked."""

    def __init__(self, plot: DeckMap) -> None:
        super().__init__(sortable=False)
        self._plot = plot
        self._assessment = Assessment({}, {})
        self.setItemDelegate(_RedIfFailing(self))
        self.setAlternatingRowColors(False)
        self.setToolTip("Click a row for its map. Double-click to turn every tab to its case")
        self.setWordWrap(True)
        self.row_chosen.connect(lambda row: self._draw(*self._assessment.row_keys()[row]))
        self.doubleClicked.connect(lambda at: self.case_opened.emit(self._assessment.row_keys()[at.row()][0]))

    def show_assessment(self, assessment: Assessment) -> None:
        self._assessment = assessment
        self.show_table(_with_short_reasons(assessment))
        self._wrap_verdicts()
        if assessment.governing:
            self._draw(*assessment.governing)
            # With no current row, the table would take its first on getting the focus, and draw that.
            row = assessment.row_keys().index(assessment.governing)
            with QSignalBlocker(self):
                self.selectionModel().setCurrentIndex(
                    self.model().index(row, 0), QItemSelectionModel.SelectionFlag.NoUpdate
                )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._wrap_verdicts()

    def _wrap_verdicts(self) -> None:
        """Give the verdict, which comes last, the width that is left, and each row the lines that it then takes."""
        if (last := len(self.table.columns) - 1) < 0:
            return
        font = self.font()
        font.setBold(True)
        metrics = QFontMetrics(font)
        for index, column in enumerate(self.table.columns[:last]):
            cells = (metrics.horizontalAdvance(written(value, column.decimals)) for value in column.values)
            self.setColumnWidth(index, max(self.columnWidth(index), max(cells, default=0) + 9))
        left = self.viewport().width() - self.horizontalHeader().sectionPosition(last)
        width = max(left, 12 * metrics.averageCharWidth())
        self.setColumnWidth(last, width)
        for row, text in enumerate(self.table.columns[last].values):
            box = metrics.boundingRect(0, 0, width - 8, 0, Qt.TextFlag.TextWordWrap, text)
            self.setRowHeight(row, box.height() + 6)

    def _draw(self, case: str, row: int) -> None:
        if verdict := self._assessment.verdicts.get(case):
            name = case if self._assessment.differences else ""
            if verdict.strength and verdict.accepted[row] and set(verdict.failing(row)) <= {THE_DECK}:
                draw_utilisation(self._plot, verdict.strength, row, name)
            else:
                margin, point = verdict.margins[row], int(verdict.tightest[row])
                draw_air_gap(self._plot, verdict.result, row, margin=margin, name=name, governing=point)


def _with_short_reasons(assessment: Assessment) -> Table:
    """Why a case has no verdict is too long for a cell. The page says it above the table."""
    table = assessment.readable_table()
    *numbers, verdict = table.columns
    cells = zip(assessment.row_keys(), verdict.values, strict=True)
    words = [text if case in assessment.verdicts else "No result" for (case, _), text in cells]
    return replace(table, columns=[*numbers, replace(verdict, values=words)])


class _RedIfFailing(QStyledItemDelegate):
    def initStyleOption(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().initStyleOption(option, index)
        view, style = cast(VerdictTable, self.parent()), cast(Any, option)
        if view.table.columns[-1].values[index.row()].startswith(FAILS):
            style.backgroundBrush = QColor(213, 60, 50, 55)
        # The usual highlight would hide the red, so the row whose map is drawn is bold instead.
        style.state &= ~(QStyle.StateFlag.State_HasFocus | QStyle.StateFlag.State_Selected)
        font = style.font
        font.setBold(index.row() == view.currentIndex().row())
        style.font = font

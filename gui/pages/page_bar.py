"""The row of a tab's pages, in groups."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QPaintEvent, QPalette
from PySide6.QtWidgets import QStyle, QStyleOptionTab, QStylePainter, QTabBar

_BEFORE, _AFTER = 16, 6  # Pixels beside a heading.


class PageBar(QTabBar):
    """A group's heading stands before its first page, in room that is added to that page's tab."""

    def __init__(self) -> None:
        super().__init__()
        self.headings: Mapping[int, str] = {}
        """By the index of each group's first page. Set it before adding the tabs."""

    def tabSizeHint(self, index: int) -> QSize:
        return super().tabSizeHint(index) + QSize(self._room(index), 0)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QStylePainter(self)
        with painter:
            painter.setPen(self.palette().color(QPalette.ColorRole.Mid))
            painter.drawLine(self.rect().bottomLeft(), self.rect().bottomRight())
            for index in sorted(range(self.count()), key=lambda index: index == self.currentIndex()):
                self._paint_tab(painter, index)

    def _paint_tab(self, painter: QStylePainter, index: int) -> None:
        option: Any = QStyleOptionTab()
        self.initStyleOption(option, index)
        whole, room = self.tabRect(index), self._room(index)
        option.rect = whole.adjusted(room, 0, 0, 0)
        if room or index + 1 in self.headings:
            option.position = QStyleOptionTab.TabPosition.OnlyOneTab  # So that both its edges are drawn.
        painter.drawControl(QStyle.ControlElement.CE_TabBarTab, option)
        if room:
            ink = self.palette().color(QPalette.ColorRole.WindowText)
            ink.setAlphaF(0.6)
            painter.setPen(ink)
            box = QRect(whole.left(), whole.top() + 2, room - _AFTER, whole.height() - 2)
            painter.drawText(
                box, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, self.headings[index]
            )

    def _room(self, index: int) -> int:
        if index not in self.headings:
            return 0
        return (
            (_BEFORE if index else _AFTER)
            + self.fontMetrics().horizontalAdvance(self.headings[index])
            + _AFTER
        )

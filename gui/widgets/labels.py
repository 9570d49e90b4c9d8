"""Text on pages."""

import re
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QEvent, QModelIndex, QPersistentModelIndex, QPoint, QRect, QSize, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QLabel, QListWidget, QListWidgetItem, QStyledItemDelegate, QWidget

from core.base.results import Notice
from core.project.analyses import SECTIONS

_TINTS = {"plain": "#8a8f98", "info": "#3c82c8", "warning": "#e69f00", "error": "#d53c32"}


def paint_tinted(widget: QWidget, kind: str) -> None:
    """Give a widget a pale ground and a stripe in one of the `_TINTS`. A style sheet would miss a change to dark."""
    tint = QColor(_TINTS[kind])
    with QPainter(widget) as painter:
        painter.fillRect(0, 0, 4, widget.height(), tint)
        tint.setAlpha(42)
        painter.fillRect(widget.rect(), tint)


def _with_labels(message: str) -> str:
    """Where a message points to a setting by its study key, in brackets, give the name that the form shows."""

    def label(key: re.Match[str]) -> str:
        spec = SECTIONS[key[1]].specs().get(key[2]) if key[1] in SECTIONS else None
        return f"(“{spec.label}”)" if spec else key[0]

    return re.sub(r"\((\w+)\.(\w+)\)", label, message)


def with_units_joined(text: str) -> str:
    """Keep a line from breaking between a number and its unit."""
    return re.sub(r"(?<=[\d)]) (?=(m|s|h|t|mm|kPa|%)(?!\w))", "\N{NO-BREAK SPACE}", text)


class Text(QLabel):
    """Wraps, and never takes its text for markup."""

    def __init__(self, text: str = "", bold: bool = False) -> None:
        super().__init__(text)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        if bold:
            font = self.font()
            font.setBold(True)
            self.setFont(font)


class Banner(Text):
    """A tinted message, hidden while there is none."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setContentsMargins(14, 6, 6, 6)
        self._kind = "error"
        self.hide()

    def say(self, text: str, kind: str = "error") -> None:
        """`kind` is info, warning or error."""
        self._kind = kind
        self.setText(_with_labels(text))
        self._show_if_placed()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        paint_tinted(self, self._kind)
        super().paintEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.ParentChange:
            self._show_if_placed()
        super().changeEvent(event)

    def _show_if_placed(self) -> None:
        """With no parent it would open as a window, and take the keyboard."""
        self.setVisible(bool(self.text()) and self.parentWidget() is not None)


class _Wrapping(QStyledItemDelegate):
    """Gives an item the height that its text needs at the list's width, which Qt can put a line too low."""

    def displayText(self, value: Any, locale: Any) -> str:
        return with_units_joined(super().displayText(value, locale))

    def sizeHint(self, option: Any, index: QModelIndex | QPersistentModelIndex) -> QSize:
        width = option.widget.viewport().width()
        room = QRect(0, 0, max(width - option.decorationSize.width() - 24, 40), 0)
        text = option.fontMetrics.boundingRect(
            room, Qt.TextFlag.TextWordWrap, with_units_joined(index.data())
        )
        return QSize(width - 4, max(text.height(), option.decorationSize.height()))


class NoticeList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setItemDelegate(_Wrapping(self))
        self.setIconSize(QSize(18, 18))
        self.setWordWrap(True)
        self.setSpacing(2)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def show_notices(self, notices: Sequence[Notice]) -> None:
        self.clear()
        for notice in notices:
            self.addItem(QListWidgetItem(_icon(notice.is_warning), _with_labels(notice.text)))


def _icon(is_warning: bool) -> QIcon:
    """Drawn here, since looking up the system's own icons is slow, and they differ."""
    picture = QPixmap(36, 36)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor("#f0b400" if is_warning else "#3c82c8"))
        if is_warning:
            painter.drawPolygon([QPoint(18, 1), QPoint(36, 34), QPoint(0, 34)])
        else:
            painter.drawEllipse(2, 2, 32, 32)
        painter.setBrush(QColor("#20242a" if is_warning else "#ffffff"))
        for top, height in ((12, 12), (27, 4)) if is_warning else ((8, 4), (15, 13)):
            painter.drawRect(16, top, 4, height)
    return QIcon(picture)

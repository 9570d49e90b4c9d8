"""Marking results as out of date."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

_OUTDATED = "outdated"


class Veil(QWidget):
    """Dims the widget that it covers, and stamps it. The mouse passes through, so that a drag can go on."""

    def __init__(self, covered: QWidget) -> None:
        super().__init__(covered)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        covered.installEventFilter(self)
        self.hide()

    def cover(self) -> None:
        if covered := self.parentWidget():
            self.setGeometry(covered.rect())
        self.raise_()
        self.show()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and not self.isHidden():
            self.cover()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            haze = QColor(self.palette().window().color())
            haze.setAlpha(185)
            painter.fillRect(self.rect(), haze)
            font = painter.font()
            font.setPointSizeF(2.4 * font.pointSizeF())
            font.setBold(True)
            painter.setFont(font)
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, "Out of date")


def mark_outdated(widget: QWidget, outdated: bool) -> None:
    widget.setProperty(_OUTDATED, outdated)


def is_outdated(widget: QWidget | None) -> bool:
    """Whether the widget shows a result that must not be copied or saved."""
    return widget is not None and (bool(widget.property(_OUTDATED)) or is_outdated(widget.parentWidget()))

"""The mark on what a design case has of its own."""

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QIcon, QPainter, QPen, QPixmap
from PySide6.QtWidgets import QToolButton, QWidget

from gui.widgets.dialogs import tooltip

SIZE = 20
_BLUE = QColor("#3c82c8")


class ResetButton(QToolButton):
    """It is there, and the text of `marked` is bold, while a setting or input differs from the base's."""

    def __init__(self, marked: QWidget) -> None:
        super().__init__()
        self._marked, self._in_base = marked, ""
        self.setAutoRaise(True)
        self.setIconSize(QSize(16, 16))
        self.setFixedSize(SIZE, SIZE)
        self.setAccessibleName("Reset to the base")
        self.hide()

    def offer(self, in_base: str) -> None:
        """Offer to go back to what the base has, which is given in words. Empty text takes the mark away."""
        if in_base == self._in_base:
            return
        self._in_base, font = in_base, QFont()
        font.setBold(bool(in_base))
        self._marked.setFont(font)
        self.setIcon(_arrow())
        self.setToolTip(
            tooltip(f"This differs from the base, which has: {in_base:.200}.\nClick to reset it.")
        )
        self.setVisible(bool(in_base))


def _arrow() -> QIcon:
    picture = QPixmap(48, 48)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(_BLUE, 7))
        painter.drawArc(9, 8, 33, 33, 16 * 215, 16 * 285)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(_BLUE)
        painter.drawPolygon([QPointF(3, 3), QPointF(3, 24), QPointF(24, 24)])
    return QIcon(picture)

"""Many small labels and dots as one item, which is far quicker than an item for each."""

from collections.abc import Sequence
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF, QTransform

from gui.plots.theme import LIGHT, faded


class PixelItem(pg.GraphicsObject):
    """An item that fills the view, and is painted in pixels so that its lines and text keep their size."""

    def boundingRect(self) -> QRectF:
        return self.viewRect() or QRectF()

    def viewTransformChanged(self) -> None:
        super().viewTransformChanged()
        self.prepareGeometryChange()

    def paint(self, painter: QPainter, *_: Any) -> None:
        to_pixels = painter.worldTransform()
        painter.setWorldMatrixEnabled(False)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.paint_pixels(painter, to_pixels)

    def paint_pixels(self, painter: QPainter, to_pixels: QTransform) -> None:
        raise NotImplementedError


class Annotations(PixelItem):
    """Placed in the plot's coordinates, and sized in pixels. Meant to lie on a coloured surface."""

    def __init__(self, labels: Sequence[tuple[QPointF, str]] = (), dots: Sequence[QPointF] = ()) -> None:
        super().__init__()
        self._labels, self._dots = labels, QPolygonF(list(dots))

    def paint_pixels(self, painter: QPainter, to_pixels: QTransform) -> None:
        painter.setPen(QPen(faded("#000000", 0.35), 2, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
        painter.drawPoints(to_pixels.map(self._dots))
        painter.setPen(LIGHT.ink)
        metrics = painter.fontMetrics()
        for place, text in self._labels:
            box = QRectF(0, 0, metrics.horizontalAdvance(text) + 4, metrics.ascent() + 1)
            box.moveCenter(to_pixels.map(place))
            painter.fillRect(box, faded(LIGHT.ground, 0.75))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
        painter.setWorldMatrixEnabled(True)

"""Filled shapes and lines as one item, which is quick enough to be redrawn for every frame of an animation."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QColor, QGradient, QPainter, QPainterPath, QPen, QTransform

from core.base.arrays import Floats
from gui.plots.annotations import PixelItem


@dataclass(frozen=True, eq=False)
class Stroke:
    """Vertices in the plot's coordinates, which NaN breaks into pieces. The line's `width` is in pixels."""

    x: Floats
    y: Floats
    line: QColor | str | None = None
    width: float = 1
    dashed: bool = False
    fill: QColor | QGradient | str | None = None


class Strokes(PixelItem):
    """Draws its strokes in their order."""

    def __init__(self) -> None:
        super().__init__()
        self._paths: list[tuple[QPainterPath, Stroke]] = []

    def set_strokes(self, strokes: Sequence[Stroke]) -> None:
        self._paths = [(_path(s.x, s.y), s) for s in strokes if len(s.x)]
        self.update()

    def paint_pixels(self, painter: QPainter, to_pixels: QTransform) -> None:
        for path, stroke in self._paths:
            mapped = to_pixels.map(path)
            if (fill := stroke.fill) is not None:
                painter.fillPath(mapped, QBrush(fill) if isinstance(fill, QGradient) else QColor(fill))
            if stroke.line is not None:
                style = Qt.PenStyle.DashLine if stroke.dashed else Qt.PenStyle.SolidLine
                painter.strokePath(mapped, QPen(QColor(stroke.line), stroke.width, style))
        painter.setWorldMatrixEnabled(True)


def _path(x: Floats, y: Floats) -> QPainterPath:
    """Join the vertices, with a break at each NaN. This is much quicker than leaving the breaks to pyqtgraph."""
    known = np.isfinite(y)
    joins_next = np.append(known[1:], False)[known]
    return pg.arrayToQPath(x[known], y[known], connect=joins_next, finiteCheck=False)

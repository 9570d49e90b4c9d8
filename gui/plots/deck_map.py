"""A quantity over the deck, to scale."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPolygonF

from core.air_gap.deck import Deck
from core.air_gap.surface import Surface, deck_surface
from core.base.arrays import Flags, Floats
from core.base.results import Column
from core.base.wording import written
from core.hydro.database import DeckPoints
from gui.plots.annotations import Annotations
from gui.plots.colour_plot import ColourPlot, contour_lines, joined, outlines, round_levels
from gui.plots.theme import GREY, INK, ORANGE, RED, Theme


class DeckMap(ColourPlot):
    print_wide, print_height = True, 390
    point_clicked = Signal(int)
    """With the point's index."""

    def __init__(self) -> None:
        super().__init__("", "x [m]", "y [m]", legend="below")
        self.view.setAspectLocked()
        self.item.showGrid(x=False, y=False)
        self.north = _NorthArrow(self.view)
        self.north.ink = self.theme.ink
        self._points: DeckPoints | None = None
        self._surface: Surface | None = None
        self._columns: list[Column] = []
        self._selection: Any = None
        self.clicked.connect(self._choose)

    def show_map(
        self,
        title: str,
        points: DeckPoints,
        shown: Column,
        *also_read: Column,
        diverging: bool = False,
        smooth: bool = True,
    ) -> None:
        """Colour the deck by the column `shown`, which has a value for each point.

        Unless `smooth`, each place takes the value of its nearest point, and there are no contour lines.
        """
        before = self._points
        if before is None or not np.array_equal([before.x, before.y], [points.x, points.y]):
            self._surface = deck_surface(points.x, points.y)
            self.reset_zoom()
        self._points, self._columns = points, [shown, *also_read]
        self.reset(title)
        self.north.hide()
        values = np.asarray(shown.values, dtype=float)
        bare = np.isfinite(values)
        known = values[bare]
        low, high = (float(known.min()), float(known.max())) if len(known) else (0.0, 0.0)
        self.set_scale(shown.heading, low, high, diverging, cyclic=shown.name == "direction")
        if surface := self._surface:
            raster = surface.of(values) if smooth else surface.nearest(values)
            bare[surface.corners[np.isfinite(raster)]] = False
            self.raster(surface.x, surface.y, raster)
            self.label_contours(surface.x, surface.y, raster, round_levels(low, high) if smooth else [])
        self._draw_points(points, values, bare)
        self._selection = self.points([], [], colour="#ff2fd0", size=15, hollow=True)
        self._selection.setZValue(10)

    def show_north(self, platform_heading: float) -> None:
        self.north.angle = platform_heading
        self.north.show()
        self.north.update()

    def show_zero_line(self, values: Floats, name: str) -> None:
        """Where `values`, one for each point, change sign."""
        if (s := self._surface) and (lines := contour_lines(s.x, s.y, s.of(values), [0])[0]):
            self.line(*joined(lines), colour="#ffffff", width=4.5).setZValue(-2)
            self.line(*joined(lines), name, RED, width=2.5).setZValue(-1)

    def show_deck(self, deck: Deck) -> None:
        """The outline, columns and zones, and the points that cannot govern."""
        if deck.outline is not None:
            self.line(*outlines([deck.outline]), colour=INK, width=1.5)
        if deck.columns:
            self.line(*outlines(deck.columns), colour=GREY, width=2)
        if deck.zones:
            self.line(*outlines(deck.zones), colour=ORANGE, width=1.5, dashed=True)
            corners = (QPointF(*zone.mean(axis=0)) for zone in deck.zones)
            self.item.addItem(
                Annotations(list(zip(corners, deck.zone_names, strict=True))), ignoreBounds=True
            )
        if not deck.counts.all():
            left_out = deck.points[~deck.counts]
            self.points(left_out.x, left_out.y, "Cannot govern", "#ffffff", size=5).setSymbolPen(
                self.pen("#000000")
            )

    def mark(self, index: int, name: str) -> None:
        assert self._points is not None
        star = self.points(self._points.x[index], self._points.y[index], name, RED, size=19, symbol="star")
        star.setSymbolPen(pg.mkPen("#ffffff", width=1.2))
        star.setZValue(5)

    def select(self, index: int) -> None:
        assert self._points is not None
        self._selection.setData(self._points.x[[index]], self._points.y[[index]])

    def readout(self, x: float, y: float) -> str:
        if (points := self._points) is None or (index := self._nearest(x, y)) is None:
            return ""
        lines = [f"Point {points.number[index]} at ({points.x[index]:g}, {points.y[index]:g}) m"]
        for column in self._columns:
            value = written(column.values[index], column.decimals)
            lines.append(f"{column.label}: {value} {column.unit}" if value else f"{column.label}: none")
        return "\n".join(lines)

    def apply_theme(self, theme: Theme) -> None:
        super().apply_theme(theme)
        if "north" in vars(self):
            self.north.ink = theme.ink

    def _draw_points(self, points: DeckPoints, values: Floats, bare: Flags) -> None:
        """Small dots on the coloured surface. A `bare` point, off it, gets its colour as a disc."""
        if len(points) <= 2000:
            dots = Annotations(dots=[QPointF(x, y) for x, y in zip(points.x, points.y, strict=True)])
            dots.setZValue(-6)
            self.item.addItem(dots, ignoreBounds=True)
        if bare.any():
            brushes = [QColor(*rgba) for rgba in self.colours(values[bare]).tolist()]
            self.item.addItem(
                pg.ScatterPlotItem(points.x[bare], points.y[bare], size=11, pen=None, brush=brushes)
            )
        if (failed := np.isnan(values)).any():
            self.points(points.x[failed], points.y[failed], "No result", INK, size=7, symbol="x")

    def _nearest(self, x: float, y: float) -> int | None:
        """The point under the pointer: the nearest one, if the surface or the point itself is there."""
        if (points := self._points) is None:
            return None
        distance = np.hypot(points.x - x, points.y - y)
        near = distance.min() < 10 * self.view.viewPixelSize()[0]
        if (s := self._surface) and s.x[0] <= x <= s.x[-1] and s.y[0] <= y <= s.y[-1]:
            near |= np.isfinite(s.weights[np.searchsorted(s.y, y), np.searchsorted(s.x, x), 0])
        return int(distance.argmin()) if near else None

    def _choose(self, x: float, y: float) -> None:
        if (index := self._nearest(x, y)) is not None:
            self.point_clicked.emit(index)


class _NorthArrow(pg.GraphicsWidget):
    """Sits in the view's corner. North lies `angle` anticlockwise from +x."""

    def __init__(self, view: pg.ViewBox) -> None:
        super().__init__(view)
        self.angle, self.ink = 0.0, ""
        self.setPos(34, 34)
        self.setZValue(100)

    def boundingRect(self) -> QRectF:
        return QRectF(-33, -33, 66, 66)

    def paint(self, painter: QPainter, *_: Any) -> None:
        north = np.exp(-1j * np.radians(self.angle))  # The screen's y points down.
        outline = north * np.array([14, -22 + 8j, -15, -22 - 8j])
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(pg.mkPen(self.ink))
        painter.setBrush(pg.mkBrush(self.ink))
        painter.drawPolygon(QPolygonF([QPointF(corner.real, corner.imag) for corner in outline]))
        letter = 24 * north
        painter.drawText(QRectF(letter.real - 9, letter.imag - 9, 18, 18), Qt.AlignmentFlag.AlignCenter, "N")

"""A quantity over the deck, to scale."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPolygonF

from core.air_gap.deck.layout import Deck
from core.air_gap.deck.surface import Surface, deck_surface
from core.base.arrays import Floats
from core.base.palette import GOVERNING_STAR, GREEN, GREY, INK, LIMIT_LINE, ORANGE
from core.base.results import Column
from core.base.wording import written
from core.hydro.database import DeckPoints
from gui.plots.annotations import Annotations
from gui.plots.colour_plot import ColourPlot, contour_lines, joined, outlines, round_levels
from gui.plots.theme import LIGHT, Theme, faded


class DeckMap(ColourPlot):
    point_clicked = Signal(int)
    """With the point's index."""

    def __init__(self, names: bool = True) -> None:
        """A small map does without the `names` of zones and named points, which hovering still gives."""
        super().__init__("", "x [m]", "y [m]", legend="below")
        self.view.setAspectLocked()
        self.item.showGrid(x=False, y=False)
        self.north, self.waves = _Arrow(self.view, 34), _Arrow(self.view, 100)
        self.north.ink = self.waves.ink = self.theme.ink
        self._names = names
        self._deck: Deck | None = None
        self._points: DeckPoints | None = None
        self._surface_points: DeckPoints | None = None
        self._surface: Surface | None = None
        self._columns: list[Column] = []
        self._selection = pg.ScatterPlotItem(size=15, brush=None, pen=self.pen("#ff2fd0", 1.6))
        self._selection.setZValue(10)
        self.clicked.connect(self._choose)

    def show_map(
        self,
        title: str,
        where: Deck | DeckPoints,
        shown: Column,
        *also_read: Column,
        diverging: bool = False,
        margin: float | None = None,
        smooth: bool = True,
        full_load: float | None = None,
    ) -> None:
        """Colour the deck by the column `shown`, which has a value for each point.

        A `Deck` is drawn with its outline, columns, zones and named points. With a `margin` the values are air
        gaps, and red below it; `diverging` ones are red below zero. Unless `smooth`, each place takes the value
        of its nearest point, and there are no contour lines. With a `full_load` the values are loads, pale at zero
        and deepest red at that value or their largest.
        """
        self._deck, self._points = (where, where.points) if isinstance(where, Deck) else (None, where)
        mapped = self._deck.mapped if self._deck else slice(None)
        points, before = self._points[mapped], self._surface_points
        if before is None or not np.array_equal([before.x, before.y], [points.x, points.y]):
            self._surface, self._surface_points = deck_surface(points.x, points.y), points
            self.reset_zoom()
        self._columns = [shown, *also_read]
        self.reset(title)
        self.north.hide()
        self.waves.hide()
        values = np.asarray(shown.values, dtype=float)
        known = values[np.isfinite(values)]
        low, high = (float(known.min()), float(known.max())) if len(known) else (0.0, 0.0)
        if full_load is not None:
            self.set_load_scale(shown.heading, max(high, full_load))
        elif margin is None and low == high and not diverging:
            self.set_plain_scale(shown.heading, low)
        elif margin is None:
            if not smooth:  # Two values would take the ends of the scale, and the dark one hides the marks.
                low -= 1.5 * (high - low)
            self.set_scale(shown.heading, low, high, diverging, cyclic=shown.name == "direction")
        else:
            self.set_clearance_scale(shown.heading, low, high, margin)
        self._draw_surface(points, values[mapped], smooth)
        if self._deck:
            self._draw_deck(self._deck, values)
        self._selection.clear()
        self.item.addItem(self._selection)

    def show_north(self, platform_heading: float) -> None:
        self.north.point_to(platform_heading)

    def show_waves(self, heading: float, name: str) -> None:
        """Draw an arrow along which waves of a `heading` [deg] travel, and keep room for it beside the deck."""
        assert self._points is not None
        x, y = self._points.x, self._points.y
        self.item.addItem(pg.ScatterPlotItem([x.min() - 0.22 * np.ptp(x)], y[:1], pen=None, brush=None))
        self.waves.point_to(heading, name)

    def show_limits(self, air_gap: Floats, margin: float) -> None:
        """Draw the lines on which the air gap, given for each point, equals the margin and zero."""
        self.show_level(air_gap, 0, "Zero air gap", dashed=bool(margin))
        if margin:
            self.show_level(air_gap, margin, f"Margin, {margin:g} m")

    def show_level(self, values: Floats, level: float, name: str, dashed: bool = False) -> None:
        """Draw the line on which a quantity, given for each point, has the level."""
        if not np.fmin.reduce(values) < level < np.fmax.reduce(values):
            return
        if (s := self._surface) and (lines := contour_lines(s.x, s.y, s.of(values), [level])[0]):
            pens = {"pen": self.pen(LIMIT_LINE, 2, dashed), "shadowPen": self.pen("#ffffff", 4)}
            # A bare curve is much quicker to make than a `line`.
            line = pg.PlotCurveItem(*joined(lines), connect="finite", antialias=True, **pens)
            line.setZValue(-1)
            self.item.addItem(line)
            self.name(line, name)

    def label(self, x: float, y: float, text: str, anchor: tuple[float, float] = (0.5, 0.5)) -> None:
        """Write on the map, legibly on any colour."""
        self.text(x, y, text, LIGHT.ink, anchor).fill = pg.mkBrush(faded(LIGHT.ground, 0.75))

    def mark(self, index: int, name: str) -> None:
        assert self._points is not None
        self._symbols(self._points[np.array([index])], "star", 19, GOVERNING_STAR, name).setZValue(5)

    def select(self, index: int) -> None:
        assert self._points is not None
        self._selection.setData(self._points.x[[index]], self._points.y[[index]])

    def readout(self, x: float, y: float) -> str:
        if (points := self._points) is None or (index := self._nearest(x, y)) is None:
            return ""
        is_named = self._deck and index in self._deck.named
        name = f"{self._deck.title_of(index)}, point" if self._deck and is_named else "Point"
        lines = [f"{name} {points.number[index]} at ({points.x[index]:g}, {points.y[index]:g}) m"]
        for column in self._columns:
            value = written(column.values[index], column.decimals)
            lines.append(f"{column.label}: {value} {column.unit}" if value else f"{column.label}: none")
        return "\n".join(lines)

    def apply_theme(self, theme: Theme) -> None:
        super().apply_theme(theme)
        if "north" in vars(self):
            self.north.ink = self.waves.ink = theme.ink

    def _draw_surface(self, points: DeckPoints, values: Floats, smooth: bool) -> None:
        """Draw the coloured surface, with a dot at each point. A point off it gets its colour as a disc."""
        bare = np.isfinite(values)
        if (surface := self._surface) and bare.any():
            raster = surface.of(values) if smooth else surface.nearest(values)
            levels = round_levels(values[bare].min(), values[bare].max()) if smooth else np.empty(0)
            bare[surface.corners[np.isfinite(raster)]] = False
            self.raster(surface.x, surface.y, raster)
            self.label_contours(surface.x, surface.y, raster, levels)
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

    def _draw_deck(self, deck: Deck, values: Floats) -> None:
        """Draw the outline, columns and zones, the points that cannot govern, and the named ones."""
        if deck.outline is not None:
            self.line(*outlines([deck.outline]), colour=INK, width=1.5)
        if deck.columns:
            self.line(*outlines(deck.columns), colour=GREY, width=2)
        if deck.zones:
            self.line(*outlines(deck.zones), colour=ORANGE, width=1.5, dashed=True).setShadowPen(
                self.pen("#ffffff", 3)
            )
            middles = (QPointF(*zone.mean(axis=0)) for zone in deck.zones)
            labels = Annotations(list(zip(middles, deck.zone_names, strict=True)))
            labels.setVisible(self._names)
            self.item.addItem(labels, ignoreBounds=True)
        if len(left_out := deck.points[np.flatnonzero(~deck.counts[deck.mapped])]):
            self._symbols(left_out, "o", 5, "#ffffff", "Cannot govern")
        if len(named := deck.points[deck.named]):
            self._symbols(
                named, "d", 15, [QColor(*rgba) for rgba in self.colours(values[deck.named]).tolist()]
            )
        for name, x, y in zip(deck.point_names, named.x, named.y, strict=True) if self._names else ():
            # The name runs towards the deck's middle, since the plot may end at its edge.
            along = (x - deck.points.x.min()) / (np.ptp(deck.points.x) or 1)
            self.label(x, y, name, anchor=(along, -0.3 if y > deck.points.y.mean() else 1.3))

    def _symbols(
        self, at: DeckPoints, symbol: str, size: int, fill: Any, name: str = ""
    ) -> pg.ScatterPlotItem:
        """Mark points with outlined symbols. This is much quicker than `points`, and the map is redrawn live."""
        item = pg.ScatterPlotItem(
            at.x, at.y, symbol=symbol, size=size, brush=fill, pen=self.pen("#000000", 1.2)
        )
        self.item.addItem(item)
        self.name(item, name)
        return item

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


class _Arrow(pg.GraphicsWidget):
    """Sits in the view's corner, `top` pixels down, and points an angle anticlockwise from +x."""

    def __init__(self, view: pg.ViewBox, top: int) -> None:
        super().__init__(view)
        self.angle, self.text, self.ink = 0.0, "", ""
        self.setPos(34, top)
        self.setZValue(100)
        self.hide()

    def point_to(self, angle: float, text: str = "") -> None:
        """An arrow with no `text` is that of north."""
        self.angle, self.text = angle, text
        self.show()
        self.update()

    def boundingRect(self) -> QRectF:
        return QRectF(-34, -34, 68, 100)

    def paint(self, painter: QPainter, *_: Any) -> None:
        along = np.exp(-1j * np.radians(self.angle))  # The screen's y points down.
        shaft = np.array([22, 6 + 10j, 6 + 3j, -22 + 3j, -22 - 3j, 6 - 3j, 6 - 10j])
        outline = along * (shaft if self.text else np.array([14, -22 + 8j, -15, -22 - 8j]))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(pg.mkPen(self.ink))
        painter.setBrush(pg.mkBrush(GREEN if self.text else self.ink))
        painter.drawPolygon(QPolygonF([QPointF(corner.real, corner.imag) for corner in outline]))
        letter = 24 * along
        box = QRectF(-34, 24, 68, 42) if self.text else QRectF(letter.real - 9, letter.imag - 9, 18, 18)
        painter.drawText(box, Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap, self.text or "N")

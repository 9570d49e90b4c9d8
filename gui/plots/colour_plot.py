"""A plot of a quantity over two others, with a colour bar and labelled contour lines."""

import html
from collections.abc import Sequence

import contourpy
import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF

from core.base.arrays import Floats
from core.base.palette import clearance_gradient, load_gradient
from gui.plots.annotations import Annotations
from gui.plots.plot import Plot
from gui.plots.theme import Theme, colour_map, faded, gradient_map

_PLAIN = "#c9d6e2"


class ColourPlot(Plot):
    def __init__(self, title: str, x: str = "", y: str = "", legend: str = "top right") -> None:
        super().__init__(title, x, y, legend)
        self.colour_bar = pg.ColorBarItem(interactive=False, width=14, colorMapMenu=False)
        self.colour_bar.axis.enableAutoSIPrefix(False)
        self.item.layout.addItem(self.colour_bar, 2, 5)
        self.item.layout.setColumnFixedWidth(4, 8)
        self._quantity = ""
        self._table, self._span = _lookup_table(colour_map()), (0.0, 1.0)
        self.apply_theme(self.theme)

    def set_scale(
        self, quantity: str, low: float, high: float, diverging: bool = False, cyclic: bool = False
    ) -> None:
        """Set the colour bar, before `raster` or `colours`. A diverging one is centred on zero.

        A cyclic one runs from 0 to 360.
        """
        if cyclic:
            low, high = 0, 360
        if diverging:
            low, high = -max(abs(low), abs(high)), max(abs(low), abs(high))
        room = 0 if high - low > 1e-9 * abs(high) else max(0.05 * abs(high), 1e-3)
        self._use(quantity, colour_map(diverging, cyclic), low - room, high + room)

    def set_clearance_scale(self, quantity: str, low: float, high: float, margin: float) -> None:
        """Set the colour bar for air gaps from `low` to `high` [m], with the `margin` at its middle."""
        reach = max(abs(low - margin), abs(high - margin), 0.5)
        self._use(quantity, gradient_map(clearance_gradient(reach)), margin - reach, margin + reach)

    def set_load_scale(self, quantity: str, high: float) -> None:
        """Set the colour bar for a load from zero to `high`."""
        self._use(quantity, gradient_map(load_gradient()), 0, high or 1)

    def set_plain_scale(self, quantity: str, value: float) -> None:
        """Set the colour bar for a quantity that has one value everywhere: a single colour, and a single tick."""
        self._use(quantity, pg.ColorMap([0, 1], [_PLAIN, _PLAIN]), value - 1, value + 1)
        self.colour_bar.axis.setTicks([[(value, f"{value:z.4g}")]])

    def colours(self, values: Floats) -> np.ndarray:
        """Colour the values as RGBA bytes. NaN is transparent."""
        low, high = self._span
        place = np.clip((values - low) * (256 / (high - low)), 0, 255)
        index = np.where(np.isnan(place), 256, place).astype(np.intp)
        return self._table.take(index, axis=0)

    def raster(self, x: Floats, y: Floats, values: Floats) -> None:
        """`values` as (y, x), at the centres of evenly spaced pixels."""
        dx, dy = x[1] - x[0], y[1] - y[0]
        image = pg.ImageItem(self.colours(values), axisOrder="row-major", levels=(0, 255))
        image.setRect(QRectF(x[0] - dx / 2, y[0] - dy / 2, dx * len(x), dy * len(y)))
        image.setZValue(-10)
        self.item.addItem(image)

    def label_contours(self, x: Floats, y: Floats, values: Floats, levels: Sequence[float] | Floats) -> None:
        """Thin lines at the levels. Each long one gets its value, where no other label is near."""
        size = np.array([np.ptp(x), np.ptp(y)])
        taken, all_lines, labels = [np.array([np.inf, np.inf])], [], []
        for level, lines in zip(levels, contour_lines(x, y, values, levels), strict=True):
            all_lines += lines
            for line in lines[:3]:
                inner = line[(np.abs((line - (x.mean(), y.mean())) / size) < 0.46).all(axis=1)]
                if not len(inner) or np.linalg.norm(np.diff(line, axis=0) / size, axis=1).sum() < 0.2:
                    continue
                room = np.linalg.norm((inner[:, None] - np.array(taken)) / size, axis=2).min(axis=1)
                best = len(inner) // 2 if room[len(inner) // 2] > 0.13 else room.argmax()
                if room[best] > 0.09:
                    taken.append(inner[best])
                    labels.append((QPointF(*inner[best]), f"{level:z.6g}"))
        curve = pg.PlotCurveItem(
            *joined(all_lines), connect="finite", antialias=True, pen=faded("#000000", 0.55)
        )
        curve.setZValue(-5)
        self.item.addItem(curve)
        self.item.addItem(Annotations(labels=labels), ignoreBounds=True)

    def apply_theme(self, theme: Theme) -> None:
        super().apply_theme(theme)
        if "colour_bar" in vars(self):
            self.colour_bar.axis.setPen(theme.ink)
            self.colour_bar.axis.setTextPen(theme.ink)
            self._label_bar()

    def _use(self, quantity: str, colours: pg.ColorMap, low: float, high: float) -> None:
        self._quantity, self._table, self._span = quantity, _lookup_table(colours), (low, high)
        self.colour_bar.setColorMap(colours)
        self.colour_bar.setLevels(self._span)
        self.colour_bar.axis.setTicks(None)
        self._label_bar()

    def _label_bar(self) -> None:
        self.colour_bar.getAxis("left").setLabel(html.escape(self._quantity), color=self.theme.ink)


def _lookup_table(colours: pg.ColorMap) -> np.ndarray:
    """Give 256 colours as RGBA bytes, and after them a transparent one."""
    return np.vstack([colours.getLookupTable(nPts=256, alpha=True), np.zeros(4, np.uint8)])


def contour_lines(
    x: Floats, y: Floats, values: Floats, levels: Sequence[float] | Floats
) -> list[list[Floats]]:
    """For each level its lines as (vertex, 2), longest first. They stop at NaN."""
    generator = contourpy.contour_generator(x, y, values, line_type="Separate")
    return [sorted(map(np.asarray, generator.lines(level)), key=len, reverse=True) for level in levels]


def joined(lines: Sequence[Floats]) -> tuple[Floats, Floats]:
    """x and y of many lines, with NaN between them."""
    gap = np.full((1, 2), np.nan)
    x, y = np.concatenate([np.empty((0, 2)), *(part for line in lines for part in (line, gap))]).T
    return x, y


def outlines(polygons: Sequence[Floats]) -> tuple[Floats, Floats]:
    """Join polygons into one line with breaks, each closed on its first corner."""
    return joined([np.vstack([corners, corners[:1]]) for corners in polygons])


def round_levels(low: float, high: float, most: int = 9) -> Floats:
    """Round values strictly between `low` and `high`."""
    if not high - low > 1e-9 * abs(high):
        return np.empty(0)
    power = 10 ** np.floor(np.log10((high - low) / most))
    step = next(power * factor for factor in (1, 2, 5, 10) if (high - low) / (power * factor) <= most)
    return step * np.arange(np.floor(low / step) + 1, np.ceil(high / step))

"""Sketches with north up: the platform against the weather, and direction roses."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QColor, QPainterPath
from PySide6.QtWidgets import QGraphicsPathItem

from core.base.arrays import Complexes, Floats
from core.base.palette import BLUE, GREY, INK, ORANGE
from gui.plots.colour_plot import round_levels
from gui.plots.plot import Sketch
from gui.plots.theme import colour_map, faded

_SECTORS = 12


def towards(bearing: Floats | float) -> Complexes:
    """The unit vector of a compass bearing, as east + i·north."""
    return 1j * np.exp(-1j * np.radians(bearing))


class Compass(Sketch):
    def draw_dial(self, rings: dict[float, str], quiet: float = 45) -> None:
        """A unit circle with the cardinal points, and rings that are labelled along the bearing `quiet`."""
        circle = towards(np.linspace(0, 360, 121))
        for radius, text in {**rings, 1.0: rings.get(1.0, "")}.items():
            self.trace(radius * circle, colour=GREY, width=0.6)
            self.write(radius * towards(quiet), text)
        for bearing, letter in zip((0, 90, 180, 270), "NESW", strict=True):
            self.write(1.14 * towards(bearing), letter)
        self.view.setRange(xRange=(-1.25, 1.25), yRange=(-1.25, 1.25), padding=0)

    def reset_zoom(self) -> None:
        """It cannot be zoomed, and a view that is fitted to the lines would cut off the letters."""

    def trace(self, path: Complexes, name: str = "", colour: str = BLUE, width: float = 2) -> None:
        self.line(path.real, path.imag, name, colour, width)

    def write(self, place: Complexes, text: str, colour: str = INK) -> None:
        self.text(float(place.real), float(place.imag), text, colour).setZValue(5)

    def fill(self, outlines: Complexes, colour: QColor) -> None:
        """Draw filled polygons, whose `outlines` are shaped (polygon, vertex)."""
        path = QPainterPath()
        for outline in outlines:
            path.addPath(pg.arrayToQPath(outline.real.copy(), outline.imag.copy()))
        item = QGraphicsPathItem(path)
        item.setBrush(colour)
        item.setPen(pg.mkPen(None))
        self.item.addItem(item)

    def arrow(self, start: Complexes, end: Complexes, name: str, colour: str) -> None:
        along = (end - start) / abs(end - start)
        self.trace(np.array([start, end - 0.1 * along]), name, colour, 2.5)
        self.fill(np.array([end + along * np.array([0, -0.14 + 0.06j, -0.14 - 0.06j])]), QColor(colour))


class PlatformSketch(Compass):
    def __init__(self) -> None:
        super().__init__("Platform heading", legend="bottom left")

    def show_platform(self, heading: float, wave_direction: float) -> None:
        """Draw the platform on its heading, and the waves' direction unless that is NaN."""
        self.reset()
        self.draw_dial({})
        x = towards(heading)
        for centre, length, breadth, opacity in [
            (0, 0.3, 0.3, 0.25),
            *((side * 0.21j, 0.38, 0.06, 0.6) for side in (1, -1)),
        ]:
            corners = centre + length * np.array([1, 1, -1, -1]) + 1j * breadth * np.array([1, -1, -1, 1])
            self.fill(np.array([x * corners]), faded(GREY, opacity))
        self.arrow(0 * x, 0.72 * x, f"+x points to {heading % 360:g}°", ORANGE)
        self.write(0.84 * x, "+x", ORANGE)
        self.arrow(0 * x, 0.48j * x, "", GREY)
        self.write(0.6j * x, "+y", GREY)
        if np.isfinite(wave_direction):
            source = towards(wave_direction)
            self.arrow(source, 0.5 * source, f"Highest waves come from {wave_direction:.0f}°", BLUE)
        self.view.setRange(xRange=(-1.25, 1.25), yRange=(-1.6, 1.25), padding=0)


class Rose(Compass):
    """How often each class of wave height comes from each direction."""

    def __init__(self, title: str) -> None:
        super().__init__(title, legend="top right")
        self._percent = np.zeros(_SECTORS)

    def show_rose(self, hs: Floats, direction: Floats) -> None:
        self.reset()
        known = np.isfinite(hs + direction)
        self._percent = np.zeros(_SECTORS)
        if not known.any():
            self.text(0, 0, "No directions in the record", GREY)
            self.view.setRange(xRange=(-1, 1), yRange=(-1, 1))
            return
        width = 360 / _SECTORS
        bounds = np.r_[0, round_levels(0, float(np.quantile(hs[known], 0.995)), 5)]
        cell = np.searchsorted(bounds, hs[known], side="right") * _SECTORS
        cell += ((direction[known] + width / 2) // width).astype(int) % _SECTORS
        counts = np.bincount(cell, minlength=(len(bounds) + 1) * _SECTORS).reshape(-1, _SECTORS)
        percent = 100 * counts.cumsum(axis=0) / known.sum()
        self._percent, most = percent[-1], percent.max()
        arcs = towards(width * (np.arange(_SECTORS)[:, None] + np.linspace(-0.46, 0.46, 7)))
        colours = colour_map().map(np.linspace(0.1, 0.95, len(bounds)), mode="qcolor")
        for index, colour in enumerate(colours):
            inner, outer = percent[index : index + 2, :, None] / most
            self.fill(np.hstack([outer * arcs, inner * arcs[:, ::-1]]), colour)
            last = index == len(bounds) - 1
            self.swatch(f"{bounds[index]:g}{'+' if last else f'–{bounds[index + 1]:g}'} m", colour)
        self.draw_dial({level / most: f"{level:g} %" for level in round_levels(0, most, 3)}, 135)
        self.view.setRange(xRange=(-1.25, 2.5), yRange=(-1.25, 1.25), padding=0)

    def readout(self, x: float, y: float) -> str:
        if np.hypot(x, y) > 1 or not self._percent.any():
            return ""
        sector = round(np.degrees(np.arctan2(x, y)) * _SECTORS / 360) % _SECTORS
        return f"From {sector * 360 / _SECTORS:g}°: {self._percent[sector]:.1f} % of the time"

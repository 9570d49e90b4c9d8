"""A wave passing under the deck, in plan and in section. Each is set up once, then shown a moment at a time."""

from functools import cache

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QGradient, QLinearGradient

from core.air_gap.design_wave.scene import DeckSection, Instant, WaveScene
from core.base.arrays import Flags, Floats
from core.base.palette import BLUE, GREY, INK, ORANGE, SKY
from core.base.results import Column
from gui.plots.colour_plot import contour_lines, joined, outlines, round_levels
from gui.plots.platform.deck_map import DeckMap
from gui.plots.platform.shapes import Stroke, Strokes
from gui.plots.plot import Plot
from gui.plots.theme import faded

_WET, _STEEL, _EDGE, _YELLOW, _RING = "#e8281e", "#8a8f98", "#565c66", "#ffd92f", "#f5a800"
_WET_RGBA = (*bytes.fromhex(_WET[1:]), 255)
_WET_WORDS = "Water meets the deck"
_DECK_DEPTH = 4.0  # m. The drawing's own: only the underside is known.


@cache
def _sea_colours() -> pg.ColorMap:
    """From dark troughs to pale crests, evenly in lightness, and far from the red of a hit."""
    return pg.ColorMap(None, ["#0a2552", "#114f8f", "#2380b9", "#62b3d6", "#b2e0ec", "#f4fcfd"])


class WavePlan(DeckMap):
    """The sea surface from above."""

    def __init__(self) -> None:
        super().__init__()
        self._image, self._lines = pg.ImageItem(axisOrder="row-major"), Strokes()
        self._discs = pg.ScatterPlotItem(size=13, pen=self.pen("#000000", 1.2))
        for item, height in ((self._image, -10), (self._lines, -5), (self._discs, 4)):
            item.setZValue(height)
        self.legend.setColumnCount(3)
        self.north.setPos(36, 30)
        self.waves.setPos(104, 30)

    def show_scene(self, scene: WaveScene, section: DeckSection, platform_heading: float) -> None:
        self._scene, deck, wave = scene, scene.deck, scene.wave
        self._deck, self._points, self._surface = deck, deck.points, scene.surface
        self.reset(f"The sea under the deck, from {wave.direction:.0f}°")
        self._use("Elevation [m]", _sea_colours(), -scene.highest_level, scene.highest_level)
        self._levels = round_levels(-scene.highest_level, scene.highest_level, 14)
        self._bare = np.ones(len(deck.points), dtype=bool)
        if (surface := scene.surface) is not None:
            self._bare[surface.corners[np.isfinite(surface.weights[..., 0])]] = False
            self._image.setImage(np.zeros((len(surface.y), len(surface.x), 4), np.uint8), levels=None)
            self._image.setRect(surface.x[0], surface.y[0], np.ptp(surface.x), np.ptp(surface.y))
            self.item.addItem(self._image)
            self.item.addItem(self._lines, ignoreBounds=True)
        self._discs.clear()
        fixed = Strokes()
        fixed.set_strokes(
            [
                Stroke(*outlines(deck.zones), ORANGE, 1.5, dashed=True),
                Stroke(*outlines(deck.columns), _EDGE, fill=_STEEL),
                Stroke(*section.ends(), faded("#000000", 0.45), 2.5),
                Stroke(*section.ends(), _YELLOW, 1.2),
            ]
        )
        for item in (fixed, self._discs):
            self.item.addItem(item, ignoreBounds=True)
        if deck.outline is not None:
            self.line(*outlines([deck.outline]), colour=INK, width=1.5)
        self.swatch(_WET_WORDS, _WET)
        self.name(pg.PlotDataItem([0], [0], pen=self.pen(_YELLOW, 2)), "Section")
        _ring(self).setData([wave.spot.x], [wave.spot.y])
        self.show_north(platform_heading)
        self.show_waves(wave.heading, " ")
        self.reset_zoom()

    def reset_zoom(self) -> None:
        """Show the whole deck, with room for the arrows above it."""
        if (deck := self._deck) is not None:
            outline = [] if deck.outline is None else [deck.outline]
            corners = np.vstack([np.c_[deck.points.x, deck.points.y], *deck.columns, *outline])
            low, high, size = corners.min(axis=0), corners.max(axis=0), max(np.ptp(corners, axis=0).max(), 10)
            self.view.setRange(xRange=(low[0], high[0]), yRange=(low[1], high[1] + 0.2 * size), padding=0.035)

    def show_instant(self, instant: Instant) -> None:
        scene, points = self._scene, self._scene.deck.points
        self._columns = [
            Column("elevation", "Elevation", instant.elevation, "m", 2),
            Column("air_gap", "Air gap now", instant.air_gap, "m", 2),
        ]
        wet = scene.covered & (instant.air_gap < 0)
        if (surface := scene.surface) is not None and scene.under_deck is not None:
            sea = surface.of(instant.elevation)
            picture = self.colours(sea)
            coarse = contour_lines(surface.x[::3], surface.y[::3], sea[::3, ::3], self._levels)
            lines = [Stroke(*joined([line for level in coarse for line in level]), faded("#ffffff", 0.3))]
            if wet.any():
                gap = np.where(scene.under_deck, surface.of(instant.air_gap), np.nan)
                picture[gap < 0] = _WET_RGBA
                lines.append(Stroke(*joined(contour_lines(surface.x, surface.y, gap, [0])[0]), _WET, 2))
            self._image.setImage(picture, levels=None)
            self._lines.set_strokes(lines)
        if not len(shown := np.flatnonzero(self._bare)):
            return
        colours = self.colours(instant.elevation[shown])
        colours[wet[shown]] = _WET_RGBA
        self._discs.setData(
            points.x[shown],
            points.y[shown],
            symbol=np.where(shown < scene.deck.mapped.stop, "o", "d").tolist(),
            brush=[_brush(*rgba) for rgba in colours.tolist()],
        )


def _ring(plot: Plot) -> pg.ScatterPlotItem:
    """Add the mark of the wave's point, which is hollow so that a small hit shows in it."""
    ring = pg.ScatterPlotItem(size=14, brush=None, pen=plot.pen(_RING, 2.2))
    ring.setZValue(6)
    plot.item.addItem(ring, ignoreBounds=True)
    return ring


@cache
def _brush(*rgba: int) -> object:
    """Share the brushes, since a symbol is drawn anew for each new one."""
    return pg.mkBrush(rgba)


class WaveSection(Plot):
    """The sea and the platform in a vertical cut, seen from a fixed place."""

    def __init__(self) -> None:
        super().__init__("", "Distance from the point [m]", "Level [m]")
        self.item.showGrid(x=False, y=False)
        self._strokes = Strokes()
        self._water = QLinearGradient(0, 0, 0, 1)
        self._water.setCoordinateMode(QGradient.CoordinateMode.ObjectMode)

    def show_section(self, section: DeckSection) -> None:
        self._section, scene = section, section.scene
        self.reset()
        self.item.addItem(self._strokes, ignoreBounds=True)
        self._point = _ring(self)
        profiles = [section.at(scene.at(t)) for t in scene.wave.highest.period * np.linspace(-1, 1, 17)]
        levels = np.array([[p.incident, p.sea, p.underside + _DECK_DEPTH] for p in profiles])
        self._floor = np.nanmin(levels) - 2
        top = max(np.nanmax(levels), scene.wave.spot.height + _DECK_DEPTH) + 1
        self._whole = QRectF(section.distance[0], self._floor, np.ptp(section.distance), top - self._floor)
        self.reset_zoom()

    def reset_zoom(self) -> None:
        if "_whole" in vars(self):
            self.view.setRange(self._whole, padding=0)

    def show_instant(self, instant: Instant) -> None:
        section, spot = self._section, self._section.scene.wave.spot
        along, profile = section.distance, section.at(instant)
        floor, underside = np.full(len(along), self._floor), profile.underside
        main_deck = spot.height - section.scene.deck.raised[spot.index] + profile.rise
        for place, colour in ((0, faded(SKY, 0.85)), (0.45, faded(BLUE, 0.88)), (1, faded("#123a78", 0.95))):
            self._water.setColorAt(place, colour)

        def between(start: float, end: float) -> Flags:
            return (along >= start) & (along <= end)

        strokes = [
            Stroke(*_band(along, floor, main_deck, between(*span)), fill=faded(_STEEL, 0.2))
            for span in section.column_spans
        ]
        top = main_deck + _DECK_DEPTH
        beyond, holes, columns = map(_widened, (~section.among_points, section.in_hole, section.in_column))
        strokes += [
            Stroke(*_band(along, main_deck, top, between(*section.deck_span)), fill=faded(_STEEL, 0.3)),
            Stroke(*_band(along, floor, profile.incident, beyond), fill=faded(BLUE, 0.25)),
            Stroke(*_band(along, floor, main_deck, holes), fill=faded(_STEEL, 0.45)),
            Stroke(*_band(along, floor, profile.sea), fill=self._water),
            Stroke(along, profile.sea, SKY, 1.5),
            Stroke(*_band(along, floor, main_deck, columns), _EDGE, fill=_STEEL),
            Stroke(*_band(along, underside, np.maximum(top, underside + 1)), _EDGE, fill=_STEEL),
            Stroke(along[[0, -1]], np.zeros(2), faded(GREY, 0.5)),
            Stroke(along, profile.incident, faded(GREY, 0.95), 1.5, dashed=True),
            Stroke(*_band(along, underside, profile.sea, profile.sea > underside), _WET, 3, fill=_WET),
        ]
        self._strokes.set_strokes(strokes)
        self.retitle(
            f"Heave {instant.heave:+z.1f} m, roll {instant.roll:+z.1f}°, pitch {instant.pitch:+z.1f}°"
        )
        is_wet = spot.is_covered and instant.air_gap[spot.index] < 0
        level = spot.height + instant.plane @ (1, spot.x, spot.y)
        self._point.setData([0], [level], brush=_brush(*_WET_RGBA[:3], 255 * int(is_wet)))


def _widened(where: Flags) -> Flags:
    """Add a sample on each side, so that neighbouring areas meet without a seam."""
    return np.convolve(where, [1, 1, 1], "same") > 0


def _band(along: Floats, low: Floats, high: Floats, where: Flags | bool = True) -> tuple[Floats, Floats]:
    """Outline the areas between two levels, wherever both are known and `where` holds."""
    edges = np.flatnonzero(np.diff(np.r_[False, np.isfinite(low + high) & where, False]))
    runs = (np.arange(start, end) for start, end in edges.reshape(-1, 2))
    levels, gap = np.append([high, low], np.nan), 2 * len(along)
    rounds = [np.concatenate([run, run[::-1] + len(along), [run[0], gap]]) for run in runs]
    order = np.concatenate([np.empty(0, dtype=int), *rounds])
    return np.append([along, along], np.nan)[order], levels[order]

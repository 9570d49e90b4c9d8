"""A hull's panels and deck, seen along an axis or in three dimensions."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QMouseEvent, QPainter, QPolygonF, QWheelEvent

from core.base.arrays import Floats
from core.base.palette import BLUE, GREEN, GREY, INK, ORANGE, RED, SKY
from core.hydro.hull.model import HullModel
from core.hydro.hull.panels import Panels, patch
from gui.plots.colour_plot import joined, outlines
from gui.plots.plot import Plot, Sketch
from gui.plots.theme import faded

_FIRST_VIEW = (-55.0, 24.0)  # deg: the eye's bearing anticlockwise from +x, and its height over the horizon.
_DEGREES_PER_PIXEL = 0.5
_LIGHT = np.array([-0.35, 0.55, 0.76])  # Along the screen's right, up and towards the eye.
_SHADES = 24
_MOST_EDGED = 2500  # With more panels in view than this, their edges are left out while the hull turns.


class HullView(Plot):
    """`axes` are the two that it shows, such as "xz"."""

    def __init__(self, title: str, axes: str) -> None:
        super().__init__(title, f"{axes[0]} [m]", f"{axes[1]} [m]", legend="below")
        self._axes = ["xyz".index(axis) for axis in axes]
        self.view.setAspectLocked()
        self.item.showGrid(x=False, y=False)

    def show_plan(self, model: HullModel) -> None:
        self._show_panels(model)
        self.line(*outlines([model.outline]), "Deck", INK, width=1.2)
        self.line(*outlines(model.columns), "Waterline", BLUE, width=2.5)
        self.points(model.points.x, model.points.y, "Deck points", ORANGE, size=3.5)

    def show_elevation(self, model: HullModel, deck_height: float) -> None:
        self._show_panels(model)
        across = self._axes[0]
        places = np.unique([model.points.x, model.points.y][across])
        edges = np.sort(model.outline[:, across])[[0, -1]]
        self.guide(0, colour=BLUE)
        self.line(edges, np.full(2, deck_height), colour=INK, width=1.2)
        self.points(places, np.full(len(places), deck_height), colour=ORANGE, size=3.5)
        # Above water the columns are no part of the model, and are drawn as if they went straight up.
        sides = np.unique([[c[:, across].min(), c[:, across].max()] for c in model.columns])
        self.line(*joined([np.array([[at, 0], [at, deck_height]]) for at in sides]), "", GREY, 1, dashed=True)
        gravity, buoyancy = model.statics.centre_of_gravity, model.statics.centre_of_buoyancy
        self.points(gravity[across], gravity[2], "Centre of gravity", RED, size=9)
        self.points(buoyancy[across], buoyancy[2], "Centre of buoyancy", GREEN, size=9, symbol="d")

    def _show_panels(self, model: HullModel) -> None:
        """Draw the panels that face the viewer, each edge once."""
        self.reset()
        (towards,) = {0, 1, 2} - set(self._axes)
        facing = model.panels[model.panels.normal[:, towards] > 1e-6]
        edges = np.unique(facing.edges()[..., self._axes].round(3), axis=0)
        x, y = np.pad(edges, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 2).T
        self.line(x, y, colour=GREY, width=0.7)


class TurningHullView(Sketch):
    """The hull as a shaded solid, in parallel projection. Dragging turns it, and the wheel zooms."""

    def __init__(self) -> None:
        super().__init__("In 3D")
        self.setToolTip("Drag to turn the hull, use the wheel to zoom, and double-click to go back")
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.bearing, self.elevation = _FIRST_VIEW
        self._zoom = 1.0
        self._grip: QPointF | None = None
        self._model: HullModel | None = None

    def show_hull(self, model: HullModel, deck_height: float) -> None:
        """Above water the columns are no part of the model, and are drawn as if they went straight up."""
        self.reset()
        self._model = model
        walls = [np.stack([_at(c, 0), _at(c, deck_height)], axis=1) for c in model.columns]
        self._walls = Panels(np.concatenate([patch(np.concatenate([wall, wall[:1]])) for wall in walls]))
        self._tops = [_at(column, deck_height) for column in model.columns]
        self._deck = _at(model.outline, deck_height)
        self._corners = np.concatenate([model.panels.corners.reshape(-1, 3), self._deck, *self._tops])
        self._middle = (self._corners.min(axis=0) + self._corners.max(axis=0)) / 2
        self.solid = _Polygons()
        self.item.addItem(self.solid, ignoreBounds=True)
        self._axes = self.line([], [], colour=INK, width=1.2)
        self._axis_names = [self.text(0, 0, name) for name in "xyz"]
        self._project()

    def reset_zoom(self) -> None:
        self.bearing, self.elevation = _FIRST_VIEW
        self._zoom = 1.0
        self._project()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grip = event.position() if event.button() == Qt.MouseButton.LeftButton else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is not None:
            moved, self._grip = (event.position() - self._grip) * _DEGREES_PER_PIXEL, event.position()
            self.bearing -= moved.x()
            self.elevation = min(max(self.elevation + moved.y(), -90), 90)
            self._project()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grip = None
        self._project()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reset_zoom()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._zoom = min(max(self._zoom * 1.2 ** (event.angleDelta().y() / 120), 0.5), 20)
        self._project()

    def _project(self) -> None:
        """Paint from far to near. Water and deck are level, so each layer hides all of the one behind it."""
        if self._model is None:
            return
        screen = _screen_axes(self.bearing, self.elevation)
        solid = self.solid
        solid.clear()

        def flat(points: Floats) -> Floats:
            return (points - self._middle) @ screen[:2].T

        def add_panels(panels: Panels, colour: str, edged: bool) -> None:
            seen = np.flatnonzero(panels.normal @ screen[2] > 0)
            seen = seen[np.argsort(panels.centre[seen] @ screen[2])]
            light = (panels.normal[seen] @ screen.T @ _LIGHT).clip(0, 1)
            edged &= self._grip is None or len(seen) <= _MOST_EDGED
            solid.add_shaded(flat(panels.corners[seen]), light, colour, edged)

        from_above = self.elevation >= 0
        layers = [(self._model.panels, SKY, True), (self._walls, GREY, False)]
        if not from_above:
            solid.add(flat(self._deck), faded(ORANGE, 0.12), ORANGE)
        for layer in layers if from_above else layers[::-1]:
            add_panels(*layer)
        if from_above:
            for top in self._tops:
                solid.add(flat(top), QColor(GREY).lighter(125), GREY)
            solid.add(flat(self._deck), faded(ORANGE, 0.12), ORANGE)
        solid.update()
        self._frame(screen)

    def _frame(self, screen: Floats) -> None:
        """Fit the hull at any bearing, so that its size stays as it turns. The axes stand in a corner."""
        offset, tilt = self._corners - self._middle, np.radians(abs(self.elevation))
        radius = np.hypot(*offset[:, :2].T)
        height = (radius * np.sin(tilt) + np.abs(offset[:, 2]) * np.cos(tilt)).max()
        half = np.array([radius.max(), max(height, radius.max() / 3)]) / self._zoom
        self.view.setRange(QRectF(*-half, *2 * half), padding=0.02)
        length = 0.13 * half[0]
        origin, tips = -half + 1.1 * length, length * screen[:2].T
        self._axes.setData(*joined([np.array([origin, origin + tip]) for tip in tips]))
        for name, tip in zip(self._axis_names, tips, strict=True):
            name.setPos(*origin + 1.35 * tip)


class _Polygons(pg.GraphicsObject):
    """Filled polygons, of which each covers those that were added before it."""

    def __init__(self) -> None:
        super().__init__()
        self.clear()

    def clear(self) -> None:
        self.prepareGeometryChange()
        self.layers: list[tuple[QColor | None, list[tuple[QBrush, QPolygonF]]]] = []
        """Each with the colour of its edges, if they are drawn."""
        self._bounds = QRectF()

    def add(self, corners: Floats, fill: QColor, edge: str) -> None:
        self.layers.append((QColor(edge), [(QBrush(fill), self._polygon(corners))]))

    def add_shaded(self, corners: Floats, light: Floats, colour: str, edged: bool) -> None:
        """Add panels shaped (panel, 4, 2), each lit by a share of `light` from 0 to 1."""
        brushes = [QBrush(QColor(colour).darker(round(factor))) for factor in np.linspace(165, 88, _SHADES)]
        every, shades = self._polygon(corners.reshape(-1, 2)), np.rint(light * (_SHADES - 1)).astype(int)
        faces = [(brushes[shade], QPolygonF(every.mid(4 * i, 4))) for i, shade in enumerate(shades.tolist())]
        self.layers.append((faded("black", 0.3) if edged else None, faces))

    def boundingRect(self) -> QRectF:
        return self._bounds

    def paint(self, painter: QPainter, *_: object) -> None:
        for edge, faces in self.layers:
            # Smoothing would open seams between faces that have no edges to hide them.
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, edge is not None)
            painter.setPen(pg.mkPen(edge, width=1))
            for brush, polygon in faces:
                painter.setBrush(brush)
                painter.drawPolygon(polygon)

    def _polygon(self, corners: Floats) -> QPolygonF:
        polygon: QPolygonF = pg.functions.arrayToQPolygonF(*corners.T) if len(corners) else QPolygonF()
        self._bounds |= polygon.boundingRect()
        return polygon


def _at(polygon: Floats, height: float) -> Floats:
    """A polygon (corner, 2) at a height [m], as (corner, 3)."""
    return np.column_stack([polygon, np.full(len(polygon), height)])


def _screen_axes(bearing: float, elevation: float) -> Floats:
    """The screen's right and up, and the direction to the eye, as rows in the platform's axes."""
    turn, tilt = np.radians([bearing, elevation])
    right = np.array([-np.sin(turn), np.cos(turn), 0])
    eye = np.array([np.cos(turn) * np.cos(tilt), np.sin(turn) * np.cos(tilt), np.sin(tilt)])
    return np.array([right, np.cross(eye, right), eye])

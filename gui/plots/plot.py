"""The base of every plot: themed, labelled, read by hovering, copied and saved on white."""

import html
from collections.abc import Callable
from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import QEvent, QPointF, QSize, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QFontMetrics, QPen, QResizeEvent
from PySide6.QtWidgets import QMenu, QSizePolicy

from core.base.arrays import Floats
from core.base.palette import BLUE, INK
from core.base.wording import written
from gui.plots import export
from gui.plots.theme import Theme, faded, theme_of
from gui.widgets.labels import Text
from gui.widgets.veil import is_outdated

CORNERS = {"top left": (0, 0), "top right": (1, 0), "bottom left": (0, 1), "bottom right": (1, 1)}
_SNAP_PIXELS = 14


class Plot(pg.PlotWidget):
    """Draw through the methods here, which follow the theme and feed the legend and the hover text."""

    clicked = Signal(float, float)

    def __init__(
        self, title: str, x: str = "", y: str = "", legend: str = "top right", **options: Any
    ) -> None:
        """`x` and `y` are axis labels, each with its unit. `legend` is "below" or one of `CORNERS`."""
        super().__init__(enableMenu=False, **options)
        self.item: pg.PlotItem = self.getPlotItem()
        self.view: pg.ViewBox = self.item.getViewBox()
        self.theme = theme_of(self.palette())
        self.title, self._axis_labels = title, {"bottom": x, "left": y}
        self._inked: list[Callable[[str], None]] = []
        self._series: list[tuple[str, Floats, Floats]] = []
        self._zoomed = False
        self.view.sigRangeChangedManually.connect(self._note_zoom)
        self.setAcceptDrops(False)
        self.setMinimumSize(160, 120)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.item.layout.setContentsMargins(4, 2, 12, 4)
        self.item.showGrid(x=True, y=True, alpha=0.13)
        self.item.titleLabel.updateMin = lambda: None  # A long title must not push the plot out of view.
        self.item.titleLabel.setMinimumWidth(0)
        for side in ("left", "bottom", "right", "top"):
            self.item.getAxis(side).enableAutoSIPrefix(False)
            self.item.getAxis(side).setStyle(maxTickLevel=1)
        self.legend = _Legend(offset=None, verSpacing=-5)
        self.legend.setParentItem(self.view)
        if legend == "below":
            self.legend.setParentItem(self.item)
            self.legend.setColumnCount(5)
            self.legend.anchor((0.5, 1), (0.5, 1))
            self.legend.layout.setHorizontalSpacing(6)
            self.item.layout.setContentsMargins(4, 2, 12, 26)
        else:
            self.place_legend(legend)
        self.legend.hide()
        self.hover_label = Text()
        self.hover_label.setParent(self)
        self.hover_label.setWordWrap(False)
        self.hover_label.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hover_label.hide()
        self.scene().sigMouseMoved.connect(self._hover)
        self.scene().sigMouseClicked.connect(self._click)
        self.apply_theme(self.theme)

    @property
    def is_empty(self) -> bool:
        return not self.item.items

    def place_legend(self, corner: str) -> None:
        """Put the legend in one of the `CORNERS`."""
        place = CORNERS[corner]
        self.legend.anchor(place, place, offset=tuple(6 - 12 * side for side in place))

    def reset(self, title: str | None = None, x: str | None = None, y: str | None = None) -> None:
        """Remove all that has been drawn, and change those labels that are given."""
        self.item.clear()
        self.legend.clear()
        self.legend.hide()
        self._inked, self._series = [], []
        self.title = self.title if title is None else title
        labels = {side: text for side, text in (("bottom", x), ("left", y)) if text is not None}
        if not labels.items() <= self._axis_labels.items():
            self.forget_zoom()
        self._axis_labels |= labels
        self._write_labels()

    def retitle(self, title: str) -> None:
        """Change the title alone, which is quick enough for every frame of an animation."""
        self.title = title
        font = self.font()
        font.setPointSize(10)
        font.setBold(True)
        # The title is centred over the view, which the axes push off the plot's middle.
        fitting = QFontMetrics(font).elidedText(title, Qt.TextElideMode.ElideMiddle, self.width() - 40)
        self.item.setTitle(html.escape(fitting) or None, color=self.theme.ink, size="10pt", bold=True)

    def label_axis(self, side: str, text: str) -> None:
        self._axis_labels[side] = text
        self._write_labels()

    def line(
        self,
        x: ArrayLike,
        y: ArrayLike,
        name: str = "",
        colour: str = BLUE,
        width: float = 2,
        dashed: bool = False,
    ) -> pg.PlotDataItem:
        """Draw a line, which NaN breaks."""
        item = self._add_series(x, y, name, connect="finite", antialias=np.size(x) < 5000)
        self.ink(colour, lambda c: item.setPen(self.pen(c, width, dashed)))
        return item

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        name: str = "",
        colour: str = BLUE,
        size: float = 6,
        symbol: str = "o",
        hollow: bool = False,
    ) -> pg.PlotDataItem:
        item = self._add_series(x, y, name, pen=None, symbol=symbol, symbolSize=size, symbolPen=None)
        if hollow:
            item.setSymbolBrush(None)
            self.ink(colour, lambda c: item.setSymbolPen(self.pen(c, 1.6)))
        else:
            self.ink(colour, item.setSymbolBrush)
        return item

    def band(self, x: ArrayLike, low: ArrayLike, high: ArrayLike, name: str = "", colour: str = BLUE) -> None:
        edges = [pg.PlotDataItem(np.asarray(x), np.asarray(y), pen=pg.mkPen(None)) for y in (low, high)]
        brush = faded(colour, 0.22)
        for item in (*edges, pg.FillBetweenItem(*edges, brush=brush)):
            self.item.addItem(item)
        self.swatch(name, brush)

    def bars(self, edges: Floats, heights: Floats, name: str = "", colour: str = BLUE) -> None:
        """Draw a histogram, with a bar between each pair of edges."""
        item = pg.PlotDataItem(
            edges, heights, stepMode="center", fillLevel=0, brush=faded(colour, 0.35), pen=pg.mkPen(colour)
        )
        self.item.addItem(item)
        self._series.append((name, (edges[1:] + edges[:-1]) / 2, heights))
        self.swatch(name, faded(colour, 0.7))

    def guide(
        self,
        position: float,
        text: str = "",
        colour: str = INK,
        vertical: bool = False,
        movable: bool = False,
    ) -> pg.InfiniteLine:
        """A dashed line across the plot."""
        line = pg.InfiniteLine(position, angle=90 if vertical else 0, movable=movable)
        width = 2 if movable else 1
        self.ink(colour, lambda c: line.setPen(self.pen(c, width, dashed=True)))
        if text:
            label = pg.InfLineLabel(line, text.replace("{", "{{").replace("}", "}}"), position=0.9)
            self.ink(colour, label.setColor)
        self.item.addItem(line, ignoreBounds=True)
        return line

    def text(
        self, x: float, y: float, text: str, colour: str = INK, anchor: tuple[float, float] = (0.5, 0.5)
    ) -> pg.TextItem:
        item = pg.TextItem(text, anchor=anchor)
        item.setPos(x, y)
        self.ink(colour, item.setColor)
        self.item.addItem(item, ignoreBounds=True)
        return item

    def swatch(self, name: str, brush: Any) -> None:
        """A legend entry for a filled area."""
        self.name(
            pg.PlotDataItem([0], [0], pen=None, symbol="s", symbolSize=11, symbolBrush=brush, symbolPen=None),
            name,
        )

    def name(self, item: Any, name: str) -> None:
        """Give an item a legend entry."""
        if name:
            self.legend.addItem(item, html.escape(name))
            self.legend.show()

    def pen(self, colour: Any, width: float = 1, dashed: bool = False) -> QPen:
        """Make a pen that has the same apparent width at any screen scaling."""
        style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
        return pg.mkPen(colour, width=width * self.devicePixelRatioF(), style=style)

    def ink(self, colour: str, paint: Callable[[str], None]) -> None:
        """Call `paint` with the colour: now, and for `INK` whenever the theme changes."""
        if colour == INK:
            self._inked.append(paint)
        paint(self.theme.ink if colour == INK else colour)

    def readout(self, x: float, y: float) -> str:
        """The hover text: the nearest drawn point, or else the place under the pointer."""
        width, height = self.view.viewPixelSize()
        name, nearest, place = "", float(_SNAP_PIXELS), (x, y)
        for label, xs, ys in self._series:
            distance = np.nan_to_num(np.hypot((xs - x) / width, (ys - y) / height), nan=np.inf)
            if len(distance) and distance[index := distance.argmin()] < nearest:
                name, nearest, place = label, distance[index], (xs[index], ys[index])
        return "\n".join(filter(None, [name, self.describe(*place)]))

    def describe(self, x: float, y: float) -> str:
        """A place in words. Override it where the axes are transformed."""
        return f"{self._axis_labels['bottom']}: {written(x)}\n{self._axis_labels['left']}: {written(y)}"

    def apply_theme(self, theme: Theme) -> None:
        self.theme = theme
        self.setBackground(theme.ground)
        for side in self.item.axes:
            self.item.getAxis(side).setPen(theme.ink)
            self.item.getAxis(side).setTextPen(theme.ink)
        self.legend.setBrush(faded(theme.ground, 0.82))
        self.legend.setLabelTextColor(theme.ink)
        for _, label in self.legend.items:
            label.setText(label.text, color=theme.ink)
        self.hover_label.setStyleSheet(
            f"background: {theme.ground}; color: {theme.ink}; border: 1px solid gray; padding: 3px"
        )
        for paint in self._inked:
            paint(theme.ink)
        self._write_labels()

    def sizeHint(self) -> QSize:
        return QSize(300, 200)

    def changeEvent(self, event: QEvent) -> None:
        changed = event.type() == QEvent.Type.PaletteChange and "hover_label" in vars(self)
        if changed and (theme := theme_of(self.palette())) != self.theme:
            self.apply_theme(theme)
        super().changeEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if "hover_label" in vars(self):
            self.retitle(self.title)

    def leaveEvent(self, event: QEvent) -> None:
        self.hover_label.hide()
        super().leaveEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.addAction("Copy plot", lambda: export.copy(self)).setEnabled(not is_outdated(self))
        menu.addAction("Save plot…", lambda: export.save_as(self)).setEnabled(not is_outdated(self))
        menu.addAction("Reset zoom", self.reset_zoom)
        menu.exec(event.globalPos())

    def reset_zoom(self) -> None:
        self.view.enableAutoRange()

    def forget_zoom(self) -> None:
        """Undo the user's zoom, which means nothing for another quantity or project."""
        if self._zoomed:
            self._zoomed = False
            self.reset_zoom()

    def _note_zoom(self) -> None:
        self._zoomed = True

    def _add_series(self, x: ArrayLike, y: ArrayLike, name: str, **options: Any) -> pg.PlotDataItem:
        xs, ys = (np.atleast_1d(np.asarray(values, dtype=float)) for values in (x, y))
        item = pg.PlotDataItem(xs, ys, **options)
        self.item.addItem(item)
        self._series.append((name, xs, ys))
        self.name(item, name)
        return item

    def _write_labels(self) -> None:
        self.retitle(self.title)
        for side, text in self._axis_labels.items():
            self.item.getAxis(side).setLabel(html.escape(text) or None, color=self.theme.ink)
            self.item.getAxis(side).resizeEvent()  # Centres a label whose length has changed.

    def _hover(self, position: QPointF) -> None:
        inside = self.view.sceneBoundingRect().contains(position) and not is_outdated(self)
        place = self.view.mapSceneToView(position)
        text = self.readout(place.x(), place.y()) if inside else ""
        self.hover_label.setVisible(bool(text))
        if text:
            label, pointer = self.hover_label, self.mapFromScene(position)
            label.setText(text)
            label.adjustSize()
            fits = pointer.x() + 16 + label.width() < self.width()
            left = pointer.x() + 16 if fits else max(pointer.x() - 16 - label.width(), 0)
            label.move(left, min(pointer.y() + 12, self.height() - label.height()))

    def _click(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self.view.sceneBoundingRect().contains(
            event.scenePos()
        ):
            place = self.view.mapSceneToView(event.scenePos())
            self.clicked.emit(place.x(), place.y())


class _Legend(pg.LegendItem):
    def updateSize(self) -> None:
        """No larger than its entries, since it hides what lies under it."""
        self.layout.setContentsMargins(4, 1, 4, 1)
        self.layout.invalidate()
        self.resize(self.layout.effectiveSizeHint(Qt.SizeHint.PreferredSize))


class Sketch(Plot):
    """A drawing to scale, with no axes."""

    def __init__(self, title: str, legend: str = "top right") -> None:
        super().__init__(title, legend=legend)
        self.item.hideAxis("left")
        self.item.hideAxis("bottom")
        self.item.hideButtons()
        self.view.setAspectLocked()
        self.view.setMouseEnabled(False, False)

    def readout(self, x: float, y: float) -> str:
        return ""

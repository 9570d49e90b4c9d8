"""The deck's outline, columns, zones and named points: typed in, or drawn on the map."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import count

import numpy as np
import pyqtgraph as pg
from PySide6.QtWidgets import QPushButton, QWidget

from core.air_gap.deck.layout import DeckColumn, DeckSettings, NamedPoint, Zone
from core.air_gap.findings import deck_findings
from core.air_gap.settings import AirGapSettings
from core.base.arrays import Floats
from core.base.palette import RED
from core.base.results import Column, Finding, Table
from core.hydro.platform import Platform
from core.project.analyses.air_gap import DECK
from core.project.analyses.data import DECK_LEVEL
from gui.pages.page import Page
from gui.plots.platform.deck_map import DeckMap
from gui.tabs.air_gap.drawing import DECK_HEIGHT
from gui.widgets.labels import Banner
from gui.widgets.layouts import Chooser, bar, stack

_GRID = 0.25  # m, to which drawn corners snap.
_POLYGON = "Click each corner, or just two opposite corners of a rectangle. Then press Finish."
_HINTS = {
    "point": "Click where the lifeboat, exhaust or the like is.",
    "zone": _POLYGON,
    "outline": _POLYGON,
    "column": "Click two opposite corners of the column.",
}
_AFTERWARDS = {
    "point": "Give the point its name and height under Named points, on the left.",
    "zone": "Give the zone its factor, headings or height under Zones, on the left.",
}
_IDLE = "Choose what to draw, or type it in on the left."


class DeckPage(Page):
    title = "Deck"
    invitation = (
        "This page lays out the deck: its height, outline and columns, its zones and its named points."
    )
    sections = (DeckSettings, (Platform, DECK_HEIGHT), (AirGapSettings, ["crest_model", "asymmetry"]))
    analyses = (DECK, DECK_LEVEL)

    def build(self) -> QWidget:
        self.quantity = Chooser({"asymmetry": "Asymmetry factor", "height": "Deck height"})
        self.heading = Chooser()
        self.quantity.activated.connect(self.redraw)
        self.heading.activated.connect(self.redraw)
        self.tools = {shape: QPushButton(shape.title()) for shape in _HINTS}
        for shape, button in self.tools.items():
            button.setCheckable(True)
            button.clicked.connect(lambda taken, shape=shape: self._take_tool(shape if taken else ""))
        self.finish = QPushButton("Finish")
        self.finish.clicked.connect(self._finish)
        self.hint = (
            Banner()
        )  # It always says something, or the plot would change its size as a tool is taken.
        self.map = DeckMap()
        self.map.clicked.connect(self._add_corner)
        self.sketch = pg.PlotDataItem(pen=self.map.pen(RED, 2), symbolBrush=RED, symbolPen=None, symbolSize=9)
        self.sketch.setZValue(20)
        self._take_tool("")
        controls = bar(
            "Show", self.quantity, "at heading", self.heading, "Draw", *self.tools.values(), self.finish
        )
        return stack(controls, self.hint, self.map)

    def draw(self) -> None:
        deck, level = self.result(DECK), self.result(DECK_LEVEL)
        self.heading.set_options({index: f"{heading:g}°" for index, heading in enumerate(deck.heading)})
        self.heading.setEnabled(self.quantity.value == "asymmetry")
        elsewhere = self.shown.settings(AirGapSettings).asymmetry
        factor = np.nan_to_num(deck.asymmetry[self.heading.value], nan=elsewhere)
        columns = [
            Column("", "Asymmetry factor", factor, "", 2),
            Column("", "Deck height", level.gap + deck.raised, "m", 2),
        ]
        title = f"Asymmetry factor at heading {self.heading.currentText()}"
        if self.quantity.value == "height":
            columns, title = columns[::-1], "The deck's height above still water"
        self.map.show_map(title, deck, *columns, smooth=False)
        self.map.show_north(level.platform.heading)
        self.map.item.addItem(self.sketch, ignoreBounds=True)

    def answer(self) -> list[Finding]:
        return deck_findings(self.result(DECK), self.result(DECK_LEVEL))

    def tables(self) -> list[Table]:
        """There are none, since the answer holds the deck's few figures."""
        return []

    def _take_tool(self, shape: str) -> None:
        self._shape = shape
        self._corners: list[tuple[float, float]] = []
        for name, button in self.tools.items():
            button.setChecked(name == shape)
        self.finish.setEnabled(False)
        self.hint.say(_HINTS.get(shape, _IDLE), "info")
        self.sketch.setData([], [])

    def _add_corner(self, x: float, y: float) -> None:
        corner = (_GRID * round(x / _GRID), _GRID * round(y / _GRID))
        if not self._shape or corner in self._corners:
            return
        self._corners.append(corner)
        self.sketch.setData(*np.transpose(self._corners))
        has_area = bool(np.ptp(self._corners, axis=0).all())
        self.finish.setEnabled(has_area)
        if self._shape == "point" or (self._shape == "column" and has_area):
            self._finish()

    def _finish(self) -> None:
        shape, corners = self._shape, np.array(self._corners)
        self._take_tool("")
        self.bench.document.set_settings(
            _with_shape(self.bench.project.settings(DeckSettings), shape, corners)
        )
        self.hint.say(_AFTERWARDS.get(shape, _IDLE), "info")


def _with_shape(deck: DeckSettings, shape: str, corners: Floats) -> DeckSettings:
    if shape == "outline":
        return replace(deck, outline=tuple(corners.ravel()))
    if shape == "zone":
        return replace(deck, zones=(*deck.zones, Zone(_new_name("Zone", deck.zones), tuple(corners.ravel()))))
    x, y = (corners.min(axis=0) + corners.max(axis=0)) / 2
    if shape == "point":
        point = NamedPoint(_new_name("Named point", deck.named_points), x, y)
        return replace(deck, named_points=(*deck.named_points, point))
    return replace(deck, columns=(*deck.columns, DeckColumn(x, y, *np.ptp(corners, axis=0))))


def _new_name(stem: str, others: Iterable[Zone | NamedPoint]) -> str:
    taken = {other.name for other in others}
    return next(name for number in count(len(taken) + 1) if (name := f"{stem} {number}") not in taken)

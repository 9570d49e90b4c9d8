"""The deck's outline, columns and zones: typed in, or drawn on the map."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QPushButton, QWidget

from core.air_gap.deck import DeckColumn, DeckSettings, Zone
from core.air_gap.settings import AirGapSettings
from core.base.results import Column
from core.hydro.platform import Platform
from core.project.analyses.air_gap import DECK, UPWELL_MODEL
from core.project.analyses.data import DECK_LEVEL
from gui.pages.page import Page
from gui.plots.deck_map import DeckMap
from gui.plots.plot import Plot
from gui.plots.theme import RED
from gui.widgets.labels import Banner
from gui.widgets.layouts import Chooser, bar, stack

_GRID = 0.25  # m, to which drawn corners snap.
_POLYGON = "Click each corner, or just two opposite corners of a rectangle. Then press Finish."
_HINTS = {"zone": _POLYGON, "outline": _POLYGON, "column": "Click two opposite corners of the column."}


class DeckPage(Page):
    title = "Deck"
    invitation = (
        "This page lays out the deck: its outline, its columns, and zones with their own factor or height."
    )
    sections = (DeckSettings, (Platform, ["still_water_air_gap"]), (AirGapSettings, ["asymmetry"]))
    analyses = (UPWELL_MODEL, DECK, DECK_LEVEL)

    def build(self) -> QWidget:
        self.quantity = Chooser({"asymmetry": "Asymmetry factor", "height": "Deck height"})
        self.heading = Chooser()
        self.quantity.activated.connect(self.redraw)
        self.heading.activated.connect(self.redraw)
        self.tools = {shape: QPushButton(shape.title()) for shape in _HINTS}
        for shape, button in self.tools.items():
            button.setCheckable(True)
            button.clicked.connect(lambda _=False, shape=shape: self._take_tool(shape, shape != self._shape))
        self.finish = QPushButton("Finish")
        self.finish.clicked.connect(self._finish)
        self.hint = Banner()
        self.map = DeckMap()
        self.map.clicked.connect(self._add_corner)
        self._take_tool("", False)
        controls = bar(
            "Show", self.quantity, "at heading", self.heading, "Draw", *self.tools.values(), self.finish
        )
        return stack(controls, self.hint, self.map)

    def draw(self) -> None:
        model, deck = self.result(UPWELL_MODEL), self.result(DECK)
        self.heading.set_options({index: f"{heading:g}°" for index, heading in enumerate(deck.heading)})
        self.heading.setEnabled(self.quantity.value == "asymmetry")
        factor = np.nan_to_num(deck.asymmetry[self.heading.value], nan=model.settings.asymmetry)
        columns = [
            Column("", "Asymmetry factor", factor, "", 2),
            Column("", "Deck height", self.result(DECK_LEVEL).gap + deck.raised, "m", 2),
        ]
        title = f"Asymmetry factor at heading {self.heading.currentText()}"
        if self.quantity.value == "height":
            columns, title = columns[::-1], "The deck's height above still water"
        self.map.show_map(title, deck.points, *columns, smooth=False)
        self.map.show_north(model.platform.heading)
        self.map.show_deck(deck)
        if self._corners:
            x, y = np.transpose(self._corners)
            self.map.line(x, y, colour=RED)
            self.map.points(x, y, colour=RED, size=9)

    def report_plots(self) -> Iterator[Plot]:
        zones = self.shown.settings(DeckSettings).zones
        for quantity in ("asymmetry", "height"):
            if any(getattr(zone, quantity) is not None for zone in zones):
                self.quantity.choose(quantity)
                self.redraw()
                yield self.map

    def _take_tool(self, shape: str, taken: bool) -> None:
        self._shape = shape if taken else ""
        self._corners: list[tuple[float, float]] = []
        for name, button in self.tools.items():
            button.setChecked(name == self._shape)
        self.finish.setEnabled(False)
        self.hint.say(_HINTS.get(self._shape, ""), "info")
        self.redraw()

    def _add_corner(self, x: float, y: float) -> None:
        corner = (_GRID * round(x / _GRID), _GRID * round(y / _GRID))
        if not self._shape or corner in self._corners:
            return
        self._corners.append(corner)
        has_area = bool(np.ptp(self._corners, axis=0).all())
        self.finish.setEnabled(has_area)
        if self._shape == "column" and has_area:
            self._finish()
        else:
            self.redraw()

    def _finish(self) -> None:
        deck, corners = self.bench.project.settings(DeckSettings), np.array(self._corners)
        if self._shape == "outline":
            deck = replace(deck, outline=tuple(corners.ravel()))
        elif self._shape == "zone":
            deck = replace(
                deck, zones=(*deck.zones, Zone(f"Zone {len(deck.zones) + 1}", tuple(corners.ravel())))
            )
        else:
            (x, y), (length, breadth) = (
                (corners.min(axis=0) + corners.max(axis=0)) / 2,
                np.ptp(corners, axis=0),
            )
            deck = replace(deck, columns=(*deck.columns, DeckColumn(x, y, length, breadth)))
        drew_zone = self._shape == "zone"
        self._take_tool("", False)
        self.bench.document.set_settings(deck)
        if drew_zone:
            self.hint.say("Give the zone its factor, headings or height under Zones, on the left.", "info")

"""How hard the sea hits the deck, and whether a stiffened panel bears it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

import numpy as np
from PySide6.QtWidgets import QPushButton, QWidget

from core.air_gap.deck.places import KINDS
from core.air_gap.impact.pressures import DeckImpact, DeckImpactSettings
from core.air_gap.impact.sides import NO_TABLE, SideSettings
from core.air_gap.margins import AssessmentSettings
from core.base.palette import BLUE, GREEN, INK, ORANGE
from core.base.results import Finding, Notice, Result, Table, note
from core.base.settings import Settings
from core.base.wording import readable_summary
from core.hydro.platform import Platform
from core.project.analyses.loads import DECK_IMPACT, DECK_SIDES, PANEL
from core.project.analysis import Step
from core.project.project import Project
from core.structure.panel.capacity import MODES
from core.structure.panel.check import PanelCheck
from core.structure.panel.settings import PanelSettings
from gui.pages.page import Page
from gui.plots.platform.deck_map import DeckMap
from gui.plots.platform.deck_sides import SidePlot
from gui.plots.plot import Plot
from gui.tabs.air_gap.drawing import DECK_HEIGHT, draw_impact, draw_utilisation
from gui.widgets.layouts import Chooser, bar, split, stack

_ACCEPTED = (AssessmentSettings, ["impact_accepted"])


class DeckImpactPage(Page):
    title = "Deck impact"
    manual = "deck-loads.md"
    invitation = "This page maps how hard the sea hits the deck, where the air-gap map is negative."
    sections = (DeckImpactSettings, SideSettings, (Platform, DECK_HEIGHT), _ACCEPTED)
    labels: ClassVar = {"kind": KINDS}

    def steps(self, project: Project) -> Sequence[Step[Result]]:
        return [DECK_IMPACT, DECK_SIDES] if project.settings(SideSettings).table else [DECK_IMPACT]

    def build(self) -> QWidget:
        self.quantity, self.return_period = Chooser(), Chooser()
        self.quantity.activated.connect(self.redraw)
        self.return_period.activated.connect(self.redraw)
        self.map, self.sides = DeckMap(), SidePlot()
        controls = bar("Show", self.quantity, "for", self.return_period)
        return stack(controls, split({self.map: 56, self.sides: 44}))

    def draw(self) -> None:
        impact = self.result(DECK_IMPACT)
        row = _chosen_row(self.return_period, impact)
        columns = impact.quantities(row)
        self.quantity.set_options(
            {column.name: column.label for column in columns if column.name != "air_gap"}
        )
        draw_impact(self.map, impact, row, sorted(columns, key=lambda c: c.name != self.quantity.value))
        self.sides.setVisible(self._has_sides)
        if self._has_sides:
            sides = self.result(DECK_SIDES)
            self.sides.show_sides(sides, row)
            for letter, corner in sides.lettered_corners.items():
                self.map.label(sides.x[corner], sides.y[corner], letter)

    def answer(self) -> list[Finding]:
        return [finding for step in self.steps(self.shown) for finding in self.result(step).answer()]

    def notices(self) -> list[Notice]:
        return sorted(
            [note(NO_TABLE)] * (not self._has_sides) + super().notices(), key=lambda n: not n.is_warning
        )

    def tables(self) -> list[Table]:
        impact = self.result(DECK_IMPACT)
        sides = [self.result(DECK_SIDES).governing_table()] if self._has_sides else []
        return [impact.governing_table(), *impact.places_tables(), *sides]

    @property
    def _has_sides(self) -> bool:
        return DECK_SIDES in self.steps(self.shown)


class PanelPage(Page):
    title = "Panel"
    manual = "deck-loads.md"
    invitation = "This page tells whether a stiffened panel bears a pressure, and what thickness would."
    sections = (PanelSettings, _ACCEPTED)
    analyses = (PANEL,)

    def shows(self, section: type[Settings], project: Project) -> bool:
        return section is PanelSettings or project.settings(PanelSettings).pressure_from == "deck_impact"

    def build(self) -> QWidget:
        self.return_period, self.map = Chooser(), DeckMap()
        self.return_period.activated.connect(self.redraw)
        self.capacity = Plot("Capacity", "Plate thickness [mm]", "Pressure [kPa]", legend="top left")
        self.pulse = Plot("Under the pulse", "Time [ms]", "Deflection [mm]")
        self._deck = stack(bar("Map for", self.return_period), self.map)
        self.take = QPushButton("Take the impact under the deck")
        self.take.clicked.connect(self._take_impact)
        self._offer = bar("The pressure is typed in, and is not that of the map.", self.take)
        plots = split({self._deck: 56, split({self.capacity: 56, self.pulse: 44}, vertical=True): 44})
        return stack(self._offer, plots)

    def draw(self) -> None:
        check = self.result(PANEL)
        is_typed = self.shown.settings(PanelSettings).pressure_from == "typed"
        self._offer.setVisible(is_typed and not self.shown.missing([DECK_IMPACT]))
        self._draw_capacity(check)
        self.pulse.setVisible(bool(check.responses))
        self.pulse.reset()
        for (member, response), colour in zip(check.responses.items(), (BLUE, ORANGE), strict=False):
            self.pulse.line(1e3 * response.time, 1e3 * response.deflection, member.capitalize(), colour)
            if response.permanent:
                self.pulse.guide(1e3 * response.permanent, "Permanent", colour)
        self._deck.setVisible(check.deck is not None)
        if check.deck is not None:
            draw_utilisation(self.map, check.deck, _chosen_row(self.return_period, check.deck.impact))

    def tables(self) -> list[Table]:
        check = self.result(PANEL)
        return [check.loads_table(), readable_summary(check.capacities(), "Capacity"), *check.pulse_tables()]

    def _take_impact(self) -> None:
        settings = self.bench.project.settings(PanelSettings)
        self.bench.document.set_settings(replace(settings, pressure_from="deck_impact"))

    def _draw_capacity(self, check: PanelCheck) -> None:
        panel, pressure = check.panel, float(check.design_kpa.max())
        thickness = np.linspace(0.05, 1.3, 60) * max(panel.thickness, panel.plate_needed(1e3 * pressure))
        curves = [replace(panel, thickness=one).capacities for one in thickness]
        self.capacity.reset()
        for (mode, name), colour in zip(MODES.items(), (BLUE, ORANGE, GREEN), strict=True):
            self.capacity.line(1e3 * thickness, [curve[mode] / 1e3 for curve in curves], name, colour)
        self.capacity.line(1e3 * thickness[[0, -1]], [pressure] * 2, "Load", INK, 1, dashed=True)
        self.capacity.points(1e3 * panel.thickness, panel.capacity / 1e3, "This panel", INK, 9)


def _chosen_row(chooser: Chooser, impact: DeckImpact) -> int:
    """Offer the map's return periods. At first the longest is chosen, since it has the hardest impact."""
    is_first = chooser.count() != len(impact.velocity)
    chooser.set_options(dict(enumerate(impact.result.row_titles)))
    if is_first:
        chooser.choose(chooser.count() - 1)
    return chooser.value

"""Defining the response, and seeing its shape."""

from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QPushButton, QWidget

from core.air_gap.settings import AirGapSettings
from core.base.palette import INK, ORANGE, series
from core.base.settings import Settings
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.long_term.responses.settings import PRESETS, ResponseSettings
from core.long_term.responses.shape import SHOWN_HS, shortest_tp
from core.long_term.responses.tabulated import ResponseTableSettings
from core.project.analyses.long_term import RESPONSE_SHAPE, RESPONSE_TABLE
from core.project.preselection import governing_point, upwell_at
from core.project.project import Project
from gui.pages.page import Page
from gui.plots.colour_plot import ColourPlot, round_levels
from gui.plots.plot import Plot
from gui.widgets.import_buttons import ImportButtons
from gui.widgets.labels import Banner
from gui.widgets.layouts import Chooser, bar, grid
from gui.work.workbench import Workbench

_UNCHECKED = "Another point may govern. Run the air-gap map, and this page offers the one that does."


class DefinitionPage(Page):
    title = "Response"
    invitation = "This page defines the response that the long-term methods are applied to."
    sections = (
        ResponseSettings,
        ResponseTableSettings,
        (Platform, ["heading"]),
        (AirGapSettings, ["crest_model", "asymmetry", "swell_asymmetry"]),
        WaveSettings,
    )
    analyses = (RESPONSE_SHAPE,)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.preset = Chooser({None: "Own coefficients"} | {values: name for name, values in PRESETS.items()})
        self.preset.activated.connect(self._take_preset)
        self._preset_bar = bar("Yao's case", self.preset)
        self.import_buttons = ImportButtons(bench, RESPONSE_TABLE)
        self.to_governing = QPushButton()
        self.to_governing.clicked.connect(self._take_governing)
        self.unchecked = Banner()
        self.side.insertWidget(1, self.unchecked)
        self.side.insertWidget(1, self.to_governing)
        self.side.insertWidget(1, self._preset_bar)
        self.side.insertWidget(1, self.import_buttons)

    def shows(self, section: type[Settings], project: Project) -> bool:
        response = project.settings(ResponseSettings)
        return {
            ResponseTableSettings: response.kind == "table" and RESPONSE_TABLE in project.held,
            Platform: response.kind == "linear",
            AirGapSettings: response.kind == "linear" and response.quantity == "upwell",
            WaveSettings: response.kind in ("linear", "crest"),
        }.get(section, True)

    def refresh(self) -> None:
        response = self.bench.project.settings(ResponseSettings)
        self._preset_bar.setVisible(response.kind == "generic")
        self.import_buttons.setVisible(response.kind == "table")
        self.preset.choose(response.coefficients if response.coefficients in PRESETS.values() else None)
        point = governing_point(self.bench.project) if self.isVisible() else None
        self.to_governing.setText(f"Take upwell at the governing point, {point}")
        self.to_governing.setVisible(point is not None and upwell_at(self.bench.project, point) != response)
        is_upwell = response.kind == "linear" and response.quantity == "upwell"
        self.unchecked.say(_UNCHECKED if is_upwell and point is None else "", "info")
        super().refresh()

    def build(self) -> QWidget:
        self.curves = Plot("3-hour maximum: most probable, and 5 to 95 %", "Tp [s]", legend="below")
        self.surface = ColourPlot("Most probable 3-hour maximum", "Tp [s]", "Hs [m]", legend="bottom right")
        return grid([self.curves, self.surface])

    def draw(self) -> None:
        shape, response = self.result(RESPONSE_SHAPE), self.shown.settings(ResponseSettings)
        self.curves.reset(y=shape.measure.heading)
        for index, hs in enumerate(SHOWN_HS):
            row, real, colour = shape.row(hs), shape.possible(hs), series(index)
            self.curves.band(shape.tp[real], shape.low[row, real], shape.high[row, real], colour=colour)
            self.curves.line(shape.tp[real], shape.most_probable[row, real], f"Hs {hs:g} m", colour)

        worst = response.kind == "linear" and response.direction is None
        self.surface.reset("Most probable 3-hour maximum" + ", worst direction" * worst)
        values = shape.most_probable
        self.surface.set_scale(shape.measure.heading, values.min(), values.max())
        self.surface.raster(shape.tp, shape.hs, values)
        self.surface.label_contours(shape.tp, shape.hs, values, round_levels(values.min(), values.max()))
        steepest = shortest_tp(shape.hs)
        shown = steepest >= shape.tp[0]
        self.surface.line(steepest[shown], shape.hs[shown], "Steepest seas", INK, 1.5, dashed=True)
        if response.kind == "table" and (table := self.shown.result(RESPONSE_TABLE)):
            self.surface.points(np.asarray(table.tp), table.hs, "In the table", ORANGE)

    def _take_governing(self) -> None:
        if (point := governing_point(self.bench.project)) is not None:
            self.bench.document.set_settings(upwell_at(self.bench.project, point))

    def _take_preset(self) -> None:
        if self.preset.value is not None:
            response = self.bench.project.settings(ResponseSettings)
            self.bench.document.set_settings(replace(response, coefficients=self.preset.value))

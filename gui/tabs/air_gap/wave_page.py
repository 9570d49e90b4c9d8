"""The design wave: played under the deck, with its histories."""

from dataclasses import replace
from typing import ClassVar

import numpy as np
from PySide6.QtWidgets import QFormLayout, QGroupBox, QPushButton, QWidget

from core.air_gap.design_wave.scene import DeckSection, section_angles
from core.air_gap.design_wave.settings import DesignWaveSettings
from core.base.palette import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED
from core.base.results import Table
from core.base.wording import readable_summary
from core.hydro.platform import Platform
from core.metocean.record.hindcast import SYSTEMS
from core.project.analyses.air_gap import AIR_GAP, DECK
from core.project.analyses.design_wave import DESIGN_WAVE, WAVE_SCENE
from core.project.export.tables import write_tables
from gui.pages.page import Page
from gui.plots.platform.wave_views import WavePlan, WaveSection
from gui.plots.plot import Plot
from gui.tabs.air_gap.point_choice import PointChoice
from gui.widgets import dialogs
from gui.widgets.layouts import Chooser, split, stack
from gui.widgets.player import Player
from gui.widgets.saving import write_in_background
from gui.work.workbench import Workbench


class DesignWavePage(Page):
    title = "Design wave"
    manual = "design-wave.md"
    invitation = "This page plays the most likely wave that gives the design upwell, or a regular wave."
    sections = (DesignWaveSettings,)
    analyses = (DESIGN_WAVE, WAVE_SCENE)
    labels: ClassVar = {"system": SYSTEMS}

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.point = PointChoice()
        self.point.chosen.connect(self._set_point)
        self.side.insertWidget(0, self.point)
        self.export = QPushButton("Export for CFD or a basin…")
        self.export.setToolTip(
            "Write the histories, the components and their conventions to a folder, as CSV"
        )
        self.export.clicked.connect(self._export)
        self.cut, self.series = (
            Chooser(),
            Chooser({"point": "At the point", "motions": "Heave, roll and pitch"}),
        )
        self.choices = QGroupBox("View")
        rows = QFormLayout(self.choices)
        for label, chooser in (("Section", self.cut), ("Histories", self.series)):
            rows.addRow(label, chooser)
            chooser.activated.connect(self.redraw)
        for widget in (self.choices, self.export):
            self.side.addWidget(widget)
        self._cut_for: object = None

    def refresh(self) -> None:
        super().refresh()
        if self.isVisible():
            is_current = self.bench.project.is_current(WAVE_SCENE)
            self.choices.setEnabled(is_current)
            self.export.setEnabled(is_current)
            self.point.show_point(
                self.bench.project.settings(DesignWaveSettings).point, self.bench.project.result(DECK)
            )

    def build(self) -> QWidget:
        self.player, self.plan, self.section = Player(), WavePlan(), WaveSection()
        self.histories = Plot("", "Time [s]", legend="below")
        self.player.moved.connect(self._show_time)
        self.plan.point_clicked.connect(lambda i: self._set_point(int(self._scene.deck.points.number[i])))
        self.histories.clicked.connect(lambda time, _: self._seek(time))
        right = split({self.section: 57, self.histories: 43}, vertical=True)
        return stack(self.player, split({self.plan: 43, right: 57}))

    def draw(self) -> None:
        self._scene = scene = self.result(WAVE_SCENE)
        wave, result = scene.wave, self.shown.result(AIR_GAP)
        years = np.empty(0) if result is None else result.return_periods
        self.forms[DesignWaveSettings].offer("return_period", [f"{y:g}" for y in years if y > 0])
        angles = section_angles(scene)
        self.cut.set_options({name: name for name in angles})
        if self._cut_for != (place := (wave.spot.x, wave.spot.y, wave.heading)):
            self._cut_for = place
            self.cut.setCurrentIndex(0)
        section = DeckSection(scene, angles[self.cut.value])
        self.plan.show_scene(scene, section, self.shown.settings(Platform).heading)
        self.section.show_section(section)
        self._draw_histories()
        self.player.set_span(*wave.histories.time[[0, -1]])

    def tables(self) -> list[Table]:
        wave = self.result(DESIGN_WAVE)
        return [readable_summary(wave.summary()), *wave.tables()]

    def _draw_histories(self) -> None:
        wave, plot = self._scene.wave, self.histories
        series = wave.histories
        if self.series.value == "point":
            plot.reset(y="Level [m]")
            lines = [
                (series.incident, "Incident wave", GREY, 1.5),
                (series.elevation, "Elevation", GREEN, 1.5),
                (series.vertical_motion, "Deck motion", ORANGE, 1.5),
                (series.upwell, "Upwell", BLUE, 2),
            ]
            if wave.spot.is_covered:
                room = np.full(2, wave.spot.height - wave.steady_upwell)
                name = "Its height" if wave.spot.is_named else "Deck"
                plot.line(series.time[[0, -1]], room, name, RED, 1.5)
        else:
            plot.reset(y="Motion")
            lines = [
                (series.heave, "Heave [m]", ORANGE, 2),
                (series.roll, "Roll [deg]", PURPLE, 2),
                (series.pitch, "Pitch [deg]", GREEN, 2),
            ]
        for values, name, colour, width in lines:
            plot.line(series.time, values, name, colour, width, dashed=colour == GREY)
        self._cursor = plot.guide(0.0, colour=INK, vertical=True)

    def _show_time(self, time: float) -> None:
        instant = self._scene.at(time)
        self.plan.show_instant(instant)
        self.section.show_instant(instant)
        pixels = abs(time - self._cursor.value()) / self.histories.view.viewPixelSize()[0]
        if pixels >= 1 or not self.player.is_playing:  # Each move has the curves painted anew.
            self._cursor.setValue(time)

    def _seek(self, time: float) -> None:
        self.player.stop_at(float(np.clip(time, *self._scene.wave.histories.time[[0, -1]])))

    def _set_point(self, number: int | None) -> None:
        self.bench.document.set_settings(
            replace(self.bench.project.settings(DesignWaveSettings), point=number)
        )

    def _export(self) -> None:
        wave = self.result(DESIGN_WAVE)
        if folder := dialogs.folder_to_save(self, "Export the design wave"):
            write_in_background(self, "Exporting the wave", lambda p: write_tables(wave.tables(), folder, p))

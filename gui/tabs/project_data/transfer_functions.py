"""The transfer functions, by mode, heading and deck point."""

from functools import partial

import numpy as np
from PySide6.QtWidgets import QPushButton, QWidget

from core.base.results import Column
from core.base.settings import Settings
from core.base.wording import listed
from core.hydro.database import MODES, ROLL, RaoDatabase
from core.hydro.preparation import LOADING_KEYS, HydroSettings
from core.project.analyses.data import HYDRO, RAO_FILE, uses_hull
from core.project.export.wamit import wamit_files, write_wamit
from core.project.project import Project
from gui.pages.page import Page
from gui.plots.platform.deck_map import DeckMap
from gui.plots.plot import Plot
from gui.tabs.project_data.source import SourceChoice
from gui.widgets import dialogs
from gui.widgets.layouts import Chooser, bar, grid, split, stack
from gui.widgets.saving import write_in_background
from gui.work.workbench import Workbench

_AT_POINTS = {"elevation": "Elevation", "vertical": "Vertical motion", "upwell": "Upwell"}
_LONGEST_IN_VIEW = 45.0  # s


class TransferFunctionsPage(Page):
    title = "Transfer functions"
    invitation = "This page shows how the platform moves, and how it disturbs the waves."
    imports = (RAO_FILE,)
    sections = (HydroSettings,)
    analyses = (HYDRO,)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.source = SourceChoice(bench)
        self.side.insertWidget(0, self.source)
        self.export_button = QPushButton("Export in WAMIT's layout…")
        self.export_button.clicked.connect(self._export)
        self.side.addWidget(self.export_button)

    def shows(self, section: type[Settings], project: Project) -> bool:
        return not uses_hull(project)

    def refresh(self) -> None:
        super().refresh()
        file = self.bench.project.result(RAO_FILE)
        unused = () if file is not None and file.coefficients is not None else LOADING_KEYS
        self.forms[HydroSettings].show_only([name for name in HydroSettings.specs() if name not in unused])
        self.export_button.setEnabled(self.bench.project.is_current(HYDRO))

    def build(self) -> QWidget:
        self.response, self.heading, self.point, self.period = choosers = [Chooser() for _ in range(4)]
        for chooser in choosers:
            chooser.activated.connect(self.redraw)
        self.amplitude = Plot("", "Period [s]")
        self.phase = Plot("Phase, as a lead on the crest at the origin", "Period [s]", "Phase [deg]")
        self.map = DeckMap()
        self.map.point_clicked.connect(self._show_point)
        self._point_bar = bar("Point", self.point, "Map period", self.period)
        self._known: RaoDatabase | None = None
        curves = stack(
            bar("Response", self.response, "Heading", self.heading), grid([self.amplitude], [self.phase])
        )
        self._deck = stack(self._point_bar, self.map)
        return split({curves: 1, self._deck: 1})

    def draw(self) -> None:
        database = self.result(HYDRO)
        if database is not self._known:
            self._offer(database)
        response, heading, point = self.response.value, self.heading.value, self.point.value
        at_heading = f"heading {self.heading.currentText()}"
        if response in MODES:
            mode = MODES.index(response)
            rao, where = database.motions[heading, :, mode], ""
            unit, size = ("deg/m", np.degrees(np.abs(rao))) if mode >= ROLL else ("m/m", np.abs(rao))
        else:
            rao = _at_points(database, response, slice(point, point + 1))[heading, :, 0]
            unit, size, where = "m/m", np.abs(rao), f" at point {database.points.number[point]}"
        self.amplitude.reset(f"{self.response.currentText()}{where}, {at_heading}", y=f"Amplitude [{unit}]")
        self.amplitude.line(database.period, size)
        self.amplitude.points(database.period, size, size=4)
        in_view = _periods_in_view(database.period)
        self.amplitude.view.setYRange(0, max(size[in_view].max(), 1e-3))
        self.phase.reset()
        self.phase.points(database.period, np.where(size > 1e-9, np.angle(rao, deg=True), np.nan), size=5)
        self.phase.view.setYRange(-180, 180)
        for plot in (self.amplitude, self.phase):
            if in_view.all():
                plot.view.enableAutoRange(x=True)
            else:
                plot.view.setXRange(0, _LONGEST_IN_VIEW)

        self._deck.setVisible(point is not None)
        self.map.reset()
        if point is not None:
            mapped = response if response in _AT_POINTS else "elevation"
            values = np.abs(_at_points(database, mapped, slice(None))[heading, self.period.value])
            title = f"{_AT_POINTS[mapped]} at {self.period.currentText()}, {at_heading}"
            self.map.show_map(title, database.points, Column("", "Amplitude", values, "m/m", 3))
            self.map.select(point)

    def _offer(self, database: RaoDatabase) -> None:
        first, self._known, points = self._known is None, database, database.points
        self.response.set_options(
            {mode: mode.title() for mode in MODES} | (_AT_POINTS if len(points) else {})
        )
        self.heading.set_options({i: f"{heading:g}°" for i, heading in enumerate(database.heading)})
        self.period.set_options({i: f"{period:.3g} s" for i, period in enumerate(database.period)})
        self.point.set_options({i: str(number) for i, number in enumerate(points.number)})
        if first:
            self.response.choose("heave")
            self.period.choose(int(np.abs(database.period - 9).argmin()))

    def _export(self) -> None:
        database = self.result(HYDRO)
        path = dialogs.file_to_save(self, "Export transfer functions", "hull", {".4": "WAMIT's layout"})
        if path is None:
            return
        # The file dialog has asked about the .4 file only.
        others = [
            file.name for file in wamit_files(database, path).values() if file != path and file.exists()
        ]
        if not others or dialogs.ask(self, f"This also replaces {listed(others)}.", {"Replace": True}):
            write_in_background(self, f"Writing {path.name}", partial(write_wamit, database, path))

    def _show_point(self, index: int) -> None:
        self.point.choose(index)
        if self.response.value in MODES:
            self.response.choose("elevation")
        self.redraw()


def _periods_in_view(period: np.ndarray) -> np.ndarray:
    """Runs for time-domain programs go on to periods of minutes, which would squeeze the waves into a corner."""
    short = period <= _LONGEST_IN_VIEW
    return short if period.max() > 2 * _LONGEST_IN_VIEW and short.mean() > 0.5 else period > 0


def _at_points(database: RaoDatabase, response: str, points: slice) -> np.ndarray:
    if response == "elevation":
        return database.elevation[..., points]
    return database.vertical_motion(points) if response == "vertical" else database.upwell(1.0, points)

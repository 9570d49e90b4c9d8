"""The impacts found in the records, with a viewer for each."""

from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QPushButton, QWidget

from core.base.palette import BLUE, GREY, INK, series
from core.base.results import Table
from core.base.wording import readable_summary
from core.project.analyses.slam import IMPACT_RECORDS, IMPACTS
from core.slam.campaign.records import Panel, RecordSettings
from core.slam.campaign.sensor import amplitude_spectrum
from core.slam.impacts import ImpactSettings
from gui.pages.page import Page
from gui.plots.plot import Plot
from gui.widgets.layouts import Chooser, bar, grid, split, stack
from gui.widgets.table_view import TableView
from gui.work.workbench import Workbench

_QUANTITIES = {"kN": "Force [kN]", "kPa": "Pressure [kPa]"}
_VIEWS = {"panels": "All panels", "spectrum": "Spectrum", "campaign": "All events"}


class RecordsPage(Page):
    title = "Impact records"
    invitation = "This page finds the impacts in model-test records, and removes the sensors' dynamics."
    imports = (IMPACT_RECORDS,)
    sections = (RecordSettings, ImpactSettings)
    analyses = (IMPACTS,)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.fill_button = QPushButton("Start the layout from the channels")
        self.fill_button.setToolTip("One row for each panel, 3 × 3 m. Then edit their sizes and heights.")
        self.fill_button.clicked.connect(self._fill_layout)
        self.side.insertWidget(1, self.fill_button)

    def refresh(self) -> None:
        super().refresh()
        project = self.bench.project
        self.fill_button.setVisible(
            IMPACT_RECORDS in project.held and not project.settings(RecordSettings).panels
        )

    def build(self) -> QWidget:
        self.chosen_event, self.panel, self.beside = Chooser(), Chooser(), Chooser(_VIEWS)
        for chooser in (self.chosen_event, self.panel, self.beside):
            chooser.activated.connect(self._draw_event)
        self.viewer = Plot("", "Time [s]")
        self.context = Plot("")
        self.context.legend.setColumnCount(2)
        self.impacts = TableView()
        self.impacts.row_chosen.connect(self._choose_row)
        controls = bar("Event", self.chosen_event, "Panel", self.panel, "Beside it", self.beside)
        return stack(
            controls, split({grid([self.viewer, self.context]): 68, self.impacts: 32}, vertical=True)
        )

    def draw(self) -> None:
        impacts = self.result(IMPACTS)
        known = self.chosen_event.value in list(impacts.number) and self.panel.value in impacts.layout.names
        names = (impacts.realisations[index] for index in impacts.realisation)
        self.chosen_event.set_options(
            {n: f"{n}, in {name}" for n, name in zip(impacts.number, names, strict=True)}
        )
        self.forms[RecordSettings].offer("panels.channel", impacts.layout.names)
        self.panel.set_options({name: name for name in impacts.layout.names})
        if not known:
            self._choose(*impacts.largest)
        self.impacts.show_table(impacts.tables()[0])
        chosen = np.argwhere(impacts.hit) == (self.chosen_event.currentIndex(), self.panel.currentIndex())
        for row in np.flatnonzero(chosen.all(axis=1)):
            self.impacts.choose_row(int(row))
        self._draw_event()

    def tables(self) -> list[Table]:
        return [readable_summary(self.result(IMPACTS).summary())]

    def _choose(self, event: int, panel: int) -> None:
        self.chosen_event.setCurrentIndex(event)
        self.panel.setCurrentIndex(panel)

    def _choose_row(self, row: int) -> None:
        self._choose(*np.argwhere(self.result(IMPACTS).hit)[row].tolist())
        self._draw_event()

    def _draw_event(self) -> None:
        """Draw the chosen event as force or as pressure, whichever the records hold."""
        impacts, settings = self.result(IMPACTS), self.shown.settings(ImpactSettings)
        event, panel = self.chosen_event.currentIndex(), self.panel.currentIndex()
        recorded = self.result(IMPACT_RECORDS).events[impacts.number[event] - 1]
        size, time = impacts.layout.kilonewtons_per(impacts.unit), impacts.histories[event].time
        signals, peaks = impacts.histories[event].force / size[:, None], impacts.peak[:, panel] / size[panel]
        name = f"{'Synthetic event' if impacts.synthetic else 'Event'} {impacts.number[event]}"
        quantity = _QUANTITIES[impacts.unit]

        self.viewer.reset(f"{name}, {self.panel.value}", y=quantity)
        corrected = settings.sensor != "none"
        self.viewer.line(
            recorded.time, recorded.readings[panel], "Measured", GREY if corrected else BLUE, 1.2
        )
        if corrected:
            self.viewer.line(time, signals[panel], "Recovered")
        self.viewer.points(impacts.time[event, panel], peaks[event], colour=INK, size=7)
        self.viewer.guide(impacts.threshold, "Threshold")
        self._zoom(self.viewer, event)

        self.context.reset_zoom()
        if self.beside.value == "panels":
            self.context.reset(f"{name}, all panels", "Time [s]", quantity)
            for index, label in enumerate(impacts.layout.names):
                self.context.line(time, signals[index], label, series(index), 1.2)
            self._zoom(self.context, event)
        elif self.beside.value == "spectrum":
            self.context.reset(f"{name}, spectrum of {self.panel.value}", "Frequency [Hz]", "Level [dB]")
            self.context.line(
                *amplitude_spectrum(recorded.time, recorded.readings[panel]), "Measured", GREY, 1.2
            )
            if settings.sensor == "deconvolution":
                self.context.line(*amplitude_spectrum(time, signals[panel]), "Recovered", width=1.2)
                for frequency in settings.frequencies:
                    self.context.guide(frequency, f"{frequency:g} Hz", vertical=True)
        else:
            self.context.reset(f"Impacts on {self.panel.value}", "Realisation", quantity)
            hit, place = impacts.hit[:, panel], impacts.realisation + 1
            self.context.points(place[hit], peaks[hit])
            self.context.points(place[event], peaks[event], colour=INK, size=12, hollow=True)

    def _zoom(self, plot: Plot, event: int) -> None:
        """Zoom to the event's largest pulse, with some time before and after."""
        impacts = self.result(IMPACTS)
        main, time = (event, impacts.peak[event].argmax()), impacts.histories[event].time
        start, length = impacts.time[main] - impacts.rise[main], impacts.duration[main]
        plot.view.setXRange(max(start - 0.6 * length, time[0]), min(start + 3 * length, time[-1]))
        plot.view.enableAutoRange(y=True)

    def _fill_layout(self) -> None:
        project = self.bench.project
        if records := project.result(IMPACT_RECORDS):
            panels = tuple(Panel(name) for name in records.panels)
            self.bench.document.set_settings(replace(project.settings(RecordSettings), panels=panels))

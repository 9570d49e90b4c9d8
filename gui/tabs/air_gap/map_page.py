"""The air-gap map, with a table of its points."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QWidget

from core.air_gap.point import PointSettings
from core.air_gap.settings import AirGapSettings
from core.base.general import ReturnPeriods
from core.base.results import Column, Table
from core.base.settings import Settings
from core.base.wording import readable_summary
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import STORMS
from core.project.project import Project
from gui.pages.page import Page
from gui.plots.deck_map import DeckMap
from gui.plots.plot import Plot
from gui.tabs.air_gap.drawing import draw_air_gap
from gui.tabs.air_gap.point_page import PointPage
from gui.widgets.layouts import Chooser, bar, split, stack
from gui.widgets.table_view import TableView


class MapPage(Page):
    title = "Map"
    invitation = "This page maps how close the sea comes to the deck once in 100 and 10 000 years."
    sections = (Platform, AirGapSettings, ReturnPeriods, WaveSettings, StormSettings)
    analyses = (AIR_GAP,)

    def shows(self, section: type[Settings], project: Project) -> bool:
        if section is ReturnPeriods:
            return project.settings(AirGapSettings).method != "sea_state"
        return section in project.rests_on([AIR_GAP])

    def build(self) -> QWidget:
        self.return_period, self.quantity = Chooser(), Chooser({"air_gap": ""})
        self.return_period.activated.connect(self.redraw)
        self.quantity.activated.connect(self.redraw)
        self.explain = QPushButton()
        self.explain.clicked.connect(self._explain)
        self.map = DeckMap()
        self.points = TableView()
        self.points.sortByColumn(4, Qt.SortOrder.AscendingOrder)
        self.points.row_chosen.connect(self._select)
        self.map.point_clicked.connect(self.points.choose_row)
        controls = bar("Show", self.quantity, "for", self.return_period, "", self.explain)
        return stack(controls, split({self.map: 64, self.points: 36}))

    def draw(self) -> None:
        result = self.result(AIR_GAP)
        self.return_period.set_options(dict(enumerate(result.row_titles)))
        row = self.return_period.value
        columns = result.quantities(row)
        self.quantity.set_options({"air_gap": ""} | {column.name: column.label for column in columns})
        draw_air_gap(self.map, result, row, self.quantity.value)
        if not result.deck.counts.all():
            columns.insert(2, Column("may_govern", "May govern", result.deck.counts))
        self.points.show_table(Table("air_gap", "Deck points", [*result.points.columns(), *columns]))
        self._name_point(int(result.governing[row]))

    def tables(self) -> list[Table]:
        result = self.result(AIR_GAP)
        storms = self.shown.result(STORMS) if result.settings.method == "storms" else None
        quantities = (storms.summary() if storms else []) + result.summary()[
            -1:
        ]  # The rest is in the first table.
        return [result.governing_table(), readable_summary(quantities), *(storms.tables() if storms else [])]

    def report_plots(self) -> Iterator[Plot]:
        for row in range(self.return_period.count()):
            self.return_period.choose(row)
            self.redraw()
            yield self.map

    def _select(self, index: int) -> None:
        self.map.select(index)
        self._name_point(index)

    def _name_point(self, index: int) -> None:
        self._number = int(self.result(AIR_GAP).points.number[index])
        self.explain.setText(f"Explain point {self._number}")

    def _explain(self) -> None:
        years = self.result(AIR_GAP).return_periods[self.return_period.value]
        settings = self.bench.project.settings(PointSettings)
        self.bench.document.set_settings(
            replace(settings, point=self._number, return_period=None if np.isnan(years) else years)
        )
        self.bench.page_requested.emit(PointPage)

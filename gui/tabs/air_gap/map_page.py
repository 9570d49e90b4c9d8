"""The air-gap map, with a table of its points."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from core.air_gap.settings import AirGapSettings
from core.base.general import ReturnPeriods
from core.base.results import Column, Table
from core.base.wording import grouped
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.metocean.storms import StormSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import STORMS
from gui.page import Page
from gui.plots.deck_map import DeckMap
from gui.widgets.layouts import Chooser, bar, split, stack
from gui.widgets.table_view import TableView, readable_summary


class MapPage(Page):
    title = "Map"
    invitation = "This page maps how close the sea comes to the deck once in 100 and 10 000 years."
    sections = (Platform, ReturnPeriods, AirGapSettings, WaveSettings, StormSettings)
    analyses = (AIR_GAP,)

    def build(self) -> QWidget:
        self.return_period = Chooser()
        self.quantity = Chooser({"air_gap": "Air gap", "upwell": "Upwell"})
        self.return_period.activated.connect(self.redraw)
        self.quantity.activated.connect(self.redraw)
        self.map = DeckMap()
        self.points = TableView()
        self.points.sortByColumn(4, Qt.SortOrder.AscendingOrder)
        self.points.row_chosen.connect(self.map.select)
        self.map.point_clicked.connect(self.points.choose_row)
        controls = bar("Return period", self.return_period, "Show", self.quantity)
        return stack(controls, split({self.map: 64, self.points: 36}))

    def draw(self) -> None:
        result = self.result(AIR_GAP)
        self.return_period.set_options({years: f"{grouped(years)} years" for years in result.return_periods})
        row = self.return_period.currentIndex()
        columns = [
            Column("upwell", "Upwell", result.upwell[row], "m", 2),
            Column("air_gap", "Air gap", result.air_gap[row], "m", 2),
        ]
        shown = sorted(columns, key=lambda column: column.name != self.quantity.value)
        self.map.show_map(f"{shown[0].label}, {self.return_period.currentText()}", result.points, *shown)
        self.map.show_north(result.platform.heading)
        self.map.show_zero_line(result.air_gap[row], "Zero air gap")
        governing = result.governing[row]
        number, least = result.points.number[governing], result.air_gap[row, governing]
        self.map.mark(governing, f"Governing point {number}: air gap {least:.2f} m")
        self.points.show_table(Table("air_gap", "Deck points", [*result.points.columns(), *columns]))

    def tables(self) -> list[Table]:
        result, storms = self.result(AIR_GAP), self.shown.result(STORMS)
        quantities = (storms.summary() if storms else []) + result.summary()
        return [result.governing_table(), readable_summary(quantities), *(storms.tables() if storms else [])]

"""The air-gap map, with a table of its points."""

from collections.abc import Iterator
from typing import ClassVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QWidget

from core.air_gap.findings import map_findings
from core.air_gap.margins import AssessmentSettings
from core.air_gap.places import KINDS
from core.air_gap.settings import AirGapSettings
from core.base.general import ReturnPeriods
from core.base.results import Column, Finding, Table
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
from gui.tabs.air_gap.drawing import draw_air_gap, margins_of
from gui.tabs.air_gap.point_page import PointPage, explaining
from gui.widgets.layouts import Chooser, bar, split, stack
from gui.widgets.table_view import TableView


class MapPage(Page):
    title = "Map"
    shows_saved = True
    invitation = "This page maps how close the sea comes to the deck once in 100 and 10 000 years."
    sections = (Platform, AirGapSettings, ReturnPeriods, AssessmentSettings, WaveSettings, StormSettings)
    analyses = (AIR_GAP,)
    labels: ClassVar = {"kind": KINDS}

    def shows(self, section: type[Settings], project: Project) -> bool:
        if section is ReturnPeriods:
            return project.settings(AirGapSettings).method != "sea_state"
        return section is AssessmentSettings or section in project.rests_on([AIR_GAP])

    def refresh(self) -> None:
        super().refresh()
        result = self.bench.project.result(AIR_GAP)
        if self.isVisible() and result and (problem := margins_of(self.bench.project, result)[1]):
            self.banner.say(problem)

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
        row, deck = self.return_period.value, result.deck
        columns = result.quantities(row)
        self.quantity.set_options({"air_gap": ""} | {column.name: column.label for column in columns})
        draw_air_gap(self.map, result, row, self.quantity.value, margins_of(self.shown, result)[0][row])
        if deck.point_names:
            columns.insert(2, Column("name", "Name", [""] * deck.mapped.stop + list(deck.point_names)))
        if not deck.counts[deck.mapped].all():
            columns.insert(2, Column("may_govern", "May govern", deck.counts))
        self.points.show_table(Table("air_gap", "Deck points", [*result.points.columns(), *columns]))
        self._name_point(int(result.governing[row]))

    def answer(self) -> list[Finding]:
        result = self.result(AIR_GAP)
        return map_findings(result, margins_of(self.shown, result)[0], self.return_period.value)

    def tables(self) -> list[Table]:
        result = self.result(AIR_GAP)
        storms = self.shown.result(STORMS) if result.settings.method == "storms" else None
        quantities = (storms.summary() if storms else []) + result.summary()[
            -1:
        ]  # The rest is in the first table.
        return [
            result.governing_table(),
            *result.places_tables(),
            readable_summary(quantities),
            *(storms.tables() if storms else []),
        ]

    def report_plots(self) -> Iterator[Plot]:
        for row in range(self.return_period.count()):
            self.return_period.choose(row)
            self.redraw()
            yield self.map

    def _select(self, index: int) -> None:
        self.map.select(index)
        self._name_point(index)

    def _name_point(self, index: int) -> None:
        self._index = index
        self.explain.setText(f"Explain {self.result(AIR_GAP).deck.title_of(index)}".replace("&", "&&"))

    def _explain(self) -> None:
        self.bench.document.set_settings(
            explaining(self.result(AIR_GAP), self.return_period.value, self._index)
        )
        self.bench.page_requested.emit(PointPage)

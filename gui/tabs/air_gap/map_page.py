"""The air-gap map, with a table of its points."""

from typing import ClassVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QWidget

from core.air_gap.deck.places import KINDS
from core.air_gap.findings import map_findings
from core.air_gap.margins import AssessmentSettings
from core.air_gap.settings import METHODS, AirGapSettings
from core.base.general import ReturnPeriods
from core.base.results import Column, Finding, Notice, Table
from core.base.settings import Settings
from core.base.wording import readable_summary
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.by_method import AIR_GAP_METHODS, UPWELL_BY_METHOD
from core.project.analyses.data import STORMS
from core.project.project import Project
from gui.pages.page import Page
from gui.plots.platform.deck_map import DeckMap
from gui.tabs.air_gap.drawing import draw_air_gap, margins_of, tightest_row
from gui.tabs.air_gap.point_page import PointPage, explaining
from gui.widgets.labels import Text
from gui.widgets.layouts import Chooser, bar, split, stack
from gui.widgets.table_view import TableView


class MapPage(Page):
    title = "Map"
    shows_saved = True
    invitation = "This page maps how close the sea comes to the deck once in 100 and 10 000 years."
    sections = (Platform, AirGapSettings, ReturnPeriods, AssessmentSettings, WaveSettings, StormSettings)
    analyses = (AIR_GAP,)
    labels: ClassVar = {"kind": KINDS, "method": METHODS}

    def shows(self, section: type[Settings], project: Project) -> bool:
        if section is ReturnPeriods:
            return project.settings(AirGapSettings).method != "sea_state"
        return section is AssessmentSettings or section in project.rests_on([AIR_GAP])

    def refresh(self) -> None:
        super().refresh()
        result = self.bench.project.result(AIR_GAP)
        if not (self.isVisible() and result):
            return
        if problem := margins_of(self.bench.project, result)[1]:
            self.banner.say(problem)
        # The other methods take longer, and so arrive after the map.
        if self.bench.keep_up([AIR_GAP_METHODS]):
            return
        if self.results is not None:
            self._say_why()

    def drawn_from(self) -> list[object]:
        return [*super().drawn_from(), self.bench.project.result(AIR_GAP_METHODS)]

    def notices(self) -> list[Notice]:
        beside = (self.shown.result(step) for step in (UPWELL_BY_METHOD, AIR_GAP_METHODS))
        reason = getattr(self.shown.result(AIR_GAP_METHODS), "reason", "")  # It stands above the map.
        return super().notices() + [n for found in beside if found for n in found.notices if n.text != reason]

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
        self.why, self.retry = Text(), QPushButton("Run the other methods")
        self.retry.clicked.connect(lambda: self.bench.run([AIR_GAP_METHODS]))
        controls = bar("Show", self.quantity, "for", self.return_period, "", self.explain, self.retry)
        self.retry.hide()
        return stack(self.why, controls, split({self.map: 64, self.points: 36}))

    def draw(self) -> None:
        result = self.result(AIR_GAP)
        margins, is_new = (
            margins_of(self.shown, result)[0],
            self.return_period.count() != len(result.row_titles),
        )
        self.return_period.set_options(dict(enumerate(result.row_titles)))
        if is_new:
            self.return_period.choose(tightest_row(result, margins))
        row, deck = self.return_period.value, result.deck
        columns = result.quantities(row)
        self.quantity.set_options({"air_gap": ""} | {column.name: column.label for column in columns})
        draw_air_gap(self.map, result, row, self.quantity.value, margins[row])
        if deck.point_names:
            columns.insert(2, Column("name", "Name", [""] * deck.mapped.stop + list(deck.point_names)))
        if not deck.counts[deck.mapped].all():
            columns.insert(2, Column("may_govern", "May govern", deck.counts))
        self.points.show_table(Table("air_gap", "Deck points", [*result.points.columns(), *columns]))
        self._name_point(int(result.governing[row]))

    def answer(self) -> list[Finding]:
        result = self.result(AIR_GAP)
        row, by_method = self.return_period.value, self.shown.result(AIR_GAP_METHODS)
        periods = self.shown.settings(ReturnPeriods)
        accepted = self.shown.settings(AssessmentSettings).accepted_at(result.return_periods, periods)
        findings = map_findings(result, margins_of(self.shown, result)[0], row, accepted)
        return findings + (by_method.answer()[row : row + 1] if by_method else [])

    def tables(self) -> list[Table]:
        result = self.result(AIR_GAP)
        storms = self.shown.result(STORMS) if result.settings.method == "storms" else None
        by_method, (*_, outside) = self.shown.result(AIR_GAP_METHODS), result.summary()
        quantities = [*(storms.summary() if storms else []), outside]
        return [
            result.governing_table(),
            *(by_method.tables() if by_method else []),
            *result.places_tables(),
            readable_summary(quantities),
            *(storms.tables() if storms else []),
        ]

    def _say_why(self) -> None:
        """Show the sentence on why the methods differ, or what keeps it from coming."""
        text, failure = "", self.bench.failure([AIR_GAP_METHODS])
        if by_method := self.bench.project.result(AIR_GAP_METHODS):
            text = by_method.reason
        elif failure:
            text = f"The other methods are not shown. {failure}"
        elif self.bench.is_running(AIR_GAP_METHODS):
            text = "Working out the other methods…"
        self.why.setText(text)
        self.why.setVisible(bool(text))
        self.retry.setVisible(bool(failure))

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

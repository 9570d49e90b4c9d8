"""Why one point has the air gap that it has."""

from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QWidget

from core.air_gap.findings import point_findings
from core.air_gap.margins import AssessmentSettings
from core.air_gap.point import PointDetails, PointSettings
from core.air_gap.result import AirGapMap
from core.base.palette import BLUE, GREEN, GREY, ORANGE, RED
from core.base.results import Finding, Table
from core.base.wording import readable_summary
from core.project.analyses.air_gap import AIR_GAP, DECK, POINT
from core.stats.papers import GUMBEL, WEIBULL
from gui.pages.page import Page
from gui.plots.platform.deck_map import DeckMap
from gui.plots.plot import Plot
from gui.plots.probability_paper import ProbabilityPaper
from gui.tabs.air_gap.drawing import margins_of
from gui.tabs.air_gap.point_choice import PointChoice
from gui.widgets.layouts import grid
from gui.work.workbench import Workbench


def explaining(result: AirGapMap, row: int, index: int) -> PointSettings:
    """Ask for one point of a map. The governing one is asked for as such, so that the page follows it."""
    return PointSettings(
        point=None if index == result.governing[row] else int(result.points.number[index]),
        return_period=float(result.return_periods[row]) if row else None,
    )


class PointPage(Page):
    title = "Point"
    invitation = "This page shows why a point of the map has the air gap that it has."
    sections = (PointSettings, (AssessmentSettings, ["margins"]))
    analyses = (POINT,)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.map = DeckMap(names=False)
        self.map.setFixedHeight(310)
        self.map.point_clicked.connect(self._choose)
        self.point = PointChoice()
        self.point.chosen.connect(self._set_point)
        self.side.insertWidget(0, self.point)
        self.side.addWidget(self.map)
        self.side.addStretch()

    def refresh(self) -> None:
        super().refresh()
        if self.isVisible():
            self.map.setVisible(self.shown.is_current(AIR_GAP) and self.bench.project.is_current(AIR_GAP))
            self.point.show_point(
                self.bench.project.settings(PointSettings).point, self.bench.project.result(DECK)
            )

    def build(self) -> QWidget:
        self.raos = Plot("", "Period [s]", "Amplitude [m/m]")
        self.spectra = Plot("", "Period [s]", "Density [m²s/rad]")
        self.weibull = ProbabilityPaper("Storms' most probable maxima", "Upwell [m]")
        self.long_term = ProbabilityPaper("Long-term distribution", "Upwell [m]")
        self.directions = Plot("Directions that govern", "Coming from [deg]", "Share of exceedances [%]")
        return grid([self.raos, self.spectra, self.directions], [self.weibull, self.long_term])

    def draw(self) -> None:
        details, result = self.result(POINT), self.result(AIR_GAP)
        self.forms[PointSettings].offer("return_period", [f"{y:g}" for y in result.return_periods if y > 0])
        _, air_gap, *_ = result.quantities(details.row)
        margin = margins_of(self.shown, result)[0][details.row]
        self.map.show_map("Click a point", result.deck, air_gap, margin=margin, smooth=False)
        self.map.mark(result.governing[details.row], "")
        self.map.select(details.index)

        curves, worst = details.curves, details.states
        name = result.deck.title_of(details.index)
        self.raos.reset(f"{name[0].upper()}{name[1:]}, waves from {worst.direction[0]:.0f}°")
        self.raos.line(curves.period, curves.upwell, "Upwell", BLUE)
        self.raos.line(curves.period, curves.elevation, "Elevation", GREEN, 1.5)
        self.raos.line(curves.period, curves.motion, "Deck motion", ORANGE, 1.5)
        self.spectra.reset(f"Spectra at Hs {worst.hs[0]:.1f} m, Tp {worst.tp[0]:.1f} s")
        self.spectra.line(curves.period, curves.upwell_spectrum, "Upwell", BLUE)
        self.spectra.line(curves.period, curves.wave_spectrum, "Waves", GREY, 1.5)

        order = np.argsort(details.directions)
        edges = np.r_[details.directions[order] - 7.5, details.directions.max() + 7.5]
        self.directions.reset()
        self.directions.bars(edges, 100 * details.direction_shares[order])
        self._draw_distributions(details)

    def answer(self) -> list[Finding]:
        result = self.result(AIR_GAP)
        return point_findings(self.result(POINT), result, margins_of(self.shown, result)[0])

    def tables(self) -> list[Table]:
        details = self.result(POINT)
        return [*details.tables(), readable_summary(details.summary())]

    def _draw_distributions(self, details: PointDetails) -> None:
        self.weibull.setVisible(details.weibull is not None)
        self.long_term.setVisible(details.levels is not None)
        self.weibull.reset()
        self.long_term.reset()
        if (fit := details.weibull) and (sample := details.most_probable) is not None:
            self.weibull.start(WEIBULL)
            self.weibull.sample(sample, "Storms")
            self.weibull.distribution(
                lambda q: np.ravel(fit.exceeded_with(q)), 0.99, 0.2 / len(sample), "Weibull"
            )
        if details.levels is not None and details.return_periods is not None:
            # On this paper a probability of 1/(1000 T) stands at the return period T.
            self.long_term.start(GUMBEL, per_year=1000)
            self.long_term.item.hideAxis("left")
            survival, own = 1e-3 / details.return_periods, details.own_levels
            self.long_term.curve(details.levels, survival, "" if own is None else "Fit", colour=ORANGE)
            if own is not None:
                self.long_term.curve(own, survival, "Own storms", colour=BLUE)
            self.long_term.guide(details.deck_height, "Deck", RED, vertical=True)

    def _choose(self, index: int) -> None:
        self.bench.document.set_settings(explaining(self.result(AIR_GAP), self.result(POINT).row, index))

    def _set_point(self, number: int | None) -> None:
        self.bench.document.set_settings(replace(self.bench.project.settings(PointSettings), point=number))

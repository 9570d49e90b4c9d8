"""Return values of Hs from storm peaks or annual maxima."""

import numpy as np
from PySide6.QtWidgets import QWidget

from core.base.general import ReturnPeriods
from core.base.palette import GREY, period_colours
from core.base.results import Table
from core.base.settings import Settings
from core.base.wording import readable_summary, years_text
from core.long_term.peaks.analysis import Peaks, PeakSettings
from core.long_term.peaks.fits import ANNUAL
from core.metocean.record.storms import FINDING, StormSettings
from core.project.analyses.long_term import ANNUAL_MAXIMA, PEAKS
from core.project.project import Project
from core.stats.papers import GUMBEL, plotting_positions
from gui.pages.page import Page
from gui.plots.plot import Plot
from gui.plots.probability_paper import ProbabilityPaper
from gui.widgets.import_buttons import ImportButtons
from gui.widgets.layouts import grid, split
from gui.work.workbench import Workbench

_SECONDS_PER_YEAR = 365.2425 * 86400


class PeaksPage(Page):
    title = "Peaks of Hs"
    invitation = "This page fits a distribution to the storms' peaks of Hs, or to annual maxima."
    sections = (PeakSettings, ReturnPeriods, (StormSettings, FINDING))
    analyses = (PEAKS,)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.import_buttons = ImportButtons(bench, ANNUAL_MAXIMA)
        self.side.insertWidget(1, self.import_buttons)

    def shows(self, section: type[Settings], project: Project) -> bool:
        return section in project.rests_on([PEAKS])

    def refresh(self) -> None:
        self.import_buttons.setVisible(self.bench.project.settings(PeakSettings).model in ANNUAL)
        super().refresh()

    def build(self) -> QWidget:
        self.paper = ProbabilityPaper()
        self.history, self.quantiles = Plot(""), Plot("Fitted against observed")
        return split({self.paper: 60, grid([self.history], [self.quantiles]): 40})

    def draw(self) -> None:
        result = self.result(PEAKS)
        heading, fit = result.measure.heading, result.fit
        self._draw_paper(result)
        self.history.reset(result.events, "Place in the list" if result.time is None else "Year", heading)
        if result.time is None:
            self.history.points(np.arange(1, fit.count + 1), result.sample, size=4)
        else:
            seconds = result.time.astype("datetime64[s]").astype(float)
            self.history.points(1970 + seconds / _SECONDS_PER_YEAR, result.sample, size=4)
        ordered = np.sort(result.sample)
        self.quantiles.reset(x=f"{heading}, observed", y=f"{heading}, fitted")
        self.quantiles.line(ordered[[0, -1]], ordered[[0, -1]], colour=GREY, width=1)
        self.quantiles.points(ordered, fit.distribution.exceeded_with(plotting_positions(fit.count)), size=4)

    def tables(self) -> list[Table]:
        result = self.result(PEAKS)
        values, sample = result.tables()
        return [values, readable_summary(result.summary(), "Fit"), sample]

    def _draw_paper(self, result: Peaks) -> None:
        fit = result.fit
        self.paper.start(GUMBEL, result.title, result.measure.heading, per_year=fit.per_year)
        survival = 1 / (result.curve_periods * fit.per_year)
        self.paper.sample(result.sample, result.events)
        self.paper.curve(fit.return_values(result.curve_periods), survival, "Fit")
        if result.band is not None:
            self.paper.interval(
                result.band[0], result.band[1], survival, f"{100 * result.confidence:g} % interval"
            )
        years = result.return_periods
        for period, value, colour in zip(years, fit.return_values(years), period_colours(years), strict=True):
            self.paper.observations(
                value, 1 / (period * fit.per_year), years_text(period), colour, size=11, symbol="d"
            )

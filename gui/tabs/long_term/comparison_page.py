"""The long-term methods side by side."""

import numpy as np
from PySide6.QtWidgets import QWidget

from core.base.constants import HOURS_PER_YEAR
from core.base.general import ReturnPeriods
from core.base.palette import GREY, METHOD_COLOURS
from core.base.results import Table
from core.base.settings import Settings
from core.base.wording import grouped
from core.long_term.result import LongTermResponse
from core.long_term.settings import LongTermSettings
from core.long_term.storms.analysis import StormModelSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses.long_term import LONG_TERM
from core.project.project import Project
from core.stats.papers import GUMBEL
from gui.pages.page import Page
from gui.plots.plot import Plot
from gui.plots.probability_paper import ProbabilityPaper
from gui.tabs.long_term.style import SYMBOLS
from gui.widgets.layouts import split

_PER_YEAR = HOURS_PER_YEAR / 3  # All methods are drawn as the distribution of a 3-hour maximum.


class MethodsPage(Page):
    title = "Methods compared"
    invitation = "This page gives the response's return values by each long-term method."
    sections = (LongTermSettings, ReturnPeriods, StormSettings, StormModelSettings)
    analyses = (LONG_TERM,)

    def shows(self, section: type[Settings], project: Project) -> bool:
        if section is StormModelSettings:
            return "storms" in project.settings(LongTermSettings).methods
        return section in project.rests_on([LONG_TERM])

    def build(self) -> QWidget:
        self.paper = ProbabilityPaper("Long-term distributions")
        self.paper.label_axis("left", "Probability of not exceeding in 3 hours")
        self.relative = Plot("", "Return period [years]")
        return split({self.paper: 64, self.relative: 36})

    def draw(self) -> None:
        result = self.result(LONG_TERM)
        self._draw_paper(result)
        self._draw_relative(result)

    def tables(self) -> list[Table]:
        result = self.result(LONG_TERM)
        design = [result.design_points.table()] if result.design_points else []
        return [result.side_by_side(labels=True), result.long_table(labels=True), *design]

    def _draw_paper(self, result: LongTermResponse) -> None:
        years = result.return_periods
        self.paper.start(GUMBEL, x=result.measure.heading, per_year=_PER_YEAR)
        survival = 1 / (years * _PER_YEAR)
        for level in survival:
            self.paper.level(level, colour=GREY)
        for estimate in result.estimates:
            colour = METHOD_COLOURS[estimate.method]
            if estimate.levels is not None and estimate.rates is not None:
                shown = (estimate.rates <= 1.5 * max(1 / years[0], 1)) & (estimate.rates >= 0.05 / years[-1])
                self.paper.curve(estimate.levels[shown], estimate.rates[shown] / _PER_YEAR, colour=colour)
            style = {"size": 9, "symbol": SYMBOLS[estimate.method]}
            self.paper.observations(estimate.values, survival, estimate.label, colour, **style)

    def _draw_relative(self, result: LongTermResponse) -> None:
        first, count = result.estimates[0], len(result.estimates)
        has_intervals = any(estimate.interval is not None for estimate in result.estimates)
        title = (
            f"Differences, with {100 * result.confidence:g} % intervals" if has_intervals else "Differences"
        )
        self.relative.reset(title, y=f"Difference from: {first.label} [%]")
        self.relative.guide(0, colour=GREY)
        places = np.arange(len(result.return_periods))
        for index, estimate in enumerate(result.estimates):
            x, colour = places + 0.7 * ((index + 0.5) / count - 0.5), METHOD_COLOURS[estimate.method]
            if estimate.interval is not None:
                ends = np.vstack([result.percent_over_first(estimate.interval), np.full(len(x), np.nan)])
                self.relative.line(x.repeat(3), ends.T.ravel(), colour=colour, width=3)
            y = result.percent_over_first(estimate.values)
            self.relative.points(x, y, estimate.label, colour, size=11, symbol=SYMBOLS[estimate.method])
        self.relative.legend.hide()  # The paper beside it has the same.
        self.relative.item.getAxis("bottom").setTicks([list(enumerate(map(grouped, result.return_periods)))])
        self.relative.view.setXRange(-0.5, len(places) - 0.5, padding=0)

"""The storm method's two fits, and what the storms' most probable maxima follow."""

from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QWidget

from core.base.palette import ORANGE
from core.base.settings import Settings
from core.long_term.storms.analysis import StormAnalysis, StormModelSettings, parameters
from core.long_term.storms.method import fitted_ranks, probability_range
from core.long_term.storms.responses import StormSample
from core.metocean.record.storms import StormSettings
from core.project.analyses.long_term import STORM_MODEL
from core.project.project import Project
from core.stats.papers import WEIBULL
from gui.pages.page import Page
from gui.plots.plot import Plot
from gui.plots.probability_paper import ProbabilityPaper
from gui.widgets.layouts import Chooser, bar, grid, split, stack
from gui.work.workbench import Workbench

_AGAINST = {"hs": "Hs [m]", "tp": "Tp [s]", "direction": "Coming from [deg]"}


class StormFitPage(Page):
    title = "Storm fit"
    invitation = "This page shows the distributions that the storm method fits to the storms."
    sections = (StormSettings, StormModelSettings)
    analyses = (STORM_MODEL,)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.forms[StormSettings].more.setChecked(True)

    def shows(self, section: type[Settings], project: Project) -> bool:
        return section is not StormSettings or not project.settings(StormModelSettings).typed

    def build(self) -> QWidget:
        self.paper = ProbabilityPaper("Storms' most probable maxima")
        self.paper.range_dragged.connect(self._set_range)
        self.ratios = Plot("Ratio scale by storm, and the model's", y="Ratio scale")
        self.against = Chooser(_AGAINST)
        self.against.activated.connect(self.redraw)
        self.causes = Plot("Most probable maxima, by the worst step's sea")
        self._by_storm = stack(
            bar("Most probable maxima against", self.against), grid([self.causes], [self.ratios])
        )
        return split({self.paper: 55, self._by_storm: 45})

    def draw(self) -> None:
        result = self.result(STORM_MODEL)
        self._draw_paper(result)
        self._by_storm.setVisible(result.sample is not None)
        self.ratios.reset(x=f"Most probable maximum{f' [{unit}]' if (unit := result.measure.unit) else ''}")
        self.causes.reset(x=self.against.currentText(), y=result.measure.heading)
        if result.sample:
            self._draw_storms(result.sample, parameters(result.model)["ratio_scale"])

    def _draw_paper(self, result: StormAnalysis) -> None:
        weibull, per_year = result.model.most_probable, result.model.per_year
        location = parameters(result.model)["location"]
        self.paper.start(WEIBULL, x=result.measure.heading, location=location, per_year=per_year)
        most = 0.99
        if result.sample and result.settings:
            ordered = np.sort(result.sample.most_probable)
            below = int((ordered <= location).sum())
            self.paper.sample(ordered, "Storms" + f" ({below} lie below the location)" * bool(below))
            most = min(float(weibull.survival(ordered[below]).item()), 1 - 1 / (len(ordered) + 1))
            if result.settings.fit == "least_squares":
                self.paper.fitting_range(*ordered[fitted_ranks(len(ordered), result.settings)[[0, -1]]])
        least = 1 / (per_year * result.return_periods[-1])
        self.paper.distribution(lambda q: weibull.exceeded_with(q), most, least, "Weibull")

    def _draw_storms(self, sample: StormSample, ratio_scale: float) -> None:
        sizes = sample.most_probable
        self.ratios.points(sizes, sample.maxima.ratio_scale[:, 0], size=4)
        self.ratios.line([sizes.min(), sizes.max()], [ratio_scale] * 2, colour=ORANGE)
        values = getattr(sample.sea, self.against.value)
        self.causes.points(values[np.isfinite(values)], sizes[np.isfinite(values)], size=4)

    def _set_range(self, low: float, high: float, going_on: bool) -> None:
        if sample := self.result(STORM_MODEL).sample:
            fit_from, fit_to = probability_range(sample.most_probable, low, high)
            settings = replace(self.bench.project.settings(StormSettings), fit_from=fit_from, fit_to=fit_to)
            self.bench.document.set_settings(settings, merge=going_on)

"""Impact maxima on probability paper, and the design force."""

from dataclasses import replace
from typing import ClassVar

import numpy as np
from PySide6.QtWidgets import QWidget

from core.base.palette import GREY, INK, ORANGE, series
from core.base.results import Table
from core.base.wording import readable_summary
from core.project.analyses.slam import IMPACT_RECORDS, MAXIMA, STATISTICS
from core.slam.statistics.force_result import DesignForce
from core.slam.statistics.models import MODELS
from core.slam.statistics.settings import RESAMPLINGS, StatisticsSettings
from core.stats.papers import GUMBEL, LOGNORMAL, plotting_positions
from gui.pages.page import Page
from gui.plots.probability_paper import ProbabilityPaper
from gui.widgets.layouts import Chooser, bar, grid, stack

_PAPERS = {
    paper.title: paper for paper in (GUMBEL, replace(GUMBEL, title="Fréchet", logarithmic=True), LOGNORMAL)
}
_BAND_COLOURS = {"observed": GREY, "fitted": ORANGE}


class StatisticsPage(Page):
    title = "Statistics"
    invitation = "This page fits the largest impact of each realisation, and gives the design force."
    imports = (MAXIMA,)
    labels: ClassVar = {
        "model": {name: model.label for name, model in MODELS.items()},
        "resampling": RESAMPLINGS,
    }
    sections = (StatisticsSettings,)
    analyses = (STATISTICS,)

    def build(self) -> QWidget:
        self.paper = Chooser({name: name for name in _PAPERS})
        self.paper.activated.connect(self.redraw)
        self.fits, self.bands = (ProbabilityPaper(x="Force [kN]", legend="bottom right") for _ in range(2))
        return stack(bar("Paper", self.paper), grid([self.fits, self.bands]))

    def draw(self) -> None:
        result = self.result(STATISTICS)
        settings, hit = result.settings, result.maxima > 0
        if records := self.shown.result(IMPACT_RECORDS):
            self.forms[StatisticsSettings].offer("panel", records.panels)
        survival, target = plotting_positions(len(hit))[hit], 1 - result.realisation_fractile
        subject = (
            f"{'Synthetic maxima' if result.synthetic else 'Maxima'} {result.panel and f'of {result.panel}'}"
        )
        self.fits.start(_PAPERS[self.paper.value], f"{subject.strip()} and the design force")
        self.bands.start(_PAPERS[self.paper.value], f"{100 * settings.confidence:g} % bootstrap bands")
        for name in result.fits:
            self._draw_model(self.fits, result, name, survival[0], min(survival[-1], target) / 1.5)
        self._draw_model(self.bands, result, settings.model, survival[0], survival[-1])
        for name, (low, _, high) in result.bands.items():
            floor = result.maxima[hit][0] / 10 if self.bands.paper.logarithmic else 0
            low, high = (np.maximum(edge[hit], floor) for edge in (low, high))
            self.bands.interval(low, high, survival, RESAMPLINGS[name], _BAND_COLOURS[name])
        for plot in (self.fits, self.bands):
            plot.observations(result.maxima[hit], survival, colour=INK, size=6)
        shown = np.array([result.maxima[hit][0] / 2, 1.6 * result.maxima[-1]])
        self.bands.view.setXRange(*self.bands.paper.abscissa(shown))  # A heavy tail's band has no end.
        self.fits.level(target)
        design = result.design
        self.fits.curve([design.low, design.high], [target] * 2, colour=INK, width=3)
        self.fits.observations(design.force, target, "Design force", INK, size=13, symbol="d")
        if result.pressure is not None:
            force = result.pressure.range_kpa[1] * result.area
            self.fits.curve([force] * 2, [survival[0], target], "Breaking wave", GREY, dashed=True)

    def tables(self) -> list[Table]:
        result = self.result(STATISTICS)
        headline = result.headline()
        details = readable_summary(result.summary()[len(headline) :], "Parameters")
        return [readable_summary(headline), *result.tables(), details]

    def _draw_model(
        self, plot: ProbabilityPaper, result: DesignForce, name: str, most: float, least: float
    ) -> None:
        survival = plot.probabilities(min(most, 0.999 * result.share_hit), least)
        force = result.exceeded_with(name, survival)
        width = 2.5 if name == result.settings.model else 1.3
        colour = series(list(MODELS).index(name))
        plot.curve(np.where(force > 0, force, np.nan), survival, MODELS[name].label, colour, width=width)

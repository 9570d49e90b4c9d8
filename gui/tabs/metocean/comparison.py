"""All the fits of Hs on one paper."""

from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QPushButton, QWidget

from core.base.general import ReturnPeriods
from core.base.palette import INK, series
from core.metocean.joint_model.comparison import FitComparisonSettings, with_fit
from core.metocean.joint_model.hs_model import FITS
from core.metocean.joint_model.settings import FITTED, MetoceanSettings
from core.project.analyses.metocean import HS_COMPARISON, SEA_SAMPLE
from core.stats.papers import PAPERS, thinned
from gui.plots.plot import Plot
from gui.plots.probability_paper import ProbabilityPaper
from gui.tabs.metocean.common import HS_LABEL, ModelPage, draw_tally
from gui.tabs.metocean.wave_height import WaveHeightPage
from gui.widgets.layouts import Chooser, bar, split, stack

_FOOT = 0.9


class ComparisonPage(ModelPage):
    title = "Compare fits"
    invitation = "This page sets the fits of Hs side by side, and measures how each follows the tail."
    sections = (FitComparisonSettings, (MetoceanSettings, ["fit_from", "fit_to"]), ReturnPeriods)
    analyses = (HS_COMPARISON,)

    def build(self) -> QWidget:
        self.kind, self.choice = self.paper_chooser("gumbel"), Chooser()
        self.use = QPushButton("Use for the model")
        self.use.clicked.connect(self._use)
        self.paper = ProbabilityPaper("Fits of Hs", HS_LABEL, legend="bottom right")
        self.errors = Plot("Error of each fit", f"Observed {HS_LABEL}", "Fitted less observed Hs [m]")
        controls = bar("Paper", self.kind, "Fit", self.choice, self.use)
        return stack(controls, split({self.paper: 62, self.errors: 38}))

    def draw(self) -> None:
        comparison, tally = self.result(HS_COMPARISON), self.result(SEA_SAMPLE).hs_tally
        self.choice.set_options({fit.name: FITS[fit.name] for fit in comparison.fits})
        self.paper.start(PAPERS[self.kind.value], per_year=comparison.states_per_year)
        self.errors.reset()
        self.errors.guide(0)
        survival, shown = tally.survival(), thinned(len(tally.values))
        draw_tally(self.paper, tally, tally.values[np.argmax(survival < _FOOT)], INK)
        rarest = min(1 / (comparison.return_periods[-1] * comparison.states_per_year), survival[-1])
        for fit in comparison.fits:
            colour, quantile = series(list(FITS).index(fit.name)), fit.distribution.exceeded_with
            self.paper.distribution(quantile, _FOOT, rarest, FITS[fit.name], colour)
            self.errors.line(tally.values[shown], (quantile(survival) - tally.values)[shown], colour=colour)

    def _use(self) -> None:
        settings = with_fit(self.bench.project.settings(MetoceanSettings), self.choice.value)
        source = settings.source if settings.source in FITTED else "data"
        self.bench.document.set_settings(replace(settings, source=source))
        self.bench.page_requested.emit(WaveHeightPage)

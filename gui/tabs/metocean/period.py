"""The period given Hs: the estimates in each class, and the curves through them."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QPushButton, QWidget

from core.base.arrays import Floats
from core.base.palette import BLUE, GREEN, GREY, ORANGE
from core.base.results import Finding, Table
from core.base.wording import counted, readable_summary
from core.metocean.joint_model.model import JointModel
from core.metocean.joint_model.period_fit import PeriodClasses, class_tally
from core.metocean.joint_model.period_laws import period_at, period_statistics
from core.metocean.joint_model.settings import PERIOD_PARAMETERS, MetoceanSettings
from core.project.analyses.metocean import JOINT_MODEL
from core.stats.papers import LOGNORMAL
from gui.plots.plot import Plot
from gui.plots.probability_paper import ProbabilityPaper
from gui.tabs.metocean.common import HS_LABEL, ModelPage, draw_tally
from gui.widgets.layouts import Chooser, bar, grid, stack

_SETTINGS = [
    *("source", "period", "period_model", "b1", "class_fit", "class_width", "least_in_class"),
    *("spread_periods", "seed"),
    *PERIOD_PARAMETERS,
]


class PeriodPage(ModelPage):
    title = "Period"
    invitation = "This page fits the distribution of the wave period for each Hs."
    sections = ((MetoceanSettings, _SETTINGS),)
    analyses = (JOINT_MODEL,)

    def build(self) -> QWidget:
        self.hs_class = Chooser()
        self.hs_class.activated.connect(self.redraw)
        self.spread = QPushButton("The periods are binned: spread them")
        self.spread.clicked.connect(self._spread)
        self.mean, self.variance = Plot("", HS_LABEL, legend="bottom right"), Plot("", HS_LABEL)
        self.range, self.paper = Plot("", HS_LABEL, legend="bottom right"), ProbabilityPaper()
        for plot in (self.mean, self.variance):
            plot.clicked.connect(self._choose_class)
        self.controls = bar("Class of Hs", self.hs_class, self.spread)
        return stack(self.controls, grid([self.mean, self.variance], [self.range, self.paper]))

    def draw(self) -> None:
        model, sample = self.result(JOINT_MODEL), self.sample
        law, classes, name = model.period, model.classes, model.period_label
        top = float(model.return_value(model.return_periods[-1]))
        hs = np.linspace(0.1, max(top, classes.hs[-1]) if classes else top, 200)
        self.mean.reset(f"Mean of ln {name}", y=f"Mean of ln({name} [s])")
        self.variance.reset(f"Variance of ln {name}", y=f"Variance of ln({name} [s])")
        self.mean.line(hs, law.log_mean(hs), "Model", ORANGE)
        self.variance.line(hs, law.log_deviation(hs) ** 2, "Model", ORANGE)
        mean, low, high = period_statistics(law, hs)
        self.range.reset(f"{name} given Hs", y=f"{name} [s]")
        self.range.band(hs, low, high, "5 to 95 %", ORANGE)
        self.range.line(hs, mean, "Mean", ORANGE)
        self.controls.setVisible(classes is not None)
        self.paper.setVisible(classes is not None)
        self.paper.reset()
        if classes is not None and sample is not None:
            self.spread.setVisible(sample.binned and not self.shown.settings(MetoceanSettings).spread_periods)
            self._offer_classes(classes)
            self._draw_classes(self.mean, classes, classes.log_mean)
            self._draw_classes(self.variance, classes, classes.log_deviation**2)
            self._draw_longest(model, classes)
            self._draw_paper(model, classes, self.hs_class.currentIndex())

    def answer(self) -> list[Finding]:
        return self.result(JOINT_MODEL).period_answer()

    def tables(self) -> list[Table]:
        model = self.result(JOINT_MODEL)
        lines = [quantity for quantity in model.summary() if quantity.name.startswith("metocean.period")]
        classes = [model.class_table(model.classes)] if model.classes else []
        return [*classes, readable_summary(lines, "Parameters"), model.return_value_table()]

    def _offer_classes(self, classes: PeriodClasses) -> None:
        """List the Hs classes to choose from, starting on the highest that is fitted, which matters most."""
        spans, chosen = list(zip(classes.low, classes.high, strict=True)), self.hs_class.value
        self.hs_class.set_options(
            {
                (low, high): f"{low:.4g} to {high:.4g} m, {counted(round(count), 'sea state')}"
                for (low, high), count in zip(spans, classes.count, strict=True)
            }
        )
        if chosen not in spans:
            self.hs_class.choose(spans[np.flatnonzero(classes.used)[-1]])

    def _draw_classes(self, plot: Plot, classes: PeriodClasses, values: Floats) -> None:
        used, chosen = classes.used, self.hs_class.currentIndex()
        plot.points(classes.hs[used], values[used], "Classes", BLUE)
        if not used.all():
            plot.points(classes.hs[~used], values[~used], "Too few to fit", GREY, hollow=True)
        plot.points(classes.hs[chosen], values[chosen], "", GREEN, size=14, hollow=True)

    def _draw_longest(self, model: JointModel, classes: PeriodClasses) -> None:
        if classes.log_tail is not None:
            hs, score = classes.hs[classes.used], classes.tail_score[classes.used]
            self.range.points(hs, np.exp(classes.log_tail[classes.used]), "Longest in a class", BLUE)
            self.range.line(hs, period_at(model.period, hs, score), "The same, modelled", GREEN)

    def _draw_paper(self, model: JointModel, classes: PeriodClasses, row: int) -> None:
        assert self.sample is not None
        low, high, hs = classes.low[row], classes.high[row], classes.hs[row]
        self.paper.start(LOGNORMAL, f"The class {low:.4g} to {high:.4g} m", f"{model.period_label} [s]")
        self.paper.label_axis("left", "Probability")
        draw_tally(self.paper, class_tally(self.sample, low, high))
        rarest = min(1 / (classes.count[row] + 1), 0.05)
        lines: list[tuple[str, str, Callable[[Floats], Floats]]] = [
            ("Class", GREEN, lambda z: np.exp(classes.log_mean[row] + classes.log_deviation[row] * z)),
            ("Model", ORANGE, lambda z: period_at(model.period, hs, z)),
        ]
        survival = self.paper.probabilities(1 - rarest, rarest)
        for name, colour, period in lines:
            self.paper.curve(period(LOGNORMAL.ordinate(survival)), survival, name, colour)

    def _choose_class(self, hs: float, _: float) -> None:
        if classes := self.result(JOINT_MODEL).classes:
            self.hs_class.setCurrentIndex(int(np.abs(classes.hs - hs).argmin()))
            self.redraw()

    def _spread(self) -> None:
        settings = self.bench.project.settings(MetoceanSettings)
        self.bench.document.set_settings(replace(settings, spread_periods=True))

"""Measured elevation against the crest models, probe by probe."""

from collections.abc import Sequence
from typing import ClassVar

from PySide6.QtWidgets import QWidget

from core.air_gap.crests.findings import model_test_findings
from core.air_gap.crests.model_tests import STATISTICS, ModelTestSettings
from core.air_gap.crests.models import MODELS, CrestSettings
from core.base.results import Finding, Result, Table
from core.project.analyses.crests import MEASUREMENTS, PROBE_PREDICTIONS, REALISATIONS
from core.project.analysis import Step
from core.project.project import Project
from gui.pages.page import Page
from gui.plots.category_plot import CategoryPlot
from gui.tabs.air_gap.crests_page import SPECTRUM
from gui.widgets.layouts import grid


class ModelTestsPage(Page):
    title = "Model tests"
    invitation = "This page holds the elevation that model tests measured against the crest models."
    sections = (ModelTestSettings, (CrestSettings, ["hs", "tp", "heading"]), SPECTRUM)
    imports = (REALISATIONS,)
    labels: ClassVar = {"model": MODELS}

    def steps(self, project: Project) -> Sequence[Step[Result]]:
        """The measurements stand alone where the models cannot be run."""
        alone = project.missing([PROBE_PREDICTIONS]) or self.bench.failure([PROBE_PREDICTIONS])
        return [MEASUREMENTS] if alone else [MEASUREMENTS, PROBE_PREDICTIONS]

    def refresh(self) -> None:
        super().refresh()
        if self.isVisible() and (realisations := self.bench.project.result(REALISATIONS)):
            for field in ("heave", "roll", "pitch", "probes.channel"):
                self.forms[ModelTestSettings].offer(field, realisations.records[0].names)
            if not self.bench.failure([MEASUREMENTS]) and (
                problem := self.bench.failure([PROBE_PREDICTIONS])
            ):
                self.banner.say(f"The crest models are not shown. {problem}", "warning")

    def build(self) -> QWidget:
        names = ("deviation", "skewness", "kurtosis", "peak_factor")
        self.plots = {name: CategoryPlot(STATISTICS[name][0], "Probe") for name in names}
        plots = list(self.plots.values())
        return grid(plots[:2], plots[2:])

    def draw(self) -> None:
        measured, predicted = self.result(MEASUREMENTS), self.shown.result(PROBE_PREDICTIONS)
        for name, plot in self.plots.items():
            label, unit = STATISTICS[name]
            plot.show_values(
                measured.probes, f"{label} [{unit or '-'}]", predicted.series(name) if predicted else {}
            )
            plot.show_measured(
                *measured.average(name), "Synthetic test" if measured.synthetic else "Measured"
            )

    def answer(self) -> list[Finding]:
        return model_test_findings(self.result(MEASUREMENTS), self.shown.result(PROBE_PREDICTIONS))

    def tables(self) -> list[Table]:
        return [table for step in self.steps(self.shown) for table in self.result(step).tables()]

"""The long-term values against one setting."""

from functools import partial

import numpy as np
from PySide6.QtWidgets import QWidget

from core.base.general import ReturnPeriods
from core.base.palette import GREY, METHOD_COLOURS, period_colours
from core.base.results import Table
from core.base.wording import years_text
from core.long_term.responses.settings import ResponseSettings
from core.long_term.settings import METHODS, USUAL_FRACTILES, LongTermSettings
from core.long_term.sweep import SweepSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses.long_term import LONG_TERM, SWEEP
from core.project.analyses.reruns import numeric_keys
from gui.pages.page import Page
from gui.pages.ways_on import Actions
from gui.plots.plot import Plot
from gui.tabs.long_term.style import SYMBOLS, USUAL, period_options
from gui.widgets.layouts import Chooser, bar, split, stack


class SweepPage(Page):
    title = "Sweep"
    invitation = "This page repeats the long-term analysis for several values of one setting."
    sections = (SweepSettings, (LongTermSettings, ["methods", "fractile"]), ReturnPeriods)
    analyses = (SWEEP,)

    def refresh(self) -> None:
        if self.isVisible():
            self.forms[SweepSettings].offer("study_key", list(numeric_keys(self.bench.project, LONG_TERM)))
        super().refresh()

    def remedies(self) -> Actions:
        """The default sweep is of a coefficient, which only the generic response has."""
        project = self.bench.project
        if SweepSettings in project.sections or project.settings(ResponseSettings).kind == "generic":
            return {}
        sweeps = {"Sweep the least variance of ln T": SweepSettings(over="b1")}
        if StormSettings in project.rests_on([LONG_TERM]):
            sweeps = {"Sweep the storm threshold": SweepSettings(over="threshold"), **sweeps}
        return {label: partial(self._sweep, settings) for label, settings in sweeps.items()}

    def build(self) -> QWidget:
        self.period = Chooser()
        self.period.activated.connect(self.redraw)
        self.values = Plot("", legend="top left")
        self.matching = Plot("The contour's matching fractile", y="Fractile [%]", legend="below")
        return stack(bar("Return period", self.period), split({self.values: 55, self.matching: 45}))

    def draw(self) -> None:
        sweep = self.result(SWEEP)
        self.period.set_options(period_options(sweep.return_periods))
        row, at, heading = self.period.value, sweep.at, sweep.swept.heading
        self.values.reset(
            f"Value for {years_text(sweep.return_periods[row])}", heading, sweep.measure.heading
        )
        for method, values in zip(sweep.methods, sweep.values[:, row], strict=True):
            known = np.isfinite(values)
            self.values.line(at, values, colour=METHOD_COLOURS[method])
            self.values.points(
                at[known], values[known], METHODS[method], METHOD_COLOURS[method], 9, SYMBOLS[method]
            )
        if np.isfinite(drawn := sweep.values[:, row]).any():  # An unseen line makes room for the legend.
            least, most = np.nanmin(drawn), np.nanmax(drawn)
            self.values.line(at[[0, 0]], [least, most + 0.08 * len(drawn) * (most - least)]).setPen(None)

        self.matching.reset(x=heading)
        self.matching.setVisible(sweep.matching is not None)
        if sweep.matching is not None:
            low, high = (np.full(len(at), 100 * end) for end in USUAL_FRACTILES)
            self.matching.band(at, low, high, USUAL, GREY)
            colours = period_colours(sweep.return_periods)
            for years, fractiles, colour in zip(
                sweep.return_periods, 100 * sweep.matching, colours, strict=True
            ):
                known = np.isfinite(fractiles)
                self.matching.line(at, fractiles, years_text(years), colour)
                self.matching.points(at[known], fractiles[known], colour=colour)

    def tables(self) -> list[Table]:
        return [self.result(SWEEP).table(labels=True)]

    def _sweep(self, settings: SweepSettings) -> None:
        self.bench.document.set_settings(settings)
        self.run()

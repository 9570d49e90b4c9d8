"""Choosing the storm threshold, by dragging a line to where the results change little."""

from dataclasses import replace

import numpy as np
import pyqtgraph as pg
from PySide6.QtWidgets import QWidget

from core.base.arrays import Floats
from core.base.general import ReturnPeriods
from core.base.palette import GREY, INK, period_colours
from core.base.settings import Settings
from core.base.wording import years_text
from core.long_term.peaks.analysis import PeakSettings
from core.long_term.thresholds import PARAMETERS, ThresholdSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses.long_term import THRESHOLDS
from core.project.project import Project
from gui.pages.page import Page
from gui.plots.plot import Plot
from gui.tabs.long_term.style import period_options
from gui.widgets.layouts import Chooser, bar, grid, stack

_THRESHOLD = "Threshold [m]"


class ThresholdLinePage(Page):
    title = "Storm threshold"
    invitation = "This page repeats a fit for many storm thresholds. A sound one lies where little changes."
    sections = (ThresholdSettings, StormSettings, (PeakSettings, ["model", "fit"]), ReturnPeriods)
    analyses = (THRESHOLDS,)

    def shows(self, section: type[Settings], project: Project) -> bool:
        return section in project.rests_on([THRESHOLDS])

    def build(self) -> QWidget:
        self.parameter, self.period = Chooser(), Chooser()
        for chooser in (self.parameter, self.period):
            chooser.activated.connect(self.redraw)
        self.counts = Plot("Storms in the record", _THRESHOLD, "Storms")
        self.excess = Plot("", _THRESHOLD, "Mean excess [m]")
        self.parameters, self.values = Plot("", _THRESHOLD), Plot("", _THRESHOLD)
        self.lines: list[pg.InfiniteLine] = []
        controls = bar(
            "Parameter",
            self.parameter,
            "Return period",
            self.period,
            "Drag a dashed line to set the threshold.",
        )
        return stack(controls, grid([self.counts, self.excess], [self.parameters, self.values]))

    def draw(self) -> None:
        study = self.result(THRESHOLDS)
        self.parameter.set_options({name: PARAMETERS[name] for name in study.parameters})
        self.period.set_options(period_options(study.return_periods))
        name, row, interval = (
            self.parameter.value,
            self.period.value,
            f", with {100 * study.confidence:g} % interval",
        )
        unit = study.parameter_unit(name)
        self.counts.reset()
        self.excess.reset(f"Mean excess of peak Hs{interval}")
        self.parameters.reset(f"{study.title}: parameter", y=PARAMETERS[name] + f" [{unit}]" * bool(unit))
        title = f"Value for {years_text(study.return_periods[row])}" + interval * (study.interval is not None)
        self.values.reset(title, y=study.measure.heading)
        bounds = None if study.interval is None else study.interval[..., row]
        colour = period_colours(study.return_periods)[row]
        self.lines = [
            self._draw(self.counts, study.thresholds, study.counts.astype(float)),
            self._draw(self.excess, study.thresholds, study.mean_excess[:, 1], study.mean_excess.T[::2]),
            self._draw(self.parameters, study.thresholds, study.parameters[name]),
            self._draw(self.values, study.thresholds, study.values[:, row], bounds, colour),
        ]

    def _draw(
        self, plot: Plot, x: Floats, y: Floats, bounds: Floats | None = None, colour: str = GREY
    ) -> pg.InfiniteLine:
        if bounds is not None and (known := np.isfinite(bounds).all(axis=0)).any():
            plot.band(x[known], bounds[0, known], bounds[1, known], colour=colour)
        plot.line(x, y, colour=colour)
        plot.points(x[np.isfinite(y)], y[np.isfinite(y)], colour=colour)
        threshold = self.shown.settings(StormSettings).threshold
        plot.view.setXRange(min(x[0], threshold) - 0.1, max(x[-1], threshold) + 0.1)
        line = plot.guide(threshold, colour=INK, vertical=True, movable=True)
        line.addMarker("<|>", 0.85, 9)
        line.sigDragged.connect(self._follow)
        line.sigPositionChangeFinished.connect(self._set_threshold)
        return line

    def _follow(self, dragged: pg.InfiniteLine) -> None:
        threshold = max(round(dragged.value(), 1), 0.1)
        for line in self.lines:
            line.setValue(threshold)

    def _set_threshold(self, line: pg.InfiniteLine) -> None:
        settings = self.bench.project.settings(StormSettings)
        self.bench.document.set_settings(replace(settings, threshold=float(line.value())))

"""Patterns among the panels, and the velocities at impact."""

from typing import ClassVar

import numpy as np
from PySide6.QtWidgets import QWidget

from core.base.palette import BLUE, GREY, INK, ORANGE, series
from core.project.analyses.slam import IMPACT_RECORDS, IMPACTS, PATTERNS, VELOCITIES
from core.slam.patterns import SELECTIONS, PatternSettings
from core.slam.velocities import VelocitySettings
from gui.pages.page import Page
from gui.plots.correlation_matrix import CorrelationMatrix
from gui.plots.plot import Plot
from gui.widgets.layouts import Chooser, bar, grid, split, stack

_SELECTIONS = {0: "All events", 1: "Without the largest"}


class PatternsPage(Page):
    title = "Patterns"
    invitation = "This page shows how an impact varies from panel to panel, in size and in time."
    sections = (PatternSettings,)
    analyses = (PATTERNS,)
    labels: ClassVar = {"events": dict(zip(SELECTIONS, _SELECTIONS.values(), strict=True))}

    def build(self) -> QWidget:
        self.selection, self.x_panel, self.y_panel = Chooser(_SELECTIONS), Chooser(), Chooser()
        for chooser in (self.selection, self.x_panel, self.y_panel):
            chooser.activated.connect(self.redraw)
        self.matrix = CorrelationMatrix("Panel")
        self.matrix.pair_clicked.connect(self._choose_pair)
        self.regression = Plot("", legend="below")
        self.profile = Plot(
            "", "Share of the event's largest pressure [-]", "Above still water [m]", "top left"
        )
        self.order = Plot("", "Delay after the event's first peak [ms]", "Panel", "top right")
        self.order.view.invertY()
        controls = bar("Correlate", self.selection, "Regress", self.y_panel, "on", self.x_panel)
        plots = {grid([self.matrix, self.regression]): 54, grid([self.profile, self.order]): 46}
        return stack(controls, split(plots, vertical=True))

    def draw(self) -> None:
        patterns, first_time = self.result(PATTERNS), self.x_panel.value is None
        for chooser in (self.x_panel, self.y_panel):
            chooser.set_options({name: name for name in patterns.panels})
        if first_time:
            self.x_panel.setCurrentIndex(1)
        mark = " (synthetic)" * self.result(IMPACTS).synthetic
        pair = self.x_panel.currentIndex(), self.y_panel.currentIndex()
        title = f"Correlation, {self.selection.currentText().lower()}{mark}"
        self.matrix.show_matrix(
            title, patterns.panels, patterns.lines.correlation[self.selection.value], pair
        )
        self._draw_regression(*pair, mark)

        self.profile.reset(f"Vertical profile{mark}")
        z, gap = patterns.row_z, ((0, 0), (0, 1))
        for chosen, name, colour in ((~patterns.is_large, "", GREY), (patterns.is_large, "Largest", ORANGE)):
            shares = np.pad(patterns.profile[chosen], gap, constant_values=np.nan)
            line = self.profile.line(shares.ravel(), np.tile([*z, np.nan], len(shares)), name, colour, 1)
            line.setOpacity(1 if name else 0.35)
        self.profile.line(patterns.profile.mean(axis=0), z, "Mean", BLUE, 3)
        self.profile.view.setXRange(0, 1)

        self.order.reset(f"Order of the peaks{mark}")
        self.order.item.getAxis("left").setTicks([list(enumerate(patterns.panels))])
        events, panels = np.nonzero(np.isfinite(patterns.delay))
        large = patterns.is_large[events]
        self.order.points(1e3 * patterns.delay[events, panels][~large], panels[~large], colour=GREY, size=4)
        self.order.points(1e3 * patterns.delay[events, panels][large], panels[large], "Largest", ORANGE)
        self.order.points(1e3 * patterns.median_delay, range(len(patterns.panels)), "Median", BLUE, 11, "d")

    def _draw_regression(self, x: int, y: int, mark: str) -> None:
        patterns, peak, lines = self.result(PATTERNS), self.result(IMPACTS).peak, self.result(PATTERNS).lines
        self.regression.reset(
            f"Peak forces{mark}", f"{patterns.panels[x]} [kN]", f"{patterns.panels[y]} [kN]"
        )
        for selection, colour in enumerate((ORANGE, BLUE)):
            events, line = patterns.points(selection, x, y), (selection, x, y)
            self.regression.points(peak[events, x], peak[events, y], colour=colour)
            if np.isfinite(lines.correlation[line]):
                ends = np.array([peak[events, x].min(), peak[events, x].max()])
                name = f"{_SELECTIONS[selection]}, r = {lines.correlation[line]:.2f}"
                self.regression.line(ends, lines.intercept[line] + lines.slope[line] * ends, name, colour)

    def _choose_pair(self, x: int, y: int) -> None:
        self.x_panel.setCurrentIndex(x)
        self.y_panel.setCurrentIndex(y)
        self.redraw()


class VelocitiesPage(Page):
    title = "Velocities"
    invitation = "This page shows the platform's surge velocity and the wave front's speed at each impact."
    sections = (VelocitySettings,)
    analyses = (VELOCITIES,)

    def build(self) -> QWidget:
        self.chosen_event = Chooser()
        self.chosen_event.activated.connect(self.redraw)
        self.surge = Plot("", "Surge velocity towards the wave [m/s]", "Largest peak force [kN]")
        self.speeds = Plot("", "Phase speed of the carrying wave [m/s]", "Front speed [m/s]", "below")
        self.probes = Plot("", "Time after the impact [s]", "Elevation [m]", "below")
        return stack(bar("Event", self.chosen_event), grid([self.surge, self.speeds], [self.probes]))

    def draw(self) -> None:
        result, records = self.result(VELOCITIES), self.result(IMPACT_RECORDS)
        known = self.chosen_event.value in list(result.number)
        self.chosen_event.set_options({number: str(number) for number in result.number})
        if not known:
            self.chosen_event.setCurrentIndex(int(result.force.argmax()))
        index, mark = self.chosen_event.currentIndex(), " (synthetic)" * records.synthetic

        self.surge.reset(f"Force and surge{mark}")
        timed, line = np.isfinite(result.surge), result.surge_line
        self.surge.points(result.surge[timed], result.force[timed])
        if np.isfinite(line.correlation):
            ends = np.array([result.surge[timed].min(), result.surge[timed].max()])
            self.surge.line(ends, line.intercept + line.slope * ends, f"r = {line.correlation:.2f}", ORANGE)

        self.speeds.reset(f"Wave-front speed{mark}")
        for pair, name in enumerate(result.pairs):
            timed = np.isfinite(result.front_speeds[:, pair] + result.phase_speed)
            self.speeds.points(
                result.phase_speed[timed], result.front_speeds[timed, pair], name, series(pair)
            )
        phase = np.sort(result.phase_speed[np.isfinite(result.phase_speed)])
        self.speeds.line(phase, phase, "Phase speed", INK, 1, dashed=True)

        event = records.events[result.number[index] - 1]
        self.probes.reset(f"Wave probes at event {result.number[index]}{mark}")
        if event.probe_time is not None and event.elevation is not None:
            for probe, name in enumerate(records.probes):
                self.probes.line(
                    event.probe_time - event.peak_time, event.elevation[probe], name, series(probe), 1.5
                )
            passages = result.passage[index][np.isfinite(result.passage[index])] - event.peak_time
            self.probes.points(passages, np.full(len(passages), result.level[index]), "Front", INK)
            self.probes.guide(0, vertical=True)

"""The column: its section and modes, its response to an impact, and the dynamic amplification."""

from typing import ClassVar

import numpy as np
from PySide6.QtWidgets import QWidget

from core.base.palette import BLUE, GREY, INK, ORANGE, SKY, series
from core.base.results import Finding, Table
from core.project.analyses.slam import AMPLIFICATION, COLUMN, RESPONSE
from core.slam.load_models import LOAD_MODELS, LoadSettings
from core.structure.amplification import CURVES
from core.structure.column import THEORIES, ColumnSettings
from core.structure.response import EFFECTS, PLACES, REGIMES
from gui.pages.page import Page
from gui.plots.plot import Plot
from gui.widgets.layouts import Chooser, bar, grid, split, stack

_HEIGHT = "Height above the lower end [m]"
_DYNAMICS = (ColumnSettings, ("theory", "damping_ratio"))


class ColumnPage(Page):
    title = "Column"
    invitation = "This page models the column as a clamped beam, and gives its natural periods."
    sections = (ColumnSettings,)
    analyses = (COLUMN,)

    def build(self) -> QWidget:
        self.modes = {
            theory: Plot(label, "Mode shape [-]", _HEIGHT, "top left") for theory, label in THEORIES.items()
        }
        self.section = Plot("Section", "Towards the waves [m]", "Across the waves [m]")
        self.section.view.setAspectLocked()
        return grid([*self.modes.values(), self.section])

    def draw(self) -> None:
        column = self.result(COLUMN)
        settings = column.settings
        for (theory, plot), periods, shapes in zip(
            self.modes.items(), column.periods, column.shapes, strict=True
        ):
            plot.reset(THEORIES[theory] + " (in use)" * (theory == settings.theory))
            for mode, (period, shape) in enumerate(zip(periods, shapes, strict=True)):
                plot.line(shape, column.height, f"Mode {mode + 1}: {period:#.3g} s", series(mode))
            plot.guide(settings.submerged_length, colour=SKY)
            plot.text(-1, settings.submerged_length, "Still water", SKY, anchor=(0, 0))
            plot.view.setRange(xRange=(-1, 1), yRange=(0, 1.15 * settings.length))

        self.section.reset()
        self.section.setVisible(settings.section_from == "plates")
        if settings.section_from == "plates":
            x, y = np.array([-1, 1]) * settings.depth / 2, np.array([-1, 1]) * settings.width / 2
            self.section.line(x[[0, 1, 1, 0, 0]], y[[0, 0, 1, 1, 0]], colour=INK, width=3)
            for across in np.linspace(y[0], y[1], settings.web_bulkheads + 2)[1:-1]:
                self.section.line(x, [across] * 2)
            for offset in settings.cross_bulkheads:
                self.section.line([offset] * 2, y)
            self.section.guide(settings.box().neutral_axis, "Neutral axis", ORANGE, vertical=True)


class ResponsePage(Page):
    title = "Column response"
    invitation = "This page gives the column's moment, shear and displacement under an impact."
    sections = (LoadSettings, _DYNAMICS)
    analyses = (RESPONSE,)
    labels: ClassVar = {"model": LOAD_MODELS}

    def build(self) -> QWidget:
        self.effect = Chooser({name: label for name, (label, _) in EFFECTS.items()})
        self.effect.activated.connect(self.redraw)
        self.loads = Plot("", "Time [s]", "Force [MN]")
        self.history = Plot("", "Time [s]", legend="below")
        for plot in (self.loads, self.history):
            plot.item.getAxis("left").setWidth(10 * self.fontMetrics().averageCharWidth())
        self.history.view.setXLink(self.loads.view)
        self.envelope = Plot("", y=_HEIGHT, legend="below")
        return stack(
            bar("Show", self.effect), split({grid([self.loads], [self.history]): 60, self.envelope: 40})
        )

    def draw(self) -> None:
        result, settings = self.result(RESPONSE), self.shown.settings(LoadSettings)
        case, loads = result.case, result.case.loads
        model = f", model {LOAD_MODELS[settings.model]}" * (settings.kind == "event")
        self.loads.reset(f"{loads.name}{model}")
        for index, (height, force) in enumerate(zip(loads.height, loads.force, strict=True)):
            self.loads.line(loads.time, force / 1e3, f"At {height:.2f} m", series(index), 1.5)

        effect, (label, unit) = self.effect.currentIndex(), EFFECTS[self.effect.value]
        self.history.reset(f"{label} in time", y=f"{label} [{unit}]")
        for index, (place, history) in enumerate(zip(PLACES, case.histories[effect], strict=True)):
            if self.effect.value != "displacement_mm" or index == 1:
                self.history.line(case.time, history, place, series(index), 1.2)
        start = max(loads.time[loads.force.sum(axis=0).argmax()] - loads.rise - loads.duration / 4, 0)
        self.loads.view.setXRange(
            start, min(start + 2 * loads.duration + 4 * result.first_period, case.time[-1])
        )

        self.envelope.reset(f"{label} along the column", x=f"{label} [{unit}]")
        self.envelope.line(case.least[effect], case.height, "Dynamic envelope", BLUE)
        self.envelope.line(case.most[effect], case.height, colour=BLUE)
        self.envelope.line(case.static[effect], case.height, "Static", ORANGE, dashed=True)

    def tables(self) -> list[Table]:
        return [table for table in super().tables() if table.name != "column_history"]


class AmplificationPage(Page):
    title = "Amplification"
    invitation = "This page shows how the dynamic amplification depends on the impact's duration."
    sections = (LoadSettings, _DYNAMICS)
    analyses = (AMPLIFICATION,)
    labels: ClassVar = {"pulse": CURVES}

    def build(self) -> QWidget:
        axes = "Load duration over the first period [-]", "Amplification [-]", "below"
        self.beam, self.oscillator = (
            Plot("Moment at the column's top", *axes),
            Plot("Single oscillator", *axes),
        )
        return grid([self.beam], [self.oscillator])

    def draw(self) -> None:
        result, response = self.result(AMPLIFICATION), self.result(RESPONSE)
        for plot, curves in ((self.beam, result.beam), (self.oscillator, result.oscillator)):
            plot.reset()
            for index, (name, curve) in enumerate(zip(CURVES.values(), curves, strict=True)):
                if not index or not np.array_equal(curve, curves[0]):
                    plot.line(result.ratio, curve, name, series(index))
            for limit in list(REGIMES)[:-1]:
                plot.guide(limit, colour=GREY, vertical=True)
            plot.view.setYRange(0, 1.25 * curves.max())
        for place, name in ((1.65, "dynamic"), (4.5, "dynamic to quasi-static"), (7, "quasi-static")):
            self.oscillator.text(place, 1.14 * result.oscillator.max(), name)
        name = f"This load: {response.regime}"
        self.beam.points(response.duration_ratio, response.amplification, name, INK, 11, "d")

    def answer(self) -> list[Finding]:
        return [self.result(RESPONSE).amplification_finding(), *self.result(AMPLIFICATION).answer()]

"""The Hs at which the margin is used up, against period and heading, and how often the record exceeds it."""

import calendar
from collections.abc import Sequence

import numpy as np
from PySide6.QtWidgets import QWidget

from core.air_gap.limits.backdrop import in_peak_periods, steepness_line
from core.air_gap.limits.exceedance import LimitExceedance
from core.air_gap.limits.sea_states import LimitingSeaStates, LimitSettings
from core.air_gap.settings import AirGapSettings
from core.base.palette import GREY, INK, PURPLE, RED, period_colours
from core.base.results import Finding, Result, Table
from core.base.wording import years_text
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.metocean.contours.contours import Contours, ContourSettings
from core.project.analyses.limits import LIMIT_EXCEEDANCE, LIMITS
from core.project.analyses.metocean import CONTOURS
from core.project.analysis import Step
from core.project.project import Project
from core.waves.limits import STEEPEST_TP, period_at_steepness
from gui.pages.page import Page
from gui.plots.colour_plot import joined
from gui.plots.platform.limit_polar import LimitPolar
from gui.plots.plot import Plot
from gui.plots.theme import faded
from gui.tabs.air_gap.drawing import DECK_HEIGHT
from gui.widgets.layouts import Chooser, bar, split, stack

_EXTRAS = {LIMIT_EXCEEDANCE: "The time above the limit is", CONTOURS: "The contours are"}


class _Curves(Plot):
    """Its view is framed by hand, since the contours and the limits of short seas run far out."""

    def __init__(self) -> None:
        super().__init__("", "Tp [s]", "Hs [m]", legend="below")
        self.legend.setColumnCount(3)
        self.item.layout.setContentsMargins(4, 2, 12, 42)
        self.item.hideButtons()
        self._frame = ((0.0, 1.0), (0.0, 1.0))

    def frame(self, periods: tuple[float, float], heights: tuple[float, float]) -> None:
        self._frame = periods, heights
        if not self._zoomed:
            self.reset_zoom()

    def reset_zoom(self) -> None:
        self._zoomed = False
        self.view.setRange(xRange=self._frame[0], yRange=self._frame[1], padding=0)


class LimitsPage(Page):
    title = "Limiting sea states"
    manual = "limiting-sea-states.md"
    invitation = "This page finds the highest sea that keeps the margin, for each period and heading."
    sections = (
        LimitSettings,
        (Platform, DECK_HEIGHT),
        (AirGapSettings, ["crest_model", "asymmetry", "mean_angle", "low_frequency_angle"]),
        (WaveSettings, ["spectrum", "gamma", "automatic_gamma", "spreading"]),
    )

    def steps(self, project: Project) -> Sequence[Step[Result]]:
        """The limits stand alone where the site is unknown, or what is known of it cannot be used."""
        has_record = not (project.missing([LIMIT_EXCEEDANCE]) or self.bench.failure([LIMIT_EXCEEDANCE]))
        return [LIMITS, *[LIMIT_EXCEEDANCE] * has_record, *[CONTOURS] * project.is_current(CONTOURS)]

    def refresh(self) -> None:
        """The window finds the contours unasked, as a backdrop."""
        super().refresh()
        if self.isVisible() and self.bench.project.is_current(LIMITS) and not self.bench.keep_up([CONTOURS]):
            for step, subject in _EXTRAS.items():
                if problem := self.bench.failure([step]):
                    self.banner.say(f"{subject} not shown. {problem}", "warning")

    def build(self) -> QWidget:
        self.heading, self.period = Chooser(), Chooser()
        self.heading.activated.connect(self.redraw)
        self.period.activated.connect(self.redraw)
        self.curves = _Curves()
        self.polar = LimitPolar()
        self.months = Plot("Time above the limit", "Month", "Share of the time [%]")
        self.months.item.getAxis("bottom").setTicks([list(enumerate(m[:1] for m in calendar.month_abbr))[1:]])
        controls = bar("Curve for heading", self.heading, "Polar plot for Tp", self.period)
        return stack(controls, split({self.curves: 42, self.polar: 34, self.months: 24}))

    def draw(self) -> None:
        limits, passed = self.result(LIMITS), self.shown.result(LIMIT_EXCEEDANCE)
        self.heading.set_options({heading: f"{heading:g}°" for heading in limits.heading})
        first_time = self.period.value is None
        self.period.set_options({tp: f"{tp:g} s" for tp in limits.tp})
        if first_time:
            self.period.choose(limits.tp[np.abs(limits.tp - 12).argmin()])
        contours, waves = self.shown.result(CONTOURS), self.shown.settings(WaveSettings)
        in_tp = contours and in_peak_periods(contours, waves)
        highest = 1.1 * float(max(np.quantile(limits.hs, 0.8), 0 if in_tp is None else in_tp.hs.max()))
        steepest = steepness_line(self.shown.settings(ContourSettings), contours, waves, 2 * highest)
        self._draw_curves(limits, in_tp, steepest, highest)
        self._draw_polar(limits, in_tp, steepest)
        self._draw_months(passed)

    def answer(self) -> list[Finding]:
        return [finding for result in self._own_results() for finding in result.answer()]

    def tables(self) -> list[Table]:
        return [table for result in self._own_results() for table in result.tables()]

    def _own_results(self) -> list[Result]:
        passed = self.shown.result(LIMIT_EXCEEDANCE)
        return [self.result(LIMITS), *([passed] if passed else [])]

    def _draw_curves(
        self,
        limits: LimitingSeaStates,
        contours: Contours | None,
        steepest: tuple[str, np.ndarray, np.ndarray],
        highest: float,
    ) -> None:
        plot, tp, worst = self.curves, limits.tp, limits.hs.min(axis=1)
        plot.reset(f"Limiting Hs for a margin of {limits.margin:g} m")
        heights = np.linspace(0, 3 * highest, 200)
        breaking = period_at_steepness(heights, STEEPEST_TP)
        plot.band(breaking, heights, np.full(len(heights), heights[-1]), colour=GREY)
        plot.text(max(tp[0] - 2, 0), highest, "Too steep\nto occur", GREY, anchor=(0, 0))
        every = plot.line(*joined([np.c_[tp, hs] for hs in limits.hs.T]), "Each heading")
        every.setPen(plot.pen(faded(GREY, 0.45)))
        for name, hs, colour in (
            (f"Heading {self.heading.currentText()}", limits.hs[:, self.heading.currentIndex()], PURPLE),
            ("Worst heading", worst, RED),
        ):
            plot.line(tp, hs, name, colour, 2.5).setZValue(2)
            plot.points(tp, hs, colour=colour, size=5).setZValue(2)
        lowest = limits.lowest
        plot.points([tp[lowest[0]]], [limits.hs[lowest]], colour=INK, size=13, symbol="star").setZValue(3)
        if contours is not None:
            for row, years in enumerate(contours.return_periods):
                plot.line(
                    *contours.closed(row)[::-1],
                    years_text(years),
                    period_colours(contours.return_periods)[row],
                    1.3,
                )
        name, steep_tp, steep_hs = steepest
        plot.line(steep_tp, steep_hs, name, INK, 1, dashed=True)
        plot.frame((max(tp[0] - 2, 0), tp[-1] + 1), (0, highest))

    def _draw_polar(
        self,
        limits: LimitingSeaStates,
        contours: Contours | None,
        steepest: tuple[str, np.ndarray, np.ndarray],
    ) -> None:
        tp, hs = self.period.value, limits.hs[self.period.currentIndex()]
        _, steep_tp, steep_hs = steepest
        rings = [(float(np.interp(tp, steep_tp, steep_hs, right=np.nan)), "Steepest", INK)]
        if contours is not None:
            for row, years in enumerate(contours.return_periods):
                rings.append(
                    (
                        contours.hs_at(row, np.array([tp]))[0],
                        years_text(years),
                        period_colours(contours.return_periods)[row],
                    )
                )
        near = [level for level, *_ in rings if level < 1.6 * hs.max()]
        self.polar.start(
            "Limiting Hs by heading", 1.06 * max(hs.max(), limits.reachable.min(axis=0).max(), *near)
        )
        self.polar.curve(limits.heading, hs, f"Tp {tp:g} s", PURPLE)
        self.polar.curve(limits.heading, limits.reachable.min(axis=0), "Worst period", RED)
        for ring in rings:
            self.polar.ring(*ring)

    def _draw_months(self, passed: LimitExceedance | None) -> None:
        self.months.reset()
        self.months.setVisible(passed is not None and bool(passed.spells[-1]))
        if passed is not None:
            self.months.bars(np.arange(13) + 0.5, np.nan_to_num(passed.percent[:12]), colour=RED)

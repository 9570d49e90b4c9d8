"""Which sea states give the return values, and how the contour method stands in for them."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from core.base.general import ReturnPeriods
from core.base.palette import GREY, period_colours
from core.base.results import Finding, Result, Table
from core.base.settings import Settings
from core.base.wording import years_text
from core.long_term.contour_method import SHOWN_FRACTILES, DesignPoints
from core.long_term.settings import USUAL_FRACTILES, LongTermSettings
from core.metocean.contours.contours import ContourSettings
from core.project.analyses.long_term import LONG_TERM
from core.project.analyses.metocean import CONTOURS, JOINT_MODEL
from core.project.analysis import Step
from core.project.project import Project
from gui.pages.page import Page
from gui.plots.contribution_map import ContributionMap
from gui.plots.plot import Plot
from gui.tabs.long_term.style import USUAL, period_options
from gui.widgets.layouts import Chooser, bar, split, stack


class ContributionsPage(Page):
    title = "Design point"
    invitation = (
        "This page shows which sea states give the return values, and the contour method's design point."
    )
    sections = (
        (LongTermSettings, ["methods", "fractile"]),
        ReturnPeriods,
        (ContourSettings, ["method", "steepness_limit", "steepness_periods", "steepness_limits"]),
    )

    def steps(self, project: Project) -> Sequence[Step[Result]]:
        return (LONG_TERM, CONTOURS) if JOINT_MODEL in project.lineage([LONG_TERM]) else (LONG_TERM,)

    def shows(self, section: type[Settings], project: Project) -> bool:
        return section is not ContourSettings or CONTOURS in self.steps(project)

    def build(self) -> QWidget:
        self.method, self.period = Chooser(), Chooser()
        for chooser in (self.method, self.period):
            chooser.activated.connect(self.redraw)
        self.map = ContributionMap()
        self.fractiles = Plot(
            "The fractile that matches",
            "Fractile at the design point [%]",
            "Contour / all sea states",
            "top left",
        )
        controls = bar("Contributions to", self.method, "Return period", self.period)
        return stack(controls, split({self.map: 60, self.fractiles: 40}))

    def draw(self) -> None:
        result = self.result(LONG_TERM)
        self.method.set_options({e.method: e.label for e in result.estimates if e.contributions})
        self.period.set_options(period_options(result.return_periods))
        row = self.period.value
        self.map.show_shares(
            f"Shares in the value for {years_text(result.return_periods[row])}",
            result[self.method.value].contributions if self.method.value else None,
            self.result(CONTOURS) if CONTOURS in self.steps(self.shown) else None,
            result.design_points,
            row,
        )
        self.fractiles.reset()
        points = result.design_points
        self.fractiles.setVisible(points is not None and points.is_matched)
        if points is not None and points.is_matched:
            self._draw_fractiles(points)

    def answer(self) -> list[Finding]:
        return self.result(LONG_TERM).design_answer(self.method.value, self.period.value)

    def tables(self) -> list[Table]:
        result = self.result(LONG_TERM)
        design = [result.design_points.table()] if result.design_points else []
        return [*design, *result.contribution_tables(labels=True)]

    def _draw_fractiles(self, points: DesignPoints) -> None:
        plot, low, high = self.fractiles, min(points.by_fractile.min(), 1), max(points.by_fractile.max(), 1)
        plot.band([100 * end for end in USUAL_FRACTILES], [low, low], [high, high], USUAL, GREY)
        plot.guide(1)
        colours = period_colours(points.return_periods)
        for row, (years, matching) in enumerate(zip(points.return_periods, points.matching, strict=True)):
            name = f"{years_text(years)}: {100 * matching:.1f} %"
            plot.line(100 * SHOWN_FRACTILES, points.by_fractile[row], name, colours[row])
            plot.points(100 * matching, 1, colour=colours[row], size=10)

"""The still-water air gap that is needed, against the storm threshold and the platform's heading."""

import numpy as np
from PySide6.QtWidgets import QWidget

from core.air_gap.findings import heading_findings, threshold_findings
from core.air_gap.studies import AirGapThresholdSettings, HeadingStudySettings
from core.base.general import ReturnPeriods
from core.base.palette import GREY, INK, RED, period_colours
from core.base.results import Finding
from core.base.wording import years_text
from core.project.analyses.air_gap import HEADING_STUDY, THRESHOLD_STUDY
from core.project.analyses.data import DECK_LEVEL
from gui.pages.page import Page
from gui.plots.colour_plot import round_levels
from gui.plots.compass import Compass, towards
from gui.plots.plot import Plot
from gui.widgets.layouts import split

_NEEDED = "Needed still-water air gap [m]"


class ThresholdStudyPage(Page):
    title = "Threshold study"
    invitation = "This page repeats the storm-based map for several thresholds. A sound one changes little."
    sections = (AirGapThresholdSettings, ReturnPeriods)
    analyses = (THRESHOLD_STUDY, DECK_LEVEL)

    def build(self) -> QWidget:
        self.needed = Plot(
            "Needed air gap against storm threshold", "Threshold [m]", _NEEDED, legend="bottom left"
        )
        self.counts = Plot("Storms in the record", "Threshold [m]", "Storms")
        return split({self.needed: 2, self.counts: 1})

    def draw(self) -> None:
        study = self.result(THRESHOLD_STUDY)
        self.needed.reset()
        _draw_needed(
            self.needed, study.thresholds, study.return_periods, study.needed, self.result(DECK_LEVEL).gap
        )
        self.counts.reset()
        self.counts.line(study.thresholds, study.storm_counts, colour=GREY)
        self.counts.points(study.thresholds, study.storm_counts, colour=GREY)

    def answer(self) -> list[Finding]:
        return threshold_findings(self.result(THRESHOLD_STUDY), self.result(DECK_LEVEL).gap)


class HeadingPage(Page):
    title = "Heading study"
    invitation = "This page repeats the map for platform headings round the compass."
    sections = (HeadingStudySettings, ReturnPeriods)
    analyses = (HEADING_STUDY, DECK_LEVEL)

    def build(self) -> QWidget:
        self.polar = Compass("Needed air gap, by the bearing of +x", legend="bottom left")
        self.needed = Plot(
            "Needed air gap against heading", "Platform heading [deg]", _NEEDED, legend="bottom left"
        )
        return split({self.polar: 1, self.needed: 1})

    def draw(self) -> None:
        study, platform = self.result(HEADING_STUDY), self.result(DECK_LEVEL).platform
        self.needed.reset()
        _draw_needed(
            self.needed, study.headings, study.return_periods, study.needed, platform.still_water_air_gap
        )
        self.needed.guide(platform.heading % 360, "Now", vertical=True)

        # The radius starts well above zero, or all the curves would be circles.
        least, most = study.needed.min(), study.needed.max()
        inner, outer = least - 0.6 * (most - least) - 0.1, most + 0.05 * (most - least) + 0.1
        self.polar.reset()
        rings = {(level - inner) / (outer - inner): f"{level:g} m" for level in round_levels(inner, outer, 6)}
        self.polar.draw_dial({radius: text for radius, text in rings.items() if radius > 0.12})
        for index, (years, needed) in enumerate(zip(study.return_periods, study.needed.T, strict=True)):
            path = (needed - inner) / (outer - inner) * towards(study.headings)
            self.polar.trace(
                np.r_[path, path[:1]], years_text(years), period_colours(study.return_periods)[index]
            )
        self.polar.trace(np.array([0, 1]) * towards(platform.heading), "Present heading", INK, 1)
        self.polar.view.setRange(yRange=(-1.6, 1.25), padding=0)

    def answer(self) -> list[Finding]:
        return heading_findings(self.result(HEADING_STUDY), self.result(DECK_LEVEL).gap)


def _draw_needed(plot: Plot, x: np.ndarray, years: np.ndarray, needed: np.ndarray, gap: float) -> None:
    for period, values, colour in zip(years, needed.T, period_colours(years), strict=True):
        plot.line(x, values, years_text(period), colour)
        plot.points(x, values, colour=colour)
    plot.line(x[[0, -1]], [gap, gap], "The platform has", RED, 1, dashed=True)
    low, high = np.nanmin(np.r_[needed.ravel(), gap]), np.nanmax(np.r_[needed.ravel(), gap])
    plot.points([x[0]], [low - 0.3 * (high - low)], size=0)  # Makes room for the legend.

"""The storms one by one: history, distribution of the maximum, and leaving one out."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QWidget

from core.base.palette import BLUE, GREY, ORANGE
from core.base.results import Table
from core.base.wording import readable_summary, written
from core.long_term.responses.shape import FRACTILES
from core.long_term.storms.responses import StormResponses
from core.metocean.record.hindcast import HOUR, SYSTEMS
from core.metocean.record.storms import StormSettings
from core.project.analyses.data import STORMS
from core.project.analyses.long_term import STORM_RESPONSES
from core.stats.papers import GUMBEL
from gui.pages.page import Page
from gui.plots.plot import Plot
from gui.plots.probability_paper import ProbabilityPaper
from gui.widgets.layouts import Chooser, bar, grid, split, stack
from gui.widgets.table_view import TableView

_LISTED = ("time", "hs", "most_probable")
_HOURS = "Hours from the worst step [h]"


class StormBrowser(Page):
    title = "Storms"
    invitation = "This page shows the record's storms one by one, and lets you leave one out."
    sections = (StormSettings,)
    analyses = (STORM_RESPONSES,)

    def build(self) -> QWidget:
        self._time: np.datetime64 | None = None
        self.list = TableView()
        self.list.sortByColumn(_LISTED.index("most_probable"), Qt.SortOrder.DescendingOrder)
        self.list.row_chosen.connect(self._draw_storm)
        self.leave_out, self.take_back = QPushButton("Leave this storm out"), QPushButton("Take back")
        self.leave_out.clicked.connect(self._leave_out)
        self.take_back.clicked.connect(self._take_back)
        self.left_out = Chooser()
        self._left_out_bar = bar("Left out", self.left_out, self.take_back)
        self.seas, self.steps_plot = (
            Plot("", _HOURS, "Hs [m]"),
            Plot("Each step: most probable, 5 to 95 %", _HOURS),
        )
        self.paper = ProbabilityPaper("The storm's maximum")
        plots = split({grid([self.seas], [self.steps_plot]): 50, self.paper: 50})
        return stack(bar(self.leave_out, self._left_out_bar), split({self.list: 32, plots: 68}))

    def draw(self) -> None:
        sample = self.result(STORM_RESPONSES).sample
        columns = {column.name: column for column in sample.table().columns}
        columns["most_probable"] = replace(columns["most_probable"], label="Response")
        self.list.show_table(Table("storm_list", "Storms", [columns[name] for name in _LISTED]))
        left_out = self.shown.settings(StormSettings).left_out
        self.left_out.set_options({text: text for text in left_out})
        self._left_out_bar.setVisible(bool(left_out))
        same = np.flatnonzero(sample.time == self._time)
        self.list.choose_row(int(same[0] if len(same) else sample.most_probable.argmax()))

    def tables(self) -> list[Table]:
        storms = self.result(STORMS)
        return [
            readable_summary(storms.summary()),
            self.result(STORM_RESPONSES).sample.table(),
            *storms.tables(),
        ]

    def _draw_storm(self, storm: int) -> None:
        found = self.result(STORM_RESPONSES)
        self._time = found.sample.time[storm]
        self._draw_history(found, storm)
        self.paper.start(GUMBEL, x=found.sample.measure.heading)
        approximate, survival = found.approximation(storm), self.paper.probabilities(0.99, 1e-4)
        levels = approximate.exceeded_with(survival)
        self.paper.curve(levels, found.exact_survival(storm, levels).clip(1e-7, 1 - 1e-6), "Exact", BLUE)
        self.paper.curve(levels, survival, "With all storms' ratio", ORANGE, dashed=True)

    def _draw_history(self, found: StormResponses, storm: int) -> None:
        around, settings, worst = found.surroundings(storm), found.storms.settings, found.sample.time[storm]
        places = found.places(storm)
        hours, steps = (around.time - worst) / HOUR, (found.storms.time[places] - worst) / HOUR
        gaps = np.flatnonzero(np.diff(hours) > 1.5 * around.step_hours) + 1
        self.seas.reset(f"Storm {storm + 1}: {written(worst)} UTC", y=f"{SYSTEMS[settings.on]} Hs [m]")
        heights = around.system(settings.on).hs
        self.seas.line(np.insert(hours, gaps, np.nan), np.insert(heights, gaps, np.nan), colour=GREY)
        self.seas.points(steps, found.storms.hs[places])
        self.seas.guide(settings.threshold)

        self.steps_plot.reset(y=found.sample.measure.heading)
        low, high = (found.step_maxima(storm, np.log(fractile)) for fractile in FRACTILES)
        self.steps_plot.line(
            steps.repeat(3), np.column_stack([low, high, low * np.nan]).ravel(), colour=GREY, width=1
        )
        self.steps_plot.points(steps, found.step_maxima(storm, -1.0))
        for plot in (self.seas, self.steps_plot):
            plot.view.setXRange(hours[0], hours[-1])

    def _leave_out(self) -> None:
        settings = self.bench.project.settings(StormSettings)
        left_out = dict.fromkeys([*settings.left_out, written(self._time)])
        self.bench.document.set_settings(replace(settings, left_out=tuple(left_out)))

    def _take_back(self) -> None:
        settings = self.bench.project.settings(StormSettings)
        others = tuple(text for text in settings.left_out if text != self.left_out.value)
        self.bench.document.set_settings(replace(settings, left_out=others))

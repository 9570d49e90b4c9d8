"""Return values by direction sector and by month."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtWidgets import QWidget

from core.base.general import ReturnPeriods
from core.base.palette import GREY, period_colours
from core.base.results import Table
from core.base.wording import written, years_text
from core.metocean.joint_model.return_values import Part, ReturnValues, ReturnValueSettings
from core.project.analyses.metocean import RETURN_VALUES
from gui.pages.page import Page
from gui.plots.plot import Plot
from gui.tabs.metocean.common import HS_LABEL
from gui.widgets.layouts import grid


class SectorsPage(Page):
    title = "Sectors and months"
    invitation = "This page gives return values of Hs, with confidence limits, by direction and by month."
    sections = (ReturnValueSettings, ReturnPeriods)
    analyses = (RETURN_VALUES,)

    def build(self) -> QWidget:
        self.sectors, self.months = _PartsPlot("Waves coming from [deg]"), _PartsPlot("Month")
        return grid([self.sectors], [self.months])

    def draw(self) -> None:
        result = self.result(RETURN_VALUES)
        self.sectors.setVisible(bool(result.sectors))
        self.sectors.show_parts("By sector", result, result.sectors)
        self.months.show_parts("By month", result, result.months)

    def tables(self) -> list[Table]:
        return self.result(RETURN_VALUES).tables()


class _PartsPlot(Plot):
    """Each part has a place of its own along the axis, after all sea states together."""

    def __init__(self, label: str) -> None:
        super().__init__("", label, HS_LABEL)
        self._names: list[str] = []

    def show_parts(self, title: str, result: ReturnValues, parts: Sequence[Part]) -> None:
        has_limits = np.isfinite(result.whole.limits).any()
        self.reset(
            f"{title}, with {result.confidence_percent:g} % confidence limits" if has_limits else title
        )
        if not parts:
            return
        parts = [result.whole, *parts]
        self._names, places = [part.name for part in parts], np.arange(len(parts))
        self.item.getAxis("bottom").setTicks([list(enumerate(self._names))])
        colours = period_colours(result.return_periods)
        for row, years in reversed(list(enumerate(result.return_periods))):
            hs, limits = np.array([p.hs[row] for p in parts]), np.array([p.limits[:, row] for p in parts])
            x, known = places + 0.1 * (row - (len(result.return_periods) - 1) / 2), np.isfinite(limits[:, 0])
            low, high = limits[known].T
            pen = self.pen(colours[row], 1.5)
            self.item.addItem(pg.ErrorBarItem(x=x[known], y=low, top=high - low, beam=0.08, pen=pen))
            self.points(x[np.isfinite(hs)], hs[np.isfinite(hs)], years_text(years), colours[row], size=8)
        largest = np.array([part.largest_hs for part in parts])
        seen = np.isfinite(largest)
        self.points(places[seen], largest[seen], "Largest seen", GREY, size=8, symbol="t1", hollow=True)
        self.view.setXRange(-0.5, 1.2 * len(parts) - 0.5, padding=0)  # With room for the legend.

    def describe(self, x: float, y: float) -> str:
        name = self._names[round(x)] if 0 <= round(x) < len(self._names) else ""
        return f"{name}\n{HS_LABEL}: {written(y)}".strip()

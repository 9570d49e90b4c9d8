"""The scatter diagram, observed and modelled."""

from PySide6.QtWidgets import QWidget

from core.base.results import Table
from core.metocean.joint_model.occurrence import OccurrenceSettings
from core.metocean.record.scatter import PERIODS
from core.project.analyses.metocean import OCCURRENCE, SCATTER
from gui.pages.page import Page
from gui.plots.heat_map import HeatMap
from gui.tabs.metocean.common import HS_LABEL
from gui.widgets.layouts import grid

_MOST_WRITTEN_CLASSES = 30


class ScatterPage(Page):
    title = "Scatter diagram"
    invitation = "This page counts the sea states in classes of Hs and period, in the data and in the model."
    imports = (SCATTER,)
    sections = (OccurrenceSettings,)
    analyses = (OCCURRENCE,)

    def build(self) -> QWidget:
        self.observed, self.modelled = HeatMap("Observed", y=HS_LABEL), HeatMap("Modelled", y=HS_LABEL)
        return grid([self.observed, self.modelled])

    def draw(self) -> None:
        result = self.result(OCCURRENCE)
        x, y, seen = result.period_edges, result.hs_edges, result.observed
        # The model is blank where it would round to no sea state.
        span = (0.5, result.modelled.max()) if seen is None else (seen[seen > 0].min() / 2, seen.max())
        self.observed.setVisible(seen is not None)
        for plot, counts in ((self.observed, seen), (self.modelled, result.modelled)):
            plot.reset(x=f"{PERIODS[result.period_name]} [s]")
            if counts is not None:
                plot.cells(x, y, counts, span)
                plot.view.setRange(xRange=(x[0], x[-1]), yRange=(y[0], y[-1]), padding=0)
                if max(counts.shape) <= _MOST_WRITTEN_CLASSES and span[0] >= 0.5:
                    plot.write_counts(0.5, 9.5)

    def tables(self) -> list[Table]:
        result = self.result(OCCURRENCE)
        return [
            result.matrix(which) for which in ("observed", "modelled") if getattr(result, which) is not None
        ]

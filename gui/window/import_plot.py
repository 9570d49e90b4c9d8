"""A plot of what an import has read, in which a wrong column, unit or convention shows at a glance."""

import numpy as np
from PySide6.QtWidgets import QVBoxLayout, QWidget

from core.base.palette import BLUE, series
from core.base.results import Result
from core.hydro.database import MODES, ROLL, RaoDatabase
from core.metocean.record.hindcast import Hindcast
from core.metocean.record.scatter import PERIODS, ScatterDiagram
from gui.plots.heat_map import HeatMap
from gui.plots.plot import Plot
from gui.plots.time_series import TimeSeries
from gui.widgets.layouts import Chooser, bar, stack

_HEADINGS = np.arange(0, 181, 45)  # Those of the file that lie nearest are drawn.


class ImportPlot(QWidget):
    """Hidden while there is nothing that it can draw."""

    def __init__(self) -> None:
        super().__init__()
        self.record, self.scatter = TimeSeries("", "Hs [m]"), HeatMap("", y="Hs [m]")
        self.raos = Plot("", "Period [s]", legend="top left")
        self.mode = Chooser({mode: name.capitalize() for mode, name in enumerate(MODES)})
        self.mode.choose(MODES.index("heave"))
        self.mode.activated.connect(self._draw_raos)
        self._database: RaoDatabase | None = None
        self._views: dict[type[Result], QWidget] = {
            Hindcast: self.record,
            RaoDatabase: stack(bar("Motion", self.mode), self.raos),
            ScatterDiagram: self.scatter,
        }
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for view in self._views.values():
            layout.addWidget(view)

    def show_result(self, result: Result | None) -> None:
        for kind, view in self._views.items():
            view.setVisible(isinstance(result, kind))
        self.setVisible(isinstance(result, tuple(self._views)))
        if isinstance(result, Hindcast):
            self.record.reset()
            self.record.record(result.time, result.system("total").hs, "", BLUE)
        elif isinstance(result, RaoDatabase):
            self._database = result
            self._draw_raos()
        elif isinstance(result, ScatterDiagram):
            counts, x, y = result.counts, _edges(result.period), _edges(result.hs)
            self.scatter.reset(x=f"{PERIODS[result.period_name]} [s]")
            self.scatter.cells(x, y, counts, (counts[counts > 0].min() / 2, counts.max()))
            self.scatter.view.setRange(xRange=(x[0], x[-1]), yRange=(y[0], y[-1]), padding=0)

    def _draw_raos(self) -> None:
        if (database := self._database) is None:
            return
        is_rotation = self.mode.value >= ROLL
        self.raos.reset(y=f"Amplitude [{'deg' if is_rotation else 'm'}/m]")
        nearest = np.unique(np.abs(database.heading[:, None] - _HEADINGS).argmin(axis=0))
        for index, heading in enumerate(nearest):
            size = np.abs(database.motions[heading, :, self.mode.value])
            name = f"Heading {database.heading[heading]:g}°"
            self.raos.line(database.period, np.degrees(size) if is_rotation else size, name, series(index))


def _edges(centres: np.ndarray) -> np.ndarray:
    middles = (centres[1:] + centres[:-1]) / 2
    return np.r_[2 * centres[0] - middles[0], middles, 2 * centres[-1] - middles[-1]]

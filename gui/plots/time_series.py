"""Long records against time."""

from datetime import UTC, datetime, timedelta

import numpy as np
import pyqtgraph as pg

from core.base.arrays import Floats, Times
from core.base.wording import written
from gui.plots.plot import Plot

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class TimeSeries(Plot):
    """Thinned to the screen's resolution so that every peak stays, and in full when zoomed in."""

    def __init__(self, title: str, y: str) -> None:
        super().__init__(title, "Time (UTC)", y, axisItems={"bottom": pg.DateAxisItem(utcOffset=0)})
        self.view.setMouseEnabled(y=False)
        self.view.setAutoVisible(y=True)
        self.legend.setColumnCount(3)  # In one row it lies above the record.
        self._quantity = y
        self._records: list[tuple[pg.PlotDataItem, Floats, Floats]] = []
        self.view.sigXRangeChanged.connect(self._thin)

    def reset(self, title: str | None = None, x: str | None = None, y: str | None = None) -> None:
        super().reset(title, x, y)
        self._records, self._quantity = [], y or self._quantity

    def record(self, time: Times, values: Floats, name: str, colour: str) -> None:
        """Gaps in time break the line."""
        seconds = seconds_of(time)
        steps = np.diff(seconds)
        gaps = np.flatnonzero(steps > 3 * (np.median(steps) if len(steps) else 0)) + 1
        seconds, values = np.insert(seconds, gaps, seconds[gaps]), np.insert(values, gaps, np.nan)
        item = self.line([], [], name, colour, width=1)
        item.opts["antialias"] = False
        self._series[-1] = (name, seconds, values)
        self._records.append((item, seconds, values))
        self.reset_zoom()

    def reset_zoom(self) -> None:
        if self._records:
            seconds = self._records[0][1]
            self.view.setXRange(seconds[0], seconds[-1], padding=0.01)
            self.view.enableAutoRange(y=True)
            self._thin()

    def describe(self, x: float, y: float) -> str:
        moment = _EPOCH + timedelta(seconds=float(np.clip(x, -6e10, 2e11)))
        return f"{moment:%Y-%m-%d %H:%M}\n{self._quantity}: {written(y)}"

    def _thin(self) -> None:
        for item, seconds, values in self._records:
            first, last = np.searchsorted(seconds, self.view.viewRange()[0])
            visible = slice(max(first - 1, 0), last + 1)
            item.setData(*envelope(seconds[visible], values[visible]))


def seconds_of(time: Times) -> Floats:
    return time.astype("datetime64[s]").astype(float)


def envelope(x: Floats, y: Floats, columns: int = 900) -> tuple[Floats, Floats]:
    """The least and greatest y in each of `columns` equal spans of an ascending x; NaN in empty ones."""
    if len(x) <= 2 * columns:
        return x, y
    edges = np.linspace(x[0], x[-1], columns, endpoint=False)
    starts = np.searchsorted(x, edges)
    extremes = np.column_stack([np.fmin.reduceat(y, starts), np.fmax.reduceat(y, starts)])
    extremes[np.diff(starts, append=len(x)) == 0] = np.nan
    return edges.repeat(2), extremes.ravel()

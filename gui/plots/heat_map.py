"""Counts in classes of two quantities, coloured on a logarithmic scale."""

import numpy as np
from PySide6.QtCore import QPointF

from core.base.arrays import Floats
from core.base.wording import grouped, written
from gui.plots.annotations import Annotations
from gui.plots.colour_plot import ColourPlot

_PIXELS = 360


class HeatMap(ColourPlot):
    def __init__(self, title: str, x: str = "", y: str = "", legend: str = "top left") -> None:
        super().__init__(title, x, y, legend)
        self.colour_bar.axis.setWidth(8 * self.fontMetrics().averageCharWidth())
        self._cells: tuple[Floats, Floats, Floats] | None = None

    def reset(self, title: str | None = None, x: str | None = None, y: str | None = None) -> None:
        super().reset(title, x, y)
        self._cells = None

    def cells(self, x: Floats, y: Floats, counts: Floats, span: tuple[float, float] | None = None) -> None:
        """`counts` as (y, x) between the edges. Those under the `span` of the colours are left blank."""
        least, most = span or (counts[counts > 0].min(), counts.max())
        # The darkest colours stay unused, so that a single sea state shows on a dark ground too.
        self.set_scale(
            "Sea states in a cell", np.log10(least) - 0.25 * np.log10(most / least), np.log10(most)
        )
        powers = range(int(np.ceil(np.log10(least) - 1e-9)), int(np.log10(most) + 1e-9) + 1)
        self.colour_bar.axis.setTicks([[(power, grouped(10.0**power)) for power in powers]])
        self._cells = x, y, counts
        shown = counts >= least
        if not shown.any():
            return
        rows, columns = (np.flatnonzero(shown.any(axis=axis)) for axis in (1, 0))
        across, up = _pixels(x[columns[0]], x[columns[-1] + 1]), _pixels(y[rows[0]], y[rows[-1] + 1])
        logs = np.log10(np.where(shown, counts, np.nan))
        self.raster(across, up, logs[np.ix_(np.searchsorted(y, up) - 1, np.searchsorted(x, across) - 1)])

    def write_counts(self, least: float, most: float) -> None:
        """Put the number in each cell that holds from `least` up to `most`."""
        if self._cells is not None:
            x, y, counts = self._cells
            labels = [
                (
                    QPointF(x[column : column + 2].mean(), y[row : row + 2].mean()),
                    f"{counts[row, column]:.0f}",
                )
                for row, column in np.argwhere((counts >= least) & (counts < most))
            ]
            self.item.addItem(Annotations(labels), ignoreBounds=True)

    def describe(self, x: float, y: float) -> str:
        text = super().describe(x, y)
        if self._cells is not None:
            across, up, counts = self._cells
            if across[0] < x < across[-1] and up[0] < y < up[-1]:
                count = counts[np.searchsorted(up, y) - 1, np.searchsorted(across, x) - 1]
                text += f"\nSea states in the cell: {written(count)}"
        return text


def _pixels(low: float, high: float) -> Floats:
    return low + (high - low) * (np.arange(_PIXELS) + 0.5) / _PIXELS

"""Correlations between a few named things, as coloured cells."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, Signal

from core.base.arrays import Floats
from core.base.palette import INK
from gui.plots.annotations import Annotations
from gui.plots.colour_plot import ColourPlot

_MOST_WRITTEN = 10


class CorrelationMatrix(ColourPlot):
    pair_clicked = Signal(int, int)

    def __init__(self, noun: str) -> None:
        super().__init__("", noun, noun)
        self._names: Sequence[str] = ()
        self._values: Floats = np.empty((0, 0))
        self.item.showGrid(x=False, y=False)
        self.view.invertY()
        self.view.setMouseEnabled(False, False)
        self.clicked.connect(self._announce)

    def show_matrix(self, title: str, names: Sequence[str], values: Floats, marked: tuple[int, int]) -> None:
        """`values` is symmetric, with NaN where a correlation is not known."""
        self.reset(title)
        self._names, self._values, places = names, values, np.arange(len(names), dtype=float)
        self.set_scale("Correlation [-]", -1, 1)
        self.raster(places, places, values)
        for side in ("left", "bottom"):
            self.item.getAxis(side).setTicks([list(enumerate(names))[:: len(names) // 16 + 1]])
        if len(names) <= _MOST_WRITTEN:
            known = np.argwhere(np.isfinite(values))
            labels = [(QPointF(x, y), f"{values[x, y]:z.2f}") for x, y in known.tolist() if x != y]
            self.item.addItem(Annotations(labels=labels), ignoreBounds=True)
        self.line(
            marked[0] + np.array([-1, 1, 1, -1, -1]) / 2,
            marked[1] + np.array([-1, -1, 1, 1, -1]) / 2,
            colour=INK,
        )
        self.view.setRange(xRange=(-0.5, len(names) - 0.5), yRange=(-0.5, len(names) - 0.5), padding=0.005)

    def readout(self, x: float, y: float) -> str:
        if not (cell := self._cell(x, y)) or np.isnan(self._values[cell]):
            return ""
        return f"{self._names[cell[0]]} and {self._names[cell[1]]}: {self._values[cell]:z.3f}"

    def _cell(self, x: float, y: float) -> tuple[int, int] | None:
        cell = round(x), round(y)
        return cell if all(0 <= place < len(self._names) for place in cell) else None

    def _announce(self, x: float, y: float) -> None:
        if cell := self._cell(x, y):
            self.pair_clicked.emit(*cell)

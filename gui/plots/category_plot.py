"""Several values for each of a few named things, side by side."""

from collections.abc import Mapping, Sequence

import numpy as np

from core.base.arrays import Floats
from core.base.palette import INK, series
from core.base.wording import written
from gui.plots.plot import Plot

_SYMBOLS = ("o", "t1", "s", "d")


class CategoryPlot(Plot):
    def __init__(self, title: str, x: str) -> None:
        super().__init__(title, x, legend="below")
        self._names: Sequence[str] = ()
        self._quantity = ""
        self.view.setMouseEnabled(x=False)

    def show_values(self, names: Sequence[str], quantity: str, values: Mapping[str, Floats]) -> None:
        """`values` has a number for each name, in each series."""
        self.reset(y=quantity)
        self._names, self._quantity = names, quantity
        self.item.getAxis("bottom").setTicks([list(enumerate(names))])
        self.view.setXRange(-0.5, len(names) - 0.5, padding=0)
        for index, (label, numbers) in enumerate(values.items()):
            x = np.arange(len(names)) + 0.1 * (index - (len(values) - 1) / 2)
            self.points(x, numbers, label, series(index), 9, _SYMBOLS[index % len(_SYMBOLS)])

    def show_measured(self, values: Floats, errors: Floats, label: str) -> None:
        """Add values with error bars."""
        x = np.arange(len(values)) + 0.27
        ends = np.column_stack([values - errors, values + errors, np.nan * errors])
        self.line(x.repeat(3), ends.ravel(), colour=INK, width=1.5)
        self.points(x, values, label, INK, 6)

    def describe(self, x: float, y: float) -> str:
        name = self._names[round(x)] if 0 <= round(x) < len(self._names) else ""
        return f"{name}\n{self._quantity}: {written(y)}".strip()

    def reset_zoom(self) -> None:
        self.view.enableAutoRange(x=False, y=True)

"""A sample and its fitted distributions on probability paper."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import Signal

from core.base.arrays import Floats
from core.base.palette import BLUE, GREEN, INK, ORANGE
from core.base.wording import grouped, written
from core.stats.papers import WEIBULL, Paper, plotting_positions, thinned
from gui.plots.plot import Plot
from gui.plots.theme import faded

Marks = list[tuple[float, str]]
_PROBABILITIES = (0.5, 0.9, 0.1, 0.99, 0.01, 0.999, 0.001, 0.9999, 0.0001, 0.7, 0.3, 0.95, 0.05)
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class ProbabilityPaper(Plot):
    """Call `start`, then draw in the variable's own unit and in probabilities of exceedance.

    The left axis carries probabilities. The right one carries return periods, where there is a rate.
    """

    range_dragged = Signal(float, float, bool)
    """The low and high end of `fitting_range`, and whether this goes on with a drag already announced."""
    range_dropped = Signal()

    def __init__(self, title: str = "", x: str = "", legend: str = "top left") -> None:
        axes = {"bottom": _Axis("bottom", 46), "left": _Axis("left", 16), "right": _Axis("right", 16)}
        super().__init__(title, x, "Probability of not exceeding", legend, axisItems=axes)
        self.paper, self.location = WEIBULL, 0.0
        self.per_year: float | None = None
        self._quantity = x
        self.dragging = False
        self._automatic = [True, True]
        self._shown_ends: dict[float, float] = {}
        axes["bottom"].marks, axes["left"].marks = self._value_marks, self._probability_marks
        axes["right"].marks = self._return_period_marks
        self.region = pg.LinearRegionItem(brush=faded(GREEN, 0.1), hoverBrush=faded(GREEN, 0.16))
        for edge in self.region.lines:
            edge.setPen(self.pen(GREEN, 2))
            edge.setHoverPen(self.pen(GREEN, 4))
            edge.addMarker("<|>", 0.5, 9)
        self.region.setZValue(-10)
        self.region.sigRegionChanged.connect(self._drag)
        self.region.sigRegionChangeFinished.connect(self._drop)

    def start(
        self,
        paper: Paper,
        title: str | None = None,
        x: str | None = None,
        location: float = 0.0,
        per_year: float | None = None,
    ) -> None:
        """Begin a new sheet. `per_year` is the number of events a year.

        A three-parameter Weibull distribution is straight on the paper that has its `location`.
        """
        if self.dragging:  # The handle must stay in the scene, and the paper still under it.
            self.item.items.remove(self.region)
            location = self.location
        self._quantity = self._quantity if x is None else x
        self.reset(title, f"{self._quantity} ({paper.title} paper)")
        if self.dragging:
            self.item.items.append(self.region)
        elif paper is not self.paper:
            self.reset_zoom()
        self.paper, self.location, self.per_year = paper, float(location), per_year
        self.label_axis("right", "Return period [years]" if per_year else "")
        self.item.showAxis("right", bool(per_year))
        self.item.getAxis("right").setGrid(False)
        for side in ("left", "bottom", "right"):
            self.item.getAxis(side).picture = None
            self.item.getAxis(side).update()

    def sample(self, values: ArrayLike, name: str = "Observed", colour: str = BLUE) -> pg.PlotDataItem:
        """At the plotting positions k/(n + 1). A large sample is thinned, but never in its upper tail."""
        ordered = np.sort(np.asarray(values, dtype=float))
        shown = thinned(len(ordered))
        return self.observations(ordered[shown], plotting_positions(len(ordered))[shown], name, colour)

    def observations(
        self, values: ArrayLike, survival: ArrayLike, name: str = "Observed", colour: str = BLUE, **style: Any
    ) -> pg.PlotDataItem:
        """Points whose probabilities of exceedance are known. `style` goes to `points`."""
        x, y = self.place(values, survival)
        on_paper = np.isfinite(x + y)
        return self.points(x[on_paper], y[on_paper], name, colour, **{"size": 5, **style})

    def curve(
        self, values: ArrayLike, survival: ArrayLike, name: str = "", colour: str = ORANGE, **style: Any
    ) -> pg.PlotDataItem:
        """Draw a distribution from its values and survival probabilities. `style` goes to `line`."""
        return self.line(*self.place(values, survival), name, colour, **style)

    def distribution(
        self,
        exceeded_with: Callable[[Floats], Floats],
        most: float,
        least: float,
        name: str = "",
        colour: str = ORANGE,
        **style: Any,
    ) -> pg.PlotDataItem:
        """A distribution's curve, between the `most` and the `least` probability of exceedance."""
        survival = self.probabilities(most, least)
        return self.curve(exceeded_with(survival), survival, name, colour, **style)

    def interval(
        self, low: ArrayLike, high: ArrayLike, survival: ArrayLike, name: str = "", colour: str = ORANGE
    ) -> None:
        """A band from the `low` to the `high` value at each probability of exceedance."""
        (left, y), (right, _) = self.place(low, survival), self.place(high, survival)
        on_paper = np.isfinite(left + right + y)
        edges = [pg.PlotDataItem(x[on_paper], y[on_paper], pen=pg.mkPen(None)) for x in (left, right)]
        brush = faded(colour, 0.22)
        for item in (*edges, pg.FillBetweenItem(*edges, brush=brush)):
            item.setZValue(-5)
            self.item.addItem(item)
        self.swatch(name, brush)

    def level(self, survival: float, text: str = "", colour: str = INK) -> None:
        """A dashed line across the paper at a probability of exceedance."""
        if np.isfinite(ordinate := float(self.paper.ordinate(survival))):
            self.guide(ordinate, text, colour)

    def fitting_range(self, low: float, high: float) -> None:
        """Show a range whose ends can be dragged. Draw the sample first: no end goes further left."""
        if self.dragging:
            return
        ends = self.paper.abscissa(np.array([low, high]), self.location)
        leftmost = min((np.nanmin(x) for _, x, _ in self._series if np.isfinite(x).any()), default=0.0)
        self.region.blockSignals(True)
        self.region.setRegion(np.fmax(ends, leftmost))
        self.region.blockSignals(False)
        self._shown_ends = dict(zip(self.region.getRegion(), (low, high), strict=False))
        self.item.addItem(self.region, ignoreBounds=True)

    def probabilities(self, most: float, least: float, count: int = 150) -> Floats:
        """Probabilities of exceedance that are evenly spaced on this paper."""
        first, last = self.paper.ordinate(np.clip([most, least], 1e-300, 1 - 1e-12))
        return self.paper.survival(np.linspace(first, last, count))

    def place(self, values: ArrayLike, survival: ArrayLike) -> tuple[Floats, Floats]:
        """The plot's own coordinates; NaN off the paper."""
        x, q = (np.atleast_1d(np.asarray(given, dtype=float)) for given in (values, survival))
        return self.paper.abscissa(x, self.location), self.paper.ordinate(q)

    def describe(self, x: float, y: float) -> str:
        survival = float(self.paper.survival(y))
        lines = [
            f"{self._quantity}: {written(float(self.paper.value(x, self.location)))}",
            f"Probability of exceeding: {survival:.3g}",
        ]
        if self.per_year and survival > 1e-30:
            lines.append(f"Return period: {grouped(float(f'{1 / (survival * self.per_year):.3g}'))} years")
        return "\n".join(lines)

    def _drag(self) -> None:
        going_on, self.dragging = self.dragging, True
        if not going_on:
            self._automatic = list(self.view.autoRangeEnabled())
            self.view.disableAutoRange()
        # The end that has not been moved keeps its exact value.
        low, high = (
            self._shown_ends.get(end, float(f"{self.paper.value(end, self.location):.3g}"))
            for end in self.region.getRegion()
        )
        self.range_dragged.emit(low, high, going_on)

    def _drop(self) -> None:
        self.dragging = False
        self.view.enableAutoRange(x=self._automatic[0], y=self._automatic[1])
        self.range_dropped.emit()

    def _value_marks(self, low: float, high: float) -> Marks:
        if not self.paper.logarithmic:
            return []
        first, last = self.paper.value(np.clip([low, high], -200, 200), self.location)
        if not last > first:
            return []
        powers = 10.0 ** (np.floor(np.log10(max(abs(first), abs(last)))) - np.arange(5))
        step = 10 ** np.floor(np.log10((last - first) / 2))
        rounded = [factor * powers for factor in (1, 2, 5, 3)] if last > 4 * first else []
        even = [size * (np.ceil(first / size) + np.arange(42)) for size in (5 * step, step, step / 2)]
        # A paper with a location stretches the values just above it, which then need finer ticks.
        sizes = step / np.array([10, 100]) if self.location else []
        near = [size * (np.ceil(first / size) + np.arange(10)) for size in sizes]
        values = np.concatenate([*rounded, *even, *near])
        return list(zip(self.paper.abscissa(values, self.location), map(_number, values), strict=True))

    def _probability_marks(self, low: float, high: float) -> Marks:
        marks = [(1 - probability, f"{probability:g}") for probability in _PROBABILITIES]
        marks += [(10.0**-n, f"1 − 10{str(-n).translate(_SUPERSCRIPTS)}") for n in range(5, 13)]
        marks += [(1 - 10.0**-n, f"10{str(-n).translate(_SUPERSCRIPTS)}") for n in range(5, 8)]
        return [(float(self.paper.ordinate(survival)), text) for survival, text in marks]

    def _return_period_marks(self, low: float, high: float) -> Marks:
        years = np.array([100, 1e4, 1, 10, 1e3, 0.1, 0.01, 1e5, 1e6, 2, 5, 20, 50])
        ordinates = self.paper.ordinate(1 / (years * (self.per_year or 1)))
        return list(zip(ordinates, map(grouped, years), strict=True))


class _Axis(pg.AxisItem):
    """Takes the ticks that `marks` offers, the most wanted first, as far as there is room for them."""

    def __init__(self, side: str, room: float) -> None:
        super().__init__(side)
        self.marks: Callable[[float, float], Marks] = lambda low, high: []
        self._room = room
        self._texts: dict[float, str] = {}

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        low, high = sorted((low, high))
        self._texts, least = {}, self._room * (high - low) / max(size, 1)
        if not (marks := self.marks(low, high)):
            return super().tickValues(low, high, size)
        for place, text in marks:
            if low <= place <= high and all(abs(place - taken) >= least for taken in self._texts):
                self._texts[place] = text
        return [(1.0, list(self._texts))]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        if not self._texts:
            return super().tickStrings(values, scale, spacing)
        return [self._texts.get(value, "") for value in values]


def _number(value: float) -> str:
    return grouped(float(f"{value:z.6g}"))

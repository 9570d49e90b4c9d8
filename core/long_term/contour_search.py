"""The engine of the contour method: the worst sea state on each contour, for one response or many."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from core.base.arrays import Floats, Integers, Metres, Seconds
from core.base.progress import SILENT, Progress
from core.base.results import Notice, warning
from core.base.wording import years_text
from core.long_term.settings import USUAL_FRACTILES, USUAL_HOURS
from core.long_term.short_term import ShortTerm
from core.long_term.subjects import Subjects
from core.metocean.contours.contours import Contours

_LONGEST_STEP = 0.02  # Of the period, or of the largest Hs, between the points that are tried first.
_BETWEEN = np.linspace(-1, 1, 9)
_MOST_ZOOMS = 3
_FLAT = 3e-4  # The search ends when the two worst places are this much alike.


@dataclass(frozen=True, eq=False)
class ContourSeas:
    """Sea states, and those that are wanted of each from each direction, where the direction varies fastest."""

    hs: Metres
    period: Seconds
    rows: Integers

    @classmethod
    def top_of(cls, contours: Contours) -> Self:
        """Give the highest sea state of the first contour, from one direction."""
        return cls(contours.hs[0, :1], contours.period[0, :1], np.array([0]))


@dataclass(frozen=True, eq=False)
class WorstSeas:
    """The largest values and where they occur. The last axis is the response, and `direction` an index."""

    values: Floats
    hs: Metres
    period: Seconds
    direction: Integers


@dataclass(frozen=True, eq=False)
class ContourSearch:
    """`maxima_in` gives the maxima in the wanted sea states, for one block of responses after another."""

    contours: Contours
    direction_count: int
    maxima_in: Callable[[ContourSeas], Iterable[ShortTerm]]

    def solved(
        self, fractile: float, subjects: Subjects, progress: Progress = SILENT
    ) -> tuple[list[WorstSeas], list[Notice]]:
        """Find the worst sea states of each return period at a fractile of the maximum, and check them."""
        rows = range(len(self.contours.return_periods))
        found = [self.worst(row, at_fractile(fractile)) for row in progress.each(rows)]
        return found, [
            *self._period_warnings(found, fractile, subjects),
            *self._duration_warnings(found[0], fractile, subjects),
        ]

    def worst(self, row: int, measure: Callable[[ShortTerm], Floats], longest: float = np.inf) -> WorstSeas:
        """Find the largest `measure` of each response on one contour, among periods up to the `longest`.

        The contour's points are tried first. A sharp resonance can lie between two of them, so the search goes on
        between the neighbours of each response's worst.
        """
        hs, period = _closely_spaced(*self.contours.closed(row))
        directions = self.direction_count

        def seas_at(places: Floats | Integers) -> tuple[Metres, Seconds]:
            points = np.arange(len(hs))
            return np.interp(places, points, hs, period=len(hs)), np.interp(
                places, points, period, period=len(hs)
            )

        def levels_at(places: Floats | Integers, wanted: Integers) -> Iterator[Floats]:
            seas = ContourSeas(*seas_at(places), wanted)
            for maxima in self.maxima_in(seas):
                levels = measure(maxima)
                levels[seas.period[wanted // directions] > longest] = -np.inf
                yield levels

        # A response grows with Hs, so a point that has a higher one at its period cannot be the worst.
        upper = ~(self.contours.hs_at(row, period) > hs * (1 + 1e-6))
        points = np.flatnonzero(upper | np.roll(upper, 1) | np.roll(upper, -1))
        coarse = levels_at(points, np.arange(len(points) * directions))
        point, direction = np.divmod(np.concatenate([levels.argmax(axis=0) for levels in coarse]), directions)

        best, responses = points[point].astype(float), np.arange(len(point))
        for zoom in range(_MOST_ZOOMS):
            tried = best + _BETWEEN[:, None] / 4**zoom
            places, place_of = np.unique(tried, return_inverse=True)
            wanted, row_of = np.unique(
                place_of.reshape(tried.shape) * directions + direction, return_inverse=True
            )
            levels = np.hstack(list(levels_at(places, wanted)))[row_of.reshape(tried.shape), responses]
            best, values = tried[levels.argmax(axis=0), responses], levels.max(axis=0)
            if not (np.sort(levels, axis=0)[-2] < values - _FLAT * np.abs(values)).any():
                break
        worst_hs, worst_period = seas_at(best)
        return WorstSeas(values=values, hs=worst_hs, period=worst_period, direction=direction)

    def _period_warnings(self, found: list[WorstSeas], fractile: float, subjects: Subjects) -> list[Notice]:
        """Periods that no sea has stay in, since leaving them out would lower the value, but never unseen."""
        longest = self.contours.longest_period
        for row, seas in enumerate(found):
            impossible = seas.period > longest
            if (worst := subjects.worst(impossible, seas.values)) is not None:
                without = self.worst(row, at_fractile(fractile), longest).values
                return [
                    warning(
                        f"A period that no sea has governs the contour method{subjects.how_many(impossible)}. In "
                        f"{years_text(self.contours.return_periods[row])} it gives "
                        f"{subjects.written(seas.values, worst)}{subjects.where(worst)}, at "
                        f"{seas.period[worst]:.0f} s. With periods up to {longest:g} s it gives "
                        f"{subjects.written(without, worst)}. Try another contour method or model of the period."
                    )
                ]
        return []

    def _duration_warnings(self, seas: WorstSeas, fractile: float, subjects: Subjects) -> list[Notice]:
        """The usual fractiles are of a 3-hour maximum, and the same fractile of a shorter one lies lower."""
        hours = self.contours.state_hours
        matching, worst = fractile ** (hours / USUAL_HOURS), subjects.worst(seas.values > 0, seas.values)
        if hours >= USUAL_HOURS or fractile ** (USUAL_HOURS / hours) >= USUAL_FRACTILES[0] or worst is None:
            return []
        longer = self.worst(0, at_fractile(matching)).values
        return [
            warning(
                f"The contour's sea states last {hours:g} h, so its fractile of {fractile:g} is that of a "
                f"{hours:g}-hour maximum, and the usual fractiles are for {USUAL_HOURS:g} hours. In "
                f"{years_text(self.contours.return_periods[0])} it gives {subjects.written(seas.values, worst)}"
                f"{subjects.where(worst)}. The same fractile of {USUAL_HOURS:g} hours, which is {matching:.3f} "
                f"here, gives {subjects.written(longer, worst)}."
            )
        ]


def at_fractile(fractile: float) -> Callable[[ShortTerm], Floats]:
    """Make the contour method's usual measure: a fractile of each sea state's maximum."""
    return lambda maxima: maxima.quantile(np.log(fractile))


def _closely_spaced(hs: Metres, period: Seconds) -> tuple[Metres, Seconds]:
    """Divide the long sides of a closed contour, and drop the point that closes it."""
    lengths = np.maximum(np.abs(np.diff(hs)) / hs.max(), np.abs(np.diff(np.log(np.maximum(period, 1)))))
    ends = np.r_[0, np.maximum(np.ceil(lengths / _LONGEST_STEP), 1).cumsum()]
    places = np.arange(ends[-1])
    return np.interp(places, ends, hs), np.interp(places, ends, period)

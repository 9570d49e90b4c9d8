"""The engine of the contour method: the worst sea state on each contour, for one response or many."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Integers, Metres, Seconds, side_by_side
from core.base.progress import SILENT, Progress
from core.base.results import Notice, warning
from core.base.wording import years_text
from core.long_term.settings import USUAL_FRACTILES, USUAL_HOURS
from core.long_term.short_term import ShortTerm
from core.long_term.subjects import Subjects
from core.metocean.contours.contours import Contours

_PLACES_ROUND = 1080  # The search between the points ends with this many places to a whole contour.


@dataclass(frozen=True, eq=False)
class ContourSeas:
    """Sea states, and those that are wanted of each from each direction, where the direction varies fastest."""

    hs: Metres
    period: Seconds
    rows: Integers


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
        count, directions = self.contours.hs.shape[1], self.direction_count
        points = self._upper_side(row)
        coarse = self._levels(row, points, np.arange(len(points) * directions), measure, longest)
        point, direction = np.divmod(np.concatenate([levels.argmax(axis=0) for levels in coarse]), directions)

        between = np.linspace(-1, 1, 2 * int(np.ceil(_PLACES_ROUND / count)) + 1)
        near, near_of = np.unique(point, return_inverse=True)
        places = (points[near, None] + between).ravel()
        place = near_of * len(between) + np.arange(len(between))[:, None]
        wanted, row_of = np.unique(place * directions + direction, return_inverse=True)
        fine = side_by_side(list(self._levels(row, places, wanted, measure, longest)))
        own = np.take_along_axis(fine, row_of.reshape(place.shape), axis=0)
        hs, period = self._at(row, places[place[own.argmax(axis=0), np.arange(len(point))]])
        return WorstSeas(values=own.max(axis=0), hs=hs, period=period, direction=direction)

    def _upper_side(self, row: int) -> Integers:
        """A response grows with Hs, so a point that has a higher one at its period cannot be the worst."""
        hs, period = self.contours.hs[row], self.contours.period[row]
        upper = ~(self.contours.hs_at(row, period) > hs * (1 + 1e-6))
        return np.flatnonzero(upper | np.roll(upper, 1) | np.roll(upper, -1))

    def _at(self, row: int, places: Floats | Integers) -> tuple[Metres, Seconds]:
        count = self.contours.hs.shape[1]
        hs, period = (
            np.interp(places, np.arange(count), values[row], period=count)
            for values in (self.contours.hs, self.contours.period)
        )
        return hs, period

    def _levels(
        self,
        row: int,
        places: Floats | Integers,
        wanted: Integers,
        measure: Callable[[ShortTerm], Floats],
        longest: float,
    ) -> Iterable[Floats]:
        hs, period = self._at(row, places)
        too_long = period[wanted // self.direction_count] > longest
        for maxima in self.maxima_in(ContourSeas(hs, period, wanted)):
            levels = measure(maxima)
            levels[too_long] = -np.inf
            yield levels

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

"""The contour method for one response: the worst sea state on each contour, and a high fractile of its maximum."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Degrees, Floats, Metres, Seconds, Years, side_by_side
from core.base.progress import SILENT, Progress
from core.base.results import Column, Notice, Table
from core.base.wording import listed, years_text
from core.long_term.contour_search import ContourSearch, ContourSeas
from core.long_term.responses.response import Response
from core.long_term.settings import METHODS, USUAL_FRACTILES
from core.long_term.subjects import Subjects
from core.long_term.sums.populations import Population, undirected
from core.metocean.contours.contours import Contours
from core.metocean.record.scatter import PERIODS

SHOWN_FRACTILES = 1 - np.geomspace(0.7, 0.005, 40)

_FALLING_SHORT = 0.02


@dataclass(frozen=True, eq=False)
class DesignPoints:
    """One for each return period. `full` is the value by all sea states, which `matching` would give.

    `by_fractile` is the design point's maximum over `full`, as (return period, `SHOWN_FRACTILES`). All three are NaN
    for contours that rest on no joint model.
    """

    return_periods: Years
    fractile: float
    values: Floats
    hs: Metres
    period: Seconds
    period_name: str
    direction: Degrees
    full: Floats
    matching: Floats
    by_fractile: Floats

    @property
    def is_matched(self) -> bool:
        """Whether there are values by all sea states to match."""
        return bool(np.isfinite(self.full).all())

    def table(self) -> Table:
        direction = [Column("direction", "From", self.direction, "deg", 0)]
        columns = [
            Column("return_period", "Return period", self.return_periods, "years"),
            Column("hs", "Hs", self.hs, "m", 2),
            Column("period", PERIODS[self.period_name], self.period, "s", 2),
            *(direction if np.isfinite(self.direction).all() else []),
            Column("matching_fractile", "Matching fractile", self.matching, decimals=3),
            Column(
                "ratio_to_all_sea_states", "Contour / all sea states", self.values / self.full, decimals=3
            ),
        ]
        return Table("design_points", "Design points", columns)


def design_points(
    response: Response, contours: Contours, fractile: float, full: Floats | None, progress: Progress = SILENT
) -> tuple[DesignPoints, list[Notice]]:
    """`full` is the value by all sea states for each return period, where there is a joint model to give it."""
    response, notices = response.for_contours()
    count = len(response.directions)

    def states_in(seas: ContourSeas) -> Population:
        each = np.ones((len(seas.hs), 1))
        hs, period = seas.hs[:, None], seas.period[:, None]
        return undirected(response, hs, period, each, contours.period_name, contours.state_hours)[seas.rows]

    response.check_covered(np.ones(1), states_in(ContourSeas.top_of(contours)).maxima)
    search = ContourSearch(contours, count, lambda seas: [states_in(seas).maxima.short_term])
    found, checks = search.solved(fractile, Subjects(response.measure.unit), progress)
    worst = side_by_side(found)
    there = states_in(ContourSeas(worst.hs, worst.period, count * np.arange(len(found)) + worst.direction))
    full, short_term = np.full(len(found), np.nan) if full is None else full, there.maxima.short_term
    points = DesignPoints(
        return_periods=contours.return_periods,
        fractile=fractile,
        values=worst.values,
        hs=there.hs,
        period=there.period,
        period_name=contours.period_name,
        direction=response.directions[worst.direction],
        full=full,
        matching=np.exp(short_term.log_cdf(full[:, None]))[:, 0],
        by_fractile=short_term.quantile(np.log(SHOWN_FRACTILES)) / full[:, None],
    )
    notices += [*there.notices, *checks, *_fractile_notices(points)]
    return points, notices + response.doubts(METHODS["contour"], np.eye(len(found)), there.maxima)


def _fractile_notices(points: DesignPoints) -> list[Notice]:
    """A warning where the contour is on the unsafe side, and a note where it only is unusual."""
    ratio, matching, (low, high) = points.values / points.full, points.matching, USUAL_FRACTILES
    short, notices = ratio < 1 - _FALLING_SHORT, []
    for chosen, is_warning in ((short, True), (~short & ((matching < low) | (matching > high)), False)):
        if len(rows := np.flatnonzero(chosen)):
            years = [years_text(points.return_periods[row]) for row in rows]
            off = [f"{abs(ratio[row] - 1):.1%} {'below' if ratio[row] < 1 else 'above'}" for row in rows]
            others = "".join(f", and at {y} {o}" for y, o in zip(years[1:], off[1:], strict=True))
            text = (
                f"At {years[0]} the contour's value is {off[0]} that of all sea states{others}. The fractile that "
                f"matches is {listed(f'{matching[row]:.3f}' for row in rows)}, where {low:g} to {high:g} is usual."
            )
            notices.append(Notice(text, is_warning=is_warning))
    return notices

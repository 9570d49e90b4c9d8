"""The contour method: the worst sea state on each contour, and a high fractile of its maximum."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Degrees, Floats, Metres, Seconds, Years
from core.base.results import Column, Notice, Table, warning
from core.base.wording import years_text
from core.long_term.responses.response import Response
from core.long_term.settings import METHODS, USUAL_FRACTILES
from core.long_term.sums.populations import Population, undirected
from core.metocean.contours.contours import Contours
from core.metocean.record.scatter import PERIODS

SHOWN_FRACTILES = 1 - np.geomspace(0.7, 0.005, 40)

_FALLING_SHORT = 0.02
_BETWEEN_NEIGHBOURS = np.linspace(-1, 1, 41)


@dataclass(frozen=True, eq=False)
class DesignPoints:
    """One for each return period. `full` is the value by all sea states, which `matching` would give.

    `by_fractile` is the design point's maximum over `full`, as (return period, `SHOWN_FRACTILES`).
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
    response: Response, contours: Contours, hours: float, fractile: float, full: Floats
) -> tuple[DesignPoints, list[Notice]]:
    count, directions = len(contours.return_periods), response.directions

    def levels_in(hs: Metres, period: Seconds) -> tuple[Population, Floats]:
        states = undirected(response, hs, period, np.ones(hs.shape), contours.period_name, hours)
        return states, states.maxima.short_term.quantile(np.log(fractile)).reshape(count, -1)

    # A sharp resonance can lie between two of the contour's points.
    nearest = levels_in(contours.hs, contours.period)[1].argmax(axis=1) // len(directions)
    states, levels = levels_in(*contours.at(nearest[:, None] + _BETWEEN_NEIGHBOURS))
    worst = levels.argmax(axis=1) + levels.shape[1] * np.arange(count)
    there = states[worst]
    short_term = there.maxima.short_term
    points = DesignPoints(
        return_periods=contours.return_periods,
        fractile=fractile,
        values=levels.max(axis=1),
        hs=there.hs,
        period=there.period,
        period_name=contours.period_name,
        direction=directions[worst % len(directions)],
        full=full,
        matching=np.exp(short_term.log_cdf(full[:, None]))[:, 0],
        by_fractile=short_term.quantile(np.log(SHOWN_FRACTILES)) / full[:, None],
    )
    notices = _fractile_notices(points)
    if there.maxima.doubtful.any():
        notices.append(
            warning(f"{METHODS['contour']}: a design point is among the sea states {response.doubt}.")
        )
    return points, notices


def _fractile_notices(points: DesignPoints) -> list[Notice]:
    """A warning where the contour is on the unsafe side, and a note where it only is unusual."""
    notices = []
    for years, ratio, matching in zip(
        points.return_periods, points.values / points.full, points.matching, strict=True
    ):
        short = ratio < 1 - _FALLING_SHORT
        if short or not USUAL_FRACTILES[0] <= matching <= USUAL_FRACTILES[1]:
            text = (
                f"At {years_text(years)} the contour's value is {abs(ratio - 1):.1%} "
                f"{'below' if ratio < 1 else 'above'} that of all sea states. The fractile that matches is "
                f"{matching:.3f}, where {USUAL_FRACTILES[0]:g} to {USUAL_FRACTILES[1]:g} is usual."
            )
            notices.append(Notice(text, is_warning=bool(short)))
    return notices

"""The Hs at which the margin is used up, for each peak period and wave heading."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.air_gap.deck.layout import Deck
from core.air_gap.upwell import UpwellModel, Weather
from core.base.arrays import Floats, Integers, Unit
from core.base.errors import InputError
from core.base.progress import Progress
from core.hydro.seas import share_outside
from core.metocean.record.hindcast import SeaStates

STATE_HOURS = 3.0
HIGHEST_HS = 50.0  # m. The search ends here, far above any real sea.
_FIRST_HS = 1.0  # m
_TOLERANCE = 1e-6
_GOOD_ENOUGH = 1e-3  # Where a small jump in the spectrum keeps the search from settling.
_MOST_STEPS = 40


@dataclass(frozen=True, eq=False)
class LimitCriterion:
    """A sea state is at the limit when the `fractile` of its maximum leaves the `margin` under the deck."""

    deck: Deck
    still_water_air_gap: Annotated[float, Unit("m")]
    margin: Annotated[float, Unit("m")]
    fractile: float


@dataclass(frozen=True, eq=False)
class LimitingHeights:
    """All are (period, heading), at the transfer functions' own headings."""

    hs: Floats
    point: Integers
    """The index of the deck point at which the margin is used up."""
    outside_share: Floats
    """Of the limiting sea state's variance, the share that lies outside the transfer functions' periods."""


def limiting_heights(
    model: UpwellModel, criterion: LimitCriterion, periods: Floats, progress: Progress
) -> LimitingHeights:
    """Solve for the Hs [m] of the total sea at which the least air gap equals the margin.

    The points that may govern and the named points count. Upwell is in proportion to Hs as long as the
    spectrum keeps its shape and the crests are linear, and the first step of the secant method on logarithms
    is then exact. It starts from a low sea, so that it never asks the model about one far above the limit.
    """
    points = np.r_[np.flatnonzero(criterion.deck.counts), criterion.deck.named]
    room = _room_for_waves(model, criterion, points)
    directions = model.platform.wave_direction(model.database.heading)
    tp, direction = (values.ravel() for values in np.meshgrid(periods, directions, indexing="ij"))
    hs, slope, outside = np.full(len(tp), _FIRST_HS), np.ones(len(tp)), np.zeros(len(tp))
    step, excess, point = np.zeros(len(tp)), np.zeros(len(tp)), np.zeros(len(tp), dtype=int)
    rows: Integers = np.arange(len(tp))
    for count in range(_MOST_STEPS):
        progress.update(1 - 0.5**count)
        before = excess[rows]
        sea = SeaStates(hs[rows], tp[rows], direction[rows])
        used, point[rows], outside[rows] = _room_used(model, sea, points, room, criterion.fractile)
        excess[rows] = np.log(used)
        if count:
            slope[rows] = np.clip((excess[rows] - before) / step[rows], 0.5, 4)
        step[rows] = np.minimum(-excess[rows] / slope[rows], np.log(HIGHEST_HS / hs[rows]))
        rows = rows[np.abs(step[rows]) > _TOLERANCE]
        if not len(rows):
            break
        hs[rows] *= np.exp(step[rows])
    if np.abs(step).max() > _GOOD_ENOUGH:
        raise InputError(
            f"No limiting Hs could be found at Tp {tp[np.abs(step).argmax()]:g} s. Leave it out."
        )
    shape = (len(periods), len(directions))
    return LimitingHeights(hs.reshape(shape), point.reshape(shape), outside.reshape(shape))


def _room_for_waves(model: UpwellModel, criterion: LimitCriterion, points: Integers) -> Floats:
    """The wave-frequency upwell [m] that each point can take, once margin and inclination have had theirs."""
    deck, margin = criterion.deck, criterion.margin
    room = model.without_inclination(criterion.still_water_air_gap + deck.raised[points] - margin, points)
    if not (room > 0).all():
        raise InputError(
            f"There is no limiting sea state: at {deck.title_of(points[room.argmin()])} the air gap is "
            f"below the margin of {margin:g} m with no waves at all. Check its height and the inclination."
        )
    return room


def _room_used(
    model: UpwellModel, sea: SeaStates, points: Integers, room: Floats, fractile: float
) -> tuple[Floats, Integers, Floats]:
    """Find for each sea state the largest share of its room that any point uses, and that point.

    The third array is each state's share of variance outside the transfer functions' periods.
    """
    exposure = model.exposed_to(Weather({"total": sea}, STATE_HOURS, np.ones(len(sea.hs))))
    blocks = [block for block in exposure.point_blocks() if block.start < len(points)]
    used = np.hstack([exposure.short_term(points[b]).quantile(np.log(fractile)) / room[b] for b in blocks])
    if (unknown := np.isnan(used).any(axis=0)).any():
        raise InputError(
            f"The transfer functions lack values at {model.deck.title_of(points[unknown.argmax()])}, which "
            "may set the limit. Mend them, or leave the point outside the deck's outline."
        )
    return used.max(axis=1), points[used.argmax(axis=1)], share_outside(exposure.weights)

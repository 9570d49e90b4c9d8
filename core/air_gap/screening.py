"""Leaving out the sea states that cannot matter at any point, which is most of them.

A sum over sea states costs (sea states × deck points), but only the few highest seas add to a return value.
They are found without computing any point in all of them:

1. Make up one point whose RAO is the largest of all points at every frequency and heading, and give it the
   most wave cycles and the most heel. In every sea state it exceeds a level at least as often as any real point.
2. Find a level that is surely below every real point's answer, from a sum over a few hundred high seas alone.
   Leaving states out can only lower a return value.
3. Drop the states in which the made-up point exceeds that level least often, until together they would reach
   a thousandth of the rate 1/T. No real point then loses more than that share of its exceedances.

Steps 2 and 3 go up a fixed ladder of rates, with the level of one rung and the rate of the next, so the
bound holds at every level between them.
"""

from itertools import pairwise

import numpy as np

from core.air_gap.upwell import Exposure, UpwellModel, Weather
from core.base.arrays import Complexes, Floats, Integers, blocks
from core.base.constants import GRAVITY
from core.base.progress import Progress
from core.long_term.exceedance import Span
from core.long_term.sea_state_sum import SeaStateSum
from core.long_term.short_term import RayleighMaximum

_NEGLECTED = 1e-3
_HIGHEST_U = 5.5  # Maxima in standard deviations, above which no sea state has a share that counts.
_CHUNK = 16000
_TRIAL_STATES = 600
_RUNGS = (1.0, 1e-2, 1e-6)  # Yearly rates.


def states_that_matter(model: UpwellModel, weather: Weather, span: Span, progress: Progress) -> Integers:
    """Find the rows of `weather` that decide the rates of exceedance within a span, at every point."""
    worst = SeaStateSum(_worst_response(model, weather, progress.part(0, 0.6)), weather.per_year)
    kept = np.zeros(len(weather), dtype=bool)
    inner = [rate for rate in _RUNGS if span.rarest < rate < span.commonest]
    for (rate, rarer), part in progress.part(0.6, 1).shares(
        list(pairwise([span.commonest, *inner, span.rarest]))
    ):
        level = _lower_bound(model, weather, worst, rate, part)
        contributions = worst.contributions(np.array([level]))[:, 0]
        order = np.argsort(contributions)
        kept[order[contributions[order].cumsum() > _NEGLECTED * rarer]] = True
    return np.flatnonzero(kept) if kept.any() else np.arange(len(weather))


def _worst_response(model: UpwellModel, weather: Weather, progress: Progress) -> RayleighMaximum:
    points = model.deck.points
    raos = {
        system: np.fmax.reduce(
            [np.fmax.reduce(np.abs(model.raos(system, block)), axis=2) for block in blocks(len(points), 200)]
        )[..., None].astype(complex)
        for system in weather.seas
    }
    chunks = progress.shares(blocks(len(weather), _CHUNK))
    sigma = np.concatenate(
        [_worst_sigma(model.exposed_to(weather[rows], part), raos) for rows, part in chunks]
    )
    most_peaks = np.full_like(sigma, max(3600 * weather.hours / model.database.period[-1], 1))
    heel = 0.0 if weather.tilt is None else np.abs(weather.tilt)[:, None] * np.hypot(points.x, points.y).max()
    return RayleighMaximum(sigma, most_peaks, heel)


def _worst_sigma(exposure: Exposure, raos: dict[str, Complexes]) -> Floats:
    """A second order adds at most λ·u² to σ·u, and no eigenvalue λ exceeds ½∫kS dω."""
    sigma = exposure.of(raos, 0.0).sigma
    if not exposure.model.is_hermite:
        return sigma
    root_k = exposure.model.database.frequency[:, None] / np.sqrt(GRAVITY)
    weighted = exposure.of({system: root_k * np.ones_like(rao) for system, rao in raos.items()}, 0.0).sigma
    return sigma + _HIGHEST_U * weighted**2 / 2


def _lower_bound(
    model: UpwellModel, weather: Weather, worst: SeaStateSum, rate: float, progress: Progress
) -> float:
    """Find a level [m] that every point exceeds at least `rate` times a year, from some of the worst states."""
    guess = 0.8 * np.nan_to_num(worst.level_at(rate, 0.01))
    count = max(_TRIAL_STATES, len(weather) // 200)
    trial = model.exposed_to(weather[np.argsort(-worst.contributions(guess)[:, 0])[:count]])
    values = [
        SeaStateSum(trial.short_term(block), trial.weather.per_year).level_at(rate, 0.05)
        for block in progress.each(trial.point_blocks())
    ]
    sound = np.isfinite(model.database.elevation).all(axis=(0, 1))
    return 0.99 * float(np.nan_to_num(np.hstack(values)[sound]).min(initial=np.inf))

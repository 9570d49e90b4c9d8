"""Leaving out the sea states that cannot matter at any point, which is most of them.

A sum over sea states costs (sea states × deck points), but only the few highest seas add to a return value.
They are found without computing any point in all of them:

1. Divide each point's upwell by a guess of its size, so that all points have much the same return values. Make up
   one point whose RAO is then the largest of all at every frequency and heading, and give it the most wave cycles
   and the most heel. In every sea state it exceeds a level at least as often as any real point.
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
from core.metocean.joint_model.model import LEAST_HS

_NEGLECTED = 1e-3
_HIGHEST_U = 5.5  # Maxima in standard deviations, above which no sea state has a share that counts.
_CHUNK = 48_000
_TRIAL_STATES = 600
_RUNGS = (1.0, 1e-2, 1e-6)  # Yearly rates.
_SCALE_RATE = 1e-2


def states_that_matter(model: UpwellModel, weather: Weather, span: Span, progress: Progress) -> Integers:
    """Find the rows of `weather` that decide the rates of exceedance within a span, at every point."""
    sound = np.flatnonzero(np.isfinite(model.database.elevation).all(axis=(0, 1)))
    if not len(sound):
        return np.arange(len(weather))
    scale = _scales(model, weather, progress.part(0, 0.1))[sound]
    worst = _worst_response(model, weather, sound, scale, progress.part(0.1, 0.6))
    kept = np.zeros(len(weather), dtype=bool)
    inner = [rate for rate in _RUNGS if span.rarest < rate < span.commonest]
    for (rate, rarer), part in progress.part(0.6, 1).shares(
        list(pairwise([span.commonest, *inner, span.rarest]))
    ):
        level = (_lower_bounds(model, weather, worst, rate, part)[sound] / scale).min(keepdims=True)
        contributions = worst.contributions(level)[:, 0]
        order = np.argsort(contributions)
        kept[order[contributions[order].cumsum() > _NEGLECTED * rarer]] = True
    return np.flatnonzero(kept) if kept.any() else np.arange(len(weather))


def _scales(model: UpwellModel, weather: Weather, progress: Progress) -> Floats:
    """Guess each point's upwell [m] in high seas. A poor guess keeps more sea states, but loses none."""
    sigma = np.maximum(weather.leading.hs[:, None], LEAST_HS) / 4
    waves = SeaStateSum(RayleighMaximum(sigma, np.full_like(sigma, 360 * weather.hours)), weather.per_year)
    levels = _lower_bounds(model, weather, waves, _SCALE_RATE, progress)
    return np.maximum(levels, levels.max() / 100) if levels.max() > 0 else np.ones_like(levels)


def _worst_response(
    model: UpwellModel, weather: Weather, points: Integers, scale: Floats, progress: Progress
) -> SeaStateSum:
    """Make up the point that bounds the upwell of all the `points`, each divided by its `scale`."""

    def largest(system: str, block: slice) -> Floats:
        return np.fmax.reduce(np.abs(model.raos(system, points[block])) / scale[block], axis=2, keepdims=True)

    raos = {
        system: np.fmax.reduce([largest(system, block) for block in blocks(len(points), 200)]).astype(complex)
        for system in weather.seas
    }
    chunks = progress.shares(blocks(len(weather), _CHUNK))
    sigma = np.concatenate(
        [_worst_sigma(model.exposed_to(weather[rows], part), raos, scale.min()) for rows, part in chunks]
    )
    most_peaks = np.full_like(sigma, max(3600 * weather.hours / model.database.period[-1], 1))
    arm = (np.hypot(model.deck.points.x, model.deck.points.y)[points] / scale).max()
    heel = 0.0 if weather.tilt is None else np.abs(weather.tilt)[:, None] * arm
    return SeaStateSum(RayleighMaximum(sigma, most_peaks, heel), weather.per_year)


def _worst_sigma(exposure: Exposure, raos: dict[str, Complexes], least_scale: float) -> Floats:
    """A second order adds at most λ·u² to σ·u, and no eigenvalue λ exceeds ½∫kS dω."""
    sigma = exposure.of(raos, 0.0).sigma
    if not exposure.model.is_hermite:
        return sigma
    root_k = exposure.model.database.frequency[:, None] / np.sqrt(GRAVITY)
    weighted = exposure.of({system: root_k * np.ones_like(rao) for system, rao in raos.items()}, 0.0).sigma
    return sigma + _HIGHEST_U * weighted**2 / 2 / least_scale


def _lower_bounds(
    model: UpwellModel, weather: Weather, guide: SeaStateSum, rate: float, progress: Progress
) -> Floats:
    """Find levels [m] that the points exceed at least `rate` times a year, in the `guide`'s worst states alone."""
    guess = 0.8 * np.nan_to_num(guide.level_at(rate, 0.05))
    count = max(_TRIAL_STATES, len(weather) // 200)
    trial = model.exposed_to(weather[np.argsort(-guide.contributions(guess)[:, 0])[:count]])
    values = [
        SeaStateSum(trial.short_term(block), trial.weather.per_year).level_at(rate, 0.05)
        for block in progress.each(trial.point_blocks())
    ]
    return 0.99 * np.nan_to_num(np.hstack(values))

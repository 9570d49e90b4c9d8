"""Return values from a sum over sea states, with the curve through them and their bootstrap intervals."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.base.arrays import Floats, Metres, Years
from core.base.errors import InputError
from core.base.progress import Progress
from core.base.results import Notice
from core.long_term.exceedance import Span
from core.long_term.sea_state_sum import check_state_count
from core.long_term.sums.populations import Population
from core.metocean.joint_model.fit_data import SeaSample
from core.metocean.joint_model.settings import MetoceanSettings
from core.metocean.joint_model.year_bootstrap import draw_years, refitted_hs, year_draws
from core.metocean.record.hindcast import Hindcast
from core.stats.bootstrap import BootstrapSettings, percentile_interval

_LEVELS = 40
_NEGLECTED = 1e-5  # Of the rarest exceedances on the curve.


@dataclass(frozen=True, eq=False)
class Summed:
    """`states` are those that can matter. `by_group` is the yearly exceedances as (level, group)."""

    states: Population
    return_periods: Years
    values: Floats
    levels: Floats
    by_group: Floats

    @cached_property
    def shares(self) -> Floats:
        """Each sea state's part of the exceedances of each value, as (return period, sea state)."""
        parts = np.array([self.states.exceedances(value) for value in self.values])
        return parts / np.maximum(parts.sum(axis=1, keepdims=True), 1e-300)

    def interval(self, weights: Floats, confidence: float) -> Floats:
        """As (low or high, return period), where each resample multiplies the groups by (group, resample)."""
        rates = np.einsum("lg,gr->lr", self.by_group, weights[: self.by_group.shape[1]])
        log_rate = np.log(np.maximum(rates, 1e-300))
        target = -np.log(self.return_periods)[:, None]
        after = np.clip((log_rate > target[:, None]).sum(axis=1), 1, len(self.levels) - 1)
        first, second = (np.take_along_axis(log_rate, place, axis=0) for place in (after - 1, after))
        along = (first - target) / np.maximum(first - second, 1e-9)
        values = self.levels[after - 1] + along * (self.levels[after] - self.levels[after - 1])
        return np.array(percentile_interval(np.maximum(values, 0), confidence))


def sum_over(states: Population, return_periods: Years, progress: Progress) -> Summed:
    check_state_count(return_periods, states.per_year.sum())
    shortest = max(min(return_periods[0], 1) / 4, 2 / states.per_year.sum())
    longest = 100 * max(return_periods[-1], 100)
    lowest = states.sum.level_at(1 / shortest, 0.01).item()
    states = states[np.flatnonzero(states.exceedances(lowest) > _NEGLECTED / longest / len(states.hs))]
    periods = np.r_[return_periods, longest]
    summed = states.sum.tabulated(Span.between(periods), progress.part(0, 0.3))
    found = summed.return_values(periods, progress.part(0.3, 0.6))[:, 0]
    if not np.isfinite(found).all() or not found[0] > 0:
        raise InputError("The response has no return values above zero in these sea states. Check it.")
    # Closer at the low end, where a response that is not linear bends most.
    levels = lowest + (found[-1] - lowest) * np.linspace(0, 1, _LEVELS) ** 1.5
    by_group = [
        np.bincount(states.group, states.exceedances(x)) for x in progress.part(0.6, 1).each(list(levels))
    ]
    return Summed(
        states=states,
        return_periods=return_periods,
        values=found[:-1],
        levels=levels,
        by_group=np.array(by_group),
    )


def year_weights(hindcast: Hindcast, settings: BootstrapSettings) -> tuple[Floats | None, list[Notice]]:
    """Draw whole calendar years at random, and give each one's weight, shaped (year, resample)."""
    lengths = np.bincount(np.unique(hindcast.calendar_year, return_inverse=True)[1], hindcast.weights)
    draws, notices = year_draws(hindcast.years, len(lengths), settings.resamples, settings.seed)
    return None if draws is None else draws * lengths.sum() / (lengths @ draws), notices


def refitted_weights(
    hs: Metres,
    fitted_survival: Floats,
    sample: SeaSample,
    fit: MetoceanSettings,
    settings: BootstrapSettings,
    progress: Progress,
) -> tuple[Floats | None, list[Notice]]:
    """How refitting the distribution of Hs to resampled years changes the probability between the edges `hs`.

    As (class, resample), with one class more than there are edges.
    """
    draws, notices = draw_years(sample, settings.resamples, settings.seed)
    if draws is None:
        return None, notices
    fits = refitted_hs(sample, draws, fit, progress)
    survival = np.hstack(
        [fitted_survival[:, None], *(np.exp(law.log_survival(hs[:, None])) for _, law in fits)]
    )
    probability = -np.diff(survival, axis=0, prepend=1, append=0)
    return probability[:, 1:] / np.maximum(probability[:, :1], 1e-30), notices

"""The storm-based long-term method (Tromans and Vanderschuren 1995, as used by Patino 2018).

A storm's maximum is its most probable maximum, which is Weibull from storm to storm, times a ratio
that is Gumbel. The ratio scales only the waves' part: a steady part, such as wind heel, stays as it is.
"""

from dataclasses import astuple, dataclass
from functools import partial

import numpy as np

from core.base.arrays import Floats, Integers, Values, blocks
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, warning
from core.base.wording import counted
from core.long_term.storms.maxima import StormMaxima
from core.metocean.record.storms import StormSettings
from core.stats.bootstrap import BootstrapSettings, percentile_interval
from core.stats.extreme_value import Gumbel, gumbel_with_moments
from core.stats.inversion import could_have_given
from core.stats.papers import plotting_positions
from core.stats.roots import solve
from core.stats.weibull import Weibull, fit_weibull_by_moments, fit_weibull_on_paper

FEWEST_STORMS = 10
_FEW_STORMS = 50
_FEWEST_FITTED = 5
_LARGEST_SHARE_FAILED = 0.1
_VALUES_AT_ONCE = 20_000


@dataclass(frozen=True, eq=False)
class StormModel:
    """Parameters are numbers, or arrays with one value per response; NaN where the fit failed."""

    most_probable: Weibull
    ratio_location: Values
    ratio_scale: Values
    per_year: float
    offset: Values = 0.0
    offset_slope: Values = 0.0
    """The steady part of a storm's maximum is `offset` plus this times its most probable maximum."""

    def yearly_exceedances(self, x: Floats) -> Floats:
        """The expected number of storms a year whose maximum is above x. The last axis is the response."""
        return self._rate(x, *self._ratio_classes(1e-12))

    def return_values(self, return_periods: Floats) -> Floats:
        """Solve for the levels that are exceeded 1/T times a year, shaped (return period, response)."""
        if self.per_year * return_periods.min() <= 1:
            raise InputError(
                f"With {self.per_year:.3g} storms a year there is no {return_periods.min():g}-year value. "
                "Lower the threshold, or ask for longer return periods."
            )
        rate = 1 / return_periods[:, None]
        probability = rate / self.per_year
        classes = self._ratio_classes(float(probability.min()))

        def product(each: Floats) -> Floats:
            """The maximum when both factors are at the level that is exceeded with probability `each`."""
            ratio = self.ratio_location - self.ratio_scale * np.log(-np.log1p(-each))
            size = self.most_probable.exceeded_with(each)
            steady = self.offset + self.offset_slope * size
            return steady + np.maximum(size - steady, 0) * ratio

        low, high = product(np.sqrt(probability)), product(probability / 2)
        return solve(lambda x: np.log(self._rate(x, *classes) / rate), low, high, tolerance=1e-7)

    def _rate(self, x: Floats, ratio: Floats, weight: Floats) -> Floats:
        growth = np.maximum(ratio + self.offset_slope * (1 - ratio), 1e-9)
        size = (x[..., None, :] - self.offset * (1 - ratio)) / growth
        return self.per_year * np.einsum("...kr,k->...r", self.most_probable.survival(size), weight)

    def _ratio_classes(self, probability: float) -> tuple[Floats, Floats]:
        """Ratios as (class, response) and their weights, reaching well beyond the given probability."""
        weibull = self.most_probable
        waves = (1 - self.offset_slope) * weibull.mean - self.offset
        sharpness = np.nanmax(np.r_[1.0, self.ratio_scale * waves / weibull.deviation])
        step = max(0.25 / sharpness, 0.02)
        reduced = np.arange(-3.0, 10 - np.log(probability), step)
        ratio = np.maximum(self.ratio_location + reduced[:, None] * self.ratio_scale, 1e-9)
        return ratio, step * np.exp(-reduced - np.exp(-reduced))


def fit_storm_model(maxima: StormMaxima, per_year: float, settings: StormSettings) -> StormModel:
    return _with_ratio(fit_most_probable(maxima.most_probable, settings), maxima, per_year, settings)


def _with_ratio(
    weibull: Weibull, maxima: StormMaxima, per_year: float, settings: StormSettings
) -> StormModel:
    """Fit the ratio, and follow the steady part along the most probable maxima by a least-squares line."""
    ratio = fit_ratio(maxima, settings)
    if maxima.offset is None:
        return StormModel(weibull, ratio.location, ratio.scale, per_year)
    size = maxima.most_probable.mean(axis=0)
    residual = maxima.most_probable - size
    # A slope above 1 would make the waves' part fall as storms grow.
    slope = np.minimum((residual * maxima.offset).sum(axis=0) / (residual**2).sum(axis=0), 1)
    offset = maxima.offset.mean(axis=0) - slope * size
    return StormModel(weibull, ratio.location, ratio.scale, per_year, offset, slope)


def fit_most_probable(sample: Floats, settings: StormSettings) -> Weibull:
    """Fit a Weibull distribution to each column of the most probable maxima, shaped (storm, response)."""
    if settings.fit == "moments":
        return fit_weibull_by_moments(sample)
    ordered = np.sort(sample, axis=0)
    low, high = ordered[fitted_ranks(len(sample), settings)[[0, -1]]]
    return fit_weibull_on_paper(ordered, low, high)


def fitted_ranks(count: int, settings: StormSettings) -> Integers:
    """The places in the ascending storms that least squares takes."""
    probability = 1 - plotting_positions(count)
    ranks = np.flatnonzero(
        (probability >= settings.fit_from - 1e-12) & (probability <= settings.fit_to + 1e-12)
    )
    if len(ranks) < _FEWEST_FITTED:
        raise InputError(
            f"The fitting range from {settings.fit_from:g} to {settings.fit_to:g} holds {len(ranks)} of the "
            f"{count} storms, and at least {_FEWEST_FITTED} are needed. Widen it."
        )
    return ranks


def probability_range(sample: Floats, low: float, high: float) -> tuple[float, float]:
    """The settings `fit_from` and `fit_to` that take in the most probable maxima from `low` to `high`."""
    count, below, up_to = len(sample), int((sample < low).sum()), int((sample <= high).sum())
    start, end = (round((rank + 0.5) / (count + 1), len(str(count)) + 1) for rank in (below, up_to))
    return start if below else 0.0, end if up_to < count else 1.0


def fit_ratio(maxima: StormMaxima, settings: StormSettings) -> Gumbel:
    """The distribution of a storm's maximum over its most probable one."""
    if settings.most_probable == "exact":
        return Gumbel(1.0, maxima.ratio_scale.mean(axis=0))
    waves = maxima.wave_part(maxima.most_probable)
    ratios = maxima.wave_part(maxima.mean if maxima.drawn is None else maxima.drawn) / waves
    variance = ratios.var(axis=0, ddof=min(len(ratios) - 1, 1))
    if maxima.drawn is None:
        variance = variance + ((maxima.deviation / waves) ** 2).mean(axis=0)
    return gumbel_with_moments(ratios.mean(axis=0), np.sqrt(variance))


def storm_interval(
    maxima: StormMaxima,
    model: StormModel,
    settings: StormSettings,
    return_periods: Floats,
    resampling: BootstrapSettings,
    progress: Progress = SILENT,
) -> Floats:
    """As (low or high, return period, response); NaN where over a tenth of the resamples cannot be fitted.

    The ratio is refitted to resampled storms, and the Weibull distributions are those that could have given
    the fitted one. The seed alone decides the random numbers, so all responses get the same.
    """
    count, width = maxima.most_probable.shape
    for_storms, for_weibull = np.random.default_rng(resampling.seed).spawn(2)
    values = []
    for block, part in progress.shares(
        blocks(resampling.resamples, _VALUES_AT_ONCE // (max(count, 300) * width))
    ):
        size = block.stop - block.start
        rows = for_storms.integers(count, size=(size, count)).T
        resampled = maxima.rearranged(partial(_resampled, rows))
        uniform = np.maximum(for_weibull.random((size, count)).T, 1e-300).repeat(width, axis=1)
        fitted = Weibull(*(np.resize(value, size * width) for value in astuple(model.most_probable)))
        weibull = could_have_given(fitted, partial(fit_most_probable, settings=settings), uniform, part)
        found = _with_ratio(weibull, resampled, model.per_year, settings).return_values(return_periods)
        values.append(found.reshape(len(return_periods), size, width))
    estimates = np.concatenate(values, axis=1).swapaxes(1, 2)
    sound = np.isnan(estimates).mean(axis=2) <= _LARGEST_SHARE_FAILED
    return np.where(sound, percentile_interval(estimates, resampling.confidence), np.nan)


def _resampled(rows: Integers, values: Floats) -> Floats:
    """Pick the drawn storms' values, shaped (storm, resample × response)."""
    return values[rows].reshape(len(rows), -1)


def check_storm_count(
    count: int, advice: str = "Lower the threshold, or use a longer record."
) -> list[Notice]:
    """Refuse too few storms to fit, with the `advice`, and warn of few."""
    if count < FEWEST_STORMS:
        raise InputError(
            f"Too few storms to fit: the threshold gives {counted(count, 'storm')}, and at least "
            f"{FEWEST_STORMS} are needed. {advice}"
        )
    if count < _FEW_STORMS:
        return [warning(f"The fit rests on only {count} storms. Try a lower threshold, and compare.")]
    return []

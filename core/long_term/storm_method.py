"""The storm-based long-term method (Tromans and Vanderschuren 1995, as used by Patino 2018).

A storm's maximum is its most probable maximum, which is Weibull from storm to storm, times a ratio
that is Gumbel.
"""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Values
from core.base.errors import InputError
from core.base.results import Notice
from core.base.wording import counted
from core.long_term.storm_maxima import StormMaxima
from core.stats.roots import solve
from core.stats.weibull import Weibull, fit_weibull_by_moments

FEWEST_STORMS = 10
_FEW_STORMS = 50


@dataclass(frozen=True, eq=False)
class StormModel:
    """Parameters are numbers, or arrays with one value per response; NaN where the fit failed."""

    most_probable: Weibull
    ratio_location: Values
    ratio_scale: Values
    per_year: float

    def yearly_exceedances(self, x: Floats) -> Floats:
        """The expected number of storms a year whose maximum is above x. The last axis is the response."""
        return self._rate(x, *self._ratio_classes(1e-8))

    def return_values(self, return_periods: Floats) -> Floats:
        """As (return period, response)."""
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
            return np.maximum(self.most_probable.exceeded_with(each), 0) * ratio

        low, high = product(np.sqrt(probability)), product(probability / 2)
        return solve(lambda x: np.log(self._rate(x, *classes) / rate), low, high, tolerance=1e-7)

    def _rate(self, x: Floats, ratio: Floats, weight: Floats) -> Floats:
        return self.per_year * np.einsum(
            "...kr,k->...r", self.most_probable.survival(x[..., None, :] / ratio), weight
        )

    def _ratio_classes(self, probability: float) -> tuple[Floats, Floats]:
        """Ratios as (class, response) and their weights, reaching well beyond the given probability."""
        weibull = self.most_probable
        sharpness = np.nanmax(np.r_[1.0, self.ratio_scale * weibull.mean / weibull.deviation])
        step = max(0.25 / sharpness, 0.02)
        reduced = np.arange(-3.0, 10 - np.log(probability), step)
        ratio = np.maximum(self.ratio_location + reduced[:, None] * self.ratio_scale, 1e-9)
        return ratio, step * np.exp(-reduced - np.exp(-reduced))


def fit_storm_model(maxima: StormMaxima, per_year: float) -> StormModel:
    """Weibull by moments to the most probable maxima, and the mean ratio scale."""
    weibull = fit_weibull_by_moments(maxima.most_probable)
    return StormModel(weibull, 1.0, maxima.ratio_scale.mean(axis=0), per_year)


def check_storm_count(count: int) -> list[Notice]:
    """Refuse too few storms to fit, and warn of few."""
    if count < FEWEST_STORMS:
        raise InputError(
            f"Too few storms to fit: the threshold gives {counted(count, 'storm')}, and at least "
            f"{FEWEST_STORMS} are needed. Lower the threshold, or use a longer record."
        )
    if count < _FEW_STORMS:
        return [Notice(f"The fit rests on only {count} storms. Try a lower threshold, and compare.")]
    return []

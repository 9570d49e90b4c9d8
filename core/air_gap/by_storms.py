"""The storm-based method at deck points, as in Patino (2018), with its bootstrap."""

from dataclasses import dataclass

import numpy as np

from core.air_gap.settings import AirGapSettings
from core.base.arrays import Floats
from core.base.progress import Progress
from core.long_term.short_term import ShortTerm
from core.long_term.storm_maxima import StormMaxima, storm_maxima
from core.long_term.storm_method import StormModel, fit_storm_model
from core.metocean.storms import Storms

_LARGEST_SHARE_FAILED = 0.1


@dataclass(frozen=True, eq=False)
class StormFit:
    maxima: StormMaxima
    model: StormModel

    def return_values(self, return_periods: Floats) -> Floats:
        return self.model.return_values(return_periods)

    def yearly_exceedances(self, x: Floats) -> Floats:
        return self.model.yearly_exceedances(x)

    def interval(self, return_periods: Floats, settings: AirGapSettings, progress: Progress) -> Floats:
        """Percentiles over resamples of the storms, as (low or high, return period, point).

        The seed alone decides the resamples, so all points get the same ones.
        """
        count = len(self.maxima.most_probable)
        draws = np.random.default_rng(settings.seed).integers(count, size=(settings.resamples, count))
        values = np.array(
            [
                fit_storm_model(self.maxima[rows], self.model.per_year).return_values(return_periods)
                for rows in progress.each(list(draws))
            ]
        )
        sound = np.isnan(values).mean(axis=0) <= _LARGEST_SHARE_FAILED
        tail = (1 - settings.confidence) / 2
        return np.where(sound, np.nanquantile(np.where(sound, values, 0), [tail, 1 - tail], axis=0), np.nan)


def fit_storms(steps: ShortTerm, storms: Storms) -> StormFit:
    maxima = storm_maxima(steps, storms.starts)
    return StormFit(maxima, fit_storm_model(maxima, storms.per_year))

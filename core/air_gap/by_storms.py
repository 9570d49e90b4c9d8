"""The storm-based method at deck points, as in Patino (2018), with its bootstrap."""

from dataclasses import dataclass

from core.air_gap.settings import AirGapSettings
from core.base.arrays import Floats
from core.base.progress import Progress
from core.long_term.short_term import ShortTerm
from core.long_term.storms.maxima import StormMaxima, maxima_as_set
from core.long_term.storms.method import StormModel, fit_storm_model, storm_interval
from core.metocean.record.storms import Storms, StormSettings


@dataclass(frozen=True, eq=False)
class StormFit:
    maxima: StormMaxima
    model: StormModel
    settings: StormSettings

    def return_values(self, return_periods: Floats) -> Floats:
        return self.model.return_values(return_periods)

    def yearly_exceedances(self, x: Floats) -> Floats:
        return self.model.yearly_exceedances(x)

    def interval(self, return_periods: Floats, settings: AirGapSettings, progress: Progress) -> Floats:
        """Bootstrap the limits of the return values [m], shaped (low or high, return period, point)."""
        return storm_interval(self.maxima, self.model, self.settings, return_periods, settings, progress)


def fit_storms(steps: ShortTerm, storms: Storms) -> StormFit:
    maxima = maxima_as_set(steps, storms)
    return StormFit(maxima, fit_storm_model(maxima, storms.per_year, storms.settings), storms.settings)

"""The long-term distribution as a sum over sea states: those of a joint model, or of the record itself."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats
from core.long_term.short_term import ShortTerm
from core.stats.roots import solve

MATTERS = 0.001
"""A sea state matters when it has this share of the exceedances."""


@dataclass(frozen=True, eq=False)
class SeaStateSum:
    """`per_year` is how often each of the sea states of `short_term` occurs."""

    short_term: ShortTerm
    per_year: Floats

    def contributions(self, x: Floats) -> Floats:
        """Each sea state's yearly exceedances of x (one value per response), as (sea state, response)."""
        return -self.per_year[:, None] * np.expm1(self.short_term.log_cdf(x))

    def yearly_exceedances(self, x: Floats) -> Floats:
        """The expected number of sea states a year whose maximum is above x, which has a value per response."""
        return -np.einsum("s,sr->r", self.per_year, np.expm1(self.short_term.log_cdf(x)))

    def return_values(self, return_periods: Floats, tolerance: float = 1e-6) -> Floats:
        """As (return period, response). NaN for a return period shorter than the time between the states."""
        return np.array([self._return_value(1 / years, tolerance) for years in return_periods])

    def _return_value(self, rate: float, tolerance: float) -> Floats:
        # If every state had the same chance of exceeding, it would be this one. So their levels bracket x.
        levels = self.short_term.quantile(np.log1p(-min(rate / self.per_year.sum(), 1 - 1e-9)))
        low, high = levels.min(axis=0), levels.max(axis=0)
        return solve(lambda x: np.log(self.yearly_exceedances(x) / rate), low, high, tolerance)

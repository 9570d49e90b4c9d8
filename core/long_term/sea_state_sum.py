"""The long-term distribution as a sum over sea states: those of a joint model, or of the record itself."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Integers
from core.base.progress import SILENT, Progress
from core.long_term.exceedance import COMMONEST, RAREST, ExceedanceCurve
from core.long_term.short_term import ShortTerm
from core.stats.roots import solve

MATTERS = 0.001
"""A sea state matters when it has this share of the exceedances."""

_LEVELS = 24
_NEGLECTED = 1e-4  # The most of a level's exceedances that the states which are passed over can have.
_LARGEST_FALL = (
    10  # Of the rate from one level to the next, in choosing the states that are too rare to count.
)
_TOLERANCE = 1e-6
_CLOSE = 1e-3  # A step of Newton's method from within this ends within the tolerance.
_NEWTON_STEPS = 4


@dataclass(frozen=True, eq=False)
class SeaStateSum:
    """`per_year` is how often each of the sea states of `short_term` occurs."""

    short_term: ShortTerm
    per_year: Floats

    def __getitem__(self, states: Integers) -> "SeaStateSum":
        return SeaStateSum(self.short_term[states], self.per_year[states])

    def contributions(self, x: Floats) -> Floats:
        """Each sea state's yearly exceedances of x (one value per response), as (sea state, response)."""
        return -self.per_year[:, None] * np.expm1(self.short_term.log_cdf(x))

    def yearly_exceedances(self, x: Floats) -> Floats:
        """The expected number of sea states a year whose maximum is above x, which has a value per response."""
        return -np.einsum("s,sr->r", self.per_year, np.expm1(self.short_term.log_cdf(x)))

    def return_values(self, return_periods: Floats, tolerance: float = _TOLERANCE) -> Floats:
        """As (return period, response). NaN for a return period shorter than the time between the states."""
        return np.array([self._return_value(1 / years, tolerance) for years in return_periods])

    def _return_value(self, rate: float, tolerance: float) -> Floats:
        # If every state had the same chance of exceeding, it would be this one. So their levels bracket x.
        levels = self.short_term.quantile(np.log1p(-min(rate / self.per_year.sum(), 1 - 1e-9)))
        low, high = levels.min(axis=0), levels.max(axis=0)
        return solve(lambda x: np.log(self.yearly_exceedances(x) / rate), low, high, tolerance)

    def tabulated(self, shortest: float = np.inf, progress: Progress = SILENT) -> "TabulatedSum":
        """Tabulate the rates, from those of every year or of the `shortest` return period to the rarest.

        Each level takes only the sea states that count there. A state whose share of the exceedances has become
        negligible, and is falling, has a steeper tail than the sum, and so never counts again.
        """
        per_year = self.per_year
        commonest = min(max(COMMONEST, 2 / shortest), per_year.sum() / 2)
        low = self._return_value(1.5 * commonest, tolerance=0.25)
        alone = np.log1p(-np.minimum(RAREST / np.maximum(per_year, 1e-300), 1 - 1e-9))[:, None]
        high = np.fmax(self.short_term.quantile(alone).max(axis=0), low + 1e-9)
        # Closer at the low end, where a response that is not linear bends most.
        levels = low + (high - low) * np.linspace(0, 1, _LEVELS)[:, None] ** 1.3

        rates, counting = np.empty_like(levels), list[Integers]()
        alive, last_shares = np.ones(len(per_year), dtype=bool), np.zeros((len(per_year), len(low)))
        least, negligible = commonest, _NEGLECTED / len(per_year)
        for step, level in progress.each(list(enumerate(levels))):
            states = np.flatnonzero(alive & (per_year > negligible * least))
            shares = self[states].contributions(level)
            rates[step] = np.maximum(shares.sum(axis=0), 1e-300)
            shares /= rates[step]
            rising = shares > np.maximum(last_shares[states], 1e-200)
            alive[states] = ((shares > negligible) | rising).any(axis=1)
            last_shares[states], least = shares, np.fmin.reduce(rates[step], initial=least) / _LARGEST_FALL
            counting.append(states)
        return TabulatedSum(self, ExceedanceCurve(levels, np.log(rates)), counting)


@dataclass(frozen=True, eq=False)
class TabulatedSum:
    """A sum with its curve. `counting` lists the sea states that count at each of the curve's levels."""

    whole: SeaStateSum
    curve: ExceedanceCurve
    counting: list[Integers]

    def yearly_exceedances(self, x: Floats) -> Floats:
        return self.curve.yearly_exceedances(x)

    def return_values(self, return_periods: Floats) -> Floats:
        """As (return period, response). NaN for a return period shorter than the time between the states."""
        return np.array([self._return_value(1 / years) for years in return_periods])

    def states_at(self, x: Floats) -> Integers:
        """List the sea states that count at a level for each response."""
        steps = (self.curve.levels <= x).sum(axis=0)[np.isfinite(x)]
        marked = np.zeros(len(self.whole.per_year), dtype=bool)
        for states in self.counting[max(steps.min(initial=_LEVELS) - 1, 0) : steps.max(initial=0) + 1]:
            marked[states] = True
        return np.flatnonzero(marked)

    def _return_value(self, rate: float) -> Floats:
        """The curve gives a close guess, and Newton's method on the sum itself the rest."""

        def excess(x: Floats) -> Floats:
            return np.log(self.curve.yearly_exceedances(x) / rate)

        first, last = self.curve.levels[[0, -1]]
        x, step = solve(excess, first, last), 1e-5 * (last - first)
        if np.isnan(x[np.isfinite(first)]).any():
            return self.whole._return_value(rate, _TOLERANCE)
        near = self.whole[self.states_at(x)]
        with np.errstate(divide="ignore", invalid="ignore"):
            slope = (excess(x + step) - excess(x)) / step
            for _ in range(_NEWTON_STEPS):
                missed = np.log(near.yearly_exceedances(x) / rate)
                x = x - missed / slope
                if not (np.abs(missed) > _CLOSE).any():
                    return x
        return self.whole._return_value(rate, _TOLERANCE)

"""The engine of the sums over sea states: those of a joint model, a scatter diagram or the record itself."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Integers, Years, blocks
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, warning
from core.base.wording import years_text
from core.long_term.exceedance import EVERY_RATE, ExceedanceCurve, Span
from core.long_term.settings import METHODS
from core.long_term.short_term import ShortTerm, roughly
from core.stats.roots import solve

MATTERS = 0.001
"""A sea state matters when it has this share of the exceedances."""

_FEWEST_EVENTS = 8  # In the shortest return period.
_VALUES_AT_ONCE = 24_000  # Sea states × responses that fit the cache.
_TRIAL_STATES = 2000
_NEGLECTED = 1e-5  # The most of a level's exceedances that the states which are passed over can have.
_TOLERANCE = 1e-6
_CLOSE = 1e-3  # A step of Newton's method from within this ends within the tolerance.
_NEWTON_STEPS = 4


@dataclass(frozen=True, eq=False)
class SeaStateSum:
    """`per_year` is how often each of the sea states of `short_term` occurs."""

    short_term: ShortTerm
    per_year: Floats

    def __getitem__(self, states: Integers | slice) -> "SeaStateSum":
        return SeaStateSum(self.short_term[states], self.per_year[states])

    def roughly(self) -> "SeaStateSum":
        """Give a quicker sum, whose rates are good to about 10⁻⁵ of themselves."""
        return SeaStateSum(roughly(self.short_term), self.per_year)

    def contributions(self, x: Floats) -> Floats:
        """Each sea state's yearly exceedances of x (one value per response), as (sea state, response)."""
        work = self.short_term.log_cdf(x)
        return np.multiply(np.expm1(work, out=work), -self.per_year[:, None], out=work)

    def yearly_exceedances(self, x: Floats) -> Floats:
        """The expected number of sea states a year whose maximum is above x, which has a value per response."""
        work = self.short_term.log_cdf(x)
        rates = np.einsum("s,sr->r", self.per_year.astype(work.dtype, copy=False), np.expm1(work, out=work))
        return -rates.astype(float)

    def level_at(self, rate: float, tolerance: float = _TOLERANCE) -> Floats:
        """Solve for the level of each response that is exceeded `rate` times a year; NaN if none is so often."""
        # If every state had the same chance of exceeding, it would be this one. So their levels bracket x.
        levels = self.short_term.quantile(np.log1p(-min(rate / self.per_year.sum(), 1 - 1e-9)))
        low, high = levels.min(axis=0), levels.max(axis=0)
        return solve(lambda x: np.log(self.yearly_exceedances(x) / rate), low, high, tolerance)

    def tabulated(self, span: Span = EVERY_RATE, progress: Progress = SILENT) -> "TabulatedSum":
        """Tabulate the rates over a span, taking at each level only the sea states that count there.

        States of like strength form a batch. What a batch gave at a lower level bounds what it gives now, so
        the batches are summed in the order of their bounds until all the rest are surely negligible.
        """
        rough = self.roughly()
        modes = rough.short_term.quantile(-1.0)
        order = np.argsort(np.fmax.reduce(modes, axis=1))
        ordered, parts = rough[order], blocks(len(order), _VALUES_AT_ONCE // modes.shape[1])
        batches, levels = [ordered[part] for part in parts], ordered._levels(span)
        bounds, rates = np.empty((len(levels) + 1, len(batches), levels.shape[1])), np.zeros_like(levels)
        bounds[0] = [[batch.per_year.sum()] for batch in batches]
        for step in progress.each(range(len(levels))):
            bounds[step + 1] = bounds[step]
            waiting = np.argsort(-np.fmax.reduce(bounds[step] / bounds[step].sum(axis=0), axis=1))
            remaining = bounds[step, waiting[::-1]].cumsum(axis=0)[::-1]
            for batch, rest in zip(waiting, remaining, strict=True):
                if rates[step].any() and not (rest > _NEGLECTED * rates[step]).any():
                    break
                bounds[step + 1, batch] = batches[batch].yearly_exceedances(levels[step]) + 1e-300
                rates[step] += bounds[step + 1, batch]
        curve = ExceedanceCurve(levels, np.log(rates))
        return TabulatedSum(self, curve, batches, [order[part] for part in parts], bounds)

    def _levels(self, span: Span) -> Floats:
        """Choose levels, shaped (level, response), that reach a little beyond both ends of the span."""
        stride = max(len(self.per_year) // _TRIAL_STATES, 1)
        trial = SeaStateSum(self.short_term[::stride], stride * self.per_year[::stride])
        low = trial.level_at(min(2 * span.commonest, 0.75 * trial.per_year.sum()), tolerance=0.2)
        alone = np.log1p(-np.minimum(span.rarest / 2 / np.maximum(self.per_year, 1e-300), 1 - 1e-9))
        high = np.maximum(
            self.short_term.quantile(alone[:, None]).max(axis=0), low + 0.1 * np.abs(low) + 1e-9
        )
        # Closer at the low end, where a response that is not linear bends most.
        return low + (high - low) * np.linspace(0, 1, span.level_count)[:, None] ** 1.2


@dataclass(frozen=True, eq=False)
class TabulatedSum:
    """A sum with its curve, from which each return value costs a part of one pass over the sea states.

    `bounds` is (level, batch, response): the most that a batch adds to the rate between a level and the one below.
    """

    whole: SeaStateSum
    curve: ExceedanceCurve
    batches: list[SeaStateSum]
    batch_states: list[Integers]
    bounds: Floats

    def return_values(self, return_periods: Years, progress: Progress = SILENT) -> Floats:
        """Solve for the levels that are exceeded 1/T times a year, shaped (return period, response)."""
        return np.array([self.solved(years)[0] for years in progress.each(list(return_periods))])

    def _batches_at(self, x: Floats, neglected: float) -> Integers:
        bounds = self.bounds[(self.curve.levels <= x).sum(axis=0), :, np.arange(len(x))]
        shares = np.fmax.reduce(bounds / self.curve.yearly_exceedances(x)[:, None], axis=0, initial=0)
        order = np.argsort(shares)
        return order[shares[order].cumsum() > neglected]

    def solved(self, years: float) -> tuple[Floats, list[tuple[Integers, Floats]]]:
        """Give the return value of each response, and batches of sea states with their yearly exceedances of it.

        The curve gives a close guess, and Newton's method on the sum itself the rest. The exceedances are those
        of its last step, and so are good to a thousandth.
        """
        x, sound = self.curve.level_at(1 / years), np.isfinite(self.curve.levels[0])
        if sound.any() and np.isfinite(x[sound]).all():
            batches, slope = self._batches_at(x, _NEGLECTED), self.curve.slope(x)
            for _ in range(_NEWTON_STEPS):
                parts = [(self.batch_states[b], self.batches[b].contributions(x)) for b in batches]
                with np.errstate(divide="ignore", invalid="ignore"):
                    missed = np.log(
                        years * np.sum([part.sum(axis=0, dtype=float) for _, part in parts], axis=0)
                    )
                    x = x - missed / slope
                if (np.abs(missed[sound]) < _CLOSE).all():
                    return x, parts
        x = self.whole.level_at(1 / years)
        return x, [(np.arange(len(self.whole.per_year)), self.whole.contributions(x))]


def highest_seas(hs: Floats, per_year: Floats) -> Integers:
    """Find the highest sea states that together occur once a year.

    Transfer functions are judged by these too: if they miss the storms' periods, only low seas seem to matter.
    """
    order = np.argsort(-hs)
    return order[: np.searchsorted(per_year[order].cumsum(), 1.0) + 1]


def check_state_count(return_periods: Years, states_per_year: float) -> None:
    """Refuse a return period that holds too few sea states for a sum over them to mean anything."""
    if return_periods[0] * states_per_year < _FEWEST_EVENTS:
        raise InputError(
            f"A return period of {years_text(return_periods[0])} is only a few sea states long. Ask for longer ones."
        )


def record_warnings(return_periods: Years, record_years: float) -> list[Notice]:
    """Warn that a sum over the record itself does not reach beyond it."""
    if return_periods[-1] <= record_years:
        return []
    return [
        warning(
            f"{METHODS['hindcast']}: it knows no sea worse than those of its "
            f"{years_text(max(round(record_years), 1))}, so for longer return periods its values may be too low, "
            "and its intervals are too narrow. Compare with the storm method."
        )
    ]

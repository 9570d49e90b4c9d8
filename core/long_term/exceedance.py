"""How often responses exceed any level, from a table that is quick to read and small to store."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from core.base.arrays import Floats, Years
from core.long_term.short_term import ShortTerm
from core.stats.roots import solve

_NEIGHBOURS = 6


@dataclass(frozen=True)
class Span:
    """The yearly rates of exceedance between which a curve is wanted."""

    commonest: float
    rarest: float

    @classmethod
    def between(cls, return_periods: Years) -> Self:
        return cls(1 / return_periods[0], 1 / return_periods[-1])

    def covering(self, return_periods: Years) -> Self:
        return replace(self, commonest=float(np.fmax(self.commonest, 1 / return_periods[0])))

    @property
    def level_count(self) -> int:
        """Enough levels to read a rate between them to about a thousandth."""
        return _NEIGHBOURS + round(0.65 * np.log(self.commonest / self.rarest))


EVERY_RATE = Span(10.0, 1e-10)
"""What happens ten times a year happens every year, and no return period is as long as 10¹⁰ years."""


@dataclass(frozen=True, eq=False)
class ExceedanceCurve:
    """Rising `levels`, and the logarithm of how often a year each is exceeded, both as (level, response)."""

    levels: Floats
    log_rates: Floats

    @classmethod
    def of_one_state(cls, maximum: ShortTerm) -> Self:
        """Tabulate −ln F of a single sea state, which then takes the place of the year."""
        log_rates = np.linspace(np.log(20.0), np.log(1e-20), 65)[:, None]
        levels = maximum.quantile(-np.exp(log_rates))
        return cls(levels, np.broadcast_to(log_rates, levels.shape).copy())

    def yearly_exceedances(self, x: Floats) -> Floats:
        """Give the rate at a level for each response. Below the table it is that of the first level."""
        inside = np.clip(x, self.levels[0], self.levels[-1])
        with np.errstate(divide="ignore", invalid="ignore"):
            (x0, x1, x2), (y0, y1, y2) = self.levels[-3:], self.log_rates[-3:]
            slope = (y2 - y1) / (x2 - x1)
            bend = np.minimum((slope - (y1 - y0) / (x1 - x0)) / (x2 - x0), 0)
            beyond = np.where(x > x2, (x - x2) * (slope + bend * (x - x1)), 0)
            return np.exp(_interpolated(inside, self.levels, self.log_rates) + beyond)

    def level_at(self, rate: float) -> Floats:
        """Give the level of each response that is exceeded so often a year; NaN below the table, or far above."""
        first, last = self.levels[[0, -1]]
        return solve(lambda x: np.log(self.yearly_exceedances(x) / rate), first, 2 * last - first, 1e-6)

    def slope(self, x: Floats) -> Floats:
        """Give the derivative of the rate's logarithm."""
        step = 1e-5 * (self.levels[-1] - self.levels[0])
        return np.log(self.yearly_exceedances(x + step) / self.yearly_exceedances(x)) / step


def _interpolated(x: Floats, nodes: Floats, values: Floats) -> Floats:
    """Evaluate Lagrange's polynomial through the nodes nearest to x, for each response."""
    first = np.clip((nodes <= x).sum(axis=0) - _NEIGHBOURS // 2, 0, len(nodes) - _NEIGHBOURS)
    rows = first + np.arange(_NEIGHBOURS)[:, None]
    nodes, values = (np.take_along_axis(array, rows, axis=0) for array in (nodes, values))
    others = ~np.eye(_NEIGHBOURS, dtype=bool)[..., None]
    weights = np.where(others, (x - nodes) / (nodes[:, None] - nodes), 1).prod(axis=1)
    return (weights * values).sum(axis=0)

"""How often responses exceed any level, from a table that is quick to read and small to store."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from core.base.arrays import Floats
from core.long_term.short_term import ShortTerm

COMMONEST, RAREST = 10.0, 1e-13
"""The yearly rates between which a curve is tabulated. What happens ten times a year happens every year."""

_NEIGHBOURS = 6


@dataclass(frozen=True, eq=False)
class ExceedanceCurve:
    """Rising `levels`, and the logarithm of how often a year each is exceeded, both as (level, response)."""

    levels: Floats
    log_rates: Floats

    @classmethod
    def of_one_state(cls, maximum: ShortTerm) -> Self:
        """Tabulate −ln F of a single sea state, which then takes the place of the year."""
        log_rates = np.linspace(np.log(COMMONEST), np.log(RAREST), 65)[:, None]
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


def _interpolated(x: Floats, nodes: Floats, values: Floats) -> Floats:
    """Evaluate Lagrange's polynomial through the nodes nearest to x, for each response."""
    first = np.clip((nodes <= x).sum(axis=0) - _NEIGHBOURS // 2, 0, len(nodes) - _NEIGHBOURS)
    rows = first + np.arange(_NEIGHBOURS)[:, None]
    nodes, values = (np.take_along_axis(array, rows, axis=0) for array in (nodes, values))
    others = ~np.eye(_NEIGHBOURS, dtype=bool)[..., None]
    weights = np.where(others, (x - nodes) / (nodes[:, None] - nodes), 1).prod(axis=1)
    return (weights * values).sum(axis=0)

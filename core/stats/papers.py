"""Probability papers: axes on which a family of distributions plots as straight lines."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Floats, Integers, Values


@dataclass(frozen=True)
class Paper:
    """Probabilities are those of exceedance, which keep their digits in the upper tail."""

    title: str
    logarithmic: bool
    """Whether the abscissa is ln(x − location), or else x."""
    _ordinate: Callable[[Floats], Floats]
    _survival: Callable[[Floats], Floats]

    def ordinate(self, survival: Values) -> Floats:
        """Place survival probabilities on the paper's vertical axis. 0 and 1 lie off it, and give NaN."""
        with np.errstate(divide="ignore", invalid="ignore"):
            return _finite(self._ordinate(np.asarray(survival, dtype=float)))

    def survival(self, ordinate: Values) -> Floats:
        with np.errstate(over="ignore"):
            return self._survival(np.asarray(ordinate, dtype=float))

    def abscissa(self, value: Values, location: float = 0.0) -> Floats:
        """Place values on the paper's horizontal axis. Those that lie off it give NaN."""
        values = np.asarray(value, dtype=float)
        with np.errstate(divide="ignore", invalid="ignore"):
            return _finite(np.log(values - location) if self.logarithmic else values)

    def value(self, abscissa: Values, location: float = 0.0) -> Floats:
        with np.errstate(over="ignore"):
            return location + np.exp(abscissa) if self.logarithmic else np.asarray(abscissa, dtype=float)


WEIBULL = Paper("Weibull", True, lambda q: np.log(-np.log(q)), lambda y: np.exp(-np.exp(y)))
GUMBEL = Paper("Gumbel", False, lambda q: -np.log(-np.log1p(-q)), lambda y: -np.expm1(-np.exp(-y)))
LOGNORMAL = Paper("Lognormal", True, lambda q: -scipy.special.ndtri(q), lambda y: scipy.special.ndtr(-y))
PAPERS = {"weibull": WEIBULL, "gumbel": GUMBEL, "lognormal": LOGNORMAL}


def plotting_positions(count: int) -> Floats:
    """The exceedance probabilities 1 − k/(n + 1) of a sample in ascending order."""
    return np.arange(count, 0, -1) / (count + 1)


def thinned(count: int, tail: int = 200, bulk: int = 300) -> Integers:
    """The places in an ascending sample that are worth drawing.

    All of the highest `tail` are kept. About `bulk` of the others are, closer together towards both ends.
    """
    if count <= tail + bulk:
        return np.arange(count)
    from_top = np.geomspace(tail, count, bulk // 2).round()
    from_bottom = np.geomspace(1, count - tail, bulk // 2).round()
    return np.unique(np.r_[from_bottom - 1, count - from_top, np.arange(count - tail, count)]).astype(int)


def weighted_line(x: Floats, y: Floats, weights: Floats) -> tuple[Floats, Floats, Floats]:
    """The intercept, slope and correlation of y on x by weighted least squares along axis 0.

    They are NaN where x does not vary. x and y must be finite, also where the weight is zero.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        shares = weights / weights.sum(axis=0)
        mean_x, mean_y = (shares * x).sum(axis=0), (shares * y).sum(axis=0)
        dx, dy = x - mean_x, y - mean_y
        xx, xy, yy = ((shares * product).sum(axis=0) for product in (dx * dx, dx * dy, dy * dy))
        xx = np.where(xx > (1e-12 * mean_x) ** 2, xx, np.nan)
        return mean_y - xy / xx * mean_x, xy / xx, xy / np.sqrt(xx * yy)


def _finite(values: Floats) -> Floats:
    return np.where(np.isfinite(values), values, np.nan)

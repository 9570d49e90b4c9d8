"""The distribution of each storm's maximum: the product ΠF over its steps."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from core.base.arrays import Floats, Integers
from core.long_term.short_term import ShortTerm
from core.metocean.record.storms import Storms
from core.stats.roots import solve

# The classes in which ΠF is summed, in units of its Gumbel scale from the most probable maximum.
_FIRST_EDGE = -3.2
_CLASS_WIDTH = 0.8
_MOST_CLASSES = 400
_NEGLECTED_TAIL = 1e-6


@dataclass(frozen=True, eq=False)
class StormMaxima:
    """Arrays of (storm, response). `mean` and `deviation` are those of ΠF."""

    most_probable: Floats
    mean: Floats
    deviation: Floats
    drawn: Floats | None = None
    """One random maximum of each storm, where the ratio is to be fitted to such."""

    def rearranged(self, change: Callable[[Floats], Floats]) -> "StormMaxima":
        drawn = None if self.drawn is None else change(self.drawn)
        return StormMaxima(change(self.most_probable), change(self.mean), change(self.deviation), drawn)

    @property
    def ratio_scale(self) -> Floats:
        """The Gumbel scale of maximum / most probable maximum."""
        return np.sqrt(6) / np.pi * self.deviation / self.most_probable


def maxima_as_set(steps: ShortTerm, storms: Storms) -> StormMaxima:
    """In the form that the storms' settings ask for. All responses get the same random numbers."""
    maxima, settings = storm_maxima(steps, storms.starts), storms.settings
    if settings.most_probable == "exact":
        return maxima
    drawn = None
    if settings.ratio == "draws":
        log_uniform = -np.random.default_rng(settings.seed).standard_exponential((len(storms.rows), 1))
        drawn = np.maximum.reduceat(steps.quantile(log_uniform), storms.starts)
    return replace(
        maxima, most_probable=np.maximum.reduceat(steps.quantile(-1.0), storms.starts), drawn=drawn
    )


def storm_maxima(steps: ShortTerm, starts: Integers) -> StormMaxima:
    """`steps` holds all storms' sea states in order; storm i begins at row `starts[i]`.

    The most probable maximum is where ΠF = 1/e.
    """
    modes = steps.quantile(-1.0)
    lengths = np.diff(starts, append=len(modes))

    def log_cdf(x: Floats) -> Floats:
        return np.add.reduceat(steps.log_cdf(x.repeat(lengths, axis=0)), starts)

    def reduced(x: Floats) -> Floats:
        return -np.log(-log_cdf(x))

    # No step can exceed 1/e alone at the root, and all of them together cannot fall short of it.
    low = np.maximum.reduceat(modes, starts)
    high = np.maximum.reduceat(steps.quantile(-0.5 / lengths.repeat(lengths)[:, None]), starts)
    most_probable = solve(reduced, low, high, tolerance=1e-6)
    scale = (high - most_probable) / reduced(high)

    # Class probabilities with Sheppard's correction are exact but for terms of order exp(−π²/width).
    edge, below = _FIRST_EDGE, np.zeros_like(scale)
    first, second = np.zeros_like(scale), np.zeros_like(scale)
    for _ in range(_MOST_CLASSES):
        middle, edge = edge + _CLASS_WIDTH / 2, edge + _CLASS_WIDTH
        cdf = np.exp(log_cdf(most_probable + edge * scale))
        probability, below = cdf - below, cdf
        first += middle * probability
        second += middle**2 * probability
        if not (cdf < 1 - _NEGLECTED_TAIL).any():
            break
    variance = second - first**2 - _CLASS_WIDTH**2 / 12
    return StormMaxima(most_probable, most_probable + scale * first, scale * np.sqrt(np.maximum(variance, 0)))

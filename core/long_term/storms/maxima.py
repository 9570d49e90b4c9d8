"""The distribution of each storm's maximum: the product ΠF over its steps."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import scipy

from core.base.arrays import Floats, Integers
from core.base.blas import one_blas_thread
from core.long_term.short_term import ShortTerm, roughly
from core.metocean.record.storms import Storms
from core.stats.roots import solve

# In units of a storm's Gumbel scale from its most probable maximum: where ΠF is computed, and summed in classes.
_NODES = (-3.2, -1.8, -0.9, 0.0, 1.3, 3.2, 6.5, *(12 * 1.7 ** np.arange(7)))
_CLASS_WIDTH = 0.8
_NEGLECTED_TAIL = 1e-5


@dataclass(frozen=True, eq=False)
class StormMaxima:
    """Arrays of (storm, response). `mean` and `deviation` are those of ΠF."""

    most_probable: Floats
    mean: Floats
    deviation: Floats
    drawn: Floats | None = None
    """One random maximum of each storm, where the ratio is to be fitted to such."""
    offset: Floats | None = None
    """The steady part of each storm's maximum, if the response has one."""

    def rearranged(self, change: Callable[[Floats], Floats]) -> "StormMaxima":
        drawn, offset = (None if values is None else change(values) for values in (self.drawn, self.offset))
        return StormMaxima(
            change(self.most_probable), change(self.mean), change(self.deviation), drawn, offset
        )

    def wave_part(self, values: Floats) -> Floats:
        """Take the steady part out of values of (storm, response)."""
        return values if self.offset is None else values - self.offset

    @property
    def ratio_scale(self) -> Floats:
        """The Gumbel scale of maximum / most probable maximum, both without their steady part."""
        return np.sqrt(6) / np.pi * self.deviation / self.wave_part(self.most_probable)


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

    The most probable maximum is where ΠF = 1/e. A storm's steady part is the mean of its steps', each weighted by
    its chance of holding that maximum.
    """
    rough = roughly(steps)
    modes = rough.quantile(-1.0)
    lengths = np.diff(starts, append=len(modes))

    by_storm = summing(starts, len(modes))

    def reduced(x: Floats, maxima: ShortTerm = rough) -> Floats:
        return -np.log(-by_storm(maxima.log_cdf(x.repeat(lengths, axis=0))))

    # No step can exceed 1/e alone at the root, and all of them together cannot fall short of it.
    low = np.maximum.reduceat(modes, starts)
    high = np.maximum.reduceat(rough.quantile(-0.5 / lengths.repeat(lengths)[:, None]), starts)
    most_probable = solve(reduced, low - (high - low) / 50, high, tolerance=1e-4)  # Rounding may raise `low`.
    scale = (high - most_probable) / reduced(high)
    most_probable -= scale * reduced(
        most_probable, steps
    )  # A last step of Newton's method, in full precision.

    # The reduced variate is nearly straight, so a spline through a few values gives it at all the classes' edges.
    at_nodes = []
    for node in _NODES:
        at_nodes.append(reduced(most_probable + node * scale) if node else np.zeros_like(scale))
        if node > 10 and not (at_nodes[-1] < -np.log(_NEGLECTED_TAIL)).any():
            break
    edges, spline = _classes(len(at_nodes))
    with one_blas_thread():
        below = np.clip(np.tensordot(-spline, at_nodes, axes=1), -40, 6)
        np.exp(np.negative(np.exp(below, out=below), out=below), out=below)  # ΠF at the edges.
        powers = (edges + _CLASS_WIDTH / 2) ** np.array([[1], [2]])
        # Summed by parts, which spares the differences that are the classes' probabilities.
        first, second = powers[:, -1, None, None] - np.tensordot(np.diff(powers, prepend=0), below, axes=1)
    # Class probabilities with Sheppard's correction are exact but for terms of order exp(−π²/width).
    variance = second - first**2 - _CLASS_WIDTH**2 / 12

    offset = None
    if np.ndim(steps.offset):
        weights = steps.log_cdf(most_probable.repeat(lengths, axis=0))
        offset = by_storm(weights * steps.offset) / by_storm(weights)
    return StormMaxima(
        most_probable=most_probable,
        mean=most_probable + scale * first,
        deviation=scale * np.sqrt(np.maximum(variance, 0)),
        offset=offset,
    )


def summing(starts: Integers, count: int) -> Callable[[Floats], Floats]:
    """Make a function that sums `count` rows in groups that begin at `starts`. It is quicker than `reduceat`."""
    matrix = scipy.sparse.csr_array((np.ones(count, np.float32), np.arange(count), np.r_[starts, count]))
    return lambda values: matrix @ values


@cache
def _classes(node_count: int) -> tuple[Floats, Floats]:
    """Give the classes' edges, and the matrix (edge, node) of a cubic spline through the first nodes."""
    nodes = _NODES[:node_count]
    edges = np.arange(nodes[0], nodes[-1] + _CLASS_WIDTH / 2, _CLASS_WIDTH)
    return edges, scipy.interpolate.CubicSpline(nodes, np.eye(node_count))(edges)

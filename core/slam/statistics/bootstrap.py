"""The uncertainty of a design force, and Dalane's bands about each rank.

A realisation with no impact is a zero among the maxima. With a share s of the realisations hit, the maximum
exceeds x with the probability s times that of the distribution fitted to those that were hit.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Floats
from core.base.progress import SILENT, Progress
from core.slam.statistics.models import Distribution
from core.stats.bootstrap import resamples, simulations


class Ranks:
    """The mean and the standard deviation of each rank, over resamples that come in blocks."""

    def __init__(self, size: int) -> None:
        self._count, self._sums = 0, np.zeros((2, size))

    def add(self, ordered: Floats) -> None:
        """As (rank, resample). The lowest ranks are left out where they are realisations with no impact."""
        self._count += ordered.shape[1]
        self._sums[:, self._sums.shape[1] - len(ordered) :] += ordered.sum(axis=1), (ordered**2).sum(axis=1)

    def band(self, confidence: float) -> Floats:
        """Low, mean and high as (3, rank), taking each rank to be normal (Dalane 2011, section 6.4)."""
        mean, square = self._sums / self._count
        deviation = np.sqrt(np.maximum(square - mean**2, 0) * self._count / (self._count - 1))
        return mean + np.outer([-1, 0, 1], scipy.special.ndtri((1 + confidence) / 2) * deviation)


@dataclass(frozen=True, eq=False)
class Simulated:
    """`design` and `misfit` have a value for each resample, and NaN where it could not be fitted."""

    design: Floats
    misfit: Floats
    ranks: Ranks


def at_fractile(distribution: Distribution, share_hit: float, fractile: float) -> Floats:
    """Give the force at a fractile of all realisations. It is zero where those with no impact reach that far."""
    probability = (1 - fractile) / share_hit
    return np.maximum(distribution.exceeded_with(min(probability, 1 - 1e-9)), 0) * (probability < 1 - 1e-9)


def misfit(distribution: Distribution, ordered: Floats) -> Floats:
    """The Anderson-Darling statistic of values that ascend along axis 0."""
    count, survival = len(ordered), np.clip(distribution.survival(ordered), 1e-300, 1 - 1e-16)
    terms = np.moveaxis(np.log1p(-survival) + np.log(survival[::-1]), 0, -1)
    return -count - (terms * (2 * np.arange(count) + 1)).mean(axis=-1)


def observed_ranks(maxima: Floats, count: int, seed: int, progress: Progress = SILENT) -> Ranks:
    ranks = Ranks(len(maxima))
    for block in resamples(maxima, count, seed, progress):
        ranks.add(np.sort(block, axis=0))
    return ranks


def simulate(
    fit: Callable[[Floats], Distribution],
    maxima: Floats,
    fractile: float,
    count: int,
    seed: int,
    progress: Progress = SILENT,
) -> Simulated:
    """Draw campaigns from the fit, the number of realisations with an impact included, and refit each."""
    size, hits, generator = len(maxima), maxima[maxima > 0], np.random.default_rng(seed)
    distribution, ranks, design, misfits = fit(hits), Ranks(size), [], []
    groups = list(
        zip(*np.unique(generator.binomial(size, len(hits) / size, count), return_counts=True), strict=True)
    )
    for (hit, campaigns), part in progress.shares(groups):
        for block in simulations(distribution, max(hit, 1), campaigns, int(generator.integers(2**62)), part):
            ordered = np.sort(block[:hit], axis=0)
            ranks.add(ordered)
            if hit < 2:  # Too few to fit, but they may still put the fractile at no impact.
                design.append(np.full(block.shape[1], 0.0 if hit <= (1 - fractile) * size else np.nan))
                continue
            refitted = fit(ordered)
            design.append(at_fractile(refitted, hit / size, fractile))
            misfits.append(misfit(refitted, ordered))
    return Simulated(np.concatenate(design), np.concatenate(misfits), ranks)

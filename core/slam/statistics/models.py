"""The distributions that are offered for impact maxima, and how each is fitted."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Floats, Values
from core.stats import extreme_value as ev
from core.stats.roots import solve

_MOST_STEPS = 200


@dataclass(frozen=True, eq=False)
class Lognormal:
    """`deviation` is that of the logarithm."""

    median: Values
    deviation: Values

    def survival(self, x: Values) -> Floats:
        return scipy.special.ndtr(np.log(self.median / np.maximum(x, 1e-100)) / self.deviation)

    def exceeded_with(self, probability: Values) -> Floats:
        return self.median * np.exp(-self.deviation * scipy.special.ndtri(probability))


@dataclass(frozen=True, eq=False)
class TwoPopulations:
    """A mixture of two lognormal distributions: ordinary impacts, and a share of violent ones.

    They have the same `deviation` of the logarithm. With one each, a population could shrink onto a single
    value, and the likelihood would have no maximum.
    """

    lower_median: Values
    upper_median: Values
    deviation: Values
    upper_share: Values

    def survival(self, x: Values) -> Floats:
        lower, upper = (part.survival(x) for part in self._parts)
        return lower + self.upper_share * (upper - lower)

    def exceeded_with(self, probability: Values) -> Floats:
        low, high = (np.log(part.exceeded_with(probability)) for part in self._parts)
        return np.exp(solve(lambda log: np.log(self.survival(np.exp(log)) / probability), low, high))

    @property
    def _parts(self) -> list[Lognormal]:
        return [Lognormal(median, self.deviation) for median in (self.lower_median, self.upper_median)]


Distribution = ev.Gumbel | ev.Frechet | ev.Gev | Lognormal | TwoPopulations


def fit_lognormal(sample: Floats) -> Lognormal:
    """Fit a lognormal distribution to each column of `sample` by maximum likelihood."""
    logs = np.log(sample)
    return Lognormal(np.exp(logs.mean(axis=0)), np.where(ev.spread(sample) > 0, logs.std(axis=0), np.nan)[()])


def fit_two_populations(sample: Floats) -> TwoPopulations:
    """By likelihood, along axis 0: expectation maximisation from the likeliest split of the sorted values."""
    count, logs = len(sample), np.sort(np.log(sample.reshape(len(sample), -1)), axis=0)
    centre = logs.mean(axis=0)
    logs -= centre
    variance = np.where(ev.spread(sample).ravel() > 0, logs.var(axis=0), np.nan)

    def parameters(share: Floats, upper_sum: Floats, total: Floats) -> Floats:
        lower, upper = -upper_sum / (1 - share), upper_sum / share
        return np.array([lower, upper, np.maximum(total + lower * upper, 1e-9 * total), share])

    shares = np.broadcast_to(np.arange(count - 1, 0, -1)[:, None] / count, logs[1:].shape)
    splits = parameters(shares, -logs.cumsum(axis=0)[:-1] / count, variance)
    likelihood = shares * np.log(shares) + (1 - shares) * np.log1p(-shares) - np.log(splits[2]) / 2
    fit = splits[:, np.nan_to_num(likelihood).argmax(axis=0), np.arange(len(centre))]
    active = np.flatnonzero(variance > 0)
    for _ in range(_MOST_STEPS):
        if not len(active):
            break
        (lower, upper, within, share), values = fit[:, active], logs[:, active]
        odds = scipy.special.logit(share) + (upper - lower) * (values - (upper + lower) / 2) / within
        belongs = scipy.special.expit(odds)
        better = parameters(belongs.mean(axis=0), (belongs * values).mean(axis=0), variance[active])
        moved = np.abs(better - fit[:, active]).max(axis=0) > 1e-6
        fit[:, active], active = better, active[moved]
    found = np.array([np.exp(centre + fit[0]), np.exp(centre + fit[1]), np.sqrt(fit[2]), fit[3]])
    return TwoPopulations(*found.reshape(4, *sample.shape[1:]))


@dataclass(frozen=True)
class Model:
    label: str
    parameters: int
    fits: dict[str, Callable[[Floats], Distribution]]
    """By method."""


MODELS = {
    "gumbel": Model(
        "Gumbel", 2, {"moments": ev.fit_gumbel_by_moments, "likelihood": ev.fit_gumbel_by_likelihood}
    ),
    "frechet": Model("Fréchet", 2, {"likelihood": ev.fit_frechet_by_likelihood}),
    "gev": Model("GEV", 3, {"moments": ev.fit_gev_by_moments, "likelihood": ev.fit_gev_by_likelihood}),
    "lognormal": Model("Lognormal", 2, {"likelihood": fit_lognormal}),
    "two_populations": Model("Two populations", 4, {"likelihood": fit_two_populations}),
}

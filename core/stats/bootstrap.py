"""Seeded bootstrap resampling. Resamples are the columns of an array, as the fits take them."""

from collections.abc import Callable, Iterator
from typing import Any, Protocol

import numpy as np

from core.base.arrays import Floats, Values, blocks
from core.base.progress import SILENT, Progress
from core.base.results import Notice, warning
from core.base.settings import setting
from core.base.wording import counted

_VALUES_AT_ONCE = 20_000  # Few enough to stay in the cache, and for Cancel to act during a slow fit.


class Distribution(Protocol):
    def exceeded_with(self, probability: Values) -> Floats: ...


_FEW_RESAMPLES = 100


def resamples(sample: Floats, count: int, seed: int, progress: Progress = SILENT) -> Iterator[Floats]:
    """`count` draws with replacement from the observed values, in blocks of (value, resample)."""
    generator = np.random.default_rng(seed)
    for width in _widths(len(sample), count, progress):
        yield sample[generator.integers(len(sample), size=(width, len(sample))).T.copy()]


def simulations(
    distribution: Distribution, size: int, count: int, seed: int, progress: Progress = SILENT
) -> Iterator[Floats]:
    """`count` samples of `size` values from a fitted distribution, in blocks of (value, resample)."""
    generator = np.random.default_rng(seed)
    for width in _widths(size, count, progress):
        yield distribution.exceeded_with(np.maximum(generator.random((width, size)).T.copy(), 1e-300))


def bootstrap(statistic: Callable[[Floats], Floats], samples: Iterator[Floats]) -> Floats:
    """The statistic of all `resamples` or `simulations`. It must turn (value, resample) into (..., resample).

    For example, `lambda block: fit_gumbel_by_moments(block).exceeded_with(probabilities[:, None])`.
    """
    return np.concatenate([statistic(block) for block in samples], axis=-1)


def percentile_interval(estimates: Floats, confidence: float) -> tuple[Floats, Floats]:
    """The central interval along the last axis. Resamples that could not be fitted (NaN) are left out."""
    all_failed = np.isnan(estimates).all(axis=-1)
    filled = np.where(np.expand_dims(all_failed, -1), 0.0, estimates)
    bounds = np.nanquantile(filled, [(1 - confidence) / 2, (1 + confidence) / 2], axis=-1)
    low, high = np.where(all_failed, np.nan, bounds)
    return low, high


def _widths(size: int, count: int, progress: Progress) -> Iterator[int]:
    return (block.stop - block.start for block in progress.each(blocks(count, _VALUES_AT_ONCE // size)))


class BootstrapSettings(Protocol):
    """Any settings that ask for a bootstrap. The functions below declare their fields."""

    @property
    def resamples(self) -> int: ...

    @property
    def confidence(self) -> float: ...

    @property
    def seed(self) -> int: ...


def resamples_setting(default: int, **details: Any) -> Any:
    """Declare the number of resamples. Here and below, `details` override those of the usual declaration."""
    usual: dict[str, Any] = {
        "at_least": 0,
        "at_most": 20000,
        "step": 100,
        "help": "For the bootstrap intervals. 0 gives none",
    }
    return setting(default, "Resamples", advanced=True, **usual | details)


def confidence_setting(**details: Any) -> Any:
    usual: dict[str, Any] = {"above": 0, "below": 1, "step": 0.05, "help": "Of the intervals"}
    return setting(0.9, "Confidence", advanced=True, **usual | details)


def percent_setting(help: str, **details: Any) -> Any:
    """Declare the confidence of a section whose key gives it in per cent."""
    return setting(90.0, "Confidence", unit="%", at_least=50, at_most=99, step=1, help=help, **details)


def seed_setting(**details: Any) -> Any:
    return setting(
        1, "Seed", at_least=0, advanced=True, help="The same seed gives the same resamples", **details
    )


def few_resamples(settings: BootstrapSettings) -> list[Notice]:
    if not 0 < settings.resamples < _FEW_RESAMPLES:
        return []
    return [warning(f"The intervals rest on only {counted(settings.resamples, 'resample')}.")]

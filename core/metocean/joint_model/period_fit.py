"""Estimates of the period in classes of Hs, and the laws that are fitted through them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Flags, Floats, Integers, Metres
from core.base.constants import GRAVITY
from core.base.errors import InputError
from core.metocean.joint_model.fit_data import SeaSample
from core.metocean.joint_model.period_laws import (
    PeriodLaw,
    PowerDeviationLaw,
    PowerLaw,
    SquareRootLaw,
    SwellTailLaw,
    bend,
    swell_reach,
)
from core.metocean.joint_model.settings import MetoceanSettings
from core.metocean.record.scatter import PERIODS, class_edges
from core.stats.papers import LOGNORMAL, weighted_line
from core.stats.search import minimise
from core.stats.tally import Tally, narrow_classes, narrow_tally

FEWEST_CLASSES = 3
_AMPLE_CLASSES = 6
_LEAST_VARIANCE = 1e-4
_LEAST_WEIGHING_DEVIATION = 0.05
_PERIOD_CLASS = 0.005
_WIDTHS = (0.5, 0.25, 0.1)
_TAIL_SHARE = 0.01
_FEWEST_IN_TAIL = 5


@dataclass(frozen=True, eq=False)
class PeriodClasses:
    """Estimates for each class of Hs that has data. Further axes, after the first, hold resamples."""

    low: Metres
    high: Metres
    hs: Metres
    """The mean in the class."""
    count: Floats
    log_mean: Floats
    log_deviation: Floats
    """Zero in a class with one period only."""
    used: Flags
    log_tail: Floats | None = None
    """The mean of ln T over the longest 1 %, and at least five. An older project's result may lack it."""

    @property
    def tail_score(self) -> Floats:
        """What `log_tail` would be, on average, in as many standard normal values."""
        count = np.maximum(self.count, 1)
        size = _tail_size(count)
        share = size / count
        endless = np.exp(-(scipy.special.ndtri(share) ** 2) / 2) / (np.sqrt(2 * np.pi) * share)
        return endless - (count - size) / (2 * size * (count + 1) * endless)  # To first order in 1/count.


def period_classes(
    sample: SeaSample, settings: MetoceanSettings, rows: Flags | None = None, draws: Floats | None = None
) -> PeriodClasses:
    """Of the chosen rows of the sample. `draws` as (year, resample) says how often each year counts."""
    rows = sample.has_period if rows is None else rows & sample.has_period
    if not rows.any():
        name = PERIODS[sample.period_name]
        raise InputError(f"The data have no {name}. Choose the other period, or type the model in.")
    hs, counts = sample.hs[rows], sample.counts[rows]
    edges, index = _hs_classes(sample, settings, rows)
    periods, column = narrow_classes(sample.period[rows], _PERIOD_CLASS)
    year = 0 if draws is None else sample.year_numbers[rows]
    years, classes = 1 if draws is None else len(draws), len(edges) - 1

    def summed(cell: Integers, weights: Floats, *shape: int) -> Floats:
        sums = np.bincount(cell * years + year, weights, np.prod(shape) * years).astype(float)
        sums = sums.reshape(*shape, years)
        return sums[..., 0] if draws is None else sums @ draws

    present = np.bincount(index, minlength=classes) > 0
    table = summed(column * classes + index, counts, len(periods), classes)[:, present]
    tally = Tally(np.log(periods).reshape(-1, *[1] * (table.ndim - 1)), table)
    mean, deviation, _ = tally.moments()
    if settings.class_fit == "paper":
        intercept, deviation, _ = weighted_line(LOGNORMAL.ordinate(tally.survival()), tally.values, table)
        mean = np.where(np.isnan(intercept), mean, intercept)
    mean_hs = summed(index, counts * hs, classes)[present] / np.maximum(tally.total, 1e-300)
    deviation = np.nan_to_num(deviation)
    used = (tally.total >= settings.least_in_class) & (deviation > 1e-9)
    longest = tally.highest(_tail_size(tally.total))
    tail = (longest * tally.values).sum(axis=0) / np.maximum(longest.sum(axis=0), 1e-300)
    low, high = edges[:-1][present], edges[1:][present]
    return PeriodClasses(
        low=low,
        high=high,
        hs=mean_hs,
        count=tally.total,
        log_mean=np.nan_to_num(mean),
        log_deviation=deviation,
        used=used,
        log_tail=tail,
    )


def class_tally(sample: SeaSample, low: float, high: float) -> Tally:
    """The periods of the sea states with Hs from `low` up to `high`."""
    rows = sample.has_period & (sample.hs >= low) & (sample.hs < high)
    return narrow_tally(sample.period[rows], _PERIOD_CLASS, sample.counts[rows])


def fit_period_law(classes: PeriodClasses, settings: MetoceanSettings) -> PeriodLaw:
    """Least squares over the classes in use, whatever their counts; NaN with too few classes.

    The median never falls with Hs, and the variance never rises.
    """
    enough = np.where(classes.used.sum(axis=0) >= FEWEST_CLASSES, 1, np.nan)
    weights = enough * classes.used / np.maximum(classes.used.sum(axis=0), 1)
    if settings.period_model == "power":
        return _power_law(classes, weights, settings.b1)
    if settings.period_model == "power_deviation":
        least = np.sqrt(_LEAST_VARIANCE)
        return PowerDeviationLaw(*_power_curves(classes, classes.log_deviation, weights, least, np.inf))
    law = _square_root_law(classes, weights)
    if settings.period_model == "square_root":
        return law
    return SwellTailLaw(law.c1, law.c2, law.c3, law.c4, law.c5, *fit_swell_tail(classes, law))


def fit_swell_tail(classes: PeriodClasses, law: PeriodLaw) -> tuple[Floats, Floats]:
    """d1 and d2 of the tail that takes a lognormal law out to the longest periods of the classes.

    d1 is 0 where the law reaches them already. A class weighs as the square root of its count: the highest
    classes come from a few storms, and have seldom met their swell.
    """
    assert classes.log_tail is not None
    hs, score = classes.hs, classes.tail_score
    weights, shortfall = classes.used * np.sqrt(classes.count), classes.log_tail - law.log_period(hs, score)

    def linear(log_peak: Floats) -> tuple[Floats, Floats]:
        x = swell_reach(hs, np.exp(log_peak)) * bend(score)
        d1 = np.maximum((weights * x * shortfall).sum(axis=0) / (weights * x * x).sum(axis=0), 0)
        return d1, (weights * (shortfall - d1 * x) ** 2).sum(axis=0)

    with np.errstate(divide="ignore", invalid="ignore"):
        highest = np.log((hs * classes.used).max(axis=0))
        log_peak = minimise(
            lambda log_peak: linear(log_peak)[1], highest - np.log(8), highest, scan=8, steps=16
        )
        return linear(log_peak)[0], np.exp(log_peak)


def _tail_size(count: Floats) -> Floats:
    return np.minimum(np.maximum(_TAIL_SHARE * count, _FEWEST_IN_TAIL), count / 2)


def _power_law(classes: PeriodClasses, weights: Floats, b1: float | None) -> PowerLaw:
    least, most = (_LEAST_VARIANCE, np.inf) if b1 is None else (b1, b1)
    return PowerLaw(*_power_curves(classes, classes.log_deviation**2, weights, least, most))


def _power_curves(
    classes: PeriodClasses, spread: Floats, weights: Floats, least: float, most: float
) -> tuple[Floats, Floats, Floats, Floats, Floats, Floats]:
    """Fit a1 to a3 to the classes' means, and b1 to b3 to their `spread`, with b1 from `least` to `most`."""
    hs = classes.hs
    mean = _curve(lambda a3: hs**a3, classes.log_mean, weights, (0.05, 1.5), -np.inf)
    return *mean, *_curve(lambda b3: np.exp(-b3 * hs), spread, weights, (0.01, 10), least, most)


def _square_root_law(classes: PeriodClasses, weights: Floats) -> SquareRootLaw:
    """Two parameters cannot follow both the swell of the low classes and the storms of the high ones.

    So the median's misfit counts in standard deviations of each class, which favours the storms, and the
    spread is taken about the fitted median, which keeps what is left of the misfit inside the contours.
    """
    hs = classes.hs
    precision = weights / np.maximum(classes.log_deviation, _LEAST_WEIGHING_DEVIATION) ** 2
    precision = precision / precision.sum(axis=0)

    def median(share: Floats) -> tuple[Floats, Floats]:
        """ln(c1 + c2) and each class's misfit, when c2 is this share of the sum."""
        residual = classes.log_mean - np.log(1 - share + share * np.sqrt(hs / GRAVITY))
        level = (precision * residual).sum(axis=0)
        return level, residual - level

    share = minimise(lambda share: (precision * median(share)[1] ** 2).sum(axis=0), 0.0, 1 - 1e-6)
    level, misfit = median(share)
    spread = _curve(
        lambda c5: 1 / (1 + c5 * hs), np.hypot(classes.log_deviation, misfit), weights, (0.01, 10), 0
    )
    return SquareRootLaw(np.exp(level) * (1 - share), np.exp(level) * share, *spread)


def _curve(
    shape: Callable[[Floats], Floats],
    y: Floats,
    weights: Floats,
    span: tuple[float, float],
    least: float,
    most: float = np.inf,
) -> tuple[Floats, Floats, Floats]:
    """p, q and r of y = p + q·shape(r), with p from `least` to `most`, q at least 0 and r in `span`."""

    def linear(log_r: Floats) -> tuple[Floats, Floats, Floats]:
        x = shape(np.exp(log_r))
        intercept, slope, _ = weighted_line(x, y, weights)
        p = np.clip(np.where(slope > 0, intercept, (weights * y).sum(axis=0)), least, most)
        q = np.maximum((weights * x * (y - p)).sum(axis=0) / (weights * x * x).sum(axis=0), 0)
        q = np.where((slope <= 0) & (p > least) | (q < 1e-12), 0, q)
        return p, q, (weights * (y - p - q * x) ** 2).sum(axis=0)

    log_r = minimise(lambda log_r: linear(log_r)[2], np.log(span[0]), np.log(span[1]), scan=10, steps=18)
    return *linear(log_r)[:2], np.exp(log_r)


def _hs_classes(sample: SeaSample, settings: MetoceanSettings, rows: Flags) -> tuple[Metres, Integers]:
    """The edges, and the class of each chosen row."""
    hs = sample.hs[rows]
    if sample.diagram is not None and settings.class_width is None:
        return class_edges(sample.diagram.hs), np.searchsorted(sample.diagram.hs, hs)

    def classes(width: float) -> Integers:
        return (hs / width + 1e-9).astype(int)

    def filled(width: float) -> int:
        return int((np.bincount(classes(width), sample.counts[rows]) >= settings.least_in_class).sum())

    width = settings.class_width or _WIDTHS[0]
    if settings.class_width is None and filled(width) < _AMPLE_CLASSES:
        width = max(_WIDTHS, key=lambda width: min(filled(width), _AMPLE_CLASSES))
    index = classes(width)
    return (width * np.arange(index.max() + 2)).round(9), index

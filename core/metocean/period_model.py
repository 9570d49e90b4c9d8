"""The lognormal distribution of the period given Hs: its two forms, and their fit to classes of Hs."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Flags, Floats, Integers, Metres, Values
from core.base.constants import GRAVITY
from core.base.errors import InputError
from core.metocean.model_settings import PERIODS, MetoceanSettings
from core.metocean.sample import SeaSample
from core.metocean.scatter import class_edges
from core.stats.papers import LOGNORMAL, weighted_line
from core.stats.search import minimise
from core.stats.tally import Tally, narrow_classes, narrow_tally

FEWEST_CLASSES = 3
_AMPLE_CLASSES = 6
_LEAST_VARIANCE = 1e-4
_LEAST_WEIGHING_DEVIATION = 0.05
_PERIOD_CLASS = 0.005
_WIDTHS = (0.5, 0.25, 0.1)


@dataclass(frozen=True, eq=False)
class PowerLaw:
    """ln T has the mean a1 + a2·Hs^a3 and the variance b1 + b2·exp(−b3·Hs)."""

    a1: Values
    a2: Values
    a3: Values
    b1: Values
    b2: Values
    b3: Values

    def log_mean(self, hs: Values) -> Floats:
        return self.a1 + self.a2 * np.power(hs, self.a3)

    def log_deviation(self, hs: Values) -> Floats:
        return np.sqrt(self.b1 + self.b2 * np.exp(-self.b3 * hs))


@dataclass(frozen=True, eq=False)
class SquareRootLaw:
    """T has the median c1 + c2√(Hs/g), and ln T the standard deviation c3 + c4/(1 + c5·Hs).

    Haselsteiner and others (2020).
    """

    c1: Values
    c2: Values
    c3: Values
    c4: Values
    c5: Values

    def log_mean(self, hs: Values) -> Floats:
        return np.log(self.c1 + self.c2 * np.sqrt(hs / GRAVITY))

    def log_deviation(self, hs: Values) -> Floats:
        return np.asarray(self.c3 + self.c4 / (1 + self.c5 * hs))


PeriodLaw = PowerLaw | SquareRootLaw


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


def steepness(hs: Values, period: Values) -> Floats:
    """2πHs/(gT²)."""
    return np.asarray(2 * np.pi * hs / (GRAVITY * period**2))


def period_at(law: PeriodLaw, hs: Values, score: Values) -> Floats:
    """The period that lies `score` standard deviations of ln T above the median."""
    return np.exp(law.log_mean(hs) + score * law.log_deviation(hs))


def period_statistics(law: PeriodLaw, hs: Values) -> tuple[Floats, Floats, Floats]:
    """The period's mean, and its 5 and 95 % values."""
    score = scipy.special.ndtri(0.95)
    return (
        period_at(law, hs, law.log_deviation(hs) / 2),
        period_at(law, hs, -score),
        period_at(law, hs, score),
    )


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
    return PeriodClasses(
        edges[:-1][present], edges[1:][present], mean_hs, tally.total, np.nan_to_num(mean), deviation, used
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
    return _square_root_law(classes, weights)


def _power_law(classes: PeriodClasses, weights: Floats, b1: float | None) -> PowerLaw:
    hs, variance = classes.hs, classes.log_deviation**2
    mean = _curve(lambda a3: hs**a3, classes.log_mean, weights, (0.05, 1.5), -np.inf)
    least, most = (_LEAST_VARIANCE, np.inf) if b1 is None else (b1, b1)
    return PowerLaw(*mean, *_curve(lambda b3: np.exp(-b3 * hs), variance, weights, (0.01, 10), least, most))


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

"""Refitting to whole years drawn at random. Sea states follow one another, but years hardly do."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from core.base.arrays import Flags, Floats, blocks
from core.base.progress import Progress
from core.base.results import Notice, warning
from core.metocean.joint_model.fit_data import SeaSample
from core.metocean.joint_model.hs_model import HsDistribution, fit_hs
from core.metocean.joint_model.settings import MetoceanSettings
from core.stats.tally import Tally, narrow_classes

_FEWEST_YEARS = 3
_AMPLE_YEARS = 10
_HS_CLASS = 0.03
_AT_ONCE = 100
_ALL = slice(None)


def year_draws(length: float, years: int, resamples: int, seed: int) -> tuple[Floats | None, list[Notice]]:
    """How often each of the calendar `years` is drawn, as (year, resample).

    None if the record's `length`, in years, is too short.
    """
    if round(length) < _FEWEST_YEARS:
        return None, [
            warning(f"There are no confidence limits: they need a record of {_FEWEST_YEARS} years.")
        ]
    draws = np.random.default_rng(seed).multinomial(years, np.full(years, 1 / years), resamples)
    return draws.T.astype(float), []


def draw_years(sample: SeaSample, resamples: int, seed: int) -> tuple[Floats | None, list[Notice]]:
    """`year_draws` for refitting a sample, with a warning if it has few years."""
    years = int(sample.year_numbers[-1]) + 1 if len(sample.time) else 0
    draws, notices = year_draws(sample.years, years, resamples, seed)
    if draws is not None and years < _AMPLE_YEARS:
        notices.append(
            warning(f"Confidence limits from resampling only {years} years are likely to be too narrow.")
        )
    return draws, notices


def refitted_hs(
    sample: SeaSample,
    draws: Floats,
    settings: MetoceanSettings,
    progress: Progress,
    rows: Flags | slice = _ALL,
) -> Iterator[tuple[Floats, HsDistribution]]:
    """Blocks of the draws, each with its fits: parameters as (resample,), and NaN where one fails."""
    values, index = narrow_classes(sample.hs[rows], _HS_CLASS)
    cells, weights = index * len(draws) + sample.year_numbers[rows], sample.counts[rows]
    counts = np.bincount(cells, weights / weights.mean(), len(values) * len(draws)).reshape(len(values), -1)
    for block in progress.each(blocks(draws.shape[1], _AT_ONCE)):
        yield draws[:, block], fit_hs(Tally(values[:, None], counts @ draws[:, block]), settings)


def for_part(settings: MetoceanSettings, sample: SeaSample, rows: Flags) -> MetoceanSettings:
    """The settings for a sector or month: its range covers the same probabilities as that of the whole."""

    def matching(hs: float | None) -> float | None:
        return None if hs is None else float(np.quantile(sample.hs[rows], np.mean(sample.hs < hs)))

    return replace(
        settings,
        fit_from=matching(settings.fit_from),
        fit_to=matching(settings.fit_to),
        shift_point=matching(settings.shift_point),
    )

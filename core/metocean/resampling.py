"""Refitting to whole years drawn at random. Sea states follow one another, but years hardly do."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from core.base.arrays import Flags, Floats, Integers, blocks
from core.base.progress import Progress
from core.base.results import Notice
from core.metocean.hs_model import HsDistribution, fit_hs
from core.metocean.model_settings import MetoceanSettings
from core.metocean.sample import SeaSample
from core.stats.tally import Tally, narrow_classes

_FEWEST_YEARS = 3
_AMPLE_YEARS = 10
_HS_CLASS = 0.03
_AT_ONCE = 100


def draw_years(sample: SeaSample, resamples: int, seed: int) -> tuple[Floats | None, list[Notice]]:
    """How often each calendar year is drawn, as (year, resample); None if the data have too few."""
    if round(sample.years) < _FEWEST_YEARS:
        return None, [Notice(f"There are no confidence limits: they need a record of {_FEWEST_YEARS} years.")]
    years = int(sample.year_numbers[-1]) + 1
    draws = np.random.default_rng(seed).multinomial(years, np.full(years, 1 / years), resamples)
    few = Notice(f"Confidence limits from resampling only {years} years are likely to be too narrow.")
    return draws.T.astype(float), [few] if years < _AMPLE_YEARS else []


def refitted_hs(
    hs: Floats, year: Integers, draws: Floats, settings: MetoceanSettings, progress: Progress
) -> Iterator[tuple[Floats, HsDistribution]]:
    """Blocks of the draws, each with its fits: parameters as (resample,), and NaN where one fails."""
    values, index = narrow_classes(hs, _HS_CLASS)
    counts = np.bincount(index * len(draws) + year, minlength=len(values) * len(draws)).reshape(
        len(values), -1
    )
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

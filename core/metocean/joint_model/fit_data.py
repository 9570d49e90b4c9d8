"""The sea states that a joint model is fitted to, from a record or a scatter diagram."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from core.base.arrays import Degrees, Flags, Floats, Integers, Metres, Seconds, Times
from core.base.errors import InputError
from core.base.results import Notice, Result, note
from core.base.wording import counted
from core.metocean.joint_model.presets import spelt_out
from core.metocean.joint_model.settings import MetoceanSettings
from core.metocean.record.hindcast import Hindcast
from core.metocean.record.scatter import PERIODS, ScatterDiagram
from core.stats.tally import Tally, narrow_tally

USUAL_HOURS = 3.0
_MOST_BINS = 60
_NORA10_FIRST, _NORA10_STEP = 3.244, 0.09525


@dataclass(frozen=True, eq=False)
class SeaSample(Result):
    """A row for each sea state that is not a calm, or for each cell of a scatter diagram."""

    hs: Metres
    period: Seconds
    """NaN where missing."""
    counts: Floats
    """How much each row counts: a cell's sea states, or a sea state's weight."""
    hs_tally: Tally
    period_name: str
    calm_share: float = 0.0
    binned: bool = False
    """Whether the record has only a few different periods."""
    step_hours: float = 0.0
    years: float = 0.0
    time: Times = field(default_factory=lambda: np.empty(0, "datetime64[s]"))
    direction: Degrees = field(default_factory=lambda: np.empty(0))
    diagram: ScatterDiagram | None = None
    """With a diagram there is no step, length, time or direction."""
    calms_by_month: Floats = field(default_factory=lambda: np.zeros(12))
    """The share of each month's time that is calm."""
    weighted: bool = False
    """Whether the rows of a record are weighted by month."""

    @property
    def has_period(self) -> Flags:
        return np.isfinite(self.period)

    @cached_property
    def year_numbers(self) -> Integers:
        """For each row, 0 for the first calendar year that has data, 1 for the next, and so on."""
        year = self.time.astype("datetime64[Y]").astype(int)
        return np.cumsum(np.diff(year, prepend=year[0]) > 0)

    def state_hours(self, settings: MetoceanSettings) -> float:
        return settings.state_hours or self.step_hours or USUAL_HOURS

    def exceeded_once(self, states_per_year: float) -> float:
        """The probability that is met once in as long as the record, or in as many as the diagram counts."""
        return min(1 / (self.years * states_per_year if self.years else float(self.hs_tally.total) + 1), 1)


def record_sample(hindcast: Hindcast, settings: MetoceanSettings) -> SeaSample:
    waves = hindcast.total.hs > 0
    if not waves.any():
        raise InputError("Hs is zero throughout the record, so there is nothing to fit.")
    periods = {"tp": hindcast.total.tp[waves], "tz": hindcast.tz[waves]}
    name = period_name(settings)
    if name is None:
        name = "tz" if np.isfinite(periods["tz"]).sum() > 2 * np.isfinite(periods["tp"]).sum() else "tp"
    hs, period = hindcast.total.hs[waves], periods[name]
    weights, calms_by_month = hindcast.weights, np.zeros(12)
    notices: list[Notice] = []
    if calms := len(waves) - len(hs):
        notices.append(note(f"{counted(calms, 'calm')} with Hs = 0 count as time, and stay out of the fits."))
        month = hindcast.month
        calms_by_month = np.bincount(month, ~waves, 12) / np.maximum(np.bincount(month, minlength=12), 1)
    if 0 < (missing := int(np.isnan(period).sum())) < len(period):
        text = f"{PERIODS[name]} is missing in {counted(missing, 'sea state')}, which count for Hs only."
        notices.append(Notice(text, is_warning=missing > 0.2 * len(period)))
    bins = _bins(period)
    if len(bins) and settings.spread_periods:
        period = spread_periods(period, bins, settings.seed)
        notices.append(note(f"{PERIODS[name]} is spread at random over its bins, with seed {settings.seed}."))
    elif len(bins):
        notices.append(
            note(f"{PERIODS[name]} takes only {len(bins)} values. They can be spread over their bins.")
        )
    elif settings.spread_periods:
        notices.append(note(f"{PERIODS[name]} is not binned, so it has not been spread."))
    return SeaSample(
        hs=hs,
        period=period,
        counts=weights[waves],
        hs_tally=narrow_tally(hs, counts=weights[waves]),
        period_name=name,
        calm_share=float(np.average(~waves, weights=weights)),
        calms_by_month=calms_by_month,
        weighted=hindcast.weighted,
        binned=bool(len(bins)),
        step_hours=hindcast.step_hours,
        years=hindcast.years,
        time=hindcast.time[waves],
        direction=hindcast.total.direction[waves],
        notices=tuple(notices),
    )


def scatter_sample(diagram: ScatterDiagram, settings: MetoceanSettings) -> SeaSample:
    rows, columns = np.nonzero(diagram.counts)
    name = period_name(settings) or diagram.period_name
    period = diagram.period[columns] if name == diagram.period_name else np.full(len(rows), np.nan)
    counts = diagram.occurrences[rows, columns]
    return SeaSample(
        hs=diagram.hs[rows],
        period=period,
        counts=counts,
        hs_tally=diagram.hs_tally(),
        period_name=name,
        diagram=diagram,
    )


def sea_sample(data: Hindcast | ScatterDiagram, settings: MetoceanSettings) -> SeaSample:
    return record_sample(data, settings) if isinstance(data, Hindcast) else scatter_sample(data, settings)


def period_name(settings: MetoceanSettings) -> str | None:
    """The period that the settings ask for; None if the data decide."""
    settings = spelt_out(settings)
    return settings.period or ("tp" if settings.source == "typed" else None)


def spread_periods(period: Seconds, bins: Seconds, seed: int) -> Seconds:
    """Each period moved at random within its bin, evenly in ln T.

    NORA10's bins are known. Others reach midway to their neighbours.
    """
    draw = np.random.default_rng(seed).random(len(period))
    steps = np.log(bins / _NORA10_FIRST) / _NORA10_STEP
    if np.abs(steps - steps.round()).max() < 0.3:
        number = np.round(1 + np.log(period / _NORA10_FIRST) / _NORA10_STEP)
        return _NORA10_FIRST * np.exp(_NORA10_STEP * (number - 0.5 - draw))
    logs = np.log(bins)
    edges = np.r_[1.5 * logs[0] - 0.5 * logs[1], (logs[1:] + logs[:-1]) / 2, 1.5 * logs[-1] - 0.5 * logs[-2]]
    place = np.where(np.isnan(period), np.nan, np.searchsorted(bins, period) + draw)
    return np.exp(np.interp(place, np.arange(len(edges)), edges))


def _bins(period: Seconds) -> Seconds:
    """The different periods if there are few among many; otherwise none."""
    known = period[np.isfinite(period)]
    if len(known) < 5 * _MOST_BINS or len(np.unique(known[:2000])) > _MOST_BINS:
        return np.empty(0)
    bins = np.unique(known)
    return bins if 2 < len(bins) <= _MOST_BINS else np.empty(0)

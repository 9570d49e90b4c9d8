"""How often the sea states of a record pass the limit, and for how long, by month."""

import calendar
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.air_gap.limits.heights import limiting_heights
from core.air_gap.limits.sea_states import LimitingSeaStates
from core.air_gap.upwell import UpwellModel
from core.base.arrays import Flags, Floats, Integers, Unit
from core.base.progress import SILENT, Progress
from core.base.results import Column, Finding, Notice, Quantity, Result, Table, note, warning
from core.base.wording import counted
from core.hydro.headings import coverage_warnings, heading_weights
from core.hydro.seas import with_peak_periods
from core.metocean.record.hindcast import Hindcast, SeaStates, hours_between
from core.metocean.record.storms import StormSettings, rows_left_out

Hours = Annotated[Floats, Unit("h")]
_PERIOD_STEP = 0.02  # Of the period, in the table of limits that the record is held against.
_BRIDGED_HOURS = 6.0  # A spell goes on across a gap in the record of up to this length.
_FEW_SPELLS = 10


@dataclass(frozen=True, eq=False)
class LimitExceedance(Result):
    """Arrays have a value for each month and then one for the whole record, and are NaN where nothing tells.

    A spell is an unbroken run of sea states above the limit. It belongs to the month in which it begins.
    """

    percent: Floats
    """Of the time."""
    spells: Integers
    spells_per_year: Floats
    mean_hours: Hours
    longest_hours: Hours

    def answer(self) -> list[Finding]:
        subject = "The record exceeds the limit"
        if not self.spells[-1]:
            return [Finding(subject, "never")]
        worst = int(np.nanargmax(self.percent[:-1]))
        often = f"of the time; {self.percent[worst]:.2g} % in {calendar.month_name[worst + 1]}"
        long = f"on average, {self.longest_hours[-1]:.0f} h at most; {self.spells_per_year[-1]:.2g} a year"
        return [
            Finding(subject, f"{self.percent[-1]:.2g} %", often.replace("1e+02", "100")),
            Finding("A spell above the limit lasts", f"{self.mean_hours[-1]:.0f} h", long),
        ]

    def summary(self) -> list[Quantity]:
        return [
            Quantity(f"limiting_sea_states.{c.name}", c.label, c.values[-1], c.unit, c.decimals)
            for c in self._columns()
        ]

    def tables(self) -> list[Table]:
        months = Column("month", "Month", [*calendar.month_name[1:], "Year"])
        return [Table("limiting_sea_states_months", "Limit exceeded, by month", [months, *self._columns()])]

    def _columns(self) -> list[Column]:
        return [
            Column("passed_percent", "Time above the limit", self.percent, "%", 3),
            Column("spells", "Spells in the record", self.spells),
            Column("spells_per_year", "Spells a year", self.spells_per_year, "", 2),
            Column("mean_hours", "Mean spell", self.mean_hours, "h", 1),
            Column("longest_hours", "Longest spell", self.longest_hours, "h", 1),
        ]


def limit_exceedance(
    model: UpwellModel,
    limits: LimitingSeaStates,
    hindcast: Hindcast,
    storm_settings: StormSettings | None = None,
    progress: Progress = SILENT,
) -> LimitExceedance:
    """Hold each total sea of the record against the limit at its own period and heading.

    `storm_settings` is given where the user has left storms out.
    """
    hindcast, notices = with_peak_periods(hindcast, model.waves)
    left_out, omissions = rows_left_out(hindcast, storm_settings or StormSettings())
    passed, assumptions = _passes(model, limits, hindcast.total, progress)
    passed &= ~left_out
    first, hours = _spells(hindcast, passed)
    month = hindcast.month
    groups = [*(month == index for index in range(12)), np.ones(len(month), dtype=bool)]
    lengths = [hours[group[first]] for group in groups]
    spells, weights = np.array([*map(len, lengths)]), hindcast.weights
    counts = [weights[first[group[first]]] for group in groups]
    # A month's own weight is the same throughout it, so only the year's figures feel the weights.
    counted_spells, years = (
        np.r_[spells[:-1], counts[-1].sum()],
        np.r_[hindcast.years_by_month, hindcast.years],
    )
    if 0 < len(first) < _FEW_SPELLS:
        text = (
            f"The record has only {counted(len(first), 'spell')} above the limit, so their figures are rough."
        )
        notices.append(warning(text))
    return LimitExceedance(
        percent=np.array([100 * _mean(passed[group], weights[group]) for group in groups]),
        spells=spells,
        spells_per_year=counted_spells / np.where(years > 0, years, np.nan),
        mean_hours=np.array([*map(_mean, lengths, counts)]),
        longest_hours=np.array([each.max() if len(each) else np.nan for each in lengths]),
        notices=(*notices, *omissions, *assumptions),
    )


def _mean(values: Floats | Flags, weights: Floats) -> float:
    return float(np.average(values, weights=weights)) if len(values) else np.nan


def _passes(
    model: UpwellModel, limits: LimitingSeaStates, sea: SeaStates, progress: Progress
) -> tuple[Flags, list[Notice]]:
    """Mark the sea states above the limit. One that lacks its period or direction is given the worst.

    The limit is found anew over the record's own periods, which those of `limits` need not span. Between them
    and between headings 1/Hs² is interpolated, since it goes as the variance of upwell does.
    """
    has_period = sea.tp > 0
    known = sea.tp[has_period] if has_period.any() else limits.tp
    low, high = np.clip([known.min(), known.max()], 1, 40)
    periods = np.geomspace(low, high, int(np.log(high / low) / _PERIOD_STEP) + 2)
    severity = limiting_heights(model, limits.criterion, periods, progress).hs ** -2.0
    rows = np.flatnonzero(sea.hs**2 * severity.max() > 1)
    high_seas, has_period = sea[rows], has_period[rows]
    by_heading = np.column_stack(
        [np.where(has_period, np.interp(high_seas.tp, periods, at), at.max()) for at in severity.T]
    )
    is_covered = not coverage_warnings(limits.heading)
    has_heading = np.isfinite(high_seas.direction) & is_covered
    weights = heading_weights(limits.heading, model.platform.wave_heading(high_seas.direction[has_heading]))
    own = by_heading.max(axis=1)
    own[has_heading] = (weights * by_heading[has_heading]).sum(axis=1)
    passed = np.zeros(len(sea.hs), dtype=bool)
    passed[rows] = high_seas.hs**2 * own > 1

    notices = []
    if all_worst := not (is_covered and np.isfinite(sea.direction).any()):
        reason = "The record has no directions" if is_covered else "The headings do not go all round"
        notices.append(note(f"{reason}, so every sea state is held against the limit at the worst heading."))
    if incomplete := int((passed[rows] & ~(has_period & (has_heading | all_worst))).sum()):
        states = counted(incomplete, "sea state")
        notices.append(
            note(f"The worst period or direction is assumed for {states} above the limit lacking one.")
        )
    return passed, notices


def _spells(hindcast: Hindcast, passed: Flags) -> tuple[Integers, Floats]:
    """Find each spell's first row in the record, and its length in hours."""
    gap = hours_between(hindcast.time) - hindcast.step_hours
    goes_on = passed[:-1] & passed[1:] & (gap <= _BRIDGED_HOURS)
    first, last = (
        np.flatnonzero(passed & ~np.r_[False, goes_on]),
        np.flatnonzero(passed & ~np.r_[goes_on, False]),
    )
    return first, (hindcast.time[last] - hindcast.time[first]) / np.timedelta64(1, "h") + hindcast.step_hours

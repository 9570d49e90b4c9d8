"""The record of sea states at the site."""

from dataclasses import dataclass, replace
from typing import Annotated, Self

import numpy as np

from core.base.arrays import Degrees, Flags, Floats, Integers, Metres, Seconds, Speeds, Times, Unit
from core.base.constants import HOURS_PER_YEAR
from core.base.errors import InputError
from core.base.findings import amount
from core.base.results import Column, Finding, Notice, Quantity, Result, Table, warning
from core.base.wording import written
from core.metocean.record import seasons
from core.metocean.record.settings import HindcastSettings as HindcastSettings

HOUR = np.timedelta64(3600, "s")
SYSTEMS = {"total": "Total sea", "wind_sea": "Wind sea", "swell": "Swell"}

_SHORT_RECORD_YEARS = 10
_POOR_COVERAGE = 0.9
_SECTORS = 12


@dataclass(frozen=True, eq=False)
class SeaStates:
    """One wave system over time, NaN where missing. Directions are coming-from, clockwise from north."""

    hs: Metres
    tp: Seconds
    direction: Degrees

    def __getitem__(self, rows: Integers | Flags | slice) -> "SeaStates":
        return SeaStates(self.hs[rows], self.tp[rows], self.direction[rows])


@dataclass(frozen=True, eq=False)
class Hindcast(Result):
    """Sea states in order of time (UTC), each standing for one step. Every row has a total Hs.

    The other arrays have the same length, and are NaN where the files give nothing.
    """

    time: Times
    step_hours: Annotated[float, Unit("h")]
    total: SeaStates
    wind_sea: SeaStates
    swell: SeaStates
    tz: Seconds
    wind_speed: Speeds
    wind_direction: Degrees
    synthetic: bool = False
    extent: Times | None = None
    """The first and last time in the files, where rows without waves lie beyond those of the record."""
    added_calms: int = 0
    """How many of the rows stand for gaps that are taken as calms."""
    weighted: bool = False
    """Whether the rows count by `weights` that make up for an uneven cover of the months."""

    @property
    def span(self) -> Times:
        """The first and last time that the files tell of."""
        return self.time[[0, -1]] if self.extent is None else self.extent

    @property
    def weights(self) -> Floats:
        """How much each row counts. Their mean is 1."""
        return self.years / self.years_by_month[self.month] if self.weighted else np.ones(len(self.time))

    @property
    def years(self) -> float:
        """The length of the record: its samples times their step, so gaps do not count."""
        return len(self.time) * self.step_hours / HOURS_PER_YEAR

    @property
    def coverage(self) -> float:
        """The share of the time from first to last sample that has data."""
        return (len(self.time) - self.added_calms) / (
            float((self.time[-1] - self.time[0]) / HOUR) / self.step_hours + 1
        )

    @property
    def years_by_month(self) -> Floats:
        """How many whole Januaries, Februaries and so on the samples amount to."""
        return np.bincount(self.month, minlength=12) * self.step_hours / 24 / seasons.MONTH_DAYS

    @property
    def month(self) -> Integers:
        """Each sea state's month, counted from 0 for January."""
        return seasons.month_of(self.time)

    @property
    def calendar_year(self) -> Integers:
        return self.time.astype("datetime64[Y]").astype(int) + 1970

    @property
    def main_direction(self) -> float:
        """The middle of the 30° sector that most of the highest 1 % of the seas come from; NaN without directions.

        A mean would be no use where storms come from two sides.
        """
        shares = self.sector_percents(0.99)
        return float(360 / _SECTORS * shares.argmax()) if shares.any() else np.nan

    def sector_percents(self, above: float) -> Floats:
        """Share the sea states from a quantile of Hs up among equal sectors, clockwise from the one about north."""
        known = self.total[np.isfinite(self.total.direction)]
        if not len(known.hs):
            return np.zeros(_SECTORS)
        direction = known.direction[known.hs >= np.quantile(known.hs, above)]
        sector = np.floor(direction * _SECTORS / 360 + 0.5).astype(int) % _SECTORS
        return 100 * np.bincount(sector, minlength=_SECTORS) / len(sector)

    def system(self, name: str) -> SeaStates:
        """Pick the wave system whose name is one of `SYSTEMS`."""
        return getattr(self, name)

    def has(self, system: str) -> bool:
        return bool(np.isfinite(self.system(system).hs).any())

    def select(self, rows: Integers | Flags) -> Self:
        series = ("time", *SYSTEMS, "tz", "wind_speed", "wind_direction")
        return replace(self, **{name: getattr(self, name)[rows] for name in series})

    def answer(self) -> list[Finding]:
        first, last = self.calendar_year[[0, -1]]
        highest, direction = int(self.total.hs.argmax()), self.main_direction
        cover = f"{first} to {last}, {100 * self.coverage:.1f} % covered"
        cover += ", the rest calm" * bool(self.added_calms) + ", weighted by month" * self.weighted
        findings = [
            Finding("Synthetic record" if self.synthetic else "Record", amount(self.years, "years"), cover),
            Finding("Largest Hs", amount(self.total.hs[highest], "m"), f"{written(self.time[highest])} UTC"),
        ]
        if np.isfinite(direction):
            share = f"{self.sector_percents(0.99).max():.0f} % of them, within ±15°"
            findings.append(Finding("The highest 1 % of the seas come most from", f"{direction:.0f}°", share))
        return findings

    def summary(self) -> list[Quantity]:
        return [
            Quantity("hindcast.start", "First sea state", written(self.time[0]), "UTC"),
            Quantity("hindcast.end", "Last sea state", written(self.time[-1]), "UTC"),
            Quantity("hindcast.step_hours", "Sampling step", self.step_hours, "h"),
            Quantity("hindcast.count", "Sea states", len(self.time)),
            Quantity("hindcast.years", "Length of record", self.years, "years", 2),
            Quantity("hindcast.coverage_percent", "Coverage", 100 * self.coverage, "%", 1),
            Quantity("hindcast.largest_hs", "Largest Hs", float(self.total.hs.max()), "m", 2),
        ]

    def input_tables(self) -> list[Table]:
        columns = [Column("time", "Time", self.time, "UTC")]
        for name, title in SYSTEMS.items():
            prefix, seas = "" if name == "total" else f"{name}_", self.system(name)
            columns += [
                Column(f"{prefix}hs", f"{title} Hs", seas.hs, "m"),
                Column(f"{prefix}tp", f"{title} Tp", seas.tp, "s"),
                Column(f"{prefix}direction", f"{title} from", seas.direction, "deg"),
            ]
        columns += [
            Column("wind_speed", "Wind speed", self.wind_speed, "m/s"),
            Column("wind_direction", "Wind from", self.wind_direction, "deg"),
        ]
        if np.isfinite(self.tz).any():
            columns.insert(3, Column("tz", "Total sea Tz", self.tz, "s"))
        return [Table("hindcast", "Sea states", columns)]


def select_years(record: Hindcast, settings: HindcastSettings) -> Hindcast:
    """The record as the analyses use it: its chosen years, with its gaps dealt with as the settings ask."""
    hindcast = _in_years(record, settings.first_year, settings.last_year)
    share, season = seasons.gap_season(hindcast.time, hindcast.step_hours, hindcast.span)
    if settings.missing_is_calm:
        hindcast = _with_calms(hindcast)
        notices = seasons.calm_notices(hindcast.added_calms, share, season)
    else:
        ice = [] if settings.weight_by_month else seasons.ice_warnings(share, season)
        notices = ice or _gap_warnings(hindcast)
    if settings.weight_by_month:
        notices += seasons.weight_notices(hindcast.years_by_month, hindcast.years)
    elif hindcast.time[-1] - hindcast.time[0] >= 0.5 * HOURS_PER_YEAR * HOUR:
        notices += seasons.bias_warnings(hindcast.month, hindcast.total.hs)
    if hindcast.years < _SHORT_RECORD_YEARS:
        short = f"The record is short, {hindcast.years:.3g} years: return values from it are uncertain."
        notices.insert(0, warning(short))
    return replace(hindcast, weighted=settings.weight_by_month, notices=(*record.notices, *notices))


def _in_years(record: Hindcast, first_year: int | None, last_year: int | None) -> Hindcast:
    year = record.calendar_year
    first = year[0] if first_year is None else first_year
    last = year[-1] if last_year is None else last_year
    wanted = (year >= first) & (year <= last)
    if not wanted.any():
        raise InputError(
            f"No sea state lies in the years {first} to {last}: the record runs from {year[0]} to "
            f"{year[-1]}. Change the first or last year."
        )
    start, end = record.span
    if first_year is not None and first_year > _year_of(start):
        start = np.datetime64(f"{first_year}", "s")
    if last_year is not None and last_year < _year_of(end):
        end = np.datetime64(f"{last_year}-12-31T23:59:59")
    return replace(record if wanted.all() else record.select(wanted), extent=np.array([start, end]))


def _year_of(time: np.datetime64) -> int:
    return int(time.astype("datetime64[Y]").astype(int)) + 1970


def _with_calms(record: Hindcast) -> Hindcast:
    """Add a row for each missing step, with no waves in any system that the record has."""
    missing = seasons.missing_times(record.time, record.step_hours, record.span)
    places = np.searchsorted(record.time, missing)

    def filled(values: Floats, value: float = np.nan) -> Floats:
        return np.insert(values, places, value)

    def calmed(sea: SeaStates) -> SeaStates:
        hs = filled(sea.hs, 0 if np.isfinite(sea.hs).any() else np.nan)
        return SeaStates(hs, filled(sea.tp), filled(sea.direction))

    return replace(
        record,
        time=np.insert(record.time, places, missing),
        total=calmed(record.total),
        wind_sea=calmed(record.wind_sea),
        swell=calmed(record.swell),
        tz=filled(record.tz),
        wind_speed=filled(record.wind_speed),
        wind_direction=filled(record.wind_direction),
        added_calms=len(missing),
    )


def _gap_warnings(hindcast: Hindcast) -> list[Notice]:
    if hindcast.coverage >= _POOR_COVERAGE:
        return []
    return [
        warning(
            f"The record has gaps: it covers {hindcast.coverage:.0%} of its span. Return values are "
            "too low if the gaps hide more than their share of storms."
        )
    ]


def hours_between(time: Times) -> Floats:
    return np.diff(time) / HOUR

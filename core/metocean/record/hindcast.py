"""The record of sea states at the site."""

import calendar
from dataclasses import dataclass, replace
from typing import Annotated, Self

import numpy as np

from core.base.arrays import Degrees, Flags, Floats, Integers, Metres, Seconds, Speeds, Times, Unit
from core.base.constants import HOURS_PER_YEAR
from core.base.errors import InputError
from core.base.findings import amount
from core.base.results import Column, Finding, Notice, Quantity, Result, Table, warning
from core.base.wording import listed, written
from core.metocean.record.settings import HindcastSettings as HindcastSettings

HOUR = np.timedelta64(3600, "s")
SYSTEMS = {"total": "Total sea", "wind_sea": "Wind sea", "swell": "Swell"}

_SHORT_RECORD_YEARS = 10
_POOR_COVERAGE = 0.9
_SEASONAL_BIAS = 0.1
_MONTH_DAYS = (31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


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

    @property
    def years(self) -> float:
        """The length of the record: its samples times their step, so gaps do not count."""
        return len(self.time) * self.step_hours / HOURS_PER_YEAR

    @property
    def coverage(self) -> float:
        """The share of the time from first to last sample that has data."""
        return len(self.time) / (float((self.time[-1] - self.time[0]) / HOUR) / self.step_hours + 1)

    @property
    def years_by_month(self) -> Floats:
        """How many whole Januaries, Februaries and so on the samples amount to."""
        return np.bincount(self.month, minlength=12) * self.step_hours / 24 / _MONTH_DAYS

    @property
    def month(self) -> Integers:
        """Each sea state's month, counted from 0 for January."""
        return self.time.astype("datetime64[M]").astype(int) % 12

    @property
    def calendar_year(self) -> Integers:
        return self.time.astype("datetime64[Y]").astype(int) + 1970

    @property
    def main_direction(self) -> float:
        """The mean direction of the highest 1 % of the sea states; NaN without directions."""
        known = self.total[np.isfinite(self.total.direction)]
        if not len(known.hs):
            return np.nan
        highest = known[known.hs >= np.quantile(known.hs, 0.99)]
        return float(np.angle(np.exp(1j * np.radians(highest.direction)).sum(), deg=True) % 360)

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
        findings = [
            Finding("Synthetic record" if self.synthetic else "Record", amount(self.years, "years"), cover),
            Finding("Largest Hs", amount(self.total.hs[highest], "m"), f"{written(self.time[highest])} UTC"),
        ]
        if np.isfinite(direction):
            findings.append(
                Finding("The highest 1 % of the seas come from", f"{round(direction) % 360}°", "on average")
            )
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
    """The part of the record that the analyses use, with warnings where it is short or gappy."""
    year = record.calendar_year
    first = year[0] if settings.first_year is None else settings.first_year
    last = year[-1] if settings.last_year is None else settings.last_year
    wanted = (year >= first) & (year <= last)
    if not wanted.any():
        raise InputError(
            f"No sea state lies in the years {first} to {last}: the record runs from {year[0]} to "
            f"{year[-1]}. Change the first or last year."
        )
    hindcast = record if wanted.all() else record.select(wanted)
    return replace(hindcast, notices=(*record.notices, *_length_warnings(hindcast)))


def _length_warnings(hindcast: Hindcast) -> list[Notice]:
    warnings = []
    if hindcast.years < _SHORT_RECORD_YEARS:
        warnings.append(
            warning(f"The record is short, {hindcast.years:.3g} years: return values from it are uncertain.")
        )
    if hindcast.coverage < _POOR_COVERAGE:
        warnings.append(
            warning(
                f"The record has gaps: it covers {hindcast.coverage:.0%} of its span. Return values are "
                "too low if the gaps hide more than their share of storms."
            )
        )
    return warnings + _season_warnings(hindcast)


def _season_warnings(hindcast: Hindcast) -> list[Notice]:
    """Compare how often high seas come with how often they would if every month were covered alike."""
    if hindcast.time[-1] - hindcast.time[0] < 0.5 * HOURS_PER_YEAR * HOUR:
        return []
    month = hindcast.month
    samples = np.bincount(month, minlength=12)
    if not samples.all():
        absent = listed(calendar.month_name[1 + int(index)] for index in np.flatnonzero(samples == 0))
        return [
            warning(f"The record has nothing from {absent}: return values hold for its own seasons only.")
        ]
    high = hindcast.total.hs >= np.quantile(hindcast.total.hs, 0.98)
    ratio = high.mean() / np.average(np.bincount(month, high) / samples, weights=_MONTH_DAYS)
    if abs(ratio - 1) <= _SEASONAL_BIAS:
        return []
    return [
        warning(
            f"The record covers the seasons unevenly, so high seas come {abs(ratio - 1):.0%} too "
            f"{'often' if ratio > 1 else 'seldom'} in it, and return values are too "
            f"{'high' if ratio > 1 else 'low'}. Use whole years where you can."
        )
    ]


def hours_between(time: Times) -> Floats:
    return np.diff(time) / HOUR

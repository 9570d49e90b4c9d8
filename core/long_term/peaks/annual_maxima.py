"""Annual maxima: of Hs in a record, or as a list that the user brings."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Times
from core.base.errors import InputError
from core.base.results import Column, Notice, Quantity, Result, Table
from core.base.settings import Settings, setting
from core.base.wording import counted, listed
from core.long_term.responses.response import Measure
from core.metocean.record.hindcast import HOUR, SYSTEMS, Hindcast
from core.metocean.record.storms import StormSettings, rows_left_out, storm_heights

_WHOLE_YEAR = 0.95
_FIRST_MONTH = {"calendar": 0, "winter": 6}


@dataclass(frozen=True)
class AnnualMaximaSettings(Settings):
    section = "annual_maxima"
    caption = "List of annual maxima"

    file: str = setting(
        "", "File", is_path=True, on_import=True, help="A table with one maximum for each year"
    )
    column: str = setting(
        "",
        "Column",
        blank="the only one that fits",
        on_import=True,
        help="The name or number of the column that holds the maxima",
    )


@dataclass(frozen=True, eq=False)
class AnnualMaxima(Result):
    """`time` is when each occurred, where that is known."""

    measure: Measure
    values: Floats
    time: Times | None = None

    def summary(self) -> list[Quantity]:
        return [
            Quantity("annual_maxima.name", "Quantity", self.measure.heading),
            Quantity("annual_maxima.count", "Annual maxima", len(self.values)),
            Quantity("annual_maxima.largest", "Largest", float(self.values.max()), self.measure.unit),
        ]

    def input_tables(self) -> list[Table]:
        return [Table("annual_maxima", "Annual maxima", self.columns())]

    def columns(self) -> list[Column]:
        value = Column("value", self.measure.name, self.values, self.measure.unit)
        return [value] if self.time is None else [Column("time", "Time", self.time, "UTC"), value]


def heights(storms: StormSettings) -> Measure:
    return Measure("Hs" if storms.on == "total" else f"{SYSTEMS[storms.on]} Hs", "m")


def annual_maxima(
    hindcast: Hindcast, storms: StormSettings, years: str, least_coverage: float
) -> AnnualMaxima:
    """Of the wave system in which storms are found, without the storms that are left out.

    `years` are "calendar" years, or "winter" years from July to June.
    """
    hs = storm_heights(hindcast, storms).copy()
    first_month = _FIRST_MONTH[years]
    year = (hindcast.time.astype("datetime64[M]").astype(int) - first_month) // 12
    span = np.arange(year[0], year[-1] + 2)
    hours = np.diff((12 * span + first_month).astype("datetime64[M]").astype("datetime64[s]")) / HOUR
    coverage = np.bincount(year - year[0], np.isfinite(hs)) * hindcast.step_hours / hours
    used = (coverage >= least_coverage - 1e-9) & (coverage > 0)
    if not used.any():
        raise InputError(
            f"No {years} year has the least coverage of {least_coverage:.0%}: the best has "
            f"{coverage.max():.0%}. Use a longer record, or peaks over a threshold."
        )
    left_out, notices = rows_left_out(hindcast, storms)
    hs[left_out] = 0
    starts = np.searchsorted(year, span)
    peaks = [
        start + np.nanargmax(hs[start:end])
        for start, end in zip(starts[:-1][used], starts[1:][used], strict=True)
    ]
    if not used.all():
        names = [f"{y}/{(y + 1) % 100:02}" if first_month else str(y) for y in 1970 + span[:-1][~used]]
        text = (
            f"Left out, with data for less than {least_coverage:.0%} of the year: "
            f"{counted(len(names), 'year')} ({listed(names, 12)})."
        )
        notices.append(Notice(text, is_warning=not used[1:-1].all()))
    if hindcast.weighted:
        text = "Annual maxima are not weighted by month: a year that lacks its stormy months has too low a maximum."
        notices.append(Notice(text, is_warning=bool(coverage[used].min() < _WHOLE_YEAR)))
    return AnnualMaxima(heights(storms), hs[peaks], hindcast.time[peaks], notices=tuple(notices))

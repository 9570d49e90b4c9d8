"""Finding the storms in a record."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.base.arrays import Integers, Metres, Times, Unit
from core.base.constants import HOURS_PER_YEAR
from core.base.errors import InputError
from core.base.results import Column, Notice, Quantity, Result, Table
from core.base.settings import Settings, setting
from core.metocean.hindcast import SYSTEMS, Hindcast, hours_between


@dataclass(frozen=True)
class StormSettings(Settings):
    section = "storms"
    caption = "Storms"

    on: str = setting(
        "total",
        "Found in",
        choices={"total": "Total sea", "wind_sea": "Wind sea"},
        help="The wave system whose Hs is held against the threshold",
    )
    threshold: float = setting(
        6.0, "Threshold", unit="m", above=0, step=0.5, help="Hs at or above which a sea state is in a storm"
    )
    separation_hours: float = setting(
        48.0,
        "Separation",
        unit="h",
        at_least=0,
        step=6,
        advanced=True,
        help="Sea states at or above the threshold that are no more than this apart belong to one storm",
    )


@dataclass(frozen=True, eq=False)
class Storms(Result):
    """`rows` are the hindcast's rows that lie in storms; storm i begins at `rows[starts[i]]`.

    `time` and `hs` belong to `rows`; `hs` is that of the system in which the storms were found.
    """

    rows: Integers
    starts: Integers
    time: Times
    hs: Metres
    years: Annotated[float, Unit("years")]

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def per_year(self) -> float:
        return len(self) / self.years

    @property
    def lengths(self) -> Integers:
        """The number of steps in each storm."""
        return np.diff(self.starts, append=len(self.rows))

    @property
    def peaks(self) -> Integers:
        """For each storm, the place in `rows` of its first highest step."""
        storm = np.repeat(np.arange(len(self)), self.lengths)
        return np.lexsort((-self.hs, storm))[self.starts]

    def summary(self) -> list[Quantity]:
        return [
            Quantity("storms.count", "Storms", len(self)),
            Quantity("storms.steps", "Sea states in storms", len(self.rows)),
            Quantity("storms.per_year", "Storms per year", self.per_year, "1/year", 2),
        ]

    def tables(self) -> list[Table]:
        peaks = self.peaks
        columns = [
            Column("storm", "Storm", np.arange(1, len(self) + 1)),
            Column("start", "Start", self.time[self.starts], "UTC"),
            Column("end", "End", self.time[self.starts + self.lengths - 1], "UTC"),
            Column("steps", "Steps", self.lengths),
            Column("peak_time", "Peak", self.time[peaks], "UTC"),
            Column("peak_hs", "Peak Hs", self.hs[peaks], "m", 2),
        ]
        return [Table("storms", "Storms", columns)]


def find_storms(hindcast: Hindcast, settings: StormSettings) -> Storms:
    """The steps at or above the threshold, grouped into storms. Lulls within a storm are left out."""
    name = SYSTEMS[settings.on].lower()
    if not hindcast.has(settings.on):
        raise InputError(f"The record has no {name}. Find the storms in the total sea instead.")
    hs = hindcast.system(settings.on).hs
    rows = np.flatnonzero(hs >= settings.threshold)
    if not len(rows):
        raise InputError(
            f"There are no storms: the threshold is {settings.threshold:g} m, but the largest Hs of the "
            f"{name} is {np.nanmax(hs):.4g} m. Lower the threshold."
        )
    notices = []
    if settings.separation_hours < hindcast.step_hours:
        notices.append(
            Notice(
                f"The storm separation is less than the sampling step of {hindcast.step_hours:g} h, so every "
                "sea state counts as a storm of its own, although they are not independent."
            )
        )
    time = hindcast.time[rows]
    starts = np.flatnonzero(np.r_[True, hours_between(time) > settings.separation_hours])
    years = int(np.isfinite(hs).sum()) * hindcast.step_hours / HOURS_PER_YEAR
    return Storms(rows, starts, time, hs[rows], years, notices=tuple(notices))

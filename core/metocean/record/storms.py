"""Finding the storms in a record."""

from dataclasses import dataclass, field, replace
from typing import Annotated, Self

import numpy as np

from core.base.arrays import Flags, Floats, Integers, Metres, Times, Unit
from core.base.constants import HOURS_PER_YEAR
from core.base.errors import InputError
from core.base.results import Column, Notice, Quantity, Result, Table, note, warning
from core.base.settings import Settings, setting
from core.base.wording import counted, listed
from core.metocean.record.advice import record_advice
from core.metocean.record.hindcast import SYSTEMS, Hindcast, hours_between
from core.metocean.record.storm_naming import rows_named
from core.stats.rounding import threshold_location

FINDING = ("on", "threshold", "separation_hours", "least_steps", "left_out")
"""The settings that decide which storms there are. The others belong to the storm method."""

_USUAL_QUANTILE = 0.98  # Of Hs, for a threshold to suggest.
_UNEVEN_SIZES = 0.05
_HARMLESS_HOURS = 3.0  # Samples this far apart still catch a storm's peak.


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
    least_steps: int = setting(
        1,
        "Least steps",
        at_least=1,
        advanced=True,
        help="A storm with fewer sea states at or above the threshold is not counted",
    )
    left_out: tuple[str, ...] = setting(
        (),
        "Storms left out",
        blank="none",
        advanced=True,
        most=1000,
        help="A time (UTC) or a day within each, as 1969-09-29 06:00 or 1969-09-29",
    )
    most_probable: str = setting(
        "exact",
        "Most probable maximum",
        choices={"exact": "Exact, of the whole storm", "peak_step": "Of the storm's worst step"},
        advanced=True,
        help="The exact form is that of Tromans and Vanderschuren. The worst step's is that of Yao (2014)",
    )
    ratio: str = setting(
        "exact",
        "Ratio from",
        choices={"exact": "Exact moments", "draws": "Random draws"},
        advanced=True,
        when={"most_probable": ["peak_step"]},
        help="How the storm maximum over the most probable one is fitted. Yao draws one maximum for each step",
    )
    seed: int = setting(
        1,
        "Seed",
        at_least=0,
        advanced=True,
        when={"ratio": ["draws"]},
        help="The same seed gives the same draws",
    )
    fit: str = setting(
        "moments",
        "Weibull fit",
        choices={"moments": "Moments", "least_squares": "Least squares"},
        advanced=True,
        help="Of the storms' most probable maxima. Least squares is on Weibull paper",
    )
    fit_from: float = setting(
        0.0,
        "Fit from probability",
        at_least=0,
        below=1,
        step=0.05,
        advanced=True,
        when={"fit": ["least_squares"]},
        help="0.5 fits the upper half of the storms, at their ranks among all",
    )
    fit_to: float = setting(
        1.0,
        "Fit to probability",
        above=0,
        at_most=1,
        step=0.01,
        advanced=True,
        when={"fit": ["least_squares"]},
        help="0.99 keeps the highest 1 % of the storms out of the fit",
    )


@dataclass(frozen=True, eq=False)
class LeftOut:
    """The peaks of the storms that the user has left out."""

    time: Times
    hs: Metres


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
    """The time that the storms stand for: the record's length, over their mean weight if months are weighted."""
    settings: StormSettings = field(default_factory=StormSettings)
    left_out: LeftOut | None = None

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
    def ends(self) -> Integers:
        """For each storm, the place in `rows` of its last step."""
        return self.starts + self.lengths - 1

    @property
    def peaks(self) -> Integers:
        """For each storm, the place in `rows` of its first highest step."""
        return self.places_of_largest(self.hs)

    @property
    def location(self) -> float:
        """The Hs [m] from which the peaks' excess counts: the threshold, corrected for any rounding of Hs."""
        return threshold_location(self.hs, self.settings.threshold)

    def places_of_largest(self, values: Metres) -> Integers:
        """For each storm, the place in `rows` where a value that each step has is first at its largest."""
        return np.lexsort((-values, np.repeat(np.arange(len(self)), self.lengths)))[self.starts]

    def select(self, chosen: Flags) -> Self:
        steps, lengths = chosen.repeat(self.lengths), self.lengths[chosen]
        starts = np.cumsum(lengths) - lengths
        return replace(self, rows=self.rows[steps], starts=starts, time=self.time[steps], hs=self.hs[steps])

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
            Column("end", "End", self.time[self.ends], "UTC"),
            Column("steps", "Steps", self.lengths),
            Column("peak_time", "Peak", self.time[peaks], "UTC"),
            Column("peak_hs", "Peak Hs", self.hs[peaks], "m", 2),
        ]
        tables = [Table("storms", "Storms", columns)]
        if self.left_out:
            time = Column("peak_time", "Peak", self.left_out.time, "UTC")
            height = Column("peak_hs", "Peak Hs", self.left_out.hs, "m", 2)
            tables.append(Table("storms_left_out", "Storms left out", [time, height]))
        return tables


def find_storms(hindcast: Hindcast, settings: StormSettings) -> Storms:
    """The steps at or above the threshold, grouped into storms. Lulls within a storm are left out."""
    return storms_at(hindcast, settings, settings.threshold)


def storms_at(hindcast: Hindcast, settings: StormSettings, threshold: float) -> Storms:
    """Find the storms over another threshold. All that the settings leave out at their own stays out."""
    found = _all_storms(hindcast, replace(settings, threshold=threshold))
    named, notices = rows_left_out(hindcast, found.settings)
    if threshold != settings.threshold:
        named |= rows_left_out(hindcast, settings)[0]
    dropped = np.logical_or.reduceat(named[found.rows], found.starts)
    short = ~dropped & (found.lengths < settings.least_steps)
    if (dropped | short).all():
        raise InputError(
            f"There are no storms: all {len(found)} are left out or have fewer than "
            f"{counted(settings.least_steps, 'step')}. Lower the threshold or the least steps."
        )
    if short.any():
        notices.append(
            note(f"Not counted, with under {settings.least_steps} steps: {counted(short.sum(), 'storm')}.")
        )
    if settings.separation_hours < hindcast.step_hours:
        notices.append(
            warning(
                f"The storm separation is less than the sampling step of {hindcast.step_hours:g} h, so every "
                "sea state counts as a storm of its own, although they are not independent."
            )
        )
    storms, peaks = found.select(~(dropped | short)), found.peaks[dropped]
    left_out = LeftOut(found.time[peaks], found.hs[peaks]) if dropped.any() else None
    storms = replace(storms, left_out=left_out, notices=(*notices, *_gap_warnings(hindcast, storms)))
    return _weighted(storms, hindcast.weights) if hindcast.weighted else storms


def storm_heights(hindcast: Hindcast, settings: StormSettings) -> Metres:
    """The Hs that is held against the threshold."""
    if not hindcast.has(settings.on):
        name = SYSTEMS[settings.on].lower()
        raise InputError(
            f"There is no {name} to find storms in: take the total sea. {record_advice(hindcast)}"
        )
    return hindcast.system(settings.on).hs


def rows_left_out(hindcast: Hindcast, settings: StormSettings) -> tuple[Flags, list[Notice]]:
    """Which rows of the record lie in the storms that the user has left out, lulls included."""
    if not settings.left_out:
        return np.zeros(len(hindcast.time), dtype=bool), []
    hs = storm_heights(hindcast, settings)
    return rows_named(hindcast.time, hs, settings.left_out, settings.threshold, settings.separation_hours)


def left_out_notices(hindcast: Hindcast, settings: StormSettings, thresholds: Metres) -> list[Notice]:
    """Say which storms a study over several thresholds lacks."""
    lowest = min(settings.threshold, float(thresholds.min()))
    return rows_left_out(hindcast, replace(settings, threshold=lowest))[1]


def threshold_advice(hindcast: Hindcast, settings: StormSettings) -> str:
    """Say what to do about too few storms: name a threshold that suits the record, and all else that it lacks."""
    hs = storm_heights(hindcast, settings)
    usual = float(f"{np.nanquantile(hs, _USUAL_QUANTILE):.2g}")
    advice = "Lower the threshold, or use a longer record."
    if 0 < usual < settings.threshold and usual <= np.nanmax(hs):
        count = len(_all_storms(hindcast, replace(settings, threshold=usual)))
        advice = f"Lower the threshold: at {usual:g} m the record has {counted(count, 'storm')}."
    return f"{advice} {record_advice(hindcast)}".strip()


def _all_storms(hindcast: Hindcast, settings: StormSettings) -> Storms:
    hs = storm_heights(hindcast, settings)
    rows = np.flatnonzero(hs >= settings.threshold)
    if not len(rows):
        raise InputError(
            f"There are no storms: the threshold is {settings.threshold:g} m, but the largest Hs of the "
            f"{SYSTEMS[settings.on].lower()} is {np.nanmax(hs):.4g} m. {threshold_advice(hindcast, settings)}"
        )
    time = hindcast.time[rows]
    starts = np.flatnonzero(np.r_[True, hours_between(time) > settings.separation_hours])
    years = int(np.isfinite(hs).sum()) * hindcast.step_hours / HOURS_PER_YEAR
    return Storms(rows=rows, starts=starts, time=time, hs=hs[rows], years=years, settings=settings)


def _weighted(storms: Storms, row_weights: Floats) -> Storms:
    """Count each storm by the weight of its peak's month. Only the rate can follow, so say what the sizes miss."""
    weights, excess = row_weights[storms.rows[storms.peaks]], storms.hs[storms.peaks] - storms.location
    years = storms.years / float(weights.mean())
    plain, weighted = float(excess.mean()), float(np.average(excess, weights=weights))
    said = (
        f"Weighted by month, the storms count as those of {years:.3g} years. That corrects their rate only: in "
        "the fits of their sizes, each storm counts alike."
    )
    if differs := abs(weighted - plain) > _UNEVEN_SIZES * plain:
        said += (
            f" Their peaks exceed the threshold by {plain:.2f} m on average, and by {weighted:.2f} m when "
            f"weighted, so return values from storms are probably too {'low' if weighted > plain else 'high'}."
        )
    return replace(storms, years=years, notices=(*storms.notices, Notice(said, is_warning=differs)))


def _gap_warnings(hindcast: Hindcast, storms: Storms) -> list[Notice]:
    """Of data that are missing within a storm, or just before or after it."""
    known = hindcast.time[np.isfinite(storm_heights(hindcast, storms.settings))]
    gaps_so_far = np.r_[0, np.cumsum(hours_between(known) > max(1.5 * hindcast.step_hours, _HARMLESS_HOURS))]
    first, last = (np.searchsorted(known, storms.time[ends]) for ends in (storms.starts, storms.ends))
    broken = gaps_so_far[np.minimum(last + 1, len(known) - 1)] > gaps_so_far[np.maximum(first - 1, 0)]
    if not broken.any():
        return []
    return [
        warning(
            f"The record has a gap within or next to {counted(broken.sum(), 'storm')}, whose maxima may "
            f"therefore be too low: {listed(storms.time[storms.peaks[broken]], 3)}."
        )
    ]

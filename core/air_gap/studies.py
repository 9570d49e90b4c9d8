"""The still-water air gap that is needed, against the storm threshold and the platform's heading."""

from dataclasses import dataclass, replace

import numpy as np

from core.air_gap.deck.layout import Deck
from core.air_gap.maps import UpwellMap, outside_the_periods, upwell_map
from core.air_gap.methods.sea_states import Climate, Method
from core.air_gap.upwell import UpwellModel
from core.base.arrays import Degrees, Floats, Integers, Metres, Years
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Column, Notice, Quantity, Result, Table, warning
from core.base.settings import Settings, setting
from core.base.wording import years_text
from core.long_term.short_term import steady_part
from core.long_term.storms.engine import by_storms, threshold_warnings
from core.long_term.storms.maxima import maxima_as_set
from core.long_term.storms.method import check_storm_count
from core.metocean.record.hindcast import Hindcast
from core.metocean.record.storms import Storms, StormSettings, left_out_notices, storms_at

_EQUAL = 1e-3  # m


@dataclass(frozen=True)
class AirGapThresholdSettings(Settings):
    section = "air_gap_thresholds"
    caption = "Threshold study"

    thresholds: tuple[float, ...] = setting(
        (6.0, 7.0, 8.0, 9.0, 10.0), "Thresholds", unit="m", above=0, help="The storm thresholds to try"
    )


@dataclass(frozen=True)
class HeadingStudySettings(Settings):
    section = "air_gap_headings"
    caption = "Heading study"

    step: float = setting(
        15.0, "Step", unit="deg", at_least=1, at_most=90, step=5, help="Between the platform headings to try"
    )


@dataclass(frozen=True, eq=False)
class AirGapThresholds(Result):
    """`needed` is (threshold, return period), and NaN where a threshold gave no fit."""

    thresholds: Metres
    storm_counts: Integers
    return_periods: Years
    needed: Metres

    def tables(self) -> list[Table]:
        columns = [
            Column("threshold", "Threshold", self.thresholds, "m"),
            Column("storms", "Storms", self.storm_counts),
        ]
        return [
            Table(
                "air_gap_thresholds",
                "Against threshold",
                _long_form(columns, self.return_periods, self.needed),
            )
        ]


@dataclass(frozen=True, eq=False)
class HeadingStudy(Result):
    """`needed` is (platform heading, return period). One sea state has the return period NaN."""

    headings: Degrees
    return_periods: Years
    needed: Metres

    def summary(self) -> list[Quantity]:
        quantities = []
        for years, needed in zip(self.return_periods, self.needed.T, strict=True):
            name, label = (
                f"air_gap_headings.{'sea_state' if np.isnan(years) else f'{years:g}'}",
                years_text(years),
            )
            quantities += [
                Quantity(
                    f"{name}.best", f"{label}: best heading", self.headings[first_best(needed)], "deg", 0
                ),
                Quantity(f"{name}.least", f"{label}: gap needed there", needed.min(), "m", 2),
                Quantity(f"{name}.most", f"{label}: gap needed at the worst", needed.max(), "m", 2),
            ]
        return quantities

    def tables(self) -> list[Table]:
        columns = [Column("heading", "Platform heading", self.headings, "deg")]
        return [
            Table(
                "air_gap_headings", "Against heading", _long_form(columns, self.return_periods, self.needed)
            )
        ]


def study_thresholds(
    model: UpwellModel,
    deck: Deck,
    hindcast: Hindcast,
    storm_settings: StormSettings,
    settings: AirGapThresholdSettings,
    return_periods: ReturnPeriods,
    progress: Progress = SILENT,
) -> AirGapThresholds:
    """By the storm method. Each sea state's moments are computed once, for all thresholds."""
    thresholds, years, notices = np.unique(settings.thresholds), return_periods.years, []
    counts, found = np.zeros(len(thresholds), dtype=int), dict[int, Storms]()
    for row, threshold in enumerate(thresholds):
        try:
            storms = storms_at(hindcast, storm_settings, threshold)
            counts[row] = len(storms)
            check_storm_count(len(storms))
            found[row] = storms
        except InputError as error:
            notices.append(warning(f"No result at {threshold:g} m. {error}"))
    if not found:
        raise InputError(notices[0].text)
    notices += left_out_notices(hindcast, storm_settings, thresholds)

    rows = np.unique(np.concatenate([storms.rows for storms in found.values()]))
    weather, completions = model.recorded(hindcast, rows)
    exposure = model.exposed_to(weather, progress.part(0, 0.1))
    needed = np.full((len(thresholds), len(years), len(model.deck.points)), np.nan)
    own = needed.copy()
    for block, part in progress.part(0.1, 1).shares(exposure.point_blocks()):
        short_term = exposure.short_term(block)
        for row, storms in part.each(list(found.items())):
            reached = storms.per_year * years > 1
            if reached.any():
                steps = short_term[np.searchsorted(rows, storms.rows)]
                fit = by_storms(steps, maxima_as_set(steps, storms), storms, years[reached])
                both = np.array([fit.values, np.where(fit.lies_low, fit.own_values, np.nan)])
                needed[row, reached, block], own[row, reached, block] = model.with_inclination(
                    both, block, steady_part(steps)
                )
    point = np.nan_to_num(needed, nan=-np.inf).max(axis=(0, 1)).argmax(keepdims=True)
    worst_step = exposure.short_term(point).quantile(-1.0).max(axis=0)
    notices += outside_the_periods(Method(exposure), point, worst_step)[1]
    needed, own = ((upwell - deck.raised)[..., deck.counts] for upwell in (needed, own))
    notices += threshold_warnings(
        thresholds[(own > np.fmax.reduce(needed, axis=2, keepdims=True)).any(axis=(1, 2))]
    )
    for row in found:
        if np.isnan(needed[row]).any():
            notices.append(warning(f"At {thresholds[row]:g} m some points or return periods have no result."))
    return AirGapThresholds(
        thresholds, counts, years, np.fmax.reduce(needed, axis=2), notices=(*completions, *notices)
    )


def study_headings(
    model: UpwellModel,
    deck: Deck,
    climate: Climate,
    settings: HeadingStudySettings,
    return_periods: ReturnPeriods,
    progress: Progress = SILENT,
) -> HeadingStudy:
    """Make the map again, by its own method, for each heading of the platform."""
    if model.settings.method == "contour":
        raise InputError("The heading study needs weather with directions, which a contour does not have.")
    model = replace(model, settings=replace(model.settings, resamples=0))
    headings = np.arange(0, 360, settings.step)
    turned = [replace(model, platform=replace(model.platform, heading=heading)) for heading in headings]
    maps = [
        upwell_map(one, climate, return_periods, part, values_only=True)
        for one, part in progress.shares(turned)
    ]
    upwell = np.array([model.with_inclination(one.values.upwell, heel=one.values.heel) for one in maps])
    needed = np.fmax.reduce((upwell - deck.raised)[..., deck.counts], axis=2)
    notices = _heading_notices(headings, maps, best=first_best(needed[:, 0]))
    return HeadingStudy(headings, maps[0].return_periods, needed, notices=tuple(notices))


def first_best(needed: Metres) -> int:
    """Find the heading that needs the least gap. Of those that a hull's symmetry makes equal, it is the first."""
    return int((needed <= needed.min() + _EQUAL).argmax())


def _heading_notices(headings: Degrees, maps: list[UpwellMap], best: int) -> list[Notice]:
    """Give what all the maps say, and then by heading what the `best` says, and the warnings of the most lacking."""
    lacking = [(np.isnan(one.values.upwell).any(), one.outside_share) for one in maps]
    common = [notice for notice in maps[0].notices if all(notice in one.notices for one in maps)]
    return common + [
        replace(notice, text=f"At a heading of {headings[place]:g}°: {notice.text}")
        for place in dict.fromkeys([best, lacking.index(max(lacking))])
        for notice in maps[place].notices
        if notice not in common and (notice.is_warning or place == best)
    ]


def _long_form(columns: list[Column], years: Floats, needed: Floats) -> list[Column]:
    return [
        Column("return_period", "Return period", years.repeat(len(needed)), "years"),
        *(replace(column, values=np.tile(column.values, len(years))) for column in columns),
        Column("needed_air_gap", "Needed still-water gap", needed.T.ravel(), "m", 2),
    ]

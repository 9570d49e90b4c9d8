"""The governing upwell by every method that the project's data allow, set beside the map's own."""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from core.air_gap.deck.layout import Deck
from core.air_gap.maps import UpwellMap, upwell_map
from core.air_gap.methods.directions import direction_weights
from core.air_gap.methods.sea_states import Climate
from core.air_gap.response import upwell_response
from core.air_gap.settings import METHODS, AirGapSettings
from core.air_gap.upwell import UpwellModel
from core.base.arrays import Floats, Integers, Metres, Unit, Years
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Column, Finding, Notice, Quantity, Result, Table, note
from core.base.wording import years_text
from core.long_term.comparison import compare_methods
from core.long_term.responses.settings import ResponseSettings
from core.long_term.settings import LongTermSettings
from core.long_term.storms.analysis import analyse_storms
from core.long_term.storms.responses import storm_responses
from core.metocean.joint_model.fit_data import SeaSample
from core.metocean.joint_model.settings import MetoceanSettings

_ALIKE = 0.03  # Of the larger value.


@dataclass(frozen=True, eq=False)
class Site(Result):
    """The climate for each method that the data allow, and why others that have their inputs cannot be used.

    `sample` is what the joint model was fitted to with the settings `fit`, if it was fitted.
    """

    climates: dict[str, Climate]
    refusals: dict[str, str]
    sample: SeaSample | None
    fit: MetoceanSettings


@dataclass(frozen=True, eq=False)
class UpwellByMethod(Result):
    """`upwell` is (method, return period, point), with inclination. The map's own method is the first."""

    methods: tuple[str, ...]
    return_periods: Years
    upwell: Metres
    heel: Metres
    """The steady part that wind heel gives, as (method, point)."""


@dataclass(frozen=True, eq=False)
class GoverningByMethod(Result):
    """Arrays are (method, return period), each at the point that governs by that method.

    The map's own method is the first. The map of one sea state has no return period, and so no methods.
    """

    methods: tuple[str, ...]
    return_periods: Years
    point: Integers
    needed_air_gap: Metres
    interval: Metres
    """Of the needed gap, with its low and high end on a first axis. NaN where a method has none."""
    confidence: Annotated[float, Unit("")]
    reason: str
    """A sentence on why the methods differ."""

    def answer(self) -> list[Finding]:
        if len(self.methods) < 2:
            return []
        return [
            Finding(
                f"Gap needed in {years_text(years)}",
                f"{np.fmin.reduce(needed):.1f} to {np.fmax.reduce(needed):.1f}\N{NO-BREAK SPACE}m",
                f"by {len(self.methods)} methods; the map {needed[0]:.1f} m",
            )
            for years, needed in zip(self.return_periods, self.needed_air_gap.T, strict=True)
        ]

    def summary(self) -> list[Quantity]:
        quantities = [
            Quantity(
                f"air_gap_methods.{method}.{years:g}",
                f"Gap needed: {METHODS[method].lower()}, {years_text(years)}",
                needed,
                "m",
                2,
            )
            for method, row in zip(self.methods, self.needed_air_gap.tolist(), strict=True)
            for years, needed in zip(self.return_periods, row, strict=True)
            if np.isfinite(needed)
        ]
        return quantities + [Quantity("air_gap_methods.reason", "Why", self.reason)] * bool(self.reason)

    def tables(self) -> list[Table]:
        return [self.table()] if self.methods else []

    def table(self, labels: bool = False) -> Table:
        row, method = np.nonzero(np.isfinite(self.needed_air_gap.T))
        names = np.array([METHODS[name] if labels else name for name in self.methods])
        needed, percent = self.needed_air_gap[method, row], f"{100 * self.confidence:g} %"
        columns = [
            Column("return_period", "Return period", self.return_periods[row], "years"),
            Column("method", "Method", names[method]),
            Column("point", "Governing point", self.point[method, row]),
            Column("needed_air_gap", "Needed still-water gap", needed, "m", 2),
            Column("low", f"Low end of {percent}", self.interval[0, method, row], "m", 2),
            Column("high", f"High end of {percent}", self.interval[1, method, row], "m", 2),
            Column("over_the_map", "Over the map's", needed - self.needed_air_gap[0, row], "m", 2),
        ]
        return Table("air_gap_methods", "By each method", columns)


def upwell_by_method(
    own: UpwellMap, model: UpwellModel, site: Site, progress: Progress = SILENT
) -> UpwellByMethod:
    """Map the upwell by the other methods too, since each may have a governing point of its own.

    Their warnings are not about the map, and so become notes.
    """
    method, years, shape = model.settings.method, own.return_periods, own.values.upwell.shape
    if method == "sea_state":
        return UpwellByMethod((), years, np.empty((0, *shape)), np.empty((0, shape[1])))
    found, refusals, notices = {method: own}, dict(site.refusals), list[Notice]()
    for other, part in progress.shares([name for name in site.climates if name != method]):
        changed = replace(model, settings=replace(model.settings, method=other, resamples=0))
        try:
            result = upwell_map(
                changed, site.climates[other], ReturnPeriods(tuple(years)), part, values_only=True
            )
        except InputError as error:
            refusals[other] = str(error)
            continue
        found[other] = result
        notices += [n for n in result.notices if n.is_warning and n not in own.notices]
    remarks = [note(f"Of the methods beside the map's: {notice.text}") for notice in dict.fromkeys(notices)]
    for reason in dict.fromkeys(refusals.values()):
        names = " or ".join(METHODS[name].lower() for name in refusals if refusals[name] == reason)
        remarks.append(note(f"The map cannot be set beside one by {names}. {reason}"))
    upwell, heel = np.full((len(found), *shape), np.nan), np.zeros((len(found), shape[1]))
    for row, result in enumerate(found.values()):
        heel[row] = 0 if result.values.heel is None else result.values.heel
        _, ours, theirs = np.intersect1d(years, result.return_periods, return_indices=True)
        upwell[row, ours] = model.with_inclination(result.values.upwell[theirs], heel=heel[row])
    return UpwellByMethod(tuple(found), years, upwell, heel, notices=tuple(remarks))


def governing_by_method(
    maps: UpwellByMethod,
    model: UpwellModel,
    deck: Deck,
    site: Site,
    resampling: LongTermSettings,
    progress: Progress = SILENT,
) -> GoverningByMethod:
    """Find each method's governing point, and there the interval that the long-term analysis gives."""
    needed = np.where(deck.counts, maps.upwell - deck.raised, np.nan)
    index = np.nan_to_num(needed, nan=-np.inf).argmax(axis=2)
    needed = np.fmax.reduce(needed, axis=2)
    interval, notices = np.full((2, *needed.shape), np.nan), list[Notice]()
    wanted = [
        (row, point)
        for row, method in enumerate(maps.methods)
        if method != "contour" and resampling.resamples
        for point in np.unique(index[row][np.isfinite(needed[row])])
    ]
    for (row, point), part in progress.shares(wanted):
        method, there = maps.methods[row], (index[row] == point) & np.isfinite(needed[row])
        try:
            bounds = _interval(model, site, method, point, maps.return_periods[there], resampling, part)
        except InputError as error:
            notices.append(note(f"{METHODS[method]} has no interval. {error}"))
            continue
        at = np.array([point])
        interval[:, row, there] = model.with_inclination(bounds, at, maps.heel[row, at]) - deck.raised[at]
    reason = _reason(maps, needed, model, site)
    if site.fit.source != "data" and "all_sea_states" in maps.methods and "hindcast" in maps.methods:
        reason += (
            " The joint model is not fitted to the record, so the climates may differ as well as the methods."
        )
    if np.isfinite(interval).any():
        notices.append(
            note("The methods' intervals show sampling error alone, and not the misfit of a model.")
        )
    return GoverningByMethod(
        methods=maps.methods,
        return_periods=maps.return_periods,
        point=deck.points.number[index],
        needed_air_gap=needed,
        interval=interval,
        confidence=resampling.confidence,
        reason=reason,
        notices=(*[note(reason)] * bool(reason), *dict.fromkeys(notices)),
    )


def _interval(
    model: UpwellModel,
    site: Site,
    method: str,
    point: int,
    years: Years,
    resampling: LongTermSettings,
    progress: Progress,
) -> Floats:
    """Give the long-term analysis's interval of wave-frequency upwell, as (low or high, return period)."""
    climate, periods, storms = site.climates[method], ReturnPeriods(tuple(years)), None
    settings = ResponseSettings(kind="linear", quantity="upwell", point=int(model.deck.points.number[point]))
    response = upwell_response(settings, model.waves, model)
    if method == "all_sea_states":
        response = replace(response, rose=direction_weights(model, climate.hindcast))
    if climate.storms is not None and climate.hindcast is not None:
        storms = analyse_storms(
            periods, responses=storm_responses(response, climate.hindcast, climate.storms)
        )
    found = compare_methods(
        replace(resampling, methods=(method,)),
        periods,
        response,
        model=climate.joint_model,
        sample=site.sample,
        metocean=site.fit,
        hindcast=climate.hindcast,
        storm_settings=climate.storm_settings,
        storms=storms,
        progress=progress,
    )[method].interval
    return np.full((2, len(years)), np.nan) if found is None else found


def _reason(maps: UpwellByMethod, needed: Floats, model: UpwellModel, site: Site) -> str:
    """Say what sets the lowest and the highest method apart, at the longest return period where they differ."""
    if len(maps.methods) < 2:
        return ""
    low, high = np.fmin.reduce(needed), np.fmax.reduce(needed)
    differ = high - low > _ALIKE * np.abs(high)
    if not differ.any():
        return f"The methods agree within {100 * _ALIKE:g} % on the still-water gap that is needed."
    row = int(np.flatnonzero(differ)[-1])
    lowest, highest = (maps.methods[place(needed[:, row])] for place in (np.nanargmin, np.nanargmax))
    years = maps.return_periods[row]
    return (
        f"In {years_text(years)} the gap needed runs from {low[row]:.1f} m by "
        f"{_character(lowest, model.settings, site, years)}, to {high[row]:.1f} m by "
        f"{_character(highest, model.settings, site, years)}."
    )


def _character(method: str, settings: AirGapSettings, site: Site, years: float) -> str:
    """Name a method with what it assumes and the others do not."""
    lacks = ", with no wind heel" if settings.wind_heel else ""
    if method == "storms":
        return "the storm method, which extends a fit to the record's storms, each from its own direction"
    if method == "contour":
        return (
            f"the contour method, which takes the {settings.fractile:g} fractile in the worst sea state as if it "
            f"always came from the worst direction{lacks}"
        )
    if method == "all_sea_states":
        directions = {"equal": "all directions alike", "record": "the record's directions"}
        spread = directions.get(settings.directions, "the typed directions")
        return f"the joint model, which extends the total sea's Hs and period and takes {spread}{lacks}"
    record = site.climates[method].hindcast
    assert record is not None
    if years <= record.years:
        return "the record's sea states, which are summed as they came, with no fit"
    return f"the record's sea states, which hold no sea worse than those of {years_text(max(round(record.years), 1))}"

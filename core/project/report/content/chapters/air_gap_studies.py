"""What is studied beside the air-gap map: its sensitivity, crest models, limiting sea states and the design wave."""

from typing import Any

import numpy as np

from core.air_gap.crests.findings import crest_findings, model_test_findings
from core.air_gap.crests.model_tests import Measurements
from core.air_gap.crests.models import MODELS, Crests
from core.air_gap.design_wave.result import DesignWave
from core.air_gap.limits.backdrop import in_peak_periods
from core.air_gap.limits.sea_states import LimitingSeaStates
from core.air_gap.studies import AirGapThresholds, HeadingStudy, first_best
from core.base.wording import counted, readable_summary, years_text
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.metocean.record.hindcast import SYSTEMS
from core.metocean.record.storms import StormSettings
from core.project.analyses.air_gap import HEADING_STUDY, THRESHOLD_STUDY
from core.project.analyses.crests import CRESTS, MEASUREMENTS, PROBE_PREDICTIONS
from core.project.analyses.data import DECK_LEVEL
from core.project.analyses.design_wave import DESIGN_WAVE
from core.project.analyses.limits import LIMIT_EXCEEDANCE, LIMITS
from core.project.analyses.metocean import CONTOURS
from core.project.report.content.dossier import Entry
from core.project.report.content.prose import (
    across_periods,
    exported,
    folded,
    in_periods,
    joined,
    metres,
    named,
    only,
    relabelled,
    told,
)
from core.project.report.content.topics import Topic
from core.project.report.document import Block
from core.project.report.figures import air_gap as draw
from core.project.report.figures.deck import ColourScale, deck_map


def _ranges(study: AirGapThresholds | HeadingStudy) -> str:
    known = [needed[np.isfinite(needed)] for needed in study.needed.T]
    ranges = (
        f"{needed.min():.1f} to {metres(needed.max(), 1)}" if len(needed) else "unknown" for needed in known
    )
    return in_periods(study.return_periods, ranges)


def _study(entry: Entry[Any], along: str, x: np.ndarray, now: float, keys: list[str]) -> list[Block]:
    study, level = entry.result, entry.dossier.work_out(entry.case, DECK_LEVEL)
    lines = draw.needed_gap(along, x, study.return_periods, study.needed, level.gap if level else np.nan, now)
    caption = f"The still-water air gap that is needed, against the {along.partition(' [')[0].lower()}"
    table = across_periods(study.tables()[0], keys, ["needed_air_gap"])
    return told(
        "These have no margin. ",
        entry.figure(caption, lines, height=54),
        " shows them, and they are in ",
        entry.table(caption, folded(table, 2) if len(table.columns) < 5 else table),
        ".",
    )


def _thresholds_gist(entry: Entry[AirGapThresholds]) -> str:
    study = entry.result
    return (
        f"With storm thresholds from {study.thresholds[0]:g} to {study.thresholds[-1]:g} m, the storm method needs "
        f"a still-water air gap of {_ranges(study)}."
    )


def _thresholds(entry: Entry[AirGapThresholds]) -> list[Block]:
    now = entry.settings(StormSettings).threshold
    return _study(entry, "Storm threshold [m]", entry.result.thresholds, now, ["threshold", "storms"])


def _headings_gist(entry: Entry[HeadingStudy]) -> str:
    study = entry.result
    best = (f"{study.headings[first_best(needed)]:g}°" for needed in study.needed.T)
    return (
        f"Over {counted(len(study.headings), 'platform heading')}, the still-water air gap that is needed is "
        f"{_ranges(study)}. The best heading is {in_periods(study.return_periods, best)}."
    )


def _headings(entry: Entry[HeadingStudy]) -> list[Block]:
    now = entry.settings(Platform).heading % 360
    return _study(entry, "Platform heading [deg]", entry.result.headings, now, ["heading"])


def _crests_gist(entry: Entry[Crests]) -> str:
    crests, settings = entry.result, entry.result.settings
    highest = joined(
        f"{metres(float(np.nanmax(model.maximum)))} ({MODELS[name]})" for name, model in crests.models.items()
    )
    return (
        f"In a sea of Hs {settings.hs:g} m and Tp {settings.tp:g} s with the heading {settings.heading:g}°, the "
        f"highest mean maximum of {settings.quantity} is {highest}."
    )


def _crests(entry: Entry[Crests]) -> list[Block]:
    crests = entry.result
    name, fullest = list(crests.models.items())[-1]
    low, high = float(np.nanmin(fullest.maximum)), float(np.nanmax(fullest.maximum))
    plan = deck_map(MODELS[name], crests.points, fullest.maximum, ColourScale("Mean maximum [m]", low, high))
    factor = crest_findings(crests, name)[1]
    return told(
        f"The last model implies an asymmetry factor of {factor.figure} at its highest point, and {factor.detail}. ",
        entry.figure("The crest models in one sea state", plan, draw.crest_models(crests)),
        " and ",
        entry.table("The crest models side by side", relabelled(crests.tables()[0], "model", MODELS)),
        " compare the models.",
    )


def _tests_gist(entry: Entry[Measurements]) -> str:
    measured = entry.result
    source = "The model tests are synthetic, and give" if measured.synthetic else "The model tests give"
    highest = model_test_findings(measured, None)[0].figure
    return (
        f"{source} a mean maximum elevation of up to {highest}, at {counted(len(measured.probes), 'probe')}."
    )


def _tests(entry: Entry[Measurements]) -> list[Block]:
    measured, predicted = entry.result, entry.case.result(PROBE_PREDICTIONS)
    statistics, kind = (
        ("deviation", "skewness", "kurtosis", "peak_factor"),
        "Synthetic tests" if measured.synthetic else "Model tests",
    )
    panels = [draw.probes(measured, predicted, name) for name in statistics]
    table = only(measured.tables()[0], "probe", "x", "y", "mean", *statistics, "maximum")
    return told(
        "The statistics are in ",
        entry.table(f"{kind}: the elevation at each probe", table),
        ", and ",
        entry.figure(f"{kind}, with their standard errors", *panels, columns=2, height=46),
        " sets them beside the crest models." if predicted else " shows them.",
        findings=model_test_findings(measured, predicted)[1:],
    )


def _limits_gist(entry: Entry[LimitingSeaStates]) -> str:
    limits, passed = entry.result, entry.case.result(LIMIT_EXCEEDANCE)
    period, heading = lowest = limits.lowest
    by_heading = limits.reachable.min(axis=0)
    words = (
        f"A margin of {limits.margin:g} m is kept, at the {limits.criterion.fractile:g} fractile of the 3-hour "
        f"maximum, up to an Hs of {metres(limits.hs[lowest])}. That limit is set by "
        f"{limits.deck.title_of(limits.point[lowest])}, at Tp {limits.tp[period]:g} s and the wave heading "
        f"{limits.heading[heading]:g}°. At the best heading, {limits.heading[by_heading.argmax()]:g}°, it is "
        f"{metres(by_heading.max())}."
    )
    if passed is None:
        return words
    if not passed.spells[-1]:
        return f"{words} No sea state of the record is above the limit for its period and heading."
    return (
        f"{words} The record is above the limit for its period and heading {float(f'{passed.percent[-1]:.2g}'):g} % of "
        f"the time, in spells of {passed.mean_hours[-1]:.0f} h on average."
    )


def _limits(entry: Entry[LimitingSeaStates]) -> list[Block]:
    limits, passed, contours = entry.result, entry.case.result(LIMIT_EXCEEDANCE), entry.case.result(CONTOURS)
    in_tp = contours and in_peak_periods(contours, entry.settings(WaveSettings))
    worst, every = limits.tables()
    table = only(
        worst, "tp", "heading", "hs", "point", "name", rows=~worst["too_steep"] | worst["too_steep"].all()
    )
    note = "Periods at which the limit is too steep to occur are left out." * (len(table) < len(worst))
    blocks = told(
        entry.figure(
            "Limiting sea states. The star is the lowest limit in possible seas",
            draw.limit_curves(limits, in_tp),
            draw.limit_headings(limits),
            height=68,
        ),
        " shows the limits. Those at the worst heading are in ",
        entry.table("Limiting sea states at the worst heading", folded(table, 2), note),
        f", and all in {exported(every)}.",
    )
    if passed is not None and passed.spells[-1]:
        months = entry.table("The time above the limit", passed.tables()[0])
        blocks += told("How often the record passes the limit in each month is in ", months, ".")
    return blocks


def _wave_gist(entry: Entry[DesignWave]) -> str:
    wave, highest = entry.result, entry.result.highest
    kind = "The regular wave" if wave.seas is None else "The most likely wave"
    when = f", that of {years_text(wave.return_period)}," if wave.return_period else ""
    gap = f" It leaves an air gap of {metres(wave.air_gap)}." * wave.spot.is_covered
    return (
        f"{kind} that gives an upwell of {metres(wave.upwell)}{when} at {wave.spot.title} is "
        f"{metres(highest.height, 1)} high, with a crest of {metres(highest.crest, 1)} and a period of "
        f"{highest.period:.1f} s, from {wave.direction:.0f}°.{gap}"
    )


def _wave(entry: Entry[DesignWave]) -> list[Block]:
    wave, tables = entry.result, entry.result.tables()
    seas = (
        ""
        if wave.seas is None
        else joined(
            f"Hs {metres(hs, 1)} and Tp {tp:.1f} s from {direction:.0f}° ({SYSTEMS[system].lower()})"
            for system, hs, tp, direction in zip(
                wave.systems, wave.seas.hs, wave.seas.tp, wave.seas.direction, strict=True
            )
        )
    )
    return told(
        f"Its sea state has {seas}. " * bool(seas),
        entry.figure("The design wave at its point", draw.wave_histories(wave)),
        " shows it in time, and ",
        entry.table("The design wave", folded(readable_summary(wave.summary()), 2)),
        f" gives its figures. "
        f"For a wave tank or a flow solver it is in {exported(named(tables, 'design_wave_components'))}.",
    )


LIMITS_TOPIC = Topic(
    "Limiting sea states",
    LIMITS,
    _limits_gist,
    _limits,
    [LIMIT_EXCEEDANCE],
    severity=lambda r: -r.hs[r.lowest],
)
HEADLINES: list[Topic[Any]] = [
    Topic("Sensitivity to the storm threshold", THRESHOLD_STUDY, _thresholds_gist, _thresholds),
    Topic("Sensitivity to the platform's heading", HEADING_STUDY, _headings_gist, _headings),
    Topic("Crest models", CRESTS, _crests_gist, _crests),
    Topic("Model tests", MEASUREMENTS, _tests_gist, _tests, [PROBE_PREDICTIONS], under=CRESTS),
    Topic("Design wave", DESIGN_WAVE, _wave_gist, _wave),
]
TOPICS: list[Topic[Any]] = [*HEADLINES[:4], LIMITS_TOPIC, HEADLINES[4]]

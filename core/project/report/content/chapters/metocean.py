"""The site's weather: the record, its storms, the joint model and what follows from it."""

from typing import Any

import numpy as np

from core.base.findings import amount, interval_words
from core.base.wording import counted, grouped, readable_summary, written
from core.long_term.peaks.analysis import Peaks
from core.long_term.thresholds import ThresholdStudy
from core.metocean.contours.contours import METHODS, Contours
from core.metocean.contours.kept import KeptContours
from core.metocean.joint_model.comparison import FitComparison
from core.metocean.joint_model.model import JointModel
from core.metocean.joint_model.occurrence import Occurrence
from core.metocean.joint_model.period_laws import PowerDeviationLaw, PowerLaw, SwellTailLaw
from core.metocean.joint_model.presets import PRESETS
from core.metocean.joint_model.return_values import ReturnValues
from core.metocean.joint_model.settings import FITTED, MetoceanSettings
from core.metocean.record.hindcast import SYSTEMS, Hindcast
from core.metocean.record.storms import Storms
from core.project.analyses.data import HINDCAST, STORMS
from core.project.analyses.long_term import PEAKS, THRESHOLDS
from core.project.analyses.metocean import (
    CONTOUR_EVIDENCE,
    CONTOURS,
    HS_COMPARISON,
    JOINT_MODEL,
    OCCURRENCE,
    RETURN_VALUES,
    SEA_SAMPLE,
)
from core.project.report.content.dossier import Dossier, Entry
from core.project.report.content.prose import (
    across_periods,
    capitalised,
    exported,
    folded,
    in_periods,
    joined,
    metres,
    named,
    only,
    told,
)
from core.project.report.content.topics import Topic, written_up
from core.project.report.document import Block, Section
from core.project.report.figures import metocean as draw
from core.project.report.figures.motions import against_threshold, mean_excess


def sections(dossier: Dossier) -> list[Section]:
    return written_up(dossier, TOPICS)


def _record_gist(entry: Entry[Hindcast]) -> str:
    record = entry.result
    first, last = record.calendar_year[[0, -1]]
    highest, years = (
        int(record.total.hs.argmax()),
        f"from {first} to {last}" if last > first else f"in {first}",
    )
    return (
        f"The {'synthetic ' * record.synthetic}record holds {amount(record.years, 'years')} of sea states, one "
        f"every {record.step_hours:.3g} h, and covers {100 * record.coverage:.1f} % of its span, {years}. "
        f"Its largest Hs is {metres(record.total.hs[highest])}, on {written(record.time[highest])[:10]}."
    )


def _record(entry: Entry[Hindcast]) -> list[Block]:
    record = entry.result
    panels, words = [draw.history(record, entry.case.result(STORMS))], "It has no directions."
    if np.isfinite(record.total.direction).any():
        panels.append(draw.directions(record))
        percent = record.sector_percents(0.99)
        width, leading = 360 / len(percent), np.argsort(-percent, kind="stable")[:2]
        shares = joined(f"about {width * at:g}° ({percent[at]:.0f} %)" for at in leading if percent[at])
        words = f"The highest 1 % of the seas come most often from the {width:g}° sectors {shares}."
    caption = (
        f"The {'synthetic ' * record.synthetic}record of sea states. Each bar is the highest Hs of its time"
    )
    return told(f"{words} ", entry.figure(caption, *panels), " shows the record.")


def _storms_gist(entry: Entry[Storms]) -> str:
    storms, settings = entry.result, entry.result.settings
    return (
        f"A storm is a run of sea states in which the {SYSTEMS[settings.on].lower()}'s Hs is at least "
        f"{settings.threshold:g} m, with lulls of up to {settings.separation_hours:g} h. The record has "
        f"{counted(len(storms), 'storm')}, or {amount(storms.per_year)} a year."
    )


def _storms(entry: Entry[Storms]) -> list[Block]:
    table = entry.result.tables()[0]
    if not len(table):
        return []
    worst = only(
        table, "start", "steps", "peak_time", "peak_hs", rows=np.argsort(-table["peak_hs"], kind="stable")[:5]
    )
    return told(
        "The highest are in ", entry.table("The highest storms", worst), f", and all in {exported(table)}."
    )


def model_name(model: JointModel, settings: MetoceanSettings) -> str:
    if settings.source in FITTED:
        return f"the fitted joint model ({model.title})"
    return f"the joint model “{model.title}”" if settings.source in PRESETS else "the typed-in joint model"


def _model_gist(entry: Entry[JointModel]) -> str:
    model, years = entry.result, entry.result.return_periods
    heights = in_periods(years, (metres(hs, 1) for hs in model.return_value(years)))
    return f"{capitalised(model_name(model, entry.settings(MetoceanSettings)))} gives an Hs of {heights}."


def _model(entry: Entry[JointModel]) -> list[Block]:
    model, sample = entry.result, entry.dossier.work_out(entry.case, SEA_SAMPLE)
    is_fitted = entry.settings(MetoceanSettings).source in FITTED
    caption = "The joint model" + (", beside the project's data" if sample else "")
    parameters = [line for line in model.summary() if line.name != "metocean.model"]
    return told(
        entry.figure(caption, draw.wave_heights(model, sample), draw.wave_periods(model)),
        " shows it"
        + " beside the project's data, to which it was not fitted" * bool(sample and not is_fitted),
        ". Its sea states are in ",
        entry.table("Sea states by the joint model", model.return_value_table()),
        " and its parameters in ",
        entry.table(
            "The joint model's parameters", folded(readable_summary(parameters), 2), _formulas(model)
        ),
        ".",
    )


def _formulas(model: JointModel) -> str:
    """Say what the parameters of the period stand for."""
    name, law = model.period_label, model.period
    if isinstance(law, PowerLaw):
        spread = "standard deviation" if isinstance(law, PowerDeviationLaw) else "variance"
        return f"ln {name} has the mean a1 + a2·Hs^a3 and the {spread} b1 + b2·exp(−b3·Hs)."
    tail = " d1 is the size of the swell tail, which is largest at an Hs of d2." * isinstance(
        law, SwellTailLaw
    )
    return f"{name} has the median c1 + c2√(Hs/g), and ln {name} the standard deviation c3 + c4/(1 + c5·Hs).{tail}"


def _fits_gist(entry: Entry[FitComparison]) -> str:
    return f"To show how much the choice matters, Hs has been fitted in {counted(len(entry.result.fits), 'way')}."


def _fits(entry: Entry[FitComparison]) -> list[Block]:
    result = entry.result
    figure = entry.figure(
        "The fits of Hs", draw.compared_fits(result, entry.case.result(SEA_SAMPLE)), height=64
    )
    return told(
        "The fits are in ",
        figure,
        " and ",
        entry.table("The fits of Hs", result.tables()[0]),
        ".",
        findings=result.answer(),
    )


def _scatter(entry: Entry[Occurrence]) -> list[Block]:
    result = entry.result
    counts = {"Observed": result.observed, "Modelled": result.modelled}
    panels = [
        draw.scatter_diagram(result, values, title) for title, values in counts.items() if values is not None
    ]
    figure = entry.figure("The scatter diagram", *panels)
    return told(
        figure, f" shows the counts, which are in {exported(result.tables()[0])}.", findings=result.answer()
    )


def _parts_gist(entry: Entry[ReturnValues]) -> str:
    result = entry.result
    heights = (
        _with_interval(hs, "m", low, high, result.confidence_percent / 100)
        for hs, low, high in zip(result.whole.hs, *result.whole.limits, strict=True)
    )
    return f"Over all directions and months, Hs is {in_periods(result.return_periods, heights)}."


def _parts(entry: Entry[ReturnValues]) -> list[Block]:
    result, blocks = entry.result, []
    for part, chosen, along in (
        ("sector", result.sectors, "Coming from [deg]"),
        ("month", result.months, "Month"),
    ):
        if chosen:
            table = across_periods(
                named(result.tables(), f"hs_by_{part}"), [part], ["hs", "hs_low", "hs_high"]
            )
            caption = f"Return values of Hs by {part}"
            figure = entry.figure(caption, draw.parts(result, chosen, along), height=50)
            blocks += told(f"The values by {part} are in ", figure, " and ", entry.table(caption, table), ".")
    return blocks


def _contours_gist(entry: Entry[Contours]) -> str:
    contours = entry.result
    tops = contours.top_table()
    seas = (
        f"{metres(hs, 1)} at {contours.period_label} {period:.1f} s"
        for hs, period in zip(tops["hs"], tops["period"], strict=True)
    )
    return f"The contours ({METHODS[contours.method]}) reach an Hs of {in_periods(contours.return_periods, seas)}."


def _contours(entry: Entry[Contours]) -> list[Block]:
    contours, evidence = entry.result, entry.dossier.work_out(entry.case, CONTOUR_EVIDENCE)
    lines = draw.contour_lines(contours, evidence, entry.settings(KeptContours))
    table = across_periods(contours.sea_state_table(), ["period"], ["hs"])
    table = folded(table, max(9 // len(table.columns), 1))
    blocks = told(
        entry.figure("Environmental contours", lines, height=70),
        " shows them, and the sea states along their upper side are in ",
        entry.table("Sea states on the contours", table) if len(table) else exported(contours.tables()[-1]),
        ".",
    )
    for outside in evidence.tables()[:1] if evidence and evidence.observations else ():
        counts = entry.table("Sea states outside the contours", outside)
        blocks += told("As a check, ", counts, " counts the sea states of the data that lie outside them.")
    return blocks


def _peaks_gist(entry: Entry[Peaks]) -> str:
    peaks, table = entry.result, entry.result.tables()[0]
    bounds = np.full((2, len(table)), np.nan) if peaks.interval is None else peaks.interval
    values = (
        _with_interval(value, peaks.measure.unit, low, high, peaks.confidence)
        for value, low, high in zip(table["value"], *bounds, strict=True)
    )
    return (
        f"{peaks.measure.name} is {in_periods(peaks.return_periods, values)}, by a fit to "
        f"{grouped(len(peaks.sample))} {peaks.events.lower()} ({peaks.title})."
    )


def _peaks(entry: Entry[Peaks]) -> list[Block]:
    peaks = entry.result
    figure = entry.figure(f"The fit to the {peaks.events.lower()}", draw.peak_fit(peaks))
    return told(
        figure,
        " shows the fit, whose parameters are in ",
        entry.table("The fit", readable_summary(peaks.summary())),
        ".",
    )


def _thresholds(entry: Entry[ThresholdStudy]) -> list[Block]:
    study = entry.result
    caption = f"The fit against the storm threshold, with {100 * study.confidence:g} % intervals"
    fits, values = study.tables()
    return told(
        entry.figure(caption, against_threshold(study), mean_excess(study), height=52),
        " shows the outcome. The fits are in ",
        entry.table("The fit at each threshold", fits),
        f", and their values in {exported(values)}.",
        findings=study.answer(),
    )


def _with_interval(value: float, unit: str, low: float, high: float, confidence: float) -> str:
    interval = interval_words(low, high, unit, confidence)
    return amount(value, unit) + f" ({interval})" * bool(interval)


HEADLINES: list[Topic[Any]] = [
    Topic("Joint model of Hs and period", JOINT_MODEL, _model_gist, _model, [SEA_SAMPLE]),
    Topic("Sectors and months", RETURN_VALUES, _parts_gist, _parts),
    Topic("Contours", CONTOURS, _contours_gist, _contours, [CONTOUR_EVIDENCE]),
    Topic("Peaks of Hs", PEAKS, _peaks_gist, _peaks),
]
"""The topics that give design values."""
TOPICS: list[Topic[Any]] = [
    Topic("The record", HINDCAST, _record_gist, _record),
    Topic("Storms", STORMS, _storms_gist, _storms),
    HEADLINES[0],
    Topic("Other fits of Hs", HS_COMPARISON, _fits_gist, _fits, under=JOINT_MODEL),
    Topic(
        "Scatter diagram",
        OCCURRENCE,
        lambda _: "The sea states are counted in classes of Hs and period.",
        _scatter,
        under=JOINT_MODEL,
    ),
    *HEADLINES[1:],
    Topic(
        "Choice of storm threshold",
        THRESHOLDS,
        lambda entry: f"The fit ({entry.result.title}) has been repeated for several thresholds.",
        _thresholds,
        under=PEAKS,
    ),
]

"""The hull, its transfer functions, and the long-term value of one response."""

from typing import Any

import numpy as np

from core.base.findings import amount, span
from core.base.wording import counted, grouped, readable_summary
from core.hydro.database import HEAVE, PITCH, ROLL, RaoDatabase
from core.hydro.hull.model import HullModel
from core.long_term.responses.shape import ResponseShape
from core.long_term.result import LongTermResponse
from core.long_term.storms.analysis import StormAnalysis
from core.long_term.sweep import Sweep
from core.project.analyses.data import HULL_FLOW, HULL_MODEL, HULL_SOLUTION, HYDRO, uses_hull
from core.project.analyses.long_term import LONG_TERM, RESPONSE, RESPONSE_SHAPE, STORM_MODEL, SWEEP
from core.project.report.content.dossier import Dossier, Entry
from core.project.report.content.prose import exported, folded, in_periods, joined, told
from core.project.report.content.topics import Topic, written_up
from core.project.report.document import Block, Section
from core.project.report.figures import motions as draw
from core.project.report_settings import PARTS


def sections(dossier: Dossier) -> list[Section]:
    return written_up(dossier, TOPICS)


def title(dossier: Dossier) -> str:
    """Name the chapter for what it holds."""
    if not any(dossier.has(topic.step) for topic in TOPICS[2:]):
        return PARTS["motions"]
    return "Motions and response" if dossier.has(HYDRO) else "Response"


def _hull_gist(entry: Entry[HullModel]) -> str:
    model = entry.result
    return (
        f"The hull displaces {grouped(round(model.statics.displacement / 1000))} t at a draught of "
        f"{model.panels.draught:.4g} m, and is modelled with {counted(len(model.panels), 'panel')}."
    )


def _hull(entry: Entry[HullModel]) -> list[Block]:
    model, solution = entry.result, entry.case.result(HULL_SOLUTION)
    views = [
        draw.hull_view(model, *view) for view in (("xy", "Plan"), ("xz", "Side view"), ("yz", "End view"))
    ]
    particulars = readable_summary([*model.summary(), *(solution.summary() if solution else [])])
    blocks = told(
        entry.figure(
            "The hull's panels, with the deck's outline and the waterline in plan", *views, height=54
        ),
        " shows it, and its particulars are in ",
        entry.table("The hull's particulars", folded(particulars, 2)),
        ".",
    )
    for table in solution.tables() if solution else ():
        blocks += told("The solution also gives ", entry.table(table.title, table), ".")
    return blocks


def _raos_gist(entry: Entry[RaoDatabase]) -> str:
    database = entry.result
    origin = "solved for the hull" if uses_hull(entry.case) else "imported"
    depth = "deep water" if np.isinf(database.water_depth) else f"a water depth of {database.water_depth:g} m"
    elevation = f"the {'disturbed' if database.diffraction else 'undisturbed'} wave elevation at"
    points = (
        f"{elevation} {counted(len(database.points), 'deck point')}"
        if len(database.points)
        else "no elevation"
    )
    return (
        f"The transfer functions are {origin}, for {depth}. They have {counted(len(database.period), 'period')} "
        f"({span(database.period[-1], database.period[0], 's')}) and {counted(len(database.heading), 'heading')}, "
        f"and give {points}."
    )


def _raos(entry: Entry[RaoDatabase]) -> list[Block]:
    database = entry.result
    largest = joined(
        f"{finding.subject.split()[-1]} {finding.figure}" + f" ({finding.detail})" * bool(finding.detail)
        for finding in database.answer()
    )
    panels = [draw.rao(database, mode) for mode in (HEAVE, ROLL, PITCH)]
    figure = entry.figure(
        "Heave, roll and pitch of the origin, per metre of wave amplitude", *panels, height=62
    )
    return told(figure, f" shows the motions that move the deck up and down. The largest are {largest}.")


def _shape(entry: Entry[ResponseShape]) -> list[Block]:
    shape = entry.result
    figure = entry.figure(
        "The most probable 3-hour maximum, with its 5 to 95 % range", draw.short_term(shape)
    )
    return told(
        figure, f" shows how it follows Hs and Tp, and the values are in {exported(shape.tables()[0])}."
    )


def _storm_gist(entry: Entry[StormAnalysis]) -> str:
    result = entry.result
    values = (amount(value, result.measure.unit) for value in result.values)
    basis = (
        "a typed-in model" if result.sample is None else counted(len(result.sample.most_probable), "storm")
    )
    return f"{result.measure.name} is {in_periods(result.return_periods, values)} by the storm method, from {basis}."


def _storm_model(entry: Entry[StormAnalysis]) -> list[Block]:
    result = entry.result
    caption = "The storms' most probable maxima. The return values also hold the scatter within a storm"
    return told(
        entry.figure(caption, draw.storm_fit(result)),
        " shows the fit. Its values are in ",
        entry.table("Return values by the storm method", result.tables()[0]),
        " and its parameters in ",
        entry.table("The storm model's parameters", readable_summary(result.summary())),
        ".",
    )


def _long_term_gist(entry: Entry[LongTermResponse]) -> str:
    result = entry.result
    values = (span(np.fmin.reduce(row), np.fmax.reduce(row), result.measure.unit) for row in result.values.T)
    methods = counted(len(result.estimates), "method")
    methods = methods if len(result.estimates) > 1 else f"one method ({result.estimates[0].label.lower()})"
    return f"{result.measure.name} is {in_periods(result.return_periods, values)}, by {methods}."


def _long_term(entry: Entry[LongTermResponse]) -> list[Block]:
    result, panels = entry.result, [draw.long_term_curves(entry.result)]
    panels += [
        draw.contributions(result, e.contributions, e.method) for e in result.estimates if e.contributions
    ][:1]
    caption = "The long-term response" + ", and the sea states that give it" * (len(panels) > 1)
    blocks = told(
        "The values are in ",
        entry.table(f"{result.measure.name}, by each method", result.long_table(labels=True)),
        " and ",
        entry.figure(caption, *panels, height=64),
        ".",
    )
    if points := result.design_points:
        table = entry.table("The contour method's design points", points.table())
        blocks += told("The contour method takes its values in the sea states of ", table, ".")
    for table_of_seas in result.contribution_tables(labels=True):
        seas = entry.table(table_of_seas.title, table_of_seas)
        blocks += told("The sea states that give most of the exceedances are in ", seas, ".")
    return blocks


def _sweep(entry: Entry[Sweep]) -> list[Block]:
    sweep = entry.result
    panels = [draw.swept(sweep, row) for row in range(len(sweep.return_periods))]
    figure = entry.figure(f"The long-term values against: {sweep.swept.name}", *panels, columns=2)
    return told(
        figure, f" shows the values, which are in {exported(sweep.tables()[0])}.", findings=sweep.answer()
    )


HEADLINES: list[Topic[Any]] = [
    Topic("The response by the storm method", STORM_MODEL, _storm_gist, _storm_model),
    Topic("Long-term response", LONG_TERM, _long_term_gist, _long_term),
]
"""The topics that give design values."""

TOPICS: list[Topic[Any]] = [
    Topic("The hull", HULL_MODEL, _hull_gist, _hull, [HULL_FLOW, HULL_SOLUTION]),
    Topic("Transfer functions", HYDRO, _raos_gist, _raos),
    Topic(
        "The response in one sea state",
        RESPONSE_SHAPE,
        lambda entry: f"One response is studied by itself: {entry.result.measure.name}.",
        _shape,
        [RESPONSE],
    ),
    *HEADLINES,
    Topic(
        "Sensitivity of the response",
        SWEEP,
        lambda entry: (
            f"The long-term analysis has been repeated for {counted(len(entry.result.at), 'value')} of one setting."
        ),
        _sweep,
        under=LONG_TERM,
    ),
]

"""The loads on the deck and on a column, and the structure that bears them."""

from typing import Any

import numpy as np

from core.air_gap.deck.places import KINDS
from core.air_gap.impact.pressures import DeckImpact
from core.air_gap.impact.sides import SidePressure
from core.air_gap.result import AirGapMap
from core.base.findings import amount, interval_words
from core.base.wording import counted, readable_summary
from core.project.analyses.loads import DECK_IMPACT, DECK_SIDES, DECK_STRENGTH, IMPACT_VELOCITY, PANEL
from core.project.analyses.slam import (
    AMPLIFICATION,
    COLUMN,
    IMPACTS,
    MAXIMA,
    PATTERNS,
    PRESSURE,
    RESPONSE,
    STATISTICS,
    VELOCITIES,
)
from core.project.report.content.dossier import Dossier, Entry
from core.project.report.content.prose import (
    Words,
    capitalised,
    exported,
    folded,
    joined,
    metres,
    named,
    relabelled,
    told,
)
from core.project.report.content.topics import Topic, written_up
from core.project.report.document import Block, Failing, Run, Section
from core.project.report.figures import loads as draw
from core.project.report.figures.deck import impact_plan, unrolled_sides
from core.slam.impacts import Impacts
from core.slam.load_models import LOAD_MODELS
from core.slam.patterns import Patterns
from core.slam.pressure import DesignPressure
from core.slam.statistics.force_result import DesignForce
from core.slam.statistics.models import MODELS
from core.slam.velocities import Velocities
from core.structure.amplification import CURVES, Amplification
from core.structure.column import THEORIES, ColumnModel
from core.structure.panel.capacity import MODES
from core.structure.panel.check import PanelCheck
from core.structure.response import ColumnResponse


def sections(dossier: Dossier) -> list[Section]:
    return written_up(dossier, TOPICS)


def _when(result: AirGapMap, row: int) -> str:
    return f"in {'the sea state ' * bool(np.isnan(result.return_periods[row]))}{result.row_titles[row]}"


def _impact_gist(entry: Entry[DeckImpact]) -> str:
    impact, result = entry.result, entry.result.result
    sentences = []
    if dry := [_when(result, row) for row, kpa in enumerate(impact.governing_kpa) if not kpa > 0]:
        sentences.append(f"The sea does not reach the deck's underside {joined(dry)}.")
    for row in np.flatnonzero(impact.governing_kpa > 0).tolist():
        point = impact.governing[row]
        sentences.append(
            f"{capitalised(_when(result, row))} the sea hits the deck's underside with up to "
            f"{amount(impact.governing_kpa[row], 'kPa')}, at {result.deck.title_of(point)} and "
            f"{amount(impact.velocity[row, point], 'm/s')}."
        )
    return " ".join(sentences)


def _impact(entry: Entry[DeckImpact]) -> list[Block]:
    impact = entry.result
    hit = np.flatnonzero(impact.governing_kpa > 0).tolist()
    blocks: list[Block] = []
    if hit:
        maps = [impact_plan(impact.result.row_titles[row], impact, row) for row in hit]
        blocks += told(
            entry.figure(
                "Impact pressure under the deck. The star is the hardest hit point",
                *maps,
                columns=2,
                height=62,
            ),
            " maps the pressure. The hardest hit points are in ",
            entry.table("Impact at the hardest hit point", impact.governing_table()),
            f", and all in {exported(named(impact.tables(), 'deck_impact'))}.",
        )
    for table in impact.places_tables():
        places = entry.table(table.title, relabelled(table, "kind", KINDS))
        blocks += told("The named points and zones are in ", places, ".")
    return blocks


def _sides_gist(entry: Entry[SidePressure]) -> str:
    sides, when = entry.result, _when(entry.result.result, -1)
    station, kpa = sides.governing[-1], sides.governing_kpa[-1]
    reach, place = sides.reach[-1, station], f"({sides.x[station]:z.0f}, {sides.y[station]:z.0f}) m"
    if not reach > 0:
        return f"The sea stays at least {metres(-reach)} below the sides of the deck box {when}."
    source = f" ({sides.settings.source})" if sides.settings.source else ""
    pressure = f"The project's table{source} gives {amount(kpa, 'kPa')} there"
    return (
        f"{capitalised(when)} the sea rises {metres(reach)} up the side of the deck box, at {place}. "
        f"{pressure if sides.has_table else 'No table of pressures has been given'}."
    )


def _sides(entry: Entry[SidePressure]) -> list[Block]:
    sides = entry.result
    hit = np.flatnonzero(sides.governing_kpa > 0).tolist() if sides.has_table else []
    if not hit:
        return []
    caption = "The sides of the deck box, unrolled. Corners are named by their x and y"
    return told(
        entry.figure(caption, *(unrolled_sides(sides, row) for row in hit), height=46, columns=1),
        " shows the pressure all round, and the worst place is in ",
        entry.table("The worst place on the sides", sides.governing_table()),
        ".",
    )


def _panel_gist(entry: Entry[PanelCheck]) -> Run:
    check = entry.result
    worst, fails = int(check.pressures_kpa.argmax()), check.utilisation > 1
    capacity = f"{amount(check.panel.capacity / 1e3, 'kPa')} ({MODES[check.panel.weakest].lower()})"
    if not check.utilisation:
        return f"The stiffened panel has no load, and a capacity of {capacity}."
    words = (
        f"The stiffened panel {'fails' if fails else 'holds'}, with a utilisation of {check.utilisation:.2f}: the "
        f"load is {amount(check.design_kpa[worst], 'kPa')} ({check.loads[worst]}), and the capacity {capacity}."
    )
    return Failing(words) if fails else words


def _panel(entry: Entry[PanelCheck]) -> list[Block]:
    check = entry.result
    if not check.utilisation:
        return []
    panels = [draw.capacities(check), *[draw.deflections(check)] * bool(check.responses)]
    blocks = told(
        "The loads, and the thicknesses that would just bear them, are in ",
        entry.table("Utilisation of the stiffened panel", check.loads_table()),
        ". The capacity in each mode is in ",
        entry.table("Capacity of the stiffened panel", readable_summary(check.capacities())),
        " and ",
        entry.figure("The stiffened panel", *panels),
        ".",
    )
    for table in check.pulse_tables():
        blocks += told("Its dynamic response is in ", entry.table(table.title, table), ".")
    if (deck := check.deck) is not None:
        titles, hit = deck.impact.result.row_titles, np.flatnonzero(deck.impact.governing_kpa > 0).tolist()
        maps = [impact_plan(titles[row], deck.impact, row, deck.capacity_kpa) for row in hit]
        figure = entry.figure("Utilisation under the deck. A heavy line marks 1", *maps, columns=2, height=62)
        blocks += told(figure, " gives the utilisation if the whole underside is built like this panel.")
    return blocks


def _pressure_gist(entry: Entry[DesignPressure]) -> str:
    result = entry.result
    return (
        f"A breaking wave of {metres(result.breaking_height, 1)}, in an Hs of {metres(result.hs, 1)}, strikes a "
        f"column with {amount(result.range_kpa[1], 'kPa')} as the platform moves towards it."
    )


def _pressure(entry: Entry[DesignPressure]) -> list[Block]:
    result = entry.result
    return told(
        "The steps are in ",
        entry.table("The breaking wave", folded(readable_summary(result.summary()), 2)),
        ", and ",
        entry.figure("The breaking wave's pressure", draw.breaking_pressure(result), height=50),
        " shows how the pressure grows with Hs.",
    )


def _records_gist(entry: Entry[Impacts]) -> str:
    impacts = entry.result
    return (
        f"The {'synthetic ' * impacts.synthetic}records hold {counted(len(impacts.number), 'event')} in "
        f"{counted(len(impacts.realisations), 'realisation')}. The largest force on a panel is "
        f"{amount(impacts.peak[impacts.largest], 'kN')}, or {amount(impacts.pressure[impacts.largest], 'kPa')}."
    )


def _records(entry: Entry[Impacts]) -> list[Block]:
    impacts = entry.result
    caption = f"The {'synthetic ' * impacts.synthetic}impact records"
    figure = entry.figure(caption, draw.largest_event(impacts), draw.all_events(impacts))
    return told(
        figure, f" shows that event and all the others, which are in {exported(impacts.tables()[0])}."
    )


def _force_gist(entry: Entry[DesignForce]) -> str:
    result, settings = entry.result, entry.result.settings
    interval = interval_words(result.design.low, result.design.high, "kN", settings.confidence)
    return (
        f"The design force from {len(result.maxima)} {'synthetic ' * result.synthetic}impact maxima is "
        f"{amount(result.design.force, 'kN')}{f' ({interval})' * bool(interval)}, or "
        f"{amount(result.pressure_kpa, 'kPa')} on {result.area:g} m². It is the {settings.fractile:g} fractile "
        f"of the model “{MODELS[settings.model].label}”."
    )


def _force(entry: Entry[DesignForce]) -> list[Block]:
    result = entry.result
    fits = relabelled(
        named(result.tables(), "slam_fits"), "model", {n: model.label for n, model in MODELS.items()}
    )
    details = [
        line
        for line in result.summary()[2:]
        if not line.name.endswith(("_kn", "_kpa")) or "scale" in line.name or "location" in line.name
    ]
    return told(
        entry.figure("The impact maxima and their fits", draw.force_fits(result), height=64),
        " and ",
        entry.table("The design force by each model", fits),
        " set the models side by side. Their basis and parameters are in ",
        entry.table("Basis and parameters of the impact statistics", folded(readable_summary(details), 2)),
        ".",
    )


def _synthetic(entry: Entry[Any]) -> str:
    impacts = entry.case.result(IMPACTS)
    return "synthetic " * bool(impacts and impacts.synthetic)


def _patterns(entry: Entry[Patterns]) -> list[Block]:
    patterns = entry.result
    panels = [draw.correlations(patterns), *[draw.profile(patterns)] * bool(len(patterns.row_z))]
    figure = entry.figure(f"Patterns among the {_synthetic(entry)}impacts", *panels)
    return told(
        figure,
        f" shows them. The regressions are in {exported(patterns.tables()[0])}.",
        findings=patterns.answer(),
    )


def _velocities(entry: Entry[Velocities]) -> list[Block]:
    result = entry.result
    panels = [draw.surge(result)] * bool(np.isfinite(result.surge).any())
    panels += [draw.front_speeds(result)] * bool(np.isfinite(result.front_speeds).any())
    shown: list[Words] = (
        [" and ", entry.figure(f"Velocities at the {_synthetic(entry)}impacts", *panels)] if panels else []
    )
    return told(f"They are in {exported(result.tables()[0])}", *shown, ".", findings=result.answer())


def _column_gist(entry: Entry[ColumnModel]) -> str:
    column = entry.result
    return (
        f"The column is a beam of {column.settings.length:g} m, clamped at both ends. Its first natural period is "
        f"{amount(column.first_period, 's')} ({THEORIES[column.settings.theory].lower()}), and its elastic moment "
        f"capacity {amount(column.capacity_mnm, 'MNm')}."
    )


def _column(entry: Entry[ColumnModel]) -> list[Block]:
    column = entry.result
    shapes = [draw.mode_shapes(column, theory) for theory in THEORIES]
    return told(
        "Its properties are in ",
        entry.table("The column's properties", readable_summary(column.summary())),
        ", and ",
        entry.figure("The column's modes and their periods, by both beam theories", *shapes, height=52),
        " shows its modes.",
    )


def _response_gist(entry: Entry[ColumnResponse]) -> Run:
    result = entry.result
    fails = result.utilisation > 1
    words = (
        f"The column {'exceeds' if fails else 'stays within'} its elastic capacity under the load "
        f"“{result.case.loads.name}”, with a utilisation of {amount(result.utilisation)} from the impact alone."
    )
    return Failing(words) if fails else words


def _response(entry: Entry[ColumnResponse]) -> list[Block]:
    result = entry.result
    blocks = told(
        "Its response is in ",
        entry.table("The column's response", folded(readable_summary(result.summary()), 2)),
        " and ",
        entry.figure("The moment in the column", draw.moment_history(result), draw.moment_envelope(result)),
        ".",
    )
    for table in (table for table in result.tables() if table.name == "column_load_models"):
        models = entry.table(
            "The moment at the top, by each load model", relabelled(table, "model", LOAD_MODELS)
        )
        blocks += told(models, " shows how much the choice of load model matters.")
    return blocks


def _amplification(entry: Entry[Amplification]) -> list[Block]:
    result = entry.result
    curves = draw.amplification(result, entry.case.result(RESPONSE))
    return told(
        entry.figure("Dynamic amplification of the moment at the column's top", curves, height=52),
        " shows how, and the largest for each shape of pulse is in ",
        entry.table("The largest amplification", relabelled(result.tables()[0], "pulse", CURVES)),
        ".",
    )


HEADLINES: list[Topic[Any]] = [
    Topic(
        "Impact under the deck",
        DECK_IMPACT,
        _impact_gist,
        _impact,
        [IMPACT_VELOCITY],
        severity=lambda r: r.governing_kpa.max(),
    ),
    Topic("Sides of the deck box", DECK_SIDES, _sides_gist, _sides, severity=lambda r: np.nanmax(r.reach)),
    Topic("Stiffened panel", PANEL, _panel_gist, _panel, [DECK_STRENGTH], severity=lambda r: r.utilisation),
    Topic(
        "Breaking wave on a column", PRESSURE, _pressure_gist, _pressure, severity=lambda r: r.range_kpa[1]
    ),
    Topic("Impact statistics", STATISTICS, _force_gist, _force, [MAXIMA], severity=lambda r: r.design.force),
    Topic(
        "The column's response",
        RESPONSE,
        _response_gist,
        _response,
        under=COLUMN,
        severity=lambda r: r.utilisation,
    ),
]
"""The topics that give design values."""
TOPICS: list[Topic[Any]] = [
    *HEADLINES[:4],
    Topic("Impact records", IMPACTS, _records_gist, _records),
    Topic(
        "Patterns of impact",
        PATTERNS,
        lambda entry: (
            f"The {_synthetic(entry)}impacts have patterns from panel to panel, in size and in time."
        ),
        _patterns,
        under=IMPACTS,
    ),
    Topic(
        "Velocities at impact",
        VELOCITIES,
        lambda entry: f"The velocities at each {_synthetic(entry)}impact are found from the records.",
        _velocities,
        under=IMPACTS,
    ),
    HEADLINES[4],
    Topic("The column", COLUMN, _column_gist, _column),
    HEADLINES[5],
    Topic(
        "Dynamic amplification",
        AMPLIFICATION,
        lambda _: "The amplification depends on the impact's shape and duration.",
        _amplification,
        under=COLUMN,
    ),
]

"""The air gap: each case's map, how sure it is, and why the governing point governs."""

from dataclasses import replace

import numpy as np

from core.air_gap.deck.places import KINDS
from core.air_gap.point import PointSettings
from core.air_gap.result import AirGapMap
from core.air_gap.runs import RunComparison, RunComparisonSettings
from core.air_gap.settings import METHODS
from core.air_gap.verdict import Verdict
from core.base.errors import InputError
from core.base.palette import diverging_gradient
from core.base.results import Column, Table
from core.base.wording import counted, written, years_text
from core.project.analyses.air_gap import AIR_GAP, CLIMATE, DECK, NAMED_WAVES, POINT, UPWELL, UPWELL_MODEL
from core.project.analyses.kept_runs import COMPARISON, KEPT_RUNS
from core.project.assessment import FAILS
from core.project.comparing import compare_sides, sides
from core.project.report.content.chapters import air_gap_studies, certainty
from core.project.report.content.dossier import Dossier, Entry
from core.project.report.content.prose import (
    capitalised,
    exported,
    in_periods,
    metres,
    named,
    number,
    only,
    relabelled,
    table_of,
    told,
)
from core.project.report.content.topics import written_up
from core.project.report.document import Block, Paragraph, Section, Strong
from core.project.report.figures import air_gap as draw
from core.project.report.figures.deck import ColourScale, air_gap_plan, deck_map

MAP_KEY = (
    "Red is below the margin and blue above it. A heavy line marks the margin, and a dashed one zero air gap. "
    "The star is the governing point."
)
MAP_HEIGHT = 62  # mm
_LISTED_STATES = 5


def sections(dossier: Dossier) -> list[Section]:
    return [
        *dossier.section(
            "The maps" if dossier.has_cases else "The map",
            _maps(dossier),
            [AIR_GAP, UPWELL, UPWELL_MODEL, CLIMATE, DECK],
        ),
        *dossier.section("Named points and zones", _places(dossier), [NAMED_WAVES]),
        *certainty.sections(dossier),
        *dossier.section("The governing point", _governing_points(dossier), [POINT]),
        *dossier.section("Comparison of two maps", _comparison(dossier), [COMPARISON, KEPT_RUNS]),
        *written_up(dossier, air_gap_studies.TOPICS),
    ]


def maps_of(dossier: Dossier) -> dict[str, AirGapMap]:
    return {name: result for name, case in dossier.cases.items() if (result := case.result(AIR_GAP))}


def colour_reach(dossier: Dossier) -> float:
    """Give how far the colours must run on either side of the margin [m], for one scale to serve every map."""
    beyond = (
        result.air_gap - _margins(dossier, name, result)[:, None] for name, result in maps_of(dossier).items()
    )
    return max(0.5, *(float(np.nanmax(np.abs(values))) for values in beyond))


def place_of(result: AirGapMap, point: int) -> str:
    x, y = (number(along[point], 1).removesuffix(".0") for along in (result.points.x, result.points.y))
    return f"{result.deck.title_of(point)} ({x},\N{NO-BREAK SPACE}{y})"


def _margins(dossier: Dossier, name: str, result: AirGapMap) -> np.ndarray:
    """A case whose margins cannot be used has no verdict, and its map is drawn about zero."""
    verdict = dossier.assessment.verdicts.get(name)
    return verdict.margins if verdict else np.zeros(len(result.return_periods))


def _maps(dossier: Dossier) -> list[Block]:
    if not (maps := maps_of(dossier)):
        return []
    reach, every = colour_reach(dossier), named(next(iter(maps.values())).tables(), "air_gap")
    blocks = told(
        "The air gap is found at every deck point, and the point with the least governs. ",
        dossier.table(
            "The governing points",
            _governing_table(dossier, maps),
            "The needed gap is the still-water air gap at which the sea just reaches the deck, with no margin.",
        ),
        f" gives those points, and {exported(every)} all the others. All maps have one colour scale, about the "
        f"margin. {MAP_KEY} Blank areas have no points, as at the columns.",
    )
    for name, result in maps.items():
        margins, rows = _margins(dossier, name, result), range(len(result.return_periods))
        panels = [
            air_gap_plan(f"{title}, margin {margins[row]:g} m", result, row, margins[row], reach)
            for row, title in enumerate(result.row_titles)
        ]
        caption = f"Air gap by the method “{METHODS[result.settings.method]}”"
        caption += ", without diffraction" * (not result.diffraction)
        figure = dossier.figure(
            f"{name}: " * dossier.has_cases + caption, *panels, columns=2, height=MAP_HEIGHT
        )
        gaps = (f"{metres(result.air_gap[row, result.governing[row]])}" for row in rows)
        blocks += told(
            Strong(f"{name}. ") if dossier.has_cases else "",
            f"With the deck {result.platform.still_water_air_gap:g} m above still water, the least air gap is "
            f"{in_periods(result.return_periods, gaps)} (",
            figure,
            f").{_shortfall(dossier.assessment.verdicts.get(name))}",
        )
    return blocks


def _shortfall(verdict: Verdict | None) -> str:
    """Say how much of the deck is short of the margin, and how high the deck would have to be."""
    if verdict is None or not np.isfinite(spare := verdict.to_spare.min()):
        return ""
    result, row = verdict.result, int(verdict.to_spare.argmin())
    if spare >= 0:
        return f" The least to spare above the margin is {metres(spare)}."
    gaps = result.air_gap[row, result.deck.counts]
    short = 0 if verdict.accepted[row] else int((gaps < verdict.margins[row]).sum())
    extent = f" In {years_text(result.return_periods[row])}, {short} of {len(gaps)} deck points fall short."
    return extent * bool(short) + (
        f" To keep every margin, the still-water air gap would have to be {metres(-spare)} more, at "
        f"{metres(result.platform.still_water_air_gap - spare)}, with the motions as they are."
    )


def _governing_table(dossier: Dossier, maps: dict[str, AirGapMap]) -> Table:
    rows = [
        (
            name * dossier.has_cases,
            title,
            int(result.points.number[point]),
            result.points.x[point],
            result.points.y[point],
            result.direction[row, point],
            result.upwell[row, point],
            result.air_gap[row, point],
            result.needed_air_gap[row],
            "" if result.hit_probability is None else _probability(result.hit_probability[point]),
        )
        for name, result in maps.items()
        for row, (title, point) in enumerate(zip(result.row_titles, result.governing, strict=True))
    ]
    in_state = any(result.settings.method == "sea_state" for result in maps.values())
    lengths = {"upwell": "Upwell", "air_gap": "Air gap", "needed_air_gap": "Needed gap"}
    headings: list[str | Column] = [
        *("Case", "For", "Point"),
        *(Column(name, name, (), "m", 1) for name in "xy"),
        Column("direction", "Waves from", (), "deg", 0),
        *(Column(name, label, (), "m", 2) for name, label in lengths.items()),
        "Probability of a hit, a year" + " or in the sea state" * in_state,
    ]
    return table_of(headings, rows)


def _probability(value: float) -> str:
    return (
        "below 1e-8"
        if value < 1e-8
        else f"{value:.1e}".replace("e-0", "e-")
        if value < 0.01
        else number(value)
    )


def _places(dossier: Dossier) -> list[Block]:
    if not len(table := dossier.assessment.readable_places()):
        return []
    failing = [(row, "verdict") for row, word in enumerate(table["verdict"]) if word == FAILS]
    count = f"Of its {counted(len(table), 'check')}, {len(failing) or 'none'} fail{'s' * (len(failing) < 2)}"
    return told(
        "A named point is judged by itself, at its own height, and a zone by its worst point. ",
        dossier.table("Named points and zones", relabelled(table, "kind", KINDS), failing=failing),
        f" gives each. {count}.",
    )


def _governing_points(dossier: Dossier) -> list[Block]:
    """Explain the point that governs, whichever the user last looked at, and that of each other method in use."""
    assessment = dossier.assessment
    by_method: dict[str, dict[str, Verdict | str]] = {}
    for name, verdict in assessment.verdicts.items():
        by_method.setdefault(verdict.result.settings.method, {})[name] = verdict
    keys = [
        assessment.governing,
        *(replace(assessment, outcomes=own).governing for own in by_method.values()),
    ]
    return [block for key in dict.fromkeys(keys) if key for block in _explained(dossier, *key)]


def judged_point(verdict: Verdict, row: int) -> int:
    """Give the point that a verdict turns on: the hardest hit where impact is accepted, unless a named one fails."""
    is_hit = verdict.accepted[row] and (
        verdict.deck_utilisation(row) > 1 or round(verdict.to_spare[row], 9) >= 0
    )
    return int(verdict.deciding[row] if is_hit else verdict.tightest[row])


def _explained(dossier: Dossier, name: str, row: int) -> list[Block]:
    verdict, case = dossier.assessment.verdicts[name], dossier.cases[name]
    result, years = verdict.result, float(verdict.result.return_periods[row])
    point = judged_point(verdict, row)
    asked = PointSettings(int(result.points.number[point]), None if np.isnan(years) else years)
    if not (details := dossier.work_out(case.with_settings(asked), POINT)):
        return []
    entry = Entry(dossier, case, details, name * dossier.has_cases)
    sea, is_storm = details.states, details.most_probable is not None
    when = "" if details.time is None else f", on {written(details.time[0])[:10]}"
    seas = f"Hs {metres(sea.hs[0], 1)} and Tp {sea.tp[0]:.1f} s from {sea.direction[0]:.0f}°{when}"
    if result.settings.method in ("contour", "sea_state"):
        which = (
            "The worst sea state on the contour has" if result.settings.method == "contour" else "The sea has"
        )
        cause = f"{which} {seas}, and the upwell is the {result.settings.fractile:g} fractile of its maximum."
    else:
        cause = (
            f"The {'storm' if is_storm else 'sea state'} that matters most has {seas}, and gives "
            f"{100 * details.shares[0]:.0f} % of the exceedances."
        )
    panels = [draw.point_raos(details), draw.point_spectra(details)]
    if details.levels is not None and details.return_periods is not None:
        panels += [
            draw.point_directions(details),
            draw.point_distribution(details, details.return_periods, details.levels),
        ]
    figure = entry.figure(f"Upwell at {place_of(result, point)}", *panels, columns=2, height=50)
    among = f"Among the cases that use the method “{METHODS[result.settings.method]}”, the worst is"
    blocks = told(
        "The verdict is governed by" if (name, row) == dossier.assessment.governing else among,
        f" {place_of(result, point)}{f' of {name}' * dossier.has_cases}, in "
        f"{years_text(years)}. The upwell there is {metres(details.upwell)}, under a height of "
        f"{metres(details.deck_height)}. {cause} ",
        figure,
        " shows how the disturbed wave and the deck's motion make up the upwell in that sea",
        ", and how the upwell grows with the return period." if len(panels) > 2 else ".",
    )
    if len(details.shares) > 1:
        states = only(details.tables()[0], rows=slice(_LISTED_STATES))
        table = entry.table(
            f"The {states.title.lower()}",
            states,
            f"Each is given by the highest wave system of {'its worst' if is_storm else 'the'} sea state.",
        )
        blocks += told(f"The {'storms' if is_storm else 'sea states'} that matter most are in ", table, ".")
    return blocks


def _comparison(dossier: Dossier) -> list[Block]:
    if not (comparison := _compared(dossier)):
        return []
    first, second = comparison.names
    reach = max(float(np.nanmax(np.abs(comparison.difference))), 0.01)
    scale = ColourScale("Difference in air gap [m]", -reach, reach, diverging_gradient())
    panels = [
        deck_map(title, comparison.deck, values, scale)
        for title, values in zip(comparison.row_titles, comparison.difference, strict=True)
    ]
    unlike, differences = comparison.tables()
    figure = dossier.figure(f"The air gap of {first} less that of {second}", *panels, columns=2)
    blocks = told(
        figure,
        f" sets {first} against {second}, and is red where {first} has less clearance. "
        f"The values are in {exported(differences)}.",
        findings=[f for row in range(len(panels)) for f in comparison.findings(row)],
    )
    if len(unlike):
        blocks += told(dossier.table("What differs between the two maps", unlike), " lists what differs.")
    if kept := dossier.whole.result(KEPT_RUNS):
        blocks += told("The maps that were kept are in ", dossier.table("Kept maps", kept.tables()[0]), ".")
    if dossier.has_cases:  # It is then no one case's result, and its warnings are not among the remarks.
        own = [
            n.text
            for n in comparison.notices
            if not n.text.startswith(tuple(f"{c}: " for c in dossier.cases))
        ]
        blocks += [Paragraph(capitalised(text), small=True) for text in own]
    return blocks


def _compared(dossier: Dossier) -> RunComparison | None:
    """Give the comparison that was asked for, unless one of its sides is a case that is left out or not run."""
    whole = dossier.whole
    if not dossier.has_cases:
        return next((entry.result for entry in dossier.entries(COMPARISON)), None)
    if RunComparisonSettings not in whole.sections:
        return None
    try:
        pair = sides(whole)
        is_chosen = all(side in ("", *dossier.cases) for side in pair if isinstance(side, str))
        return compare_sides(whole, *pair) if is_chosen else None
    except InputError:
        return None

"""The basis: what was analysed, from what, by which methods, and within what limits."""

import numpy as np

from core.air_gap.deck.layout import Deck
from core.air_gap.settings import METHODS
from core.base.general import Description, ReturnPeriods
from core.base.results import Column
from core.base.wording import counted, grouped, listed
from core.project.analyses import INPUTS
from core.project.analyses.air_gap import AIR_GAP, DECK, UPWELL_MODEL
from core.project.analyses.data import DECK_LEVEL, HINDCAST, HULL_MODEL, HYDRO
from core.project.analyses.limits import LIMITS
from core.project.analyses.long_term import LONG_TERM, STORM_MODEL
from core.project.report.content.chapters import air_gap_studies, loads, metocean, motions
from core.project.report.content.chapters.method_notes import method_notes
from core.project.report.content.dossier import Dossier
from core.project.report.content.prose import capitalised, is_synthetic, joined, number, table_of, told
from core.project.report.content.used_settings import differences
from core.project.report.document import Block, Bullets, Paragraph, Run, Section, Strong
from core.project.report_settings import PARTS

_MOST_DIFFERENCES = 6  # That the table of cases spells out.
_IN_COLUMNS = ("platform.heading", "platform.still_water_air_gap", "air_gap.method")


def subject(dossier: Dossier) -> str:
    """Say in a few words what the report is about, such as "Air gap and impact loads"."""
    has_loads = any(dossier.has(topic.step) for topic in loads.TOPICS)
    has_gap = dossier.is_assessed or any(dossier.has(topic.step) for topic in air_gap_studies.HEADLINES)
    main = {
        "air gap": has_gap,
        "limiting sea states": dossier.has(LIMITS),
        "long-term response": not has_gap and (dossier.has(LONG_TERM) or dossier.has(STORM_MODEL)),
        "impact loads": has_loads,
    }
    if not any(main.values()):
        main = {
            "wave climate": any(dossier.has(topic.step) for topic in metocean.TOPICS),
            "motions": any(dossier.has(topic.step) for topic in motions.TOPICS),
        }
    return capitalised(joined(name for name, is_there in main.items() if is_there))


def section(dossier: Dossier) -> Section:
    notes = [
        Paragraph(line) for line in dossier.whole.settings(Description).notes.splitlines() if line.strip()
    ]
    if not subject(dossier):
        return Section(PARTS["basis"], notes)
    parts = {
        "Purpose": [*_purpose(dossier), *notes],
        "Platform and deck": _platform(dossier),
        "Design cases": _cases(dossier),
        "Inputs": _inputs(dossier),
        "Conventions": _conventions(dossier),
        "Methods": _methods(dossier),
        "Limits of the analysis": _limits(dossier),
    }
    return Section(PARTS["basis"], [], [Section(title, blocks) for title, blocks in parts.items() if blocks])


def _has_return_periods(dossier: Dossier) -> bool:
    if maps := dossier.entries(AIR_GAP):
        return any(np.isfinite(entry.result.return_periods).any() for entry in maps)
    return any(ReturnPeriods in case.rests_on(case.held) for case in dossier.cases.values())


def _purpose(dossier: Dossier) -> list[Block]:
    years = np.unique(np.concatenate([case.settings(ReturnPeriods).years for case in dossier.cases.values()]))
    periods = f", at {'return periods' if len(years) > 1 else 'a return period'} of {joined(map(grouped, years))} years"
    aim = " It tells whether the deck keeps its margin above the sea." * dossier.is_assessed
    return told(
        f"This report gives the {subject(dossier).lower()}{periods * _has_return_periods(dossier)}.{aim}",
        [" Every setting that has a say in it is listed", *dossier.see("settings"), "."]
        * ("settings" in dossier.keys),
    )


def _platform(dossier: Dossier) -> list[Block]:
    blocks: list[Block] = []
    decks: dict[str, list[str]] = {}
    for name, case in dossier.cases.items():
        deck, level = case.result(DECK), case.result(DECK_LEVEL)
        if deck and level:
            keel = "" if level.draught is None else f", at a draught of {level.draught:g} m"
            place = (
                f"The platform's +x axis points to {level.platform.heading % 360:g}°, and the underside of its deck "
                f"is {level.gap:g} m above still water{keel}. "
            )
            decks.setdefault(place * (not dossier.has_cases) + _deck(deck), []).append(name)
    for words, names in decks.items():
        lead = Strong(f"{joined(names)}: ") if len(names) < len(dossier.cases) else ""
        blocks += told(
            lead,
            words,
            " The motions come from transfer functions",
            dossier.see(HULL_MODEL.name, HYDRO.name),
            ".",
        )
    return blocks


def _deck(deck: Deck) -> str:
    points = deck.points[deck.mapped]
    x, y = (f"{number(along.min(), 0)} to {number(along.max(), 0)} m" for along in (points.x, points.y))
    words = f"The deck is mapped at {counted(len(points), 'point')}, with x from {x} and y from {y}."
    idle = len(points) - int(deck.counts.sum())
    words += (
        f" Of these, {idle} lie outside the deck or too near a column, and cannot govern."
        if idle
        else " All of them may govern."
    )
    words += (
        f" It has {counted(len(deck.zones), 'zone')}: {listed(deck.zone_names, 12)}." if deck.zones else ""
    )
    named = f" It has {counted(len(deck.point_names), 'named point')}: {listed(deck.point_names, 12)}."
    return words + named * bool(deck.point_names)


def _cases(dossier: Dossier) -> list[Block]:
    if not dossier.has_cases:
        return []
    first, rows = next(iter(dossier.cases)), []
    for name, case in dossier.cases.items():
        level, result = case.result(DECK_LEVEL), case.result(AIR_GAP)
        found = [line for line in differences(dossier, name) if line.key not in _IN_COLUMNS or not result]
        words = "; ".join(f"{line.label}: {line.value}" for line in found)
        if len(found) > _MOST_DIFFERENCES or len(words) > 150:
            words = f"{counted(len(found), 'setting')} of {joined(dict.fromkeys(f'“{line.group}”' for line in found))}"
        rows.append(
            (
                name,
                level.platform.heading if level else np.nan,
                level.gap if level else np.nan,
                METHODS[result.settings.method] if result else "",
                words,
            )
        )
    headings: list[str | Column] = [
        "Case",
        Column("heading", "Heading", (), "deg"),
        Column("gap", "Still-water air gap", (), "m", 2),
        "Method",
        f"Other differences from {first}",
    ]
    table = dossier.table("The design cases", table_of(headings, rows))
    return told(
        "The design cases are in ",
        table,
        ". Each is analysed by itself, with its own settings",
        dossier.see("settings"),
        ".",
    )


def _inputs(dossier: Dossier) -> list[Block]:
    items: list[list[Run]] = []
    for source in INPUTS:
        for entry in dossier.entries(source):
            files = [file.name for file in entry.result.sources]
            origin = (
                joined(files) if len(files) <= 4 else f"{counted(len(files), 'file')}, from {files[0]} on"
            )
            origin = origin or (
                "synthetic, made in Upwell"
                if is_synthetic(entry.result)
                else "held in the project, from no file"
            )
            items.append([Strong(source.title), f" ({entry.cases})" * bool(entry.cases), f": {origin}."])
    if not items:
        return told("No file was read. All that the analysis rests on was typed in or chosen in Upwell.")
    pointer = [*dossier.see("checksums")]
    return [
        *told(
            "The analysis rests on these data, which are known by their checksums"
            if pointer
            else "The analysis rests on these data",
            pointer,
            ".",
        ),
        Bullets(items),
    ]


def _conventions(dossier: Dossier) -> list[Block]:
    has_axes, has_gap = dossier.has(HYDRO), dossier.has(UPWELL_MODEL)
    said = {
        "A return period T means 1/T exceedances a year.": _has_return_periods(dossier),
        "A record's length is its samples times their step, so gaps do not count.": dossier.has(HINDCAST),
        "Weather directions are coming-from, clockwise from north.": dossier.has(HINDCAST) or has_gap,
        "In the platform's axes x is forward, y to port and z up from still water. A wave heading is the direction of "
        "travel, anticlockwise from +x.": has_axes,
        "The platform's heading is the compass bearing of +x, so a wave heading is that, less the direction, less "
        "180°.": has_gap,
        "Upwell is the rise of the sea relative to the deck. The air gap is the deck's height above still water "
        "less the upwell, and is negative where the sea reaches the deck.": has_gap,
        "An exported table is one of those that Upwell writes as CSV files or as a workbook."
        + " Each design case has its own." * dossier.has_cases: True,
    }
    return [
        Bullets(
            ["Units are SI, and angles are in degrees.", *(text for text, holds in said.items() if holds)]
        )
    ]


def _methods(dossier: Dossier) -> list[Block]:
    notes = dict.fromkeys(method_notes(list(dossier.cases.values())))
    return [Paragraph([Strong(f"{title}. "), text]) for title, text in notes]


def _limits(dossier: Dossier) -> list[Block]:
    said = {
        "The transfer functions are linear.": dossier.has(HYDRO) and not dossier.has(UPWELL_MODEL),
        "The transfer functions are linear, and run-up at the columns is not modelled.": dossier.has(
            UPWELL_MODEL
        ),
        "Values for return periods beyond the length of the data are extrapolations.": _has_return_periods(
            dossier
        ),
        "An interval covers sampling error only, and not the misfit of a model or errors in the inputs.": True,
        "The report claims no compliance with any rule, and no class approval.": True,
    }
    return [Bullets([text for text, holds in said.items() if holds])]

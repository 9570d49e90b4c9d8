"""The verdict as the summary gives it: in words, as a table, and on the governing map."""

from typing import Any

import numpy as np

from core.air_gap.margins import AssessmentSettings
from core.air_gap.settings import METHODS
from core.air_gap.verdict import THE_DECK, Verdict
from core.base.findings import amount
from core.base.results import Column
from core.metocean.joint_model.settings import MetoceanSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import HINDCAST
from core.project.analyses.metocean import JOINT_MODEL
from core.project.assessment import FAILS
from core.project.report.content.chapters import air_gap
from core.project.report.content.chapters.metocean import model_name
from core.project.report.content.dossier import Dossier
from core.project.report.content.prose import joined, metres, table_of, told
from core.project.report.document import (
    Block,
    Bullets,
    Failing,
    NumberedTable,
    Paragraph,
    Run,
    Strong,
)
from core.project.report.figures.deck import air_gap_plan, impact_plan

_MOST_IN_WORDS = 6  # Cases that each get a sentence.


def verdict_blocks(dossier: Dossier) -> list[Block]:
    assessment = dossier.assessment
    if not assessment.verdicts:
        return [Paragraph(statement) for statement in assessment.statements()]
    has_margins = any(AssessmentSettings in case.sections for case in dossier.cases.values())
    blocks = told(
        _outcome(dossier),
        " To pass, the air gap must be at least the margin",
        ", or, where impact is accepted, the deck's plating must bear it"
        * any(v.accepted.any() for v in assessment.verdicts.values()),
        ". The margins are the project's own" if has_margins else ". No margin has been given, so it is zero",
        ", and no rule is claimed to be met. ",
        _grounds(dossier),
        _verdict_table(dossier),
        " gives the figures.",
    )
    if len(assessment.outcomes) <= _MOST_IN_WORDS:
        blocks.insert(
            1, Bullets([_in_words(dossier, name, outcome) for name, outcome in assessment.outcomes.items()])
        )
    return blocks + _governing_map(dossier)


def _outcome(dossier: Dossier) -> list[Run]:
    """Give the verdict on the whole in one sentence."""
    assessment = dossier.assessment
    failing = [name for name, verdict in assessment.verdicts.items() if not verdict.passes.all()]
    passing = [name for name in assessment.verdicts if name not in failing]
    unknown = [name for name in assessment.outcomes if name not in assessment.verdicts]
    if not dossier.has_cases:
        return [Failing("The design fails.") if failing else Strong("The design passes.")]
    runs: list[Run] = []
    groups = (
        (failing, "fails", "fail"),
        (passing, "passes", "pass"),
        (unknown, "has no verdict", "have no verdict"),
    )
    for names, one, many in groups:
        if len(names) == len(assessment.outcomes) > 1:
            words = f"{'Both' if len(names) == 2 else f'All {len(names)}'} design cases {many}."
        else:
            words = (
                f"The design case{'s' * (len(names) > 1)} {joined(names)} {many if len(names) > 1 else one}."
            )
        runs += [" ", Failing(words) if names is failing else Strong(words)] * bool(names)
    return runs[1:]


def _in_words(dossier: Dossier, name: str, outcome: Verdict | str) -> list[Run]:
    subject: Run = Strong(name) if dossier.has_cases else "The design"
    if isinstance(outcome, str):
        return [subject, f" has no verdict. {outcome}"]
    clauses = [_clause(outcome, row) for row in range(len(outcome.margins))]
    return [subject, f" {', and '.join(filter(None, [', '.join(clauses[:-1]), clauses[-1]]))}."]


def _grounds(dossier: Dossier) -> str:
    """Say what weather the verdict rests on."""
    sources = []
    for case in (dossier.cases[name] for name in dossier.assessment.verdicts):
        if HINDCAST in case.lineage([AIR_GAP]) and (record := case.result(HINDCAST)):
            sources.append(f"{amount(record.years, 'years')} of {'synthetic ' * record.synthetic}sea states")
        elif JOINT_MODEL in case.lineage([AIR_GAP]) and (model := case.result(JOINT_MODEL)):
            sources.append(model_name(model, case.settings(MetoceanSettings)))
        else:
            sources.append("one given sea state")
    return f"The verdict rests on {joined(dict.fromkeys(sources))}. "


def _when(verdict: Verdict, row: int) -> str:
    result = verdict.result
    return ("in the sea state " if np.isnan(result.return_periods[row]) else "at ") + result.row_titles[row]


def _clause(verdict: Verdict, row: int) -> str:
    """Give the verdict at one return period, as in "fails at 100 years (1.36 m short)"."""
    deck, spare, point = verdict.result.deck, round(verdict.to_spare[row], 9), verdict.tightest[row]
    reasons, failing = [], verdict.failing(row)
    if verdict.accepted[row]:
        hit = f" at {deck.title_of(verdict.deciding[row])}" * bool(verdict.deck_utilisation(row))
        reasons.append(f"impact is accepted, with a utilisation of {verdict.deck_utilisation(row):.2f}{hit}")
    if np.isfinite(spare):
        place = f" at {deck.title_of(point)}" * (point in deck.named)
        reasons.append(f"{metres(abs(spare))} {'short' if spare < 0 else 'to spare'}{place}")
    if failing not in ([], [THE_DECK], [deck.title_of(point)]):
        reasons.append(f"it fails at {joined(failing)}")
    reasons += filter(None, [verdict.unjudged(row).lower()])
    return f"{'fails' if failing else 'passes'} {_when(verdict, row)} ({'; '.join(reasons)})"


def _verdict_table(dossier: Dossier) -> NumberedTable:
    assessment = dossier.assessment
    rows: list[tuple[Any, ...]] = []
    for name, row in assessment.row_keys():
        if (verdict := assessment.verdicts.get(name)) is None:
            rows.append((name, "", "", "", np.nan, np.nan, np.nan, "No verdict"))
            continue
        result, accepted = verdict.result, verdict.accepted[row]
        point = air_gap.judged_point(verdict, row)
        point = point if point in result.deck.named else result.governing[row]
        rows.append(
            (
                name * dossier.has_cases,
                METHODS[result.settings.method],
                result.row_titles[row],
                air_gap.place_of(result, point).removeprefix("point "),
                result.air_gap[row, point],
                np.nan if accepted and point not in result.deck.named else verdict.margins[row],
                verdict.deck_utilisation(row),
                (FAILS if verdict.failing(row) else "Passes")
                + ", impact accepted" * bool(accepted)
                + f". {verdict.unjudged(row)}" * bool(verdict.unjudged(row)),
            )
        )
    headings: list[str | Column] = [
        *("Case", "Method", "For"),
        Column("point", "Governing point (x, y)", (), "m"),
        Column("air_gap", "Air gap", (), "m", 2),
        Column("margin", "Margin", (), "m", 2),
        Column("utilisation", "Utilisation", (), "", 2),
        "Verdict",
    ]
    failing = [(row, "Verdict") for row, cells in enumerate(rows) if cells[-1].startswith(FAILS)]
    note = " ".join(notice.text for notice in assessment.notices if not notice.is_warning)
    return dossier.table("The verdict", table_of(headings, rows), note, failing)


def _governing_map(dossier: Dossier) -> list[Block]:
    assert dossier.assessment.governing is not None
    name, row = dossier.assessment.governing
    verdict = dossier.assessment.verdicts[name]
    result, reach = verdict.result, air_gap.colour_reach(dossier)
    rows = sorted({row, 0 if row else len(verdict.margins) - 1})
    panels = [
        impact_plan(
            f"{result.row_titles[at]}, impact accepted",
            verdict.strength.impact,
            at,
            verdict.strength.capacity_kpa,
        )
        if verdict.strength and verdict.accepted[at]
        else air_gap_plan(
            f"{result.row_titles[at]}, margin {verdict.margins[at]:g} m",
            result,
            at,
            verdict.margins[at],
            reach,
        )
        for at in rows
    ]
    caption = f"The governing case, {name}" if dossier.has_cases else "The air gap over the deck"

    return told(
        f"{name} governs, {_when(verdict, row)}. " * dossier.has_cases,
        dossier.figure(f"{caption}. {air_gap.MAP_KEY}", *panels, height=56),
        f" shows {'its' if dossier.has_cases else 'the'} deck, whose worst place is ",
        air_gap.place_of(result, air_gap.judged_point(verdict, row)),
        dossier.see("air_gap_point"),
        ".",
    )

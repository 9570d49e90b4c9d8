"""The summary, which stands alone: the verdict, how sure it is, loads, limits, and the warnings on them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from core.air_gap.margins import AssessmentSettings
from core.air_gap.settings import METHODS
from core.air_gap.verdict import Verdict
from core.base.results import Column
from core.base.wording import counted, years_text
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.by_method import AIR_GAP_METHODS
from core.project.analyses.crests import MEASUREMENTS
from core.project.analyses.data import HINDCAST
from core.project.analyses.limits import LIMIT_EXCEEDANCE
from core.project.analyses.loads import DECK_STRENGTH
from core.project.analyses.slam import IMPACTS
from core.project.assessment import FAILS, assess
from core.project.report.content.chapters import air_gap, air_gap_studies, certainty, loads, metocean, motions
from core.project.report.content.dossier import Dossier, Topic
from core.project.report.content.prose import joined, metres, table_of, told
from core.project.report.document import (
    Block,
    Bullets,
    Callout,
    Failing,
    NumberedTable,
    Paragraph,
    Reference,
    Run,
    Section,
    Strong,
)
from core.project.report.figures.deck import air_gap_plan, impact_plan
from core.project.report_settings import PARTS

_MOST_IN_WORDS = 6  # Cases that each get a sentence.


def claim_warnings(dossier: Dossier) -> list[str]:
    """Take the warnings that bear on what the summary says, before any chapter can."""
    steps = [
        AIR_GAP,
        DECK_STRENGTH,
        LIMIT_EXCEEDANCE,
        *(t.step for topics in _topics(dossier).values() for t in topics),
    ]
    assessment = dossier.assessment
    said = [
        f"{name} has no verdict. {why}" for name, why in assessment.outcomes.items() if isinstance(why, str)
    ]
    own = [notice.text for notice in assessment.notices if notice.is_warning and notice.text not in said]
    return [*own, *dossier.remarks.take_briefly(dossier.lineage(steps))]


def section(dossier: Dossier, warnings: Sequence[str]) -> Section:
    parts = (
        {"Verdict": _verdict(dossier), "How sure it is": _certainty(dossier)} if dossier.is_assessed else {}
    )
    for title, topics in _topics(dossier).items():
        items = [[*gist, *_pointer(dossier, topic)] for topic in topics for gist in topic.gists(dossier)]
        parts[title] = [Bullets(items) if len(items) > 1 else Paragraph(items[0])] if items else []
    if any(parts.values()):
        none = Paragraph("No warning bears on these results.")
        parts["Warnings"] = [Callout(warnings, title="") if warnings else none]
    opening = (
        _synthetic_data(dossier) if any(parts.values()) else [Paragraph("The project has no results yet.")]
    )
    return Section(
        PARTS["summary"], opening, [Section(title, blocks) for title, blocks in parts.items() if blocks]
    )


def scope(dossier: Dossier) -> list[Block]:
    """Name what the user has chosen to leave out. A case is named with its verdict, lest a failing one vanish."""
    runs: list[Run] = []
    if omitted := [case.name for case in dossier.whole.cases if case.name not in dossier.cases]:
        outcomes = assess(dossier.whole).outcomes
        runs.append(
            f"The project has {counted(len(omitted), 'more design case')}, left out by the author's choice."
        )
        for name in omitted:
            if not isinstance(verdict := outcomes[name], Verdict):
                runs.append(f" {name} has no verdict.")
            else:
                runs.append(f" {name} passes." if verdict.passes.all() else Failing(f" {name} fails."))
    if parts := [title for name, title in PARTS.items() if name not in dossier.settings.sections]:
        runs.append(
            f"{' ' * bool(runs)}The author has left out these parts of the full report: {joined(parts)}."
        )
    return told(runs)


def _topics(dossier: Dossier) -> dict[str, list[Topic[Any]]]:
    """Choose the topics by their heading. What only leads up to the main results stays in its chapter."""
    main: dict[str, list[Topic[Any]]] = {
        "Loads": loads.HEADLINES,
        "Operating limits": [air_gap_studies.LIMITS_TOPIC],
    }
    if dossier.is_assessed:
        return main
    topics = {
        "Metocean": metocean.HEADLINES,
        "Response": motions.HEADLINES,
        "Air gap": air_gap_studies.HEADLINES,
        **main,
    }
    if any(dossier.has(topic.step) for listed in topics.values() for topic in listed):
        return topics
    return {"Metocean": metocean.TOPICS[:2], "Motions": motions.TOPICS, "Loads": loads.TOPICS}


def _pointer(dossier: Dossier, topic: Topic[Any]) -> list[Run]:
    return [" See ", Reference(topic.step.name), "."] if topic.step.name in dossier.keys else []


def _synthetic_data(dossier: Dossier) -> list[Block]:
    kinds = {
        "the record of sea states": HINDCAST,
        "the air-gap model tests": MEASUREMENTS,
        "the impact records": IMPACTS,
    }
    names = [name for name, step in kinds.items() if any(e.result.synthetic for e in dossier.entries(step))]  # type: ignore[arg-type,var-annotated]
    return (
        told(Strong(f"These data are synthetic: {joined(names)}. What rests on them is not for design."))
        if names
        else []
    )


def _verdict(dossier: Dossier) -> list[Block]:
    assessment = dossier.assessment
    if not assessment.verdicts:
        return [Paragraph(statement) for statement in assessment.statements()]
    has_margins = any(AssessmentSettings in case.sections for case in dossier.cases.values())
    blocks = told(
        _outcome(dossier),
        f" {'A case' if dossier.has_cases else 'It'} passes where the air gap is at least the margin",
        ", or where impact is accepted and the deck's plating bears it"
        * any(v.accepted.any() for v in assessment.verdicts.values()),
        ". The margins are the project's own" if has_margins else ". No margin has been given, so it is zero",
        ", and no rule is claimed to be met. ",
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
    subject: Run = Strong(name) if dossier.has_cases else "It"
    if isinstance(outcome, str):
        return [subject, f" has no verdict. {outcome}"]
    clauses = [_clause(outcome, row) for row in range(len(outcome.margins))]
    return [subject, f" {'; and '.join(filter(None, ['; '.join(clauses[:-1]), clauses[-1]]))}."]


def _clause(verdict: Verdict, row: int) -> str:
    result, spare = verdict.result, verdict.to_spare[row]
    when = ("in the sea state " if np.isnan(result.return_periods[row]) else "at ") + result.row_titles[row]
    reasons = []
    if verdict.accepted[row]:
        reasons.append(
            f"where impact is accepted and the plating's utilisation is {verdict.deck_utilisation(row):.2f}"
        )
    if np.isfinite(spare):
        point = verdict.tightest[row]
        place = f" at {result.deck.title_of(point)}" * (point in result.deck.named)
        reasons.append(
            f"{metres(-spare)} short of the margin{place}"
            if round(spare, 9) < 0
            else f"with {metres(spare)} to spare{place}"
        )
    if len(failing := verdict.failing(row)) > 1:
        reasons.append(f"failing at {joined(failing)}")
    return f"{'fails' if failing else 'passes'} {when}, {', '.join(reasons)}"


def _verdict_table(dossier: Dossier) -> NumberedTable:
    assessment = dossier.assessment
    rows: list[tuple[Any, ...]] = []
    for name, row in assessment.row_keys():
        if (verdict := assessment.verdicts.get(name)) is None:
            rows.append((name, "", "", "", np.nan, np.nan, np.nan, "No verdict"))
            continue
        result, accepted = verdict.result, verdict.accepted[row]
        named_fails = (~verdict.points_pass[row, result.deck.named]).any()
        point = verdict.deciding[row] if accepted and not named_fails else verdict.tightest[row]
        rows.append(
            (
                name * dossier.has_cases,
                METHODS[result.settings.method],
                result.row_titles[row],
                air_gap.place_of(result, point).removeprefix("point "),
                result.air_gap[row, point],
                np.nan if accepted and not named_fails else verdict.margins[row],
                verdict.deck_utilisation(row),
                (FAILS if verdict.failing(row) else "Passes") + ", impact accepted" * bool(accepted),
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
    return dossier.table("The verdict", table_of(headings, rows), failing=failing)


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
    subject = f"{name} governs, in" if dossier.has_cases else "The verdict is governed by the map of"
    return told(
        f"{subject} {years_text(result.return_periods[row])}",
        dossier.see("air_gap_point"),
        ". ",
        dossier.figure(f"{caption}. {air_gap.MAP_KEY.removesuffix('.')}", *panels, height=56),
        f" shows {'its' if dossier.has_cases else 'the'} deck.",
    )


def _certainty(dossier: Dossier) -> list[Block]:
    if not (checks := certainty.cross_checks(dossier)):
        verdicts = dossier.assessment.verdicts.values()
        if all(verdict.result.settings.method == "sea_state" for verdict in verdicts):
            return told(
                "The verdict holds for the given sea state alone, which has no return period."
                * bool(verdicts)
            )
        return told("No other method has been set beside the map, so its values have no independent check.")
    words = [certainty.judgement(dossier, checks)]
    pointer = dossier.see(AIR_GAP_METHODS.name)
    if not certainty.is_in_summary(dossier, checks):
        return told(words[0].removesuffix("."), pointer, ".")
    return told(
        *words, " ", certainty.check_table(dossier, checks), " sets the methods side by side", pointer, "."
    )

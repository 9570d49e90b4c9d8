"""The summary, which stands alone: the verdict, how sure it is, loads, limits, and the warnings on them."""

from collections.abc import Sequence
from typing import Any

from core.air_gap.verdict import Verdict
from core.base.wording import counted
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.by_method import AIR_GAP_METHODS
from core.project.analyses.crests import MEASUREMENTS
from core.project.analyses.data import HINDCAST
from core.project.analyses.limits import LIMIT_EXCEEDANCE
from core.project.analyses.loads import DECK_STRENGTH
from core.project.analyses.long_term import LONG_TERM
from core.project.analyses.slam import IMPACTS
from core.project.assessment import assess
from core.project.report.content.chapters import air_gap_studies, certainty, loads, metocean, motions
from core.project.report.content.chapters.verdict import verdict_blocks
from core.project.report.content.dossier import Dossier
from core.project.report.content.prose import is_synthetic, joined, told
from core.project.report.content.topics import Topic
from core.project.report.document import (
    Block,
    Bullets,
    Callout,
    Failing,
    Paragraph,
    Run,
    Section,
    Strong,
)
from core.project.report_settings import PARTS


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
    return [*own, *dossier.remarks.take_briefly(dossier.lineage(steps), untitled=dossier.lineage([AIR_GAP]))]


def section(dossier: Dossier, warnings: Sequence[str]) -> Section:
    parts = (
        {"Verdict": verdict_blocks(dossier), "How sure it is": _certainty(dossier)}
        if dossier.is_assessed
        else {}
    )
    for title, topics in _topics(dossier).items():
        items = [runs for topic in topics if (runs := topic.in_brief(dossier))]
        parts[title] = [Bullets(items) if len(items) > 1 else Paragraph(items[0])] if items else []
    if (
        warnings
        or dossier.assessment.verdicts
        or any(blocks for title, blocks in parts.items() if title != "Verdict")
    ):
        none = Paragraph("No warning bears on these results.")
        parts["Warnings"] = [
            Callout(warnings, "To be weighed before these results are used") if warnings else none
        ]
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
    if dossier.assessment.verdicts:
        return main
    topics = {
        "Response": [t for t in motions.HEADLINES if t.step is LONG_TERM or not dossier.has(LONG_TERM)],
        "Metocean": metocean.HEADLINES,
        "Air gap": air_gap_studies.HEADLINES,
        **main,
    }
    if any(dossier.has(topic.step) for listed in topics.values() for topic in listed):
        return topics
    return {"Metocean": metocean.TOPICS[:2], "Motions": motions.TOPICS, "Loads": loads.TOPICS}


def _synthetic_data(dossier: Dossier) -> list[Block]:
    kinds = {
        "the record of sea states": HINDCAST,
        "the air-gap model tests": MEASUREMENTS,
        "the impact records": IMPACTS,
    }
    names = [
        name for name, step in kinds.items() if any(is_synthetic(e.result) for e in dossier.entries(step))
    ]
    return (
        told(Strong(f"These data are synthetic: {joined(names)}. What rests on them is not for design."))
        if names
        else []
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

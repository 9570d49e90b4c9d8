"""Bringing a project up to date for an export or a report, and saying what is then left out."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Result, warning
from core.base.wording import listed
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.kept_runs import PRESENT_RUN
from core.project.analyses.verdict import VERDICT, grounds
from core.project.analysis import Analysis
from core.project.assessment import NOT_RUN
from core.project.batch import requested
from core.project.cases import case_names, view, with_results
from core.project.project import Case, Project


class Completed(NamedTuple):
    """A project with all that could be run, and a warning for each reason why something is left out."""

    project: Project
    left_out: list[Notice]


def out_of_date(project: Project, cases: Sequence[str] = ()) -> str:
    """Name what only a slow run would bring up to date. It is empty if there is nothing.

    Here and below, `cases` are the design cases that matter. With none named all do, and the base too.
    """
    names: dict[str, list[str]] = {}
    for name in cases or ["", *case_names(project)]:
        applied = view(project, name)
        for step in _worth_naming(applied):
            if not (applied.missing([step]) or applied.is_quick([step])):
                names.setdefault(step.title, []).append(name)
    return _in_words(project, names)


def completed(
    project: Project, progress: Progress = SILENT, slow: bool = False, cases: Sequence[str] = ()
) -> Completed:
    """Run what has been asked for, if it is quick or `slow` allows it. What fails does not stop the rest."""
    reasons: dict[str, dict[str, list[str]]] = {}
    for name, share in progress.shares(["", *case_names(project)]):
        applied, matters = view(project, name), name in cases or not cases
        failures: dict[Analysis[Result], str] = {}
        named = _worth_naming(applied) if matters else []
        for step, part in share.shares(_wanted(applied)):
            applied, reason = _attempt(applied, step, slow and matters, failures, part)
            if reason and step in named:
                reasons.setdefault(reason, {}).setdefault(step.title, []).append(name)
        project = with_results(project, applied)
    left_out = [warning(f"Left out: {_in_words(project, names)}. {why}") for why, names in reasons.items()]
    return Completed(project, left_out)


def _wanted(project: Project) -> list[Analysis[Result]]:
    """What is requested, and what the verdict rests on where there is to be one."""
    asked = requested(project)
    is_assessed = not project.cases and (AIR_GAP in asked or any(map(_has_map, project.whole.cases)))
    for_verdict = grounds(project) if is_assessed and not project.missing([AIR_GAP]) else []
    return list(dict.fromkeys([*asked, *for_verdict, *[PRESENT_RUN] * (AIR_GAP in (*asked, *for_verdict))]))


def _worth_naming(project: Project) -> list[Analysis[Result]]:
    """Those of the wanted steps that a user asks for, and not the ones that only serve them."""
    wanted = [step for step in _wanted(project) if step is not VERDICT]
    serving = project.lineage(step for step in wanted if step.section)
    return [step for step in wanted if step.section or not (step.quick or step in serving)]


def _has_map(case: Case) -> bool:
    return AIR_GAP in case.results or AIR_GAP.section in case.changes


def _attempt(
    project: Project,
    step: Analysis[Result],
    slow: bool,
    failures: dict[Analysis[Result], str],
    progress: Progress,
) -> tuple[Project, str]:
    """Give the project with what could be run for a step, and the reason if the step itself could not."""
    if missing := project.missing([step]):
        return project, f"It needs {missing[0].need}."
    if not (slow or project.is_quick([step])):
        return project, NOT_RUN
    for analysis, part in progress.shares(project.pending([step])):
        if analysis not in failures:
            try:
                project = project.run([analysis], part)
                continue
            except InputError as error:
                failures[analysis] = str(error)
        return project, failures[analysis]
    return project, ""


def _in_words(project: Project, names: Mapping[str, Sequence[str]]) -> str:
    """List analyses by title, with the cases in which each is meant."""
    titles: dict[tuple[str, ...], list[str]] = {}
    for title, cases in names.items():
        titles.setdefault(tuple(dict.fromkeys(name or "the base" for name in cases)), []).append(title)
    return "; ".join(
        listed(own, most=30) + (f" in {listed(cases)}" if project.cases else "")
        for cases, own in titles.items()
    )

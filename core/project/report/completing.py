"""Bringing a project up to date for its report."""

from collections.abc import Sequence
from dataclasses import replace

from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Result, warning
from core.project.analysis import Step
from core.project.batch import requested, with_quick_verdicts
from core.project.project import Project


def completed(
    project: Project, views: Sequence[Sequence[Step[Result]]], progress: Progress = SILENT
) -> tuple[Project, list[Notice]]:
    """Rerun what is quick, and say what is left out: slow results that are out of date, and what fails.

    Each of `views` is the results that one page draws, its subject first. It is completed only if that subject
    was asked for or is needed, so that no design value enters the report on default settings alone.
    """
    project = (
        replace(project, base=with_quick_verdicts(project.base))
        if project.base
        else with_quick_verdicts(project)
    )
    asked = requested(project)
    known = {*project.lineage(asked), *project.held}
    extras = [step for steps in views if steps and steps[0] in known for step in steps]
    left_out: dict[str, list[str]] = {}
    for step, part in progress.shares(list(dict.fromkeys([*asked, *extras]))):
        reason = ""
        if missing := project.missing([step]):
            reason = f"It needs {missing[0].need}."
        elif not project.is_quick([step]):
            reason = "It has not been run with the present settings and inputs."
        else:
            try:
                project = project.run([step], part)
            except InputError as error:
                reason = str(error)
        if reason and getattr(step, "section", None) and step in asked:
            left_out.setdefault(reason, []).append(step.title)
    return project, [
        warning(f"Left out: {', '.join(dict.fromkeys(t))}. {why}") for why, t in left_out.items()
    ]

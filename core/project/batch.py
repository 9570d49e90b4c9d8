"""Running all that a project asks for, and gathering what it has found."""

from collections.abc import Container, Iterable

from core.base.progress import SILENT, Progress
from core.base.results import Notice, Result
from core.project.analyses import ANALYSES, INPUTS, STEPS
from core.project.analyses.data import HYDRO, IMPORTED_HYDRO, set_aside, uses_hull
from core.project.analyses.kept_runs import COMPARISON
from core.project.analyses.verdict import VERDICT, grounds
from core.project.analysis import Analysis, Input, Step
from core.project.cases import case_named, case_names, naming, view, views, with_results
from core.project.project import Project


def requested(project: Project) -> list[Analysis[Result]]:
    """The analyses whose section is present or which have been run before, less those of an unused source."""
    asked = {a for a in ANALYSES if a.section in project.sections or a in project.held}
    if uses_hull(project) or IMPORTED_HYDRO in asked:
        asked.add(HYDRO)
    asked -= {*set_aside(project), *(a for a in asked if a.optional and project.missing([a]))}
    if project.case_name:
        asked = {a for a in asked if a.suits(project)}
    if project.whole.cases:  # Either side may then be a case: see `core.project.comparing`.
        asked.discard(COMPARISON)
    return [a for a in ANALYSES if a in asked]


def run_all(project: Project, progress: Progress = SILENT, strict: bool = False) -> Project:
    """Run every requested analysis that has its inputs, in the base and in each design case.

    With `strict` a missing input is refused, except in a base that leaves it to its cases. A case that
    expressly goes without one of the base's inputs is refused only if its verdict needs that.
    """
    for name, part in progress.shares(["", *case_names(project)]):
        applied = view(project, name)
        asked = requested(applied)
        required = asked if strict and (name or not project.cases) else []
        if required and name and None in case_named(project, name).inputs.values():
            required = grounds(applied)
        with naming(name):
            computed = applied.run([a for a in asked if a in required or not applied.missing([a])], part)
        project = with_results(project, computed)
    return project


def outstanding(project: Project) -> dict[str, list[Analysis[Result]]]:
    """List by case what is requested, has its inputs and is not current. Each assessed case needs its map."""
    found = {}
    for name in [*case_names(project), ""]:
        applied = view(project, name)
        wanted = dict.fromkeys([*grounds(applied) * (name in views(project)), *requested(applied)])
        found[name] = [a for a in wanted if not applied.is_current(a) and not applied.missing([a])]
    return {name: steps for name, steps in found.items() if steps}


def prepared(source: Input[Result]) -> Step[Result]:
    """The step whose result stands for an input."""
    return STEPS[source.prepared_by] if source.prepared_by else source


def current_results(project: Project) -> dict[Step[Result], Result]:
    """In the order of the table. An input that is prepared for use appears in its final form only."""
    hidden = {IMPORTED_HYDRO, *set_aside(project), *(source for source in INPUTS if source.prepared_by)}
    hidden |= {VERDICT, COMPARISON} if project.whole.cases else {VERDICT}  # See `findings`.
    steps = (step for step in STEPS.values() if step not in hidden)
    return {step: result for step in steps if (result := project.result(step)) is not None}


def notices(project: Project, steps: Iterable[Step[Result]]) -> list[Notice]:
    """Those of the steps' current results and of all that they rest on, each once.

    Warnings come first, and the steps' own before those of what they rest on.
    """
    found = reversed(notices_by_step(project, steps).values())
    return sorted((notice for own in found for notice in own), key=lambda notice: not notice.is_warning)


def without_import_notes(
    project: Project, found: Iterable[Notice], kept: Container[Step[Result]]
) -> list[Notice]:
    """Leave out the notes on how inputs were read and prepared, unless the input or the step is among `kept`.

    Warnings all stay, since they put in doubt whatever rests on the input.
    """
    steps = [
        s for source in INPUTS if source not in kept for s in (source, prepared(source)) if s not in kept
    ]
    results = [result for step in steps if (result := project.result(step)) is not None]
    notes = {notice for result in results for notice in result.notices if not notice.is_warning}
    return [notice for notice in found if notice not in notes]


def notices_by_step(project: Project, steps: Iterable[Step[Result]]) -> dict[Step[Result], list[Notice]]:
    """Group the notices of the steps and of all that they rest on, each under the first step that gave it."""
    first: dict[Notice, Step[Result]] = {}
    for step in project.lineage(steps):
        if (result := project.result(step)) is not None:
            first |= {notice: step for notice in result.notices if notice not in first}
    return {
        step: [notice for notice in first if first[notice] is step] for step in dict.fromkeys(first.values())
    }

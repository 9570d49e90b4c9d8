"""Running all that a project asks for, and gathering what it has found."""

from collections.abc import Iterable

from core.base.progress import SILENT, Progress
from core.base.results import Notice, Result
from core.project.analyses import ANALYSES, STEPS
from core.project.analysis import Analysis, Input, Step
from core.project.project import Project


def requested(project: Project) -> list[Analysis[Result]]:
    """The analyses whose section is present, or which have been run before."""
    return [a for a in ANALYSES if a.section in project.sections or a in project.held]


def run_all(project: Project, progress: Progress = SILENT) -> Project:
    """Run every requested analysis that has its inputs."""
    return project.run([a for a in requested(project) if not project.missing([a])], progress)


def import_input(project: Project, source: Input[Result], progress: Progress = SILENT) -> Project:
    """Read an input and prepare it, so that one which cannot be used is refused at once."""
    project = project.read(source, progress.part(0, 0.9, f"Reading {source.title.lower()}"))
    return project.run([prepared(source)], progress.part(0.9, 1))


def prepared(source: Input[Result]) -> Step[Result]:
    """The step whose result stands for an input."""
    return STEPS[source.prepared_by] if source.prepared_by else source


def current_results(project: Project) -> dict[Step[Result], Result]:
    """In the order of the table. An input that is prepared for use appears in that form only."""
    steps = (step for step in STEPS.values() if not (isinstance(step, Input) and step.prepared_by))
    return {step: result for step in steps if (result := project.result(step)) is not None}


def notices(project: Project, steps: Iterable[Step[Result]]) -> list[Notice]:
    """Those of the steps' current results and of all that they rest on, each once, warnings first."""
    results = (project.result(step) for step in project.lineage(steps))
    found = dict.fromkeys(notice for result in results if result is not None for notice in result.notices)
    return sorted(found, key=lambda notice: not notice.is_warning)

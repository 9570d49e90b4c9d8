"""Taking things out of a project: an input, or results that are not about it."""

from collections.abc import Sequence

from core.base.results import Result
from core.project.analysis import Input, Step
from core.project.project import Project


def without_input(project: Project, source: Input[Result]) -> Project:
    """Without the input, the choices that it was read with, and the results that rest on it."""
    return project.without(source.section, *(s for s in project.held if source in project.lineage([s])))


def without_untouched(project: Project) -> Project:
    """Opening a page works out its defaults, which must not pass for the project's own design values."""
    own = project.lineage(step for step in project.held if not _is_untouched(project, step))
    return project.without(*(step for step in project.held if step not in own))


def is_left_out(project: Project, steps: Sequence[Step[Result]]) -> bool:
    """Whether `without_untouched` drops all of the steps' results."""
    untouched = bool(steps) and all(_is_untouched(project, step) for step in steps)
    return untouched and without_untouched(project).held.keys().isdisjoint(steps)


def _is_untouched(project: Project, step: Step[Result]) -> bool:
    """Whether it rests on no input, and on no settings that have been given."""
    has_input = any(isinstance(used, Input) for used in project.lineage([step]))
    return not has_input and not any(section in project.sections for section in project.rests_on([step]))

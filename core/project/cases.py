"""Design cases: applying one, taking edits back into it, and sharing results among them.

A case is a view, not a copy. Applying it to its base gives an ordinary `Project`, so no analysis, page or
export knows that cases exist. The base itself goes by the empty name.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from core.base.errors import InputError
from core.base.results import Result
from core.base.settings import Settings, suggestion
from core.project.analysis import Analysis, Input, Step
from core.project.project import Case, Held, Project

BASE = "Base"
"""What the base is called in tables."""
MOST_CASES = 200
_LONGEST_NAME = 60

_Pool = dict[Step[Result], dict[str, Held]]
"""Results by their step and fingerprint."""


def case_names(project: Project) -> list[str]:
    return [case.name for case in project.cases]


def case_named(project: Project, name: str) -> Case:
    for case in project.cases:
        if case.name == name:
            return case
    advice = suggestion(name, case_names(project)) if project.cases else "The project has none."
    raise InputError(f"There is no design case called {name!r}. {advice}")


def view(project: Project, name: str) -> Project:
    """Apply a case. It gets every result of the base and of the other cases that is current in it."""
    if not name:
        return project
    if name not in project.case_views:
        applied = _applied(project, case_named(project, name))
        current = _current(applied, _pool(project))
        project.case_views[name] = replace(applied, held={**applied.held, **current})
    return project.case_views[name]


def views(project: Project) -> dict[str, Project]:
    """List what is assessed, by name: the cases, or the base where there are none."""
    return {name: view(project, name) for name in case_names(project) or [""]}


def with_view(project: Project, name: str, edited: Project) -> Project:
    """Take an edited view back into its case. What is the same in every case goes to the base.

    A setting that is put back to the base's value follows the base again. An input of the case's own keeps
    all the settings of its section, since they describe that file and not the base's.
    """
    if not name:
        return edited
    case, before = case_named(project, name), view(project, name)
    inputs = {
        step: edited.held.get(step)
        for step in {**project.held, **edited.held}
        if isinstance(step, Input)
        and not step.section.project_wide
        and edited.held.get(step) is not project.held.get(step)
    }
    changes: dict[type[Settings], Mapping[str, Any]] = {}
    for section in {**project.sections, **edited.sections}:
        settings, own_inputs = edited.settings(section), [inputs[s] for s in inputs if s.section is section]
        if section.project_wide or (None in own_inputs and section not in edited.sections):
            continue
        untouched = set(case.changes.get(section, ())) - set(unlike(settings, before.settings(section)))
        own = (
            section.specs() if any(own_inputs) else {*untouched, *unlike(settings, project.settings(section))}
        )
        if own or section not in project.sections:
            changes[section] = {key: getattr(settings, key) for key in section.specs() if key in own}
    results = {step: held for step, held in edited.held.items() if not isinstance(step, Input)}
    return _with_case(_with_project_wide(project, edited), name, Case(name, changes, inputs, results))


def with_new_case(project: Project, name: str, like: str = "") -> Project:
    """Add a case at the end. It starts as a copy of the case `like`, or else with no differences."""
    if len(project.cases) >= MOST_CASES:
        raise InputError(f"A project takes at most {MOST_CASES} design cases.")
    name = checked_name(project, name)
    case = replace(case_named(project, like), name=name) if like else Case(name)
    return replace(project, cases=(*project.cases, case))


def with_case_renamed(project: Project, name: str, new_name: str) -> Project:
    new_name = checked_name(_with_case(project, name), new_name)
    return _with_case(project, name, replace(case_named(project, name), name=new_name))


def without_case(project: Project, name: str) -> Project:
    return _with_case(with_results(project, project), name)


def without_own_input(project: Project, name: str, source: Input[Result]) -> Project:
    """Let a case use the base's input again, with the base's settings for it."""
    case = case_named(project, name)
    changes = {section: own for section, own in case.changes.items() if section is not source.section}
    inputs = {step: held for step, held in case.inputs.items() if step is not source}
    return _with_case(project, name, replace(case, changes=changes, inputs=inputs))


def with_results(project: Project, other: Project, steps: Iterable[Step[Result]] | None = None) -> Project:
    """Hand the results of `other` and its cases, or only those of `steps`, to all in whom they are current."""
    pool = _pool(project, other)  # With its own, lest a case lose a result that it had from the base.
    pool = pool if steps is None else {step: pool[step] for step in steps if step in pool}
    cases = (
        replace(case, results={**case.results, **_current(_applied(project, case), pool)})
        for case in project.cases
    )
    return replace(project, held={**project.held, **_current(project, pool)}, cases=tuple(cases))


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Say in which case an `InputError` arose."""
    try:
        yield
    except InputError as error:
        if not name:
            raise
        raise InputError(f"In the design case {name}: {error}") from None


def checked_name(project: Project, name: str) -> str:
    """Tidy the name of a new case, or refuse it."""
    name = " ".join(name.split())
    if not name or len(name) > _LONGEST_NAME or not name.isprintable():
        raise InputError(f"A design case needs a name of 1 to {_LONGEST_NAME} printable characters.")
    if name.casefold() in (taken.casefold() for taken in case_names(project)):
        raise InputError(f"There is already a design case called {name!r}. Choose another name.")
    return name


def unlike(first: Settings, second: Settings) -> list[str]:
    """Name the settings that differ between two of one section."""
    return [key for key in first.specs() if getattr(first, key) != getattr(second, key)]


def _applied(project: Project, case: Case) -> Project:
    sections, held = dict(project.sections), {**project.held, **case.results}
    for source, own in case.inputs.items():
        if own:
            held[source] = own
        else:
            held.pop(source, None)
            sections.pop(source.section, None)
    for section, own_values in case.changes.items():
        sections[section] = replace(sections.get(section) or section(), **own_values)
    return Project(sections, held, base=project, case_name=case.name)


def _pool(*projects: Project) -> _Pool:
    pool: _Pool = {}
    for project in projects:
        for results in (project.held, *(case.results for case in project.cases)):
            for step, held in results.items():
                if isinstance(step, Analysis):
                    pool.setdefault(step, {}).setdefault(held.fingerprint, held)
    return pool


def _current(project: Project, pool: _Pool) -> dict[Step[Result], Held]:
    return {step: held for step, found in pool.items() if (held := found.get(project.fingerprint(step)))}


def _with_case(project: Project, name: str, *in_its_place: Case) -> Project:
    place = project.cases.index(case_named(project, name))
    return replace(project, cases=(*project.cases[:place], *in_its_place, *project.cases[place + 1 :]))


def _with_project_wide(project: Project, edited: Project) -> Project:
    def is_wide(step: Step[Result]) -> bool:
        return isinstance(step, Input) and step.section.project_wide

    sections = {section: given for section, given in project.sections.items() if not section.project_wide}
    sections |= {section: given for section, given in edited.sections.items() if section.project_wide}
    held = {step: kept for step, kept in project.held.items() if not is_wide(step)}
    held |= {step: kept for step, kept in edited.held.items() if is_wide(step)}
    return replace(project, sections=sections, held=held)

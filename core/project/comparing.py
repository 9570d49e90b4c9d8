"""Comparing two maps, each of which may be a design case's, the base's or a kept run."""

from dataclasses import replace

from core.air_gap.runs import KeptRun, KeptRuns, RunComparison, RunComparisonSettings, compare_runs
from core.base.errors import InputError
from core.base.wording import listed
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.kept_runs import KEPT_RUNS, PRESENT_RUN
from core.project.cases import BASE, case_names, view
from core.project.project import Project

Side = KeptRun | str
"""A kept run, or the name of a case. The base's name is empty."""


def comparable(project: Project) -> dict[str, Side]:
    """List all that can be compared, by the name that the comparison's settings give it."""
    cases: dict[str, Side] = {name: name for name in case_names(project)}
    base = {BASE: ""} if cases and BASE not in cases else {}
    return {**cases, **base, **{run.name: run for run in _kept(project)}}


def sides(project: Project, present: str = "") -> tuple[Side, Side]:
    """Find the two that the settings name. `present` is the case on view.

    By default the first is the present map, and the second the last run kept or else the first other case.
    With the base on view and no run kept, they are the first two cases.
    """
    settings, known = project.settings(RunComparisonSettings), comparable(project)
    for name in filter(None, (settings.run, settings.minus)):
        if name not in known:
            raise InputError(f"No case or kept run is called {name!r}. There are: {listed(known) or 'none'}.")
        if name in case_names(project) and isinstance(known[name], KeptRun):
            raise InputError(f"Both a design case and a kept run are called {name!r}. Rename the case.")
    if not (present or settings.minus or _kept(project)) and len(project.cases) > 1:
        present = project.cases[0].name
    first = known[settings.run] if settings.run else present
    others: list[Side] = [*_kept(project)[-1:], *(name for name in case_names(project) if name != first), ""]
    return first, known[settings.minus] if settings.minus else others[0]


def compare_sides(project: Project, first: Side, second: Side) -> RunComparison:
    """Give the first's air gap less the second's. The map of a case must be current."""
    return compare_runs(run_of(project, first), run_of(project, second))


def run_of(project: Project, side: Side) -> KeptRun:
    if isinstance(side, KeptRun):
        return side
    applied = view(project, side)
    if not applied.is_current(AIR_GAP):
        raise InputError(f"The map of {side or BASE} has not been run with its present settings and inputs.")
    run = applied.run([PRESENT_RUN]).result(PRESENT_RUN)
    assert run is not None
    return replace(run, name=side or BASE) if project.cases else run


def with_side_renamed(project: Project, name: str, new_name: str) -> Project:
    """Let the comparison follow a case or run that has been renamed. One that is gone has the empty name."""
    settings = project.settings(RunComparisonSettings)
    named = {key: new_name for key, chosen in settings.values().items() if chosen == name}
    return project.with_settings(replace(settings, **named)) if named else project


def _kept(project: Project) -> tuple[KeptRun, ...]:
    return (project.result(KEPT_RUNS) or KeptRuns()).runs

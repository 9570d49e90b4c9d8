"""All that a project has found: the base's results, and those that span its design cases."""

from core.air_gap.runs import RunComparisonSettings
from core.base.errors import InputError
from core.base.merging import merged_notices
from core.base.results import Notice, Result, warning
from core.project.analyses import STEPS
from core.project.analyses.verdict import VERDICT, grounds
from core.project.analysis import Step
from core.project.assessment import assess
from core.project.batch import current_results, notices, notices_by_step
from core.project.cases import BASE, case_names, view, views
from core.project.comparing import compare_sides, sides
from core.project.project import Project


def all_results(project: Project) -> list[Result]:
    """List the base's current results, and then those that span the cases."""
    return [*current_results(project).values(), *spanning_results(project)]


def spanning_results(project: Project) -> list[Result]:
    """Give the comparison of two cases, if one is asked for, and the verdict."""
    found: list[Result] = []
    if project.cases and RunComparisonSettings in project.sections:
        try:
            found.append(compare_sides(project, *sides(project)))
        except InputError as error:
            found.append(Result(notices=(warning(f"The comparison is left out. {error}"),)))
    return [*found, assess(project)]


def verdict_warnings(project: Project) -> list[Notice]:
    """List the warnings that bear on the verdict: those of all that each case's verdict rests on."""
    by_case = {name or BASE: notices(applied, grounds(applied)) for name, applied in views(project).items()}
    return [notice for notice in merged_notices(by_case) if notice.is_warning]


def all_notices(project: Project) -> list[Notice]:
    """List the notices of the base, of every case and of the verdict, each once."""
    return list(dict.fromkeys(notice for _, notice in titled_notices(project)))


def titled_notices(project: Project) -> list[tuple[str, Notice]]:
    """List all notices, each after the title of the analysis that gave it. Those of the verdict come last.

    A notice names its cases unless it holds in all that have the analysis. The base is named only for a
    result that no case has, since it is not assessed itself.
    """
    applied = {name or "The base": view(project, name) for name in ["", *case_names(project)]}
    found = {name: notices_by_step(one, current_results(one)) for name, one in applied.items()}
    bearing = {step for one in views(project).values() for step in one.lineage(grounds(one))}

    def by_case(step: Step[Result]) -> dict[str, list[Notice]]:
        having = {name: one for name, one in applied.items() if one.is_current(step)}
        of_cases = {one.fingerprint(step) for one in having.values() if one is not project}
        return {
            name: found[name].get(step, [])
            for name, one in having.items()
            if one is not project or one.fingerprint(step) not in of_cases
        }

    titled = [
        (step.title, notice)
        for step in sorted(STEPS.values(), key=lambda step: step in bearing)
        for notice in merged_notices(by_case(step))
    ]
    # An analysis that quotes another's notice, after a few words of its own, need not say it again.
    titled = [(title, n) for title, n in titled if not any(_quotes(n, other) for _, other in titled)]
    spanning = (notice for result in spanning_results(project) for notice in result.notices)
    return [*titled, *((VERDICT.title, notice) for notice in spanning)]


def _quotes(notice: Notice, other: Notice) -> bool:
    return other.is_warning and not notice.is_warning and notice.text.endswith(f": {other.text}")

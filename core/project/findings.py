"""All that a project has found: the base's results, and those that span its design cases."""

from core.air_gap.runs import RunComparisonSettings
from core.base.errors import InputError
from core.base.results import Notice, Result, warning
from core.project.analyses.verdict import grounds
from core.project.assessment import assess, merged_notices
from core.project.batch import current_results, notices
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
    by_case = {}
    for name in ["", *case_names(project)]:
        applied = view(project, name)
        by_case[name or "The base"] = notices(applied, current_results(applied))
    spanning = (notice for result in spanning_results(project) for notice in result.notices)
    return list(dict.fromkeys([*merged_notices(by_case), *spanning]))

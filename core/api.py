"""Scripting. This module is the public part of `core`, and keeps working from release to release.

Settings and results go by the names that study files and result tables give them. A project never
changes: functions return a new one.
"""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from core.base.errors import InputError
from core.base.settings import suggestion
from core.project import batch
from core.project.analyses import INPUTS, SECTIONS
from core.project.cases import case_named, case_names, view, with_new_case, with_view
from core.project.example import example_project
from core.project.export.completing import completed
from core.project.export.tables import result_tables
from core.project.findings import all_notices, all_results
from core.project.previews import named_files
from core.project.project import Project
from core.project.pruning import without_untouched
from core.project.report.publishing import publish, reported_cases
from core.project.storage import loading, store

if TYPE_CHECKING:
    import pandas as pd

__all__ = [
    "InputError",
    "Project",
    "case",
    "cases",
    "configure",
    "example",
    "load",
    "run",
    "save",
    "summary",
    "table",
    "warnings",
    "with_case",
    "write_report",
]


def load(path: str | Path) -> Project:
    """A project file, or a study file with its inputs read."""
    return without_untouched(loading.load(path))


def example() -> Project:
    """The example project, whose weather is synthetic."""
    return example_project()


def configure(project: Project, section: str, **values: Any) -> Project:
    """Set keys of one section of a study, which also asks for its analysis. Files that they name are read.

    `return_periods` is in the section "general".
    """
    if section not in SECTIONS:
        raise InputError(f"Unknown section {section}. {suggestion(section, SECTIONS)}")
    kind, before = SECTIONS[section], project.settings(SECTIONS[section])
    settings = before.updated(values)
    project = project.with_settings(settings)
    for source in INPUTS:
        if source.section is not kind:
            continue
        # Keys that say how to read a file may come before the file.
        reads_otherwise = not source.reads_alike(before, settings) and (
            source in project.held or named_files(source, settings)
        )
        if source.path_key in values or reads_otherwise:
            project = loading.import_input(project, source)
    return project


def cases(project: Project) -> list[str]:
    """List the names of the project's design cases."""
    return case_names(project)


def case(project: Project, name: str) -> Project:
    """Give one design case as a project of its own, with its results."""
    return without_untouched(replace(view(project, case_named(project, name).name), base=None))


def with_case(project: Project, name: str, variant: Project) -> Project:
    """Add or replace a design case, which gets all the settings and inputs in which `variant` differs."""
    if name not in case_names(project):
        project = with_new_case(project, name)
        name = project.cases[-1].name
    return with_view(project, name, variant)


def run(project: Project) -> Project:
    """Bring every analysis that has been asked for up to date, in every design case too."""
    return batch.run_all(project, strict=True)


def summary(project: Project) -> dict[str, float | str]:
    """The quantities of summary.csv, by name. Results that are out of date are left out."""
    return {quantity.name: quantity.value for result in all_results(project) for quantity in result.summary()}


def table(project: Project, name: str) -> "pd.DataFrame":
    """One of the tables that `upwell run --inputs` writes."""
    import pandas as pd

    for inputs in (False, True):  # The inputs' tables are large, and made only if need be.
        tables = {found.name: found for found in result_tables(project, inputs)}
        if name in tables:
            return pd.DataFrame({column.name: column.values for column in tables[name].columns})
    raise InputError(
        f"No current result has a table {name}: run the project first. {suggestion(name, tables)}"
    )


def warnings(project: Project) -> list[str]:
    """List the warnings of the current results, and of all that they rest on."""
    return [notice.text for notice in all_notices(project) if notice.is_warning]


def save(project: Project, path: str | Path) -> None:
    """Write the project, with its inputs and results, as a project file."""
    store.save_project(project, path)


def write_report(project: Project, path: str | Path) -> list[str]:
    """Write the report, for Word if `path` ends in .docx and else as a PDF, and list what it had to leave out.

    Slow analyses that are out of date are not run for it: call `run` first.
    """
    ready = completed(project, cases=reported_cases(project))
    return [notice.text for notice in (*ready.left_out, *publish(ready, Path(path)))]

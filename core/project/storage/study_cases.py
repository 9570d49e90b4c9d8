"""The `[[cases]]` of a study file."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.base.settings import Settings, suggestion
from core.project.analyses import SECTIONS
from core.project.cases import unlike
from core.project.project import Project
from core.project.storage.plain_values import changes_from_values, changes_to_values

CASES = "cases"


def section_tables(table: Mapping[str, Any], other_keys: tuple[str, ...]) -> dict[type[Settings], Any]:
    """Sort the keys of a study, or of one of its cases, by section. `other_keys` are allowed and left out."""
    general = {key: table[key] for key in ReturnPeriods.specs() if key in table}
    sections = {name: section for name, section in SECTIONS.items() if section is not ReturnPeriods}
    known = [*other_keys, *ReturnPeriods.specs(), *sections]
    for name in table:
        if name not in known:
            raise InputError(f"Unknown key or section {name}. {suggestion(name, known)}")
    found = {sections[name]: values for name, values in table.items() if name in sections}
    return {ReturnPeriods: general, **found} if general else found


def case_tables(document: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Give the study's cases as they are written, each with its name."""
    tables = document.get(CASES, [])
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError(f"Begin each design case with [[{CASES}]], in two pairs of brackets.")
    for number, table in enumerate(tables, 1):
        if not isinstance(table.get("name"), str):
            raise InputError(f'Design case {number} needs a name, such as name = "Survival".')
    return tables


def read_changes(base: Settings, values: Any) -> dict[str, Any]:
    """Read one section of a case: the keys that it gives, and those that they imply."""
    section = type(base)
    if section.project_wide:
        raise InputError(f"[{section.section}] is the same in every case. Put it before [[{CASES}]].")
    if not isinstance(values, Mapping):
        raise InputError(f"{section.section} must be a table of keys and values.")
    settings = base.updated(changes_from_values(section, values))
    settings.check_lists()
    own = (*values, *unlike(settings, base))
    return {key: getattr(settings, key) for key in own if key in section.specs()}


def written_changes(base: Project, section: type[Settings], own: Mapping[str, Any]) -> dict[str, Any]:
    """Write one section of a case. A key that the others would imply otherwise is written too."""
    start = base.settings(section)
    settings = replace(start, **own)
    return changes_to_values(settings, {*own, *unlike(start.updated(own), settings)})

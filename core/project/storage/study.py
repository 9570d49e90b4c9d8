"""Study files: a project's settings as TOML, with its inputs named by path."""

import os
import tomllib
from collections.abc import Callable, Container, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import tomli_w

from core.base.errors import InputError
from core.base.files import replacing
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Result, Source, warning
from core.base.settings import Settings
from core.base.wording import listed
from core.project.analyses import ANALYSES, INPUTS, SECTIONS
from core.project.analysis import Input, Step, section_of
from core.project.batch import requested
from core.project.cases import naming, view, with_new_case
from core.project.previews import named_files, without_path
from core.project.project import Case, Project
from core.project.storage.plain_values import from_values, to_values
from core.project.storage.store import SUFFIX, open_project, save_project
from core.project.storage.study_cases import CASES, case_tables, read_changes, section_tables, written_changes
from core.readers import limits
from core.readers.text import checksum, read_text

STORED_INPUTS = "stored_inputs"
"""The key that names a project file, from which a study takes the inputs that it names no files for."""

_MOST_BYTES = 5_000_000


def read_settings(path: str | Path, progress: Progress = SILENT) -> Project:
    """Read a study's settings, cases and stored inputs. `loading.read_study` reads the files that it names."""
    path = Path(path)
    document = _document(path)
    tables = section_tables(document, (STORED_INPUTS, CASES))
    given = (ReturnPeriods(), *(from_values(section, values) for section, values in tables.items()))
    project = Project().with_settings(*(_with_paths(s, partial(_located, study=path)) for s in given))
    project.check_lists(project.sections)
    project = _with_stored_inputs(project, document, path, progress)
    for table in case_tables(document):
        project = with_new_case(project, table["name"])
        with naming(project.cases[-1].name):
            case = _read_case(project, table, path, progress)
        project = replace(project, cases=(*project.cases[:-1], case))
    return project


def unused_keys(project: Project) -> list[Notice]:
    """A form hides a setting that does not apply, but a study's author sees it and expects an effect.

    A key of the base's may serve any of its design cases.
    """
    applied = [view(project, case.name) for case in project.cases]
    given: list[tuple[str, Project, Mapping[type[Settings], Container[str]], list[Project]]]
    given = [("", project, {section: section.specs() for section in project.sections}, applied)]
    given += [
        (f"{v.case_name}: ", v, case.changes, []) for v, case in zip(applied, project.cases, strict=True)
    ]
    unused: dict[tuple[str, str], list[str]] = {}
    for prefix, owner, keys, heirs in given:
        for section in keys:
            for name in (name for name in owner.settings(section).chosen() if name in keys[section]):
                causes = [_ruled_out_by(user, section, name) for user in (owner, *heirs)]
                if all(causes):
                    unused.setdefault((prefix, causes[0]), []).append(section.key(name))
    return [
        warning(
            f"{prefix}{listed(names)} {'has' if len(names) == 1 else 'have'} no effect with this {cause}."
        )
        for (prefix, cause), names in unused.items()
    ]


def _ruled_out_by(project: Project, section: type[Settings], name: str) -> str:
    return project.settings(section).ruled_out_by(name, lambda other: project.settings(SECTIONS[other]))


def write_study(project: Project, path: str | Path, progress: Progress = SILENT) -> list[Notice]:
    """Write every setting that the project's analyses use, so that a later default changes nothing.

    Inputs whose files are absent or have changed go into a project file beside it, as the notice then says.
    """
    path = Path(path)
    base, stored = _storing_inputs(project, INPUTS, path.with_suffix(f".inputs{SUFFIX}"), progress)
    wanted = _sections_to_write(base)
    document, notices = to_values(base.settings(ReturnPeriods)) | stored.keys, stored.notices
    for name, section in SECTIONS.items():
        if section in wanted and section is not ReturnPeriods:
            document[name] = to_values(_with_paths(base.settings(section), partial(_relative, study=path)))
    for number, case in enumerate(project.cases, 1):
        store = path.with_suffix(f".case-{number}.inputs{SUFFIX}")
        applied, stored = _storing_inputs(view(project, case.name), case.inputs, store, progress)
        asked = [a.section for a in requested(applied) if a.section and a.section not in wanted]
        table = {"name": case.name, **stored.keys, **_case_sections(base, applied, case, asked, path)}
        document.setdefault(CASES, []).append(table)
        notices += stored.notices
    with replacing(path) as draft:
        draft.write_text(tomli_w.dumps(document), encoding="utf-8", errors="replace", newline="\n")
    return notices


def _sections_to_write(project: Project) -> set[object]:
    """A section that was never given is left out where writing it would ask for one more analysis."""
    asked = [analysis for analysis in requested(project) if not analysis.unasked]
    used = {section_of(use) for a in asked for use in a.used(project).values() if not isinstance(use, Step)}
    asking = {a.section for a in ANALYSES if a not in project.lineage(asked)}
    return {*project.sections, *(analysis.section for analysis in asked), *(used - asking)}


class _Stored(NamedTuple):
    """What a study and its author must be told of inputs that were put into a project file."""

    keys: dict[str, Any]
    notices: list[Notice]


def _storing_inputs(
    project: Project, sources: Iterable[Input[Result]], store: Path, progress: Progress
) -> tuple[Project, _Stored]:
    """Save those of the inputs that cannot be read again, and give the project without their paths."""
    fileless = [
        s for s in progress.each(list(sources)) if s in project.held and not _has_its_files(project, s)
    ]
    if not fileless:
        return project, _Stored({}, [])
    for source in fileless:
        if _files(project, source):
            project = without_path(project, source)
    kept = Project(
        {s.section: project.settings(s.section) for s in fileless}, {s: project.held[s] for s in fileless}
    )
    save_project(kept, store, progress)
    notice = warning(
        f"The {listed(s.title.lower() for s in fileless)} cannot be read again from their files, so "
        f"the data are in {store.name}. Keep it beside the study."
    )
    return project, _Stored({STORED_INPUTS: store.name}, [notice])


def _case_sections(
    base: Project, applied: Project, case: Case, asked: Iterable[type[Settings]], study: Path
) -> dict[str, Any]:
    """Write what a case changes. One that goes without an input of the base's names no files for it."""
    changes: dict[type[Settings], Iterable[str]] = dict.fromkeys(asked, ())
    changes |= case.changes
    for source in (source for source, held in case.inputs.items() if held is None):
        changes[source.section] = [source.path_key]
    table: dict[str, Any] = {}
    for name, section in SECTIONS.items():
        if section in changes and not section.project_wide:
            settings = _with_paths(applied.settings(section), partial(_relative, study=study))
            values = written_changes(base, section, {key: getattr(settings, key) for key in changes[section]})
            table |= values if section is ReturnPeriods else {name: values}
    return table


def _read_case(project: Project, table: Mapping[str, Any], study: Path, progress: Progress) -> Case:
    """Read the project's last case, which so far has only its name."""
    changes = {}
    for section, values in section_tables(table, ("name", STORED_INPUTS)).items():
        own = read_changes(project.settings(section), values)
        settings = _with_paths(replace(section(), **own), partial(_located, study=study))
        changes[section] = {key: getattr(settings, key) for key in own}
    case = replace(project.cases[-1], changes=changes)
    applied = view(replace(project, cases=(case,)), case.name)
    stored = _with_stored_inputs(Project(applied.sections), table, study, progress).held
    inputs = {
        source: stored.get(source)
        for source in INPUTS
        if source in stored
        or (source.path_key in changes.get(source.section, ()) and not _files(applied, source))
    }
    for source in (source for source, held in inputs.items() if held is None):
        del changes[source.section]
    return replace(case, inputs=inputs)


def _document(path: Path) -> dict[str, Any]:
    text = read_text(path).data
    limits.check(path.name, len(text), _MOST_BYTES, "bytes for a study file")
    try:
        return tomllib.loads(text.decode())
    except (ValueError, RecursionError) as error:
        is_path = "'\\'" in str(error) or "hex" in str(error)
        hint = " Write paths with / or in single quotes." if is_path else ""
        raise InputError(f"{path.name} is not a valid study file: {error}.{hint}") from None


def _files(project: Project, source: Input[Result]) -> list[Path]:
    return named_files(source, project.settings(source.section))


def _has_its_files(project: Project, source: Input[Result]) -> bool:
    """Whether reading the files again would give what the project holds."""
    files, sources = _files(project, source), project.held[source].result.sources
    if source.merge or not (files and sources and all(file.is_file() for file in files)):
        return False
    found = set()
    for file in {file.parent / known.name for file in files for known in sources}:
        with suppress(InputError):
            found.add(Source(file.name, checksum(file)))
    return found >= set(sources)


def _with_stored_inputs(
    project: Project, table: Mapping[str, Any], study: Path, progress: Progress
) -> Project:
    name = table.get(STORED_INPUTS, "")
    if not isinstance(name, str):
        raise InputError(f"{STORED_INPUTS} must be the path of a project file.")
    store = open_project(_located(name, study), progress) if name else Project()
    for source in INPUTS:
        if source in store.held and not _files(project, source):
            ours, theirs = project.settings(source.section), store.settings(source.section)
            for key, spec in ours.specs().items():
                if (
                    spec.on_import
                    and not spec.is_path
                    and getattr(ours, key) not in (getattr(theirs, key), spec.default)
                ):
                    raise InputError(
                        f"{ours.key(key)} decides how a file is read, but the {source.title.lower()} come from "
                        f"{name}, where they were read otherwise. Name the file in {ours.key(source.path_key)}."
                    )
            project = project.with_result(source, store.held[source].result)
    return project


def _with_paths(settings: Settings, change: Callable[[str], str]) -> Settings:
    for name, spec in settings.specs().items():
        if spec.is_path and (value := getattr(settings, name)):
            settings = replace(settings, **{name: tuple(map(change, value)) if spec.many else change(value)})
    return settings


def _located(file: str, study: Path) -> str:
    """A study written on Windows may have backslashes."""
    return os.path.normpath(study.resolve().parent / file.replace("\\", "/"))


def _relative(file: str, study: Path) -> str:
    try:
        return Path(os.path.relpath(file, study.resolve().parent)).as_posix()
    except ValueError:  # On another drive.
        return file

"""Study files: a project's settings as TOML, with its inputs named by path."""

import os
import tomllib
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import tomli_w

from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.settings import Settings, suggestion
from core.project.analyses import INPUTS, SECTIONS
from core.project.batch import import_input, requested
from core.project.files import replacing
from core.project.project import Project
from core.readers.text import read_text


def read_study(path: str | Path, progress: Progress = SILENT) -> Project:
    """The study's settings, with every input that it names read and checked."""
    path = Path(path)
    try:
        document = tomllib.loads(read_text(path).data.decode())
        project = Project().with_settings(*_sections(document))
    except tomllib.TOMLDecodeError as error:
        hint = (
            " Write paths with / or in single quotes." if "'\\'" in str(error) or "hex" in str(error) else ""
        )
        raise InputError(f"{path.name} is not a valid study file: {error}.{hint}") from None
    project = project.with_settings(
        *(
            _with_paths(s, lambda p: os.path.normpath(path.resolve().parent / p))
            for s in project.sections.values()
        )
    )
    named = [source for source in INPUTS if getattr(project.settings(source.section), source.path_key)]
    for source, part in progress.shares(named):
        project = import_input(project, source, part)
    return project


def write_study(project: Project, path: str | Path) -> None:
    """Write every setting that the project's analyses use, so that a later default changes nothing."""
    path = Path(path)
    wanted: set[object] = set(project.sections)
    for analysis in requested(project):
        wanted |= {analysis.section, *analysis.used(project).values()}
    document = project.settings(ReturnPeriods).values()
    for name, section in SECTIONS.items():
        if section in wanted and section is not ReturnPeriods:
            document[name] = _with_paths(project.settings(section), lambda p: _relative(p, path)).values()
    with replacing(path) as draft:
        draft.write_text(tomli_w.dumps(document), encoding="utf-8", newline="\n")


def _sections(document: dict[str, object]) -> list[Settings]:
    general = {key: document.pop(key) for key in ReturnPeriods.specs() if key in document}
    known = [*ReturnPeriods.specs(), *(name for name in SECTIONS if name != ReturnPeriods.section)]
    for name in document:
        if name not in known:
            raise InputError(f"Unknown key or section {name}. {suggestion(name, known)}")
    return [ReturnPeriods.from_values(general), *(SECTIONS[n].from_values(v) for n, v in document.items())]


def _with_paths(settings: Settings, change: Callable[[str], str]) -> Settings:
    for name, spec in settings.specs().items():
        if spec.is_path and (value := getattr(settings, name)):
            settings = replace(settings, **{name: tuple(map(change, value)) if spec.many else change(value)})
    return settings


def _relative(file: str, study: Path) -> str:
    try:
        return Path(os.path.relpath(file, study.resolve().parent)).as_posix()
    except ValueError:  # On another drive.
        return file

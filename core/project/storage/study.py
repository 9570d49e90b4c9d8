"""Study files: a project's settings as TOML, with its inputs named by path."""

import os
import tomllib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import tomli_w

from core.base.errors import InputError
from core.base.files import replacing
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Result, Source, warning
from core.base.settings import Settings, suggestion
from core.base.wording import listed
from core.project.analyses import INPUTS, SECTIONS
from core.project.analysis import Input, SectionPart
from core.project.batch import requested
from core.project.previews import named_files, without_path
from core.project.project import Project
from core.project.storage.plain_values import from_values, to_values
from core.project.storage.store import SUFFIX, open_project, save_project
from core.readers import limits
from core.readers.text import checksum, read_text

STORED_INPUTS = "stored_inputs"
"""The key that names a project file, from which a study takes the inputs that it names no files for."""

_MOST_BYTES = 5_000_000


def read_settings(path: str | Path, progress: Progress = SILENT) -> Project:
    """Read a study's settings and stored inputs. The files that it names are left to `loading.read_study`."""
    path = Path(path)
    document = _document(path)
    stored = document.pop(STORED_INPUTS, "")
    if not isinstance(stored, str):
        raise InputError(f"{STORED_INPUTS} must be the path of a project file.")

    def located(file: str) -> str:
        # A study written on Windows may have backslashes.
        return os.path.normpath(path.resolve().parent / file.replace("\\", "/"))

    project = Project().with_settings(*(_with_paths(s, located) for s in _sections(document)))
    project.check_lists(project.sections)
    if not stored:
        return project
    return _with_stored_inputs(project, open_project(located(stored), progress), stored)


def unused_keys(project: Project) -> list[Notice]:
    """A form hides a setting that does not apply, but a study's author sees it and expects an effect."""
    unused: dict[str, list[str]] = {}
    for settings in project.sections.values():
        for name in settings.chosen():
            if cause := settings.ruled_out_by(name, lambda other: project.settings(SECTIONS[other])):
                unused.setdefault(cause, []).append(settings.key(name))
    return [
        warning(f"{listed(keys)} {'has' if len(keys) == 1 else 'have'} no effect with this {cause}.")
        for cause, keys in unused.items()
    ]


def write_study(project: Project, path: str | Path, progress: Progress = SILENT) -> list[Notice]:
    """Write every setting that the project's analyses use, so that a later default changes nothing.

    Inputs whose files are absent or have changed go into a project file beside it, as the notice then says.
    """
    path = Path(path)
    fileless = [s for s in progress.each(INPUTS) if s in project.held and not _has_its_files(project, s)]
    for source in fileless:
        if _files(project, source):
            project = without_path(project, source)

    wanted: set[object] = set(project.sections)
    for analysis in requested(project):
        uses = analysis.used(project).values()
        wanted |= {analysis.section, *(use.section if isinstance(use, SectionPart) else use for use in uses)}
    document, notices = to_values(project.settings(ReturnPeriods)), []
    if fileless:
        store = path.with_suffix(f".inputs{SUFFIX}")
        kept = Project(
            {s.section: project.settings(s.section) for s in fileless}, {s: project.held[s] for s in fileless}
        )
        save_project(kept, store, progress)
        document[STORED_INPUTS] = store.name
        notices.append(
            warning(
                f"The {listed(s.title.lower() for s in fileless)} cannot be read again from their files, so "
                f"the data are in {store.name}. Keep it beside the study."
            )
        )
    for name, section in SECTIONS.items():
        if section in wanted and section is not ReturnPeriods:
            document[name] = to_values(_with_paths(project.settings(section), lambda p: _relative(p, path)))
    with replacing(path) as draft:
        draft.write_text(tomli_w.dumps(document), encoding="utf-8", errors="replace", newline="\n")
    return notices


def _document(path: Path) -> dict[str, object]:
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


def _with_stored_inputs(project: Project, store: Project, name: str) -> Project:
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


def _sections(document: dict[str, object]) -> list[Settings]:
    general = {key: document.pop(key) for key in ReturnPeriods.specs() if key in document}
    known = [
        STORED_INPUTS,
        *ReturnPeriods.specs(),
        *(name for name in SECTIONS if name != ReturnPeriods.section),
    ]
    for name in document:
        if name not in known:
            raise InputError(f"Unknown key or section {name}. {suggestion(name, known)}")
    return [ReturnPeriods.from_values(general), *(from_values(SECTIONS[n], v) for n, v in document.items())]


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

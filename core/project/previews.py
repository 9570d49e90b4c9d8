"""What the import dialog shows of an input's file before it is imported."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from core.base.errors import InputError
from core.base.results import Result
from core.base.settings import Settings
from core.project.analyses.data import RAO_FILE, RECORD
from core.project.analysis import Input
from core.project.project import Project
from core.readers.preview import Preview, preview_table
from core.readers.sea_states.first_look import preview_sea_states
from core.readers.transfer_functions.reading import preview_raos

_OWN_PREVIEWS: dict[Input[Result], Callable[[Any], Preview]] = {
    RECORD: preview_sea_states,
    RAO_FILE: preview_raos,
}
_NAMES_A_COLUMN = ("column", "columns", "channel", "channels")


def preview(source: Input[Result], settings: Settings) -> Preview:
    """It is empty for a file that cannot be read: reading the file then says why.

    An input with no preview of its own is shown as a table, whose names are offered to every setting that
    ends in column or channel.
    """
    try:
        if source in _OWN_PREVIEWS:
            return _OWN_PREVIEWS[source](settings)
        found, names = preview_table(named_files(source, settings)[0], getattr(settings, "sheet", None) or "")
    except InputError:
        return Preview()
    offers = {key: names for key in settings.specs() if key.endswith(_NAMES_A_COLUMN) and names}
    return replace(found, format="", offers={**found.offers, **offers})


def named_files(source: Input[Result], settings: Settings) -> list[Path]:
    named = getattr(settings, source.path_key)
    return [Path(file) for file in (named if isinstance(named, tuple) else [named]) if file]


def first_settings(project: Project, source: Input[Result], paths: Sequence[Path]) -> Settings:
    """To begin an import with. What was chosen for other files, such as a length scale, is not carried over.

    An input of one file takes that of `paths` whose suffix comes first in its filter.
    """
    names = [str(path.resolve()) for path in paths]
    if source.section.specs()[source.path_key].many:
        files: dict[str, Any] = {source.path_key: names}
    else:
        suffixes = [*_suffixes(source), *(path.suffix.lower() for path in paths)]
        files = {source.path_key: min(names, key=lambda name: suffixes.index(Path(name).suffix.lower()))}
    present = project.settings(source.section)
    kept = replace(present, **files)
    return kept if source not in project.held or kept == present else source.section(**files)


def may_hold(source: Input[Result], path: Path) -> bool:
    """Tell by its suffix alone whether a file may hold the input."""
    return path.suffix.lower() in _suffixes(source)


def may_be_pasted(source: Input[Result]) -> bool:
    """Whether the input can be a single table, which cells from a spreadsheet can stand in for."""
    return ".csv" in _suffixes(source) and not source.merge


def without_path(project: Project, source: Input[Result]) -> Project:
    """Forget where an input was read from. The project keeps the data."""
    nowhere = {source.path_key: getattr(source.section(), source.path_key)}
    return project.with_settings(replace(project.settings(source.section), **nowhere))


def _suffixes(source: Input[Result]) -> list[str]:
    return re.findall(r"\*(\.\w+)", source.file_filter.lower())

"""The project file. docs/project-format.md describes it."""

import hashlib
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from core import __version__
from core.base.errors import InputError
from core.base.files import replacing
from core.base.progress import SILENT, Progress
from core.base.results import Result, note
from core.project.analyses import ANALYSES, INPUTS, SECTIONS
from core.project.analyses.kept_runs import KEPT_RUNS, MAP_REVISION
from core.project.analysis import Analysis
from core.project.project import Held, Project
from core.project.storage import hdf5
from core.project.storage.stored_cases import cases_node, with_stored_cases
from core.project.storage.tree import Node, content_checksum, from_node, to_node, walk
from core.readers.hdf5_safety import FAILURES
from core.readers.text import read_bytes

SUFFIX = ".upwell"
FORMAT_VERSION = 2
_FORMAT = "Upwell project"
_CHECKSUM = "content_sha256"


_READ_BY_NAME = note(
    "This record was read by Upwell 0.2 or earlier, which went by bare column names, ignored quality flags and merged "
    "stations. Unless it is NORA10, import it again, so that its columns are checked."
)


def _from_format_1(root: Node) -> None:
    root.children["cases"] = Node()
    record = root.children["inputs"].children.get("record")
    if record and record.children["sources"].children:
        notices = record.children["notices"].children
        notices[str(len(notices))] = to_node(_READ_BY_NAME)


_MIGRATIONS: dict[int, Callable[[Node], None]] = {1: _from_format_1}
"""For each earlier format version, what turns its tree into that of the next."""


def save_project(
    project: Project,
    path: str | Path,
    progress: Progress = SILENT,
    last_check: Callable[[], None] = lambda: None,
) -> str:
    """Write beside the target and then replace it, so that a failure leaves the old file whole.

    Gives the SHA-256 of the file. `last_check` runs just before the old one is replaced.
    """
    root = _tree(project)
    root.attributes[_CHECKSUM] = content_checksum(root)
    content = hdf5.to_bytes(root, progress.part(0, 0.7))
    try:  # A good file is never replaced by one that will not open.
        _opened(content, progress.part(0.7, 0.95))
    except InputError as error:
        raise InputError(f"{Path(path).name} was not saved, since it would not open: {error}.") from error
    with replacing(Path(path), last_check) as draft:
        draft.write_bytes(content)
    return hashlib.sha256(content).hexdigest()


def open_project(path: str | Path, progress: Progress = SILENT) -> Project:
    _, content = read_bytes(Path(path), progress.part(0, 0.1))
    return project_from_bytes(Path(path).name, content, progress.part(0.1, 1))


def project_from_bytes(name: str, content: bytes, progress: Progress = SILENT) -> Project:
    try:
        return _opened(content, progress)
    except InputError as error:
        raise InputError(f"Cannot open {name}: {str(error).rstrip('.')}.") from None
    except (*FAILURES, AttributeError) as error:
        raise InputError(f"Cannot open {name}: it is damaged, or not an Upwell project.") from error


def _opened(content: bytes, progress: Progress) -> Project:
    about = hdf5.root_attributes(content)
    if about.get("format") != _FORMAT:
        raise InputError("it is an HDF5 file, but not an Upwell project")
    version, program = int(about["format_version"]), str(about.get("program_version", ""))[:40]
    too_new = InputError(
        f"it was saved by a newer Upwell ({program or 'unknown version'}, format {version}) than this one "
        f"({__version__}, format {FORMAT_VERSION}). Install that version or a later one"
    )
    if version > FORMAT_VERSION:
        raise too_new
    root = hdf5.from_bytes(content, progress)
    if root.attributes.pop(_CHECKSUM, None) != content_checksum(root):
        raise InputError("it is damaged, or another program has changed it: its checksum does not match")
    for older in range(version, FORMAT_VERSION):
        _MIGRATIONS[older](root)
    if _numbers(program) <= _numbers(__version__):
        return _project(root)
    # A newer program's file opens only if all of it is understood, or a setting could be lost unseen.
    with suppress(*FAILURES):
        project = _project(root)
        if _names(root) <= _names(_tree(project)):
            return project
    raise too_new


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)[:3]]


def _names(root: Node) -> set[tuple[str, str]]:
    return {(path, name) for path, node in walk(root) for name in ("", *node.attributes)}


def _tree(project: Project) -> Node:
    # Defaults are stored too, so that a later change of one cannot alter this project.
    settings = {name: to_node(project.settings(section)) for name, section in SECTIONS.items()}
    for name, node in settings.items():
        node.attributes["section.present"] = SECTIONS[name] in project.sections
    inputs = {s.name: to_node(project.held[s].result) for s in INPUTS if s in project.held}
    results = {}
    for analysis in ANALYSES:
        if analysis.stored and analysis in project.held:
            results[analysis.name] = node = to_node(project.held[analysis].result)
            node.attributes |= {"current": project.is_current(analysis), "revision": analysis.revision}
    groups = {"settings": Node(children=settings), "inputs": Node(children=inputs)}
    groups["results"] = Node(
        attributes={f"{a.name}.revision": a.revision for a in ANALYSES}, children=results
    )
    groups["cases"] = cases_node(project)
    return Node(
        attributes={"format": _FORMAT, "format_version": FORMAT_VERSION, "program_version": __version__},
        children=groups,
    )


def _project(root: Node) -> Project:
    settings, inputs, results = (root.children[name].children for name in ("settings", "inputs", "results"))
    project = Project()
    for name, section in SECTIONS.items():
        if name in settings:
            values = from_node(settings[name], section)
            if settings[name].attributes["section.present"] or values != section():
                project = project.with_settings(values)
    for source in INPUTS:
        if source.name in inputs:
            project = project.with_result(source, from_node(inputs[source.name], source.result_type))
    if kept := project.result(KEPT_RUNS):
        project = project.with_result(KEPT_RUNS, kept.seen_from(MAP_REVISION))
    corrected = _corrected_since(root.children["results"])
    for analysis in ANALYSES:
        if analysis.name in results:
            node = results[analysis.name]
            is_ours = not project.is_made_with(analysis, corrected)
            # A result that rests on a correction is out of date, so it may go if it no longer fits.
            with suppress(*() if is_ours else FAILURES):
                fingerprint = project.fingerprint(analysis) if is_ours and node.attributes["current"] else ""
                held = Held(from_node(node, analysis.result_type), fingerprint)
                project = replace(project, held={**project.held, analysis: held})
    return with_stored_cases(project, root.children["cases"], corrected)


def _corrected_since(results: Node) -> set[Analysis[Result]]:
    """Find the analyses whose revision is not the one that the file was saved with.

    The file lists the revision of every analysis, also of those whose results it leaves out. One that it does
    not list was at its first.
    """

    def saved_revision(name: str) -> int:
        if name in results.children:
            return results.children[name].attributes["revision"]
        return results.attributes.get(f"{name}.revision", 1)

    return {analysis for analysis in ANALYSES if saved_revision(analysis.name) != analysis.revision}

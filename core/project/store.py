"""The project file. docs/project-format.md describes it."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from core import __version__
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.project import hdf5
from core.project.analyses import ANALYSES, INPUTS, SECTIONS
from core.project.files import replacing
from core.project.project import Held, Project
from core.project.tree import Node, from_node, to_node
from core.readers.text import read_bytes

SUFFIX = ".upwell"
FORMAT_VERSION = 1
_FORMAT = "Upwell project"

_MIGRATIONS: dict[int, Callable[[Node], None]] = {}
"""For each earlier format version, what turns its tree into that of the next."""


def save_project(project: Project, path: str | Path, progress: Progress = SILENT) -> None:
    """Write beside the target and then replace it, so that a failure leaves the old file whole."""
    content = hdf5.to_bytes(_tree(project), progress)
    with replacing(Path(path)) as draft:
        draft.write_bytes(content)


def open_project(path: str | Path, progress: Progress = SILENT) -> Project:
    path = Path(path)
    _, content = read_bytes(path)
    try:
        root = hdf5.from_bytes(content, progress)
        if root.attributes.get("format") != _FORMAT:
            raise InputError("it is an HDF5 file, but not an Upwell project")
        version = int(root.attributes["format_version"])
        if version > FORMAT_VERSION:
            raise InputError(
                f"it was saved by a newer Upwell, {root.attributes.get('program_version')}, in format "
                f"{version}. Install that version or a later one"
            )
        for older in range(version, FORMAT_VERSION):
            _MIGRATIONS[older](root)
        return _project(root)
    except InputError as error:
        raise InputError(f"Cannot open {path.name}: {str(error).rstrip('.')}.") from None
    except (OSError, KeyError, RuntimeError, TypeError, ValueError) as error:
        raise InputError(f"Cannot open {path.name}: it is damaged, or not an Upwell project.") from error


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
    groups = {"settings": settings, "inputs": inputs, "results": results}
    return Node(
        attributes={"format": _FORMAT, "format_version": FORMAT_VERSION, "program_version": __version__},
        children={name: Node(children=children) for name, children in groups.items()},
    )


def _project(root: Node) -> Project:
    settings, inputs, results = (root.children[name].children for name in ("settings", "inputs", "results"))
    project = Project()
    for name, node in settings.items():
        values = from_node(node, SECTIONS[name])
        if node.attributes["section.present"] or values != SECTIONS[name]():
            project = project.with_settings(values)
    for source in INPUTS:
        if source.name in inputs:
            project = project.with_result(source, from_node(inputs[source.name], source.result_type))
    for analysis in ANALYSES:
        if analysis.name in results:
            node = results[analysis.name]
            current = node.attributes["current"] and node.attributes["revision"] == analysis.revision
            held = Held(
                from_node(node, analysis.result_type), project.fingerprint(analysis) if current else ""
            )
            project = replace(project, held={**project.held, analysis: held})
    return project

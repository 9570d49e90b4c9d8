"""Bringing files into a project: a saved project, a study with its inputs, or one more input."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from core.base.progress import SILENT, Progress
from core.base.results import Result
from core.project.analyses import INPUTS
from core.project.analyses.data import HYDRO, RAO_FILE, uses_hull
from core.project.analyses.kept_runs import KEPT_RUNS
from core.project.analysis import Input
from core.project.batch import prepared
from core.project.cases import case_named, case_names, naming, view, with_view
from core.project.previews import named_files
from core.project.project import Project
from core.project.storage.store import SUFFIX, open_project
from core.project.storage.study import read_settings
from core.readers.hdf5_safety import SIGNATURE
from core.readers.text import read_start


def is_project_file(path: Path) -> bool:
    """Tell a project file from a study by its suffix, or else by HDF5's signature."""
    return path.suffix.lower() == SUFFIX or read_start(path, len(SIGNATURE)) == SIGNATURE


def load(path: str | Path, progress: Progress = SILENT, inputs: Sequence[Input[Result]] = INPUTS) -> Project:
    """Open a project, or read a study with those of `inputs` that it names files for."""
    return open_project(path, progress) if is_project_file(Path(path)) else read_study(path, progress, inputs)


def read_study(
    path: str | Path, progress: Progress = SILENT, inputs: Sequence[Input[Result]] = INPUTS
) -> Project:
    """Read a study's settings, and read and check those of `inputs` that it names files for."""
    project = read_settings(path, progress.part(0, 0.05))
    named = [source for source in inputs if named_files(source, project.settings(source.section))]
    share = 0.5 if project.cases else 1
    for source, part in progress.part(0.05, share).shares(named):
        project = import_input(project, source, part)
    for name, part in progress.part(share, 1).shares(case_names(project)):
        with naming(name):
            project = _with_own_inputs(project, name, inputs, part)
    return project


def _with_own_inputs(
    project: Project, name: str, inputs: Sequence[Input[Result]], progress: Progress
) -> Project:
    """Read the files that a case names or reads in its own way, unless an earlier case has read them alike."""
    for source, part in progress.shares(inputs):
        applied = view(project, name)
        settings = applied.settings(source.section)
        if source in case_named(project, name).inputs or source.reads_alike(
            project.settings(source.section), settings
        ):
            continue
        if not named_files(source, settings) and source not in project.held:
            continue
        readers = (view(project, case.name) for case in project.cases if case.inputs.get(source))
        twin = next((v for v in readers if source.reads_alike(v.settings(source.section), settings)), None)
        if twin and named_files(source, settings):
            applied = replace(applied, held={**applied.held, source: twin.held[source]})
        else:
            applied = import_input(applied, source, part)
        project = with_view(project, name, applied)
    return project


def import_input(project: Project, source: Input[Result], progress: Progress = SILENT) -> Project:
    """Read an input and prepare it, so that one which cannot be used is refused at once."""
    project = project.read(
        source, progress.part(0, 0.9, f"Reading {source.title.lower()}"), load=_load_without_runs
    )
    in_use = [HYDRO] if source is RAO_FILE and not uses_hull(project) else []
    return project.run([prepared(source), *in_use], progress.part(0.9, 1))


def _load_without_runs(path: Path, progress: Progress) -> Project:
    """Open a file whose map is to be kept. The runs that it keeps are not wanted, and might name this one."""
    return load(path, progress, [source for source in INPUTS if source is not KEPT_RUNS])

"""Opening a file that may be a project or a study."""

from pathlib import Path

from core.base.progress import SILENT, Progress
from core.project.project import Project
from core.project.store import SUFFIX, open_project
from core.project.study import read_study
from core.readers.hdf5_safety import SIGNATURE
from core.readers.text import read_start


def is_project_file(path: Path) -> bool:
    """By its name, or else by HDF5's signature."""
    return path.suffix.lower() == SUFFIX or read_start(path, len(SIGNATURE)) == SIGNATURE


def load(path: str | Path, progress: Progress = SILENT) -> Project:
    return (open_project if is_project_file(Path(path)) else read_study)(path, progress)

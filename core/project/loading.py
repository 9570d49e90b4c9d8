"""Opening a file that may be a project or a study."""

from pathlib import Path

from core.base.progress import SILENT, Progress
from core.project.project import Project
from core.project.store import SUFFIX, open_project
from core.project.study import read_study


def is_project_file(path: Path) -> bool:
    """By its name, or else by HDF5's signature."""
    try:
        with path.open("rb") as file:
            return path.suffix.lower() == SUFFIX or file.read(4) == b"\x89HDF"
    except OSError:
        return path.suffix.lower() == SUFFIX


def load(path: str | Path, progress: Progress = SILENT) -> Project:
    return (open_project if is_project_file(Path(path)) else read_study)(path, progress)

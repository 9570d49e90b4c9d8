"""The example project. Each module adds the inputs and settings of one area."""

from core.base.progress import SILENT, Progress
from core.project.batch import run_all
from core.project.example import air_gap, cases, loads, long_term, metocean, slam
from core.project.project import Project


def example_project(progress: Progress = SILENT) -> Project:
    """Make the example project, with every analysis run."""
    project = Project()
    for area in progress.part(0, 0.3).each([air_gap, metocean, long_term, slam, loads, cases]):
        project = area.extend(project)
    return run_all(project, progress.part(0.3, 1))

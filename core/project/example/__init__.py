"""The example project. Each module adds the inputs and settings of one area."""

from core.base.progress import SILENT, Progress
from core.project.analyses.verdict import grounds
from core.project.batch import run_all
from core.project.cases import view, views, with_results
from core.project.example import air_gap, cases, loads, long_term, metocean, slam
from core.project.project import Project


def example_project(progress: Progress = SILENT) -> Project:
    """Make the example project, with every analysis run."""
    return run_all(assessed_example(progress.part(0, 0.2)), progress.part(0.2, 1))


def assessed_example(progress: Progress = SILENT) -> Project:
    """Make the example project, and run only what its verdict rests on."""
    project = Project()
    for area in progress.part(0, 0.8).each([air_gap, metocean, long_term, slam, loads, cases]):
        project = area.extend(project)
    for name, part in progress.part(0.8, 1).shares(list(views(project))):
        applied = view(project, name)
        project = with_results(project, applied.run(grounds(applied), part))
    return project

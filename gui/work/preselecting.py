"""Proposing a response when the user first turns to the long-term methods."""

from core.long_term.responses.settings import ResponseSettings
from core.project.preselection import preselected, wants_preselection
from gui.work.workbench import Workbench


def preselect_response(bench: Workbench) -> None:
    """It is an ordinary edit, which is saved and can be undone. Any edit of the user's meanwhile comes first."""
    project = bench.project

    def take(response: ResponseSettings) -> None:
        if (bench.project.case_name, bench.project.sections) == (project.case_name, project.sections):
            bench.document.set_settings(response)

    if wants_preselection(project):
        title = "Finding the governing point"
        bench.jobs.start(
            ResponseSettings, title, lambda progress: preselected(project, progress), take, bench.faulted.emit
        )

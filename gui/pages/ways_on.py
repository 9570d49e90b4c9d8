"""What an empty page offers besides importing: a hull for transfer functions, and a climate for a record."""

from collections.abc import Callable, Sequence
from functools import partial

from core.base.results import Result
from core.metocean.joint_model.presets import STANDARD_CLIMATES
from core.project.analyses.data import RAO_FILE, RECORD
from core.project.analyses.metocean import JOINT_MODEL
from core.project.analysis import Step
from core.project.no_site import by_joint_model, with_standard_climate
from core.project.project import Project
from gui.work.workbench import Workbench

Actions = dict[str, Callable[[], None]]


def ways_on(bench: Workbench, steps: Sequence[Step[Result]]) -> Actions:
    """Give the buttons, by their labels, that supply what the steps lack with no file."""
    hull: Actions = {"Describe a hull": bench.hull_requested.emit}
    return (hull if RAO_FILE in bench.project.missing(steps) else {}) | climate_actions(bench, steps)


def climate_actions(bench: Workbench, steps: Sequence[Step[Result]]) -> Actions:
    """Offer the project's own joint model, or else the standard climates, where the steps then need no record."""
    if RECORD not in bench.project.missing(steps):
        return {}
    changes: dict[str, Callable[[Project], Project]] = {
        "Use the joint model": partial(by_joint_model, steps=steps)
    }
    if bench.project.missing([JOINT_MODEL]):
        changes = {
            f"No site: {climate.name}": partial(with_standard_climate, source=source, steps=steps)
            for source, climate in STANDARD_CLIMATES.items()
        }

    def apply(change: Callable[[Project], Project]) -> None:
        bench.document.edit(change(bench.project))

    return {
        label: partial(apply, change)
        for label, change in changes.items()
        if RECORD not in change(bench.project).missing(steps)
    }

"""Short notes on the methods behind a report. The manual has them in full."""

from core.project.analyses import STEPS
from core.project.project import Project

LIMITS = (
    "Transfer functions are linear, and run-up at columns is not modelled. Values for return periods beyond the "
    "record's length are extrapolations. Upwell claims no compliance with any rule, and no class approval."
)

_NOTES = {
    "hindcast": (
        "Sea states",
        "Directions are coming-from, clockwise from north. The record's length is its samples times their step, so "
        "gaps do not count. A return period T means 1/T exceedances a year.",
    ),
}


def method_notes(project: Project) -> list[tuple[str, str]]:
    """Titles and texts, for the analyses that have a current result."""
    return [note for name, note in _NOTES.items() if project.is_current(STEPS[name])]

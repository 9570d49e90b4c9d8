"""The choice between imported transfer functions and those of the solved hull."""

from dataclasses import dataclass, replace

from core.base.results import warning
from core.base.settings import Settings, setting
from core.hydro.database import RaoDatabase
from core.hydro.hull.settings import HullSettings
from core.hydro.hull.solution import HullSolution


@dataclass(frozen=True)
class SourceSettings(Settings):
    """A section of its own, so that switching outdates neither the imported file nor the solved hull."""

    section = "transfer_functions"
    caption = "Source of the transfer functions"

    source: str | None = setting(
        None,
        "Source",
        choices={"file": "Imported file", "hull": "Solved hull"},
        blank="the one that is given",
        help="Which to use when there is both a file and a hull. Left empty, it is the file, with a warning",
    )


def chosen_database(
    imported: RaoDatabase | None = None,
    solved: HullSolution | None = None,
    passed_over: HullSettings | None = None,
) -> RaoDatabase:
    """Takes `imported` or `solved`. `passed_over` is a hull that nobody has chosen for or against."""
    if solved is not None:
        return solved.database
    assert imported is not None
    if passed_over is None:
        return imported
    caveat = warning(
        "There is both a file of transfer functions and a hull. The file is used, and the hull is not. "
        'Choose on the Overview page, or set transfer_functions.source to "file" or "hull".'
    )
    return replace(imported, notices=(caveat, *imported.notices))

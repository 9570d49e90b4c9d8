"""From transfer functions as a file gives them to the database that the analyses use."""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from core.base.arrays import Unit
from core.base.results import Notice, Result, note
from core.base.settings import Settings, setting
from core.hydro.checks import physical_warnings
from core.hydro.database import ROLL, RaoDatabase
from core.hydro.headings import coverage_warnings
from core.hydro.symmetry import mirrored


@dataclass(frozen=True)
class HydroSettings(Settings):
    section = "hydro"
    caption = "Transfer functions"

    file: str = setting(
        "",
        "File",
        is_path=True,
        on_import=True,
        help="WAMIT's .4 file; the .6p, .fpt and .out of the same name are found beside it",
    )
    first_column: str = setting(
        "period",
        "First column",
        on_import=True,
        choices={
            "period": "Period [s]",
            "frequency": "Frequency [rad/s]",
            "deep_wave_number": "Deep-water wave number × ULEN",
            "wave_number": "Wave number × ULEN",
        },
        help="What the first column of WAMIT's numeric files holds (IPEROUT 1 to 4)",
    )
    length_scale: float | None = setting(
        None,
        "Length scale",
        unit="m",
        above=0,
        step=1,
        blank="from the file",
        help="WAMIT's ULEN, by which rotations are divided. Taken from the .out file if left empty",
    )
    water_depth: float | None = setting(
        None,
        "Water depth",
        unit="m",
        above=0,
        step=5,
        blank="file's, or deep",
        help="The depth for which the transfer functions were computed",
    )
    mirror: bool = setting(
        False,
        "Mirror about y = 0",
        help="Add the missing headings of a platform whose port and starboard sides are alike",
    )


@dataclass(frozen=True, eq=False)
class RaoFile(Result):
    """Transfer functions as read, kept so that the project can prepare them again without the file.

    While `scaled` is set, rotations are still multiplied by the length scale. `length_scale` is what
    the files themselves say, if anything.
    """

    database: RaoDatabase
    scaled: bool = False
    length_scale: Annotated[float | None, Unit("m")] = None


def prepare_database(file: RaoFile, settings: HydroSettings) -> RaoDatabase:
    """Apply the length scale, depth and mirroring, and check the result against physics."""
    database, notices = file.database, list(file.notices)
    if file.scaled:
        motions = database.motions.copy()
        motions[..., ROLL:] /= _length_scale(file, settings, notices)
        database = replace(database, motions=motions)
    if settings.water_depth is not None:
        database = replace(database, water_depth=settings.water_depth)
    database = replace(database, sources=file.sources, notices=(*notices, *physical_warnings(database)))
    database = mirrored(database) if settings.mirror else database
    return replace(database, notices=(*database.notices, *coverage_warnings(database.heading)))


def _length_scale(file: RaoFile, settings: HydroSettings, notices: list[Notice]) -> float:
    given, found = settings.length_scale, file.length_scale
    if given is None and found is None:
        notices.append(
            Notice("The files do not give the length scale (ULEN), so 1 m is assumed. Enter it to confirm.")
        )
    elif given is None:
        notices.append(note(f"The length scale (ULEN) is {found:g} m, as read."))
    elif found is not None and not np.isclose(given, found, rtol=1e-3):
        notices.append(
            Notice(
                f"The length scale is set to {given:g} m, but the files were read with ULEN = {found:g} m."
            )
        )
    return given or found or 1.0

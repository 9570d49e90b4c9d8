"""From transfer functions as a file gives them to the database that the analyses use."""

from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np

from core.base.arrays import Floats, Unit
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Result, note, warning
from core.base.settings import Settings, setting
from core.hydro.axes import incident_wave, motions_of_origin
from core.hydro.checks import physical_warnings
from core.hydro.database import NO_POINTS, ROLL, RaoDatabase
from core.hydro.headings import coverage_warnings
from core.hydro.symmetry import mirrored, mirrored_fore_and_aft
from core.hydro.undisturbed import with_undisturbed_wave
from core.waves.dispersion import frequency_of

FIRST_COLUMNS = {
    "period": "Period [s]",
    "frequency": "Frequency [rad/s]",
    "deep_wave_number": "Deep-water wave number × ULEN",
    "wave_number": "Wave number × ULEN",
}
TABLE_CONVENTIONS = {
    "rotation_unit": {"rad": "rad/m", "deg": "deg/m"},
    "phase_convention": {"lead": "Lead", "lag": "Lag"},
    "heading_convention": {"to": "Going to", "from": "Coming from"},
}

_MOTIONS_ONLY = warning(
    "There are motions but no wave elevations, so there can be no air-gap map. For a first estimate, turn on "
    "the undisturbed wave on a deck grid (hydro.undisturbed_wave)."
)


def _convention(name: str, label: str, help: str) -> Any:
    return setting(
        None, label, on_import=True, blank="from the file", choices=TABLE_CONVENTIONS[name], help=help
    )


@dataclass(frozen=True)
class HydroSettings(Settings):
    section = "hydro"
    caption = "Transfer functions"

    file: str = setting(
        "",
        "File",
        is_path=True,
        on_import=True,
        help="From WAMIT, Wadam, AQWA or OrcaFlex, or a table. Beside a .4, the .6p, .fpt and .out are found",
    )
    sheet: str | None = setting(
        None, "Sheet", on_import=True, blank="the first", help="The sheet of an Excel workbook"
    )
    body: int | None = setting(
        None,
        "Body",
        on_import=True,
        at_least=1,
        blank="the only one",
        help="Its number, where a file has several",
    )
    first_column: str | None = setting(
        None,
        "First column",
        on_import=True,
        choices=FIRST_COLUMNS,
        blank="As in the .out file, or period",
        help="What the first column of WAMIT's numeric files holds (IPEROUT 1 to 4)",
    )
    rotation_unit: str | None = _convention(
        "rotation_unit", "Rotations", "The unit of roll, pitch and yaw in a table"
    )
    phase_convention: str | None = _convention(
        "phase_convention", "Phases", "How a table's phases stand to the crest at the origin"
    )
    heading_convention: str | None = _convention(
        "heading_convention", "Headings", "Whether waves of 0° in a table go to +x or come from it"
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
    undisturbed_wave: bool = setting(
        False,
        "Undisturbed wave on a deck grid",
        help="For a file with motions only. It leaves diffraction out, and so gives too large an air gap",
    )
    deck_extent: tuple[float, ...] = setting(
        (-40.0, 40.0, -40.0, 40.0),
        "Deck grid",
        unit="m",
        at_least=-1e4,
        at_most=1e4,
        parts=("From x", "To x", "From y", "To y"),
        when={"undisturbed_wave": (True,)},
        help="The rectangle that the grid covers, in the platform's axes",
    )
    deck_spacing: float = setting(
        4.0,
        "Grid spacing",
        unit="m",
        at_least=0.01,
        step=1,
        when={"undisturbed_wave": (True,)},
        help="The largest distance between neighbouring points",
    )
    motion_point: tuple[float, ...] | None = setting(
        None,
        "Motion reference point",
        unit="m",
        at_least=-1e4,
        at_most=1e4,
        parts=("x", "y", "z"),
        blank="from the file",
        advanced=True,
        help="The point whose motions the file gives, with z up from still water. They are moved to the origin",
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
    motion_point: Annotated[tuple[float, ...], Unit("m")] = (0.0, 0.0, 0.0)
    """The (x, y, z) whose motions the database holds. Its phases refer to the origin, or to `crest_point`."""
    crest_point: Annotated[tuple[float, ...] | None, Unit("m")] = None
    """Where the phases refer to, if that is not the origin. Moving them takes the water depth."""
    planes: str = ""
    """The planes of symmetry ("xz", "yz") that a file with a `crest_point` declares through `motion_point`."""
    wave_numbers: Floats | None = None
    """Wave number × length scale at each frequency, if the file gives that. The frequencies are then provisional."""
    deep_wave_numbers: bool = False
    """Whether the wave numbers are ω²/g, whatever the depth."""


def prepare_database(file: RaoFile, settings: HydroSettings, progress: Progress = SILENT) -> RaoDatabase:
    """Apply the length scale, reference point, depth and mirroring, and check the result against physics."""
    database, notices = file.database, list(file.notices)
    if settings.water_depth is not None:
        database = replace(database, water_depth=settings.water_depth)
    if file.wave_numbers is not None:
        if not (length_scale := settings.length_scale or file.length_scale):
            raise InputError("Wave numbers in the first column need the length scale (ULEN). Enter it.")
        depth = np.inf if file.deep_wave_numbers else database.water_depth
        database = replace(database, frequency=frequency_of(file.wave_numbers / length_scale, depth))
    if file.crest_point is not None:
        database = _with_phases_at_origin(database, file)
    if file.scaled:
        motions = database.motions.copy()
        motions[..., ROLL:] /= _length_scale(file, settings, notices)
        database = replace(database, motions=motions)
    if any(point := settings.motion_point or file.motion_point):
        database = replace(database, motions=motions_of_origin(database.motions, point))
        place = ", ".join(f"{coordinate:zg}" for coordinate in point)
        notices.append(note(f"The motions are moved to the origin from the point ({place}) m."))
    database = replace(database, sources=file.sources, notices=(*notices, *physical_warnings(database)))
    if settings.undisturbed_wave:  # The file's own points must not stand in the way of mirroring.
        database = replace(database, points=NO_POINTS, elevation=database.elevation[..., :0])
    progress.update(0.5)
    database = mirrored(database) if settings.mirror else database
    if settings.undisturbed_wave:
        database = with_undisturbed_wave(database, settings.deck_extent, settings.deck_spacing)
    elif not len(database.points):
        database = replace(database, notices=(*database.notices, _MOTIONS_ONLY))
    return replace(database, notices=(*database.notices, *coverage_warnings(database.heading)))


def _with_phases_at_origin(database: RaoDatabase, file: RaoFile) -> RaoDatabase:
    """The planes of symmetry pass through the motion point, so the phases refer to it while they are mirrored."""

    def moved(database: RaoDatabase, old: Floats) -> RaoDatabase:
        return replace(database, motions=database.motions * incident_wave(database, old[:1], old[1:2]))

    point = np.array(file.motion_point)
    database = moved(database, np.array(file.crest_point) - point)
    database = mirrored_fore_and_aft(database) if "yz" in file.planes else database
    database = mirrored(database) if "xz" in file.planes else database
    return moved(database, point)


def _length_scale(file: RaoFile, settings: HydroSettings, notices: list[Notice]) -> float:
    given, found = settings.length_scale, file.length_scale
    if given is None and found is None:
        notices.append(
            warning("The files do not give the length scale (ULEN), so 1 m is assumed. Enter it to confirm.")
        )
    elif given is None:
        notices.append(note(f"The length scale (ULEN) is {found:g} m, as read."))
    elif found is not None and not np.isclose(given, found, rtol=1e-3):
        notices.append(
            warning(
                f"The length scale is set to {given:g} m, but the files were read with ULEN = {found:g} m."
            )
        )
    return given or found or 1.0

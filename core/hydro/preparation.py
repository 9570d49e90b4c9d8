"""From transfer functions as a file gives them to the database that the analyses use."""

from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np

from core.base.arrays import Floats, Unit
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Result, note, warning
from core.base.settings import Settings, setting
from core.base.wording import listed
from core.hydro.axes import incident_wave, motions_of_origin
from core.hydro.checks import physical_warnings
from core.hydro.coefficients import Coefficients, Loading, solve_motions
from core.hydro.database import MODES, NO_POINTS, RaoDatabase
from core.hydro.headings import coverage_warnings
from core.hydro.symmetry import completed, mirrored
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
LOADING_KEYS = (
    "mass_tonnes",
    "centre_of_gravity",
    "radii_of_gyration",
    "weight_in_stiffness",
    "stiffness_matrix",
    "damping_matrix",
)
"""The settings that act only on a file of coefficients."""

_MOTIONS_ONLY = warning(
    "There are motions but no wave elevations, so there can be no air-gap map. For a first estimate, turn on "
    "the undisturbed wave on a deck grid (hydro.undisturbed_wave)."
)


def _convention(name: str, label: str, help: str) -> Any:
    return setting(
        None, label, on_import=True, blank="from the file", choices=TABLE_CONVENTIONS[name], help=help
    )


def _matrix(label: str, help: str) -> Any:
    help += ", for a file of coefficients. By rows, in SI and radians about the origin. It adds to the file's"
    return setting(None, label, columns=MODES, rows=MODES, blank="none", advanced=True, help=help)


@dataclass(frozen=True)
class HydroSettings(Settings):
    section = "hydro"
    caption = "Transfer functions"

    file: str = setting(
        "",
        "File",
        is_path=True,
        on_import=True,
        help="From WAMIT, Wadam, AQWA, OrcaFlex, HydroStar or Capytaine, or a table. The rest of a set is found",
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
        blank="From the files, or period",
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
        help="WAMIT's ULEN, by which rotations are divided. Taken from the .out or .gdf file if left empty",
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
    force_file: str = setting(
        "",
        "Force file",
        is_path=True,
        on_import=True,
        blank="the .frc beside it",
        help="WAMIT's .frc with the mass, damping and stiffness, for coefficients (.1, .3 and .hst)",
    )
    mass_tonnes: float | None = setting(
        None,
        "Mass",
        unit="t",
        above=0,
        at_most=1e8,
        step=100,
        blank="from the file",
        help="For a file of coefficients, from which the motions are solved. The draught stays the file's",
    )
    centre_of_gravity: tuple[float, ...] | None = setting(
        None,
        "Centre of gravity",
        unit="m",
        at_least=-1e4,
        at_most=1e4,
        parts=("x", "y", "z"),
        blank="from the file",
        help="For a file of coefficients. In the platform's axes, with z up from still water",
    )
    radii_of_gyration: tuple[float, ...] | None = setting(
        None,
        "Radii of gyration",
        unit="m",
        above=0,
        at_most=2000,
        parts=("Roll", "Pitch", "Yaw"),
        blank="from the file",
        help="For a file of coefficients. About the centre of gravity",
    )
    weight_in_stiffness: bool = setting(
        True,
        "The file's stiffness includes the weight",
        help="Sets made for OpenFAST leave −m·g·zG out of roll and pitch. Turn this off, and Upwell adds it",
    )
    stiffness_matrix: tuple[float, ...] | None = _matrix("Added stiffness", "Of moorings and risers")
    damping_matrix: tuple[float, ...] | None = _matrix("Added damping", "Linear, such as viscous damping")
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
    coefficients: Coefficients | None = None
    """What the motions follow from, if the file holds that instead. The database's motions are then zero."""
    is_point_assumed: bool = False
    """Whether the file leaves `motion_point` open, although it is seldom the origin."""
    relative_elevation: bool = False
    """Whether the elevations of a file with a `crest_point` are relative to the incident wave at their own points."""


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
        notices += [notice for notice in database.notices if notice.is_warning and file.relative_elevation]
    length_scale = _length_scale(file, settings, notices) if file.scaled else 1.0
    if file.coefficients is not None:
        database = _with_solved_motions(database, file, settings, length_scale, notices)
    else:
        database = replace(database, motions=database.motions / np.repeat([1, length_scale], 3))
        if unused := [settings.key(name) for name in settings.chosen() if name in LOADING_KEYS]:
            notices.append(
                warning(
                    f"The file holds finished motions, so {listed(unused)} cannot act. To change the mass, "
                    "import coefficients, such as WAMIT's .1, .3 and .hst."
                )
            )
    if file.is_point_assumed and settings.motion_point is None:
        notices.append(
            warning(
                "The file does not say which point its rotations are about, so the origin is assumed. It is "
                "often the centre of gravity: enter the motion reference point (hydro.motion_point)."
            )
        )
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


def _with_solved_motions(
    database: RaoDatabase, file: RaoFile, settings: HydroSettings, length_scale: float, notices: list[Notice]
) -> RaoDatabase:
    assert file.coefficients is not None
    centre, radii = settings.centre_of_gravity, settings.radii_of_gyration
    typed = Loading(
        mass=settings.mass_tonnes and 1000 * settings.mass_tonnes,
        centre=np.array(centre) if centre else None,
        gyration=np.diag(np.square(radii)) if radii else None,
        damping=_six_by_six(settings, "damping_matrix"),
        stiffness=_six_by_six(settings, "stiffness_matrix"),
    )
    motions, radiated = solve_motions(
        file.coefficients,
        typed,
        frequency=database.frequency,
        length_scale=length_scale,
        point=np.array(settings.motion_point or file.motion_point),
        weight_in_stiffness=settings.weight_in_stiffness,
        notices=notices,
    )
    if radiated is not None:
        return replace(database, motions=motions, elevation=database.elevation + radiated)
    if len(database.points) and (settings.force_file or set(settings.chosen()) & set(LOADING_KEYS)):
        notices.append(
            warning(
                "The elevations hold the waves that the hull radiated in WAMIT's run, and do not follow another "
                "mass, stiffness or damping. They do if WAMIT is run with INUMOPT6 = 1."
            )
        )
    return replace(database, motions=motions)


def _six_by_six(settings: HydroSettings, name: str) -> Floats | None:
    values = getattr(settings, name)
    if values and len(values) != 36:
        raise InputError(
            f"{settings.key(name)} must have 36 numbers, six rows of six, but has {len(values)}."
        )
    return np.reshape(values, (6, 6)) if values else None


def _with_phases_at_origin(database: RaoDatabase, file: RaoFile) -> RaoDatabase:
    """The planes of symmetry pass through the motion point, so the phases refer to it while they are mirrored."""

    def moved(database: RaoDatabase, old: Floats) -> RaoDatabase:
        return replace(database, motions=database.motions * incident_wave(database, old[:1], old[1:2]))

    def shifted(database: RaoDatabase, by: Floats) -> RaoDatabase:
        points = database.points
        return replace(database, points=replace(points, x=points.x + by[0], y=points.y + by[1]))

    point = np.array(file.motion_point)
    database = moved(database, np.array(file.crest_point) - point)
    if file.planes:
        database = shifted(completed(shifted(database, -point), file.planes), point)
    if file.relative_elevation:
        wave = incident_wave(database, database.points.x, database.points.y)
        database = replace(database, elevation=database.elevation * wave)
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

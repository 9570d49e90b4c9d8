"""Motions from another program's hydrodynamic coefficients, for a mass that can be changed after the import."""

from dataclasses import dataclass, field
from typing import Annotated

import numpy as np

from core.base.arrays import Complexes, Flags, Floats, Metres, Unit
from core.base.errors import InputError
from core.base.results import Notice, note, warning
from core.base.wording import listed
from core.hydro.axes import in_global_axes, motions_of_origin
from core.hydro.database import HEAVE, MODES, PITCH, ROLL, YAW

_RIGID = np.s_[:6, :6]


@dataclass(frozen=True, eq=False)
class Loading:
    """A body's mass and what holds it, in SI. What is not known is None."""

    mass: Annotated[float | None, Unit("kg")] = None
    centre: Metres | None = None
    """The centre of gravity, as (x, y, z)."""
    gyration: Annotated[Floats | None, Unit("m2")] = None
    """The tensor of inertia about the centre of gravity, divided by the mass."""
    inertia: Floats | None = None
    """The whole mass matrix, where a file gives it. It may hold more than a rigid body's."""
    damping: Floats | None = None
    stiffness: Floats | None = None
    """This and the damping add to those of the water."""


@dataclass(frozen=True, eq=False)
class Coefficients:
    """What the water does to a body, in the body's own axes and without dimension, as WAMIT writes it.

    With a length scale of 1 m the added mass is ρ times, the damping ρω times, and the force and the
    stiffness ρg times what is held here. The first six modes are the platform's. Any others belong to
    bodies beside it.
    """

    added_mass: Floats
    """As (frequency, mode of the force, mode of the motion), like the damping."""
    damping: Floats
    excitation: Complexes
    """As (heading, frequency, mode)."""
    stiffness: Floats
    free: Flags
    """Whether each mode moves."""
    density: Annotated[float, Unit("kg/m3")]
    gravity: Annotated[float, Unit("m/s2")]
    loading: Loading = field(default_factory=Loading)
    """As the files give it, in the body's axes."""
    angle: Annotated[float, Unit("deg")] = 0.0
    """By which the body's axes are turned anticlockwise from the platform's."""
    radiated: Complexes | None = None
    """The elevation for a unit of each motion, as (frequency, mode, point), if the file's elevations lack it."""
    weighed: Loading | None = None
    """The mass and centre whose moment the stiffness holds, where they may differ from those of `loading`."""


def loading_of(inertia: Floats) -> Loading:
    """The rigid body whose mass matrix, in its first six modes, this is. Its mass must be positive."""
    mass = float(inertia[HEAVE, HEAVE])
    centre = np.array([-inertia[2, 4], inertia[2, 3], inertia[0, 4]]) / mass
    return Loading(mass, centre, inertia[3:6, 3:6] / mass - parallel_axes(centre), inertia)


def parallel_axes(centre: Floats) -> Floats:
    """The tensor of inertia about the origin of a unit mass at `centre`."""
    return centre @ centre * np.eye(3) - np.outer(centre, centre)


def solve_motions(
    water: Coefficients,
    typed: Loading,
    *,
    frequency: Floats,
    length_scale: float,
    point: Floats,
    weight_in_stiffness: bool,
    notices: list[Notice],
) -> tuple[Complexes, Complexes | None]:
    """Solve the equations of motion. `typed` overrules the files, and is about the platform's origin.

    `point` is the origin of the body's axes. Its motions come back along the platform's axes as (heading,
    frequency, mode), with rotations in rad/m, and with them the waves that they radiate, if those are known.
    """
    if not water.stiffness.any() and typed.stiffness is None:
        raise InputError(
            "The file holds hydrodynamic coefficients, but no hydrostatic stiffness. Save it again with its "
            "hydrostatics, or enter the whole stiffness (hydro.stiffness_matrix) and the mass."
        )
    count = len(water.free)
    lever = np.where(np.arange(count) % 6 < ROLL, 1.0, length_scale)
    levers, weight = np.outer(lever, lever), water.density * water.gravity
    turned = in_global_axes(np.eye(6, dtype=complex), water.angle)
    to_origin = motions_of_origin(turned, point.tolist()).real.T
    entered_centre = None if typed.centre is None else turned.real[:3, :3] @ (typed.centre - point)
    inertia, mass, centre = _inertia(water.loading, typed, entered_centre, count)
    x, y, z = point + centre @ turned.real[:3, :3]
    squares = np.diag(inertia[3:6, 3:6] / mass - parallel_axes(centre))
    notices.append(
        note(
            f"The motions are solved for a mass of {mass / 1000:.6g} t with its centre of gravity at "
            f"({x:z.2f}, {y:z.2f}, {z:z.2f}) m and radii of gyration of "
            f"{listed(f'{radius:.4g}' for radius in np.sqrt(squares.clip(min=0)))} m, in water of "
            f"{water.density:g} kg/m³."
        )
    )
    if (impossible := (squares <= 0) & water.free[ROLL:6]).any():
        notices.append(
            warning(
                f"The file's inertia in {listed(np.array(MODES[ROLL:])[impossible])} is not positive about the "
                "centre of gravity, which no body's can be. Enter the radii of gyration (hydro.radii_of_gyration)."
            )
        )

    stiffness, damping = weight * length_scale**2 * levers * water.stiffness, np.zeros((count, count))
    if water.stiffness.any() or not weight_in_stiffness:
        stiffness[_RIGID] += water.gravity * _added_weight(
            water.weighed or water.loading, mass, centre, weight_in_stiffness, notices
        )
    for total, given, entered in (
        (stiffness, water.loading.stiffness, typed.stiffness),
        (damping, water.loading.damping, typed.damping),
    ):
        total[_RIGID] += 0 if given is None else given
        total[_RIGID] += 0 if entered is None else to_origin.T @ entered @ to_origin
    notices += _stability_warnings(stiffness, water.free, weight_in_stiffness)
    if not damping.any():
        notices.append(
            note(
                "Only the radiated waves damp the motions, so resonant peaks are too high. Viscous damping can be "
                "added (hydro.damping_matrix)."
            )
        )

    omega = frequency[:, None, None]
    radiation = water.density * length_scale**3 * levers * (water.added_mass - 1j * water.damping)
    impedance = stiffness + 1j * omega * damping - omega**2 * (inertia + radiation)
    force = weight * length_scale**2 * lever * water.excitation
    motions = np.zeros_like(force)
    motions[..., water.free] = _solved(impedance[:, water.free][:, :, water.free], force[..., water.free])
    waves = None if water.radiated is None else np.einsum("hfm,fmp->hfp", motions * lever, water.radiated)
    return in_global_axes(motions[..., :6], water.angle), waves


def _changes_mass(typed: Loading) -> bool:
    return any(value is not None for value in (typed.mass, typed.centre, typed.gyration))


def _inertia(
    read: Loading, typed: Loading, centre: Floats | None, count: int
) -> tuple[Floats, float, Floats]:
    """The mass matrix, with its mass and its centre. `centre` is the typed one, in the body's axes."""
    mass = typed.mass or read.mass
    centre = read.centre if centre is None else centre
    gyration = read.gyration if typed.gyration is None else typed.gyration
    if mass is None or centre is None or gyration is None:
        needs = {
            "the mass (hydro.mass_tonnes)": mass,
            "the centre of gravity (hydro.centre_of_gravity)": centre,
            "the radii of gyration (hydro.radii_of_gyration)": gyration,
        }
        raise InputError(
            "The files hold hydrodynamic coefficients, from which the motions follow once the mass is known. "
            f"Enter {listed(name for name, value in needs.items() if value is None)}, or for WAMIT name a .frc "
            "file with a mass matrix (hydro.force_file)."
        )
    inertia = np.zeros((count, count)) if read.inertia is None else read.inertia.copy()
    if read.inertia is None or _changes_mass(typed):
        arm = np.cross(np.eye(3), centre)
        inertia[_RIGID] = mass * np.block([[np.eye(3), -arm], [arm, gyration + parallel_axes(centre)]])
    return inertia, mass, centre


def _added_weight(
    read: Loading, mass: float, centre: Floats, is_included: bool, notices: list[Notice]
) -> Floats:
    """What the weight adds to the file's stiffness, divided by g. That may already hold the files' own weight."""
    if not is_included:
        notices.append(note("The weight's moment, −m·g·zG, is added to the stiffness in roll and pitch."))
        return _weight_stiffness(mass, centre)
    taken = "The file's stiffness is taken to include the weight's moment, −m·g·zG."
    if read.centre is None:
        notices.append(
            warning(
                f"{taken} It does not say for which mass and centre of gravity, so those entered change the "
                "inertia only. Sets made for OpenFAST leave the weight out: for them, turn that off "
                "(hydro.weight_in_stiffness)."
            )
        )
        return np.zeros((6, 6))
    notices.append(note(f"{taken} For sets made for OpenFAST, turn that off (hydro.weight_in_stiffness)."))
    return _weight_stiffness(mass, centre) - _weight_stiffness(read.mass or mass, read.centre)


def _weight_stiffness(mass: float, centre: Floats) -> Floats:
    matrix = np.zeros((6, 6))
    matrix[[ROLL, PITCH], [ROLL, PITCH]] = -mass * centre[2]
    matrix[[ROLL, PITCH], YAW] = mass * centre[:2]
    return matrix


def _stability_warnings(stiffness: Floats, free: Flags, weight_in_stiffness: bool) -> list[Notice]:
    unstable = [MODES[mode] for mode in (HEAVE, ROLL, PITCH) if free[mode] and stiffness[mode, mode] < 0]
    if not unstable:
        return []
    weight = ", and whether the file's stiffness really includes the weight" if weight_in_stiffness else ""
    return [
        warning(
            f"The stiffness in {listed(unstable)} is negative, so the platform is unstable and its motions mean "
            f"nothing. Check the mass, the centre of gravity and the mooring{weight}."
        )
    ]


def _solved(impedance: Complexes, force: Complexes) -> Complexes:
    try:
        motions = np.linalg.solve(impedance, force.transpose(1, 2, 0)).transpose(2, 0, 1)
    except np.linalg.LinAlgError:
        motions = np.full_like(force, np.nan)
    if not np.isfinite(motions).all():
        raise InputError(
            "The equations of motion have no solution. Check the mass and the radii of gyration."
        )
    return motions

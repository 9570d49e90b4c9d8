"""A synthetic run of WAMIT, whose exciting forces are those that give the motions of tests.samples."""

import numpy as np

from tests import samples
from tests.core.readers.transfer_functions.rao_files import CASES, PERIODS, POINTS, motions_at

RHO, G, ULEN = 1025.0, 9.80665, 10.0
MASS, CENTRE, RADII = 2e7, np.array([1.0, 0.0, -4.0]), np.array([20.0, 25.0, 30.0])
ORIGIN = np.array([5.0, -3.0, -2.0])
"""Of the body's axes, which are turned 90°. CENTRE is in those axes."""
LEVER = np.repeat([1, ULEN], 3)
LEVERS = np.outer(LEVER, LEVER)

_random = np.random.default_rng(3)
ADDED_MASS = 1e7 * LEVERS * (np.eye(6) + 0.1 * _random.random((6, 6)))
DAMPING = 1e6 * LEVERS * (np.eye(6) + 0.1 * _random.random((6, 6)))
BUOYANCY, MOORING = np.diag([0, 0, 5e6, 2e9, 3e9, 0]), np.diag([1e5, 1e5, 0, 0, 0, 1e8])
RADIATED = 0.1 * _random.random((len(POINTS), 12)).view(complex)
"""For each point and mode, per m of translation and per 1/ULEN of rotation."""


def inertia(mass=MASS, centre=CENTRE):
    to_centre = np.eye(6)
    to_centre[:3, 3:] = np.transpose([np.cross(axis, centre) for axis in np.eye(3)])
    return mass * to_centre.T @ np.diag([1, 1, 1, *RADII**2]) @ to_centre


def weight(mass=MASS, centre=CENTRE):
    matrix = np.zeros((6, 6))
    matrix[3, 3] = matrix[4, 4] = -mass * G * centre[2]
    matrix[3, 5], matrix[4, 5] = mass * G * centre[:2]
    return matrix


def impedance(period, mass=MASS, centre=CENTRE):
    omega = 2 * np.pi / period
    stiffness = BUOYANCY + weight(mass, centre) + MOORING
    return stiffness + 1j * omega * DAMPING - omega**2 * (inertia(mass, centre) + ADDED_MASS)


def body_motions(period, heading):
    x, y, z, roll, pitch, yaw = motions_at(period, heading, *ORIGIN)
    return np.array([y, -x, z, pitch, -roll, yaw])


def force(period, heading):
    return impedance(period) @ body_motions(period, heading)


def write_run(stem, mass=MASS, centre=CENTRE, with_weight=True, metres=1.0, rho=RHO):
    """The inputs and coefficients, with frequencies in the first column. `rho` is in the files' own units."""

    def write(suffix, rows, title="title"):
        lines = (row if isinstance(row, str) else " ".join(f"{n:.10G}" for n in row) for row in rows)
        stem.with_suffix(suffix).write_text("\n".join([title, *lines, ""]))

    def polar(value):
        return abs(value), np.angle(value, deg=True), value.real, value.imag

    pairs, scale = list(np.ndindex(6, 6)), RHO * ULEN**3 * LEVERS
    write(".gdf", [f"{ULEN / metres} {G / metres} ULEN GRAV", "1 1", "6 -10 NPATCH IGDEF"])
    write(".cfg", ["IPERIN=1", " iperout = 2  (frequency)"], "! IPEROUT=1")
    place = [*ORIGIN / metres, 90]
    write(
        ".pot",
        [f"{300 / metres} HBOT", "1 1", "3", PERIODS, "1", "0.", "1", f"{stem.name}.gdf", place, "6*1"],
    )
    own = rho / RHO / metres**3 / np.outer(*2 * [np.repeat([1, metres], 3)])
    matrices = ["1 IMASS", *inertia(mass, centre) * own, "0 IDAMP", "1", *MOORING * own, "0", "0"]
    write(".frc", ["1 0 1 1 0 0 0 0 0 IOPTN", f"{rho} RHO", centre / metres, *matrices])
    stiffness = (BUOYANCY + with_weight * weight(mass, centre)) * ULEN / scale / G
    write(".hst", [(i + 1, j + 1, stiffness[i, j]) for i, j in pairs])
    radiation = [(-1, 1, 1, 5.0), (0, 1, 1, 4.0)]
    for omega in 2 * np.pi / np.array(PERIODS):
        radiation += [
            (omega, i + 1, j + 1, (ADDED_MASS / scale)[i, j], (DAMPING / scale)[i, j] / omega)
            for i, j in pairs
        ]
    write(".1", radiation)

    forces, motions, pressures = [], [], [(-1, point, *[0.5] * 6) for point in (1, 2)]
    for period, heading in CASES:
        omega, moved = 2 * np.pi / period, body_motions(period, heading) * LEVER
        pushed = force(period, heading) / (RHO * G * ULEN**2 * LEVER)
        forces += [(omega, heading, mode, *polar(value)) for mode, value in enumerate(pushed, 1)]
        motions += [(omega, heading, mode, *polar(value)) for mode, value in enumerate(moved, 1)]
        if heading == 0:
            pressures += [(omega, point, *waves.view(float)) for point, waves in enumerate(RADIATED, 1)]
        for point, (place, waves) in enumerate(zip(POINTS, RADIATED, strict=True), 1):
            diffracted = samples.elevation(period, heading, *place) - waves @ moved
            pressures.append((omega, heading, point, diffracted.real, diffracted.imag))
    write(".3", forces)
    write(".4", motions)
    write(".6p", pressures)
    write(".fpt", [(point, x / metres, y / metres, 0) for point, (x, y) in enumerate(POINTS, 1)])

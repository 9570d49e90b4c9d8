"""WAMIT's added mass and damping (.1), exciting forces (.3 or .2) and hydrostatic stiffness (.hst)."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from core.base.arrays import Complexes, Flags, Floats, Integers
from core.base.constants import WATER_DENSITY
from core.base.errors import InputError
from core.base.results import Notice, Source, note, warning
from core.base.wording import listed
from core.hydro.coefficients import Coefficients, Loading
from core.hydro.database import MODES
from core.readers.text import TextFile, read_text
from core.readers.transfer_functions.rao_grid import Grid
from core.readers.transfer_functions.wamit import rows
from core.readers.transfer_functions.wamit.force_control import ForceControl, read_force_control
from core.readers.transfer_functions.wamit.run import WamitRun
from core.readers.wamit_inputs import beside

_PARTS = {
    "added mass and damping": (".1",),
    "exciting forces": (".3", ".2"),
    "hydrostatic stiffness": (".hst", ".out"),
}


def coefficient_files(path: Path) -> list[Path]:
    """The .1, the .3 and the .hst that `path` belongs with. A .2 may stand in for the .3, and a .out for the .hst."""
    found = {
        f"{path.stem}{suffixes[0]} ({what})": path if path.suffix in suffixes else beside(path, *suffixes)
        for what, suffixes in _PARTS.items()
    }
    if missing := [name for name, file in found.items() if file is None]:
        raise InputError(
            f"{path.name} is part of WAMIT's results, but holds no motions. To solve for them, put "
            f"{listed(missing)} in the same folder. Or choose the run's .4."
        )
    return [file for file in found.values() if file]


def read_coefficients(
    path: Path,
    forces: Grid,
    run: WamitRun,
    *,
    force_file: Path | None,
    order: Integers,
    radiated: Complexes | None,
    notices: list[Notice],
) -> tuple[Coefficients, list[Source]]:
    """`forces` is the grid of the .3. `order` puts its periods, and those of `radiated`, in that of frequency."""
    radiation_path, _, stiffness_path = coefficient_files(path)
    radiation_file = read_text(radiation_path)
    if len(run.bodies) > 1 or not np.isin(forces.item, range(1, 7)).all():
        raise InputError(
            f"{path.name} has several bodies or generalised modes, whose motions Upwell does not solve for. "
            "Let WAMIT compute them, and choose its .4."
        )
    sources = [radiation_file.source]
    if stiffness_path.suffix.lower() == ".hst":
        stiffness = _stiffness(file := read_text(stiffness_path))
        sources.append(file.source)
    elif run.stiffness is None:
        raise InputError(f"The hydrostatic stiffness is missing: put {path.stem}.hst in the same folder.")
    else:
        stiffness = run.stiffness
        notices.append(note(f"With no {path.stem}.hst, the stiffness is read from {stiffness_path.name}."))
    control = ForceControl(Loading(), WATER_DENSITY, np.ones(6, dtype=bool))
    if force_file := force_file or beside(path, ".frc"):
        control = read_force_control(force_file, run, notices)
    loading = control.loading
    if loading.gyration is None and not np.any(loading.centre):
        loading = replace(
            loading, centre=None
        )  # It was put at the origin to keep the weight out: ask for it.
    added_mass, damping, solved = _radiation(radiation_file, forces.first)
    modes = forces.item.astype(int) - 1
    free = control.free & solved & np.isin(range(6), modes)
    if not free.all():
        notices.append(warning(f"The run has no free {listed(np.array(MODES)[~free])}, taken as zero."))
    if run.has_tanks:
        notices.append(
            warning(
                "The run has internal tanks, whose liquid is in the coefficients, so the mass must leave it out. "
                "Motions solved for such a run are unchecked: prefer its .4."
            )
        )
    place = np.eye(6)[modes]
    coefficients = Coefficients(
        added_mass=added_mass[order],
        damping=damping[order],
        excitation=forces.values[:, order] @ place,
        stiffness=stiffness,
        free=free,
        density=control.density,
        gravity=run.gravity,
        loading=loading,
        angle=run.bodies[0][3] if run.bodies else 0.0,
        radiated=None if radiated is None else place.T @ radiated[order],
        weighed=_weighed(path, run, control.loading),
    )
    return coefficients, [*sources, *control.sources]


def _weighed(path: Path, run: WamitRun, chosen: Loading) -> Loading:
    """The loading with which WAMIT formed the stiffness. The chosen .frc may be another than the run's own."""
    own = None
    if file := beside(path, ".frc"):
        with suppress(InputError):
            own = read_force_control(file, run, []).loading
    own = own or chosen
    as_listed = run.centre_of_gravity
    if as_listed is None or (own.centre is not None and np.allclose(own.centre, as_listed, atol=1e-4)):
        return Loading(own.mass, own.centre)
    return Loading(centre=as_listed)


def _radiation(file: TextFile, periods: Floats) -> tuple[Floats, Floats, Flags]:
    """Added mass and damping as (period, 6, 6), and which modes were run. What symmetry makes zero has no row."""
    table = rows.rows_of(rows.without_limits(file), 5)
    found, period = np.unique(table[:, 0], return_inverse=True)
    if len(found) != len(periods) or not np.allclose(found, periods, rtol=1e-4):
        raise file.error(
            f"its {len(found)} periods are not the {len(periods)} of the exciting forces. A file is cut off, or "
            "they come from different runs."
        )
    force, motion = _modes(file, table[:, 1:3])
    values, given = np.zeros((2, len(found), 6, 6)), np.zeros((len(found), 6, 6), dtype=bool)
    values[:, period, force, motion], given[period, force, motion] = table[:, 3:].T, True
    solved = np.diagonal(given, axis1=1, axis2=2)
    if (solved != solved.any(axis=0)).any():
        raise file.error("some periods lack the added mass of a mode. The file seems to be cut off.")
    return values[0], values[1], solved[0]


def _stiffness(file: TextFile) -> Floats:
    table = rows.rows_of(file, 3)
    stiffness = np.full((6, 6), np.nan)
    stiffness[*_modes(file, table[:, :2])] = table[:, 2]
    if np.isnan(np.diag(stiffness)[2:5]).any():
        raise file.error("it lacks the stiffness in heave, roll or pitch. The file seems to be cut off.")
    return np.nan_to_num(stiffness)


def _modes(file: TextFile, pairs: Floats) -> Integers:
    """The two columns of mode numbers as indices, shaped (2, row)."""
    if not np.isin(pairs, range(1, 7)).all():
        raise file.error("it has modes other than the six of one rigid body. Choose the run's .4 instead.")
    return pairs.T.astype(int) - 1

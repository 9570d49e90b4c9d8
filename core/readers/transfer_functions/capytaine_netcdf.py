"""The NetCDF file of Capytaine's hydrodynamic coefficients. Its time factor is exp(−iωt)."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from core.base.arrays import Complexes, Flags, Floats
from core.base.constants import GRAVITY, WATER_DENSITY
from core.base.errors import InputError
from core.base.results import Notice, note, warning
from core.base.wording import counted, listed
from core.hydro.coefficients import Coefficients, Loading, loading_of
from core.hydro.database import HEAVE, MODES
from core.hydro.preparation import HydroSettings, RaoFile
from core.readers.netcdf import Array, read_arrays, read_labels
from core.readers.text import read_bytes
from core.readers.transfer_functions import rao_grid

_FORCE, _MOTION = "influenced_dof", "radiating_dof"
_STIFFNESS = ("hydrostatic_stiffness",)
_INERTIA = ("inertia_matrix", "mass")  # Early versions use the second name.


class _Dataset:
    def __init__(self, name: str, arrays: Mapping[str, Array], labels: Mapping[str, Sequence[str]]) -> None:
        self.name, self.arrays, self.labels = name, arrays, labels

    def error(self, problem: str) -> InputError:
        return InputError(f"{self.name}: {problem}")

    def read(self, variable: str, *dimensions: str) -> Floats:
        """With just these dimensions, in this order. Any other must have one value only."""
        array = self.arrays[variable]
        others = [name for name in array.dimensions if name not in dimensions]
        if varied := [name for name in others if array.sizes[name] != 1]:
            raise self.error(f"{variable} is given for several values of {listed(varied)}. Save just one.")
        kept = [name for name in array.dimensions if name in dimensions]
        values = array.read(dict.fromkeys(others, 0))
        values = values.transpose([kept.index(name) for name in dimensions if name in kept])
        return values.reshape([array.sizes.get(name, 1) for name in dimensions])

    def number(self, variable: str, default: float) -> float:
        value = float(self.read(variable)) if variable in self.arrays else np.nan
        return value if np.isfinite(value) else default

    def matrix(self, variable: str, modes: Sequence[str], *leading: str) -> Floats:
        """As (..., mode of the force, mode of the motion), with zeros for the `modes` that the file lacks."""
        values = self.read(variable, *leading, _FORCE, _MOTION)
        transposed = self.by_mode(values, _MOTION, modes).swapaxes(-1, -2)
        return self.by_mode(transposed, _FORCE, modes).swapaxes(-1, -2)

    def first_matrix(self, variables: Sequence[str]) -> str | None:
        """The first of these that is a matrix over the modes. Users' scripts save other things by such names."""
        found = (name for name in variables if name in self.arrays)
        return next((name for name in found if {_FORCE, _MOTION} <= set(self.arrays[name].dimensions)), None)

    def by_mode(self, values: Floats, dimension: str, modes: Sequence[str]) -> Floats:
        """Rearrange the last axis, which is `dimension`, in the order of `modes`."""
        known = [label.lower() for label in self.labels[dimension]]
        if len(known) != values.shape[-1]:
            raise self.error(f"its variables do not all have the modes of {dimension}.")
        padded = np.concatenate([values, np.zeros_like(values[..., :1])], axis=-1)
        return padded[..., [known.index(mode) if mode in known else -1 for mode in modes]]


def is_capytaine(start: bytes) -> bool:
    """Of a NetCDF file, by the names of its dimensions."""
    return _FORCE.encode() in start or _MOTION.encode() in start


def read_capytaine(settings: HydroSettings) -> RaoFile:
    source, content = read_bytes(Path(settings.file))
    data = _Dataset(source.name, read_arrays(source.name, content), read_labels(source.name, content))
    parts = _force_parts(data)
    if speed := data.number("forward_speed", 0):
        raise data.error(f"it is for a forward speed of {speed:g} m/s, and Upwell needs a platform at rest.")
    notices = [note("Read as Capytaine's coefficients, whose time factor exp(−iωt) is turned to exp(+iωt).")]
    body, modes, free = _modes(data, settings, notices)
    along, around = (next(iter(data.arrays[name].dimensions), name) for name in ("omega", "wave_direction"))
    frequency, heading = data.read("omega", along), np.degrees(data.read("wave_direction", around))
    added_mass, damping = (data.matrix(name, modes, along) for name in ("added_mass", "radiation_damping"))
    force = np.sum([_force(data, part, modes, around, along) for part in parts], axis=0)

    waves = np.isfinite(frequency) & (frequency > 0)  # Without the limits of zero and infinity.
    solved = np.isfinite(added_mass + damping).all(axis=(1, 2)) & np.isfinite(force).all(axis=(0, 2))
    if not (waves & solved).any() or not np.isfinite(heading).all():
        raise data.error("Capytaine solved none of its wave frequencies for all headings and modes.")
    if failed := int((waves & ~solved).sum()):
        notices.append(warning(f"Left out {counted(failed, 'period')} for which Capytaine gave no numbers."))
    frequency, order = np.unique(frequency[waves & solved], return_index=True)
    order = np.flatnonzero(waves & solved)[order]
    heading, turn = np.unique(heading.round(6) % 360, return_index=True)

    density, gravity = data.number("rho", WATER_DENSITY), data.number("g", GRAVITY)
    if density <= 0 or abs(gravity / GRAVITY - 1) > 0.03:
        raise data.error(
            f"its density and gravity, {density:g} and {gravity:g}, are not those of water in SI."
        )
    coefficients = Coefficients(
        added_mass=added_mass[order] / density,
        damping=damping[order] / (density * frequency[:, None, None]),
        excitation=force[turn][:, order] / (density * gravity),
        stiffness=_stiffness(data, modes) / (density * gravity),
        free=free,
        density=density,
        gravity=gravity,
        loading=_loading(data, modes, free),
    )
    still = np.zeros((len(heading), len(frequency), 6), dtype=complex)
    point = _rotation_centre(data, body)
    return RaoFile(
        rao_grid.database(data.error, heading, frequency, still, None, data.number("water_depth", np.inf)),
        motion_point=point or (0.0, 0.0, 0.0),
        is_point_assumed=point is None,
        coefficients=coefficients,
        sources=(source,),
        notices=tuple(notices),
    )


def _force_parts(data: _Dataset) -> list[str]:
    """The variables that add up to the exciting force. Refuses a file that lacks what the motions need."""
    parts = (
        ["excitation_force"]
        if "excitation_force" in data.arrays
        else ["diffraction_force", "Froude_Krylov_force"]
    )
    needed = ["omega", "wave_direction", "added_mass", "radiation_damping", *parts]
    missing = [name for name in needed if name not in data.arrays]
    if missing := missing + [name for name in (_FORCE, _MOTION) if name not in data.labels]:
        raise data.error(
            f"it holds results from Capytaine, but no {listed(missing)}, so the motions cannot be found. Solve "
            "both the radiation and the diffraction problems."
        )
    return parts


def _modes(data: _Dataset, settings: HydroSettings, notices: list[Notice]) -> tuple[int, list[str], Flags]:
    """The chosen body's index, the names of its six modes and of any that move with them, and which are free."""
    forces, motions = ([label.lower() for label in data.labels[name]] for name in (_FORCE, _MOTION))
    rigid = [label for label in motions if label.rpartition("__")[2] in MODES]
    bodies = list(dict.fromkeys(label.rpartition("__")[0] for label in rigid))
    if not bodies:
        raise data.error(f"none of its modes is a rigid body's: {listed(data.labels[_MOTION])}.")
    body = rao_grid.chosen_body(data.error, bodies, settings.body, notices)
    modes = [f"{bodies[body]}__{mode}" if bodies[body] else mode for mode in MODES]
    others = [label for label in motions if label not in modes]
    if data.first_matrix(_INERTIA) and data.first_matrix(_STIFFNESS):
        modes += others
    elif others:
        notices.append(
            warning(f"The file has no mass for its other modes, so they are held fixed: {listed(others)}.")
        )
    free = np.isin(modes, motions) & np.isin(modes, forces)
    if not free[:6].all():
        notices.append(warning(f"{data.name} has no {listed(np.array(MODES)[~free[:6]])}, taken as zero."))
    return body, modes, free


def _force(data: _Dataset, variable: str, modes: Sequence[str], around: str, along: str) -> Complexes:
    """As (heading, frequency, mode), for exp(+iωt)."""
    parts = data.by_mode(data.read(variable, "complex", around, along, _FORCE), _FORCE, modes)
    if len(parts) != 2:
        raise data.error(
            f"{variable} has no real and imaginary parts. Save it with Capytaine's export_dataset."
        )
    real, imaginary = parts[::-1] if list(data.labels.get("complex", ())) == ["im", "re"] else parts
    return np.asarray(real - 1j * imaginary)


def _stiffness(data: _Dataset, modes: Sequence[str]) -> Floats:
    """Zero where the file has none, and it must then be entered."""
    if name := data.first_matrix(_STIFFNESS):
        return np.nan_to_num(data.matrix(name, modes))
    return np.zeros((len(modes), len(modes)))


def _loading(data: _Dataset, modes: Sequence[str], free: Flags) -> Loading:
    if not (name := data.first_matrix(_INERTIA)):
        return Loading()
    inertia = np.nan_to_num(data.matrix(name, modes))
    inertia[HEAVE, HEAVE] = inertia[HEAVE, HEAVE] if free[HEAVE] else np.diag(inertia)[:3].max()
    return loading_of(inertia) if inertia[HEAVE, HEAVE] > 0 else Loading()


def _rotation_centre(data: _Dataset, body: int) -> tuple[float, ...] | None:
    """Only newer files have it."""
    if "rotation_center" not in data.arrays:
        return None
    centres = data.arrays["rotation_center"].read()
    if centres.size % 3 or centres.size <= 3 * body:
        return None
    centre = centres.reshape(-1, 3)[body]
    return tuple(centre.tolist()) if (np.abs(centre) < 1e6).all() else None

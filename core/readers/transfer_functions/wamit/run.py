"""What WAMIT's numeric files do not record, and is taken from the listing or the input files beside them."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from core.base.arrays import Complexes, Floats
from core.base.constants import GRAVITY
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Source, note, warning
from core.base.wording import listed
from core.hydro.axes import in_global_axes
from core.hydro.preparation import FIRST_COLUMNS, HydroSettings
from core.readers.fortran import Records
from core.readers.lengths import length_unit
from core.readers.text import NUMBER, TextFile, read_text
from core.readers.transfer_functions import rao_grid
from core.readers.transfer_functions.rao_grid import Grid
from core.readers.wamit_inputs import beside, in_folder, input_file, read_options, read_potential_control
from core.waves.dispersion import frequency_of

PERIOD = re.compile(rb"Wave period(?: *\(sec\))? *= *(?:(" + NUMBER + rb")|\w+)")


@dataclass(frozen=True, eq=False)
class WamitRun:
    """Lengths are in m."""

    metres: float = 1.0
    """The files' unit of length."""
    gravity: float = GRAVITY
    length_scale: float | None = None
    depth: float = np.inf
    bodies: tuple[tuple[float, ...], ...] = ()
    """For each body the x, y and z of its origin, and the angle of its axes [deg]."""
    periods: tuple[float, ...] = ()
    """Those of the listing."""
    first_column: str = "period"
    """As the input files have it. The listing's periods overrule it."""
    volume: float | None = None
    centre_of_buoyancy: tuple[float, ...] = (0.0, 0.0, 0.0)
    """This and the volume are the first body's, in its own axes."""
    centre_of_gravity: Floats | None = None
    """The one for which the stiffness was formed, in the same axes."""
    stiffness: Floats | None = None
    """As in a .hst, which early versions do not write."""
    has_tanks: bool = False
    sources: tuple[Source, ...] = ()


def run_beside(path: Path, first: Floats, notices: list[Notice], progress: Progress = SILENT) -> WamitRun:
    """The run that wrote the numeric file at `path`, whose first column holds the values `first`."""
    if listing := beside(path, ".out"):
        return read_run(read_text(listing, progress), notices)
    try:
        return _from_inputs(path, first, notices)
    except InputError as error:
        notices.append(warning(f"WAMIT's input files are not used, so check the depth and ULEN. {error}"))
        return WamitRun()


def read_run(file: TextFile, notices: list[Notice]) -> WamitRun:
    """From the head of a listing."""
    head = replace(file, data=file.data.partition(b"Wave period")[0])
    gravity = head.number_after(rb"Gravity:") or GRAVITY
    metres = length_unit(file.error, gravity, notices)
    scale, depth = head.number_after(rb"Length scale:"), head.number_after(rb"Water depth:")
    place = rb"\s*".join(rb"%bBODY *= *(%b)" % (axis, NUMBER) for axis in (b"X", b"Y", b"Z", b"PHI"))
    bodies = np.array(re.findall(place, head.data), dtype=float).reshape(-1, 4) * [metres, metres, metres, 1]
    if len(bodies) != head.data.count(b"XBODY") or (scale is not None and scale <= 0):
        raise file.error("its length scale, or the position of a body (XBODY), cannot be read.")
    volumes, buoyancy = _three_after(head, b"VOLZ"), _three_after(head, b"Zb")
    weight = _numbers_after(head, rb"Zg")  # Version 6 has only the height for a body that floats freely.
    return WamitRun(
        metres=metres,
        gravity=gravity * metres,
        length_scale=scale and scale * metres,
        depth=(depth or np.inf) * metres,
        bodies=tuple(map(tuple, bodies.tolist())),
        periods=tuple(float(found) for found in PERIOD.findall(file.data) if found and float(found) > 0),
        volume=float(np.median(volumes)) * metres**3 or None,
        centre_of_buoyancy=tuple(buoyancy * metres),
        centre_of_gravity=np.r_[buoyancy[: 3 - len(weight)], weight] * metres
        if len(weight) in (1, 3)
        else None,
        stiffness=_stiffness(head),
        has_tanks=bool(re.search(rb"(?i)NPTANK|tank +(number|parameters)", head.data)),
        sources=(file.source,),
    )


def _numbers_after(file: TextFile, label: bytes) -> Floats:
    """The numbers on the rest of the line after a bracket that ends with the label."""
    found = re.search(label + rb"\):(.*)", file.data)
    return np.array(re.findall(NUMBER, found[1]) if found else [], dtype=float)


def _three_after(file: TextFile, label: bytes) -> Floats:
    """They are zero if they are not there."""
    return found if len(found := _numbers_after(file, label)) == 3 else np.zeros(3)


def _stiffness(head: TextFile) -> Floats | None:
    """The listing has the upper triangle. Only the terms in yaw have no mirror image."""
    heave, roll, pitch = (_numbers_after(head, rb"C\(" + last) for last in (b"3,5", b"4,6", b"5,6"))
    if (len(heave), len(roll), len(pitch)) != (3, 3, 2):
        return None
    matrix = np.zeros((6, 6))
    matrix[2, 2:5], matrix[3, 3:], matrix[4, 4:] = heave, roll, pitch
    matrix[:5, :5] += np.triu(matrix[:5, :5], 1).T
    return matrix


def _from_inputs(path: Path, first: Floats, notices: list[Notice]) -> WamitRun:
    """The .gdf has ULEN and GRAV, the .pot the depth and XBODY, and the .cfg the meaning of the first column."""
    control = read_potential_control(found) if (found := input_file(path, ".pot")) else None
    options = read_options(in_folder(path.parent, "config.wam"), input_file(path, ".cfg"))
    kind = options.get("IPEROUT")
    if kind is None and control and control.numbers & {first.min(), first.max()}:
        kind = options.get("IPERIO")  # Version 6 has one switch, which counts if the .pot's values recur.
    if (kind or 1) not in (1, 2, 3, 4):
        raise InputError(f"IPEROUT is {kind:g}, where 1 to 4 belongs.")
    run = WamitRun(
        first_column=list(FIRST_COLUMNS)[int(kind or 1) - 1],
        has_tanks=bool(options.get("NPTANK", "NPTANK(1)")),
        sources=options.sources,
    )
    named = in_folder(path.parent, control.geometries[0]) if control and control.geometries else None
    if geometry := named or input_file(path, ".gdf"):
        file = read_text(geometry)
        scale, gravity = Records(file).read(2, "ULEN and GRAV")
        if scale <= 0:
            raise file.error("its length scale (ULEN) is not positive.")
        metres, sources = length_unit(file.error, gravity, notices), (*run.sources, file.source)
        run = replace(
            run, metres=metres, gravity=gravity * metres, length_scale=scale * metres, sources=sources
        )
    if control:
        bodies = tuple(
            (x * run.metres, y * run.metres, z * run.metres, turn) for x, y, z, turn in control.bodies
        )
        run = replace(
            run, depth=control.depth * run.metres, bodies=bodies, sources=(*run.sources, control.source)
        )
    if run.sources:
        notices.append(note(f"The run's particulars are read from {listed(s.name for s in run.sources)}."))
    return run


def first_column_of(file: TextFile, first: Floats, run: WamitRun) -> str:
    """Whichever gives the periods of the listing, or else what the input files say."""
    if not run.periods or run.length_scale is None:
        return run.first_column
    for kind in FIRST_COLUMNS:
        periods = 2 * np.pi / frequency_from(first, kind, run)
        if np.isclose(periods[:, None], run.periods, rtol=5e-3).any(axis=1).all():
            return kind
    raise file.error(
        "its first column does not match the periods of the .out file beside it, so they seem to come from "
        "different runs. Move that file away, or say what the first column is (hydro.first_column)."
    )


def frequency_from(first: Floats, kind: str, run: WamitRun) -> Floats:
    """Turn the first column into rad/s. From wave numbers that is provisional: `prepare_database` redoes it."""
    first = np.maximum(first, 1e-30)
    if kind == "period":
        return 2 * np.pi / first
    if kind == "frequency":
        return first
    return frequency_of(first / (run.length_scale or 1), np.inf if kind == "deep_wave_number" else run.depth)


def body_motions(
    file: TextFile, grid: Grid, run: WamitRun, settings: HydroSettings, notices: list[Notice]
) -> tuple[Complexes, tuple[float, ...]]:
    """The chosen body's motions along the global axes, and the point that they belong to."""
    modes = int(np.abs(grid.item).max())
    count = len(run.bodies) or min(-(-modes // 6), 100) or 1
    if modes > 6 * count:
        if count > 1:
            raise file.error("it has both several bodies and generalised modes, which cannot be told apart.")
        notices.append(warning("The modes above 6, which are not those of a rigid body, are left out."))
    names = [f"at x = {body[0]:g}, y = {body[1]:g}" for body in run.bodies] or [""] * count
    body = rao_grid.chosen_body(file.error, names, settings.body, notices)
    # A negative mode is the load on a fixed one, and so counts as absent.
    motions = rao_grid.six_motions(grid, file.source.name, notices, 6 * body + 1)
    point, angle = body_axes(run, body, count, notices)
    return in_global_axes(motions, angle), point


def body_axes(run: WamitRun, body: int, count: int, notices: list[Notice]) -> tuple[tuple[float, ...], float]:
    """The origin of the axes of one of `count` bodies, and the angle [deg] by which they are turned."""
    if not run.bodies:
        said = "With no XBODY from a .out or .pot file, the body's axes are taken to be the global axes."
        notices.append(Notice(said, is_warning=count > 1))
        return (0.0, 0.0, 0.0), 0.0
    *point, angle = run.bodies[body]
    if angle % 360:
        notices.append(
            warning(
                f"The body's axes are turned {angle:g}° (PHIBODY). Upwell uses the run's global axes, so the "
                "platform's heading is the bearing of the global +x."
            )
        )
    return tuple(point), angle

"""WAMIT's formatted output (.out), which Wadam can write too.

It holds everything, but rounds phases to degrees and the points' coordinates to three digits.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from core.base.arrays import Complexes, Floats
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.base.wording import counted
from core.hydro.axes import in_global_axes
from core.hydro.database import DeckPoints
from core.hydro.preparation import HydroSettings, RaoFile
from core.readers.lengths import length_unit
from core.readers.text import NUMBER, TextFile
from core.readers.transfer_functions import rao_grid
from core.readers.transfer_functions.rao_grid import Grid

_PERIOD = re.compile(rb"Wave period(?: *\(sec\))? *= *(?:(" + NUMBER + rb")|\w+)")
_HEADING = re.compile(rb"\s*Wave Heading \(deg\) *: *(" + NUMBER + rb")\s*\n[^\n]*Mod\[[^\n]*\n([-+.\dE\s]*)")
_MOTIONS, _PRESSURES = b"RESPONSE AMPLITUDE OPERATORS", b"HYDRODYNAMIC PRESSURE IN FLUID DOMAIN"


@dataclass(frozen=True, eq=False)
class WamitRun:
    """What the numeric files do not record. Lengths are in m."""

    metres: float = 1.0
    """The file's unit of length."""
    length_scale: float | None = None
    depth: float = np.inf
    bodies: tuple[tuple[float, ...], ...] = ()
    """For each body the x, y and z of its origin, and the angle of its axes [deg]."""
    periods: tuple[float, ...] = ()


def is_listing(start: bytes) -> bool:
    return b"Length scale:" in start or bool(re.search(rb"WAMIT +Version", start))


def read_run(file: TextFile, notices: list[Notice]) -> WamitRun:
    head = replace(file, data=file.data.partition(b"Wave period")[0])
    gravity = head.number_after(rb"Gravity:")
    metres = 1.0 if gravity is None else length_unit(file.error, gravity, notices)
    scale, depth = head.number_after(rb"Length scale:"), head.number_after(rb"Water depth:")
    place = rb"\s*".join(rb"%bBODY *= *(%b)" % (axis, NUMBER) for axis in (b"X", b"Y", b"Z", b"PHI"))
    bodies = np.array(re.findall(place, head.data), dtype=float).reshape(-1, 4) * [metres, metres, metres, 1]
    if len(bodies) != head.data.count(b"XBODY") or (scale is not None and scale <= 0):
        raise file.error("its length scale, or the position of a body (XBODY), cannot be read.")
    periods = tuple(float(found) for found in _PERIOD.findall(file.data) if found and float(found) > 0)
    return WamitRun(
        metres=metres,
        length_scale=scale and scale * metres,
        depth=(depth or np.inf) * metres,
        bodies=tuple(map(tuple, bodies.tolist())),
        periods=periods,
    )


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
    if not run.bodies:
        said = "With no XBODY from a .out file, the body's axes are taken to be the global axes."
        notices.append(Notice(said, is_warning=count > 1))
        return motions, (0.0, 0.0, 0.0)
    *point, angle = run.bodies[body]
    if angle % 360:
        notices.append(
            warning(
                f"The body's axes are turned {angle:g}° (PHIBODY). Upwell uses the run's global axes, so the "
                "platform's heading is the bearing of the global +x."
            )
        )
    return in_global_axes(motions, angle), tuple(point)


def read_listing(file: TextFile, settings: HydroSettings, progress: Progress = SILENT) -> RaoFile:
    notices = [note("Read as WAMIT's .out, which rounds phases to degrees. Its .4 and .6p are more exact.")]
    run = read_run(file, notices)
    if run.length_scale is None or _MOTIONS not in file.data:
        raise file.error(
            "it has no response amplitude operators. It is cut off, or WAMIT computed no motions."
        )
    period, heading, mode, *polar = _rows(file, _MOTIONS, 3, progress.part(0, 0.1)).T[:5]
    grid = rao_grid.on_grid(file.error, heading, period, mode, rao_grid.from_polar(*polar))
    if len(grid.first) < len(set(run.periods)):
        raise file.error("some periods have no motions. The file seems to be cut off.")
    motions, point = body_motions(file, grid, run, settings, notices)
    deck = _deck(file, grid, run, notices, progress.part(0.1, 1)) if _PRESSURES in file.data else None
    notices += _shortfall_warnings(file)
    database = rao_grid.database(file.error, grid.heading, 2 * np.pi / grid.first, motions, deck, run.depth)
    return RaoFile(database, True, run.length_scale, point, sources=(file.source,), notices=tuple(notices))


def _deck(
    file: TextFile, motions: Grid, run: WamitRun, notices: list[Notice], progress: Progress
) -> tuple[DeckPoints, Complexes]:
    rows = _rows(file, _PRESSURES, 5, progress)
    period, heading, _, _, _, modulus, phase, number = rows.T
    grid = rao_grid.on_grid(file.error, heading, period, number, rao_grid.from_polar(modulus, phase), "point")
    rao_grid.check_same_waves(file.error, grid, motions)
    table = np.column_stack([grid.item, rows[: len(grid.item), 2:5] * run.metres])
    return rao_grid.surface_points(file.source.name, table, grid.values, notices)


def _rows(file: TextFile, title: bytes, width: int, progress: Progress) -> Floats:
    """The rows under a title as period, heading, their own `width` numbers, and their place from 1."""
    parts, lengths = [np.empty((0, width + 3))], []
    for period, found in _blocks(file, title):
        progress.update(found.start() / len(file.data))
        # The match may have run into a rule, or into the next title.
        text = found[2] if found.end() == len(file.data) else found[2].rpartition(b"\n")[0]
        rows = file.block(found.start(2), re.sub(rb"-{5,}", b"", text), width)
        lengths.append(len(text.rstrip().rpartition(b"\n")[2]))
        if found.end() == len(file.data) and not text[-1:].isspace() and lengths[-1] < max(lengths):
            raise file.error("the last line is incomplete. The file seems to be cut off.")
        lead = np.broadcast_to([period, float(found[1])], (len(rows), 2))
        parts.append(np.column_stack([lead, rows, np.arange(1, len(rows) + 1)]))
    return np.concatenate(parts)


def _blocks(file: TextFile, title: bytes) -> Iterator[tuple[float, re.Match[bytes]]]:
    """Each heading's block under the title, with its period. The limits of zero and infinity have none."""
    marks = list(_PERIOD.finditer(file.data))
    for mark, end in zip(marks, [*(m.start() for m in marks[1:]), len(file.data)], strict=False):
        if mark[1] and float(mark[1]) > 0 and (place := file.data.find(title, mark.end(), end)) >= 0:
            place += len(title)
            while found := _HEADING.match(file.data, place):
                yield float(mark[1]), found
                place = found.end()


def _shortfall_warnings(file: TextFile) -> list[Notice]:
    """The head of the file lists every period that was solved, each with the time of day."""
    solved = len(re.findall(rb"(?m)^ *-?[\d.]+ +\d\d:\d\d:\d\d", file.data.partition(b"Gravity:")[0]))
    found = len(_PERIOD.findall(file.data))
    if found >= solved:
        return []
    return [
        warning(f"WAMIT solved {counted(solved, 'period')}, but the file has {found}. It may be cut off.")
    ]

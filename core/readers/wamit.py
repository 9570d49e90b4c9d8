"""WAMIT's numeric output: motions (.4), field pressures (.6p, or .6 in version 6) and their points (.fpt).

WAMIT has Upwell's conventions, except that rotations are multiplied by the length scale ULEN.
"""

import re
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np

from core.base.arrays import Complexes, Floats, Integers
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Source, note
from core.base.wording import counted, listed
from core.hydro.database import MODES, NO_POINTS, DeckPoints, RaoDatabase
from core.hydro.preparation import HydroSettings, RaoFile
from core.readers.text import TextFile, is_number, read_text
from core.waves.dispersion import frequency_of

SUFFIXES = (".4", ".6p", ".6", ".fpt")

_ON_SURFACE = 1e-3  # m


@dataclass(frozen=True, eq=False)
class _Grid:
    """A numeric file's `values` as (heading, first column, mode or point)."""

    heading: Floats
    first: Floats
    item: Floats
    values: Complexes


def read_wamit(settings: HydroSettings, progress: Progress = SILENT) -> RaoFile:
    """Read the set of files that `settings.file` belongs to. Without a .6p there are motions only."""
    path = Path(settings.file)
    if _beside(path, ".4") is None and path.exists():
        raise InputError(f"The motions are missing: there is no {path.stem}.4 beside {path.name}.")
    if (path.parent / "ControlFile.in").exists():
        raise InputError(
            f"{path.name} comes from HAMS, since ControlFile.in lies beside it. HAMS scales its motions "
            "otherwise than WAMIT and leaves the radiated waves out, so it cannot be used."
        )
    file = read_text(_beside(path, ".4") or path)
    sources, notices = [file.source], list[Notice]()
    length_scale, depth = _run_parameters(path, sources, notices)
    grid = _grid(file, "mode", progress.part(0, 0.05))
    motions = _motions(file, grid, notices)
    points, elevation = _elevation(path, grid, sources, notices, progress.part(0.05, 1))

    frequency = _frequency(grid.first, settings, length_scale, depth)
    notices.append(
        note(f"WAMIT: the first column is taken as the {settings.first_column.replace('_', ' ')}.")
    )
    order = np.argsort(frequency)
    database = RaoDatabase(
        grid.heading, frequency[order], motions[:, order], points, elevation.take(order, axis=1), depth
    )
    if "wave_number" in settings.first_column:  # The periods now rest on it, so a later change must warn.
        length_scale = settings.length_scale or length_scale
    return RaoFile(database, True, length_scale, sources=tuple(sources), notices=tuple(notices))


def _beside(path: Path, *suffixes: str) -> Path | None:
    names = (path.with_suffix(cased) for suffix in suffixes for cased in (suffix, suffix.upper()))
    return next((name for name in names if name.is_file()), None)


def _run_parameters(path: Path, sources: list[Source], notices: list[Notice]) -> tuple[float | None, float]:
    """The length scale and depth from the .out file, if there is one."""
    if (listing := _beside(path, ".out")) is None:
        notices.append(note("With no .out file, the body's axes are taken to be the global axes."))
        return None, np.inf
    file = read_text(listing)
    sources.append(file.source)
    number = rb"\s*(-?\d+\.?\d*)"
    if any(float(value) for value in re.findall(rb"(?:X|Y|Z|PHI)BODY =" + number, file.data)):
        raise file.error(
            "the body's axes are not the global axes (XBODY is not zero), which is not supported."
        )
    scale, depth = (re.search(label + number, file.data) for label in (b"Length scale:", b"Water depth:"))
    return float(scale[1]) if scale else None, float(depth[1]) if depth and float(depth[1]) > 0 else np.inf


def _rows(file: TextFile, width: int, progress: Progress = SILENT) -> Floats:
    for offset, line in islice(file.lines(), 10):
        words = line.split()
        if words and all(map(is_number, words)):
            if width == 7 and len(words) != width:
                raise file.error(
                    f"rows have {len(words)} values where 7 belong. Separate radiation and diffraction "
                    "pressures (INUMOPT6 = 1) cannot be used: run WAMIT with INUMOPT6 = 0."
                )
            return file.numbers(offset, width, progress)
    raise file.error("this is not WAMIT's numeric output: it does not begin with rows of numbers.")


def _grid(file: TextFile, item_name: str, progress: Progress) -> _Grid:
    rows = _rows(file, 7, progress)
    *_, modulus, _, real, imaginary = rows[-1]
    if not file.data.endswith(b"\n") and not np.isclose(np.hypot(real, imaginary), modulus, rtol=1e-3):
        raise file.error("the last line is incomplete. The file seems to be cut off.")
    first, heading, item, _, _, real, imaginary = rows.T
    waves = first > 0  # −1 and 0 stand for the limits of infinite and zero period.
    if not waves.any():
        raise file.error("there are no rows for any wave period.")
    found = [_axis(heading[waves], 360), _axis(first[waves]), _axis(item[waves])]
    places, axes = tuple(place for place, _ in found), [axis for _, axis in found]
    shape = tuple(map(len, axes))
    if np.prod(shape, dtype=float) > 2 * len(rows):
        raise file.error(f"the rows do not form a grid of periods, headings and {item_name}s.")
    values = np.full(shape, np.nan, dtype=complex)
    values[places] = real[waves] + 1j * imaginary[waves]
    if (holes := np.isnan(values)).any():
        at = [axis[index] for axis, index in zip(axes, np.argwhere(holes)[0], strict=True)]
        raise file.error(
            f"there is no row for period {at[1]:g}, heading {at[0]:g}, {item_name} {at[2]:g}. "
            "The file seems to be cut off."
        )
    return _Grid(axes[0], axes[1], axes[2], values)


def _axis(column: Floats, turn: float | None = None) -> tuple[Integers, Floats]:
    """Each row's place among the column's distinct values, and those values in order."""
    import pandas as pd

    code, values = pd.factorize(column)
    values, place = np.unique(values % turn if turn else values, return_inverse=True)
    return place[code], values


def _motions(file: TextFile, grid: _Grid, notices: list[Notice]) -> Complexes:
    if np.abs(grid.item).max() > 6:
        raise file.error(
            "it has modes above 6, from several bodies or generalised modes. Give one rigid body."
        )
    motions = np.zeros((*grid.values.shape[:2], 6), dtype=complex)
    free = grid.item > 0  # A negative mode is the load on a fixed one.
    motions[..., grid.item[free].astype(int) - 1] = grid.values[..., free]
    if absent := [name for mode, name in enumerate(MODES, 1) if mode not in grid.item]:
        notices.append(Notice(f"{file.source.name} has no {listed(absent)}, taken as zero."))
    return motions


def _elevation(
    path: Path, motions: _Grid, sources: list[Source], notices: list[Notice], progress: Progress
) -> tuple[DeckPoints, Complexes]:
    if (pressures := _beside(path, ".6p", ".6")) is None:
        notices.append(Notice(f"There is no {path.stem}.6p, so there are motions but no wave elevations."))
        return NO_POINTS, np.empty((*motions.values.shape[:2], 0), dtype=complex)
    if (positions := _beside(path, ".fpt")) is None:
        raise InputError(
            f"{path.stem}.fpt is missing. It says where the points of {pressures.name} are: put it in the "
            "same folder."
        )
    point_file, file = read_text(positions), read_text(pressures)
    sources += [file.source, point_file.source]
    table = _rows(point_file, 4)
    number, x, y, z = table[np.argsort(table[:, 0])].T
    grid = _grid(file, "point", progress)
    for what, ours, theirs, other in (
        ("periods", grid.first, motions.first, sources[0].name),
        ("headings", grid.heading, motions.heading, sources[0].name),
        ("points", grid.item, number, positions.name),
    ):
        if len(ours) != len(theirs) or not np.allclose(ours, theirs, rtol=1e-5):
            raise file.error(
                f"its {len(ours)} {what} are not the {len(theirs)} of {other}. One of the files is cut off, "
                "or they come from different runs."
            )
    surface = np.abs(z) <= _ON_SURFACE
    if not surface.all():
        notices.append(
            Notice(
                f"Left out {counted(int((~surface).sum()), 'point')} off z = 0, where pressure is not "
                f"elevation: {listed(number[~surface])}."
            )
        )
    return DeckPoints(number.astype(int), x, y)[surface], grid.values.compress(surface, axis=2)


def _frequency(first: Floats, settings: HydroSettings, length_scale: float | None, depth: float) -> Floats:
    if settings.first_column == "period":
        return 2 * np.pi / first
    if settings.first_column == "frequency":
        return first
    length_scale = settings.length_scale or length_scale
    if length_scale is None:
        raise InputError("Wave numbers in the first column need the length scale (ULEN). Enter it.")
    deep = settings.first_column == "deep_wave_number"
    return frequency_of(first / length_scale, np.inf if deep else settings.water_depth or depth)

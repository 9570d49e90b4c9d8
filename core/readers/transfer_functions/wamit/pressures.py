"""WAMIT's field pressures (.6p, or .6 in version 6) and their points (.fpt). At z = 0 they are elevations."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from core.base.arrays import Complexes, Floats
from core.base.errors import InputError
from core.base.progress import Progress
from core.base.results import Notice, Source, note, warning
from core.hydro.database import DeckPoints
from core.readers import limits
from core.readers.text import TextFile, read_text
from core.readers.transfer_functions import rao_grid
from core.readers.transfer_functions.rao_grid import Grid
from core.readers.transfer_functions.wamit import rows
from core.readers.wamit_inputs import beside

_UNCONFIRMED = warning(
    "The radiated and diffracted waves come apart (INUMOPT6 = 1), and Upwell has added them. This reading is "
    "unconfirmed, since no such file written by WAMIT was at hand. It is held only to the checks in long "
    "waves: compare a point with WAMIT's listing, or run with INUMOPT6 = 0."
)


@dataclass(frozen=True, eq=False)
class Pressures:
    points: DeckPoints
    elevation: Complexes
    """As (heading, period, point). It lacks the radiated waves where `radiated` is given."""
    radiated: Complexes | None
    """For a unit of each of the run's modes, as (period, mode, point). Rotations count times ULEN."""
    sources: tuple[Source, ...]


def pressures_beside(
    path: Path, waves: Grid, metres: float, notices: list[Notice], progress: Progress
) -> Pressures | None:
    """`waves` is what the file at `path` holds, whose periods, headings and modes the pressures must have."""
    if (pressures := beside(path, ".6p", ".6")) is None:
        notices.append(note(f"There is no {path.stem}.6p beside {path.name}."))
        return None
    if (positions := beside(path, ".fpt")) is None:
        raise InputError(
            f"{path.stem}.fpt is missing. It says where the points of {pressures.name} are: put it in the "
            "same folder."
        )
    point_file = read_text(positions)
    table = rows.rows_of(point_file, 4) * [1, metres, metres, metres]
    limits.check(positions.name, len(table), limits.DECK_POINTS, "points")
    table = table[np.argsort(table[:, 0])]
    file = rows.without_limits(read_text(pressures, progress.part(0, 0.1)))
    by_heading, by_mode = _rows(file, progress.part(0.1, 0.9))
    grid = rows.complex_grid(file, by_heading, "point", progress.part(0.9, 1))
    progress.update(1)
    rao_grid.check_same_waves(file.error, grid, waves, path.name)
    rao_grid.check_same(file.error, "points", grid.item, table[:, 0], positions.name)
    points, elevation = rao_grid.surface_points(positions.name, table, grid.values, notices)
    radiated = None
    if by_mode is not None:
        radiated = _radiated(file, by_mode, grid, waves)[..., np.isin(grid.item, points.number)]
        notices.append(_UNCONFIRMED)
    return Pressures(points, elevation, radiated, (file.source, point_file.source))


def _rows(file: TextFile, progress: Progress) -> tuple[Floats, Floats | None]:
    """The rows for each heading and point, and with INUMOPT6 = 1 those that hold all the modes of a point."""
    if rows.first_row(file)[1] == 7:
        return rows.rows_of(file, 7, progress), None
    found = rows.rows_by_width(file, progress)
    by_heading, by_mode = [w for w in found if w in (5, 7)], [w for w in found if w % 2 == 0 and w > 2]
    if len(by_heading) != 1 or len(by_mode) != 1:
        raise file.error(
            "its rows are neither total pressures, nor both radiation and diffraction pressures as INUMOPT6 = 1 "
            "gives them for one body. It may be cut off. Run WAMIT with INUMOPT6 = 0."
        )
    return found[by_heading[0]], found[by_mode[0]]


def _radiated(file: TextFile, by_mode: Floats, diffracted: Grid, waves: Grid) -> Complexes:
    """A row is period, point, and a real and an imaginary part for each mode that was run, or for all six."""
    values = by_mode[:, 2::2] + 1j * by_mode[:, 3::2]
    count, modes = values.shape[1], np.abs(waves.item).astype(int)
    if count != len(modes) and not (count == 6 and modes.max() <= 6):
        raise file.error(f"it has radiation pressures for {count} modes, but the run has {len(modes)}.")
    first, point = np.repeat(by_mode[:, :2], count, axis=0).T
    column = np.tile(np.arange(float(count)), len(values))
    grid = rao_grid.on_grid(file.error, column, first, point, values.ravel(), "point")
    rao_grid.check_same(file.error, "periods", grid.first, diffracted.first, "its diffraction pressures")
    rao_grid.check_same(file.error, "points", grid.item, diffracted.item, "its diffraction pressures")
    place = np.argsort(np.argsort(modes)) if count == len(modes) else modes - 1
    return grid.values[place].swapaxes(0, 1)

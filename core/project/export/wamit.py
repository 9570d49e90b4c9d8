"""Transfer functions in the layout of WAMIT's numeric output, with periods first and ULEN = 1 m."""

from pathlib import Path
from typing import TextIO

import numpy as np

from core import __version__
from core.base.arrays import Complexes, Integers
from core.base.constants import GRAVITY
from core.base.files import replacing_all
from core.base.progress import SILENT, Progress
from core.hydro.database import RaoDatabase

_ROW = "%14.6E%14.6E%6d%14.6E%14.6E%14.6E%14.6E\n"


def wamit_files(database: RaoDatabase, path: Path) -> dict[str, Path]:
    """List the files that `write_wamit` writes, by their suffix."""
    elevations = (".6p", ".fpt") if len(database.points) and database.diffraction else ()
    stem = path.stem if path.suffix == ".4" else path.name
    return {suffix: path.with_name(stem + suffix) for suffix in (".4", *elevations, ".out")}


def write_wamit(database: RaoDatabase, path: str | Path, progress: Progress = SILENT) -> None:
    """Motions (.4), elevations (.6p), their points (.fpt), and the length scale and depth (.out).

    No old file is replaced until all the new ones have been written.
    """
    points = database.points
    with replacing_all() as draft_of:
        for suffix, target in wamit_files(database, Path(path)).items():
            with draft_of(target).open("w", encoding="ascii") as file:
                file.write(f" Written by Upwell {__version__} in WAMIT's layout\n")
                if suffix == ".4":
                    _write_raos(file, database, database.motions, np.arange(1, 7), progress.part(0, 0.02))
                elif suffix == ".6p":
                    _write_raos(file, database, database.elevation, points.number, progress.part(0.02, 1))
                elif suffix == ".fpt":
                    rows = np.column_stack([points.number, points.x, points.y, np.zeros(len(points))])
                    np.savetxt(file, rows, "%10d%14.6E%14.6E%14.6E")
                else:
                    depth = "infinite" if np.isinf(database.water_depth) else f"{database.water_depth:.5f}"
                    file.write(
                        f" Gravity: {GRAVITY:11.5f}   Length scale: {1:14.5f}\n Water depth: {depth:>14}\n"
                    )


def _write_raos(
    file: TextIO, database: RaoDatabase, raos: Complexes, items: Integers, progress: Progress
) -> None:
    for index in progress.each(range(len(database.frequency))):
        for heading, rao in zip(database.heading, raos[:, index], strict=True):
            columns = (
                database.period[index],
                heading,
                items,
                abs(rao),
                np.angle(rao, deg=True),
                rao.real,
                rao.imag,
            )
            file.write(
                _ROW * len(items) % tuple(np.column_stack(np.broadcast_arrays(*columns)).ravel().tolist())
            )

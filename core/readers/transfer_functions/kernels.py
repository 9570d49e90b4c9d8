"""Tables of second-order elevation kernels. docs/air-gap.md has the layout."""

from pathlib import Path

import numpy as np

from core.air_gap.crests.kernels import Kernels, KernelSettings
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import note
from core.readers.tables.table import read_table

_COLUMNS = (
    "point",
    "heading",
    "frequency_1",
    "frequency_2",
    "sum_real",
    "sum_imag",
    "difference_real",
    "difference_imag",
)


def read_kernels(settings: KernelSettings, progress: Progress = SILENT) -> Kernels:
    if not settings.file:
        raise InputError("kernels.file names no file.")
    table = read_table(Path(settings.file), progress)
    columns = [table.column(name) for name in _COLUMNS]
    point, heading, first, second, *parts = table.matrix(columns).T
    for column in columns[2:4]:
        if table.units[column].lower() not in ("", "rad/s"):
            raise table.error(f"frequencies must be in rad/s, not {table.units[column]}.")
    if (bad := (point % 1 != 0) | (first <= 0) | (second <= 0)).any():
        raise table.error("point numbers must be whole, and frequencies above zero.", int(bad.argmax()))

    (headings, h), (points, p), (frequency, f) = (
        np.unique(values, return_inverse=True) for values in (heading % 360, point, np.r_[first, second])
    )
    shape = (len(headings), len(points), len(frequency), len(frequency))
    if len(frequency) < 2 or np.prod(shape, dtype=float) > 4 * len(table):
        raise table.error("the rows do not form a grid of points, headings and at least two frequencies.")
    i, j = f.reshape(2, -1)
    sums, differences = np.full(shape, np.nan, dtype=complex), np.full(shape, np.nan, dtype=complex)
    plus, minus = parts[0] + 1j * parts[1], parts[2] + 1j * parts[3]
    sums[h, p, j, i], differences[h, p, j, i] = plus, minus.conj()  # One triangle gives the other.
    sums[h, p, i, j], differences[h, p, i, j] = plus, minus
    if (holes := np.isnan(sums)).any():
        at = np.argwhere(holes)[0]
        raise table.error(
            f"there is no row for point {points[at[1]]:g}, heading {headings[at[0]]:g}, and the frequencies "
            f"{frequency[at[2]]:g} and {frequency[at[3]]:g}."
        )
    at_origin = settings.phase_origin == "origin"
    assumed = note(
        f"Kernels: phases are taken as leads on the incident crests at {'the origin' if at_origin else 'each point'}."
    )
    return Kernels(
        heading=headings,
        point=points.astype(int),
        frequency=frequency,
        sums=(sums + sums.swapaxes(2, 3)) / 2,  # Only these parts of a full table act on the waves.
        differences=(differences + differences.swapaxes(2, 3).conj()) / 2,
        phases_at_origin=at_origin,
        sources=(table.source,),
        notices=(*table.notices, assumed),
    )

"""The rows of WAMIT's numeric files. They may have a line of heading, and rows for the limits of period."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import islice

import numpy as np

from core.base.arrays import Floats
from core.base.progress import SILENT, Progress
from core.readers.text import TextFile, is_number
from core.readers.transfer_functions import rao_grid
from core.readers.transfer_functions.rao_grid import Grid

_LIMIT_ROW = re.compile(rb"\n[ \t]*(?:-[\d.]+|\+?[0.]+)(?:[Ee][-+]?\d+)?[ \t][^\n]*")


def first_row(file: TextFile) -> tuple[int, int]:
    """The byte offset of the first row of numbers, and how many it has."""
    lines = ((offset, line.split()) for offset, line in file.lines() if line.strip())
    for offset, words in islice(lines, 10):
        if all(map(is_number, words)):
            return offset, len(words)
    raise file.error("this is not WAMIT's numeric output: it does not begin with rows of numbers.")


def rows_of(file: TextFile, width: int, progress: Progress = SILENT) -> Floats:
    return file.numbers(first_row(file)[0], width, progress)


def without_limits(file: TextFile) -> TextFile:
    """Blank the rows for −1 and 0, which stand for infinite and zero period and have a layout of their own."""
    data, count = _LIMIT_ROW.subn(b"\n", b"\n" + file.data)
    if count and not re.search(rb"(?m)^[ \t]*[+.\d]", data):
        raise file.error("it has only the limits of zero and infinite period, and no waves.")
    return replace(file, data=data[1:]) if count else file


def rows_by_width(file: TextFile, progress: Progress = SILENT) -> dict[int, Floats]:
    """For a file whose rows are of several kinds, each kind by how many values it has."""
    start = first_row(file)[0]
    places: dict[int, list[int]] = defaultdict(list)
    lines = file.data[start:].split(b"\n")
    for index, line in enumerate(lines):
        if index % 20_000 == 0:
            progress.update(index / len(lines) / 2)
        places[len(line.split())].append(index)
    places.pop(0, None)
    if len(places) > 2:
        odd = min(places, key=lambda width: len(places[width]))
        where = file.line_number(start) + places[odd][0]
        raise file.error(f"found a row of {odd} values, unlike the others. It may be cut off.", where)
    found = {}
    for width, indices in places.items():
        kept = [b""] * len(lines)  # Other rows stay as blank lines, so that an error names the right one.
        for index in indices:
            kept[index] = lines[index]
        part = replace(file, data=file.data[:start] + b"\n".join(kept))
        found[width] = part.numbers(start, width, progress.part(0.5, 0.5))
    return found


def complex_grid(file: TextFile, rows: Floats, item_name: str, progress: Progress = SILENT) -> Grid:
    """From rows of period, heading, item, perhaps modulus and phase, and the real and imaginary parts."""
    first, heading, item = rows.T[:3]
    values = rows[:, -2] + 1j * rows[:, -1]
    modulus = rows[:, 3] if rows.shape[1] == 7 else np.abs(values)
    if not file.data.endswith(b"\n") and not np.isclose(abs(values[-1]), modulus[-1], rtol=1e-3):
        raise file.error("the last line is incomplete. The file seems to be cut off.")
    grid = rao_grid.on_grid(file.error, heading, first, item, values, item_name, progress)
    if (wrong := np.abs(np.abs(values) - modulus) > 0.02 * modulus + 2e-3).any():
        row = wrong.argmax()
        raise file.error(
            f"in the row that begins {first[row]:g}, {heading[row]:g}, {item[row]:g}, the modulus is not that "
            "of the real and imaginary parts. The file is damaged."
        )
    return grid


def mode_grid(file: TextFile, progress: Progress = SILENT) -> Grid:
    """The motions of a .4, or the forces of a .2 or .3."""
    file = without_limits(file)
    return complex_grid(file, rows_of(file, 7, progress.part(0, 0.9)), "mode", progress.part(0.9, 1))

"""WAMIT's formatted output (.out), which Wadam can write too.

It holds everything, but rounds phases to degrees and the points' coordinates to three digits.
"""

import re
from collections.abc import Iterator

import numpy as np

from core.base.arrays import Complexes, Floats
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.base.wording import counted
from core.hydro.database import DeckPoints
from core.hydro.preparation import HydroSettings, RaoFile
from core.readers.text import NUMBER, TextFile
from core.readers.transfer_functions import rao_grid
from core.readers.transfer_functions.rao_grid import Grid
from core.readers.transfer_functions.wamit.run import PERIOD, WamitRun, body_motions, read_run

_HEADING = re.compile(rb"\s*Wave Heading \(deg\) *: *(" + NUMBER + rb")\s*\n[^\n]*Mod\[[^\n]*\n([-+.\dE\s]*)")
_MOTIONS, _PRESSURES = b"RESPONSE AMPLITUDE OPERATORS", b"HYDRODYNAMIC PRESSURE IN FLUID DOMAIN"


def is_listing(start: bytes) -> bool:
    return b"Length scale:" in start or bool(re.search(rb"WAMIT +Version", start))


def read_listing(file: TextFile, settings: HydroSettings, progress: Progress = SILENT) -> RaoFile:
    notices = [note("Read as WAMIT's .out, which rounds phases to degrees. Its .4 and .6p are more exact.")]
    run = read_run(file, notices)
    if _MOTIONS not in file.data and re.search(rb"ADDED-MASS|EXCITING FORCES", file.data):
        raise file.error(
            "it holds WAMIT's coefficients, but no motions. Choose the run's .1, .3 or .hst, and Upwell solves "
            "for them. Or run WAMIT with IOPTN(4) = 1."
        )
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
    marks = list(PERIOD.finditer(file.data))
    for mark, end in zip(marks, [*(m.start() for m in marks[1:]), len(file.data)], strict=False):
        if mark[1] and float(mark[1]) > 0 and (place := file.data.find(title, mark.end(), end)) >= 0:
            place += len(title)
            while found := _HEADING.match(file.data, place):
                yield float(mark[1]), found
                place = found.end()


def _shortfall_warnings(file: TextFile) -> list[Notice]:
    """The head of the file lists every period that was solved, each with the time of day."""
    solved = len(re.findall(rb"(?m)^ *-?[\d.]+ +\d\d:\d\d:\d\d", file.data.partition(b"Gravity:")[0]))
    found = len(PERIOD.findall(file.data))
    if found >= solved:
        return []
    return [
        warning(f"WAMIT solved {counted(solved, 'period')}, but the file has {found}. It may be cut off.")
    ]

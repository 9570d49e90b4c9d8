"""Scatter diagrams: a matrix of counts with the classes of Hs and period on its edges."""

import re
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.results import Notice, note, warning
from core.metocean.record.scatter import ScatterDiagram, ScatterSettings
from core.readers.tables.cells import plain
from core.readers.tables.table import FILE_PATTERNS, Cells, read_cells
from core.waves.spectra import jonswap

FILE_FILTER = f"Scatter diagrams ({FILE_PATTERNS})"

_NAMES = {"tp": r"t_?p", "tz": r"t_?z|t_?m?02", "t1": r"t_?1|t_?m?01", "t0m1": r"t_?0m1|t_?m-10|t_?e"}
_NUMBER = r"(\d+(?:[.,]\d+)?)"
_CLASS_UNIT = r"(?<=[\d\])+]) *(?:[\[(](?:m|s|sec)[\])]|m|s|sec)$"
_CLASS_SHARE = r" *\| *[\d.]+ *%$"
_ROUNDING = 0.02  # The share by which rounded diagrams may miss their sum.
_SUM = re.compile(r"(sum|tot|all|marg|cum|acc|Σ)", re.IGNORECASE)
_FEWEST_CLASSES = 3
_MOST_BYTES = 100_000  # Of a dropped file that is tried as a diagram.
_LARGEST_HS, _LONGEST_PERIOD = 35.0, 45.0
_SHIFTS = {"centres": 0.0, "lower_edges": 0.5, "upper_edges": -0.5}


Row = tuple[int, list[str]]
"""A line's number and its cells."""


@dataclass(frozen=True, eq=False)
class _LabelledCounts:
    """One diagram as it is written: the line of its heading, the labels of its rows and columns, and its counts."""

    line: int
    down: list[str]
    across: list[str]
    counts: Floats


def read_scatter(settings: ScatterSettings) -> ScatterDiagram:
    """Hs may run either way along the rows or the columns. Labelled sums are left out."""
    if not settings.file:
        raise InputError("scatter.file names no file.")
    cells = read_cells(Path(settings.file))
    notices = list(cells.notices)
    matrix = _whole(_matrices(cells), notices)
    hs, period = (_centres(labels, cells, settings, notices) for labels in (matrix.down, matrix.across))
    counts = matrix.counts[np.ix_(hs.argsort(), period.argsort())]
    hs, period = np.sort(hs), np.sort(period)
    if not counts.any():
        raise cells.file.error("the diagram holds no sea states.")
    if counts.sum(axis=1) @ hs > counts.sum(axis=0) @ period:
        hs, period, counts = period, hs, counts.T
        notices.append(note("The rows are taken as periods and the columns as Hs, which is the smaller."))
    if hs[counts.any(axis=1)][-1] > _LARGEST_HS or period[counts.any(axis=0)][-1] > _LONGEST_PERIOD:
        raise cells.file.error("the classes are too large for Hs in metres and periods in seconds.")
    name = settings.period or _named_period(cells)
    if name in ("t1", "t0m1"):
        ratio = _over_tp(name, settings.gamma)
        notices.append(
            note(f"{name.capitalize()} is taken as {ratio:.4f} Tp: JONSWAP with γ = {settings.gamma:g}.")
        )
        name, period = "tp", period / ratio
    return ScatterDiagram(
        hs, period, counts, name, sources=(cells.file.source,), notices=tuple(dict.fromkeys(notices))
    )


def holds_scatter(path: Path) -> bool:
    try:
        return path.stat().st_size < _MOST_BYTES and bool(read_scatter(ScatterSettings(str(path), "tp")))
    except (InputError, OSError):
        return False


def _whole(matrices: list[_LabelledCounts], notices: list[Notice]) -> _LabelledCounts:
    """Of several diagrams, as for sectors or months, take the one that is the sum of the others."""
    if len(matrices) == 1:
        return matrices[0]
    largest = max(matrices, key=lambda matrix: matrix.counts.sum())
    if len(matrices) > 2 and all(matrix.down == largest.down for matrix in matrices):
        others = sum(matrix.counts for matrix in matrices if matrix is not largest)
        if np.abs(others - largest.counts).sum() < _ROUNDING * largest.counts.sum():
            said = f"The diagram at line {largest.line} is read, which is the sum of the {len(matrices) - 1} others."
            notices.append(note(said))
            return largest
    notices.append(
        warning(
            f"The file holds {len(matrices)} diagrams, and only the first, at line {matrices[0].line}, is read. "
            "If that is of one sector or season, save the diagram of all sea states in a file of its own."
        )
    )
    return matrices[0]


def _matrices(cells: Cells) -> list[_LabelledCounts]:
    """Read the first diagram, and every further one that has the same classes along its top."""
    lines = [(line, row) for line, row in cells.rows.items() if _labels_in(row, cells)]
    filled = {place for _, row in lines for place, cell in enumerate(row) if cell}
    lines = [(line, [cell for place, cell in enumerate(row) if place in filled]) for line, row in lines]
    heading = next(
        (i for i, (_, row) in enumerate(lines) if len(_labels_in(row, cells)) >= _FEWEST_CLASSES), None
    )
    if heading is None or len(lines) - heading <= _FEWEST_CLASSES:
        raise cells.file.error(
            "found no scatter diagram: a row of classes, and under it rows that start with their class."
        )
    across = _labels_in(lines[heading][1], cells)
    starts = [place for place, (_, row) in enumerate(lines) if _labels_in(row, cells) == across]
    blocks = [lines[start:end] for start, end in pairwise([*starts, len(lines)])]
    return [_matrix(block, cells) for block in blocks if block is blocks[0] or len(block) > _FEWEST_CLASSES]


def _matrix(lines: list[Row], cells: Cells) -> _LabelledCounts:
    top, row = lines[0]
    across = _labels_in(row, cells)
    sums = sum(bool(_SUM.match(cell)) for cell in row[row.index(across[0]) :])
    down, counts = [], []
    for line, row in lines[1:]:
        start = next(place for place, cell in enumerate(row) if cell)
        if _SUM.match(row[start]):
            break
        if not _labels_in(row[start : start + 1], cells):
            raise cells.file.error(f"{row[start][:30]!r} is not a class, such as 2.5 or 2-3.", line)
        values = row[start + 1 :]
        if len(values) < len(across) or any(values[len(across) + sums :]):
            advice = "Fill empty cells with 0, and head a column of sums with Sum."
            classes = f"line {top} has {len(across)} classes ({', '.join(across[:30])})"
            raise cells.file.error(f"found {len(values)} values, but {classes}. {advice}", line)
        down.append(row[start])
        counts.append([_count(cell, cells, line) for cell in values[: len(across)]])
    if len(down) < _FEWEST_CLASSES:
        raise cells.file.error(f"a scatter diagram needs at least {_FEWEST_CLASSES} rows of classes.")
    return _LabelledCounts(top, down, across, np.array(counts))


def _count(cell: str, cells: Cells, line: int) -> float:
    value = 0.0 if cell in ("", "-", "–") else cells.number(cell)
    if value is None or not 0 <= value < np.inf:
        raise cells.file.error(f"{cell[:30]!r} is not a number of sea states.", line)
    return value


def _labels_in(row: list[str], cells: Cells) -> list[str]:
    return [cell for cell in row if _bounds(cell, cells)]


def _bounds(label: str, cells: Cells) -> tuple[float, float] | None:
    """Of a class such as 2-3, (2, 3], 2-3 (s), <1 or 18+, with NaN for an open end. A single number is both."""
    label = re.sub(_CLASS_UNIT, "", re.sub(_CLASS_SHARE, "", plain(label).lower()))
    label = re.sub(rf"^{_NUMBER} *\+$", r">\1", label)
    label = re.sub(rf"^[\[(\]] *{_NUMBER} *(?:, |[;,]) *{_NUMBER} *[\])\[]$", r"\1-\2", label)
    if (value := cells.number(label)) is not None:
        return (value, value) if np.isfinite(value) else None
    if not (found := re.fullmatch(rf"{_NUMBER}\s*(?:-|–|to)\s*{_NUMBER}|([<≤>≥])=?\s*{_NUMBER}", label)):
        return None
    low, high, limit = (float((text or "nan").replace(",", ".")) for text in found.group(1, 2, 4))
    return (low, high) if not found[3] else (np.nan, limit) if found[3] in "<≤" else (limit, np.nan)


def _centres(labels: list[str], cells: Cells, settings: ScatterSettings, notices: list[Notice]) -> Floats:
    low, high = np.array([_bounds(label, cells) for label in labels]).T
    centres = (low + high) / 2
    if (low == high).all():
        centres += _SHIFTS[settings.labels] * np.abs(np.gradient(centres))
        notices.append(
            note(f"The numbers on the edges are taken as the classes' {settings.labels.replace('_', ' ')}.")
        )
    elif np.isnan(centres).any() and (high > low).any():
        width = np.median((high - low)[high > low])
        centres = np.where(
            np.isnan(low),
            high - np.minimum(width, high) / 2,
            np.where(np.isnan(high), low + width / 2, centres),
        )
        notices.append(note("An open class at the end is taken to be as wide as the others."))
    steps = np.diff(centres)
    if not ((steps > 0).all() or (steps < 0).all()):
        raise cells.file.error(
            f"the classes {', '.join(labels[:30])} are not in order. Is this a scatter diagram?"
        )
    if centres.min() <= 0:
        raise cells.file.error(
            "a class is centred on zero or below. Say which edge of a class the numbers give."
        )
    return centres


def _named_period(cells: Cells) -> str:
    text = " ".join(line for _, line in cells.file.lines())
    named = [name for name, word in _NAMES.items() if re.search(rf"\b({word})\b", text, re.IGNORECASE)]
    if len(named) != 1:
        raise cells.file.error("the file does not say which period it holds. Choose it (scatter.period).")
    return named[0]


def _over_tp(name: str, gamma: float) -> float:
    frequency = np.geomspace(0.3, 200, 4000)
    spectrum = jonswap(frequency, 1.0, 2 * np.pi, gamma)
    before, zeroth, first = (np.trapezoid(spectrum * frequency**order, frequency) for order in (-1, 0, 1))
    return float(zeroth / first if name == "t1" else before / zeroth)

"""Fitting a table to the page's width."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats
from core.base.results import Column
from core.base.wording import printable, written
from core.project.report.document import KeyValues, NumberedTable
from core.project.report.layout.fonts import Typeface
from core.project.report.layout.items import Phrase, Tabulation, gutters
from core.project.report.layout.looks import CELL_SIDE, LOOKS, MM

_LONGEST_WORD = 45 * MM  # A longer one is broken, rather than that it widens its column.
_NARROWEST_PROSE = 26 * MM
_SLACK = 2 * CELL_SIDE + 1.5
_NUMBER = re.compile(r"[-+−<>≥≤ ]*\d[\d.\xa0]*(e[-+−]?\d+)?\*?")
_SIZES = ("Table Text", "Table Text Small")


@dataclass(frozen=True)
class _Needs:
    """The widths of columns [pt]: at the least, with no cell wrapped, and with no heading wrapped either."""

    least: Floats
    cells: Floats
    whole: Floats

    def shared(self, columns: Sequence[int], width: float) -> list[float]:
        """Share a width among some of the columns, meeting one kind of need before the next."""
        widths = self.least[columns] * min(1, width / self.least[columns].sum())
        for wanted in (self.cells[columns], self.whole[columns]):
            for column in np.argsort(wanted - widths):  # Small wants are met in full, and large ones alike.
                waiting = max(np.count_nonzero(wanted > widths + 1e-6), 1)
                given = min(wanted[column] - widths[column], (width - widths.sum()) / waiting)
                widths[column] += max(given, 0)
                wanted[column] = widths[column]
        return (widths + (width - widths.sum()) / len(columns)).tolist()


def fitted(block: NumberedTable, width: float, face: Typeface) -> list[Tabulation]:
    """Set a table in one piece, in small type if that helps, or else in parts that repeat its leading columns."""
    columns = block.table.columns
    failing = set(block.failing)
    cells = [
        [
            Phrase(printable(column.heading), bold=True),
            *(
                Phrase(_cell_text(value, column.decimals), fails=(row, column.name) in failing)
                for row, value in enumerate(column.values)
            ),
        ]
        for column in columns
    ]
    to_right = [_holds_numbers(column) for column in columns]
    usual, small = (_needs(cells, LOOKS[look].size, face, gutters(to_right)) for look in _SIZES)
    is_small = usual.least.sum() > width or small.cells.sum() <= width < usual.cells.sum()
    needs, look = (small, _SIZES[1]) if is_small else (usual, _SIZES[0])
    return [
        Tabulation(
            rows=list(zip(*(cells[at] for at in part), strict=True)),
            widths=needs.shared(part, width),
            to_right=[to_right[at] for at in part],
            look=look,
        )
        for part in _parts(needs.least, min(block.leading, len(columns) - 1), width)
    ]


def labelled(block: KeyValues, width: float, face: Typeface) -> Tabulation:
    """Set labels beside their values. Such tables line up with each other where their texts allow."""
    rows = [[Phrase(printable(text)) for text in row] for row in block.rows]
    labels, values = _needs(list(zip(*rows, strict=True)), LOOKS[_SIZES[0]].size, face).whole
    left = float(np.clip(width - values, min(labels, 0.42 * width), 0.42 * width))
    return Tabulation(rows, [left, width - left], [False, False], has_header=False)


def _cell_text(value: object, decimals: int | None) -> str:
    text = printable(written(value, decimals))
    return text.replace("-", "−") if isinstance(value, int | float | np.number) else text


def _needs(
    columns: Sequence[Sequence[Phrase]], size: float, face: Typeface, indents: Sequence[float] = (0,)
) -> _Needs:
    def widest(cells: Sequence[Phrase], by_word: bool) -> float:
        pieces = {
            (piece, cell.bold or cell.fails)
            for cell in cells
            for line in cell.text.split("\n")
            for piece in (line.split(" ") if by_word else [line])
        }
        return max((face.width(piece, size, bold) for piece, bold in pieces), default=0) + _SLACK

    words = np.array([min(widest(column, by_word=True), _LONGEST_WORD) for column in columns])
    cells = np.array([widest(column[1:], by_word=False) for column in columns])
    headings = np.array([widest(column[:1], by_word=False) for column in columns])
    least = np.maximum(words, np.minimum(cells, _NARROWEST_PROSE))
    return _Needs(*np.maximum.accumulate([least, cells, headings]) + np.array(indents))


def _parts(least: Floats, leading: int, width: float) -> list[list[int]]:
    """Cut the columns into the fewest parts of about equal count that each fit."""
    others = np.arange(leading, len(least))
    for count in range(1, len(others) + 1):
        parts = [[*range(leading), *part.tolist()] for part in np.array_split(others, count)]
        if all(least[part].sum() <= width for part in parts):
            break
    return parts


def _holds_numbers(column: Column) -> bool:
    """Whether its cells are numbers, also where they come as text."""
    texts = [value for value in column.values if isinstance(value, str) and value not in ("", "–")]
    return all(_NUMBER.fullmatch(text) for text in texts)

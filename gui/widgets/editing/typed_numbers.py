"""Numbers as people type them, or paste them from a spreadsheet.

What could be read in two ways is refused. Each `InputError` completes "<the setting> ...".
"""

import re
from collections.abc import Iterable

from core.base.errors import InputError
from core.base.wording import shortened

_THOUSANDS = r"[-+\N{MINUS SIGN}]?[1-9]\d{0,2}(\s\d{3})+([.,]\d*)?"


class ShownNumbers:
    """Writes numbers short, and gives back every digit of those that the user leaves as they are shown."""

    def __init__(self, values: Iterable[float] = ()) -> None:
        self._exact: dict[float, set[float]] = {}
        for value in values:
            self._exact.setdefault(float(shortened(value)), set()).add(value)

    def text(self, value: float) -> str:
        """In full, where two different numbers would otherwise look the same."""
        is_alone = len(self._exact.get(float(shortened(value)), ())) <= 1
        return shortened(value) if is_alone else repr(value)

    def exact(self, typed: float) -> float:
        known = self._exact.get(typed, set())
        return next(iter(known)) if len(known) == 1 else typed


def parse_number(text: str) -> float:
    """Takes a decimal comma, and spaces between thousands."""
    if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", text):
        raise InputError(f"is unclear: write {text.replace(',', '')} or {text.replace(',', '.')}")
    try:
        return float(re.sub(r"\s(?=\d{3}\b)", "", text).replace(",", ".").replace("\N{MINUS SIGN}", "-"))
    except ValueError:
        raise InputError(f"must be a number, not {text!r}") from None


def parse_list(text: str) -> list[float]:
    """The numbers of a typed line such as "100, 10 000", or those of a pasted block, row by row."""
    return [parse_number(cell) for row in number_cells(text) for cell in row if cell]


def is_block(text: str) -> bool:
    """Whether the text was pasted from more than one cell."""
    return bool(re.search(r"[\t\r\n]", text.strip()))


def sheet_cells(text: str) -> list[list[str]]:
    """The rows of what a spreadsheet copies, with tabs between cells. Empty rows are left out."""
    return [[cell.strip() for cell in line.split("\t")] for line in text.splitlines() if line.strip()]


def number_cells(text: str, width: int = 1) -> list[list[str]]:
    """Split text into rows of cells, without a first row or column of headings.

    `width` is the number of columns that the text is meant for. Lines such as "1,5" are a column with decimal
    commas if it is 1, and are refused otherwise.
    """
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    body = lines[1:] if len(lines) > 1 and _are_headings(lines[0].split(",")) else lines
    if "\t" in text.strip():
        rows = sheet_cells(text)
    elif ";" in text and not re.search(r",\s", text):
        rows = [[cell for part in line.split(";") for cell in _spaced(part, True) or [""]] for line in lines]
    elif len(lines) > 1 and all(re.fullmatch(rf"{_THOUSANDS}|[^\s,.]+(,\d[^\s,.]*)?", line) for line in body):
        if width > 1 and all(re.search(r"\d[, ]\d", line) for line in body):
            raise InputError(f"is unclear: {body[0]} may be one number or two. Copy it from a spreadsheet")
        rows = [[line] for line in body]
    else:
        rows = [_typed_cells(line) for line in body]
    if len(rows) > 1 and _are_headings(rows[0]):
        rows = rows[1:]
    if len(rows) > 1 and min(map(len, rows)) > 1 and _are_headings([row[0] for row in rows]):
        rows = [row[1:] for row in rows]
    return rows


def _typed_cells(line: str) -> list[str]:
    """Commas and semicolons stand between numbers here, and so do spaces that are not between thousands."""
    tight = re.search(r"[\d.]+,[\d.]+", line)
    if tight and (re.search(r",\s|\d \d", line) or re.search(r"\d,0\d", line)):
        raise InputError(
            f"is unclear at {tight[0]}: write decimals with a point, and a comma and a space between numbers"
        )
    parts = [part.strip() for part in re.split(r"[;,]", line)]
    grouped = len(parts) > 1 and all(" " not in part or re.fullmatch(_THOUSANDS, part) for part in parts)
    return [cell for part in parts for cell in _spaced(part, grouped)]


def _spaced(text: str, grouped: bool) -> list[str]:
    """Split at spaces, but never before "000", nor within a number such as "12 500" if `grouped`."""
    if grouped and re.fullmatch(_THOUSANDS, text.strip()):
        return [text.strip()]
    return (
        re.sub(r"(?<=\d) (?=000\b)", "", text).replace("\N{NO-BREAK SPACE}", "").replace("\u202f", "").split()
    )


def _are_headings(cells: Iterable[str]) -> bool:
    """Whether the cells that are filled all begin with a word. A mistyped number is no heading."""
    filled = [cell.strip() for cell in cells if cell.strip()]
    return bool(filled) and all(re.match(r"(?!nan\b|inf\b)[^\W\d]", cell, re.IGNORECASE) for cell in filled)

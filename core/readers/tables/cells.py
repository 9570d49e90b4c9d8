"""What one cell of a table holds: a number, a time, a name with its unit, or nothing."""

import math
import re
import unicodedata

MISSING = (
    "",
    "-",
    "--",
    "MM",
    "NA",
    "N/A",
    "n/a",
    "#N/A",
    "NaN",
    "nan",
    "NAN",
    "-nan",
    "null",
    "NULL",
    "None",
)
"""The ways in which files say that there is no value."""

_MISSING = {word.lower() for word in MISSING} - {"mm"}
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eEdD][-+]?\d+)?", re.ASCII)
_SPACED = re.compile(r"[-+]?\d{1,3}([ ']\d{3})+([.,]\d*)?")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_TIME = re.compile(
    r"(\d{1,4}[-./ ]+(\d\d?(?=[-./])|[a-z]{3,9})[-./ ]+\d{1,4}"
    r"|[a-z]{3,9}\.? \d\d?,? \d{4}|\d\d?:\d\d|\d{8}[t_ ]\d|\d{4} [01]\d [0-3]\d\b).*",
    re.IGNORECASE,
)
_UNIT = re.compile(r"(.*?)[\s_,]*(?:\[([^\[\]]*)\]|\(([^()]*)\))")


def plain(cell: str) -> str:
    """Strip a cell's surrounding blanks, and give it ordinary digits, brackets, spaces and minus signs."""
    return cell.strip() if cell.isascii() else unicodedata.normalize("NFKC", cell).replace("−", "-").strip()


def is_missing(cell: str) -> bool:
    return cell == "MM" or cell.lower() in _MISSING


def kind(cell: str) -> str:
    """One of missing, number, time and text."""
    cell = plain(cell)
    if is_missing(cell):
        return "missing"
    if _NUMBER.fullmatch(cell) or has_spaced_thousands(cell):
        return "number"
    return "time" if _TIME.fullmatch(cell) else "text"


def has_spaced_thousands(cell: str) -> bool:
    """Whether it is a number such as 40 645."""
    return bool(_SPACED.fullmatch(plain(cell)))


def may_be_thousands(cell: str) -> bool:
    """Whether it reads two ways, as 1,234 does."""
    return bool(_THOUSANDS.fullmatch(cell))


def to_number(cell: str, decimal: str = ".") -> float | None:
    """NaN for a missing value, and None for what is no number.

    The other decimal mark than the file's is taken too, unless it might separate thousands.
    """
    cell = plain(cell)
    if is_missing(cell):
        return math.nan
    if has_spaced_thousands(cell):
        cell = re.sub("[ ']", "", cell)
    if not _NUMBER.fullmatch(cell) or (decimal not in cell and may_be_thousands(cell)):
        return None
    value = float(cell.replace(",", ".").lower().replace("d", "e"))
    return value if math.isfinite(value) else None


def name_and_unit(cell: str) -> tuple[str, str]:
    """Split a heading such as `Hs[m]`, `Hs (m)` or plain `Hs` into its name and unit."""
    cell = " ".join(plain(cell).split())
    found = _UNIT.fullmatch(cell) if len(cell) < 300 else None
    return (found[1], (found[2] or found[3] or "").strip()) if found else (cell, "")


def key(name: str) -> str:
    """A name without what people vary: letter case, blanks and punctuation."""
    return re.sub(r"[\W_]", "", plain(name).casefold())

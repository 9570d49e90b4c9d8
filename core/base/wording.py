"""Numbers and lists as they are written for people."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from core.base.results import Column, Quantity, Table

_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\ud800-\udfff\ufeff\ufffe\uffff]")
_LINE_BREAK = re.compile("\r\n|[\r\x0b\x0c\x85\u2028\u2029]")


def written(value: Any, decimals: int | None = None) -> str:
    """A table cell as text: empty when missing, and five significant digits unless `decimals` is given."""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, np.datetime64):
        return "" if np.isnat(value) else str(value.astype("datetime64[m]")).replace("T", " ")
    if not isinstance(value, float | np.floating):
        return str(value)
    if np.isnan(value):
        return ""
    if decimals is not None:
        return f"{value:z.{decimals}f}"
    return f"{value:.0f}" if 1e4 <= abs(float(value)) < 1e9 else f"{value:z.5g}"


def shortened(value: float) -> str:
    """Write a setting's number: whole if someone could have typed it, and to six digits if it was worked out."""
    typed = f"{value:z.12g}"
    digits = len(typed.partition("e")[0].replace(".", "").strip("-0"))
    return typed if digits <= 9 else f"{float(f'{value:.6g}'):.12g}"


def with_unit(quantity: Quantity) -> str:
    return f"{written(quantity.value, quantity.decimals)} {quantity.unit}".strip()


def readable_summary(quantities: Sequence[Quantity], title: str = "Summary") -> Table:
    """Lay the quantities out as a table for people, with labels and rounded values."""
    columns = [
        Column("quantity", "Quantity", [quantity.label for quantity in quantities]),
        Column("value", "Value", [written(quantity.value, quantity.decimals) for quantity in quantities]),
        Column("unit", "Unit", [quantity.unit for quantity in quantities]),
    ]
    return Table("summary", title, columns)


def grouped(number: float) -> str:
    """100, 0.5, 10 000: with unbreakable spaces between thousands from five digits up."""
    return f"{number:,.0f}".replace(",", "\N{NO-BREAK SPACE}") if abs(number) >= 1e4 else f"{number:g}"


def counted(count: int, noun: str) -> str:
    """Write a count with its noun, as in "1 storm" and "216 storms"."""
    return f"{grouped(count)} {noun}{'' if count == 1 else 's'}"


def years_text(years: float) -> str:
    """Write a number of years, as in "1 year" and "10 000 years". NaN stands for one sea state."""
    if np.isnan(years):
        return "one sea state"
    return f"{grouped(years)} year{'' if years == 1 else 's'}"


def listed(items: Iterable[Any], most: int = 6) -> str:
    """a, b and c; or the first `most` and how many more there are."""
    words = [written(item) for item in items]
    if len(words) > most:
        words[most:] = [f"{len(words) - most} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def printable(text: str) -> str:
    """Drop the control characters, which have no shape and which XML cannot hold. Line breaks are kept."""
    text = _UNPRINTABLE.sub("", _LINE_BREAK.sub("\n", text)).replace("\t", " ")
    return unicodedata.normalize("NFC", text)

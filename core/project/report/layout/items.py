"""What a report is made of once it is numbered: a flat run of paragraphs, tables and figures."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from core.base.wording import printable
from core.project.report.document import Picture
from core.project.report.layout.looks import GUTTER, LOOKS


def one_line(text: str) -> str:
    return " ".join(filter(None, re.split("[ \n]", printable(text))))


@dataclass(frozen=True)
class Phrase:
    text: str
    bold: bool = False
    fails: bool = False
    target: str = ""
    """The anchor that it links to."""


@dataclass(eq=False)
class Passage:
    """A paragraph in one of `LOOKS`."""

    look: str
    phrases: Sequence[Phrase]
    number: str = ""
    """Such as "2.1", "Appendix A" or "Table 3". Word counts these itself."""
    anchor: str = ""
    level: int = 0
    """That of a heading, from 1."""
    entry_for: str = ""
    """For a line of the contents, the anchor whose page it gives."""
    introduces: bool = False
    opens_page: bool = False

    @property
    def text(self) -> str:
        return "".join(phrase.text for phrase in self.phrases)

    @property
    def keeps(self) -> bool:
        """Whether it stays on the page of what follows."""
        return self.introduces or LOOKS[self.look].keeps

    @property
    def in_appendix(self) -> bool:
        return bool(self.level) and self.number[0].isalpha()


@dataclass(eq=False)
class Tabulation:
    """A table that fits the page's width. `widths` are in points."""

    rows: Sequence[Sequence[Phrase]]
    widths: Sequence[float]
    to_right: Sequence[bool]
    has_header: bool = True
    look: str = "Table Text"
    breaks: range = range(0)
    """The rows that may open a page. The layout sets it, and `breaks_rows`."""
    breaks_rows: bool = False
    """Whether a row is so high that a page may end within it."""


def gutters(to_right: Sequence[bool]) -> list[float]:
    """Give the indent of each of a table's columns [pt]."""
    return [GUTTER * (before and not own) for before, own in zip([False, *to_right], to_right, strict=False)]


@dataclass(eq=False)
class Plate:
    """A figure with its caption. The layout sets `scale`, by which the pictures shrink to fit."""

    pictures: Sequence[Picture]
    caption: Passage
    scale: float = 1.0


Item = Passage | Tabulation | Plate

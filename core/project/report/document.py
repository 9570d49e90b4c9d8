"""A report as plain data. It says nothing of pages or fonts, so that the PDF and the Word file are one document.

All text is only text, never markup. A line break in it is kept. Sections, figures and tables get their numbers when
they are written, so text points to them by `key`.
"""

import datetime
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

from core.base.general import Description
from core.base.results import Table
from core.project.report_settings import ReportSettings

TEXT_WIDTH = 170.0
"""The width of the text on an A4 page [mm]. A template with less room shrinks the pictures."""


@dataclass(frozen=True)
class Strong:
    text: str


@dataclass(frozen=True)
class Failing:
    """Words on what falls short. They are bold and red, and must say so themselves too."""

    text: str


@dataclass(frozen=True)
class Reference:
    """A link that reads "Figure 4", "Table 1", "Section 3.2" or "Appendix A". Its key must be in the report."""

    key: str


Run = str | Strong | Failing | Reference
Wording = Run | Sequence[Run]


def runs_of(wording: Wording) -> Sequence[Run]:
    return [wording] if isinstance(wording, Run) else wording


@dataclass(frozen=True)
class Paragraph:
    text: Wording
    small: bool = False
    """Whether it is small print, such as a note under a table."""


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Wording]


@dataclass(frozen=True)
class Callout:
    """Warnings, in a box that draws the eye."""

    items: Sequence[Wording]
    title: str = "Warnings"


@dataclass(frozen=True, eq=False)
class NumberedTable:
    """A numbered table, whose caption is its title.

    One that is too wide for the page is cut into parts, each of which repeats the first `leading` columns.
    """

    table: Table
    key: str = ""
    failing: Collection[tuple[int, str]] = ()
    """The cells that fall short, as row and column name."""
    note: Wording = ""
    leading: int = 1


@dataclass(frozen=True)
class KeyValues:
    """A table of labels and their values. It is numbered if it has a caption."""

    rows: Sequence[tuple[str, str]]
    caption: str = ""
    key: str = ""


@dataclass(frozen=True)
class Picture:
    """A PNG image, and the size at which it is printed [mm]."""

    png: bytes
    width: float
    height: float


@dataclass(frozen=True)
class Figure:
    """A numbered figure of one picture, or of two side by side. Text that follows may fill the page before it."""

    pictures: Sequence[Picture]
    caption: str
    key: str = ""


Block = Paragraph | Bullets | Callout | NumberedTable | KeyValues | Figure


@dataclass(frozen=True)
class Section:
    """A numbered heading, its own blocks, and then its subsections, to three levels in all."""

    title: str
    blocks: Sequence[Block] = ()
    sections: Sequence["Section"] = ()
    key: str = ""

    def walk(self) -> Iterator["Section"]:
        yield self
        for section in self.sections:
            yield from section.walk()


@dataclass(frozen=True)
class FrontPage:
    """Empty fields are left out, but the sign-off block always has its three lines, to be filled in by hand."""

    title: str
    subtitle: str = ""
    client: str = ""
    document_number: str = ""
    revision: str = ""
    date: str = ""
    prepared_by: str = ""
    checked_by: str = ""
    approved_by: str = ""

    @classmethod
    def of(cls, about: Description, settings: ReportSettings, subtitle: str = "") -> Self:
        return cls(
            title=about.title.strip() or "Upwell report",
            subtitle=subtitle,
            client=settings.client,
            document_number=settings.document_number,
            revision=settings.revision,
            date=settings.date or datetime.date.today().isoformat(),
            prepared_by=settings.prepared_by or about.author,
            checked_by=settings.checked_by,
            approved_by=settings.approved_by,
        )


@dataclass(frozen=True)
class Report:
    front: FrontPage
    sections: Sequence[Section]
    appendices: Sequence[Section] = ()
    left_out: Sequence[str] = ()
    """What was asked for but is not in it, and why. Whoever writes the report is told."""

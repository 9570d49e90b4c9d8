"""The report's page and paragraph styles, under the names that they have in Word. Lengths are in points."""

from dataclasses import dataclass

from core.project.export.colours import GREY, INK, NAVY
from core.project.report.document import TEXT_WIDTH

MM = 72 / 25.4
CELL_SIDE, CELL_TOP, RULE_WIDTH = 3.5, 2.0, 0.5
"""The room beside and above a cell's text, and the width of the line under a row."""
GUTTER = 6.0
"""More room before words that follow a column of numbers."""


@dataclass(frozen=True)
class Sheet:
    """A page's size and its margins. By default it is A4."""

    width: float = 210 * MM
    height: float = 297 * MM
    side: float = (210 - TEXT_WIDTH) / 2 * MM
    top: float = 25 * MM
    bottom: float = 22 * MM

    @property
    def text_width(self) -> float:
        return self.width - 2 * self.side

    @property
    def text_height(self) -> float:
        return self.height - self.top - self.bottom


@dataclass(frozen=True)
class Look:
    """Between two paragraphs, the larger of `after` and `before` holds."""

    size: float
    leading: float
    before: float = 0
    after: float = 0
    bold: bool = False
    colour: str = INK
    indent: float = 0
    hanging: float = 0
    """How far a number or a bullet stands to the left of the indent."""
    keeps: bool = False
    """Whether it stays on the page of what follows."""
    shaded: bool = False
    ruled: bool = False


LOOKS = {
    "Body Text": Look(10, 13.5, 7, 7),
    "List Bullet": Look(10, 13.5, 3, 3, indent=16, hanging=12),
    "Small Print": Look(8.5, 11, 4, 7, colour=GREY),
    "Title": Look(28, 34, 95, 14, bold=True, colour=NAVY, ruled=True),
    "Subtitle": Look(15, 20, 14, 0, colour=GREY),
    "Cover Heading": Look(11, 14, 62, 6, bold=True, colour=NAVY, keeps=True),
    "TOC Heading": Look(16, 20, 0, 8, bold=True, colour=NAVY, keeps=True),
    "toc 1": Look(10, 13, 6, bold=True, indent=22, hanging=22),
    "toc 2": Look(10, 13, 1, indent=52, hanging=30),
    "Heading 1": Look(16, 20, 22, 7, bold=True, colour=NAVY, indent=34, hanging=34, keeps=True),
    "Heading 2": Look(12, 15, 15, 5, bold=True, colour=NAVY, indent=34, hanging=34, keeps=True),
    "Heading 3": Look(10, 13.5, 11, 4, bold=True, colour=NAVY, indent=34, hanging=34, keeps=True),
    "Caption": Look(9, 12, 10, 4, colour=NAVY),
    "Figure": Look(1, 1, 10, keeps=True),
    "Warning Heading": Look(9.5, 13, 12, 3, bold=True, indent=9, keeps=True, shaded=True),
    "Warning": Look(9.5, 13, 3, 3, indent=9, shaded=True),
    "Table Text": Look(8.5, 11),
    "Table Text Small": Look(7.5, 9.5),
    "Cover Text": Look(10.5, 14, 7, 7),
    "Table Gap": Look(1, 6),
    "Header": Look(8, 10, colour=GREY),
    "Footer": Look(8, 10, colour=GREY),
}
UNDER_FIGURE = 3.0
"""The gap between a figure and its caption."""
APPENDIX_INDENT = 102.0
"""The room for "Appendix A" in its heading."""

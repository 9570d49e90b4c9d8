"""The report as a PDF, drawn with ReportLab."""

import io

from reportlab import rl_config
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from core.base.progress import SILENT, Progress
from core.base.results import Notice
from core.project.export.colours import GREY, NAVY, RULE, WARNING_BAR, WARNING_FILL
from core.project.report.document import FrontPage, Report
from core.project.report.layout.fonts import EmbeddedTypeface
from core.project.report.layout.items import Passage, Plate, one_line
from core.project.report.layout.looks import LOOKS, MM, Sheet
from core.project.report.layout.numbering import MADE_WITH, identity
from core.project.report.layout.paging import Placed, paginate
from core.project.report.layout.setting import PAGE_NUMBER_ROOM, indents

rl_config.useA85 = 0  # It makes the file a quarter larger, and is slow.

_SHEET = Sheet()
_LEFT, _RIGHT = _SHEET.side, _SHEET.width - _SHEET.side


def pdf_of(report: Report, progress: Progress = SILENT) -> tuple[bytes, list[Notice]]:
    """Give the file's content, and a warning if it cannot show some letters."""
    face, content = EmbeddedTypeface(), io.BytesIO()
    laid = paginate(report, _SHEET, face, progress.part(0, 0.5))
    canvas = Canvas(content, (_SHEET.width, _SHEET.height), initialFontName=face.regular, lang="en-GB")
    canvas.setTitle(one_line(report.front.title))
    canvas.setAuthor(one_line(report.front.prepared_by))
    canvas.setSubject(identity(report.front))
    canvas.setCreator(MADE_WITH)
    canvas.showOutline()
    printer = _Printer(canvas, face, laid.page_of)
    for number, page in enumerate(progress.part(0.5, 1).each(laid.pages), 1):
        if number > 1:
            printer.margins(report.front, f"Page {number} of {len(laid.pages)}")
        for placed in page:
            printer.draw(placed)
        canvas.showPage()
    canvas.save()
    return content.getvalue(), face.notices()


class _Printer:
    def __init__(self, canvas: Canvas, face: EmbeddedTypeface, page_of: dict[str, int]) -> None:
        self._canvas, self._face, self._page_of = canvas, face, page_of
        self._anchored: set[str] = set()

    def margins(self, front: FrontPage, page: str) -> None:
        """Draw the running header and footer."""
        top, bottom, width = _SHEET.height - 15 * MM, 12 * MM, _SHEET.text_width
        taken = self._line(identity(front), top, 0.6 * width, to_right=True)
        self._line(one_line(front.title), top, width - taken - 15)
        self._line(one_line(f"{front.date} · {MADE_WITH}"), bottom, 0.75 * width)
        self._line(page, bottom, 0.25 * width, to_right=True)
        self._rule(top - 5, RULE, 0.5)

    def draw(self, placed: Placed) -> None:
        item, top = placed.item, _SHEET.height - _SHEET.top - placed.top
        if isinstance(item, Plate):
            self._anchor(item.caption, top)
            self._pictures(item, top - placed.height)
            return
        if isinstance(item, Passage):
            self._anchor(item, top)
            self._adorn(item, placed, top)
        placed.flowable.drawOn(self._canvas, _LEFT, top - placed.height)

    def _anchor(self, passage: Passage, top: float) -> None:
        if passage.anchor and passage.anchor not in self._anchored:
            self._anchored.add(passage.anchor)
            self._canvas.bookmarkPage(passage.anchor, fit="XYZ", top=top + 8)
            if passage.level:
                title = f"{passage.number} {passage.text}"
                self._canvas.addOutlineEntry(title, passage.anchor, passage.level - 1)

    def _adorn(self, passage: Passage, placed: Placed, top: float) -> None:
        look, bottom = LOOKS[passage.look], top - placed.height
        if look.ruled:
            self._rule(bottom - 5, NAVY, 2)
        if look.shaded:
            above = 4 if look.keeps or not placed.top else 1  # It must not cover the line before.
            for colour, width in ((WARNING_FILL, _SHEET.text_width), (WARNING_BAR, 3)):
                self._canvas.setFillColor(f"#{colour}")
                self._canvas.rect(_LEFT, bottom - 3, width, placed.height + 3 + above, stroke=0, fill=1)
        if passage.entry_for:
            size = look.size * self._face.scale
            base = bottom + look.leading - size
            end = _LEFT + indents(passage)[0] + self._face.width(passage.text, look.size, look.bold) + 5
            self._canvas.setFillColor(f"#{GREY}")
            self._canvas.setFont(self._face.regular, size)
            dots = int((_RIGHT - PAGE_NUMBER_ROOM / 1.5 - end) / self._face.width(" .", look.size))
            self._canvas.drawRightString(_RIGHT - PAGE_NUMBER_ROOM / 1.5, base, " ." * dots)
            self._canvas.setFillColor(f"#{look.colour}")
            self._canvas.setFont(self._face.bold if look.bold else self._face.regular, size)
            self._canvas.drawRightString(_RIGHT, base, str(self._page_of[passage.entry_for]))
            self._canvas.linkAbsolute("", passage.entry_for, (_LEFT, bottom, _RIGHT, top))

    def _pictures(self, plate: Plate, bottom: float) -> None:
        scale = MM * plate.scale
        left = (_SHEET.width - scale * sum(picture.width for picture in plate.pictures)) / 2
        for picture in plate.pictures:
            image = ImageReader(io.BytesIO(picture.png))
            self._canvas.drawImage(image, left, bottom, scale * picture.width, scale * picture.height, "auto")
            left += scale * picture.width

    def _line(self, text: str, base: float, room: float, to_right: bool = False) -> float:
        """Draw one line in the margin, cut short if it is wider than `room`, and give its width."""
        size = LOOKS["Header"].size
        text = text[:300]
        while (width := self._face.width(text, size)) > room:
            text = f"{text[:-2]}…"
        line = self._canvas.beginText(_RIGHT - width if to_right else _LEFT, base)
        line.setFillColor(f"#{GREY}")
        for font, run in self._face.runs(text, bold=False):
            line.setFont(font, size * self._face.scale)
            line.textOut(run)
        self._canvas.drawText(line)
        return width

    def _rule(self, y: float, colour: str, width: float) -> None:
        self._canvas.setStrokeColor(f"#{colour}")
        self._canvas.setLineWidth(width)
        self._canvas.line(_LEFT, y, _RIGHT, y)

"""Setting items as ReportLab's paragraphs and tables, which know their height and where they can break."""

from collections.abc import Sequence
from typing import Any

from reportlab import platypus
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle

from core.project.export.colours import HEAD_FILL, NAVY, RED, RULE
from core.project.report.layout.fonts import Typeface
from core.project.report.layout.items import Passage, Phrase, Tabulation, gutters
from core.project.report.layout.looks import (
    APPENDIX_INDENT,
    CELL_SIDE,
    CELL_TOP,
    LOOKS,
    RULE_WIDTH,
)

PAGE_NUMBER_ROOM = 28.0


def indents(passage: Passage) -> tuple[float, float]:
    """Give a paragraph's indent, and how far its number hangs to the left of that [pt]."""
    look = LOOKS[passage.look]
    if passage.number.startswith("Appendix"):
        room = APPENDIX_INDENT * look.size / LOOKS["Heading 1"].size
        return room, room
    return look.indent, look.hanging


def set_passage(passage: Passage, face: Typeface) -> Any:
    look, phrases = LOOKS[passage.look], passage.phrases
    if not passage.text.strip() and not passage.number:
        return platypus.Spacer(0, look.leading)
    marker = "•" if passage.look == "List Bullet" else passage.number
    if marker and not look.hanging:
        phrases, marker = [Phrase(f"{marker}. ", bold=True), *phrases], ""
    indent, hanging = indents(passage)
    style = _style(passage.look, face)
    style.leftIndent, style.bulletIndent = indent, indent - hanging
    style.rightIndent = PAGE_NUMBER_ROOM if passage.entry_for else look.indent * look.shaded
    return platypus.Paragraph(_markup(phrases, look.bold, face), style, bulletText=marker or None)


def set_table(table: Tabulation, face: Typeface) -> Any:
    look = LOOKS[table.look]
    styles = [_style(table.look, face, TA_RIGHT if right else TA_LEFT) for right in table.to_right]
    for style, indent in zip(styles, gutters(table.to_right), strict=True):
        style.leftIndent = indent
    cells = [
        [
            platypus.Paragraph(_markup([cell], False, face) if cell.text.strip() else "&nbsp;", style)
            for cell, style in zip(row, styles, strict=True)
        ]
        for row in table.rows
    ]
    everywhere, top = ((0, 0), (-1, -1)), ((0, 0), (-1, 0))
    commands = [
        ("FONTNAME", *everywhere, face.regular),
        ("VALIGN", *everywhere, "TOP"),
        *((side, *everywhere, CELL_SIDE) for side in ("LEFTPADDING", "RIGHTPADDING")),
        ("TOPPADDING", *everywhere, CELL_TOP + look.before + RULE_WIDTH),
        ("BOTTOMPADDING", *everywhere, CELL_TOP + look.after),
        ("LINEBELOW", *everywhere, RULE_WIDTH, f"#{RULE}"),
        ("LINEABOVE", *top, RULE_WIDTH, f"#{NAVY}"),
    ]
    if table.has_header:
        commands += [("BACKGROUND", *top, f"#{HEAD_FILL}"), ("VALIGN", *top, "BOTTOM")]
    return platypus.Table(cells, list(table.widths), style=commands, repeatRows=int(table.has_header))


def _style(name: str, face: Typeface, alignment: int = TA_LEFT) -> Any:
    look = LOOKS[name]
    font, size, colour = face.bold if look.bold else face.regular, look.size * face.scale, f"#{look.colour}"
    return ParagraphStyle(
        name,
        fontName=font,
        fontSize=size,
        leading=look.leading,
        textColor=colour,
        alignment=alignment,
        bulletFontName=font,
        bulletFontSize=size,
        bulletColor=colour,
        allowWidows=0,
        spaceShrinkage=0,
    )


def _markup(phrases: Sequence[Phrase], bold: bool, face: Typeface) -> str:
    pieces = []
    for phrase in phrases:
        text = face.markup(phrase.text, bold or phrase.bold or phrase.fails)
        if phrase.fails:
            text = f'<font color="#{RED}">{text}</font>'
        pieces.append(f'<a href="#{phrase.target}" color="#{NAVY}">{text}</a>' if phrase.target else text)
    return "".join(pieces)

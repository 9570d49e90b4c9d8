"""The report as a Word file, with real styles, lists and fields, so that it can be edited further."""

import io
from typing import Any

from docx.document import Document
from docx.shared import Mm

from core.base.progress import SILENT, Progress
from core.project.report.document import Report
from core.project.report.layout.fonts import Typeface
from core.project.report.layout.items import Item, Passage, Phrase, Plate, Tabulation, gutters
from core.project.report.layout.looks import LOOKS, UNDER_FIGURE
from core.project.report.layout.numbering import CONTENTS_LEVELS
from core.project.report.layout.paging import Pagination, paginate
from core.project.report.layout.setting import indents
from core.project.report.writers import word_xml as xml
from core.project.report.writers.word_pages import describe, empty_document, label_pages
from core.project.report.writers.word_styles import TABLE, WordStyles
from core.project.report.writers.word_xml import flag, tag, twips
from core.readers.word_template import WordTemplate


def word_of(report: Report, template: WordTemplate | None = None, progress: Progress = SILENT) -> bytes:
    """Give the file's content. It is first laid out as Word would, which places the figures and fills the contents."""
    document, sheet = empty_document(template)
    laid = paginate(report, sheet, Typeface(), progress.part(0, 0.5))
    styles = WordStyles(document, sheet.text_width, is_template=template is not None)
    body, end = _Body(document, styles, laid), document.element.body.sectPr
    for item in progress.part(0.5, 1).each(laid.order):
        for element in body.elements(item):
            end.addprevious(element)
    label_pages(document, report.front, styles, len(laid.pages))
    describe(document, report.front)
    document.save(content := io.BytesIO())
    return content.getvalue()


class _Body:
    def __init__(self, document: Document, styles: WordStyles, laid: Pagination) -> None:
        self._document, self._styles, self._page_of = document, styles, laid.page_of
        self._entries = [item for item in laid.order if isinstance(item, Passage) and item.entry_for]

    def elements(self, item: Item) -> list[Any]:
        if isinstance(item, Tabulation):
            return [self._table(item)]
        if isinstance(item, Plate):
            return [self._pictures(item), self._paragraph(item.caption, space_before=UNDER_FIGURE)]
        return [self._entry(item) if item.entry_for else self._paragraph(item)]

    def _paragraph(self, passage: Passage, space_before: float | None = None) -> Any:
        runs = [run for phrase in passage.phrases for run in self._runs(phrase)]
        if passage.level:
            runs = xml.bookmarked(
                passage.anchor.replace("_Toc", "_Ref1"), *xml.bookmarked(passage.anchor, *runs)
            )
        elif passage.number:
            (kind, count), strong = passage.number.split(), self._styles.for_labels
            label = [xml.run(f"{kind} ", strong), *xml.field(f"SEQ {kind} \\* ARABIC", count, strong)]
            runs = [*xml.bookmarked(passage.anchor, *label), xml.run(". ", strong), *runs]
        properties = tag(
            "pPr",
            tag("pStyle", val=self._styles[passage.look]),
            flag("keepNext", passage.keeps),
            flag("pageBreakBefore", passage.opens_page),
            xml.numbered_as(self._styles.appendix_list, passage.level - 1) if passage.in_appendix else None,
            None if space_before is None else tag("spacing", before=twips(space_before)),
            self._wider_indent(passage),
        )
        return tag("p", properties, *runs)

    def _wider_indent(self, passage: Passage) -> Any:
        indent, hanging = indents(passage)
        is_usual = indent == LOOKS[passage.look].indent
        return None if is_usual else tag("ind", left=twips(indent), hanging=twips(hanging))

    def _runs(self, phrase: Phrase) -> list[Any]:
        if phrase.target.startswith(
            "_Toc"
        ):  # Word renames the bookmarks of the contents, so a heading has two.
            word = "Section " * phrase.text.startswith("Section ")
            code = f"REF {phrase.target.replace('_Toc', '_Ref1')} \\r \\h"
            return [xml.run(word), *xml.field(code, phrase.text.removeprefix(word))]
        if phrase.target:
            return xml.field(f"REF {phrase.target} \\h \\* MERGEFORMAT", phrase.text)
        style = "Failing" if phrase.fails else "Strong" if phrase.bold else ""
        return [xml.run(phrase.text, style and self._styles[style])]

    def _entry(self, entry: Passage) -> Any:
        page = xml.field(f"PAGEREF {entry.entry_for} \\h", str(self._page_of[entry.entry_for]))
        gap = (
            "  " if entry.number.startswith("Appendix") else "\t"
        )  # In a wide font it would pass its tab stop.
        link = tag("hyperlink", xml.run(f"{entry.number}{gap}{entry.text}\t"), *page, anchor=entry.entry_for)
        indent, hanging = indents(entry)
        properties = tag(
            "pPr",
            tag("pStyle", val=self._styles[entry.look]),
            self._styles.only_right_tab(entry.look),
            tag("ind", left=twips(indent), hanging=twips(hanging)),
        )
        start = xml.field_start(f'TOC \\o "1-{CONTENTS_LEVELS}" \\h \\z') if entry is self._entries[0] else []
        return tag(
            "p", properties, *start, link, xml.field_mark("end") if entry is self._entries[-1] else None
        )

    def _pictures(self, plate: Plate) -> Any:
        runs: list[Any] = []
        for picture in plate.pictures:
            size = (Mm(plate.scale * length) for length in (picture.width, picture.height))
            inline: Any = self._document.part.new_pic_inline(io.BytesIO(picture.png), *size)
            inline.docPr.id += len(runs)  # The first of a pair is not in the document yet.
            inline.docPr.set("descr", plate.caption.text)
            for side in "TBLR":
                inline.set(f"dist{side}", "0")
            runs.append(tag("r", tag("drawing", inline)))
        return tag("p", tag("pPr", tag("pStyle", val=self._styles["Figure"])), *runs)

    def _table(self, table: Tabulation) -> Any:
        widths = [twips(width) for width in table.widths]
        properties = tag(
            "tblPr",
            tag("tblStyle", val=self._styles[TABLE]),
            tag("tblW", w=sum(widths), type="dxa"),
            tag("jc", val="center"),
            tag("tblLayout", type="fixed"),
            tag("tblLook", val="0620" if table.has_header else "0600", firstRow=int(table.has_header)),
        )
        rows = (self._row(table, index, widths) for index in range(len(table.rows)))
        return tag("tbl", properties, tag("tblGrid", *(tag("gridCol", w=width) for width in widths)), *rows)

    def _row(self, table: Tabulation, index: int, widths: list[int]) -> Any:
        keeps = index + 1 < len(table.rows) and index + 1 not in table.breaks
        cells = []
        columns = zip(table.rows[index], widths, table.to_right, gutters(table.to_right), strict=True)
        for phrase, width, to_right, indent in columns:
            lines = tag(
                "pPr",
                tag("pStyle", val=self._styles[table.look]),
                flag("keepNext", keeps),
                tag("ind", left=twips(indent)) if indent else None,
                tag("jc", val="right") if to_right else None,
            )
            text = tag("p", lines, *self._runs(phrase))
            cells.append(tag("tc", tag("tcPr", tag("tcW", w=width, type="dxa")), text))
        is_header = table.has_header and not index
        rules = tag("trPr", flag("cantSplit", not table.breaks_rows), flag("tblHeader", is_header))
        return tag("tr", rules, *cells)

"""The empty Word document that a report is written into: its page, header, footer and properties."""

import datetime
from typing import Any

import docx
from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.shared import Mm, Pt

from core.project.export.colours import RULE
from core.project.report.document import FrontPage
from core.project.report.layout.items import one_line
from core.project.report.layout.looks import MM, Sheet
from core.project.report.layout.numbering import MADE_WITH, identity
from core.project.report.writers.word_styles import WordStyles
from core.project.report.writers.word_xml import field, line, run, tag
from core.readers.word_template import WordTemplate, page_of

_LONGEST_PROPERTY = 255
_LONGEST_HEADER = 110
_AFTER_UPDATE_FIELDS = "w:hdrShapeDefaults | w:footnotePr | w:endnotePr | w:compat"


def empty_document(template: WordTemplate | None) -> tuple[Document, Sheet]:
    """Give a document with no text, and the page that it has."""
    document = template.opened() if template else docx.Document()
    sheet = _cleared(document) if template else Sheet()
    section = document.sections[-1]
    section.page_width, section.page_height = Pt(sheet.width), Pt(sheet.height)
    if not template:
        section.left_margin = section.right_margin = Pt(sheet.side)
        section.top_margin, section.bottom_margin = Pt(sheet.top), Pt(sheet.bottom)
        section.header_distance, section.footer_distance = Mm(12), Mm(11)
        section.different_first_page_header_footer = True
        _drop(document.part.package.rels, RELATIONSHIP_TYPE.THUMBNAIL)
    settings = document.settings.element
    for old in settings.xpath("w:updateFields" if template else "w:compat"):
        settings.remove(old)
    if not settings.xpath("w:compat"):
        uri = "http://schemas.microsoft.com/office/word"
        mode = tag("compat", tag("compatSetting", name="compatibilityMode", uri=uri, val=15))
        later = settings.xpath("w:docVars | w:rsids | m:mathPr | w:themeFontLang | w:clrSchemeMapping")
        settings.insert(settings.index(later[0]) if later else len(settings), mode)
    # Only Word knows where its pages break, so it is asked to go over the contents when it opens the file.
    settings.xpath(_AFTER_UPDATE_FIELDS)[0].addprevious(tag("updateFields", val="true"))
    return document, sheet


def label_pages(document: Document, front: FrontPage, styles: WordStyles, pages: int) -> None:
    """Put the document's number, revision and page on each page.

    A template's header is left alone, and its footer gains a line.
    """
    section, number = document.sections[-1], identity(front)
    margins = [(section.header, section.footer)]
    if document.settings.odd_and_even_pages_header_footer:
        margins.append((section.even_page_header, section.even_page_footer))
    for head, foot in margins:
        top, bottom = head._element, foot._element
        said = one_line(f"{front.date} · {MADE_WITH}")
        if _clear_if_blank(top):
            title, room = one_line(front.title), max(_LONGEST_HEADER - len(number), 20)
            title = title if len(title) <= room else f"{title[: room - 1]}…"
            rule = tag("pBdr", line("bottom", 0.5, RULE, 3))
            top.append(_two_sided(styles, "Header", rule, run(f"{title}\t{number}")))
        else:
            said = " · ".join(filter(None, [number, said]))
        _clear_if_blank(bottom)
        codes = " ".join(
            code for part in (top, bottom) for code in part.xpath(".//w:instrText/text() | .//@w:instr")
        )
        page = [run("\tPage "), *field("PAGE", "2"), run(" of "), *field("NUMPAGES", str(pages))]
        bottom.append(
            _two_sided(styles, "Footer", None, run(said), *([] if "PAGE" in codes.split() else page))
        )


def describe(document: Document, front: FrontPage) -> None:
    """Set the file's properties, which the fields of a template may show."""
    properties = document.core_properties
    texts = {
        "title": front.title,
        "subject": front.subtitle,
        "author": front.prepared_by,
        "last_modified_by": front.prepared_by,
        "identifier": front.document_number,
        "version": front.revision,
        "comments": f"Made with {MADE_WITH}",
    }
    for name, text in texts.items():
        setattr(properties, name, one_line(text)[:_LONGEST_PROPERTY])
    properties.created = properties.modified = datetime.datetime.now(datetime.UTC)


def _cleared(document: Document) -> Sheet:
    """Take a template's text away, and keep its last section, in one column."""
    width, height, left, right, top, bottom = (MM * length for length in page_of(document))
    body = document.element.body
    earlier = body.xpath("w:p/w:pPr/w:sectPr")
    last = body.get_or_add_sectPr()
    for section in reversed(earlier):  # A section goes on with the headers and footers of those before it.
        for reference in section.xpath("w:headerReference | w:footerReference"):
            if all(
                own.get(qn("w:type")) != reference.get(qn("w:type")) for own in last.findall(reference.tag)
            ):
                last.insert(0, reference)
    for columns in last.xpath("w:cols"):
        last.remove(columns)
    body.clear_content()
    _drop(
        document.part.rels, RELATIONSHIP_TYPE.IMAGE, RELATIONSHIP_TYPE.COMMENTS, RELATIONSHIP_TYPE.HYPERLINK
    )
    return Sheet(width, height, (left + right) / 2, top, bottom)


def _drop(relations: Any, *kinds: str) -> None:
    for key in [key for key, relation in relations.items() if relation.reltype in kinds]:
        del relations[key]


def _clear_if_blank(margin: Any) -> bool:
    is_blank = not margin.xpath(
        ".//w:t | .//w:drawing | .//w:pict | .//w:tbl | .//w:fldSimple | .//w:instrText"
    )
    if is_blank:
        del margin[:]
    return is_blank


def _two_sided(styles: WordStyles, name: str, border: Any, *runs: Any) -> Any:
    """Make a line whose text after a tab stands at the right margin, whatever tabs its style has."""
    lines = tag(
        "pPr", tag("pStyle", val=styles[name]), border, styles.only_right_tab(name), tag("jc", val="left")
    )
    return tag("p", lines, *runs)

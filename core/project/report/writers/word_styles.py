"""The styles and lists of a Word report. Those that the template has are used, and the others are added."""

from collections.abc import Sequence
from typing import Any

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml.ns import qn
from docx.parts.numbering import NumberingPart

from core.project.export.colours import HEAD_FILL, INK, NAVY, RED, RULE, WARNING_BAR, WARNING_FILL
from core.project.report.layout import looks
from core.project.report.layout.looks import LOOKS, Look
from core.project.report.writers.word_xml import flag, line, numbered_as, right_tab, shading, tag, twips

TABLE = "Upwell Table"

_LEVELS = (1, 2, 3)
_HEADINGS = [f"Heading {level}" for level in _LEVELS]
_IN_LOWER_CASE = (*_HEADINGS, "Caption", "Header", "Footer")  # So Word stores their names.
_NEEDS_RIGHT_TAB = {"toc 1": "dot", "toc 2": "dot", "Header": "none", "Footer": "none"}
_OF_WORD = (
    *_IN_LOWER_CASE,
    *_NEEDS_RIGHT_TAB,
    "Body Text",
    "List Bullet",
    "Title",
    "Subtitle",
    "TOC Heading",
)


class WordStyles:
    """Completes a document's styles, and gives each one's id by its name."""

    def __init__(self, document: Document, text_width: float, is_template: bool) -> None:
        self._root, self._lists = document.styles.element, _lists_of(document)
        self._text_width = text_width
        if not is_template:
            self._start_afresh()
        self._styles = {s.name_val.lower(): s for s in self._root.style_lst if s.name_val and s.styleId}
        self._ensure("Normal", "paragraph", default=1)
        if is_template:  # The company's own running text, whatever style that is in.
            self._styles.setdefault("body text", self._styles["normal"])
        for name, look in LOOKS.items():
            own = {} if name in _OF_WORD else {"customStyle": 1}
            self._ensure(name, "paragraph", *self._paragraph(name, look, is_template), **own)
        self._ensure("Strong", "character", tag("rPr", tag("b")))
        # In a caption that is bold already, Word would take Strong to mean the opposite.
        self.for_labels = "" if self._styles["caption"].xpath("w:rPr/w:b") else self["Strong"]
        self._ensure("Failing", "character", tag("rPr", tag("b"), tag("color", val=RED)), customStyle=1)
        self._ensure(TABLE, "table", *_table_style(), customStyle=1)
        self._link(_HEADINGS, [("decimal", ".".join(f"%{n}" for n in _LEVELS[:level])) for level in _LEVELS])
        self._link(["List Bullet"], [("bullet", "•")])
        patterns = [("upperLetter", "Appendix %1"), ("decimal", "%1.%2"), ("decimal", "%1.%2.%3")]
        self.appendix_list = self._add_list(_HEADINGS, patterns, is_appendix=True)

    def __getitem__(self, name: str) -> str:
        return str(self._styles[name.lower()].styleId)

    def only_right_tab(self, name: str) -> Any:
        """Give a paragraph of this style one tab stop, at the right margin, in place of the style's."""
        tabs = right_tab(self._text_width, _NEEDS_RIGHT_TAB[name])
        for position in self._styles[name.lower()].xpath("w:pPr/w:tabs/w:tab/@w:pos"):
            if position != str(twips(self._text_width)):
                tabs.insert(len(tabs) - 1, tag("tab", val="clear", pos=position))
        return tabs

    def _start_afresh(self) -> None:
        """Drop what python-docx begins a document with."""
        for element in [*self._root.xpath("w:docDefaults | w:style"), *self._lists]:
            element.getparent().remove(element)
        font = tag("rFonts", ascii="Arial", hAnsi="Arial", cs="Arial")
        letters = tag("rPr", font, tag("sz", val=20), tag("lang", val="en-GB"))
        lines = tag("pPr", tag("widowControl"), tag("spacing", after=0, line=240, lineRule="auto"))
        self._root.insert(0, tag("docDefaults", tag("rPrDefault", letters), tag("pPrDefault", lines)))

    def _ensure(self, name: str, kind: str, *properties: Any, **attributes: object) -> None:
        if name.lower() in self._styles:
            return
        style_id = name.title().replace(" ", "")
        while self._root.get_by_id(style_id) is not None:
            style_id += "1"
        stored = name.lower() if name in _IN_LOWER_CASE else name
        is_derived = kind == "paragraph" and name != "Normal"
        self._styles[name.lower()] = style = tag(
            "style",
            tag("name", val=stored),
            tag("basedOn", val=self["Normal"]) if is_derived else None,
            tag("next", val=self["Body Text"]) if name in (*_HEADINGS, "Caption") else None,
            tag("qFormat"),
            *properties,
            type=kind,
            styleId=style_id,
            **attributes,
        )
        self._root.append(style)

    def _paragraph(self, name: str, look: Look, is_template: bool) -> list[Any]:
        borders = [
            line("left", 3, WARNING_BAR, 6) if look.shaded else None,
            line("bottom", 2, NAVY, 4) if look.ruled else None,
        ]
        tabs = right_tab(self._text_width, _NEEDS_RIGHT_TAB[name]) if name in _NEEDS_RIGHT_TAB else None
        indent = {"left": twips(look.indent), "hanging": twips(look.hanging)}
        is_left = name != "Figure"
        lines = tag(
            "pPr",
            flag("keepNext", look.keeps),
            flag("keepLines", look.keeps or name == "Caption"),
            tag("pBdr", *borders) if look.shaded or look.ruled else None,
            shading(WARNING_FILL) if look.shaded else None,
            tabs,
            tag(
                "spacing",
                before=twips(look.before),
                after=twips(look.after),
                line=twips(look.leading),
                lineRule="atLeast",
            ),
            tag("ind", **indent),
            tag("jc", val="left" if is_left else "center"),
            tag("outlineLvl", val=_HEADINGS.index(name)) if name in _HEADINGS else None,
        )
        colour = None if is_template and look.colour == INK else tag("color", val=look.colour)
        return [lines, tag("rPr", flag("b", look.bold), colour, tag("sz", val=round(2 * look.size)))]

    def _link(self, names: Sequence[str], patterns: Sequence[tuple[str, str]]) -> None:
        """Give styles their numbers or bullets, unless the template has seen to that."""
        styles = [self._styles[name.lower()] for name in names]
        if not all(style.xpath("w:pPr/w:numPr/w:numId[@w:val != '0']") for style in styles[:2]):
            list_id = self._add_list(names, patterns)
            for level, style in enumerate(styles):
                properties = style.get_or_add_pPr()
                properties._remove_numPr()
                properties._insert_numPr(numbered_as(list_id, level))

    def _add_list(
        self, names: Sequence[str], patterns: Sequence[tuple[str, str]], is_appendix: bool = False
    ) -> int:
        levels = []
        for level, (name, (kind, pattern)) in enumerate(zip(names, patterns, strict=True)):
            look = LOOKS[name]
            indent, hanging = (
                (looks.APPENDIX_INDENT,) * 2 if is_appendix and not level else (look.indent, look.hanging)
            )
            levels.append(
                tag(
                    "lvl",
                    tag("start", val=1),
                    tag("numFmt", val=kind),
                    None if is_appendix else tag("pStyle", val=self[name]),
                    tag("lvlText", val=pattern),
                    tag("lvlJc", val="left"),
                    tag("pPr", tag("ind", left=twips(indent), hanging=twips(hanging))),
                    ilvl=level,
                )
            )
        number = 1 + max(map(int, self._lists.xpath("w:abstractNum/@w:abstractNumId")), default=0)
        definition = tag(
            "abstractNum", tag("multiLevelType", val="multilevel"), *levels, abstractNumId=number
        )
        list_id = self._lists.add_num(number).numId
        self._lists.find(qn("w:num")).addprevious(definition)
        return int(list_id)


def _lists_of(document: Document) -> Any:
    """A document in which nothing was ever numbered lacks the part that defines lists."""
    try:
        return document.part.numbering_part.element
    except NotImplementedError:
        name, package = PackURI("/word/numbering.xml"), document.part.package
        assert package is not None
        part = NumberingPart(name, CONTENT_TYPE.WML_NUMBERING, tag("numbering"), package)
        document.part.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
        return part.element


def _table_style() -> list[Any]:
    rules = (("top", NAVY), ("bottom", RULE), ("insideH", RULE))
    room = {
        "top": looks.CELL_TOP,
        "left": looks.CELL_SIDE,
        "bottom": looks.CELL_TOP,
        "right": looks.CELL_SIDE,
    }
    whole = tag(
        "tblPr",
        tag("tblBorders", *(line(side, looks.RULE_WIDTH, colour) for side, colour in rules)),
        tag("tblCellMar", *(tag(side, w=twips(points), type="dxa") for side, points in room.items())),
    )
    header = tag("tcPr", shading(HEAD_FILL), tag("vAlign", val="bottom"))
    return [whole, tag("tblStylePr", header, type="firstRow")]

"""The pieces of WordprocessingML that python-docx has no words for, or makes too slowly (ECMA-376, part 1)."""

from typing import Any

from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement


def tag(local_name: str, /, *children: Any, **attributes: object) -> Any:
    """Make an element of the main namespace. Children that are None are left out."""
    element = OxmlElement(
        f"w:{local_name}", {qn(f"w:{key}"): str(value) for key, value in attributes.items()}
    )
    element.extend(child for child in children if child is not None)
    return element


def flag(name: str, is_set: object) -> Any:
    return tag(name) if is_set else None


def twips(points: float) -> int:
    """Give a length in twentieths of a point."""
    return round(20 * points)


def line(side: str, points: float, colour: str, space: int = 0) -> Any:
    """Make one side of a border."""
    return tag(side, val="single", sz=round(8 * points), space=space, color=colour)


def shading(colour: str) -> Any:
    return tag("shd", val="clear", color="auto", fill=colour)


def run(text: str, style: str = "") -> Any:
    """Make a run of plain text, in which line breaks and tabs are kept. `style` is a character style's id."""
    element = tag("r", tag("rPr", tag("rStyle", val=style)) if style else None)
    element.text = text
    return element


def field_mark(kind: str) -> Any:
    """`kind` is begin, separate or end."""
    return tag("r", tag("fldChar", fldCharType=kind))


def field_start(instruction: str) -> list[Any]:
    code = tag("instrText")
    code.text = f" {instruction} "
    code.set(qn("xml:space"), "preserve")
    return [field_mark("begin"), tag("r", code), field_mark("separate")]


def field(instruction: str, text: str, style: str = "") -> list[Any]:
    """Make a field, which shows `text` until Word works it out anew."""
    runs = [*field_start(instruction), run(text, style), field_mark("end")]
    for element in runs if style else ():
        element.style = style
    return runs


def bookmarked(name: str, *content: Any) -> list[Any]:
    """`name` ends in a number that no other bookmark has."""
    number = name.lstrip("_TocRef")
    return [tag("bookmarkStart", id=number, name=name), *content, tag("bookmarkEnd", id=number)]


def numbered_as(list_id: int, level: int) -> Any:
    return tag("numPr", tag("ilvl", val=level), tag("numId", val=list_id))


def right_tab(position: float, leader: str = "none") -> Any:
    return tag("tabs", tag("tab", val="right", leader=leader, pos=twips(position)))

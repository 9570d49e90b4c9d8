"""HydroStar's mesh (.hst): keywords, blocks of numbered nodes, and blocks of panels that name their nodes."""

import re
from dataclasses import dataclass, field

from core.base.results import Notice, note
from core.base.wording import counted
from core.hydro.hull.imported import PanelMesh
from core.readers.fortran import leading_numbers
from core.readers.meshes.numbered import assembled
from core.readers.text import TextFile


@dataclass
class _Content:
    keywords: dict[str, list[list[float]]] = field(default_factory=dict)
    """The numbers after each use of a keyword."""
    nodes: dict[float, list[float]] = field(default_factory=dict)
    panels: list[tuple[float, int, list[float]]] = field(default_factory=list)
    """Each panel's number, its line in the file, and its nodes."""


def is_hydrostar_mesh(start: bytes) -> bool:
    """WAMIT's hydrostatic stiffness has the same suffix, but no such keyword."""
    return bool(re.search(rb"(?im)^[ \t]*COORDINATES", start))


def read_hydrostar_mesh(file: TextFile) -> PanelMesh:
    if not is_hydrostar_mesh(file.data):
        raise file.error(
            "it has no COORDINATES, so it is not HydroStar's mesh. WAMIT's .hst holds hydrostatic stiffness: "
            "import it with its .1 and .3 under Transfer functions."
        )
    content, notices = _content(file), list[Notice]()
    if any(numbers[:1] > [1] for numbers in content.keywords.get("NBBODY", [])):
        raise file.error("it has several bodies (NBBODY). Save the one hull as a file of its own.")
    faces = [(line, nodes) for _, line, nodes in _hull_panels(content, notices)]
    return assembled(file, content.nodes, faces, (1, 0)[: _planes(file, content)], notices)


def _content(file: TextFile) -> _Content:
    content, block, numbered = _Content(), "", False
    for line, (_, text) in enumerate(file.lines(), 1):
        text = text.partition("#")[0].strip().upper()
        if found := re.match(r"([A-Z_]+)[\s:=]*(?:TYPE\s*)?(.*)", text):
            keyword, numbers = found[1], leading_numbers(found[2])
            if keyword == "ENDFILE":
                break
            if block and not keyword.startswith("END"):
                raise file.error(f"found {text[:40]!r} among the rows of {block}.", line)
            content.keywords.setdefault(keyword, []).append(numbers)
            block = next((name for name in ("COORDINATES", "PANEL") if keyword.startswith(name)), "")
            numbered = numbers[:1] == [1]
        elif text and block:
            row = leading_numbers(text)
            is_whole = len(row) == len(text.replace(",", " ").split())
            if is_whole and block == "COORDINATES" and len(row) in (3, 4):
                number = row[0] if len(row) == 4 else len(content.nodes) + 1
                if content.nodes.setdefault(number, row[-3:]) != row[-3:]:
                    raise file.error(f"node {number:g} is given twice, at different places.", line)
            elif is_whole and block == "PANEL" and len(row) - numbered in (3, 4):
                content.panels.append((row[0] if numbered else len(content.panels) + 1, line, row[numbered:]))
            else:
                raise file.error(f"{text[:40]!r} is not a row of {block}.", line)
    if block:
        raise file.error(f"it ends before END{block}. The file seems to be cut off.")
    return content


def _hull_panels(content: _Content, notices: list[Notice]) -> list[tuple[float, int, list[float]]]:
    """NUMPANEL gives the first and last panel of the wetted hull. Others belong to decks, lids and tanks."""
    ranges = [numbers[1:3] for numbers in content.keywords.get("NUMPANEL", []) if len(numbers) >= 3]
    if not ranges or sum(last - first + 1 for first, last in ranges) >= len(content.panels):
        return content.panels
    kept = [panel for panel in content.panels if any(first <= panel[0] <= last for first, last in ranges)]
    others = counted(len(content.panels) - len(kept), "panel")
    notices.append(note(f"Left out {others} that the file does not count to the hull (NUMPANEL)."))
    return kept


def _planes(file: TextFile, content: _Content) -> int:
    """One plane of symmetry is y = 0, and a second is x = 0."""
    declared = content.keywords.get("SYMMETRY_BODY") or content.keywords.get("SYMMETRY") or [[0]]
    if declared[0][-1:] not in ([0], [1], [2]):
        raise file.error("the number of planes of symmetry must be 0, 1 or 2.")
    return int(declared[0][-1])

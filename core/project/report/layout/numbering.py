"""From a report to its run of items: the front page, the contents, and the numbered sections."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from string import ascii_uppercase

from core import __version__
from core.base.progress import Progress
from core.base.wording import printable
from core.project.report.document import (
    Block,
    Bullets,
    Callout,
    Failing,
    Figure,
    FrontPage,
    KeyValues,
    NumberedTable,
    Paragraph,
    Reference,
    Report,
    Section,
    Strong,
    Wording,
    runs_of,
)
from core.project.report.layout.columns import fitted, labelled
from core.project.report.layout.fonts import Typeface
from core.project.report.layout.items import Item, Passage, Phrase, Plate, Tabulation, one_line

CONTENTS_LEVELS = 2
MADE_WITH = f"Upwell {__version__}"

_Numbered = list[tuple[Section | Block, Passage]]
"""Each section and block in order, with its heading or caption. That of a block with none has no number."""


def items_of(report: Report, width: float, face: Typeface, progress: Progress) -> list[Item]:
    """`width` is that of the text [pt]. A reference to a key that the report lacks raises `KeyError`."""
    numbered = _numbered(report)
    links = {
        key: Phrase(f"Section {head.number}" if " " not in head.number else head.number, target=head.anchor)
        for part, head in numbered
        if (key := getattr(part, "key", "")) and head.number
    }
    items: list[Item] = [*_front_page(report.front, width), *_contents([head for _, head in numbered])]
    for part, head in progress.each(numbered):
        for item in _items(part, head, links, width, face):
            if isinstance(item, Tabulation) and not getattr(items[-1], "introduces", False):
                items += [Passage("Table Gap", [], introduces=True)]
            items.append(item)
    return items


def identity(front: FrontPage) -> str:
    """The document's number and revision, as they stand on every page."""
    revision = front.revision and f"Revision {front.revision}"
    return one_line(" · ".join(filter(None, [front.document_number, revision])))


def _numbered(report: Report) -> _Numbered:
    found: _Numbered = []
    counts = Counter[str]()

    def add(part: Section | Block, look: str, text: str, number: str, level: int = 0) -> None:
        anchor = f"_{'Toc' if level else 'Ref'}{900_000_000 + len(found)}"
        found.append((part, Passage(look, [Phrase(one_line(text))], number, anchor, level)))

    def visit(section: Section, number: str, level: int) -> None:
        shown = f"Appendix {number}" if number.isalpha() else number
        add(section, f"Heading {min(level, 3)}", section.title, shown, level)
        for block in section.blocks:
            kind = "Figure" if isinstance(block, Figure) else "Table"
            caption = block.table.title if isinstance(block, NumberedTable) else getattr(block, "caption", "")
            is_counted = bool(caption) or isinstance(block, Figure | NumberedTable)
            counts[kind] += is_counted
            add(block, "Caption", caption, f"{kind} {counts[kind]}" * is_counted)
        for count, below in enumerate(section.sections, 1):
            visit(below, f"{number}.{count}", level + 1)

    for count, section in enumerate(report.sections, 1):
        visit(section, str(count), 1)
    for letter, section in zip(ascii_uppercase, report.appendices, strict=False):
        visit(section, letter, 1)
    return found


def _front_page(front: FrontPage, width: float) -> Iterator[Item]:
    def table(rows: Sequence[Sequence[str]], shares: Sequence[float], has_header: bool) -> Tabulation:
        cells = [
            [
                Phrase(printable(text), bold=at == 0 or (has_header and row is rows[0]))
                for at, text in enumerate(row)
            ]
            for row in rows
        ]
        widths = [share * width for share in shares]
        return Tabulation(cells, widths, [False] * len(shares), has_header, "Cover Text")

    yield Passage("Title", [Phrase(one_line(front.title))])
    if front.subtitle:
        yield Passage("Subtitle", [Phrase(printable(front.subtitle))])
    facts = {
        "Client": front.client,
        "Document number": front.document_number,
        "Revision": front.revision,
        "Date": front.date,
        "Made with": MADE_WITH,
    }
    yield Passage("Cover Heading", [Phrase("Document")])
    yield table(list(facts.items()), (0.25, 0.75), has_header=False)
    names = {
        "Prepared by": front.prepared_by,
        "Checked by": front.checked_by,
        "Approved by": front.approved_by,
    }
    yield Passage("Cover Heading", [Phrase("Sign-off")])
    rows = [("", "Name", "Date", "Signature"), *((role, name, "", "") for role, name in names.items())]
    yield table(rows, (0.25, 0.3, 0.17, 0.28), has_header=True)


def _contents(heads: Sequence[Passage]) -> Iterator[Passage]:
    yield Passage("TOC Heading", [Phrase("Contents")], opens_page=True)
    for head in heads:
        if 1 <= head.level <= CONTENTS_LEVELS:
            yield Passage(f"toc {head.level}", head.phrases, head.number, entry_for=head.anchor)


def _items(
    part: Section | Block, head: Passage, links: dict[str, Phrase], width: float, face: Typeface
) -> Iterator[Item]:
    def passage(look: str, wording: Wording) -> Passage:
        phrases = [
            links[run.key]
            if isinstance(run, Reference)
            else Phrase(
                printable(getattr(run, "text", str(run))), isinstance(run, Strong), isinstance(run, Failing)
            )
            for run in runs_of(wording)
        ]
        return Passage(look, phrases)

    match part:
        case Section():
            yield head
        case Paragraph():
            said = passage("Small Print" if part.small else "Body Text", part.text)
            yield replace(said, introduces=said.text.endswith(":"))
        case Bullets():
            yield from (passage("List Bullet", item) for item in part.items)
        case Callout() if part.items:
            yield passage("Warning Heading", part.title)
            yield from (passage("Warning", item) for item in part.items)
            yield Passage("Table Gap", [])
        case Figure():
            yield Plate(part.pictures, head)
        case KeyValues() if part.rows:
            yield from [replace(head, introduces=True)] * bool(head.number)
            yield labelled(part, width, face)
        case NumberedTable() if part.table.columns:
            continued = Passage("Caption", [Phrase(f"{head.number}, continued")])
            for index, piece in enumerate(fitted(part, width, face)):
                yield from (replace(continued if index else head, introduces=True), piece)
            if part.note:
                yield passage("Small Print", part.note)

"""Working out from its first lines how a text table is laid out."""

import csv
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice, zip_longest

from core.base.results import Notice, warning
from core.readers import limits
from core.readers.tables.cells import has_spaced_thousands, kind, may_be_thousands, name_and_unit, plain
from core.readers.text import TextFile

BLANKS = " "
"""As a delimiter: any run of spaces and tabs."""
COMMENT = r"[ \t\"]*(?:#(?!N/A|[A-Z/0]+[!?])|%|!|//|```)"

_SAMPLE_LINES = 2000
_SAMPLE_BYTES = 200_000
_BODY_LINES = 40
_SURE_POINT = rb"[;\n] *[-+]?(?:0\.\d+|\d+\.(?:\d\d?|\d{4,})) *[;\n]"
# Three numbers are the codes of a quantity and its unit, as MIKE exports them.
_UNITS = re.compile(
    r"[\[(].*[\])]|-|%|°|[cm]?m|ft|s|secs?|ms|h|hz|deg\w*|grader|rad|[km]?(n|nm|pa)|hpa|bar|kg|kn(ot)?s?|utc|gmt|"
    r"yr|mo|dy|hr|mn|\d{3,6} \d{4} \d|\w+/[\w^]+",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class TextLine:
    offset: int
    text: str

    @property
    def is_comment(self) -> bool:
        return bool(re.match(COMMENT, self.text))


@dataclass(frozen=True)
class TableLayout:
    delimiter: str
    decimal: str
    start: int
    """The byte offset of the first row of data."""
    kinds: Sequence[str]
    """Of each column, as `cells.kind` names them."""
    span: int
    """The most cells in a line, counting empty ones at its end."""
    names: Sequence[str]
    """Empty if there is no header."""
    units: Sequence[str]
    above: Sequence[str]
    """The lines before the data, header included."""
    notices: Sequence[Notice]


def split(line: str, delimiter: str) -> list[str]:
    if delimiter == BLANKS:
        return [word.strip('"') for word in re.findall(r'"[^"]*"|[^ \t]+', line)]
    if '"' not in line:
        return [cell.strip() for cell in line.split(delimiter)]
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))]
    except csv.Error:
        return [line]


def with_brackets_whole(cells: Sequence[str]) -> list[str]:
    """Join what was split inside brackets, as in `Direction (deg, true)` and the class `(0.5, 1.0]`."""
    whole: list[str] = []
    for cell in cells:
        if whole and re.search(r"[\[(][^\])]*$", whole[-1]) and re.match(r"[^\[(]*[\])]|[\d.]+\[$", cell):
            whole[-1] = f"{whole[-1].rstrip(',')}, {cell}"
        else:
            whole.append(cell)
    return whole


def with_header_on_one_line(file: TextFile) -> TextFile:
    """Spreadsheets save a heading with a line break over two lines. The rows keep their line numbers."""
    cell = rb'(?:"[^"\n]{0,80}(?:\n[^"\n]{1,80}){0,2}"|[^",;\t\n]{0,80})'
    records = re.finditer(rb"(?m)^(?:%b[,;\t])*%b$" % (cell, cell), file.data[:5000])
    found = next((record for record in records if b"\n" in record[0]), None)
    if not found or re.search(rb'(?m)^"?[-+]?\d', found[0]):
        return file
    joined = b"\n" * found[0].count(b"\n") + found[0].replace(b"\n", b" ")
    return replace(file, data=file.data[: found.start()] + joined + file.data[found.end() :])


def first_lines(file: TextFile) -> list[TextLine]:
    """List the file's first lines that are not empty."""
    if b"\0" in file.data[:_SAMPLE_BYTES]:
        raise file.error("this is not a text file, nor any other kind of table that Upwell reads.")
    lines: list[TextLine] = []
    for offset, text in islice(file.lines(), _SAMPLE_LINES):
        limits.check(file.source.name, len(text), limits.LINE_BYTES, "bytes in a line")
        if offset > _SAMPLE_BYTES and len(lines) > _BODY_LINES:
            break
        if text.strip(' \t,;|"'):
            lines.append(TextLine(offset, text))
    return lines


def find_marks(file: TextFile, lines: Sequence[TextLine], is_small: bool = False) -> tuple[str, str]:
    """The delimiter and the decimal mark. `is_small` says that no number that is used reaches a thousand."""
    texts = [line.text for line in lines if not line.is_comment]
    delimiter = _delimiter(texts)
    numbers = [
        (line, cell)
        for line in lines
        if "," in line.text and not line.is_comment and (delimiter != "," or '"' in line.text)
        for cell in split(line.text, delimiter)
        if "," in cell and kind(cell) == "number"
    ]
    if not numbers:
        if delimiter == ";" and not is_small:
            _refuse_doubtful_points(file, lines)
        return delimiter, "."
    if delimiter != ";" and all(may_be_thousands(cell) for _, cell in numbers):
        line, cell = numbers[0]
        raise file.error(
            f"the comma in {cell} may be a decimal mark or separate thousands. Save the table with decimal "
            "points and no thousands separators, or with semicolons between the columns.",
            file.line_number(line.offset),
        )
    return delimiter, ","


def find_layout(file: TextFile, ragged: bool = False, is_small: bool = False) -> TableLayout:
    lines = first_lines(file)
    delimiter, decimal = find_marks(file, lines, is_small)
    rows = {line: split(line.text, delimiter) for line in lines if not line.is_comment}
    span = max(map(len, rows.values()), default=0)
    limits.check(file.source.name, span, limits.COLUMNS, "columns")
    kinds = _column_kinds(list(rows.values()))
    first = _first_row(rows, kinds)
    if first is None:
        raise file.error("found no rows of numbers.")

    place = lines.index(first)
    # Rows with a mistyped cell that lie between the header and the first sound row are data too.
    earlier = place
    while earlier and _may_be_data(rows.get(lines[earlier - 1], []), kinds):
        earlier -= 1
    if header := _header(lines[:earlier], delimiter, kinds, ragged):
        place = earlier
    elif kind(rows[first][0]) == "text" and kinds[0] == "number":  # A matrix with numbers along its top.
        header, place = (rows[first], []), place + 1
    else:
        while place and _has_gaps_only(rows.get(lines[place - 1], [])):
            place -= 1
        header = _header(lines[:place], delimiter, kinds, ragged)

    names, units = _names_and_units(*header) if header else ([], [])
    if not header and place and delimiter != BLANKS and not lines[place - 1].is_comment:
        _refuse_short_header(file, lines[place - 1], len(kinds), delimiter)
    notices = []
    if delimiter == "," and not header and all(re.fullmatch(r"-?\d+,\d+", line.text) for line in rows):
        notices.append(
            warning(
                f"{file.source.name} is read as two columns of whole numbers. If its commas are decimal "
                "marks, give the column a name on the first line."
            )
        )
    if delimiter == BLANKS and all(has_spaced_thousands(line.text) for line in lines[place:] if line in rows):
        notices.append(
            warning(
                f"{file.source.name} is read as {len(kinds)} columns. If the blank in {first.text.strip()} parts "
                "thousands, remove those blanks."
            )
        )
    return TableLayout(
        delimiter=delimiter,
        decimal=decimal,
        start=lines[place].offset if place < len(lines) else len(file.data),
        kinds=[*kinds, *["missing"] * (len(names) - len(kinds))],
        span=max(span, len(names)),
        names=names,
        units=units,
        above=[line.text for line in lines[:place]],
        notices=notices,
    )


def _first_row(rows: Mapping[TextLine, Sequence[str]], kinds: Sequence[str]) -> TextLine | None:
    """Find the first row of data. Rows that only resemble data, and have a header beneath them, describe the site."""
    first = None
    for place, (line, cells) in enumerate(rows.items()):
        likeness = _likeness(cells, kinds)
        if likeness == 1 or (first and place > _BODY_LINES):
            return first or line
        if likeness > 0.5:
            first = first or line
        elif _are_names(_trimmed(cells)):
            first = None
    return first


def _refuse_doubtful_points(file: TextFile, lines: Sequence[TextLine]) -> None:
    """Where semicolons part the columns, a point often parts thousands. Some number must show that it does not."""
    rows = [line for line in lines if ";" in line.text and "." in line.text and not line.is_comment]
    numbers = ((line, cell) for line in rows for cell in split(line.text, ";") if kind(cell) == "number")
    doubtful = None
    for line, cell in numbers:
        if "." in cell and not may_be_thousands(cell):
            return
        doubtful = doubtful or ((line, cell) if "." in cell else None)
    if doubtful and not re.search(_SURE_POINT, file.data[lines[-1].offset :]):
        raise file.error(
            f"the point in {doubtful[1]} may be a decimal mark or separate thousands. Save the table without "
            "thousands separators, and with decimal commas or with commas between the columns.",
            file.line_number(doubtful[0].offset),
        )


def _delimiter(texts: Sequence[str]) -> str:
    body = [text for text in texts if re.search(r"\d", text)][-_BODY_LINES:]
    body = body[len(body) // 2 :]
    for delimiter in (";", "\t", "|", ","):
        having = [text for text in body if delimiter in re.sub('"[^"]*"', "", text)]
        if 2 * len(having) <= len(body):
            continue
        if delimiter == "|" and all(text.count(",") > text.count("|") + 1 for text in having):
            continue  # There are more commas than decimal marks can account for.
        titles = [cells for text in texts[:_BODY_LINES] if _are_names(cells := split(text, delimiter))]
        is_headed = bool(titles) and len(titles[-1]) == len(split(having[-1], delimiter))
        cells = [cell for text in having for cell in split(text, delimiter)]
        pieces = [cell.split() for cell in cells if not (is_headed and _is_one_value(cell, titles[-1]))]
        joined = sum(len(words) > 1 and all(kind(word) == "number" for word in words) for words in pieces)
        if delimiter in "\t," and 2 * joined > len(having):
            continue  # Blanks part the numbers, and these are more blanks or decimal commas.
        if delimiter == "," and _is_one_column(texts, body):
            return ";"
        return delimiter
    # A single column may have blanks in its name.
    if not all(kind(text) in ("number", "missing") for text in body):
        return BLANKS
    # Rows such as 40 645 are two columns, unless one that has no blank or a single name shows otherwise.
    first = next((place for place, text in enumerate(texts) if kind(text) == "number"), 0)
    heading = [name_and_unit(text)[0] for text in texts[:first][-1:]]
    is_single = any(" " not in text.strip() for text in [*heading, *texts[first:]])
    return ";" if is_single or not body else BLANKS


def _is_one_value(cell: str, header: Sequence[str]) -> bool:
    """Whether the blanks in a cell lie within one value, as in 40 645, or in 2020 06 18 00 under a single name."""
    return has_spaced_thousands(cell) or (kind(cell) == "time" and "MM" not in " ".join(header).split())


def _are_names(cells: Sequence[str]) -> bool:
    return len(cells) > 1 and all(kind(cell) == "text" for cell in cells)


def _is_one_column(texts: Sequence[str], body: Sequence[str]) -> bool:
    """Whether lines such as 12,5 are single numbers: no header says otherwise, and some line shows it."""
    titles = [text for text in texts if kind(text) == "text"]
    if not all(kind(text) == "number" for text in body) or (titles and "," in titles[-1]):
        return False
    return any("," not in text or re.search(r",0\d|\d[eE]", text) for text in texts)


def _column_kinds(rows: Sequence[Sequence[str]]) -> list[str]:
    """Tell what each column holds from the last of the rows that have a value there."""
    kinds = ([kind(cell) for cell in _trimmed(cells)] for cells in reversed(rows))
    body = list(islice((row for row in kinds if {"number", "time"} & set(row)), _BODY_LINES))
    widths = Counter(map(len, body))
    body = body[: len(body) // 2 + 1]  # The upper half of a short file may be titles.
    width = max((w for w, count in widths.items() if count > 1), default=max(widths, default=0))
    columns = islice(zip_longest(*body, fillvalue="missing"), width)
    found = (Counter(cell for cell in column if cell != "missing") for column in columns)
    return [max(counts, key=lambda k: (counts[k], k != "text"), default="missing") for counts in found]


def _likeness(cells: Sequence[str], kinds: Sequence[str]) -> float:
    """The share of the columns of values in which this row has such a value. Gaps alone do not lower it."""
    pairs = [(kind(c), k) for c, k in zip_longest(cells, kinds, fillvalue="?") if k in ("number", "time")]
    alike = sum(found == expected for found, expected in pairs)
    if alike and all(found in (expected, "missing") for found, expected in pairs):
        return 1.0
    return alike / max(len(pairs), 1)


def _may_be_data(cells: Sequence[str], kinds: Sequence[str]) -> bool:
    is_mistyped_number = len(kinds) == len(cells) == 1 and bool(re.match(r"[-+<>~ ]*\d", cells[0]))
    return is_mistyped_number or _has_gaps_only(cells) or _likeness(cells, kinds) > 0


def _has_gaps_only(cells: Sequence[str]) -> bool:
    """A row of dashes alone is one of units."""
    return set(map(kind, cells)) == {"missing"} and any(cell.strip("-") for cell in cells)


def _header(
    lines: Sequence[TextLine], delimiter: str, kinds: Sequence[str], ragged: bool
) -> tuple[Sequence[str], Sequence[str]] | None:
    """The cells of the header, and those of a row of units beneath it."""
    for commented in (False, True):  # A comment is the header only if no other line is.
        texts = [re.sub(f"^{COMMENT}+", "", line.text) for line in lines if line.is_comment == commented]
        found = [cells for text in texts[-3:] if (cells := _header_cells(text, delimiter, kinds, ragged))]
        if not found:
            continue
        given = [plain(cell) for cell in found[-1] if cell]
        if len(found) > 1 and 2 * sum(bool(_UNITS.fullmatch(cell)) for cell in given) > len(given):
            return _grouped(found[:-1]), found[-1]
        is_padded_title = len(kinds) > 1 and not any(found[-1][1:])
        if not is_padded_title:
            return _grouped(found), []
    return None


def _grouped(rows: Sequence[Sequence[str]]) -> Sequence[str]:
    """The last row. If names repeat in it, the row above names their groups, as Swell over Hs and Tp."""
    names = [cell for cell in rows[-1] if cell]
    if len(rows) < 2 or len(set(names)) == len(names) or sum(map(bool, rows[-2])) < 2:
        return rows[-1]
    grouped, group = [], ""
    for above, cell in zip_longest(rows[-2], rows[-1], fillvalue=""):
        group = above or group
        grouped.append(f"{group} {cell}".strip() if cell else "")
    return grouped


def _header_cells(text: str, delimiter: str, kinds: Sequence[str], ragged: bool) -> list[str]:
    """The line as one name for each column, or nothing if it cannot be that."""
    if not re.search(r"[^\W\d_]", text):
        return []
    if delimiter != BLANKS:
        cells = with_brackets_whole(split(text, delimiter))
        if len(_trimmed(cells)) > len(kinds) == sum(map(bool, cells)):  # Extra tabs line the names up.
            return [cell for cell in cells if cell]
        return cells[: max(len(kinds), len(_trimmed(cells)))] if len(cells) >= len(kinds) else []
    text = plain(text)
    bracket = r"(?:\[[^\]]*\]|\([^)]*\))"
    ways = (
        re.findall(rf'"[^"]*"|[^\s\[(]+(?:\s?{bracket}\S*)?|{bracket}', text),
        re.split(r"\s{2,}|\t", text),
        re.findall(rf"\S[^\[(]*{bracket}", text),
        re.findall(rf"[^\s\[(]+(?:\s*{bracket})?", text),
    )
    for way in ways:
        cells = [cell.strip('"') for cell in way]
        if len(cells) == len(kinds) or (ragged and len(cells) > len(kinds)):
            return cells
        pairs = [i for i in range(1, len(kinds)) if kinds[i - 1] == kinds[i] == "time"]
        if pairs and len(cells) == len(kinds) - 1:  # One name stands over a date and its clock time.
            return [*cells[: pairs[0]], "clock", *cells[pairs[0] :]]
    return []


def _names_and_units(header: Sequence[str], beneath: Sequence[str]) -> tuple[list[str], list[str]]:
    names, units = [], []
    for cell, below in zip(header, [*beneath, *[""] * len(header)], strict=False):
        name, unit = name_and_unit(cell)
        names.append(name)
        units.append(unit or plain(below).strip("[]() "))
    return names, units


def _refuse_short_header(file: TextFile, line: TextLine, width: int, delimiter: str) -> None:
    """Refuse a header with too few names, since the columns may have slipped."""
    cells = with_brackets_whole(split(line.text, delimiter))
    if 1 < len(cells) < width and all(kind(cell) == "text" for cell in cells):
        hint = " If the numbers have decimal commas, put semicolons between the columns." * (delimiter == ",")
        raise file.error(
            f"the header has {len(cells)} names, but the rows have {width} values.{hint}",
            file.line_number(line.offset),
        )


def _trimmed(cells: Sequence[str]) -> Sequence[str]:
    """Drop the empty cells at the end of a row."""
    return cells[: max((place for place, cell in enumerate(cells, 1) if cell), default=0)]

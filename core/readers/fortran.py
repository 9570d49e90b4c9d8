"""Numbers as a Fortran program reads them in free format, which is how WAMIT takes its input files."""

import re

from core.readers.text import TextFile, is_number

_REPEATED = re.compile(r"(\d{1,3})\*(.+)")
_DECIMAL_COMMA = re.compile(r"(?:^|[\s;])[-+]?\d+,\d+(?:[EeDd][-+]?\d+)?(?:[\s;]|$)")
_EXPONENT = str.maketrans("dD", "eE")


def leading_numbers(line: str) -> list[float]:
    """The numbers with which a line begins, up to its first remark. `3*0.` stands for three zeros."""
    numbers: list[float] = []
    for word in line.partition("!")[0].replace(",", " ").translate(_EXPONENT).split():
        count, number = found.groups() if (found := _REPEATED.fullmatch(word)) else (1, word)
        if not is_number(number):
            break
        numbers += [float(number)] * int(count)
    return numbers


class Records:
    """The lines of a file after its title. Each read begins on a new line, and ignores the rest of its last."""

    def __init__(self, file: TextFile) -> None:
        self.file = file
        numbered = enumerate((line for _, line in file.lines()), 1)
        self.lines = [(number, line) for number, line in numbered if number > 1 and line.strip()]
        """Those that are not blank, each with its number in the file."""
        self.position = 0

    @property
    def next_line(self) -> str:
        """The line at which the next read begins. It is empty at the end of the file."""
        return self.lines[self.position][1] if self.position < len(self.lines) else ""

    def line(self, what: str) -> str:
        """Read one line as text. `what` names it in an error."""
        if not (line := self.next_line):
            raise self.file.error(f"it ends where {what} should be. The file seems to be cut off.")
        self.position += 1
        return line

    def read(self, count: int, what: str) -> list[float]:
        """Read `count` numbers, from as many lines as they fill. `what` names them in an error."""
        values: list[float] = []
        while len(values) < count:
            line = self.line(what)
            number, found = self.lines[self.position - 1][0], leading_numbers(line)
            words = len(line.partition("!")[0].replace(",", " ").split())
            if count > 2 and "." not in line and _DECIMAL_COMMA.search(line) and len(line.split()) > 1:
                raise self.file.error("it seems to have decimal commas. Write points instead.", number)
            values += found
            if len(values) < count and len(found) < words:
                raise self.file.error(f"found {line.strip()[:40]!r} where {what} should be.", number)
        return values[:count]

    def whole(self, what: str) -> int:
        """Read one whole number."""
        (value,) = self.read(1, what)
        if value % 1 or abs(value) > 1e9:
            raise self.file.error(
                f"found {value:g} where {what} should be.", self.lines[self.position - 1][0]
            )
        return int(value)

"""Finding the files that belong to a WAMIT run, and the options in its configuration files."""

import re
from dataclasses import dataclass
from pathlib import Path

from core.base.results import Source
from core.readers.text import NUMBER, read_start, read_text

_OPTION = re.compile(rb"(?m)^[ \t]*(\w+(?:\(\d+\))?)[ \t]*=[ \t(]*(" + NUMBER + rb")")


@dataclass(frozen=True)
class WamitOptions:
    values: dict[str, float]
    """The first number of each option, by its name in capitals."""
    sources: tuple[Source, ...]

    def get(self, *names: str) -> float | None:
        """The value of the first of these options that is set."""
        return next((self.values[name] for name in names if name in self.values), None)


def beside(path: Path, *suffixes: str) -> Path | None:
    """The file of the same name with the first of these suffixes that exists, in either case."""
    names = (path.with_suffix(cased) for suffix in suffixes for cased in (suffix, suffix.upper()))
    return next((name for name in names if name.is_file()), None)


def in_folder(folder: Path, name: str) -> Path | None:
    """The file that another one names, as Windows would find it. Any folders in `name` are dropped."""
    name = re.split(r"[\\/]", name.strip())[-1].lower()
    try:
        return next((f for f in sorted(folder.iterdir()) if f.name.lower() == name and f.is_file()), None)
    except OSError:
        return None


def read_options(*paths: Path | None) -> WamitOptions:
    """Read configuration files, of which a later one overrules an earlier. Those not found are None."""
    files = [read_text(path) for path in paths if path and read_start(path).strip()]
    found = (option for file in files for option in _OPTION.findall(file.data))
    values = {name.decode().upper(): float(value) for name, value in found}
    return WamitOptions(values, tuple(file.source for file in files))

"""Finding the files that belong to a WAMIT run, and reading its options (.cfg) and its potential control (.pot)."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

from core.base.results import Source
from core.readers.fortran import Records, leading_numbers
from core.readers.text import NUMBER, read_start, read_text

_GEOMETRY = re.compile(r"\s*\S+\.gdf\b", re.IGNORECASE)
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


@dataclass(frozen=True)
class PotentialControl:
    """What Upwell takes from a .pot, in the run's unit of length."""

    depth: float
    """Infinite in deep water."""
    bodies: tuple[tuple[float, ...], ...]
    """For each body the x, y and z of its origin, and the angle of its axes [deg]."""
    geometries: tuple[str, ...]
    """The name of each body's .gdf. The first form of version 6 names none."""
    numbers: frozenset[float]
    """All that it holds, the periods among them."""
    source: Source


def read_potential_control(path: Path) -> PotentialControl:
    """Version 6 may put switches before HBOT, and in its first form has XBODY on HBOT's line."""
    file = read_text(path)
    lines = [line for _, line in Records(file).lines]
    rows = [leading_numbers(line) for line in lines]
    first = next((index for index, row in enumerate(rows) if len(row) > 1), 0)
    named = [index for index, line in enumerate(lines[:-1]) if _GEOMETRY.match(line)]
    if rows and len(rows[first]) == 5:
        depth, bodies, named = rows[first][0], [rows[first][1:]], []
    elif first and rows[first - 1] and named and all(len(rows[index + 1]) >= 4 for index in named):
        depth, bodies = rows[first - 1][0], [rows[index + 1][:4] for index in named]
    else:
        raise file.error("its water depth (HBOT) and the body's position (XBODY) cannot be found.")
    return PotentialControl(
        depth=depth if depth > 0 else math.inf,
        bodies=tuple(map(tuple, bodies)),
        geometries=tuple(lines[index].split()[0] for index in named),
        numbers=frozenset(number for row in rows for number in row),
        source=file.source,
    )


def input_file(output: Path, suffix: str) -> Path | None:
    """A run's .pot or .cfg. Outputs bear the name of the .frc, and fnames.wam lists the files that go with it."""
    listing = in_folder(output.parent, "fnames.wam")
    names = read_start(listing).decode(errors="replace").lower().split() if listing else []
    if f"{output.stem.lower()}.frc" in names:
        for name in names:
            if name.endswith(suffix) and (found := in_folder(output.parent, name)):
                return found
    return beside(output, suffix)

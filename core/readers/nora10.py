"""NORA10 text files from MET Norway.

The header names HS, TP and DIRP once for each wave system. Only the group line above it tells which is
which, and the columns before them differ between deliveries.
"""

import re
from itertools import islice

import numpy as np

from core.base.arrays import Floats, Times
from core.base.progress import SILENT, Progress
from core.base.results import note
from core.base.wording import counted
from core.readers.record import RawRecord
from core.readers.text import TextFile

_GROUPS = {"TOTAL SEA": "", "WIND SEA": "wind_sea_", "SWELL": "swell_"}
_WAVE_COLUMNS = {"HS": "hs", "TP": "tp", "DIRP": "direction"}
_WIND_COLUMNS = {"W10": "wind_speed", "D10": "wind_direction", "WSP": "wind_speed", "DIR": "wind_direction"}
_MOST_TITLE_LINES = 50


def read_nora10(file: TextFile, progress: Progress = SILENT) -> RawRecord:
    names, groups, start = _header(file)
    rows = file.numbers(start, len(names), progress)
    _check_last_line(file)
    columns = {name: rows[:, index] for name, index in _places(file, names, groups).items()}

    notices = [note("NORA10: times are taken as UTC, and directions as coming-from, at the spectral peak.")]
    for group, prefix in _GROUPS.items():
        if f"{prefix}tp" in columns and (absent := columns[f"{prefix}tp"] == 0).any():
            for name in {f"{prefix}tp", f"{prefix}direction"} & set(columns):
                columns[name] = np.where(absent, np.nan, columns[name])
            states = counted(int(absent.sum()), "sea state")
            notices.append(
                note(f"Tp = 0 marks {states} with no {group.lower()}: it has no period or direction.")
            )
    return RawRecord(_times(file, rows[:, :4]), columns, file.source, notices)


def _header(file: TextFile) -> tuple[list[str], list[str], int]:
    """The column names, the wave systems in order, and the offset of the data."""
    above = ""
    for offset, line in islice(file.lines(), _MOST_TITLE_LINES):
        names = line.upper().split()
        if "HS" in names:
            groups = re.findall("|".join(_GROUPS), above)
            if names[0] == "HS" and "YEAR" in above:  # The date's columns are named in the group line.
                names = above[above.rindex("YEAR") :].split(groups[0] if groups else "\n")[0].split() + names
            if names[0] == "YEAR" and names.index("HS") >= 4:
                return names, groups, offset + len(line.encode()) + 1
        above = " ".join(names) or above
    raise file.error("this is not a NORA10 file: it has no header line with YEAR, M, D, H and HS.")


def _places(file: TextFile, names: list[str], groups: list[str]) -> dict[str, int]:
    firsts = [index for index, name in enumerate(names) if name == "HS"]
    if len(firsts) == 1 and not groups:
        groups = ["TOTAL SEA"]
    if len(groups) != len(firsts) or "TOTAL SEA" not in groups or len(set(groups)) < len(groups):
        raise file.error(
            f"HS heads {counted(len(firsts), 'column')}, but the line above the header does not name them as "
            "TOTAL SEA, WIND SEA and SWELL. Restore that line."
        )
    places = {_WIND_COLUMNS[name]: i for i, name in enumerate(names[: firsts[0]]) if name in _WIND_COLUMNS}
    for group, first, end in zip(groups, firsts, [*firsts[1:], len(names)], strict=True):
        for index in range(first, end):
            if names[index] in _WAVE_COLUMNS:
                places[_GROUPS[group] + _WAVE_COLUMNS[names[index]]] = index
    return places


def _check_last_line(file: TextFile) -> None:
    """Directions end in a dot, so a last value that has lost its dot has lost digits too."""
    *_, before, last = (b"\n" + file.data[-2000:].rstrip()).split(b"\n")
    if before.rstrip().endswith(b".") and last[-1:].isdigit():
        raise file.error("the last line is incomplete. The file seems to be cut off.")


def _times(file: TextFile, parts: Floats) -> Times:
    valid = ((parts >= [1800, 1, 1, 0]) & (parts <= [2300, 12, 31, 24]) & (parts % 1 == 0)).all(axis=1)
    year, month, day, hour = np.where(valid[:, None], parts, 1).astype(int).T
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1).astype("timedelta64[D]")
    valid &= days.astype("datetime64[M]") == months
    if not valid.all():
        found = " ".join(f"{part:g}" for part in parts[~valid][0])
        raise file.error(f"'{found}' is not a year, month, day and hour.")
    return days + hour.astype("timedelta64[h]")

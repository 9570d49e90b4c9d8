"""NORA10 text files from MET Norway.

The header names HS, TP and DIRP once for each wave system. Only the group line above it tells which is
which, and the columns before them differ between deliveries.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.base.results import note
from core.base.wording import counted
from core.metocean.record.hindcast import HindcastSettings
from core.readers.sea_states.formats.timed_table import open_table
from core.readers.sea_states.record import RawRecord, SeaStateFile
from core.readers.tables.table import DataTable
from core.readers.text import TextFile

_GROUPS = {"TOTAL SEA": "", "WIND SEA": "wind_sea_", "SWELL": "swell_"}


def is_nora10(table: DataTable) -> bool:
    return bool(_header(table.above)[0])


def open_nora10(file: TextFile, table: DataTable, settings: HindcastSettings) -> SeaStateFile:
    names, groups = _header(table.above)
    if len(names) != table.width:
        raise table.error(f"the header has {len(names)} names, but the rows have {table.width} values.", 0)
    _check_last_line(file)
    table = replace(table, names=_qualified(table, names, groups), units=[""] * len(names))
    opened = open_table(table, replace(settings, time_columns=("1", "2", "3", "4")))
    return replace(opened, format="NORA10", keys=(), finish=_without_absent_seas)


def _header(lines: Sequence[str]) -> tuple[list[str], list[str]]:
    """The column names and the wave systems in order, if these lines are NORA10's."""
    above = ""
    for line in lines:
        names = re.findall(r'[^\s,;"#]+', line.upper())
        if "HS" in names and ("DIRP" in names or names.count("HS") > 1) and not re.search(r"[\[(]", line):
            groups = re.findall("|".join(_GROUPS), above)
            if names[0] == "HS" and "YEAR" in above:  # The date's columns are named in the group line.
                names = above[above.rindex("YEAR") :].split(groups[0] if groups else "\n")[0].split() + names
            if names[0] == "YEAR" and names.index("HS") >= 4:
                return names, groups
        above = " ".join(names) or above
    return [], []


def _qualified(table: DataTable, names: list[str], groups: list[str]) -> list[str]:
    """With the wave system before the name of each column that belongs to one."""
    firsts = [index for index, name in enumerate(names) if name == "HS"]
    if len(firsts) == 1 and not groups:
        groups = ["TOTAL SEA"]
    if len(groups) != len(firsts) or "TOTAL SEA" not in groups or len(set(groups)) < len(groups):
        raise table.error(
            f"HS heads {counted(len(firsts), 'column')}, but the line above the header does not name them as "
            "TOTAL SEA, WIND SEA and SWELL. Restore that line."
        )
    qualified = ["WIND DIR" if name == "DIR" else name for name in names[: firsts[0]]]
    for group, first, end in zip(groups, firsts, [*firsts[1:], len(names)], strict=True):
        qualified += [f"{group} {name}" if _GROUPS[group] else name for name in names[first:end]]
    return qualified


def _check_last_line(file: TextFile) -> None:
    """Directions end in a dot, so a last value that has lost its dot has lost digits too."""
    *_, before, last = (b"\n" + file.data[-2000:].rstrip()).split(b"\n")
    if before.rstrip().endswith(b".") and last[-1:].isdigit():
        raise file.error("the last line is incomplete. The file seems to be cut off.")


def _without_absent_seas(record: RawRecord) -> RawRecord:
    columns, notices = dict(record.columns), list(record.notices)
    for group, prefix in _GROUPS.items():
        if f"{prefix}tp" in columns and (absent := columns[f"{prefix}tp"] == 0).any():
            for name in {f"{prefix}tp", f"{prefix}direction"} & set(columns):
                columns[name] = np.where(absent, np.nan, columns[name])
            states = counted(int(absent.sum()), "sea state")
            notices.append(
                note(f"Tp = 0 marks {states} with no {group.lower()}: it has no period or direction.")
            )
    return replace(record, columns=columns, notices=notices)

"""The US National Data Buoy Center's standard meteorological files and spectral summaries, in all layouts."""

import re
from dataclasses import replace

import numpy as np

from core.base.results import note
from core.base.wording import counted
from core.metocean.record.hindcast import HindcastSettings
from core.readers.sea_states.formats.timed_table import open_table
from core.readers.sea_states.record import RawRecord, SeaStateFile
from core.readers.tables.table import DataTable
from core.readers.text import TextFile

_ONE_OBSERVATION = np.timedelta64(10, "m")


def is_ndbc(file: TextFile) -> bool:
    return bool(re.search(rb"(?im)^\W{0,3}YY(YY)?\W+MM\W+DD\W+hh\W.*\WWVHT\W", file.data[:5000]))


def open_ndbc(table: DataTable, settings: HindcastSettings) -> SeaStateFile:
    """The table must have been read as ragged: a column was added in the middle of the year 2000."""
    opened = open_table(table, settings)
    content = "spectral summary" if "WWH" in table.names else "standard meteorological data"
    return replace(opened, format=f"NDBC {content}", keys=(), finish=_finished)


def _finished(record: RawRecord) -> RawRecord:
    name, notices = record.source.name, list(record.notices)
    order = np.argsort(record.time, kind="stable")
    time, columns = record.time[order], {column: values[order] for column, values in record.columns.items()}

    if (zero := columns["hs"] == 0).any():
        for column in {"hs", "tp", "tz", "direction"} & set(columns):
            columns[column][zero] = np.nan
        heights = counted(int(zero.sum()), "wave height")
        notices.append(
            note(f"{name}: took {heights} of zero as missing, since a buoy at sea is never still.")
        )

    # Real-time files give one observation in two rows: its period in one, and its direction in the next.
    rows = np.flatnonzero(np.isfinite(columns["hs"]))
    has_period = np.isfinite(columns.get("tp", columns["hs"])[rows])
    apart = np.diff(time[rows])
    paired = (
        (apart > np.timedelta64(0, "s")) & (apart <= _ONE_OBSERVATION) & has_period[:-1] & ~has_period[1:]
    )
    if paired.any():
        first, second = rows[:-1][paired], rows[1:][paired]
        for values in columns.values():
            values[first] = np.where(np.isnan(values[first]), values[second], values[first])
        columns["hs"][second] = np.nan
        pairs = counted(len(first), "pair")
        notices.append(note(f"{name}: joined {pairs} of rows that hold parts of one wave observation."))
    return replace(record, time=time, columns=columns, notices=notices)

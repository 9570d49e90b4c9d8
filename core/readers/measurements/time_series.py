"""A measured record from a text table, a workbook or a SINTEF Ocean MATLAB file."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Source, note
from core.base.wording import listed
from core.readers import limits
from core.readers.measurements.sintef_mat import is_matlab, read_sintef_mat
from core.readers.tables.cells import key
from core.readers.tables.table import FILE_PATTERNS, DataTable, parse_table, read_table
from core.readers.text import as_text
from core.series.series import Channel, Series, checked_series
from core.series.units import conversion

FILE_FILTER = f"Time series (*.mat {FILE_PATTERNS})"

_TIME_NAMES = ("time", "t", "tid")
_HEAD_BYTES = 300_000  # More than the table reader looks at to find a file's layout.
_PIECE_BYTES = 16_000_000

Content = tuple[Source, list[Channel], list[str], list[Notice]]
"""A text file, its channels, the names of its columns that hold no numbers, and what to say of it."""


def read_time_series(path: Path, progress: Progress = SILENT, sampling_rate: float | None = None) -> Series:
    """Time is the channel so named, or else the first, unless a sampling rate [Hz] is known.

    Missing values are bridged, and the result's notices say so.
    """
    if is_matlab(path):
        source, channels, stated_rate = read_sintef_mat(path, progress)
        empty, notices = list[str](), list[Notice]()
    else:
        (source, channels, empty, notices), stated_rate = _read_text(path, progress), None
    if not channels:
        raise InputError(f"{source.name} has no channel of numbers.")
    time = _take_time(channels, sampling_rate or stated_rate, source.name, notices)
    names = [channel.name for channel in channels]
    if twice := [name for name in dict.fromkeys(names) if names.count(name) > 1]:
        raise InputError(f"{source.name} has more than one channel named {listed(twice)}. Rename them.")
    series = checked_series(time, channels, source, notices)
    return replace(series, empty_channels=(*empty, *series.empty_channels))


def _take_time(channels: list[Channel], rate: float | None, name: str, notices: list[Notice]) -> Floats:
    """Find the record's time in seconds, and remove the channel that holds it from the list."""
    first = channels[0]
    clock = next((channel for channel in channels if key(channel.name) in _TIME_NAMES), None)
    if clock is None and not first.measures("s"):
        if rate:
            return np.arange(len(first.values)) / rate
        if first.unit or len(channels) == 1 or not (np.diff(first.values[:100]) >= 0).all():
            raise InputError(
                f"{name} has no column named Time that holds plain numbers. Add one, or give the sampling rate."
            )
        notices.append(note(f"The first column ({first.name}) is taken as time."))
    channels.remove(clock := clock or first)
    if not clock.unit:
        notices.append(note("Time has no unit, and is read as seconds."))
    if (factor := conversion(clock.unit or "s", "s")) is None:
        raise InputError(f"{name}: {clock.name} is in {clock.unit}, which is no unit of time.")
    return clock.values if factor == 1 else clock.values * factor


def _read_text(path: Path, progress: Progress) -> Content:
    try:
        if content := _read_in_pieces(path, progress):
            return content
    except (OSError, ValueError):
        pass  # The whole file's reader says what is wrong, and on which line.
    table = read_table(path, progress)
    columns, empty, notices = _numeric_columns(table)
    channels = _channels(table, columns, [table.numbers(c, missing=True) for c in columns])
    return table.source, channels, empty, notices


def _read_in_pieces(path: Path, progress: Progress) -> Content | None:
    """A long plain file, whose text is never held whole. Each piece is read as if it followed the head."""
    if not 2 * _PIECE_BYTES < path.stat().st_size <= limits.FILE_BYTES:
        return None
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES) + file.readline(limits.LINE_BYTES)
    if b"\0" in head or not head.endswith(b"\n"):
        return None
    digest, most_rows = hashlib.sha256(), 1
    for piece in _pieces(path, 0, progress.part(0, 0.1)):
        digest.update(piece)
        most_rows += piece.count(b"\n")
    source = Source(path.name, digest.hexdigest())
    first = parse_table(as_text(source, head))
    limits.check(path.name, most_rows * first.width, limits.CELLS, "cells")
    values, filled = np.empty((first.width, most_rows)), 0
    columns, empty, notices = _numeric_columns(first)
    for piece in _pieces(path, len(head), progress.part(0.1, 1)):
        table = parse_table(as_text(source, head + piece), replace(progress, report=None))
        skipped = len(first) if filled else 0
        if table.names != first.names or _numeric_columns(table)[0] != columns:
            return None
        for column in columns:
            values[column, filled : filled + len(table) - skipped] = table.numbers(column, True)[skipped:]
        filled += len(table) - skipped
    return source, _channels(first, columns, [values[column, :filled] for column in columns]), empty, notices


def _pieces(path: Path, start: int, progress: Progress) -> Iterator[bytes]:
    size = path.stat().st_size
    with path.open("rb") as file:
        file.seek(start)
        while piece := file.read(_PIECE_BYTES) + file.readline():
            progress.update(file.tell() / size)
            yield piece


def _numeric_columns(table: DataTable) -> tuple[list[int], list[str], list[Notice]]:
    columns, notices = [c for c in range(table.width) if table.is_numeric(c)], list(table.notices)
    if others := [name for column, name in enumerate(table.names) if column not in columns]:
        notices.append(note(f"{table.source.name}: there are no numbers in {listed(others)}."))
    return columns, others, notices


def _channels(table: DataTable, columns: Sequence[int], values: Sequence[Floats]) -> list[Channel]:
    return [Channel(table.names[c], table.units[c], v) for c, v in zip(columns, values, strict=True)]

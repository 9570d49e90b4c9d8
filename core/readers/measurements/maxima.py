"""Tables of maxima: of a response by Hs and Tp, and of any quantity by year."""

import re
from pathlib import Path

import numpy as np

from core.base.arrays import Floats, Integers
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import note, warning
from core.base.wording import counted, listed
from core.long_term.peaks.annual_maxima import AnnualMaxima, AnnualMaximaSettings
from core.long_term.responses.response import Measure
from core.long_term.responses.tabulated import ResponseTable, ResponseTableSettings
from core.readers.tables.cells import key
from core.readers.tables.table import FILE_PATTERNS, DataTable, read_table

FILE_FILTER = f"Tables ({FILE_PATTERNS})"

_COUNTERS = {
    "seed",
    "run",
    "test",
    "case",
    "realisation",
    "realization",
    "no",
    "nr",
    "number",
    "index",
    "id",
    "rank",
}
_DATE_PARTS = {"year", "yr", "yy", "yyyy", "winter", "season", "month", "day", "hour", "date", "time"}
_SUMMARY = re.compile(r"(grand)?(total|sum|mean|average|median|max|min|sd|std|standard)")
_FEW_MAXIMA = 20
_LIMITS = {"Hs": (("m", "metre", "meter"), 40.0), "Tp": (("s", "sec", "second"), 60.0)}


def read_response_table(settings: ResponseTableSettings, progress: Progress = SILENT) -> ResponseTable:
    table = read_table(Path(settings.file), progress)
    at = [table.find("hs", "hm0", "significant wave height"), table.find("tp", "peak period")]
    if at[0] is None or at[1] is None:
        raise table.error(
            f"a response table needs columns named hs and tp. It has {listed(table.names, 12)}."
        )
    seas = np.column_stack([_sea_column(table, at[0], "Hs"), _sea_column(table, at[1], "Tp")])
    distinct, first, state = np.unique(seas, axis=0, return_index=True, return_inverse=True)
    if len(distinct) < 2:
        raise table.error("a response table needs at least two different sea states.")
    notices, samples = list(table.notices), None
    if found := _parameters(table):
        column, mean, deviation, meaning = found
        if len(distinct) < len(table):
            again = np.setdiff1d(np.arange(len(table)), first)[0]
            raise table.error(
                f"Hs {seas[again, 0]:g} m and Tp {seas[again, 1]:g} s come a second time.", again
            )
        mean, deviation = mean[first], deviation[first]
    else:
        columns = _maxima_columns(table, [at[0], at[1]])
        mean, deviation, samples = _moments(table, columns, state.ravel(), first)
        column, meaning = (
            columns[0],
            f"sampled maxima ({listed(table.names[c] for c in columns)}), and fitted by moments",
        )
        if samples.min() < _FEW_MAXIMA:
            notices.append(
                warning(
                    f"Some sea states have only {samples.min()} maxima, so their Gumbel fits are uncertain."
                )
            )
    if (bad := (mean < 0) | (deviation < 0)).any() or not mean.any():
        raise table.error(
            "the maximum's mean and spread must not be negative, nor all zero.", first[bad.argmax()]
        )
    notices.append(note(f"The table is read as {meaning}."))
    hs, tp = distinct.T
    return ResponseTable(
        hs=hs,
        tp=tp,
        mean=mean,
        deviation=deviation,
        unit=table.units[column],
        samples=samples,
        notices=tuple(notices),
        sources=(table.source,),
    )


def read_annual_maxima(settings: AnnualMaximaSettings, progress: Progress = SILENT) -> AnnualMaxima:
    table = read_table(Path(settings.file), progress)
    column = table.column(settings.column) if settings.column else _only_column(table)
    values, notices = table.numbers(column, missing=True), list(table.notices)
    _refuse_summary_rows(table)
    known = np.isfinite(values)
    if not known.any():
        raise table.error(f"{table.names[column]} holds no numbers.")
    if not known.all():
        notices.append(
            warning(f"Left out, with no value: {counted(int((~known).sum()), 'row')} of the annual maxima.")
        )
    if (marks := np.isin(values, (-9999, -999, -99, 99, 999, 9999))).any() and np.abs(
        np.median(values[known])
    ) < 30:
        raise table.error(
            f"{values[marks][0]:g} seems to mark a missing year. Empty that cell.", int(marks.argmax())
        )
    notices.append(
        note(f"Each of the {known.sum()} values in {table.names[column]} is taken as one year's maximum.")
    )
    measure = Measure(table.names[column] if table.has_header else "Annual maximum", table.units[column])
    return AnnualMaxima(measure, values[known], notices=tuple(notices), sources=(table.source,))


def _sea_column(table: DataTable, column: int, name: str) -> Floats:
    (units, most), values = _LIMITS[name], table.numbers(column)
    if table.units[column] and key(table.units[column]) not in (*units, *(f"{unit}s" for unit in units[1:])):
        raise table.error(f"{name} must be in {units[0]} at full scale, not in {table.units[column]}.")
    if (bad := (values <= 0) | (values > most)).any():
        raise table.error(f"{name} must be above 0 and at most {most:g} {units[0]}.", int(bad.argmax()))
    return values


def _parameters(table: DataTable) -> tuple[int, Floats, Floats, str] | None:
    """The column that has the unit, the mean and deviation of each row's maximum, and what the columns were."""
    location, scale = (
        table.find("location", "loc", "gumbel location", "mode"),
        table.find("scale", "gumbel scale"),
    )
    mean, deviation = table.find("mean"), table.find("deviation", "standard deviation", "sd", "std", "stdev")
    if location is not None and scale is not None:
        scales = table.numbers(scale)
        means = table.numbers(location) + np.euler_gamma * scales
        return location, means, np.pi / np.sqrt(6) * scales, "the Gumbel location and scale of the maximum"
    if mean is not None and deviation is not None:
        return (
            mean,
            table.numbers(mean),
            table.numbers(deviation),
            "the mean and standard deviation of the maximum",
        )
    if (location, scale, mean, deviation) != (None,) * 4:
        raise table.error("Gumbel parameters need both location and scale, or both mean and deviation.")
    return None


def _maxima_columns(table: DataTable, seas: list[int]) -> list[int]:
    """One column, or several that differ only by a number, such as seed 1 and seed 2."""
    others = [c for c in range(table.width) if c not in seas and key(table.names[c]) not in _COUNTERS]
    stems = {c: key(table.names[c]).rstrip("0123456789") for c in others}
    named = [c for c in others if stems[c] in ("max", "maximum", "maxima")]
    if extra := [
        c for c in others if stems[c] in ("heading", "direction", "dir") and len(set(table.texts(c))) > 1
    ]:
        raise table.error(f"the table has more than one {table.names[extra[0]]}. Keep the rows of one.")
    columns = named or [c for c in others if table.is_numeric(c)]
    if len({stems[c] for c in columns}) != 1:
        raise table.error(
            "beside hs and tp there must be location and scale, mean and deviation, or maximum (or maximum 1, "
            f"maximum 2 and so on). The columns are {listed(table.names, 12)}."
        )
    return columns


def _moments(
    table: DataTable, columns: list[int], state: Integers, first: Integers
) -> tuple[Floats, Floats, Integers]:
    maxima = table.matrix(columns, missing=len(columns) > 1)
    known = np.isfinite(maxima)
    states, values = state[np.nonzero(known)[0]], maxima[known]
    counts = np.bincount(states, minlength=len(first))
    if (few := counts < 2).any():
        raise table.error(
            "this sea state has fewer than two maxima, which give no spread.", first[few.argmax()]
        )
    mean = np.bincount(states, values) / counts
    return mean, np.sqrt(np.bincount(states, (values - mean[states]) ** 2) / (counts - 1)), counts


def _refuse_summary_rows(table: DataTable) -> None:
    for column in range(table.width):
        texts = table.texts(column)
        for row in [
            row for row, text in enumerate(texts) if _SUMMARY.match(key(text)) and texts.count(text) == 1
        ]:
            raise table.error(f"{texts[row]!r} is a summary, and no year's maximum. Remove that row.", row)


def _only_column(table: DataTable) -> int:
    def counts(column: int) -> bool:
        """Whether it holds years or row numbers."""
        values = table.numbers(column, missing=True)
        steps = np.abs(np.diff(values))
        years = (values > 1500) & (values < 2500) & (values % 1 == 0)
        return bool(len(steps) > 1 and ((steps == 1).all() or (years.all() and np.median(steps) == 1)))

    named = [c for c in range(table.width) if key(table.names[c]) not in _COUNTERS | _DATE_PARTS]
    columns = [c for c in named if table.is_numeric(c) and not counts(c)]
    if len(columns) != 1:
        raise InputError(
            f"{table.source.name}: it is not clear which column holds the annual maxima. Name one of "
            f"{listed(table.names, 12)} under Column."
        )
    return columns[0]

"""A list of impact maxima, from a table or pasted as text."""

from pathlib import Path

import numpy as np

from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import note, warning
from core.base.wording import counted, listed
from core.readers.tables.cells import may_be_thousands, plain, to_number
from core.readers.tables.table import DataTable, read_table
from core.series.units import conversion
from core.slam.statistics.maxima import Maxima, MaximaSettings
from core.slam.statistics.settings import StatisticsSettings

_UNITS = ("kN", "kPa")
_SKIPPED = warning("Empty lines among the maxima were skipped. Write 0 for a realisation with no impact.")


def read_maxima(settings: MaximaSettings, progress: Progress = SILENT) -> Maxima:
    if not settings.file:
        raise InputError("slam_maxima.file names no file.")
    table = read_table(Path(settings.file), progress)
    column = table.column(settings.column) if settings.column else _only_candidate(table)
    name, values = table.names[column], table.numbers(column, missing=True)
    written_in = table.units[column] or settings.unit or "kN"
    factors = {unit: factor for unit in _UNITS if (factor := conversion(written_in, unit))}
    if not factors:
        raise table.error(f"{name} is in {written_in}, which is no unit of force or pressure.")
    if (values < 0).any():
        raise table.error(
            f"a maximum in {name} is negative. Write 0 for no impact.", int(np.argmax(values < 0))
        )
    notices = [
        *table.notices,
        note(f"The maxima are {name} [{written_in}] of {table.source.name}, at full scale."),
    ]
    if not (table.units[column] or settings.unit):
        notices.append(warning(f"{name} has no unit, and was read as kN. State its unit to be sure."))
    if table.width == 1 and (np.diff(table.lines) > 1).any():
        notices.append(_SKIPPED)
    if empty := int(np.isnan(values).sum()):
        notices.append(
            warning(
                f"{name} is empty in {counted(empty, 'row')}. Each counts as a realisation with no impact."
            )
        )
    ((unit, factor),) = factors.items()
    return Maxima(np.nan_to_num(values) * factor, unit, notices=tuple(notices), sources=(table.source,))


def pasted_maxima(settings: StatisticsSettings) -> Maxima:
    """One on each line, or between tabs or semicolons."""
    values = []
    for number, line in enumerate(settings.pasted_kn.splitlines(), 1):
        for cell in filter(None, map(plain, line.replace("\t", ";").split(";"))):
            value = to_number(cell)
            if value is None or not 0 <= value < 1e15:
                advice = (
                    "Leave out thousands marks, and use a decimal point." if may_be_thousands(cell) else ""
                )
                raise InputError(
                    f"Line {number} of the pasted maxima: {cell[:30]!r} is not a force. "
                    + (advice or "Put one number on each line, and 0 for no impact.")
                )
            values.append(value)
    if not values:
        raise InputError("Paste the maxima, one on each line, and click outside the field.")
    has_gaps = not all(map(str.strip, settings.pasted_kn.strip().splitlines()))
    return Maxima(np.array(values), "kN", notices=(_SKIPPED,) * has_gaps)


def _only_candidate(table: DataTable) -> int:
    numeric = [column for column in range(table.width) if table.is_numeric(column)]
    loads = [column for column in numeric if any(conversion(table.units[column], unit) for unit in _UNITS)]
    if len(candidates := loads or numeric) != 1:
        raise table.error(f"name the column of maxima. The columns are {listed(table.names, 30)}.")
    return candidates[0]

"""Reading files of sea states, of any format, into one record."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Column, Notice, Table, warning
from core.base.wording import listed
from core.metocean.record.cleaning import LABELS, clean_record
from core.metocean.record.hindcast import Hindcast, HindcastSettings
from core.metocean.record.suspect_readings import doubts
from core.readers import limits
from core.readers.netcdf import is_netcdf
from core.readers.preview import NOTHING, Preview, columns_of, preview_table, start_of
from core.readers.sea_states.cf_netcdf import open_netcdf
from core.readers.sea_states.columns import NO_COLUMN, ROLES, Choice, choose, read_record
from core.readers.sea_states.ndbc import is_ndbc, open_ndbc
from core.readers.sea_states.nora10 import is_nora10, open_nora10
from core.readers.sea_states.record import RawRecord, SeaStateFile
from core.readers.sea_states.timed_table import open_table
from core.readers.tables.table import FILE_PATTERNS, DataTable, parse_table, table_text
from core.readers.text import TextFile, read_bytes, read_start
from core.readers.transfer_functions.capytaine_netcdf import is_capytaine

FILE_FILTER = f"Sea states ({FILE_PATTERNS} *.nc *.nc4)"

_FORMAT_KEYS = {"sheet", "time_columns", "date_order", "time_zone", "latitude", "longitude"}


def read_hindcast(settings: HindcastSettings, progress: Progress = SILENT) -> Hindcast:
    """The whole record of all the files, merged and cleaned."""
    if not settings.files:
        raise InputError("hindcast.files names no file.")
    records: list[RawRecord] = []
    for file, part in progress.part(0, 0.9).shares(settings.files):
        records.append(_read(Path(file), settings, part))
        limits.check("The record", sum(len(r.time) for r in records), limits.SEA_STATES, "rows")
    columns = {
        name: np.concatenate([r.columns.get(name, np.full(len(r.time), np.nan)) for r in records])
        for name in {name for record in records for name in record.columns}
    }
    notices = [*(notice for record in records for notice in record.notices), *_mismatch_warnings(records)]
    hindcast = clean_record(
        np.concatenate([record.time for record in records]),
        columns,
        [record.source for record in records],
        list(dict.fromkeys(notices)),
        settings.step_hours,
        progress.part(0.9, 1),
    )
    return replace(hindcast, notices=(*hindcast.notices, *doubts(hindcast)))


def holds_sea_states(path: Path) -> bool:
    """By the beginning of its content: NetCDF, or a table with times and wave heights."""
    if is_netcdf(read_start(path, 8)):
        is_other = path.suffix.lower() in (".mat", ".h5", ".hdf5", ".upwell")
        return not (is_other or is_capytaine(read_start(path)))
    try:
        opened, _ = _open_text(start_of(path)[0], HindcastSettings())
        return bool(opened.time_names) and any(c.quantity == "hs" for c in choose(opened, HindcastSettings()))
    except InputError:
        return False


def preview_sea_states(settings: HindcastSettings) -> Preview:
    """Show how the first of the files is understood."""
    path, sheets = Path(settings.files[0]), list[str]()
    if is_netcdf(read_start(path, 8)):
        opened = open_netcdf(*read_bytes(path), settings)
        table = _variable_list(opened)
        names = [variable.name for variable in opened.variables]
    else:
        file, sheets = start_of(path, settings.sheet or "")
        try:
            opened, data = _open_text(file, settings)
        except InputError:
            return preview_table(path, settings.sheet or "")[0]
        table, names = columns_of(data), list(data.names)
    own = {*opened.keys, *["sheet"] * (len(sheets) > 1)}
    try:
        guesses = _guesses(choose(opened, settings))
    except InputError:
        guesses = {}
    return Preview(
        opened.format,
        table,
        keys=set(settings.specs()) - (_FORMAT_KEYS - own),
        offers={"sheet": sheets, "time_columns": names} | {k: [*names, NO_COLUMN] for k in ROLES.values()},
        guesses={"time_columns": ", ".join(opened.time_names) or NO_COLUMN} | guesses,
    )


def _read(path: Path, settings: HindcastSettings, progress: Progress) -> RawRecord:
    source, data = read_bytes(path, progress.part(0, 0.1))
    if is_netcdf(data):
        return read_record(open_netcdf(source, data, settings, progress.part(0.1, 1)), settings)
    file, notices = table_text(source, data, settings.sheet or "", progress.part(0.1, 0.2))
    limits.check(source.name, file.data.count(b"\n"), limits.SEA_STATES, "rows")
    opened, _ = _open_text(file, settings, progress.part(0.2, 0.9), notices)
    return read_record(opened, settings, progress.part(0.9, 1))


def _open_text(
    file: TextFile, settings: HindcastSettings, progress: Progress = SILENT, notices: Sequence[Notice] = ()
) -> tuple[SeaStateFile, DataTable]:
    table = parse_table(file, progress.part(0, 0.7), notices, ragged=is_ndbc(file))
    if is_ndbc(file):
        return open_ndbc(table, settings), table
    if not is_nora10(table):
        return open_table(table, settings, progress.part(0.7, 1)), table
    opened = open_nora10(file, table, settings)
    names = [*opened.time_names, *(variable.name for variable in opened.variables)]
    return opened, replace(table, names=names)


def _mismatch_warnings(records: Sequence[RawRecord]) -> list[Notice]:
    everything = {name for record in records for name in record.columns}
    return [
        warning(f"{record.source.name} lacks what other files have: {listed(absent)}.")
        for record in records
        if (absent := [label for name, label in LABELS.items() if name in everything - set(record.columns)])
    ]


def _variable_list(opened: SeaStateFile) -> Table:
    facts = {"name": "Variable", "unit": "Unit", "standard_name": "Standard name"}
    columns = [Column(k, label, [getattr(v, k) for v in opened.variables]) for k, label in facts.items()]
    return replace(NOTHING, columns=columns)


def _guesses(choices: Sequence[Choice]) -> dict[str, str]:
    guesses = dict.fromkeys(ROLES.values(), NO_COLUMN)
    for choice in reversed(choices):  # So that the total sea has the last word.
        guesses[ROLES[choice.system, choice.quantity]] = choice.variable.name
        direction = "wind_convention" if choice.system == "wind_" else "direction_convention"
        keys = {
            "hs": "height_unit",
            "speed": "wind_speed_unit",
            "period": "period_kind",
            "direction": direction,
        }
        guesses[keys[choice.quantity]] = choice.kind or choice.unit
    return guesses

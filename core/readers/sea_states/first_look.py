"""What the import dialog shows of files of sea states: their beginning, and what is made of each column."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path

from core.base.errors import InputError
from core.base.results import Column, Table
from core.metocean.record.settings import HindcastSettings
from core.readers.netcdf import is_netcdf
from core.readers.preview import NOTHING, Preview, columns_of, preview_table, start_of
from core.readers.sea_states.account import account_table
from core.readers.sea_states.choosing import ROLES, Choice, Selection, choose, heights_by_name
from core.readers.sea_states.flags import is_flag
from core.readers.sea_states.formats.opening import contents, is_archive, is_unread, open_content, open_text
from core.readers.sea_states.meanings.meaning import TOTAL, WIND
from core.readers.sea_states.record import NO_COLUMN, SeaStateFile
from core.readers.text import read_bytes, read_start

_FORMAT_KEYS = {"sheet", "time_columns", "date_order", "time_zone", "latitude", "longitude", "station"}
_MOST_FILES = 12  # That are looked into for variables that the first file lacks.


def preview_sea_states(settings: HindcastSettings) -> Preview:
    """Show how the first of the files is understood, with any that hold further variables for its times."""
    path, sheets = Path(settings.files[0]), list[str]()
    start = read_start(path, 4000)
    if is_netcdf(start) or is_archive(start) or is_unread(start):
        opened = _with_companions(settings)
        table, names = _variable_list(opened), [v.name for v in opened.variables if not v.unusable]
    else:
        file, sheets = start_of(path, settings.sheet or "")
        try:
            opened, data = open_text(file, settings)
        except InputError:
            return preview_table(path, settings.sheet or "")[0]
        table, names = columns_of(data), list(data.names)
    own = {*opened.keys, *["sheet"] * (len(sheets) > 1)}
    has_flags = settings.flag_column or any(map(is_flag, opened.variables))
    selection = _selection(opened, settings)
    stations: Sequence[str] = []
    with suppress(InputError):
        stations = opened.stations()
    return Preview(
        opened.format,
        table,
        keys=set(settings.specs()) - (_FORMAT_KEYS - own) - (set() if has_flags else {"good_flags"}),
        offers={"sheet": sheets, "time_columns": names, "station": stations}
        | {setting: [*names, NO_COLUMN] for setting in (*ROLES.values(), "flag_column")},
        guesses={"time_columns": ", ".join(opened.time_names) or NO_COLUMN} | _guesses(selection.choices),
        columns=account_table(selection),
    )


def _with_companions(settings: HindcastSettings) -> SeaStateFile:
    """Open the first files as one, for as long as each brings variables that those before it lack."""
    members = (member for name in settings.files for member in contents(*read_bytes(Path(name)), []))
    files: list[SeaStateFile] = []
    for source, data in islice(members, _MOST_FILES):
        file = open_content(source, data, settings)
        if {v.name for v in file.variables} <= {v.name for other in files for v in other.variables} and files:
            break
        files.append(file)
    files.sort(key=lambda file: heights_by_name(file, settings) is None)
    variables = {v.name: v for file in reversed(files) for v in file.variables}
    names = dict.fromkeys(v.name for file in files for v in file.variables)
    return replace(files[0], variables=[variables[name] for name in names])


def _selection(file: SeaStateFile, settings: HindcastSettings) -> Selection:
    """Choose as the reading will. Where that fails, as before a position is given, go by less."""
    for chosen, by_values in ((settings, True), (settings, False)):
        with suppress(InputError):
            selection = choose(file, chosen, by_values)
            account_table(selection)
            if selection.has((TOTAL, "hs")) or not by_values:
                return selection
    return choose(file, HindcastSettings(), by_values=False)


def _variable_list(opened: SeaStateFile) -> Table:
    facts = {"name": "Variable", "unit": "Unit", "long_name": "Long name", "standard_name": "Standard name"}
    columns = [Column(k, label, [getattr(v, k) for v in opened.variables]) for k, label in facts.items()]
    return replace(NOTHING, columns=columns)


def _guesses(choices: Sequence[Choice]) -> dict[str, str]:
    guesses = dict.fromkeys(ROLES.values(), NO_COLUMN)
    components = ", ".join(c.variable.name for c in choices if c.meaning.role not in ROLES)
    if components:
        guesses |= {ROLES[WIND, "speed"]: components, ROLES[WIND, "direction"]: components}
    for choice in reversed(choices):  # So that the total sea has the last word.
        held = choice.meaning
        if held.role in ROLES:
            alike = [c.variable.name for c in choices if c.meaning.role == held.role and c.meaning.part]
            guesses[ROLES[held.role]] = ", ".join(alike) or choice.variable.name
        if held.quantity == "period":
            guesses["partition_periods" if held.system else "period_kind"] = held.kind
        elif held.quantity == "direction":
            guesses["wind_convention" if held.system == WIND else "direction_convention"] = held.convention
        elif held.unit not in ("m²", "dm", "cm/s"):
            guesses["wind_speed_unit" if held.system == WIND else "height_unit"] = held.unit
    return guesses

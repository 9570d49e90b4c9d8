"""Reading a platform's transfer functions, whose format is recognised from the content."""

from dataclasses import replace
from pathlib import Path

from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.hydro.preparation import TABLE_CONVENTIONS, HydroSettings, RaoFile
from core.readers.preview import Preview, columns_of, lines_of, preview_table, start_of
from core.readers.tables.table import parse_table, read_table
from core.readers.text import TextFile, read_bytes, read_text
from core.readers.transfer_functions import wamit
from core.readers.transfer_functions.aqwa import is_aqwa, read_aqwa
from core.readers.transfer_functions.orcaflex import is_orcaflex, read_orcaflex
from core.readers.transfer_functions.rao_table import conventions, is_rao_table, read_rao_table
from core.readers.transfer_functions.wadam import is_wadam, read_wadam
from core.readers.transfer_functions.wamit_listing import is_listing, read_listing

FILE_FILTER = (
    "Transfer functions (*.4 *.6p *.6 *.fpt *.out *.sif *.SIF *.lis *.LIS *.yml *.csv *.txt *.xlsx *.gz)"
)

_NUMERIC, _LISTING, _TABLE = "WAMIT's numeric output", "WAMIT's .out", "a table"
_TEXT_FORMATS = {
    "Wadam's SIF": (is_wadam, read_wadam),
    "an OrcaFlex model": (is_orcaflex, read_orcaflex),
    "AQWA's listing": (is_aqwa, read_aqwa),
    _LISTING: (is_listing, read_listing),
}
_OWN_KEYS = {
    _NUMERIC: {"first_column", "length_scale", "body"},
    _LISTING: {"length_scale", "body"},
    _TABLE: {"sheet", *TABLE_CONVENTIONS},
}


def holds_transfer_functions(path: Path) -> bool:
    try:
        return bool(_format(path, start_of(path)[0]))
    except InputError:
        return False


def read_raos(settings: HydroSettings, progress: Progress = SILENT) -> RaoFile:
    if not settings.file:
        raise InputError("hydro.file names no file.")
    path, sheet = Path(settings.file), settings.sheet or ""
    start = start_of(path, sheet)[0]
    kind = _format(path, start)
    if kind == _NUMERIC:
        return wamit.read_wamit(settings, progress)
    if kind == _TABLE:
        return read_rao_table(read_table(path, progress, sheet), settings)
    if kind:
        _, read = _TEXT_FORMATS[kind]
        return read(read_text(path, progress.part(0, 0.1)), settings, progress.part(0.1, 1))
    if not start.data.strip():
        read_bytes(path)  # It says why the file gives nothing.
    raise InputError(
        f"{path.name} is not a kind of file that Upwell reads transfer functions from. Choose WAMIT's .4 or "
        ".out, Wadam's formatted .SIF, AQWA's .LIS, OrcaFlex's .yml, or a table with the columns period, "
        "heading, mode, amplitude and phase."
    )


def preview_raos(settings: HydroSettings) -> Preview:
    path = Path(settings.file)
    start, sheets = start_of(path, settings.sheet or "")
    kind = _format(path, start)
    own = _OWN_KEYS.get(kind, {"body"}) - ({"sheet"} if len(sheets) < 2 else set())
    keys = set(settings.specs()) - (set().union(*_OWN_KEYS.values()) - own)
    if kind == _TABLE:
        table = parse_table(start)
        return Preview(
            format=kind,
            table=columns_of(table),
            keys=keys,
            offers={"sheet": sheets},
            guesses=conventions(table, settings),
        )
    if kind:
        return Preview(kind, lines_of(start), keys)
    return replace(preview_table(path, settings.sheet or "")[0], format="", keys={"sheet"} if sheets else ())


def _format(path: Path, start: TextFile) -> str:
    """Empty if it is none of ours. WAMIT's numeric files are all alike inside, so their names must tell."""
    if path.suffix.lower() in wamit.SUFFIXES:
        return _NUMERIC
    for name, (recognises, _) in _TEXT_FORMATS.items():
        if recognises(start.data):
            return name
    return _TABLE if is_rao_table(start) else ""

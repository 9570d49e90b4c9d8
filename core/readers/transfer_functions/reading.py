"""Reading a platform's transfer functions, whose format is recognised from the content."""

from dataclasses import replace
from pathlib import Path

from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.hydro.preparation import LOADING_KEYS, TABLE_CONVENTIONS, HydroSettings, RaoFile
from core.readers.meshes.hydrostar import is_hydrostar_mesh
from core.readers.netcdf import is_netcdf
from core.readers.preview import Preview, columns_of, lines_of, preview_table, start_of
from core.readers.tables.table import parse_table, read_table
from core.readers.text import TextFile, read_bytes, read_start, read_text
from core.readers.transfer_functions.aqwa import is_aqwa, read_aqwa
from core.readers.transfer_functions.capytaine_netcdf import is_capytaine, read_capytaine
from core.readers.transfer_functions.hydrostar import is_hydrostar, read_hydrostar
from core.readers.transfer_functions.orcaflex import is_orcaflex, read_orcaflex
from core.readers.transfer_functions.rao_table import conventions, is_rao_table, read_rao_table
from core.readers.transfer_functions.wadam import is_wadam, read_wadam
from core.readers.transfer_functions.wamit import numeric as wamit
from core.readers.transfer_functions.wamit.listing import is_listing, read_listing

FILE_FILTER = (
    "Transfer functions (*.4 *.3 *.2 *.1 *.6p *.6 *.fpt *.out *.sif *.SIF *.lis *.LIS *.yml *.rao *.nc *.csv "
    "*.txt *.xlsx *.gz *.hst *.frc)"
)

_NUMERIC, _COEFFICIENTS, _LISTING = "WAMIT's numeric output", "WAMIT's coefficients", "WAMIT's .out"
_CAPYTAINE, _HYDROSTAR, _TABLE = "Capytaine's NetCDF", "HydroStar's RAOs", "a table"
_TEXT_FORMATS = {
    "Wadam's SIF": (is_wadam, read_wadam),
    "an OrcaFlex model": (is_orcaflex, read_orcaflex),
    "AQWA's listing": (is_aqwa, read_aqwa),
    _HYDROSTAR: (is_hydrostar, read_hydrostar),
    _LISTING: (is_listing, read_listing),
}
_OWN_KEYS = {
    _NUMERIC: {"first_column", "length_scale", "body"},
    _LISTING: {"length_scale", "body"},
    _COEFFICIENTS: {"first_column", "length_scale", "force_file", *LOADING_KEYS},
    _CAPYTAINE: {"body", *LOADING_KEYS},
    _HYDROSTAR: set(),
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
    if kind == _CAPYTAINE:
        return read_capytaine(settings)
    if kind in (_NUMERIC, _COEFFICIENTS):
        return wamit.read_wamit(settings, progress)
    if kind == _TABLE:
        return read_rao_table(read_table(path, progress, sheet), settings)
    if kind:
        _, read = _TEXT_FORMATS[kind]
        return read(read_text(path, progress.part(0, 0.1)), settings, progress.part(0.1, 1))
    if not start.data.strip():
        read_bytes(path)  # It says why the file gives nothing.
    if is_hydrostar_mesh(start.data):
        raise InputError(f"{path.name} is HydroStar's panel mesh. Import it under Project data > Hull.")
    raise InputError(
        f"{path.name} is not a kind of file that Upwell reads transfer functions from. Choose WAMIT's .4, .3 or "
        ".out, Wadam's formatted .SIF, AQWA's .LIS, OrcaFlex's .yml, HydroStar's .rao, Capytaine's .nc, or a "
        "table with the columns period, heading, mode, amplitude and phase."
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
    if kind == _CAPYTAINE:
        return Preview(kind, keys=keys)
    if kind:
        return Preview(kind, lines_of(start), keys)
    return replace(preview_table(path, settings.sheet or "")[0], format="", keys={"sheet"} if sheets else ())


def _format(path: Path, start: TextFile) -> str:
    """Empty if it is none of ours. WAMIT's numeric files are all alike inside, so their names must tell."""
    if is_netcdf(read_start(path, 8)):
        return _CAPYTAINE if is_capytaine(read_start(path)) else ""
    if path.suffix.lower() in wamit.SUFFIXES and not is_hydrostar_mesh(start.data):
        return _COEFFICIENTS if wamit.stands_for_coefficients(path) else _NUMERIC
    for name, (recognises, _) in _TEXT_FORMATS.items():
        if recognises(start.data):
            return name
    return _TABLE if is_rao_table(start) else ""

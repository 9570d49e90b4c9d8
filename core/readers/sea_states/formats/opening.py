"""Opening a file of sea states by its content, and taking the files out of a zip."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Source
from core.metocean.record.settings import HindcastSettings
from core.readers import limits
from core.readers.netcdf import is_netcdf
from core.readers.sea_states.choosing import heights_by_name
from core.readers.sea_states.formats.cf_netcdf import open_netcdf
from core.readers.sea_states.formats.ndbc import is_ndbc, open_ndbc
from core.readers.sea_states.formats.nora10 import is_nora10, open_nora10
from core.readers.sea_states.formats.timed_table import open_table
from core.readers.sea_states.places import at_one_place
from core.readers.sea_states.record import SeaStateFile
from core.readers.tables.table import DataTable, parse_table, table_text
from core.readers.text import TextFile

_ZIP = b"PK\x03\x04"
_MOST_MEMBERS = 50_000
_DATA_SUFFIXES = (".nc", ".nc4", ".csv", ".txt", ".dat", ".tsv", ".asc", ".xlsx", ".spec", ".grib", ".dfs0")
_PROSE = ("readme", "licen", "citation", "manifest", "metadata", "terms")
_MOST_PROSE_BYTES = 100_000
_UNREAD = {
    b"GRIB": "is a GRIB file, which Upwell does not read. Download the data as NetCDF, or convert them with "
    "ecCodes: grib_to_netcdf -o new.nc {name}",
    b"DHI_DFS": "is one of DHI's dfs files, which Upwell does not read. Export it as text from MIKE Zero's time "
    "series editor, or with MIKE IO: mikeio.read('{name}').to_dataframe().to_csv('new.csv')",
}


def is_archive(data: bytes) -> bool:
    """Tell a zip of files from a workbook, which is a zip too."""
    return data.startswith(_ZIP) and b"[Content_Types].xml" not in data and b"xl/" not in data[:2000]


def is_unread(data: bytes) -> bool:
    """Tell whether it is weather data in a format for which there is only advice."""
    return data.startswith(tuple(_UNREAD))


def contents(source: Source, data: bytes, others: list[str]) -> Iterator[tuple[Source, bytes]]:
    """Give a file itself, or the data files in a zip. The names of its other members are added to `others`."""
    if not is_archive(data):
        yield source, data
        return
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = [m for m in archive.infolist() if not m.is_dir() and "__MACOSX" not in m.filename]
            limits.check(source.name, len(members), _MOST_MEMBERS, "files")
            limits.check(
                source.name, sum(m.file_size for m in members), limits.UNPACKED_BYTES, "bytes when unpacked"
            )
            wanted = [member for member in members if _holds_data(archive, member)]
            others += [member.filename for member in members if member not in wanted]
            if not wanted:
                raise InputError(f"{source.name} holds no NetCDF file and no table.")
            for member in sorted(wanted, key=lambda member: member.filename):
                with archive.open(member) as file:
                    content = file.read(member.file_size)
                yield replace(source, name=f"{source.name}/{member.filename}"), content
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        raise InputError(
            f"{source.name}: the zip file is damaged, cut off or locked by a password."
        ) from None


def open_content(
    source: Source, data: bytes, settings: HindcastSettings, progress: Progress = SILENT
) -> SeaStateFile:
    """Open NetCDF, a workbook or a text, at the place that the settings ask for."""
    for start, advice in _UNREAD.items():
        if data.startswith(start):
            raise InputError(f"{source.name} {advice.format(name=source.name)}")
    if is_netcdf(data):
        return _at_site(open_netcdf(source, data, settings, progress), settings)
    file, notices = table_text(source, data, settings.sheet or "", progress.part(0, 0.1))
    limits.check(source.name, file.data.count(b"\n"), limits.SEA_STATES, "rows")
    return open_text(file, settings, progress.part(0.1, 1), notices)[0]


def open_text(
    file: TextFile, settings: HindcastSettings, progress: Progress = SILENT, notices: Sequence[Notice] = ()
) -> tuple[SeaStateFile, DataTable]:
    """Open a text, and give the table that it was read as too."""
    table = parse_table(file, progress.part(0, 0.7), notices, ragged=is_ndbc(file), is_small=True)
    if is_ndbc(file):
        opened = open_ndbc(table, settings)
    elif is_nora10(table):
        opened = open_nora10(file, table, settings)
        table = replace(table, names=[*opened.time_names, *(variable.name for variable in opened.variables)])
    else:
        opened = open_table(table, settings, progress.part(0.7, 1))
    return _at_site(opened, settings), table


def _at_site(file: SeaStateFile, settings: HindcastSettings) -> SeaStateFile:
    return at_one_place(file, settings, heights_by_name(file, settings))


def _holds_data(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bool:
    """Tell data from the licences and descriptions that come with them, in which no line is mostly digits."""
    path = PurePosixPath(member.filename.lower())
    if path.suffix not in _DATA_SUFFIXES or path.name.startswith((".", *_PROSE)):
        return False
    if path.suffix != ".txt" or member.file_size > _MOST_PROSE_BYTES:
        return True
    lines = [line for line in archive.read(member).replace(b"\0", b"").splitlines() if line.strip()]
    return any(
        2 * len(re.findall(rb"\d", line)) > len(re.findall(rb"[a-zA-Z\d]", line)) > 8 for line in lines
    )

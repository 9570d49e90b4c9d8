"""Reading files of sea states, of any format, into one record."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Source, note, warning
from core.base.wording import listed
from core.metocean.record.cleaning import LABELS, clean_record
from core.metocean.record.hindcast import Hindcast, HindcastSettings
from core.metocean.record.suspect_readings import doubts
from core.readers import limits
from core.readers.netcdf import is_netcdf
from core.readers.preview import start_of
from core.readers.sea_states.choosing import heights_by_name
from core.readers.sea_states.companions import Companions
from core.readers.sea_states.converting import read_record
from core.readers.sea_states.flags import rejection_notices
from core.readers.sea_states.formats.opening import contents, is_archive, is_unread, open_content, open_text
from core.readers.sea_states.places import check_one_site, check_one_station
from core.readers.sea_states.record import NoSuchColumnError, RawRecord, SeaStateFile
from core.readers.tables.table import FILE_PATTERNS
from core.readers.text import read_bytes, read_start
from core.readers.transfer_functions.capytaine_netcdf import is_capytaine

FILE_FILTER = f"Sea states ({FILE_PATTERNS} *.nc *.nc4 *.zip *.spec)"


def read_hindcast(settings: HindcastSettings, progress: Progress = SILENT) -> Hindcast:
    """The whole record of all the files, merged and cleaned."""
    if not settings.files:
        raise InputError("hindcast.files names no file.")
    files = _Files(settings)
    records = files.records(progress.part(0, 0.9))
    columns = {
        name: np.concatenate([r.columns.get(name, np.full(len(r.time), np.nan)) for r in records])
        for name in {name for record in records for name in record.columns}
    }
    rejections = [rejection for record in records for rejection in record.rejections]
    rejected = rejection_notices(rejections, np.fmax.reduce(columns["hs"], initial=np.nan))
    if rejected and np.isnan(columns["hs"]).all():
        raise InputError(
            f"No wave height is left. {rejected[0].text} To use flagged values, choose the flags to keep "
            "(hindcast.good_flags)."
        )
    notices = [
        *(notice for record in records for notice in record.notices),
        *files.notices(),
        *rejected,
        *_mismatch_warnings(records),
    ]
    hindcast = clean_record(
        np.concatenate([record.time for record in records]),
        columns,
        list(files.sources.values()),
        list(dict.fromkeys(notices)),
        settings.step_hours,
        progress.part(0.9, 1),
    )
    return replace(hindcast, notices=(*hindcast.notices, *doubts(hindcast)))


def holds_sea_states(path: Path) -> bool:
    """By the beginning of its content: NetCDF, a zip, or a table with times and wave heights."""
    start = read_start(path, 4000)
    if is_netcdf(start):
        is_other = path.suffix.lower() in (".mat", ".h5", ".hdf5", ".upwell")
        return not (is_other or is_capytaine(read_start(path)))
    if is_unread(start) or (is_archive(start) and path.suffix.lower() in (".zip", ".nc")):
        return True
    try:
        opened, _ = open_text(start_of(path)[0], HindcastSettings())
        return bool(opened.time_names and heights_by_name(opened, HindcastSettings()))
    except InputError:
        return False


class _Files:
    """Reads the files one at a time, so that only their series at the site stay in memory."""

    def __init__(self, settings: HindcastSettings) -> None:
        self._settings = settings
        self._companions = Companions()
        self._skipped: list[str] = []
        self._faults: list[Notice] = []
        self._stations: list[tuple[str, str]] = []
        self.sources: dict[int, Source] = {}

    def records(self, progress: Progress) -> list[RawRecord]:
        """Read each file that has Hs. If others have not, read them again with those beside them."""
        records, is_complete = list[RawRecord](), True
        for file, part in self._opened(progress):
            if not heights_by_name(file, self._settings):
                self._add_companion(file)
            elif is_complete and not self._companions:
                is_complete = False
                with suppress(NoSuchColumnError):
                    self._append(records, file, part)
                    is_complete = True
        if self._companions or not is_complete:
            records = []
            for file, part in self._opened(progress.part(1, 1)):
                if heights_by_name(file, self._settings):
                    self._append(records, self._companions.beside(file), part)
            self._companions.check_all_met()
        if not records:
            raise InputError(f"Found no significant wave height. {self._faults[0].text}")
        placed = [(record.source.name, record.position) for record in records if record.position]
        check_one_site([*placed, *self._companions.positions], self._settings)
        check_one_station(self._stations, self._settings)
        return records

    def notices(self) -> list[Notice]:
        notices = [*self._companions.notices, *self._faults]
        if self._skipped:
            notices.append(note(f"Not read from the zip: {listed(dict.fromkeys(self._skipped))}."))
        return notices

    def _opened(self, progress: Progress) -> Iterator[tuple[SeaStateFile, Progress]]:
        for number, (name, part) in enumerate(progress.shares(self._settings.files)):
            self.sources[number], data = read_bytes(Path(name), part.part(0, 0.1))
            for source, content in contents(self.sources[number], data, self._skipped):
                yield open_content(source, content, self._settings, part.part(0.1, 0.9)), part.part(0.9, 1)

    def _add_companion(self, file: SeaStateFile) -> None:
        if len(self._settings.files) == 1 and file.source == self.sources[0]:
            read_record(file, self._settings)  # It is alone, and this says best what it lacks.
        try:
            self._companions.add(file)
        except InputError as error:
            if file.source in self.sources.values():
                raise
            # The user has not chosen what else a zip holds, such as the tides.
            self._faults.append(warning(f"A file without wave heights is not read. {error}"))

    def _append(self, records: list[RawRecord], file: SeaStateFile, progress: Progress) -> None:
        records.append(read_record(file, self._settings, progress))
        if len(stations := file.stations()) == 1:
            self._stations.append((file.source.name, stations[0]))
        limits.check("The record", sum(len(record.time) for record in records), limits.SEA_STATES, "rows")


def _mismatch_warnings(records: Sequence[RawRecord]) -> list[Notice]:
    everything = {name for record in records for name in record.columns}
    lacking: dict[str, list[str]] = {}
    for record in records:
        if absent := [label for name, label in LABELS.items() if name in everything - set(record.columns)]:
            lacking.setdefault(listed(absent), []).append(record.source.name)
    return [
        warning(f"{listed(names, 3)} lack{'s' * (len(names) == 1)} what other files have: {absent}.")
        for absent, names in lacking.items()
    ]

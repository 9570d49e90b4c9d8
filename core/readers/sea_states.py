"""Reading files of sea states into one record."""

from pathlib import Path

import numpy as np

from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.metocean.cleaning import clean_record
from core.metocean.hindcast import Hindcast, HindcastSettings
from core.readers.nora10 import read_nora10
from core.readers.text import read_text

FILE_FILTER = "Sea states (*.txt *.dat *.gz)"


def read_hindcast(settings: HindcastSettings, progress: Progress = SILENT) -> Hindcast:
    """The whole record of all the files, merged and cleaned."""
    if not settings.files:
        raise InputError("hindcast.files names no file.")
    records = [read_nora10(read_text(Path(file)), part) for file, part in progress.shares(settings.files)]
    columns = {
        name: np.concatenate([r.columns.get(name, np.full(len(r.time), np.nan)) for r in records])
        for name in {name for record in records for name in record.columns}
    }
    return clean_record(
        np.concatenate([record.time for record in records]),
        columns,
        [record.source for record in records],
        list(dict.fromkeys(notice for record in records for notice in record.notices)),
    )


def holds_sea_states(path: Path) -> bool:
    return path.suffix.lower() in (".txt", ".dat", ".gz")

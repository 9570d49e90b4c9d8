"""The records of an air-gap model test."""

from dataclasses import replace
from pathlib import Path

from core.air_gap.crests.model_tests import ModelTestSettings, Realisations
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.readers.measurements.time_series import read_time_series


def read_realisations(settings: ModelTestSettings, progress: Progress = SILENT) -> Realisations:
    if not settings.files:
        raise InputError("model_tests.files names no file.")
    records = [read_time_series(Path(file), part) for file, part in progress.shares(settings.files)]
    sources = tuple(source for record in records for source in record.sources)
    if len({source.sha256 for source in sources}) < len(sources):
        raise InputError(
            "Two of the files have the same content, and would count as two realisations. Drop one."
        )
    notices = tuple(dict.fromkeys(notice for record in records for notice in record.notices))
    return Realisations(
        tuple(replace(record, notices=()) for record in records), sources=sources, notices=notices
    )

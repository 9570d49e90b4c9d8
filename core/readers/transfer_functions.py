"""Reading a platform's transfer functions."""

from pathlib import Path

from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.hydro.preparation import HydroSettings, RaoFile
from core.readers import wamit

FILE_FILTER = "WAMIT results (*.4 *.6p *.6 *.fpt)"


def holds_transfer_functions(path: Path) -> bool:
    return path.suffix.lower() in wamit.SUFFIXES


def read_raos(settings: HydroSettings, progress: Progress = SILENT) -> RaoFile:
    if not settings.file:
        raise InputError("hydro.file names no file.")
    if not holds_transfer_functions(path := Path(settings.file)):
        raise InputError(f"{path.name} is not a kind of file that Upwell reads. Choose WAMIT's .4 file.")
    return wamit.read_wamit(settings, progress)

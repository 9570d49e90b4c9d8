"""Reading large synthetic files, how the cost grows with their size, and saving and opening a project."""

import tempfile
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd

from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.hydro.preparation import HydroSettings, prepare_database
from core.metocean.record.hindcast import HindcastSettings
from core.project.analyses.data import RAO_FILE, RECORD
from core.project.project import Project
from core.project.storage.store import open_project, save_project
from core.readers import limits
from core.readers.sea_states.reading import read_hindcast
from core.readers.tables.table import read_table
from core.readers.transfer_functions.reading import read_raos
from tests.benchmarks.timing import best_time, finish, peak_megabytes, show

PERIODS, HEADINGS = np.linspace(4, 40, 30), np.arange(0, 181, 15)


def write_record(path, years):
    time = pd.date_range("1960", periods=8766 * years, freq="h").strftime("%d.%m.%Y %H:%M")
    hs, tp, direction = np.random.default_rng(1).uniform([1, 8, 0], [4, 14, 360], (len(time), 3)).round(2).T
    table = pd.DataFrame({"Tid": time, "Hs": hs, "Tp": tp, "Retning": direction})
    table.to_csv(path, sep=";", decimal=",", index=False)


def write_wamit(path, points):
    for suffix, count in ((".4", 6), (".6p", points)):
        ends = [f"{i:6d}" + f"{1:14.6E}{0:14.6E}" * 2 + "\n" for i in range(1, count + 1)]
        with path.with_suffix(suffix).open("w") as file:
            for start in (f"{period:14.6E}{heading:14.6E}" for period in PERIODS for heading in HEADINGS):
                file.write(start + start.join(ends))
    rows = (f"{i + 1} {i // 50} {i % 50 - 24.5} 0\n" for i in range(points))
    path.with_suffix(".fpt").write_text("".join(rows))


def write_numbers(path, rows):
    block = "".join(
        " ".join(f"{v:.6e}" for v in row) + "\n" for row in np.random.default_rng(1).random((1000, 8))
    )
    path.write_text("t[s] a b c d e f g\n" + block * (rows // 1000))


def record(path, progress=SILENT):
    return read_hindcast(HindcastSettings(files=[path]), progress)


def raos(path, progress=SILENT):
    settings = HydroSettings(file=path, mirror=True)
    return prepare_database(read_raos(settings, progress), settings, progress)


def numbers(path, progress=SILENT):
    return read_table(Path(path), progress)


def longest_silence(work):
    """The longest time for which Cancel would have to wait."""
    moments = [time.perf_counter()]
    work(Progress(lambda *_: moments.append(time.perf_counter())))
    return np.diff([*moments, time.perf_counter()]).max()


def growth(label, path, write, read, size):
    start = f"from tests.benchmarks.files import {read.__name__} as read"
    idle, seconds, megabytes = peak_megabytes(start), [], []
    for share in (size // 10, size):
        write(path, share)
        seconds.append(best_time(lambda: read(path), 3))
        megabytes.append(peak_megabytes(f"{start}; read({str(path)!r})") - idle)
    show(label, seconds[1], "s")
    show("  its memory", megabytes[1], "MB")
    show("  time, against a tenth of the input", seconds[1] / seconds[0], "×", at_most=13)
    show("  memory, against a tenth of the input", megabytes[1] / megabytes[0], "×", at_most=13)
    show(
        "  longest wait for Cancel", longest_silence(lambda progress: read(path, progress)), "s", at_most=0.3
    )


def refusal(path):
    with path.open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)

    def refuse():
        with suppress(InputError):
            record(path)

    show("Refusing a file beyond the limit", best_time(refuse), "s", at_most=0.1)


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        growth("60 hourly years, as Norwegian Excel saves them", folder / "a.csv", write_record, record, 60)
        growth(
            "WAMIT, 5000 points, 30 periods, 13 headings, mirrored", folder / "a.4", write_wamit, raos, 5000
        )
        growth("A table of 2 million rows and 8 columns", folder / "a.dat", write_numbers, numbers, 2_000_000)
        show(
            "  pandas.read_csv, told the layout",
            best_time(lambda: pd.read_csv(folder / "a.dat", sep=" "), 3),
            "s",
        )
        refusal(folder / "huge.csv")

        project = Project().with_result(RECORD, record(folder / "a.csv"))
        project = project.with_result(RAO_FILE, read_raos(HydroSettings(file=folder / "a.4")))
        path = folder / "a.upwell"
        show("Saving that record and those points", best_time(lambda: save_project(project, path), 3), "s")
        show(
            "  longest wait for Cancel",
            longest_silence(lambda p: save_project(project, path, p)),
            "s",
            at_most=0.3,
        )
        show("Opening them", best_time(lambda: open_project(path), 3), "s")
    finish()


if __name__ == "__main__":
    main()

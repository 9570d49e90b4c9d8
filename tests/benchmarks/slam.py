"""The bootstrap, the beam, and the search of synthetic 3-hour realisations. Writes about 1.5 GB of files."""

import tempfile
import time
from pathlib import Path

import numpy as np
import scipy.io

from core.project.analyses.slam import IMPACT_RECORDS
from core.project.example.slam import MIDGARD_KN
from core.project.project import Project
from core.project.storage.loading import import_input
from core.project.storage.store import save_project
from core.slam.campaign.records import RecordSettings
from core.slam.load_models import LoadSettings
from core.slam.statistics.design_force import design_force
from core.slam.statistics.maxima import Maxima
from core.slam.statistics.settings import StatisticsSettings
from core.structure.column import ColumnSettings, model_column
from core.structure.response import column_response
from tests.basin import triangle
from tests.benchmarks.timing import best_time, finish, peak_megabytes, show

NAMES = ["Time", *(f"P{number}" for number in range(1, 9))]
UNITS = ["s", *["kN"] * 8]


def core_speed():
    maxima = Maxima(np.array(MIDGARD_KN, float), "kN")
    settings = StatisticsSettings(models=["gumbel"], resamples=10_000)
    seconds = best_time(lambda: design_force(settings, maxima))
    show("10 000 Gumbel resamples, in both bootstraps", seconds, "s", at_most=0.2)
    column = model_column(ColumnSettings())
    seconds = best_time(lambda: column_response(column, LoadSettings()))
    show("One dynamic run of the beam, with its modes", seconds, "s", at_most=0.2)


def realisation(seed):
    """Eight panels for three hours at 500 Hz, with ten impacts."""
    data = np.random.default_rng(seed).normal(0, 20, (9, 5_400_000))
    data[0] = np.arange(data.shape[1]) / 500
    data[1:] += 8000 * triangle(data[0] % 1080, 500)
    return data.T


def write_text(path, data):
    with path.open("w", newline="\r\n") as file:
        print(*(f"{name} [{unit}]" for name, unit in zip(NAMES, UNITS, strict=True)), sep="\t", file=file)
        row = "%.3f" + "\t%.4e" * 8 + "\n"
        for block in np.array_split(data, 200):
            file.write((row * len(block)) % tuple(block.ravel().tolist()))


def search(label, files):
    settings = f"RecordSettings({[str(file) for file in files]!r}, threshold=1000)"
    start = time.perf_counter()
    megabytes = peak_megabytes(
        "from core.readers.measurements.impact_records import read_impact_records\n"
        "from core.slam.campaign.records import RecordSettings\n"
        f"assert len(read_impact_records({settings}).events) == {10 * len(files)}"
    )
    show(f"Searching {label}", time.perf_counter() - start, "s")
    show("  peak memory", megabytes, "MB", at_most=1000)


def long_records(folder):
    files = [folder / f"run{seed}.mat" for seed in (1, 2)]
    for seed, file in enumerate(files):
        labels = {"chan_names": np.array(NAMES, object), "chan_units": np.array(UNITS, object)}
        scipy.io.savemat(file, {"data": realisation(seed), **labels})
    search("one 3-hour realisation (.mat)", files[:1])
    search("two of them", files)
    project = import_input(Project().with_settings(RecordSettings(files, threshold=1000)), IMPACT_RECORDS)
    save_project(project, folder / "events.upwell")
    show("  size of their project file", (folder / "events.upwell").stat().st_size / 1e6, "MB", at_most=5)
    write_text(folder / "run.txt", realisation(1))
    search("one 3-hour realisation (text)", [folder / "run.txt"])


if __name__ == "__main__":
    core_speed()
    with tempfile.TemporaryDirectory() as name:
        long_records(Path(name))
    finish()

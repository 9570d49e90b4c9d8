"""Reading 60 synthetic hourly years in three formats, against the first release. It needs the git history."""

import os
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import xarray as xr

from core.metocean.record.synthetic import synthetic_hindcast
from tests.benchmarks.files import write_record
from tests.benchmarks.timing import finish, show
from tests.samples import write_nora10

RELEASE = "769a36a"
ROOT = Path(__file__).parents[2]
# The first reading also loads the libraries, and gives the peak memory. The time is the best of the others.
MEASURE = """
import sys, time
from core.readers.sea_states{module} import HindcastSettings, read_hindcast
def read():
    start = time.process_time()
    read_hindcast(HindcastSettings(files=(sys.argv[1],)))
    return time.process_time() - start
first = read()
peak = next(line for line in open('/proc/self/status') if 'VmHWM' in line).split()[1]
print(first, min(read() for _ in range(3)), int(peak) * 1024 / 1e6)
"""


def measure(tree, module, path):
    command = [sys.executable, "-c", MEASURE.format(module=module), str(path)]
    output = subprocess.check_output(command, cwd=tree, env=os.environ | {"PYTHONPATH": str(tree)})
    return [float(word) for word in output.split()]


def write_files(folder):
    coarse = synthetic_hindcast(60)
    hourly = coarse.select(np.arange(len(coarse.time)).repeat(3))
    hourly = replace(hourly, time=coarse.time[0] + np.arange(len(hourly.time)) * np.timedelta64(1, "h"))
    write_record(folder / "a.csv", 60)
    write_nora10(folder / "a.txt", hourly)
    systems = {
        "swh pp1d mwd": hourly.total,
        "shww mpww mdww": hourly.wind_sea,
        "shts mpts mdts": hourly.swell,
    }
    variables = {
        name: ("time", values.astype(np.float32))
        for names, sea in systems.items()
        for name, values in zip(names.split(), (sea.hs, sea.tp, sea.direction), strict=True)
    }
    xr.Dataset(variables, {"time": hourly.time}).to_netcdf(folder / "a.nc", engine="h5netcdf")
    return {"CSV": folder / "a.csv", "NORA10": folder / "a.txt", "ERA5 NetCDF": folder / "a.nc"}


def main():
    with tempfile.TemporaryDirectory() as name:
        release = Path(name)
        archive = subprocess.check_output(["git", "archive", RELEASE, "core"], cwd=ROOT)
        subprocess.run(["tar", "-x"], input=archive, cwd=release, check=True)
        for label, path in write_files(release).items():
            old, new = measure(release, "", path), measure(ROOT, ".reading", path)
            show(label, new[1], "s")
            show(f"  {label}: time, against the release", new[1] / old[1], "×", at_most=1.2)
            show("  the first time, with loading of libraries", new[0] / old[0], "×")
            show("  peak memory", new[2], "MB")
            show(f"  {label}: memory, against the release", new[2] / old[2], "×", at_most=1.2)
    finish()


if __name__ == "__main__":
    main()

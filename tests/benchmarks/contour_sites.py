"""The default 20-year contour against the years that it was not fitted to, at several sites.

    UPWELL_REFERENCE=... python -m tests.benchmarks.contour_sites [FILE.csv ...]

Each further file is an hourly record with the columns T and Hs, as datasets/NDBC_buoy_*.csv in the source package
of virocon 2.4, or with hs and fp, as tests/data/resassess/input.csv in that of resourcecode 2.1.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

from core.base.errors import InputError
from core.metocean.contours.contours import METHODS
from core.metocean.record.hindcast import HindcastSettings
from core.readers.sea_states.reading import read_hindcast
from tests.benchmarks.timing import finish, show
from tests.later_years import held_out, held_out_by
from tests.records import record
from tests.samples import REFERENCE

DRAWS = 40


def sites():
    """Each with its name, and the last year to fit if that is not half way."""

    def read(pattern):
        return read_hindcast(HindcastSettings(tuple(map(str, sorted((REFERENCE / "data").glob(pattern))))))

    yield "44007", read("buoy/A*.txt"), 2005
    nora = read("hindcast/NORA_test.txt")
    yield "NORA10, Tp", nora, None
    table = pd.read_csv(REFERENCE / "data/hindcast/NORA_test.txt", sep=r"\s+", skiprows=3)
    yield "NORA10, mean period", record(nora.total.hs, tz=table.TM.to_numpy()), None
    yield "46035", read("buoy/46035h*.txt"), 2000
    for path in map(Path, sys.argv[1:]):
        table = pd.read_csv(path).rename(columns=str.lower)
        period = table["t"] if "t" in table else 1 / table["fp"]
        yield path.stem, record(table["hs"].to_numpy(), np.arange(len(table)), tp=period.to_numpy()), None


def try_site(name, data, last_year):
    year = data.calendar_year
    early = year <= last_year if last_year else np.arange(len(year)) < len(year) // 2
    outside, top = held_out(data, early)
    print(f"{name}: {data.select(early).years:.1f} years fitted, {data.select(~early).years:.1f} later")
    show("  later sea states outside", outside, at_most=10)
    show("  the same with no swell tail", held_out(data, early, period_model="square_root")[0])
    show("  top over the largest Hs", top, at_most=1.25)
    for method, title in METHODS.items():
        try:
            print("  {}: {} outside, top {:.2f}".format(title, *held_out_by(method, data, early)))
        except InputError as error:
            print(f"  {title}: {error}")
    years, generator = np.unique(year), np.random.default_rng(1)
    chosen = [np.isin(year, generator.permutation(years)[: (len(years) + 1) // 2]) for _ in range(DRAWS)]
    counts, tops = np.array([held_out(data, rows) for rows in chosen]).T
    plain = np.array([held_out(data, rows, period_model="square_root")[0] for rows in chosen])
    print(
        f"  of {DRAWS} random halves, {(counts > 10).sum()} leave over 10 outside (at most {counts.max():.0f}; "
        f"{(plain > 10).sum()} with no tail), and {(tops > 1.25).sum()} have a top over 1.25 (at most {tops.max():.2f})"
    )


if __name__ == "__main__":
    for site in sites():
        try_site(*site)
    finish()

"""Any file that is cut short or has bytes changed gives a clear error or a sound result."""

import gzip
from contextlib import suppress

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings

from core.base.errors import InputError
from core.hydro.preparation import HydroSettings, prepare_database
from core.metocean.record.hindcast import HindcastSettings, select_years
from core.metocean.record.synthetic import synthetic_hindcast
from core.readers.sea_states.first_look import preview_sea_states
from core.readers.sea_states.reading import holds_sea_states, read_hindcast
from core.readers.transfer_functions.reading import holds_transfer_functions, preview_raos, read_raos
from tests import samples
from tests.core.readers.sea_states.test_sea_states import TIMES, write_era5, written
from tests.core.readers.transfer_functions import coefficient_files, rao_files
from tests.damage import damages

OURS = ["site.txt", "site.csv", "site.gz", "site.xlsx", "site.nc", "rig.4", "rig.6p", "rig.fpt"]
OURS += ["two.out", "rig.SIF", "rig.LIS", "rig.yml", "rig.csv", "heave.rao"]
OURS += [f"run.{suffix}" for suffix in ("1", "3", "hst", "frc", "6p", "pot", "cfg", "gdf")]
PUBLISHED = [
    *(
        f"hindcast/{name}"
        for name in ("NORA_test.txt", "NORA3_SULA.nc", "NORAC_test.csv", "ERA5_DutchCoast.nc")
    ),
    *(f"buoy/{name}.txt" for name in ("A", "46035h1985", "46035h2000", "46097")),
    *(f"hydro/wamit/test{name}.out" for name in ("05", "07", "09", "14a", "17")),
    "hydro/wadam/slowdrift_G1.SIF",
    "hydro/capytaine/sphere_hydrodynamics.nc",
    "hydro/aqwa/cylinder.LIS",
    "hydro/orcaflex/PlatformOrcaflexSmall.yml",
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("damage")
    samples.write_nora10(folder / "site.txt", synthetic_hindcast(years=1).select(np.arange(30)))
    samples.write_wamit(folder / "rig", headings=[0, 90], points=samples.POINTS[:2])
    write_era5(folder / "site.nc")
    book = openpyxl.Workbook()
    for row in [["time", "Hs"], *([time, 2.5] for time in TIMES)]:
        book.active.append(row)
    book.save(folder / "site.xlsx")
    (folder / "site.csv").write_text(written("%d.%m.%Y %H:%M"))
    (folder / "site.gz").write_bytes(
        gzip.compress(written("%Y,%m,%d,%H", "Y,M,D,H,Hs,Tp,Dir").encode(), mtime=0)
    )
    (folder / "two.out").write_text(rao_files.wamit_out())
    for suffix, write in {"SIF": "wadam", "LIS": "aqwa", "csv": "table"}.items():
        (folder / f"rig.{suffix}").write_text(getattr(rao_files, write)())
    (folder / "heave.rao").write_text(rao_files.hydrostar(2))
    (folder / "rig.yml").write_text(rao_files.orcaflex() + rao_files.sea_state_raos())
    coefficient_files.write_run(folder / "run")
    return folder


def try_sea_states(path):
    chosen = HindcastSettings(files=[path], latitude=60.5 if "site" in path.name else None, longitude=-0.5)
    if "ERA5" in path.name:
        chosen = HindcastSettings(files=[path], latitude=54, longitude=3)
    holds_sea_states(path)
    with suppress(InputError):
        preview_sea_states(chosen)
    with suppress(InputError):
        hindcast = select_years(read_hindcast(chosen), chosen)
        assert ((hindcast.total.hs >= 0) & (hindcast.total.hs <= 30)).all()
        assert (np.diff(hindcast.time).astype(int) > 0).all()
        assert 0 < hindcast.years < 500


def try_transfer_functions(path):
    path = path.with_suffix(".3") if path.stem == "run" else path
    chosen = HydroSettings(file=path, body=1, mirror=True)
    holds_transfer_functions(path)
    with suppress(InputError):
        preview_raos(chosen)
    with suppress(InputError):
        database = prepare_database(read_raos(chosen), chosen)
        assert np.isfinite(database.motions).all()
        assert np.isfinite(database.upwell()).all()
        assert (np.diff(database.frequency) > 0).all()


@pytest.mark.parametrize("name", OURS)
@settings(max_examples=25)
@given(damage=damages)
def test_our_samples(folder, name, damage):
    path = folder / name
    whole = path.read_bytes()
    path.write_bytes(damage(whole))
    try:
        (try_sea_states if name.startswith("site") else try_transfer_functions)(path)
    finally:
        path.write_bytes(whole)


@pytest.mark.parametrize("name", PUBLISHED)
@settings(max_examples=5)
@given(damage=damages)
def test_published_samples(reference, folder, name, damage):
    whole, path = (reference / "data" / name).read_bytes(), folder / name.replace("/", "_")
    path.write_bytes(damage(whole[:20_000] if name.endswith((".txt", ".csv")) else whole))
    (try_transfer_functions if name.startswith("hydro") else try_sea_states)(path)

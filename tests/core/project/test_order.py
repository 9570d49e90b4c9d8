"""The same final settings give the same result, in whatever order they were made."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core import api
from core.project.analyses.data import HYDRO
from core.waves.dispersion import wave_number
from tests import samples
from tests.core.readers.transfer_functions import rao_files

DEPTH, LENGTH_SCALE = 80.0, 10.0


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """rig.4 has wave numbers for 80 m of water, and the OrcaFlex model has its phases 20 m from the origin."""
    folder = tmp_path_factory.mktemp("order")
    samples.write_all(folder)
    for path in (folder / "rig.4", folder / "rig.6p"):
        rows = np.loadtxt(path, skiprows=1)
        rows = rows[rows[:, 0] > 0]
        rows[:, 0] = LENGTH_SCALE * wave_number(2 * np.pi / rows[:, 0], DEPTH)
        np.savetxt(path, rows)
    (folder / "rig.yml").write_text(rao_files.orcaflex(symmetry="xz plane"))
    return folder


def configured(changes):
    """Whatever can be run after each change is run, so that a result that is left over would show."""
    project = api.Project()
    for section, key, value in changes:
        project = api.configure(project, section, **{key: value})
        project = project if project.missing([HYDRO]) else project.run([HYDRO])
    return project


def test_a_depth_that_is_entered_after_the_import_gives_the_true_periods(folder):
    keys = {
        "length_scale": LENGTH_SCALE,
        "first_column": "wave_number",
        "file": folder / "rig.4",
        "water_depth": DEPTH,
    }
    database = configured(("hydro", key, value) for key, value in keys.items()).result(HYDRO)
    assert database.period == pytest.approx(samples.PERIODS, rel=1e-9)


@given(data=st.data(), file=st.sampled_from(["rig.4", "rig.yml"]))
def test_any_order_of_settings_gives_the_same_tables(folder, data, file):
    final = [
        ("hydro", "file", folder / file),
        ("hydro", "first_column", "wave_number"),
        ("hydro", "length_scale", LENGTH_SCALE),
        ("hydro", "water_depth", DEPTH),
        ("hydro", "mirror", True),
        ("hydro", "undisturbed_wave", file == "rig.yml"),
        ("hydro", "deck_spacing", 40),
        ("hydro", "motion_point", (8, 0, 3)),
        ("air_gap", "method", "sea_state"),
        ("platform", "heading", 30),
    ]
    first_guesses = [("hydro", "length_scale", 3), ("hydro", "water_depth", 500)]
    orders = (final[1:] + final[:1], first_guesses + data.draw(st.permutations(final)))
    once, shuffled = (api.run(configured(order)) for order in orders)
    for name in ("motions", "air_gap"):
        assert api.table(shuffled, name).equals(api.table(once, name))

import hashlib

import numpy as np
import pytest

from core.base.errors import InputError
from core.hydro.preparation import HydroSettings, prepare_database
from core.readers.transfer_functions.reading import read_raos
from tests import samples
from tests.records import said


@pytest.fixture
def stem(tmp_path):
    samples.write_wamit(tmp_path / "rig")
    return tmp_path / "rig"


def read(stem, suffix=".4", **settings):
    settings = HydroSettings(file=stem.with_suffix(suffix), **{"length_scale": 10, **settings})
    return prepare_database(read_raos(settings), settings)


def change(path, edit):
    path.write_text(edit(path.read_text()))


def test_scaled_and_mirrored_results_are_those_of_the_whole_circle(stem):
    database = read(stem, ".6p", mirror=True)
    assert database.heading.tolist() == list(range(0, 360, 30))
    for h, f in np.ndindex(12, len(samples.PERIODS)):
        case = samples.PERIODS[f], 30 * h
        assert database.motions[h, f] == pytest.approx(samples.motions(*case), abs=1e-6)
        expected = samples.elevation(*case, database.points.x, database.points.y)
        assert database.elevation[h, f] == pytest.approx(expected, abs=1e-6)
    assert not [notice for notice in database.notices if notice.is_warning]
    assert database.sources[0].sha256 == hashlib.sha256(stem.with_suffix(".4").read_bytes()).hexdigest()


def test_the_length_scale_comes_from_the_out_file_or_is_assumed_aloud(stem):
    assert "1 m is assumed" in said(read(stem, length_scale=None))
    stem.with_suffix(".out").write_text(
        " Gravity:     9.80665     Length scale:       10.00000\n Water depth:    120.0\n"
        " XBODY =    0.0000 YBODY =    0.0000 ZBODY =    0.0000 PHIBODY =   0.0\n"
    )
    database = read(stem, length_scale=None)
    assert database.motions[1, 3] == pytest.approx(samples.motions(15, 30), abs=1e-6)
    assert database.water_depth == 120
    assert "ULEN = 10 m" in said(read(stem, length_scale=2))


def test_a_wrong_length_scale_warns(stem):
    assert "times the wave slope" in said(read(stem, length_scale=0.5))


def test_limits_and_a_repeated_heading_are_taken_in_stride(stem):
    samples.write_wamit(stem, headings=range(0, 361, 90))
    change(stem.with_suffix(".4"), lambda text: text + " -1.0 0.0 3 1.0 0.0 1.0 0.0\n 0.0 0.0 3 0 0 0 0\n")
    assert read(stem).motions.shape == (4, len(samples.PERIODS), 6)


def test_points_below_the_surface_or_without_a_mirror_image_are_left_out(stem):
    change(stem.with_suffix(".fpt"), lambda text: text.replace(" 0.000000E+00\n", "-2.000000E+00\n", 1))
    database = read(stem, mirror=True)
    assert database.points.number.tolist() == [2, 3, 4, 5, 6, 7, 8, 10, 11, 12]
    assert "off z = 0" in said(database)
    assert "no partner" in said(database)


@pytest.mark.parametrize("suffix", [".4", ".6p", ".fpt"])
@pytest.mark.parametrize("lines", [0.5, 1, 3, 84])
def test_a_cut_off_file_is_refused(stem, suffix, lines):
    path = stem.with_suffix(suffix)
    text = path.read_text()
    path.write_text(text[: max(-round(lines * (len(text.splitlines()[-1]) + 1)), 80 - len(text))])
    with pytest.raises(InputError, match="cut off"):
        read(stem)


def test_a_missing_point_file_is_named(stem):
    stem.with_suffix(".fpt").unlink()
    with pytest.raises(InputError, match=r"rig\.fpt is missing"):
        read(stem)


def test_separate_radiation_and_diffraction_pressures_are_refused_by_name(stem):
    stem.with_suffix(".6p").write_text(" 40.0 1" + " 0.5" * 12 + "\n")
    with pytest.raises(InputError, match="INUMOPT6"):
        read(stem)

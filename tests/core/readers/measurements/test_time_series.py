import numpy as np
import pytest
import scipy.io

from core.base.errors import InputError
from core.readers.measurements import time_series
from core.readers.measurements.time_series import read_time_series


def read(tmp_path, text, **options):
    (tmp_path / "run.txt").write_text(text, encoding="utf-8")
    return read_time_series(tmp_path / "run.txt", **options)


def test_matlab_versions_6_7_and_7_3_give_the_same_record(reference, tmp_path):
    newest, older = (read_time_series(reference / f"data/series/test4210{v}.mat") for v in ("", "_v7"))
    stored = scipy.io.loadmat(reference / "data/series/test4210_v7.mat")
    scipy.io.savemat(tmp_path / "six.mat", {k: v for k, v in stored.items() if k[0] != "_"})
    assert newest.step == pytest.approx(1 / 31.6227766)
    assert newest.values("WAVE1", "m")[0] == pytest.approx(-0.840886563)
    assert newest.channel("X_ACC_FLOATER").unit == "m/s²"
    for other in (older, read_time_series(tmp_path / "six.mat")):
        assert other.names == newest.names
        assert all((a.values == b.values).all() for a, b in zip(other.channels, newest.channels, strict=True))


@pytest.mark.parametrize(
    ("name", "channel", "unit", "first", "count"),
    [
        ("model_test_data.dat", "Roll", "rad", np.radians(0.33933087), 39),
        ("test_case_2_exp_data.dat", "P2", "kPa", -0.0294, 12),
        ("sea.dat", "column 2", "m", -1.2004945, 1),
    ],
)
def test_real_text_records(reference, name, channel, unit, first, count):
    series = read_time_series(reference / "data/series" / name)
    assert series.values(channel, unit, assumed="m")[0] == pytest.approx(first)
    assert len(series.channels) == count


def test_a_matlab_file_without_time_uses_its_sampling_frequency(tmp_path):
    variables = {"data": np.arange(8.0).reshape(4, 2), "chan_names": ["a ", "bb"], "fs": 4}
    scipy.io.savemat(tmp_path / "run.mat", variables)
    series = read_time_series(tmp_path / "run.mat")
    assert series.time == pytest.approx([0, 0.25, 0.5, 0.75])
    assert series.channel("a").values == pytest.approx([0, 2, 4, 6])


@pytest.mark.parametrize("name", ["test4210.mat", "test4210_v7.mat"])
def test_a_cut_matlab_file_is_refused(reference, tmp_path, name):
    (tmp_path / name).write_bytes((reference / "data/series" / name).read_bytes()[:50_000])
    with pytest.raises(InputError, match="damaged or cut off"):
        read_time_series(tmp_path / name)


def test_another_kind_of_matlab_file_is_refused(tmp_path):
    scipy.io.savemat(tmp_path / "other.mat", {"x": [1, 2]})
    with pytest.raises(InputError, match="no variable data"):
        read_time_series(tmp_path / "other.mat")


def test_time_may_stand_anywhere_and_be_in_milliseconds(tmp_path):
    series = read(tmp_path, "F [kN];Time [ms]\n1,5;0\n2,5;2\n")
    assert (series.names, list(series.time)) == (["F"], [0, 0.002])


def test_a_file_without_time_needs_a_sampling_rate(tmp_path):
    text = "A [kN],B [kN]\n1,5\n2,6\n3,7\n"
    with pytest.raises(InputError, match="give the sampling rate"):
        read(tmp_path, text)
    assert read(tmp_path, text, sampling_rate=10).duration == pytest.approx(0.2)


def test_a_long_file_is_read_in_pieces_with_the_same_result_and_the_same_errors(tmp_path, monkeypatch):
    lines = ["# a title", "Time [s];F [kN]", *(f"{n};{n % 17},25" for n in range(60_000))]
    whole = read(tmp_path, "\r\n".join(lines))
    monkeypatch.setattr(time_series, "_PIECE_BYTES", 150_000)
    with monkeypatch.context() as patch:
        patch.delattr(time_series, "read_table")
        pieces = read(tmp_path, "\r\n".join(lines))
    assert pieces.sources == whole.sources
    assert (pieces.time == whole.time).all()
    assert (pieces.channels[0].values == whole.channels[0].values).all()
    lines[55_000] = "54998;oops"
    with pytest.raises(InputError, match="line 55001"):
        read(tmp_path, "\n".join(lines))

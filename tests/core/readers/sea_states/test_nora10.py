import gzip

import numpy as np
import pytest

from core.base.errors import InputError
from core.metocean.record.hindcast import HindcastSettings
from core.readers.sea_states.reading import read_hindcast
from tests.records import said
from tests.samples import NORA10_HEADER

ROWS = """1999 12 31 21 12.0 200.  5.0 11.2 197.  4.5 10.2 182.  2.1 14.9 242.
2000  1  1  0  2.0 100.  2.0 13.5 257.  0.1  0.0 220.  2.0 13.5 257."""


def read(tmp_path, content):
    path = tmp_path / "site.txt"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_hindcast(HindcastSettings(files=[path]))


@pytest.mark.parametrize(
    "saved",
    [
        str.encode,
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: ("Målt\n" + text.lower()).encode("cp1252"),
        lambda text: gzip.compress(text.encode("utf-8-sig")),
    ],
)
def test_the_group_line_tells_the_systems_apart(tmp_path, saved):
    hindcast = read(tmp_path, saved(NORA10_HEADER + ROWS))
    assert [hindcast.total.hs[0], hindcast.wind_sea.tp[0], hindcast.swell.direction[0]] == [5, 10.2, 242]
    assert [hindcast.wind_speed[0], hindcast.wind_direction[0]] == [12, 200]
    assert hindcast.time[1] == np.datetime64("2000-01-01T00")
    assert np.isnan([hindcast.wind_sea.tp[1], hindcast.wind_sea.direction[1]]).all()
    assert "1 sea state with no wind sea" in said(hindcast)


def test_the_systems_may_come_in_another_order_and_share_a_line_with_the_date(tmp_path):
    header = "YEAR\tM\tD\tH\tTOTAL SEA\t\tSWELL\t\tWIND SEA\n\t\t\t\tHS\tTP\tHS\tTP\tHS\tTP\n"
    hindcast = read(tmp_path, header + "2000 1 1 0 5 9 3 14 4 8\n2000 1 1 3 5 9 3 14 4 8\n")
    assert [hindcast.swell.tp[0], hindcast.wind_sea.tp[0]] == [14, 8]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (NORA10_HEADER + ROWS[:-12], "line 6.*cut off"),
        (NORA10_HEADER + ROWS[:-2], "cut off"),
        (NORA10_HEADER + ROWS.replace("11.2", "1l.2"), "line 5.*'1l.2' is not a number"),
        (NORA10_HEADER + ROWS.replace("12 31", "11 31"), "1999 11 31 21"),
        (NORA10_HEADER.replace("WIND SEA", "") + ROWS, "Restore that line"),
        (NORA10_HEADER, "no rows"),
        ("", "empty"),
    ],
)
def test_bad_files_get_a_clear_message(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


def test_the_real_file(reference):
    hindcast = read_hindcast(HindcastSettings(files=[reference / "data/hindcast/NORA_test.txt"]))
    worst = hindcast.total.hs.argmax()
    assert (len(hindcast.time), hindcast.step_hours, hindcast.coverage) == (64280, 3, 1)
    assert (str(hindcast.time[worst]), hindcast.wind_sea.hs[worst]) == ("1969-09-29T06:00:00", 13.2)

import datetime
import gzip

import h5py
import numpy as np
import openpyxl
import pytest
import scipy
from hypothesis import given
from hypothesis import strategies as st

from core.base.errors import InputError
from core.metocean.record.hindcast import HindcastSettings
from core.readers.sea_states.first_look import preview_sea_states
from core.readers.sea_states.meanings.words import meaning
from core.readers.sea_states.reading import holds_sea_states, read_hindcast
from core.readers.tables.times import from_texts
from tests.records import said

TIMES = [datetime.datetime(2020, 1, 12, 21) + datetime.timedelta(hours=3 * step) for step in range(3)]
ROWS = ["1.5,8,350", "2,9,10", "2.5,10,180"]


def read(folder, text, **settings):
    (folder / "site.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
    return read_hindcast(HindcastSettings(files=[folder / "site.csv"], **settings))


def written(form, header="time,Hs,Tp,Dir", times=TIMES, rows=ROWS):
    cells = (form(time) if callable(form) else time.strftime(form) for time in times)
    return header + "\n" + "".join(f"{cell},{row}\n" for cell, row in zip(cells, rows, strict=True))


def assert_is_the_record(hindcast):
    assert hindcast.time.tolist() == TIMES
    assert hindcast.total.hs == pytest.approx([1.5, 2, 2.5], rel=1e-4)
    assert hindcast.total.tp == pytest.approx([8, 9, 10], rel=1e-4)
    assert hindcast.total.direction == pytest.approx([350, 10, 180], rel=1e-4)


def later(hours, form):
    return lambda time: (time + datetime.timedelta(hours=hours)).strftime(form)


def serial(time):
    return f"{(time - datetime.datetime(1899, 12, 30)).total_seconds() / 86400:.5f}"


@pytest.mark.parametrize(
    ("form", "names"),
    [
        *((form, "time") for form in ("%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%MZ", "%Y-%m-%d-%H", "%Y/%m/%d %H")),
        *((form, "time") for form in ("%d.%m.%Y %H:%M", "%d.%m.%y kl. %H.%M", "%d/%m/%Y %H:%M", "%Y%m%d%H")),
        *(
            (form, "time")
            for form in ("%m/%d/%Y %I:%M %p", "%d-%b-%Y %H:%M", '"%B %d, %Y %H:%M"', "%Y%m%dT%H%M")
        ),
        (lambda time: time.strftime("%d.%m.%Y %H:%M").removesuffix(" 00:00"), "Tidspunkt"),
        (later(1, "%Y-%m-%dT%H:%M:%S.000+01:00"), "time"),
        (later(-5.5, "%Y-%m-%d %H:%M -0530"), "time"),
        (later(1, "%Y-%m-%d %H:%M"), "Time (CET)"),
        (later(2, "%Y-%m-%d %H:%M"), "Time [UTC+2]"),
        (serial, "Date"),
        (lambda time: str(time.replace(tzinfo=datetime.UTC).timestamp()), "timestamp"),
        (lambda time: str(24 * (time.day - 1) + time.hour), "time (hours since 2020-01-01)"),
        ("%Y-%m-%d,%H:%M", "Date,Time"),
        ("%d.%m.%Y,%H", "Dato,Time"),
        ("%Y%m%d,%H%M", "date,hhmm"),
        ("%Y,%m,%d,%H", "År,Måned,Dag,Time"),
        ("%y,%m,%d,%H,%M", "YY,MM,DD,hh,mm"),
    ],
)
def test_the_usual_spellings_of_time(tmp_path, form, names):
    assert_is_the_record(read(tmp_path, written(form, f"{names},Hs,Tp,Dir")))
    assert holds_sea_states(tmp_path / "site.csv")


@given(
    st.lists(
        st.datetimes(datetime.datetime(1850, 1, 1), datetime.datetime(2200, 1, 1)), min_size=1, max_size=5
    ),
    st.sampled_from(["%Y-%m-%d %H:%M:%S", "%d.%m.%Y %H:%M:%S", "%d %b %Y %I:%M:%S %p", "%Y%m%d%H%M%S"]),
)
def test_any_time_comes_back(times, form):
    found = from_texts([time.strftime(form) for time in times], None, lambda text, _: InputError(text))
    assert found.time.tolist() == [time.replace(microsecond=0) for time in times]


def test_dates_that_read_two_ways_need_a_choice(tmp_path):
    text = written("%m/%d/%Y %H:%M", times=[time.replace(day=time.day - 9) for time in TIMES])
    with pytest.raises(
        InputError, match=r"line 2.*01/03/2020.*hindcast\.date_order.*day_first or month_first"
    ):
        read(tmp_path, text)
    assert str(read(tmp_path, text, date_order="month_first").time[0]) == "2020-01-03T21:00:00"


def test_local_time_through_the_hour_that_comes_twice(tmp_path):
    text = "Time (local),Hs\n" + "".join(f"2020-10-25 0{hour}:00,1\n" for hour in (1, 2, 2, 3))
    assert "seem to be local" in said(read(tmp_path, text))
    hindcast = read(tmp_path, text, time_zone="Europe/Oslo")
    assert [time.hour for time in hindcast.time.tolist()] == [23, 0, 1, 2]
    with pytest.raises(InputError, match="does not exist in Europe/Oslo"):
        read(tmp_path, text.replace("10-25", "03-29"), time_zone="Europe/Oslo")
    with pytest.raises(InputError, match="not a time zone"):
        read(tmp_path, text, time_zone="../Mars")


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("Tid,Signifikant bølgehøyde [m],Topperiode (s),Bølgeretning", ROWS),
        ("TIME,HM0_M,Peak period Tp,MWD", ROWS),
        ("time,Hs [cm],Wave period (Tp),Direction (going to)", ["150,8,170", "200,9,190", "250,10,0"]),
        ("time,wave_height_ft,DPD,dir [rad]", ["4.9213,8,6.10865", "6.5617,9,0.174533", "8.2021,10,3.14159"]),
        (
            "#d;standard_name;long;units\n#q;sea_surface_wave_to_direction;x;degree\ntime,hs,tp,q",
            ["1.5,8,170", "2,9,190", "2.5,10,0"],
        ),
    ],
)
def test_names_and_units_are_understood(tmp_path, header, rows):
    hindcast = read(tmp_path, written("%Y-%m-%d %H:%M", header, rows=rows))
    assert_is_the_record(hindcast)
    assert not any(notice.is_warning for notice in hindcast.notices)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Hs_swell", ("swell_", "hs")),
        ("Wind sea Tp", ("wind_sea_", "period")),
        ("Vindsjø retning", ("wind_sea_", "direction")),
        ("Dønning Hs", ("swell_", "hs")),
        ("Vindretning", ("wind_", "direction")),
        ("Wind direction from north", ("wind_", "direction")),
        ("Wind speed", ("wind_", "speed")),
        ("Hmax", None),
        ("Maximum wave height", None),
        ("Current direction", None),
        ("Secondary swell height", ("swell_", "hs")),
        ("Average wave height 2", None),
    ],
)
def test_what_a_name_means(name, expected):
    found = meaning(name)
    assert (found.role if found and found.quantity else None) == expected


def test_a_choice_between_like_columns_is_never_silent(tmp_path):
    assert "Hs and Hsig fit equally well" in said(read(tmp_path, written("%Y-%m-%d %H", "time,Hs,Tp,Hsig")))
    described = "#n;standard_name;l;u\n" + "".join(
        f"#wind_speed_{z}m;wind_speed;l;m s-1\n" for z in (100, 10)
    )
    text = written("%Y-%m-%d %H", described + "time,hs,wind_speed_100m,wind_speed_10m", rows=["1,12,9"] * 3)
    assert read(tmp_path, text).wind_speed.tolist() == [9] * 3


def test_every_guess_can_be_overruled(tmp_path):
    text = written("%Y-%m-%d %H:%M", "", rows=["150,6.676,170", "200,7.5105,190", "250,8.345,0"])
    with pytest.raises(InputError, match=r"hindcast\.hs_column"):
        read(tmp_path, text)
    chosen = {"hs_column": "2", "period_column": "column 3", "direction_column": "4"}
    with pytest.raises(InputError, match=r"hindcast\.height_unit"):
        read(tmp_path, text, **chosen)
    assert "does not say which period" in said(read(tmp_path, text, height_unit="cm", **chosen))
    hindcast = read(tmp_path, text, height_unit="cm", period_kind="t1", direction_convention="to", **chosen)
    assert_is_the_record(hindcast)
    assert "Tp is estimated" in said(hindcast)
    hindcast = read(
        tmp_path, written("%Y-%m-%d %H"), period_kind="tz", direction_column="none", missing_codes=[9]
    )
    assert hindcast.tz == pytest.approx([8, np.nan, 10], nan_ok=True)
    assert np.isnan([hindcast.total.tp, hindcast.total.direction]).all()


def test_a_workbook_with_its_wave_systems_above_the_header(tmp_path):
    book = openpyxl.Workbook()
    book.active.append([None, "Total sea", None, None, "Swell"])
    book.active.append(["Time", "Hs", "Tp", "Dir", "Hs", "Tp"])
    for time, row in zip(TIMES, ROWS, strict=True):
        book.active.append([time, *map(float, row.split(",")), 1, 14])
    book.save(tmp_path / "site.xlsx")
    settings = HindcastSettings(files=[tmp_path / "site.xlsx"])
    assert_is_the_record(hindcast := read_hindcast(settings))
    assert hindcast.swell.tp.tolist() == [14] * 3
    assert preview_sea_states(settings).guesses["swell_hs_column"] == "Swell Hs"


def test_ndbc_layouts_codes_and_split_observations_in_one_record(tmp_path):
    old = "YY MM DD hh WD WSPD WVHT DPD MWD TIDE\n98 01 01 00 99 99.0 .00 .00 999\n98 01 01 01 99 5 1.5 99.00 99 1\n"
    new = """#YY  MM DD hh mm WDIR WSPD WVHT DPD MWD
#yr  mo dy hr mn degT m/s     m sec degT
1998 01 01 03 10   MM   MM  3.0  MM 270
1998 01 01 03 00  120  2.0  3.0  12  MM
1998 01 01 02 30  120  2.0   MM  MM  MM
1998 01 01 02 00  120  2.0  2.0  11  MM
"""
    (tmp_path / "old.gz").write_bytes(gzip.compress(old.encode()))
    (tmp_path / "new.txt").write_text(new)
    hindcast = read_hindcast(HindcastSettings(files=[tmp_path / "new.txt", tmp_path / "old.gz"]))
    assert (hindcast.total.hs.tolist(), hindcast.step_hours) == ([1.5, 2, 3], 1)
    assert hindcast.total.tp == pytest.approx([np.nan, 11, 12], nan_ok=True)
    assert hindcast.total.direction == pytest.approx([99, np.nan, 270], nan_ok=True)


def write_era5(path):
    """As old downloads are: NetCDF-3 with packed integers. One point is on land."""
    with scipy.io.netcdf_file(path, "w") as file:
        hours = [(time - datetime.datetime(1900, 1, 1)).total_seconds() / 3600 for time in TIMES]
        for name, values in {"time": hours, "latitude": [61, 60.5], "longitude": [359.5, 0]}.items():
            file.createDimension(name, len(values))
            file.createVariable(name, "d", (name,))[:] = values
        file.variables["time"].units = "hours since 1900-01-01 00:00:00.0"
        series = {"swh": [1.5, 2, 2.5], "pp1d": [8, 9, 10], "mwd": [350, 10, 180], "shts": 1, "mpts": 9}
        for name, values in series.items():
            packed = np.zeros((3, 2, 2), "h")
            packed[:, 1, 0], packed[:, 1, 1] = np.round((np.array(values) - 5) / 0.02), -32767
            variable = file.createVariable(name, "h", ("time", "latitude", "longitude"))
            variable[:], variable._FillValue = packed, np.int16(-32767)
            variable.scale_factor, variable.add_offset = np.float64(0.02), np.float64(5)


def test_a_position_is_picked_from_a_grid(tmp_path):
    write_era5(tmp_path / "era5.nc")

    def at(**position):
        return read_hindcast(HindcastSettings(files=[tmp_path / "era5.nc"], **position))

    assert_is_the_record(hindcast := at(latitude=60.6, longitude=-0.4))
    assert hindcast.swell.tp == pytest.approx(9 / 0.9035)
    assert "Nearer points have no waves" in said(at(latitude=60.5, longitude=-0.1))
    with pytest.raises(InputError, match=r"4 positions, over latitude 60\.5 to 61"):
        at()
    with pytest.raises(InputError, match="outside"):
        at(latitude=0, longitude=60.5)


def test_netcdf_may_not_reach_into_other_files(tmp_path):
    with h5py.File(tmp_path / "a.nc", "w") as file:
        file["hs"] = h5py.ExternalLink(str(tmp_path / "other.nc"), "hs")
    with pytest.raises(InputError, match="hs is an external"):
        read_hindcast(HindcastSettings(files=[tmp_path / "a.nc"]))


def test_netcdf_4_with_dimensions_of_one_length_and_then_a_damaged_heap(tmp_path):
    path, axes = tmp_path / "a.nc", {"valid_time": [0, 3600], "latitude": [61, 60.5], "longitude": [1, 1.5]}
    with h5py.File(path, "w") as file:
        file["swh"] = np.arange(8.0).reshape(2, 2, 2)
        for place, (name, values) in enumerate(axes.items()):
            file.create_dataset(name, data=values).make_scale(name)
            file["swh"].dims[place].attach_scale(file[name])
        file["valid_time"].attrs["units"] = "seconds since 1970-01-01"
    settings = HindcastSettings(files=[path], latitude=60.5, longitude=1)
    assert read_hindcast(settings).total.hs.tolist() == [2, 6]

    content = bytearray(path.read_bytes())
    first_entry = content.index(b"GCOL") + 16
    content[first_entry : first_entry + 16] = bytes(16)
    path.write_bytes(content)
    with pytest.raises(InputError, match="damaged"):
        read_hindcast(settings)


def test_the_era5_sample_against_its_packed_values(reference):
    path = reference / "data/hindcast/ERA5_DutchCoast.nc"
    hindcast = read_hindcast(HindcastSettings(files=[path], latitude=54, longitude=3.1))
    with h5py.File(path) as file:
        expected = file["swh"][:, 2, 8] * file["swh"].attrs["scale_factor"] + file["swh"].attrs["add_offset"]
    assert hindcast.total.hs == pytest.approx(expected)
    assert str(hindcast.time[0]) == "2017-10-27T00:00:00"


def test_the_contour_benchmark_has_tz(reference):
    hindcast = read_hindcast(HindcastSettings(files=[reference / "data/buoy/A.txt"]))
    assert (len(hindcast.time), hindcast.step_hours, hindcast.tz[0]) == (82805, 1, 4.7252)
    assert np.isnan(hindcast.total.tp).all()

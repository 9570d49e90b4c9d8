"""Small synthetic files in the layouts of the weather services."""

import io
import zipfile

import numpy as np
import pytest
import xarray as xr

from core.base.errors import InputError
from core.metocean.record.hindcast import HindcastSettings
from core.metocean.record.suspect_readings import doubts
from core.readers.sea_states.first_look import preview_sea_states
from core.readers.sea_states.reading import holds_sea_states, read_hindcast
from tests.core.readers.sea_states.test_sea_states import TIMES, assert_is_the_record, later, read, written
from tests.records import record, said

ISO = "%Y-%m-%d %H:%M"
HS, TP, DIRECTION = [1.5, 2, 2.5], [8.0, 9, 10], [350.0, 10, 180]
QUALITY = {
    "flag_values": [0, 1, 2, 4],
    "flag_meanings": "no_qc_performed good_data probably_good_data bad_data",
}


def table(header, *rows):
    return written(ISO, f"time,{header}", rows=rows)


def netcdf(variables, **coordinates):
    """Variables are lists in time, or as xarray takes them."""
    variables = {name: ("time", v) if isinstance(v, list) else v for name, v in variables.items()}
    return bytes(xr.Dataset(variables, {"time": TIMES, **coordinates}).to_netcdf(engine="h5netcdf"))


def warned(hindcast):
    return " ".join(notice.text for notice in hindcast.notices if notice.is_warning)


@pytest.mark.parametrize(
    "header",
    [
        "Significant wave height (Hm0) (m),Dominant (peak) wave period (s),Dominant (peak) wave direction (°)",
        "significant_wave_height_0,peak_period_0,mean_wave_direction_0",
        "Hsig (m),T P1 (s),WDIR_BUOY (deg, TN)",
        "VHM0,VTPK,VMDR",
        "Sign. Wave Height,Peak Wave Period,Mean Wave Direction\nUnit,100078 1000 0,100079 1400 0,100080 2401 0",
        "WSSH,WPPE,WPDI",
        "HTSGW,PERPW,DIRPW",
        "waveHs,waveTp,waveDp",
    ],
)
def test_the_services_names_need_no_warning(tmp_path, header):
    hindcast = read(tmp_path, written(ISO, f"time,{header}"))
    assert_is_the_record(hindcast)
    assert not warned(hindcast)


def test_a_comma_in_brackets_does_not_shift_the_names(tmp_path):
    hindcast = read(tmp_path, table("Dir (deg, true),Hs (m),Tz (Tm)(s)", "350,1.5,6", "10,2,7", "180,2.5,8"))
    assert (hindcast.total.hs.tolist(), hindcast.tz.tolist()) == (HS, [6, 7, 8])


def test_ndbc_summary_has_its_swell_under_swh(tmp_path):
    text = "#YY MM DD hh mm WVHT SwH SwP WWH WWP SwD WWD STEEPNESS APD MWD\n" + "".join(
        f"2020 06 01 0{hour} 40 3.0 1.7 11.1 2.5 6.2 SSW E STEEP 5.5 95\n" for hour in (2, 1, 0)
    )
    hindcast = read(tmp_path, text)
    assert [sea.hs[0] for sea in (hindcast.total, hindcast.swell, hindcast.wind_sea)] == [3, 1.7, 2.5]
    assert (hindcast.swell.direction[0], hindcast.wind_sea.direction[0]) == (202.5, 90)
    beside_era5 = read(tmp_path, table("WVHT,swh", *["3,2.9"] * 3))
    assert (beside_era5.total.hs[0], beside_era5.has("swell")) == (3, False)


def test_era5s_wind_components_and_precipitation(tmp_path):
    hindcast = read(tmp_path, table("swh,tp,u10,v10", *["2,0.0004,3,-4"] * 3))
    assert np.isnan(hindcast.total.tp).all()
    assert (hindcast.wind_speed[0], hindcast.wind_direction[0]) == pytest.approx((5, 323.13), abs=0.01)
    assert read(tmp_path, table("Hs,U10", *["2,7"] * 3)).wind_speed[0] == 7
    rain = ("time", [2.0, 3, 4], {"units": "m", "long_name": "Total precipitation"})
    assert read(tmp_path, netcdf({"swh": HS, "tp": rain, "pp1d": TP})).total.tp.tolist() == TP


@pytest.mark.parametrize(
    "header",
    [
        "hs,fp,phs0,phs1,ptp1,pdir1,phs2,ptp2,pdir2",
        "VHM0,Peak frequency (Hz),VHM0_WW,VHM0_SW1,VTPK_SW1,VMDR_SW1,VHM0_SW2,VTPK_SW2,VMDR_SW2",
    ],
)
def test_partitions_add_and_a_frequency_becomes_a_period(tmp_path, header):
    rows = "6,0.1,2,3,12,270,4,15,200", "6,0.125,2,4,12,270,3,15,200", "6,0.1,2,1,12,270,,,"
    hindcast = read(tmp_path, table(header, *rows))
    assert hindcast.total.tp.tolist() == [10, 8, 10]
    assert hindcast.wind_sea.hs.tolist() == [2, 2, 2]
    swell = hindcast.swell
    assert np.array([swell.hs, swell.tp, swell.direction]).T.tolist() == [
        [5, 15, 200],
        [5, 12, 270],
        [1, 12, 270],
    ]


def test_advice_on_a_partitions_period_leaves_the_total_alone(tmp_path):
    text = table("Hs,Tp,Wind sea Hs,Wind sea period", *["3,10,2,6"] * 3)
    assert "hindcast.partition_periods" in warned(read(tmp_path, text))
    hindcast = read(tmp_path, text, partition_periods="t1")
    assert (hindcast.total.tp[0], hindcast.wind_sea.tp[0]) == pytest.approx((10, 6 / 0.8345))
    mean = read(tmp_path, text.replace("sea period", "sea mean period"), period_kind="tp")
    assert mean.wind_sea.tp[0] == pytest.approx(6 / 0.8345)


@pytest.mark.parametrize(
    ("header", "warning"),
    [
        ("Hs,Tz,T_x (s)", "Found no Tp"),
        ("Hs,Tp,Xdir", "Found no direction"),
        ("Hs,Tp,hs_part1", "Found no swell Hs"),
        ("Hm0,Tp,Hm0_F1", "Found no swell Hs"),
        ("Hsig,RTpeak,Dir", "SET NAUTICAL"),
        ("Hs,Tp,WDIR", "the file has no wind speed"),
        ("Hsig,Tp,Hm0", "Hm0 and Hsig fit equally well"),
    ],
)
def test_what_may_have_been_missed_is_a_warning(tmp_path, header, warning):
    assert warning in warned(read(tmp_path, table(header, *["2,8,2.1"] * 3)))


def test_every_column_is_accounted_for_and_any_can_be_named(tmp_path):
    text = table("Hs,Hmax,xyz,Hs_QC,abc", *["2,3.5,9,1,4"] * 3)
    assert "Passed over: Hmax, xyz and abc" in said(read(tmp_path, text))
    names, uses, _ = preview_sea_states(HindcastSettings(files=[tmp_path / "site.csv"])).columns.columns
    expected = {"time": "time", "Hs": "Hs", "Hs_QC": "quality flag"} | dict.fromkeys(
        ["Hmax", "xyz", "abc"], "passed over"
    )
    assert dict(zip(names.values, uses.values, strict=True)) == expected
    named = read(tmp_path, text, hs_column="Hmax", period_column="xyz", swell_hs_column="6")
    assert (named.total.hs[0], named.total.tp[0], named.swell.hs[0]) == (3.5, 9, 4)


def test_flags_that_the_file_explains_are_obeyed(tmp_path):
    heights = ("time", [1.5, 2, 19], {"ancillary_variables": "check"})
    content = netcdf({"VHM0": heights, "check": ("time", [0, 2, 4], QUALITY)})
    hindcast = read(tmp_path, content)
    assert hindcast.total.hs.tolist() == [1.5, 2]
    assert "1 value flagged bad data in check. Hs reaches 19 m" in warned(hindcast)
    assert read(tmp_path, content, flag_column="none").total.hs.max() == 19
    words = table("Hs,Quality", "1.5,good", "2,pass", "19,suspect")
    assert read(tmp_path, words).total.hs.tolist() == [1.5, 2]


def test_the_valid_range_is_obeyed_unless_it_rules_out_most(tmp_path):
    def heights(limits):
        return netcdf({"Hs": ("time", [1.5, 2, 26], {"valid_range": limits})})

    assert read(tmp_path, heights([0.0, 25.0])).total.hs.tolist() == [1.5, 2]
    assert "not obeyed" in warned(read(tmp_path, heights([0.0, 0.025])))


def test_a_bare_flag_keeps_the_usual_rows_and_lets_the_user_choose(tmp_path):
    text = table("Flag,Hs,Tp", "0,1.5,8", "0,2,9", "6,9.4,10")
    hindcast = read(tmp_path, text)
    assert hindcast.total.hs.tolist() == [1.5, 2]
    assert warned(hindcast).count("flagged 6 in Flag, where the usual flag is 0") == 1
    assert read(tmp_path, text, good_flags=("0", "6")).total.hs.max() == 9.4


def test_a_short_run_of_spikes_is_seen_and_a_storm_is_not():
    (notice,) = doubts(record([3, 3, 17, 19, 18, 17.5, 4, 4]))
    assert "19 m at 2000-01-01 09:00, in a run of 4 sea states between 3 and 4 m" in notice.text
    assert not doubts(record([3, 9, 13, 14, 12, 8, 5, 3]))


def test_one_of_several_positions_or_stations_is_read(tmp_path):
    rows = [
        f"{time:{ISO}},{north},3,{name},{hs}\n"
        for time in TIMES
        for north, name, hs in ((60, "A", 1), (60.5, "B", 2))
    ]
    text = "time,latitude,longitude,station,swh\n" + "".join(rows)
    with pytest.raises(InputError, match="2 stations: A and B"):
        read(tmp_path, text)
    with pytest.raises(InputError, match=r"2 positions: \(60, 3\) and \(60.5, 3\)"):
        read(tmp_path, text.replace("station", "x"))
    with pytest.raises(InputError, match="lies outside"):
        read(tmp_path, text, latitude=70, longitude=3)
    assert read(tmp_path, text, latitude=60.4, longitude=3).total.hs.tolist() == [2] * 3
    assert read(tmp_path, text, station="a").total.hs.tolist() == [1] * 3


@pytest.mark.parametrize(
    ("header", "cells", "problem"),
    [("station", ("A", "B"), "different stations"), ("lat,lon", ("60,3", "62,3"), "different places")],
)
def test_files_of_different_sites_are_not_merged(tmp_path, header, cells, problem):
    paths = [tmp_path / "a.csv", tmp_path / "b.csv"]
    for path, cell in zip(paths, cells, strict=True):
        path.write_text(table(f"{header},Hs", *[f"{cell},2"] * 3))
    with pytest.raises(InputError, match=problem):
        read_hindcast(HindcastSettings(files=paths))
    assert len(read_hindcast(HindcastSettings(files=paths, station="all")).time) == 3


def test_a_station_may_be_spelt_in_several_ways(tmp_path):
    text = table("station,Hs", "Ekofisk,1", "EKOFISK,2", "Ekofisk.,3")
    assert len(read(tmp_path, text).time) == len(read(tmp_path, text, station="ekofisk").time) == 3


def test_meds_counts_longitude_westwards(tmp_path):
    text = table("LATITUDE,LONGITUDE,VCAR", *["41.2,61.1,2"] * 3)
    assert "-61.100°E" in said(read(tmp_path, text, latitude=41.2, longitude=-61.1))


@pytest.mark.parametrize(
    "block",
    ["latitude,longitude,utc_offset_seconds,timezone\n60,3,7200,Europe/Oslo\n\n", "# Time zone: UTC+2\n"],
)
def test_an_offset_above_the_table_is_obeyed(tmp_path, block):
    assert_is_the_record(read(tmp_path, block + written(later(2, ISO))))


def test_a_zone_that_is_not_known_is_a_warning(tmp_path):
    assert "seem to be local" in warned(read(tmp_path, written(ISO, "Date (EST),Hs,Tp,Dir")))


def test_a_column_of_time_zones_is_obeyed_or_asked_about(tmp_path):
    text = written(later(1, f"{ISO},CET"), "time,Time zone,Hs,Tp,Dir")
    assert_is_the_record(read(tmp_path, text))
    with pytest.raises(InputError, match=r"XYZ, which is not one known time zone"):
        read(tmp_path, text.replace("CET", "XYZ"))
    assert_is_the_record(read(tmp_path, text.replace("CET", "XYZ"), time_zone="+01:00"))


@pytest.mark.parametrize(
    ("form", "names"),
    [
        (lambda time: str(np.datetime64(time, "s").astype(int)), "Epoch Time"),
        (lambda time: str(np.datetime64(time, "s").astype(int)), "time (seconds since 1970-01-01)"),
        ("%Y%m,%d%H%M", "CCYYMM,DDHHmm"),
        ("%Y%m%d.%H%M%S", "Time"),
        (later(10, ISO), "Date/Time (AEST)"),
    ],
)
def test_counted_and_packed_times(tmp_path, form, names):
    assert_is_the_record(read(tmp_path, written(form, f"{names},Hs,Tp,Dir")))


def test_dates_that_change_their_order_are_refused_as_such(tmp_path):
    with pytest.raises(InputError, match="Write all the dates alike"):
        read(tmp_path, "time,Hs\n01/13/2020 00:00,1\n01/14/2020 00:00,1\n15/01/2020 00:00,1\n")


def test_waves_on_one_of_several_time_axes(tmp_path):
    waves = {"waveHs": HS, "waveTp": TP, "waveDp": DIRECTION}
    variables = {name: ("waveTime", values) for name, values in waves.items()} | {"sst": [9.0, 9, 9]}
    other = np.array(TIMES, "datetime64[s]") + np.timedelta64(1, "h")
    assert_is_the_record(read(tmp_path, netcdf(variables, waveTime=TIMES, time=other)))


def test_waves_and_their_flags_at_one_of_several_depths(tmp_path):
    def at_surface(values, attributes=None):
        return ("time", "DEPTH"), np.column_stack([[np.nan] * 3, values, [np.nan] * 3]), attributes

    variables = {"VHM0": at_surface(HS), "VTPK": at_surface(TP), "VMDR": at_surface(DIRECTION)}
    assert_is_the_record(read(tmp_path, netcdf(variables)))
    flagged = read(tmp_path, netcdf(variables | {"VHM0_QC": at_surface([1, 1, 4], QUALITY)}))
    assert flagged.total.hs.tolist() == HS[:2]


def test_a_buoys_positions_on_dimensions_of_their_own(tmp_path):
    content = netcdf({"VHM0": HS}, LATITUDE=[64.35] * 3, LONGITUDE=[7.78] * 3)
    assert "64.350°N, 7.780°E" in said(read(tmp_path, content))
    with pytest.raises(InputError, match="lies outside"):
        read(tmp_path, content, latitude=60, longitude=3)


def test_a_file_for_each_variable_loose_or_in_a_zip(tmp_path):
    files = {f"{name}.nc": netcdf({name: v}) for name, v in {"mwd": DIRECTION, "swh": HS, "pp1d": TP}.items()}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
            (tmp_path / name).write_bytes(content)
        archive.writestr("README.txt", "Terms")
    assert_is_the_record(read_hindcast(HindcastSettings(files=[tmp_path / name for name in files])))
    for name in ("download.zip", "download.nc"):
        (tmp_path / name).write_bytes(packed.getvalue())
        assert holds_sea_states(tmp_path / name)
        hindcast = read_hindcast(HindcastSettings(files=[tmp_path / name]))
        assert_is_the_record(hindcast)
        assert "Not read from the zip: README.txt" in said(hindcast)
    with pytest.raises(InputError, match="damaged"):
        read(tmp_path, packed.getvalue()[:-40])


@pytest.mark.parametrize(("start", "advice"), [(b"GRIB", "grib_to_netcdf"), (b"DHI_DFS_", "MIKE")])
def test_formats_that_are_not_read_say_how_to_convert_them(tmp_path, start, advice):
    with pytest.raises(InputError, match=advice):
        read(tmp_path, start + bytes(100))


def test_a_wave_height_has_no_thousands(tmp_path):
    assert read(tmp_path, table("Hs", *["1.234"] * 3).replace(",", ";")).total.hs[0] == 1.234

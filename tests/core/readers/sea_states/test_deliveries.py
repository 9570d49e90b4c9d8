"""Small synthetic files with what services and programs put around, above and between their columns."""

import io
import zipfile

import pytest

from core.base.errors import InputError
from tests.core.readers.sea_states.test_sea_states import TIMES, assert_is_the_record, later, read, written
from tests.core.readers.sea_states.test_services import HS, ISO, TP, netcdf, table, warned
from tests.records import said

SITE = "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation"


def test_a_block_of_numbers_above_the_header_describes_the_site(tmp_path):
    header = f"{SITE}\n60.5,2.25,0.0,3600,Europe/Oslo,CET\n\ntime,wave_height (m),wave_period (s),a,b"
    rows = [f"{hs},{0.9035 * tp},1,2" for hs, tp in zip(HS, TP, strict=True)]
    text = written(later(1, "%Y-%m-%dT%H:%M"), header, rows=rows)
    hindcast = read(tmp_path, text)
    assert hindcast.time.tolist() == TIMES
    assert hindcast.total.tp == pytest.approx(TP)
    assert "GFS" in warned(hindcast)
    assert "GFS" not in warned(read(tmp_path, text, period_kind="te"))


def test_an_offset_that_differs_between_the_sites_above_is_not_taken_from_the_first(tmp_path):
    sites = f"location_id,{SITE}\n0,60.5,2.25,0.0,3600,Europe/Oslo,CET\n1,57,1,0.0,0,Europe/London,GMT\n"
    text = written(f"1,{ISO}", f"{sites}\nlocation_id,time,Hs,Tp,Dir")
    hindcast = read(tmp_path, text, station="1")
    assert_is_the_record(hindcast)
    assert "time zone" in warned(hindcast)


def test_a_position_above_the_table_may_have_hemispheres(tmp_path):
    text = "Site,Latitude,Longitude\nA,44.5 N,124.25 W\n" + written(ISO)
    assert "44.500°N, -124.250°E" in said(read(tmp_path, text, latitude=44.5, longitude=-124.2))


def test_spanish_names_and_a_time_with_blanks_between_tabs(tmp_path):
    names = [
        "Fecha (GMT)",
        "Altura Signif. del Oleaje(m)",
        "Altura Máxima del Oleaje(m)",
        "Periodo de Pico(s)",
        "Direcc. Media de Proced.(0=N,90=E)",
        "Mar de viento: Altura signif. Espectral(m)",
        "Mar de fondo 1: Altura signif. Espectral(m)",
    ]
    rows = ["1.5,3,8,350,0.9,1.2", "2,4,9,10,1.2,1.6", "2.5,5,10,180,1.5,2"]
    body = written("%Y %m %d %H", "", rows=rows).replace(",", "\t")
    hindcast = read(tmp_path, "\t".join(names) + body)
    assert_is_the_record(hindcast)
    assert hindcast.wind_sea.hs == pytest.approx([0.9, 1.2, 1.5])
    assert hindcast.swell.hs == pytest.approx([1.2, 1.6, 2])
    assert not warned(hindcast)


def test_the_points_of_a_swan_table_are_stations(tmp_path):
    text = "% SWAN version:41.10\n% Time Xp Yp Hsig Tm01 Dir\n" + "".join(
        f"{time:%Y%m%d.%H%M%S} 900. 5. 9 9 9\n{time:%Y%m%d.%H%M%S} 100. 5. {hs} 7 45\n"
        for time, hs in zip(TIMES, HS, strict=True)
    )
    with pytest.raises(InputError, match="2 stations"):
        read(tmp_path, text)
    hindcast = read(tmp_path, text, station="2")
    assert hindcast.total.hs == pytest.approx(HS)
    assert "NAUTICAL" in warned(hindcast)


def test_a_first_column_of_digits_is_the_time_where_there_is_no_header(tmp_path):
    text = written("%Y%m%d.%H%M%S", "").replace(",", "  ")
    names = {"hs_column": "2", "period_column": "3", "direction_column": "4"}
    assert_is_the_record(read(tmp_path, text, **names))


def test_mike_marks_wind_sea_and_swell_by_a_letter(tmp_path):
    header = '"Sign. Wave Height, S","Peak Wave Period, S","Sign. Wave Height, W",Sign. Wave Height,Peak Wave Period'
    hindcast = read(tmp_path, table(header, "1.2,14,0.9,1.5,8", "1.6,14,1.2,2,9", "2,14,1.5,2.5,10"))
    assert (hindcast.total.hs.tolist(), hindcast.total.tp.tolist()) == (HS, TP)
    assert (hindcast.swell.hs[0], hindcast.swell.tp[0], hindcast.wind_sea.hs[0]) == pytest.approx(
        (1.2, 14, 0.9)
    )
    assert not warned(hindcast)


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("hs,fp,t0m1,Tp,dp", ["1.5,0.12,7,8,350", "2,0.11,8,9,10", "2.5,0.1,9,10,180"]),
        ("SignificantWaveHeightCM,Tp,Dir", ["150,8,350", "200,9,10", "250,10,180"]),
        ("VHM0,VTPK,VMDR,VTM02,VTZA", ["1.5,8,350,6,6", "2,9,10,7,7", "2.5,10,180,8,8"]),
        ("H13D,HM0,TP,THETAP,T02,HM0_S1", ["1,1.5,8,350,6,", "1,2,9,10,999.999,", "2,2.5,10,180,8,"]),
    ],
)
def test_sound_tables_need_no_warning(tmp_path, header, rows):
    hindcast = read(tmp_path, table(header, *rows))
    assert_is_the_record(hindcast)
    assert not warned(hindcast)


def test_a_period_under_an_unknown_symbol_is_pointed_out(tmp_path):
    assert "If Td should be used" in warned(read(tmp_path, table("Hs,Td", "1.5,8", "2,9", "2.5,10")))


def test_wind_components_as_named_in_converted_grib(tmp_path):
    winds = {
        f"{name}-component_of_wind_height_above_ground": [size] * 3 for name, size in (("u", 3), ("v", 4))
    }
    assert read(tmp_path, netcdf({"VHM0": HS, **winds})).wind_speed == pytest.approx([5, 5, 5])


def test_a_record_that_is_flagged_throughout_is_refused_for_that(tmp_path):
    with pytest.raises(InputError, match="3 values flagged bad"):
        read(tmp_path, table("Hs,flag", "1.5,bad", "2,bad", "2.5,bad"))


def zipped(**members):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, text in members.items():
            archive.writestr(f"{name}.txt", text)
    return data.getvalue()


def test_a_zip_may_hold_prose_and_faulty_files_of_other_things(tmp_path):
    others = {"conditions": '1. The "Data of 2020\n2. are free.\n', "tide": "time,tide\n2020-02-31 00:00,1\n"}
    hindcast = read(tmp_path, zipped(waves=written(ISO), **others))
    assert_is_the_record(hindcast)
    assert "conditions.txt" in said(hindcast)
    assert "tide.txt" in warned(hindcast)
    with pytest.raises(InputError, match="no significant wave height"):
        read(tmp_path, zipped(**others))
    with pytest.raises(InputError, match="not a date"):
        read(tmp_path, zipped(waves=written(ISO), more="time,Hs\n2020-02-31 00:00,1\n"))

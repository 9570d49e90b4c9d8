from dataclasses import replace

import numpy as np
import pytest

from core.base.errors import InputError
from core.hydro.checks import physical_warnings
from core.hydro.preparation import HydroSettings, prepare_database
from core.hydro.symmetry import completed
from core.project.export.tables import write_csv
from core.readers import limits
from core.readers.transfer_functions.reading import holds_transfer_functions, preview_raos, read_raos
from tests import samples
from tests.core.readers.transfer_functions import rao_files
from tests.records import said


def read(folder, text, name="rig.txt", **settings):
    (folder / name).write_text(text, encoding="utf-8")
    settings = HydroSettings(file=folder / name, **settings)
    return prepare_database(read_raos(settings), settings)


def assert_is_the_body(database, headings=rao_files.HEADINGS):
    assert database.heading.tolist() == headings
    assert database.period == pytest.approx(rao_files.PERIODS)
    for h, f in np.ndindex(database.motions.shape[:2]):
        case = rao_files.PERIODS[f], headings[h]
        assert database.motions[h, f, :3] == pytest.approx(samples.motions(*case)[:3], abs=3e-5)
        assert database.motions[h, f, 3:] == pytest.approx(samples.motions(*case)[3:], abs=3e-7)
        expected = samples.elevation(*case, database.points.x, database.points.y)
        assert database.elevation[h, f] == pytest.approx(expected, abs=3e-5)


@pytest.mark.parametrize(
    ("text", "settings", "points"),
    [
        (rao_files.wamit_out(), {"body": 2}, 2),
        (rao_files.wamit_out(foot=0.3048), {"body": 2}, 2),
        (rao_files.wadam(), {}, 2),
        (rao_files.aqwa(), {}, 0),
        (rao_files.orcaflex(), {}, 0),
        (rao_files.table(), {}, 2),
        (rao_files.table(odd=True), {}, 2),
        (rao_files.table().replace(",", ";").replace(".", ","), {}, 2),
    ],
    ids=["wamit", "wamit in feet", "wadam", "aqwa", "orcaflex", "table", "odd table", "norwegian table"],
)
def test_every_format_is_known_by_its_content_and_gives_the_same_body(tmp_path, text, settings, points):
    database = read(tmp_path, text, **settings)
    assert_is_the_body(database)
    assert len(database.points) == points
    assert physical_warnings(database) == []
    assert holds_transfer_functions(tmp_path / "rig.txt")
    assert len(preview_raos(HydroSettings(file=tmp_path / "rig.txt")).table) > 10


def test_a_tables_conventions_can_be_set(tmp_path):
    header, _, rows = rao_files.table(odd=True).partition("\n")
    text = "frequency [Hz],heading,mode,point,x,y,amplitude,phase\n" + rows
    assert "times the wave slope" in said(read(tmp_path, text))
    assert_is_the_body(
        read(tmp_path, text, rotation_unit="deg", phase_convention="lag", heading_convention="from")
    )
    with pytest.raises(InputError, match="unit of frequency"):
        read(tmp_path, header.replace(" [Hz]", "") + "\n" + rows)


def test_the_motions_that_upwell_exports_can_be_read_again(tmp_path):
    write_csv(read(tmp_path, rao_files.aqwa()).input_tables()[0], tmp_path / "motions.csv")
    assert_is_the_body(read(tmp_path, (tmp_path / "motions.csv").read_text()))


def test_declared_symmetry_completes_the_headings(tmp_path):
    database = read(tmp_path, rao_files.orcaflex(symmetry="xz plane"))
    assert_is_the_body(database, [0, 30, 90, 180, 270, 330])


def test_symmetry_fore_and_aft(tmp_path):
    quarter = read(tmp_path, rao_files.orcaflex(headings=[0, 30, 90]))
    assert_is_the_body(completed(quarter, "yz"), [0, 30, 90, 150, 180])


def test_the_reference_point_can_be_given(tmp_path):
    database = read(tmp_path, rao_files.wadam(), motion_point=(-10, 4, 2))
    assert database.motions[1, 1] == pytest.approx(rao_files.motions_at(15, 30, 10, -4, -2), abs=1e-6)


def test_a_numeric_file_takes_its_body_and_first_column_from_the_listing(tmp_path):
    (tmp_path / "rig.out").write_text(rao_files.wamit_out())
    text = ""
    for period, heading in rao_files.CASES:
        x, y, z, roll, pitch, yaw = rao_files.motions_at(period, heading, 5, -3, -2)
        for mode, v in enumerate([*[1] * 6, y, -x, z, 10 * pitch, -10 * roll, 10 * yaw], 1):
            text += f"{2 * np.pi / period} {heading} {mode} {abs(v)} 0 {np.real(v)} {np.imag(v)}\n"
    assert_is_the_body(read(tmp_path, text, "rig.4", body=2))
    with pytest.raises(InputError, match=r"2 bodies: 1 \(at x = 0, y = 0\) and 2 \(at x = 5, y = -3\)"):
        read(tmp_path, text, "rig.4")
    with pytest.raises(InputError, match="no body 3"):
        read(tmp_path, text, "rig.4", body=3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (rao_files.wamit_out()[:-4], "cut off"),
        (rao_files.wamit_out()[:-300], "cut off"),
        (rao_files.wadam()[:-100], "cut off"),
        (rao_files.aqwa()[:1500], "cut off"),
        (rao_files.orcaflex()[:-20], "cut off"),
        (rao_files.orcaflex().replace("amplitude", "steepness"), "RAOWaveUnit is 'steepness'"),
        (rao_files.orcaflex().replace("    HeavePositive: up\n", ""), "does not declare HeavePositive"),
        ("VesselTypes: " + "[" * 100 + "]" * 100 + "\n", "not laid out"),
        (rao_files.table().replace("sway", "swing", 1), "line 3: 'swing' is none of"),
        (rao_files.table() + "40.0,0,heave,,,,2,0\n", "two rows give different values"),
        (rao_files.table().replace("-30.0", "-31.0", 1), "same x and y"),
        ("time,hs\n1,2\n", "not a kind of file"),
    ],
    ids=lambda value: value[-25:],
)
def test_bad_files_get_a_clear_message(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text, body=1)


def test_too_many_points_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "DECK_POINTS", 1)
    with pytest.raises(InputError, match="more than 1 points"):
        read(tmp_path, rao_files.table())


def test_motions_alone_can_be_given_the_undisturbed_wave(tmp_path):
    assert "hydro.undisturbed_wave" in said(read(tmp_path, rao_files.aqwa()))
    grid = {"undisturbed_wave": True, "deck_extent": (-10, 20, -5, 5), "mirror": True}
    database = read(tmp_path, rao_files.aqwa(), deck_spacing=10, **grid)
    assert (database.points.x.tolist(), set(database.points.y)) == ([-10, 0, 10, 20] * 2, {-5, 5})
    assert database.elevation[-1, 2, 3] == pytest.approx(rao_files.wave_at(8, 330, 20, -5))
    assert not database.diffraction
    assert any(notice.is_warning and "No diffraction" in notice.text for notice in database.notices)
    with pytest.raises(InputError, match="Raise its spacing"):
        read(tmp_path, rao_files.aqwa(), deck_spacing=0.01, **grid)


def test_wrong_conventions_fail_the_physical_checks(tmp_path):
    database = read(tmp_path, rao_files.table())

    def warnings(**changes):
        return " ".join(notice.text for notice in physical_warnings(replace(database, **changes)))

    assert "at 90°, where a floating body gives −90°" in warnings(motions=database.motions.conj())
    assert "freely floating body gives 1" in warnings(motions=-database.motions)
    assert "incident wave included" in warnings(elevation=database.elevation - 1)
    assert "90° out of phase" in warnings(elevation=1j * database.elevation)


def test_hams_is_known_without_its_control_file(reference, tmp_path):
    with pytest.raises(InputError, match="HAMS"):
        read(tmp_path, (reference / "data/hydro/hams/Buoy.4").read_text(), "rig.4")


@pytest.mark.parametrize("hams", [False, True])
def test_hydrostars_modes_are_found_beside_each_other(tmp_path, hams):
    for mode, name in enumerate(("surge", "sway", "heave", "roll", "pitch", "yaw")):
        text = rao_files.hydrostar(mode, hams)
        (tmp_path / f"{name}.rao").write_text(text)
        (tmp_path / f"{name}_copy.rao").write_text(text)
        (tmp_path / f"load_{mode}.rao").write_text(text.replace("MOTION", "LOAD"))
    settings = HydroSettings(file=tmp_path / "heave.rao")
    database = prepare_database(read_raos(settings), settings)
    assert_is_the_body(database)
    assert ("from HAMS" in said(database), len(database.sources)) == (hams, 6)
    (tmp_path / "heave.rao").rename(tmp_path / "z.rao")
    with pytest.raises(InputError, match="each hold pitch"):
        read_raos(HydroSettings(file=tmp_path / "z.rao"))


@pytest.mark.parametrize(("symmetry", "headings"), [("None", 4), ("xz plane", 6)])
def test_sea_state_raos_become_elevations(tmp_path, symmetry, headings):
    points = [(-30, -20), (-30, 20), (10, 0)]
    database = read(tmp_path, rao_files.orcaflex(symmetry=symmetry) + rao_files.sea_state_raos(points=points))
    assert database.elevation.shape == (headings, 3, 3)
    for h, f in np.ndindex(headings, 3):
        expected = samples.elevation(database.period[f], database.heading[h], *np.transpose(points))
        assert database.elevation[h, f] == pytest.approx(expected)
    assert "1 point off z = 0" in said(database)


def test_sea_state_raos_that_do_not_fit_the_motions_are_explained(tmp_path):
    fewer = read(tmp_path, rao_files.orcaflex() + rao_files.sea_state_raos(headings=[0, 90]))
    assert "Only the 2 headings and 3 periods" in said(fewer)
    unpaired = read(tmp_path, rao_files.orcaflex(symmetry="xz plane") + rao_files.sea_state_raos())
    assert_is_the_body(unpaired, [0, 30, 90, 180, 270, 330])
    assert "no point has its mirror image" in said(unpaired)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (rao_files.orcaflex(headings=[]) + "        LoadRAOs:\n          RAOs: [1]\n", "load RAOs only"),
        ("# Program: OrcaWave 11\nBodies:\n  - BodyName: Rig\n", "OrcaWave's input"),
        ("* DATE\n* FILE VERSION NO 5  CREATED BY AQWA-LINE VERSION 2020\n", r"AQWA's hydrodynamic database"),
        (
            "* DATE:14/04/15      TIME:18:03:20      RUN:C:\\RIG\n  1  5  99\n",
            r"AQWA's hydrodynamic database",
        ),
        (rao_files.wamit_out().replace("RESPONSE AMPLITUDE OPERATORS", "EXCITING FORCES"), "but no motions"),
        (rao_files.hydrostar(0).replace("MOTION", "LOAD"), "load RAOs, not motions"),
    ],
    ids=lambda value: value[:12],
)
def test_a_sound_file_without_motions_is_told_what_it_is(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


@pytest.mark.parametrize(("length", "is_scaled"), [("~", False), ("100.0", False), ("120", True)])
def test_a_vessel_that_orcaflex_scales_is_noticed(tmp_path, length, is_scaled):
    text = rao_files.orcaflex().replace("    Draughts:", "    Length: 100\n    Draughts:")
    database = read(tmp_path, f"{text}Vessels:\n  - Name: A\n    VesselType: Rig\n    Length: {length}\n")
    assert ("OrcaFlex scales" in said(database)) == is_scaled

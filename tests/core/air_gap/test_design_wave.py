from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from core import api
from core.air_gap.deck.layout import DeckColumn, DeckSettings, NamedPoint, Zone
from core.air_gap.design_wave.scene import DeckSection, section_angles
from core.air_gap.design_wave.settings import DesignWaveSettings
from core.air_gap.point import PointSettings
from core.air_gap.settings import METHODS, AirGapSettings
from core.base.errors import InputError
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.project.analyses.air_gap import AIR_GAP, POINT, UPWELL_MODEL
from core.project.analyses.data import RECORD
from core.project.analyses.design_wave import DESIGN_WAVE, WAVE_SCENE
from core.project.export.tables import write_tables
from tests import samples
from tests.records import said

ONE_STATE = AirGapSettings(method="sea_state", hs=12, tp=13, direction=342)  # A heading of 38°.
SPREAD = WaveSettings(spreading=2, swell_spreading=8)


def played(project, *settings, **wave):
    return project.with_settings(*settings, DesignWaveSettings(**wave)).run([WAVE_SCENE])


def designed(project, *settings, **wave):
    return played(project, *settings, **wave).result(DESIGN_WAVE)


@pytest.mark.parametrize("method", METHODS)
def test_the_wave_peaks_at_the_maps_upwell_in_the_sea_that_governs(project, method):
    settings = samples.NORTH_SEA, AirGapSettings(method=method), PointSettings(return_period=1e4)
    project = played(project, *settings).run([POINT])
    wave, result = project.result(DESIGN_WAVE), project.result(AIR_GAP)
    series = wave.histories
    assert wave.spot.index == result.governing[-1]
    assert wave.air_gap == pytest.approx(result.air_gap[-1].min())
    assert series.upwell.max() == pytest.approx(result.upwell[-1].max())
    assert series.time[series.upwell.argmax()] == 0
    assert series.upwell == pytest.approx(series.upwell[::-1])
    assert series.time[-1] >= 3 * wave.seas.tp.max()
    assert np.linalg.norm(wave.seas.hs) == pytest.approx(project.result(POINT).states.hs[0])


@pytest.mark.parametrize("waves", [WaveSettings(), SPREAD])
def test_wind_sea_and_swell_give_the_variance_and_period_that_the_map_has(project, waves):
    project = played(project, waves, return_period=100)
    wave, model = project.result(DESIGN_WAVE), project.result(UPWELL_MODEL)
    assert wave.systems == ("wind_sea", "swell")
    time = project.run([POINT]).result(POINT).time[0]
    record = project.result(RECORD)
    weather, _ = model.recorded(record, np.flatnonzero(record.time == time))
    maximum = model.exposed_to(weather).short_term(np.array([wave.spot.index]))
    assert wave.deviation == pytest.approx(maximum.sigma.item(), rel=1e-3)
    # The autocorrelation's curvature at its peak is m2/m0.
    amplitudes = wave.incident.upwell(model, np.array([wave.spot.index]))[:, 0].real
    frequency = np.sqrt(amplitudes @ wave.incident.frequency**2 / amplitudes.sum())
    assert 3 * 3600 * frequency / (2 * np.pi) == pytest.approx(maximum.count.item(), rel=2e-3)


@pytest.mark.parametrize("method", ["sea_state", "storms"])
def test_with_hermite_crests_the_wave_is_linear_without_asymmetry_and_reaches_the_maps_upwell(
    project, method
):
    settings = replace(ONE_STATE, method=method, crest_model="hermite")
    zone = DeckSettings(zones=(Zone("Bow", (15, -30, 40, 30), asymmetry=1.5),))
    project = played(project, settings, zone)
    wave = project.result(DESIGN_WAVE)
    assert wave.histories.upwell.max() == pytest.approx(project.result(AIR_GAP).upwell[-1].max())
    if method == "sea_state":
        plain = replace(ONE_STATE, asymmetry=1.0)
        linear = designed(project, plain, DeckSettings(), point=wave.spot.number)
        assert wave.upwell > 1.03 * linear.upwell
        assert wave.histories.incident == pytest.approx(
            linear.histories.incident * wave.upwell / linear.upwell
        )


def test_a_long_crested_sea_between_two_headings_stays_long_crested(project):
    wave = designed(project, ONE_STATE)
    assert set(wave.components()["heading"]) == {38}
    assert wave.direction == 342


@pytest.mark.parametrize("waves", [WaveSettings(), SPREAD])
def test_the_wave_can_be_rebuilt_from_the_exported_files_alone(project, waves, tmp_path):
    write_tables(designed(project, waves, point=4).tables(), tmp_path)
    parts, series = (pd.read_csv(tmp_path / f"design_wave{name}.csv") for name in ("_components", ""))
    stated = dict(pd.read_csv(tmp_path / "design_wave_conventions.csv").to_numpy())
    assert stated["point"] == "x = 30 m, y = -20 m"
    assert stated["water depth"] == "deep"
    assert parts.wave_number.to_numpy() == pytest.approx(parts.frequency**2 / 9.80665)
    names = {name: parts[name].to_numpy() for name in ("amplitude", "frequency", "wave_number")}
    names |= {name: np.radians(parts[name].to_numpy()) for name in ("heading", "phase", "phase_at_point")}
    names |= {"cos": np.cos, "sin": np.sin}

    def rebuilt(subject, x=None, y=None, later=0.0):
        formula = stated[subject].removeprefix("sum over the components of ")
        return eval(formula, names | {"x": x, "y": y, "t": series.time.to_numpy()[:, None] + later}).sum(1)

    assert rebuilt("incident wave", 30, -20) == pytest.approx(series.incident, abs=1e-5)
    assert rebuilt("at the point") == pytest.approx(series.incident, abs=1e-5)
    assert rebuilt("incident wave", 0, 0) == pytest.approx(series.incident_at_origin, abs=1e-5)
    repeat = float(stated["time"].split()[-2])
    assert rebuilt("at the point", later=repeat) == pytest.approx(series.incident, abs=1e-2)


def test_a_regular_wave_is_the_transfer_functions_in_time(project):
    wave = designed(project, wave="regular", height=6, period=11, heading=-60, point=12)
    series, (x, y) = wave.histories, samples.POINTS[11]
    heave, roll, pitch = samples.motions(11, -60)[2:5]
    motion, elevation = heave + y * roll - x * pitch, 1.2 * samples.elevation(11, -60, x, y)
    turning = 3 * np.exp(1j * (2 * np.pi / 11 * series.time - np.angle(elevation - motion)))
    assert series.incident_at_origin == pytest.approx(turning.real, abs=1e-4)
    assert series.elevation == pytest.approx((elevation * turning).real, abs=1e-4)
    assert series.vertical_motion == pytest.approx((motion * turning).real, abs=1e-4)
    assert series.roll == pytest.approx(np.degrees((roll * turning).real), abs=1e-4)
    assert wave.upwell == pytest.approx(3 * abs(elevation - motion), rel=1e-5)


def test_between_periods_and_headings_the_wave_keeps_its_height_and_phase_far_from_the_origin(project):
    series = designed(project, wave="regular", height=2, period=5.5, heading=45, point=12).histories
    disturbance = 1.2 * abs(samples.elevation(5.5, 45, 30, 20))
    assert series.elevation == pytest.approx(disturbance * series.incident, abs=0.06)


def test_a_regular_wave_needs_no_weather_and_finds_its_own_worst_point(project):
    scene = played(project.without(RECORD), wave="regular", period=9.5, heading=150).result(WAVE_SCENE)
    assert scene.wave.spot.index == np.abs(scene.upwell[0]).argmax()


def test_inclination_and_heel_tilt_the_deck_and_stay_out_of_the_histories(project):
    settings = AirGapSettings(mean_angle=2, low_frequency_angle=3, wind_heel=0.002)
    project = played(project, settings, return_period=100)
    scene, result = project.result(WAVE_SCENE), project.result(AIR_GAP)
    wave, peak = scene.wave, scene.at(0.0)
    record = project.result(RECORD)
    row = np.flatnonzero(record.time == project.run([POINT]).result(POINT).time[0])
    model = project.result(UPWELL_MODEL)
    heel = model.heel(model.tilt(record, row, []), np.array([wave.spot.index])).item()
    radius, largest = np.hypot(wave.spot.x, wave.spot.y), result.heel[wave.spot.index]
    waves = wave.histories.upwell.max() + heel - largest
    total = largest + radius * np.sin(np.radians(2)) + np.hypot(waves, radius * np.sin(np.radians(3)))
    assert abs(heel) > 0.1
    assert total == pytest.approx(result.upwell[0, wave.spot.index])
    assert peak.air_gap[wave.spot.index] == pytest.approx(result.air_gap[0, wave.spot.index])
    deck = 15 + peak.plane @ (np.ones(12), scene.deck.points.x, scene.deck.points.y)
    assert deck - peak.elevation == pytest.approx(peak.air_gap)
    assert "the histories leave out" in said(wave)


def test_a_typed_sea_and_upwell_replace_the_maps(project):
    typed = designed(project, wave="typed", hs=12, tp=13, direction=342, upwell=10.0, point=4)
    mapped = designed(project, ONE_STATE, point=4)
    assert typed.histories.incident == pytest.approx(mapped.histories.incident * 10 / mapped.upwell)
    assert typed.return_period is None


def test_a_named_point_has_its_own_height_and_its_zones_asymmetry(project):
    boat = NamedPoint("Lifeboat", 20, 10, height=-9)
    deck = DeckSettings(named_points=(boat,), zones=(Zone("Bow", (15, -30, 40, 30), asymmetry=1.5),))
    project = played(project, ONE_STATE, deck, point=13)
    wave = project.result(DESIGN_WAVE)
    assert wave.air_gap == pytest.approx(project.result(AIR_GAP).air_gap[0, 12])
    assert wave.histories.elevation.max() / wave.histories.incident.max() == pytest.approx(1.57, abs=0.04)
    assert wave.answer()[1].subject == "Upwell at Lifeboat"
    assert wave.answer()[1].fails


def test_with_no_negative_air_gap_the_wave_stays_clear(project):
    scene = played(project, ONE_STATE, Platform(200, 30.0)).result(WAVE_SCENE)
    assert min(scene.at(time).air_gap.min() for time in scene.wave.histories.time) > 10
    assert not any(finding.fails for finding in scene.wave.answer())
    assert "clear of the deck" in scene.wave.answer()[1].detail


def test_a_point_outside_the_deck_has_a_wave_but_no_hit(project):
    low, outline = Platform(200, 2.0), DeckSettings(outline=(-30, -20, 10, 20))
    scene = played(project, ONE_STATE, low, outline, point=4).result(WAVE_SCENE)
    assert scene.wave.air_gap < 0
    assert scene.wave.answer()[1].detail == "there is no deck above it"
    assert not scene.wave.answer()[1].fails
    assert "There is no deck above point 4" in said(scene.wave)
    section = DeckSection(scene, 0.0)
    has_deck = section.distance[np.isfinite(section.at(scene.at(0.0)).underside)]
    assert has_deck[[0, -1]] == pytest.approx([-60, -20], abs=0.3)


@pytest.mark.parametrize(
    ("wave", "words"),
    [
        ({"point": 99}, "no deck point with the number 99"),
        ({"wave": "regular", "point": 99}, "no deck point with the number 99"),
        ({"wave": "regular", "period": 50}, "reach from 2 to 40 s"),
        ({"wave": "typed", "tp": 1}, "outside the transfer functions' periods"),
        ({"upwell": 1.0}, "leaves nothing for a wave"),
    ],
)
def test_what_cannot_be_made_is_refused_plainly(project, wave, words):
    with pytest.raises(InputError, match=words):
        designed(project, replace(ONE_STATE, mean_angle=5), **wave)


def test_a_wave_that_would_break_warns(project):
    assert "Miche" not in said(designed(project, wave="regular", height=14, period=8))
    assert "at a height of about 14.2 m" in said(designed(project, wave="regular", height=14.5, period=8))


def test_the_section_passes_through_the_point_and_its_columns(project):
    deck = DeckSettings(columns=(DeckColumn(0, 0, 8, 8),))
    scene = played(project, ONE_STATE, deck, point=6).result(WAVE_SCENE)
    section, series = DeckSection(scene, 0.0), scene.wave.histories
    assert section.distance[section.in_column][[0, -1]] == pytest.approx([6, 14], abs=0.3)
    for step in (150, 195, 230):
        profile = section.at(scene.at(series.time[step]))
        incident, sea, underside = (
            np.interp(0, section.distance, level)
            for level in (profile.incident, profile.sea, profile.underside)
        )
        expected = series.incident[step], series.elevation[step], 15 + series.vertical_motion[step]
        assert (incident, sea, underside) == pytest.approx(expected, abs=0.05)


def test_the_section_follows_the_waves_unless_it_would_clip_a_corner(project):
    along, clipping = (played(project, ONE_STATE, point=n).result(WAVE_SCENE) for n in (1, 4))
    assert next(iter(section_angles(along).items())) == ("Along the waves", 38)
    assert next(iter(section_angles(clipping))) == "Through the middle"


def test_each_case_has_its_own_wave_and_keeps_it_in_the_file(project, tmp_path):
    base = project.with_settings(ONE_STATE, DesignWaveSettings())
    cases = api.run(api.with_case(base, "Calm", api.configure(base, "air_gap", hs=6)))
    api.save(cases, tmp_path / "waves.upwell")
    opened = api.load(tmp_path / "waves.upwell")
    calm, rough = api.case(opened, "Calm"), opened
    assert calm.is_current(DESIGN_WAVE)
    assert 2 * api.table(calm, "design_wave").to_numpy()[:, 1:] == pytest.approx(
        api.table(rough, "design_wave").to_numpy()[:, 1:]
    )
    assert opened.result(DESIGN_WAVE).answer() == cases.result(DESIGN_WAVE).answer()

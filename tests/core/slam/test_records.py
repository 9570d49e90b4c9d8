import weakref
from dataclasses import replace

import numpy as np
import pytest

from core.base.errors import InputError
from core.readers.measurements import impact_records
from core.readers.measurements.impact_records import holds_impact_records, read_impact_records
from core.slam.campaign.records import Panel, RecordSettings
from core.slam.impacts import ImpactSettings, find_impacts
from core.slam.patterns import PatternSettings, find_patterns
from core.slam.velocities import VelocitySettings, find_velocities
from tests import basin

MOTIONS = {"surge_channel": "Surge", "probe_channels": ("Far", "Near")}


@pytest.fixture(scope="module")
def settings(tmp_path_factory):
    files = basin.write_campaign(tmp_path_factory.mktemp("basin"))
    return RecordSettings(files, threshold=1000, panels=basin.PANELS, **MOTIONS)


@pytest.fixture(scope="module")
def records(settings):
    return read_impact_records(settings)


@pytest.fixture(scope="module")
def impacts(records, settings):
    return find_impacts(records, settings, ImpactSettings())


def impacts_of(tmp_path, columns, sensor="none", **options):
    settings = RecordSettings((basin.write(tmp_path / "run.csv", columns),), **options)
    records = read_impact_records(settings)
    found = find_impacts(records, settings, ImpactSettings(sensor=sensor))
    return found, " ".join(n.text for n in records.notices + found.notices if n.is_warning)


def test_peak_rise_duration_and_impulse_are_those_of_the_pulse(impacts):
    assert impacts.peak[:, 0] == pytest.approx([5000, 2000, 3000, 9000, 1500, 4000], rel=1e-4)
    assert impacts.time[0] == pytest.approx(14.03 + basin.DELAYS)
    assert impacts.rise == pytest.approx(0.95 * 0.03, rel=1e-3)
    assert impacts.duration == pytest.approx(0.95 * 0.1, rel=1e-3)
    assert impacts.impulse == pytest.approx(impacts.peak * 0.05 * (1 - 0.05**2), rel=1e-3)


def test_the_edges_of_a_pulse_can_be_moved(records, settings):
    assert find_impacts(records, settings, ImpactSettings(edge_level=0.5)).duration == pytest.approx(
        0.05, 1e-3
    )


def test_a_realisation_with_no_impact_is_kept_as_such(impacts):
    assert impacts.maxima(0) == pytest.approx([5000, 0, 3000, 9000, 4000], rel=1e-4)
    assert len(impacts.tables()[0]) == 15  # Three of the 18 peaks are below the threshold.


def test_only_the_events_are_kept_and_one_file_is_held_at_a_time(settings, monkeypatch):
    read, alive = impact_records.read_time_series, []

    def watched(*arguments, **options):
        assert not any(reference() is not None for reference in alive)
        series = read(*arguments, **options)
        for values in (series.time, *(channel.values for channel in series.channels)):
            alive.append(weakref.ref(values if values.base is None else values.base))
        return series

    monkeypatch.setattr(impact_records, "read_time_series", watched)
    records = read_impact_records(replace(settings, threshold=None))
    assert records.threshold == 450
    assert [len(event.time) for event in records.events] == pytest.approx([108] * 6, abs=2)


def test_raising_the_threshold_keeps_the_numbers_of_the_events(records, settings):
    assert list(find_impacts(records, settings, ImpactSettings(threshold=3500)).number) == [1, 4, 6]
    with pytest.raises(InputError, match="import the records again"):
        find_impacts(records, settings, ImpactSettings(threshold=500))


def test_one_factor_divides_every_force(records, settings, impacts):
    corrected = find_impacts(records, settings, ImpactSettings(sensor="factor", amplification=1.25))
    assert corrected.peak == pytest.approx(impacts.peak / 1.25)
    assert corrected.measured == pytest.approx(impacts.peak)


def test_model_scale_pressures_become_full_scale_forces(tmp_path):
    time = np.arange(0, 1, 0.001)
    columns = {"t [s]": time, "P [Pa]": -2000 * basin.triangle(time, 0.4, 0.005, 0.02) + 300}
    found, _ = impacts_of(tmp_path, columns, scale=49, invert=True, zero=True, panels=[Panel("p", 5, 2, 3)])
    assert found.peak[0, 0] == pytest.approx(2 * 49 * 1.025 * 6)
    assert (found.time[0, 0], found.rise[0, 0]) == pytest.approx((7 * 0.405, 7 * 0.95 * 0.005))


def test_dropped_files_are_recognised_by_their_pressures(reference):
    known = [path.name for path in (reference / "data/series").glob("*.dat") if holds_impact_records(path)]
    assert known == ["test_case_2_exp_data.dat"]


@pytest.mark.parametrize("sensor", ["none", "deconvolution"])
def test_uneven_steps_give_the_same_impact(tmp_path, sensor):
    fine = np.arange(0, 3, 1e-4)
    force = 1000 * np.sin(np.pi * np.clip((fine - 1) / 0.1, 0, 1))
    if sensor == "deconvolution":
        force = basin.through_mode(basin.through_mode(force, 1e-4, 37, 0.03), 1e-4, 80, 0.03)
    time = np.cumsum(np.random.default_rng(1).uniform(0.0005, 0.0015, 2900))
    found, _ = impacts_of(tmp_path, {"Time [s]": time, "F [kN]": np.interp(time, fine, force)}, sensor)
    assert found.peak[0, 0] == pytest.approx(1000, rel=0.01)
    assert found.impulse[0, 0] == pytest.approx(200 / np.pi, rel=0.01)


def test_clipped_and_flat_signals_are_warned_of(tmp_path):
    columns = basin.channels([5000])
    columns["Top [kN]"], columns["Left [kN]"] = (
        np.minimum(columns["Top [kN]"], 3000),
        0 * columns["Left [kN]"],
    )
    found, warnings = impacts_of(tmp_path, columns, "deconvolution")
    assert list(found.clipped[0]) == [True, False, False]
    assert "clipped" in warnings
    assert "Left: the signal is flat" in warnings
    assert np.isfinite([found.peak, found.rise, found.impulse]).all()


@pytest.mark.parametrize(
    ("level", "options", "message"),
    [
        (0, {}, "signals are flat"),
        (0, {"threshold": 5}, "No reading exceeds the threshold of 5 kN"),
        (7, {}, "flat"),
        (7, {"channels": ["G"]}, "No panel was found among the channels F"),
    ],
)
def test_records_with_no_impact_get_a_plain_message(tmp_path, level, options, message):
    with pytest.raises(InputError, match=message):
        impacts_of(tmp_path, {"Time [s]": np.arange(20.0), "F [kN]": np.full(20, level)}, **options)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"threshold": 0.001, "separation": 0.01}, "within the noise"),
        ({"surge_channel": "Sway"}, "No file has a channel named 'Sway'"),
        ({"channels": ("Top", "Surge")}, "Surge is in m, which cannot be converted to kN"),
    ],
)
def test_unusable_import_settings_are_refused(settings, change, message):
    with pytest.raises(InputError, match=message):
        read_impact_records(replace(settings, **change))


def test_the_same_realisation_cannot_count_twice(settings):
    with pytest.raises(InputError, match="same realisation"):
        read_impact_records(replace(settings, files=settings.files[:1] * 2))


def test_patterns_recover_the_shares_and_the_delays(impacts):
    patterns = find_patterns(impacts, PatternSettings(largest=1))
    assert patterns.lines.slope[0, 0] == pytest.approx(basin.SHARES, rel=1e-4)
    assert list(patterns.lines.count[:, 0, 2]) == [4, 3]
    assert patterns.row_z == pytest.approx([12, 9])
    assert patterns.profile.mean(axis=0) == pytest.approx([1, 0.5], rel=1e-4)
    assert patterns.median_delay == pytest.approx(basin.DELAYS)


def test_correlations_agree_with_numpy_with_and_without_the_largest(impacts):
    peak = np.random.default_rng(0).lognormal(8, 1, impacts.peak.shape)
    lines = find_patterns(replace(impacts, peak=peak), PatternSettings(only_hits=False)).lines
    small = peak[np.argsort(peak.sum(axis=1))[:-2]]
    assert lines.correlation == pytest.approx(np.array([np.corrcoef(peak.T), np.corrcoef(small.T)]))
    assert (lines.slope[1, 0, 2], lines.intercept[1, 0, 2]) == pytest.approx(np.polyfit(*small.T[::2], 1))


def test_surge_velocity_and_front_speed_are_those_put_in(records, impacts):
    found = find_velocities(records, impacts, VelocitySettings(probe_distances=basin.DISTANCES))
    assert found.surge == pytest.approx(0.25 * np.cos(impacts.time[:, 0] / 2), abs=1e-4)
    assert found.front_speeds == pytest.approx(basin.FRONT_SPEED, rel=1e-3)
    assert found.phase_speed == pytest.approx(9.80665 * basin.PERIOD / (2 * np.pi), rel=1e-3)


def test_a_front_that_never_reaches_the_level_has_no_speed(records, impacts):
    found = find_velocities(
        records, impacts, VelocitySettings(probe_distances=basin.DISTANCES, front_level=16)
    )
    assert np.isnan(found.front_speeds).all()
    assert "In 6 events" in found.notices[0].text


def test_motions_may_come_in_a_slower_file_of_their_own(tmp_path, records):
    columns = list(basin.channels([5000]).items())
    panels = basin.write(tmp_path / "panels.csv", dict(columns[:4]))
    motions = basin.write(tmp_path / "motions.csv", {k: v[::10] for k, v in columns[:1] + columns[4:]})
    (event,) = read_impact_records(RecordSettings((motions, panels), **MOTIONS)).events
    assert event.surge_velocity == pytest.approx(records.events[0].surge_velocity, abs=1e-4)
    assert len(event.elevation) == 2

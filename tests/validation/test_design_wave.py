"""The design wave against the mean of the highest waves of a random sea."""

import numpy as np
import pytest
from scipy import signal

from core.air_gap.design_wave.settings import DesignWaveSettings
from core.air_gap.settings import AirGapSettings
from core.hydro.seas import WaveSettings
from core.project.analyses.design_wave import DESIGN_WAVE
from core.waves.spectra import jonswap
from tests import samples

STEP, SAMPLES, REACH = 0.25, 2**21, 120  # Six days, and 30 s on each side of a peak.
X, Y = samples.POINTS[11]


def simulated(headings, shares):
    """Incident wave, deck motion and upwell at a corner, from the sample body's formulas and not from its files."""
    random = np.random.default_rng(16)
    frequency = 2 * np.pi * np.fft.rfftfreq(SAMPLES, STEP)
    band = (frequency > 2 * np.pi / 40) & (frequency < np.pi)
    period, number = 2 * np.pi / frequency[band], frequency[band] ** 2 / 9.80665
    variance = jonswap(frequency[band], 12.0, 11.0, 3.3) * frequency[1]
    spectra = np.zeros((3, len(frequency)), complex)
    for heading, share in zip(headings, shares, strict=True):
        wave = np.sqrt(share * variance) * (random.normal(size=(len(period), 2)) @ [1, 1j])
        along, across = np.cos(np.radians(heading)), np.sin(np.radians(heading))
        motion = np.exp(-25 * number) * (1 - 0.4j * number * across * Y - 0.5j * number * along * X)
        incident = np.exp(-1j * number * (X * along + Y * across))
        upwell = 1.2 * samples.elevation(period, heading, X, Y) - motion
        spectra[:, band] += wave * np.array([incident, motion, upwell])
    return np.fft.irfft(spectra, SAMPLES) * SAMPLES / 2


@pytest.mark.parametrize(("sea", "spreading"), [("long-crested", 0), ("short-crested", 2)])
def test_the_mean_of_the_highest_simulated_waves_is_the_design_wave(project, compare, sea, spreading):
    offsets = np.arange(-75, 76, 15) if spreading else np.zeros(1)
    shares = np.cos(np.radians(offsets)) ** spreading
    series = simulated(60 + offsets, shares / shares.sum())
    upwell = series[2]
    # Every sample above the level counts: the mean given the upwell is then exactly linear in it.
    high = np.flatnonzero(upwell[REACH:-REACH] > 3.2 * upwell.std()) + REACH
    crests = len(signal.find_peaks(upwell, height=3.2 * upwell.std())[0])
    mean = series[:, high[:, None] + np.arange(-REACH, REACH + 1)].mean(axis=1)

    wave = (
        project.with_settings(
            AirGapSettings(method="sea_state", hs=12, tp=11, direction=320),
            WaveSettings(spreading=spreading),
            DesignWaveSettings(point=12, upwell=float(mean[2, REACH]), time_step=STEP),
        )
        .run([DESIGN_WAVE])
        .result(DESIGN_WAVE)
    )
    histories = wave.histories
    ours = np.array([histories.incident, histories.vertical_motion, histories.upwell])
    ours = ours[:, np.abs(histories.time) <= REACH * STEP]
    error = series.std(axis=1) / np.sqrt(crests)
    assert crests > 250
    assert (np.abs(ours - mean).max(axis=1) < 3.5 * error).all()
    source = f"Mean of the {crests} highest waves of a simulation"
    compare(f"Design wave, {sea}: incident crest [m]", source, mean[0].max(), ours[0].max(), abs=2 * error[0])
    compare(f"Design wave, {sea}: deepest trough [m]", source, mean[0].min(), ours[0].min(), abs=3 * error[0])

import numpy as np
import pandas as pd
import pytest

from core.air_gap.crests.model_tests import ModelTestSettings, Probe, measure
from core.air_gap.deck.level import deck_level
from core.base.errors import InputError
from core.hydro.platform import Platform
from core.readers.measurements.realisations import read_realisations
from tests.records import said

TIME = np.arange(2000) * 0.5
WAVE = np.sin(2 * np.pi * TIME / 10)
DEAD = {"flat": 0 * WAVE + 3, "blank": np.nan * WAVE, "dying": np.where(TIME < 500, WAVE, 0)}


def measured(folder, *readings, probes="AB"):
    """A realisation for each reading of probe B. The deck heaves, which a dead probe must not show as waves."""
    files = [folder / f"run{number}.csv" for number in range(len(readings))]
    for file, reading in zip(files, readings, strict=True):
        pd.DataFrame({"time [s]": TIME, "B [m]": reading, "A [m]": WAVE, "z [m]": WAVE}).to_csv(
            file, index=False
        )
    settings = ModelTestSettings(files, probes=tuple(map(Probe, probes)), reading="relative", heave="z")
    return measure(read_realisations(settings), settings, deck_level(Platform()))


@pytest.mark.parametrize("fault", DEAD)
def test_a_dead_probe_fails_alone(tmp_path, fault):
    result = measured(tmp_path, DEAD[fault])
    assert result.tables()[0]["deviation"] == pytest.approx([np.sqrt(2), np.nan], nan_ok=True)
    assert "The probe B is dead in run0.csv" in said(result)


def test_a_probe_that_is_dead_once_is_averaged_over_the_other_realisations(tmp_path):
    mean, error = measured(tmp_path, WAVE, DEAD["flat"], 3 * WAVE).average("deviation")
    assert (mean[1], error[1]) == pytest.approx((3 / np.sqrt(2), 1 / np.sqrt(2)))


def test_no_live_probe_and_a_misspelt_one_are_refused(tmp_path):
    with pytest.raises(InputError, match="Every probe is dead"):
        measured(tmp_path, DEAD["flat"], probes="B")
    with pytest.raises(InputError, match="no channel named 'C'"):
        measured(tmp_path, WAVE, probes="AC")

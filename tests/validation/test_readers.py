"""Files written by other programs, against what a floating body must do in the longest of their waves."""

import numpy as np
import pytest

from core.hydro.database import HEAVE, PITCH, ROLL, SURGE
from core.hydro.preparation import HydroSettings, prepare_database
from core.readers.transfer_functions.reading import read_raos
from core.waves.dispersion import wave_number

THEORY = "Linear theory: a small body follows the water"


@pytest.mark.parametrize(
    ("program", "file", "longest"),
    [
        ("WAMIT .out", "wamit/test17.out", 0),
        ("AQWA", "aqwa/cylinder.LIS", 1),
    ],
)
def test_conventions_by_the_long_wave_limit(compare, reference, program, file, longest):
    settings = HydroSettings(file=reference / "data/hydro" / file)
    database = prepare_database(read_raos(settings), settings)
    motions, along = database.motions[0, longest], np.cos(np.radians(database.heading[0]))
    number = wave_number(database.frequency[longest], database.water_depth)
    where = f"{program} file at {database.period[longest]:.3g} s"
    compare(f"{where}: heave [m/m]", THEORY, 1, abs(motions[HEAVE]), abs=0.1)
    compare(f"{where}: phase of surge [deg]", THEORY, -90, np.angle(along * motions[SURGE], deg=True), abs=1)
    compare(f"{where}: phase of pitch [deg]", THEORY, 90, np.angle(along * motions[PITCH], deg=True), abs=1)
    compare(f"{where}: pitch over the wave slope", THEORY, 1, abs(motions[PITCH]) / number, abs=0.2)


@pytest.mark.parametrize(("mode", "name"), [(HEAVE, "heave"), (ROLL, "roll"), (PITCH, "pitch")])
def test_motions_from_wamits_coefficients_are_those_of_its_own_run(compare, reference, mode, name):
    ours, theirs = (
        prepare_database(read_raos(settings), settings).motions[..., mode]
        for settings in (
            HydroSettings(file=reference / "data/hydro/mss/semisub.3"),
            HydroSettings(file=reference / "data/made/frequencies.4", first_column="frequency"),
        )
    )
    error = np.abs(ours - theirs).max() / np.abs(theirs).max()
    what = f"Semi-submersible from WAMIT's coefficients: largest error in {name}, over its peak"
    compare(what, "The same run's .4 file (Marine Systems Simulator)", 0, error, abs=0.01)

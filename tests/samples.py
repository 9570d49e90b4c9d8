"""Small synthetic input files, written without the product's own writers."""

import os
from pathlib import Path

import numpy as np

from core.metocean.joint_model.settings import MetoceanSettings
from core.metocean.record.synthetic import synthetic_hindcast

REFERENCE = Path(os.environ.get("UPWELL_REFERENCE", Path(__file__).parents[2] / "shared")).resolve()

PERIODS = np.array([40, 25, 18, 15, 13, 11, 9.5, 8, 7, 6, 5, 4, 3, 2])
HEADINGS = np.arange(0, 181, 30)
POINTS = [(x, y) for y in (-20, 0, 20) for x in (-30, -10, 10, 30)]

NORTH_SEA = MetoceanSettings.from_values(
    {
        "hs_parameters": (0.4, 2.25, 1.29),
        "period_mean": (1.09, 1.019, 0.2),
        "period_variance": (0.005, 0.1022, 0.36),
        "state_hours": 3,
    }
)

NORA10_HEADER = """ NORA10 DATA, SYNTHETIC
 LATITUDE: XXX, LONGITUDE:   XXX
              WIND SPEED  WIND DIRECTION   TOTAL SEA     WIND SEA     SWELL
YEAR  M  D  H  W10  D10   HS   TP DIRP    HS   TP DIRP    HS   TP DIRP
"""

STUDY = """
[hindcast]
files = ["weather.txt"]

[hydro]
file = "rig.4"
length_scale = 10.0
mirror = true

[platform]
heading = 200.0
still_water_air_gap = 15.0

[storms]
on = "wind_sea"

[air_gap]
method = "storms"
"""


def motions(period, heading):
    """Six RAOs of a made-up body that is symmetric about y = 0 and follows long waves."""
    k, beta = (2 * np.pi / period) ** 2 / 9.80665, np.radians(heading)
    along, across = np.cos(beta), np.sin(beta)
    shape = [-1j * along, -1j * across, 1, -0.4j * k * across, 0.5j * k * along, 0.1 * k * along * across]
    return np.exp(-25 * k) * np.array(shape)


def elevation(period, heading, x, y):
    """The incident wave, a little higher towards +x in short waves."""
    k, beta = (2 * np.pi / period) ** 2 / 9.80665, np.radians(heading)
    return (1 + np.tanh(20 * k) * x / 200) * np.exp(-1j * k * (x * np.cos(beta) + y * np.sin(beta)))


def write_wamit(stem, headings=HEADINGS, points=POINTS, length_scale=10.0):
    def row(period, heading, index, value):
        numbers = (abs(value), np.angle(value, deg=True), value.real, value.imag)
        return f"{period:14.6E}{heading:14.6E}{index:6d}" + "".join(f"{n:14.6E}" for n in numbers) + "\n"

    cases = [(period, heading) for period in PERIODS for heading in headings]
    scale = np.array([1, 1, 1, length_scale, length_scale, length_scale])
    files = {
        ".4": [row(*case, i, v) for case in cases for i, v in enumerate(motions(*case) * scale, 1)],
        ".6p": [row(*case, i, elevation(*case, *p)) for case in cases for i, p in enumerate(points, 1)],
        ".fpt": [f"{i:10d}{x:14.6E}{y:14.6E}{0:14.6E}\n" for i, (x, y) in enumerate(points, 1)],
    }
    for suffix, lines in files.items():
        stem.with_suffix(suffix).write_text(" Synthetic numeric output\n" + "".join(lines))


def write_nora10(path, hindcast):
    columns = [hindcast.wind_speed, hindcast.wind_direction]
    for seas in (hindcast.total, hindcast.wind_sea, hindcast.swell):
        columns += [seas.hs, seas.tp, seas.direction]
    form = " {:4.1f} {:3.0f}." + " {:4.1f} {:4.1f} {:3.0f}." * 3
    rows = zip(hindcast.time.tolist(), *columns, strict=True)
    lines = (f"{t.year} {t.month:2} {t.day:2} {t.hour:2}{form.format(*values)}\n" for t, *values in rows)
    path.write_text(NORA10_HEADER + "".join(lines))


def write_all(folder):
    write_nora10(folder / "weather.txt", synthetic_hindcast(years=11, seed=4))
    write_wamit(folder / "rig")
    (folder / "study.toml").write_text(STUDY)

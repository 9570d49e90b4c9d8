"""An invented model-test campaign, for the example. It shows the tools, and says nothing of any platform."""

import numpy as np

from core.base.arrays import Floats
from core.base.constants import GRAVITY
from core.base.results import note
from core.slam.campaign.records import Event, ImpactRecords, Panel
from core.slam.campaign.sensor import Sensor

PANELS = tuple(Panel(f"P{n}", z) for n, z in enumerate([14.5, *[11.5] * 3, *[8.5] * 3, 5.5], 1))
PROBES = {"RW1": 10.0, "RW2": 6.0, "RW3": 3.0}
"""The distances from the column [m]."""
SENSOR = Sensor((37.0, 80.0), (0.03, 0.03))

_REALISATIONS = 20
_SECONDS = 10800.0
_STEP = 0.002
_THRESHOLD = 1000.0  # kN
_NOISE = 15.0  # kN


def synthetic_campaign(seed: int = 7) -> ImpactRecords:
    """Three-hour realisations on eight 3 × 3 m panels, read through two sensor modes."""
    generator = np.random.default_rng(seed)
    events = [
        _event(generator, realisation, moment)
        for realisation, count in enumerate(generator.poisson(2.6, _REALISATIONS))
        for moment in np.sort(generator.uniform(60, _SECONDS - 60, count)).round()
    ]
    return ImpactRecords(
        panels=tuple(panel.channel for panel in PANELS),
        unit="kN",
        threshold=_THRESHOLD,
        realisations=tuple(f"Synthetic {number}" for number in range(1, _REALISATIONS + 1)),
        durations=np.full(_REALISATIONS, _SECONDS),
        events=tuple(event for event in events if event.readings.max() > _THRESHOLD),
        probes=tuple(PROBES),
        synthetic=True,
        notices=(note("The impact records are synthetic. They were made up to show the tools."),),
    )


def _event(generator: "np.random.Generator", realisation: int, moment: float) -> Event:
    """A front that is faster near the column strikes harder, and reaches the upper panels first."""
    period, jet, surge = generator.uniform(12, 17), generator.lognormal(0.1, 0.14), generator.normal(0.9, 0.8)
    phase_speed = GRAVITY * period / (2 * np.pi)
    largest = 5000 * ((jet * phase_speed + surge) / 25) ** 2 * generator.lognormal(0, 0.55)

    below_top = 14.5 - np.array([panel.z for panel in PANELS], dtype=float)
    peaks = (
        largest * np.exp(-below_top / generator.uniform(5, 12)) * generator.lognormal(0, 0.18, len(PANELS))
    )
    starts = 0.002 * below_top + generator.normal(0, 0.002, len(PANELS))
    rises = generator.uniform(0.012, 0.03) * generator.lognormal(0, 0.15, len(PANELS))
    time = np.arange(-0.4, 0.7, _STEP)
    since = np.maximum(time - starts[:, None], 0) / rises[:, None]
    force = peaks[:, None] * np.where(since < 1, since, np.exp((1 - since) / 1.3))
    readings = SENSOR.reading(force, _STEP) + generator.normal(0, _NOISE, force.shape)

    probe_time, crest = np.arange(-15, 20, 0.05), generator.uniform(15, 19)
    distance = np.array(list(PROBES.values()))
    travel = np.minimum(distance, 6) / (jet * phase_speed) + np.maximum(distance - 6, 0) / phase_speed
    elevation = _steep_wave((probe_time + travel[:, None] - 0.6) / period) * crest
    return Event(
        realisation=realisation,
        time=moment + time,
        readings=readings,
        clipped=np.zeros(len(PANELS), dtype=bool),
        surge_velocity=-surge,
        probe_time=moment + probe_time,
        elevation=elevation.astype(np.float32),
    )


def _steep_wave(cycles: Floats) -> Floats:
    return 0.8 * np.cos(2 * np.pi * cycles) + 0.2 * np.cos(4 * np.pi * cycles)

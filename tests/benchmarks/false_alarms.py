"""How often the checks on input warn of input that is sound, and how often they catch a planted fault.

    python -m tests.benchmarks.false_alarms

All input is synthetic, from 100 seeds.
"""

from dataclasses import replace

import numpy as np

from core.air_gap.crests.model_tests import ModelTestSettings, Probe, elevations
from core.hydro.checks import physical_warnings
from core.hydro.platform import Platform
from core.metocean.contours.contours import ContourSettings, find_contours
from core.metocean.record.synthetic import synthetic_hindcast
from core.series.series import Channel, Series
from core.stats.rounding import rounding_step
from core.waves.limits import sea_state_warnings
from tests.benchmarks.timing import finish, show
from tests.sea_models import direct_iform, drawn, drawn_record, fitted
from tests.sound_raos import drawn_semi, floating

SEEDS = range(100)
YEARS = (100, 10_000)


def count(words, samples):
    return sum(any(n.is_warning and words in n.text for n in notices) for notices in samples)


def missed_resonance(seed):
    generator = np.random.default_rng(seed)
    return floating(
        np.r_[4:30, 100], tilt=generator.integers(8, 15) + generator.uniform(0.4, 0.6), damping=0.02
    )


def transfer_functions():
    semis = [drawn_semi(seed) for seed in SEEDS]
    faults = {
        "length scale": [replace(semi, motions=semi.motions / [1, 1, 1, 10, 10, 10]) for semi in semis],
        "in radians": [replace(semi, heading=np.radians(semi.heading)) for semi in semis],
        "are zero": [replace(semi, motions=0 * semi.motions) for semi in semis],
        "resonance": [missed_resonance(seed) for seed in SEEDS],
    }
    for words, faulty in faults.items():
        show(f"'{words}': false alarms", count(words, map(physical_warnings, semis)), at_most=10)
        show("  planted faults caught", count(words, map(physical_warnings, faulty)), at_least=90)


def sea_states():
    typed = [
        sea_state_warnings(hs[hs.argmax()], tp[hs.argmax()], 100) for hs, tp in (drawn(seed=s) for s in SEEDS)
    ]
    show("A record's highest sea state, typed in: false alarms", count("", typed), at_most=10)
    unrounded = sum(rounding_step(drawn(30, seed)[0]) > 1e-3 for seed in SEEDS)
    show("30 unrounded peaks taken as rounded", unrounded, at_most=10)
    fits = [
        find_contours(fitted(drawn_record(seed=seed), YEARS)[0], ContourSettings()).notices for seed in SEEDS
    ]
    show("Impossible periods on the contour: false alarms", count("no sea has", fits), at_most=10)
    direct = [direct_iform(synthetic_hindcast(10, seed), *YEARS).notices for seed in SEEDS]
    show("Direct IFORM below the record's largest Hs: alarms", count("may be too low", direct), at_most=10)
    show("Direct IFORM: any warning", count("", direct), at_most=10)


def probes():
    """Each reads 20 minutes of a sea with Hs 0.5 m at 10 Hz, rounded to 1 cm. A dying one then holds its value."""
    time, frequency = np.arange(0, 1200, 0.1), np.linspace(0.4, 1.2, 40)
    settings = ModelTestSettings(probes=(Probe("A"),), reading="elevation")
    sound, dying = 0, 0
    for seed in SEEDS:
        generator = np.random.default_rng(seed)
        phase = generator.uniform(0, 2 * np.pi, len(frequency))
        reading = (0.028 * np.cos(time[:, None] * frequency + phase).sum(axis=1)).round(2)
        last = int(len(time) * generator.uniform(0, 0.7))
        held = np.where(time < time[last], reading, reading[last])
        dead = [
            np.isnan(elevations(Series(time, (Channel("A", "m", values),)), settings, Platform())[1]).all()
            for values in (reading, held)
        ]
        sound, dying = sound + dead[0], dying + dead[1]
    show("Dead probe: false alarms", sound, at_most=10)
    show("  planted faults caught", dying, at_least=90)


if __name__ == "__main__":
    transfer_functions()
    probes()
    sea_states()
    finish()

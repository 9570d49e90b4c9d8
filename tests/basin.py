"""Synthetic model-test files whose impacts are known."""

import numpy as np
import scipy.signal

from core.slam.campaign.records import Panel

PANELS = (Panel("Top", 12.0), Panel("Left", 9.0), Panel("Right", 9.0))
SHARES = np.array([1.0, 0.6, 0.4])
DELAYS = np.array([0.0, 0.01, 0.02])
PERIOD, FRONT_SPEED, DISTANCES = 14.0, 30.0, (9.0, 3.0)


def triangle(time, start, rise=0.03, duration=0.1):
    return np.interp(time - start, [0, rise, duration], [0, 1, 0])


def through_mode(force, step, frequency, damping):
    """By SciPy's own discretisation, so that it shares nothing with the code under test."""
    omega = 2 * np.pi * frequency
    top, bottom, _ = scipy.signal.cont2discrete(([omega**2], [1, 2 * damping * omega, omega**2]), step, "foh")
    return scipy.signal.lfilter(top[0], bottom, force)


def channels(peaks, seconds=56.0, step=0.01, seed=0):
    """Impacts of `peaks` kN, one each wave period, at crests. Surge is -0.5 sin(t / 2) m."""
    time = np.arange(0, seconds, step)
    found = {"Time [s]": time}
    for panel, share, delay in zip(PANELS, SHARES, DELAYS, strict=True):
        pulses = (peak * triangle(time, PERIOD * n + delay) for n, peak in enumerate(peaks, 1))
        noise = np.random.default_rng([seed, int(100 * share)]).normal(0, 0.01, len(time))
        found[f"{panel.channel} [kN]"] = share * sum(pulses) + noise
    found["Surge [m]"] = -0.5 * np.sin(time / 2)
    for name, distance in zip(("Far", "Near"), DISTANCES, strict=True):
        found[f"{name} [m]"] = 15 * np.cos(2 * np.pi * (time + distance / FRONT_SPEED) / PERIOD)
    return found


def write(path, columns):
    np.savetxt(
        path, np.column_stack(list(columns.values())), "%.9g", ",", header=",".join(columns), comments=""
    )
    return str(path)


def write_campaign(folder, campaign=((5000, 2000), (), (3000,), (9000, 1500), (4000,))):
    return tuple(
        write(folder / f"run{n}.csv", channels(peaks, seed=n)) for n, peaks in enumerate(campaign, 1)
    )

"""Snoopy (PyPI snoopy-bv, GPL) as a peer. It is used for benchmarks only."""

import numpy as np
from Snoopy import Spectral

from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.project.analyses.data import HINDCAST, HYDRO, STORMS


def snoopy_moments(project, spreading=(0, 0)):
    """A function in which Snoopy computes m0 and m2 of upwell, for both wave systems in all storms."""
    database, rows = project.result(HYDRO), project.result(STORMS).rows
    gamma, platform = project.settings(WaveSettings).gamma, project.settings(Platform)
    problems = []
    for system, asymmetry, exponent in zip(("wind_sea", "swell"), (1.2, 1.0), spreading, strict=True):
        upwell, sea = database.upwell(asymmetry), project.result(HINDCAST).system(system)[rows]
        rao = Spectral.Rao(
            w=database.frequency,
            b=np.radians(np.r_[database.heading, 360]),
            cvalue=np.concatenate([upwell, upwell[:1]]),
            refPoint=[0, 0, 0],
            waveRefPoint=[0, 0],
        )
        spread = (Spectral.SpreadingType.Cosn, exponent) if exponent else ()
        headings = np.radians(platform.wave_heading(sea.direction))
        states = [
            Spectral.SeaState(Spectral.Jonswap(hs, tp, gamma, heading, *spread))
            for hs, tp, heading in zip(sea.hs, sea.tp, headings, strict=True)
        ]
        problems.append((states, rao))

    def compute():
        moments = [Spectral.SpectralMoments(states, rao) for states, rao in problems]
        return sum(np.array([system.getM0s(), system.getM2s()]) for system in moments)

    return compute

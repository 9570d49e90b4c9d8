"""The permanent deflection under a pulse: plate and stiffener, each as an elastic-plastic oscillator."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.base.arrays import Floats, Metres, Seconds, Unit
from core.slam.pulses import ideal_pulse
from core.structure.panel.capacity import StiffenedPanel

_MODULUS, _POISSON, _DENSITY = 210e9, 0.3, 7850.0  # Steel.
_MASS_SHARE = 384 / 22.373**2  # With it, the static stiffness gives a clamped beam's first natural frequency.
_STEPS_IN_PERIOD = 200
_FEWEST_STEPS, _MOST_STEPS = 1000, 100_000
_KEPT_SAMPLES = 4000


@dataclass(frozen=True, eq=False)
class PulseResponse:
    """The deflection at midspan, from the start of the pulse until the oscillator has stopped yielding."""

    time: Seconds
    deflection: Metres
    period: Annotated[float, Unit("s")]
    largest: Annotated[float, Unit("m")]
    permanent: Annotated[float, Unit("m")]


@dataclass(frozen=True)
class YieldingOscillator:
    """An undamped mass on an elastic, perfectly plastic spring, for each m² of panel.

    `mass` is in kg/m², `stiffness` in Pa/m, and `resistance` is the pressure [Pa] at which the spring yields.
    """

    mass: float
    stiffness: float
    resistance: float

    @property
    def period(self) -> float:
        return float(2 * np.pi * np.sqrt(self.mass / self.stiffness))

    def under_pulse(self, peak: float, seconds: float, shape: str) -> PulseResponse:
        """Follow it from rest through a pulse of pressure [Pa], and then until it only rings."""
        steps = self._steps_in(seconds)
        load = peak * ideal_pulse(shape, steps)
        during, state = self._march(load, seconds / steps, (0.0, 0.0, 0.0))
        ringing = self.mass * abs(state[1]) / self.resistance + 2 * self.period
        time = seconds / steps * np.arange(len(load))
        steps = self._steps_in(ringing)
        after, (end, _, force) = self._march(np.zeros(steps + 1), ringing / steps, state)
        time = np.r_[time, time[-1] + ringing / steps * np.arange(1, steps + 1)]
        deflection, kept = np.r_[0, during, after], slice(None, None, -(-len(time) // _KEPT_SAMPLES))
        permanent = end - force / self.stiffness
        return PulseResponse(
            time=time[kept],
            deflection=deflection[kept],
            period=self.period,
            largest=float(deflection.max()),
            permanent=permanent if abs(permanent) > 1e-9 * deflection.max() else 0.0,
        )

    def _steps_in(self, seconds: float) -> int:
        return int(np.clip(_STEPS_IN_PERIOD * seconds / self.period, _FEWEST_STEPS, _MOST_STEPS))

    def _march(
        self, load: Floats, step: float, state: tuple[float, float, float]
    ) -> tuple[list[float], tuple[float, float, float]]:
        """Take the `state` (deflection, velocity, spring force) through the load's samples.

        This is the rule of average acceleration, which is stable at any step and adds no damping.
        """
        (deflection, velocity, force), history = state, []
        inertia = 4 * self.mass / step**2
        for both_ends in (load[:-1] + load[1:]).tolist():
            drive = both_ends + inertia * step * velocity - force
            elastic = force + self.stiffness * (drive - force) / (inertia + self.stiffness)
            force = max(-self.resistance, min(self.resistance, elastic))
            change = (drive - force) / inertia
            deflection, velocity = deflection + change, 2 * change / step - velocity
            history.append(deflection)
        return history, (deflection, velocity, force)


def oscillators(panel: StiffenedPanel, added_mass: float) -> dict[str, YieldingOscillator]:
    """Model the plate between rigid stiffeners, and the stiffener between rigid frames, as clamped beams.

    The stiffener deflects in shear too. `added_mass` is in kg/m².
    """
    rigidity = _MODULUS * panel.thickness**3 / (12 * (1 - _POISSON**2))
    bending = panel.span**4 / (384 * _MODULUS * panel.second_moment)
    shear = panel.span**2 / (8 * _MODULUS / (2 + 2 * _POISSON) * panel.shear_area)
    return {
        "plate": YieldingOscillator(
            mass=_MASS_SHARE * (_DENSITY * panel.thickness + added_mass),
            stiffness=384 * rigidity / min(panel.spacing, panel.span) ** 4,
            resistance=panel.capacities["plate_collapse"],
        ),
        "stiffener": YieldingOscillator(
            mass=_MASS_SHARE * (_DENSITY * panel.area / panel.spacing + added_mass),
            stiffness=1 / (panel.spacing * (bending + shear)),
            resistance=panel.stiffener_capacity,
        ),
    }

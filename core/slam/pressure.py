"""The breaking-wave pressure on a column by DNV-RP-C205, as Dalane (2011, section 4.1) gives it."""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from core.base.arrays import Floats, Unit, Values
from core.base.constants import GRAVITY, WATER_DENSITY
from core.base.errors import InputError
from core.base.findings import amount
from core.base.results import Finding, Notice, Quantity, Result, note
from core.base.settings import Settings, setting
from core.base.wording import listed, years_text
from core.hydro.database import SURGE, SWAY, RaoDatabase
from core.hydro.headings import heading_weights
from core.hydro.moments import sea_weights
from core.hydro.seas import WaveSettings, outside_warnings, share_outside
from core.metocean.contours.contours import Contours
from core.waves.limits import sea_state_warnings
from core.waves.spectra import jonswap

STEEPNESSES = {0.020: "tests", 0.027: "theory"}
_FROM_RAO = {"surge_from": ["rao"]}


@dataclass(frozen=True)
class PressureSettings(Settings):
    """The defaults are Dalane's 10 000-year sea state."""

    section = "slam_pressure"
    caption = "Breaking wave"

    hs_from: str = setting(
        "typed",
        "Sea state",
        choices={"typed": "Typed in", "contour": "From the contour"},
        help="The contour's sea state is that with the largest Hs",
    )
    hs: float = setting(
        20.2,
        "Hs",
        unit="m",
        above=0,
        at_most=40,
        step=0.1,
        when={"hs_from": ["typed"]},
        help="The largest significant wave height at the return period",
    )
    return_period: float = setting(
        10000.0,
        "Return period",
        unit="years",
        above=0,
        when={"hs_from": ["contour"]},
        help="One of the project's return periods",
    )
    steepness: float = setting(
        0.02,
        "Breaking steepness",
        at_least=0.001,
        at_most=0.1,
        step=0.001,
        help="H/(gT²) at breaking: 0.020 from tests, 0.027 from theory",
    )
    coefficient: float = setting(
        2 * np.pi, "Coefficient", above=0, at_most=1000, help="Space-averaged: 2π for a flat wall"
    )
    surge_from: str = setting(
        "typed",
        "Surge",
        choices={"typed": "Typed in", "rao": "From the RAO"},
        help="The RAO gives one standard deviation of the wave-frequency velocity along the waves, from surge and sway",
    )
    surge_velocity: float = setting(
        0.0,
        "Surge velocity",
        unit="m/s",
        at_least=0,
        at_most=50,
        step=0.1,
        when={"surge_from": ["typed"]},
        help="It is both added to the impact velocity and taken from it",
    )
    tp: float = setting(
        21.0,
        "Tp",
        unit="s",
        at_least=1,
        at_most=60,
        step=0.5,
        when=_FROM_RAO | {"hs_from": ["typed"]},
        help="The peak period of the sea state",
    )
    gamma: float = setting(
        1.0, "Peak factor γ", at_least=1, at_most=10, when=_FROM_RAO, help="JONSWAP's; 1 is Pierson-Moskowitz"
    )
    heading: float = setting(
        0.0,
        "Wave heading",
        unit="deg",
        step=15,
        when=_FROM_RAO,
        help="The direction in which the long-crested waves travel, anticlockwise from +x",
    )
    measured_kpa: float | None = setting(
        None,
        "Measured pressure",
        unit="kPa",
        above=0,
        at_most=1e7,
        blank="none",
        help="Gives the velocity or the coefficient that would explain it",
    )
    height_factor: float = setting(
        1.4, "Breaking height / Hs", at_least=0.1, at_most=5, advanced=True, help="1.4 in DNV-RP-C205"
    )
    velocity_factor: float = setting(
        1.2,
        "Impact / phase velocity",
        at_least=0.1,
        at_most=5,
        advanced=True,
        help="1.2 in DNV-RP-C205, for undisturbed waves",
    )


@dataclass(frozen=True, eq=False)
class DesignPressure(Result):
    settings: PressureSettings
    hs: Annotated[float, Unit("m")]
    surge_velocity: Annotated[float, Unit("m/s")]

    @property
    def breaking_height(self) -> float:
        return self.settings.height_factor * self.hs

    @property
    def breaking_period(self) -> float:
        return np.sqrt(self.breaking_height / (self.settings.steepness * GRAVITY))

    @property
    def impact_velocity(self) -> float:
        return float(self.settings.velocity_factor * phase_speed(self.breaking_period))

    @property
    def range_kpa(self) -> Floats:
        """The pressures [kPa] with the platform moving away from the wave, and towards it."""
        return self.at_velocity(self.impact_velocity + np.array([-1, 1]) * self.surge_velocity)

    def at_velocity(self, velocity: Values) -> Floats:
        """Give the pressure [kPa] at a velocity [m/s] relative to the column."""
        return WATER_DENSITY / 2 * self.settings.coefficient * np.maximum(velocity, 0) ** 2 / 1e3

    def at_heights(self, hs: Floats, steepness: float) -> Floats:
        """The range in other sea states, with the same surge velocity, as (2, hs)."""
        settings = replace(self.settings, steepness=steepness)
        return np.array([replace(self, settings=settings, hs=one).range_kpa for one in hs]).T

    def implied_curve(self, kpa: float) -> tuple[Floats, Floats]:
        """Relative velocities, and the coefficient that gives the pressure at each."""
        ends = self.impact_velocity, self.implied_velocity(kpa)
        velocity = np.linspace(0.7 * min(ends), 1.3 * max(ends), 80)
        return velocity, self.settings.coefficient * kpa / self.at_velocity(velocity)

    def implied_velocity(self, kpa: float) -> float:
        """The relative velocity that gives this pressure with the coefficient."""
        return float(np.sqrt(kpa / self.at_velocity(1.0)))

    def implied_coefficient(self, kpa: float) -> float:
        """The coefficient that gives this pressure with the higher relative velocity."""
        return float(self.settings.coefficient * kpa / self.range_kpa[1])

    def implied(self, prefix: str, kpa: float) -> list[Quantity]:
        velocity, coefficient = self.implied_velocity(kpa), self.implied_coefficient(kpa)
        return [
            Quantity(f"{prefix}.implied_velocity", "Implied relative velocity", velocity, "m/s", 2),
            Quantity(f"{prefix}.implied_coefficient", "Implied coefficient", coefficient, "", 2),
        ]

    def answer(self) -> list[Finding]:
        low, high = self.range_kpa
        away = f"moving towards the wave; {amount(low, 'kPa')} moving away" if self.surge_velocity else ""
        wave = f"in Hs {amount(self.hs, 'm')}; it strikes at {amount(self.impact_velocity, 'm/s')}"
        return [
            Finding("Pressure of the breaking wave", amount(high, "kPa"), away),
            Finding("Its height", amount(self.breaking_height, "m"), wave),
        ]

    def summary(self) -> list[Quantity]:
        (low, high), measured = self.range_kpa, self.settings.measured_kpa
        return [
            Quantity("slam_pressure.high_kpa", "Pressure, moving towards the wave", high, "kPa"),
            Quantity("slam_pressure.low_kpa", "Pressure, moving away", low, "kPa"),
            Quantity("slam_pressure.hs", "Hs", self.hs, "m", 2),
            Quantity("slam_pressure.breaking_height", "Breaking height", self.breaking_height, "m", 2),
            Quantity("slam_pressure.breaking_period", "Breaking period", self.breaking_period, "s", 2),
            Quantity("slam_pressure.impact_velocity", "Impact velocity", self.impact_velocity, "m/s", 2),
            Quantity("slam_pressure.surge_velocity", "Surge velocity", self.surge_velocity, "m/s", 2),
            *(self.implied("slam_pressure", measured) if measured else []),
        ]


def phase_speed(period: Values) -> Values:
    """Give the phase speed [m/s] of a linear wave in deep water."""
    return GRAVITY * period / (2 * np.pi)


def design_pressure(
    settings: PressureSettings, contours: Contours | None = None, database: RaoDatabase | None = None
) -> DesignPressure:
    """`contours` and `database` are given where the settings ask for them."""
    hs, tp, velocity = settings.hs, settings.tp, settings.surge_velocity
    notices: list[Notice] = []
    if contours is not None:
        hs, tp = _top_of_contour(contours, settings)
    if database is not None:
        velocity, notices = _surge_velocity(database, hs, tp, settings)
        # A period is typed only for the RAO, and only that knows the depth.
        notices += sea_state_warnings(hs, tp if contours is None else None, database.water_depth)
    if settings == PressureSettings():
        notices.append(note("This is the default sea state, from Dalane (2011). Give your own."))
    return DesignPressure(settings, hs, velocity, notices=tuple(notices))


def _top_of_contour(contours: Contours, settings: PressureSettings) -> tuple[float, float]:
    """The largest Hs, and Tp there."""
    rows = np.flatnonzero(np.isclose(contours.return_periods, settings.return_period))
    if not len(rows):
        raise InputError(
            f"There is no contour for {years_text(settings.return_period)}. Choose among "
            f"{listed(contours.return_periods)}, or add it to the project's return periods."
        )
    top = rows[0], contours.hs[rows[0]].argmax()
    hs, period = contours.hs[top], contours.period[top]
    return float(hs), float(WaveSettings(gamma=settings.gamma).peak_period(hs, period, contours.period_name))


def _surge_velocity(
    database: RaoDatabase, hs: float, tp: float, settings: PressureSettings
) -> tuple[float, list[Notice]]:
    """Give the standard deviation [m/s] of the velocity along the waves, from surge·cos β + sway·sin β.

    The variance of a velocity is the motion's second spectral moment.
    """
    heading = np.radians(database.heading)[:, None]
    along = database.motions[..., SURGE] * np.cos(heading) + database.motions[..., SWAY] * np.sin(heading)
    if (
        np.abs(along[heading_weights(database.heading, np.array([settings.heading % 360]))[0] > 0]).max()
        < 1e-9
    ):
        raise InputError(
            f"The transfer functions have no surge or sway along waves of heading {settings.heading:g}°. Type in "
            "the surge velocity."
        )

    def spectrum(frequency: Floats, period: Floats) -> Floats:
        return jonswap(frequency, 1.0, period, settings.gamma)

    weights = sea_weights(
        database, np.array([hs]), np.array([settings.heading % 360]), spectrum, [np.array([tp])]
    )
    notices = [
        note(
            f"The surge velocity is one standard deviation along the waves at Hs {hs:.2f} m, Tp {tp:.1f} s and heading "
            f"{settings.heading:g}°. It leaves out slow drift, which model tests show to matter."
        )
    ]
    notices += outside_warnings(share_outside({"total": weights})[0], database)
    return float(np.sqrt(weights.moments(along[..., None])[1, 0, 0])), notices

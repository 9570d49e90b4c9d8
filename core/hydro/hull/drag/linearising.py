"""Stochastic linearisation of drag.

A strip has the force ½ρ·Cd·A·√(8/π)·σ times the velocity of the undisturbed water relative to it, σ being the
standard deviation of that velocity across the strip. That gives both damping and excitation. Each heading's
transfer functions are linearised in a long-crested JONSWAP sea from that heading.
"""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.base.arrays import Complexes, Floats, Unit
from core.base.constants import GRAVITY, WATER_DENSITY
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Column, Notice, Quantity, Table, note, warning
from core.base.wording import listed, years_text
from core.hydro.database import MODES
from core.hydro.hull.drag.settings import DragSettings
from core.hydro.hull.drag.strips import Strips, drag_strips
from core.hydro.hull.flow import periods
from core.hydro.hull.flow.incident import incident_gradient
from core.hydro.hull.motions import RigidBody
from core.hydro.hull.settings import HullSettings
from core.hydro.hull.solving import HullFlow
from core.metocean.contours.contours import Contours
from core.waves.limits import sea_state_warnings
from core.waves.spectra import automatic_gamma, jonswap, tz_over_tp

_STEP = 0.03  # Relative, between frequencies. JONSWAP's peak is 7 % wide.
_TOLERANCE = 1e-3
_MOST_ITERATIONS = 100
_RELAXATION = 0.7  # At a resonance, whole steps would swing to and fro.
_MOST_OUTSIDE = 0.1  # Of the sea state's variance.
_WIDEST_STEP = 1.35  # The ratio of two neighbouring solved frequencies.


@dataclass(frozen=True, eq=False)
class LinearDrag:
    """The drag in the sea state of `hs` and `tp`."""

    hs: Annotated[float, Unit("m")]
    tp: Annotated[float, Unit("s")]
    strips: Strips
    resistance: Annotated[Floats, Unit("N s/m")]
    """The force per relative velocity, as (heading, strip × 2)."""
    damping_ratios: dict[str, Floats]
    """The share of critical that it adds to each natural mode, for each heading."""

    @property
    def damping(self) -> Floats:
        """The matrix about the origin in SI, as (heading, mode, mode)."""
        return _damping(self.strips.levers, self.resistance)

    def excitation(self, frequency: Floats, depth: float, heading: Floats) -> Complexes:
        """Give the force of the water's velocity on the hull at rest, as (frequency, heading, mode)."""
        water = _water_velocity(self.strips, frequency, depth, heading)
        return _excitation(self.strips.levers, self.resistance, water)

    def summary(self) -> list[Quantity]:
        return [
            Quantity("drag.hs", "Hs for the drag", self.hs, "m", 2),
            Quantity("drag.tp", "Tp for the drag", self.tp, "s", 2),
        ]

    def table(self, heading: Floats) -> Table:
        columns = [Column("heading", "Heading", heading, "deg")]
        for mode, ratios in self.damping_ratios.items():
            columns.append(Column(f"{mode}_percent", mode.capitalize(), 100 * ratios, "% of critical", 2))
        for index, (mode, values) in enumerate(zip(MODES, self.damping.diagonal(0, 1, 2).T, strict=True)):
            name, unit = ("kn_s_per_m", "kN s/m") if index < 3 else ("knm_s_per_radian", "kNm s/rad")
            columns.append(Column(f"{mode}_{name}", mode.capitalize(), values / 1000, unit, 0))
        return Table("drag_damping", "Damping from drag", columns)


def linearised_drag(
    body: RigidBody,
    flow: HullFlow,
    hull: HullSettings,
    settings: DragSettings,
    contours: Contours | None,
    notices: list[Notice],
    progress: Progress = SILENT,
) -> LinearDrag:
    """Iterate the motions of `body` and the drag that they give until the two agree."""
    strips = drag_strips(hull, settings)
    hs, tp = (settings.hs, settings.tp) if contours is None else _top(contours, settings.return_period)
    frequency = periods.final_frequencies(flow.frequency, body.resonances, _STEP)
    variance = jonswap(frequency, hs, tp, automatic_gamma(hs, tp)) * _widths(frequency)
    notices += _sea_notices(hs, tp, flow, variance.sum())
    added_mass, force = (
        flow.between(values, frequency) for values in (flow.flows.added_mass, flow.flows.excitation)
    )
    levers, water = strips.levers, _water_velocity(strips, frequency, flow.water_depth, flow.heading)
    factor = WATER_DENSITY / 2 * np.sqrt(8 / np.pi) * strips.areas.ravel()

    def resistance_for(motions: Complexes) -> Floats:
        relative = water - (1j * frequency[:, None] * motions).astype(water.dtype) @ levers.T.astype(
            water.dtype
        )
        squares = variance @ np.abs(relative) ** 2
        return factor * np.sqrt(squares[:, ::2] + squares[:, 1::2]).repeat(2, axis=1)

    resistance = resistance_for(np.zeros((len(flow.heading), len(frequency), 6), dtype=complex))
    for _ in progress.each(range(_MOST_ITERATIONS)):
        damped = body.with_damping(_damping(levers, resistance))
        motions = damped.motions(frequency, added_mass, force + _excitation(levers, resistance, water))
        change = resistance_for(motions) - resistance
        resistance = resistance + _RELAXATION * change
        if np.abs(change).max() <= _TOLERANCE * resistance.max():
            break
    else:
        notices.append(warning("The drag has not settled, so the damping that it gives is uncertain."))
    damping = _damping(levers, resistance)
    ratios = {MODES[found.mode]: found.share_of_critical(damping) for found in body.resonances}
    return LinearDrag(hs=hs, tp=tp, strips=strips, resistance=resistance, damping_ratios=ratios)


def _damping(levers: Floats, resistance: Floats) -> Floats:
    return (levers.T * resistance[:, None]) @ levers


def _excitation(levers: Floats, resistance: Floats, water: Complexes) -> Complexes:
    return (water @ (resistance[..., None] * levers).astype(water.dtype)).swapaxes(0, 1)


def _water_velocity(strips: Strips, frequency: Floats, depth: float, heading: Floats) -> Complexes:
    """Give the undisturbed velocity along the strips' directions, as (heading, frequency, strip × 2)."""
    velocity = np.empty((len(heading), len(frequency), strips.areas.size), dtype=np.complex64)
    for index, at in enumerate(frequency):
        gradient = strips.directions @ incident_gradient(at, depth, heading, strips.places)
        velocity[:, index] = 1j * GRAVITY / at * gradient.reshape(-1, len(heading)).T
    return velocity


def _widths(frequency: Floats) -> Floats:
    """Give the weights of the trapezoidal rule."""
    return np.diff(np.r_[frequency[0], (frequency[1:] + frequency[:-1]) / 2, frequency[-1]])


def _top(contours: Contours, return_period: float | None) -> tuple[float, float]:
    """Give the largest Hs on a contour, and the peak period there."""
    years = contours.return_periods
    rows = np.flatnonzero(np.isclose(years, return_period or years.min()))
    if not len(rows):
        raise InputError(
            f"The drag asks for the contour of {years_text(return_period or 0)}, but there are only those of "
            f"{listed(map(years_text, years))}. Choose one of them in drag.return_period."
        )
    hs, period = contours.hs[rows[0], 0], contours.period[rows[0], 0]
    tp = period
    for _ in range(50 if contours.period_name == "tz" else 0):
        tp = (tp + period / tz_over_tp(automatic_gamma(hs, tp))) / 2
    return float(hs), float(tp)


def _sea_notices(hs: float, tp: float, flow: HullFlow, variance: float) -> list[Notice]:
    """`variance` [m²] is that of the waves within the periods solved."""
    notices = [
        note(
            f"The drag is linearised for Hs = {hs:.1f} m and Tp = {tp:.1f} s. It gives too much damping in "
            "milder seas, and too little in worse ones."
        ),
        *sea_state_warnings(hs, tp, flow.water_depth),
    ]
    if (outside := 1 - variance / (hs / 4) ** 2) > _MOST_OUTSIDE:
        text = (
            f"{100 * outside:.0f} % of the variance of the drag's sea state lies outside the periods solved"
        )
        notices.append(warning(f"{text}, so the drag is too small. Solve a wider range of periods."))
    elif (flow.frequency[1:] / flow.frequency[:-1]).max() > _WIDEST_STEP:
        text = "The periods are too far apart to give the velocities in the drag's sea state"
        notices.append(warning(f"{text}, so the drag is uncertain. Add periods, or leave them to be chosen."))
    return notices

"""The breaking-wave pressure, and what a measured pressure implies."""

import numpy as np
from PySide6.QtWidgets import QWidget

from core.base.palette import BLUE, GREY, INK, ORANGE
from core.project.analyses.slam import PRESSURE
from core.slam.pressure import STEEPNESSES, PressureSettings
from gui.pages.page import Page
from gui.plots.plot import Plot
from gui.widgets.layouts import grid


class PressurePage(Page):
    title = "Breaking wave"
    invitation = "This page gives the pressure of a breaking wave on a column, by the method of DNV-RP-C205."
    sections = (PressureSettings,)
    analyses = (PRESSURE,)

    def build(self) -> QWidget:
        self.pressure = Plot("Breaking-wave pressure", "Hs [m]", "Pressure [kPa]", legend="top left")
        self.implied = Plot(
            "What gives the same pressure", "Relative velocity [m/s]", "Slamming coefficient [-]"
        )
        return grid([self.pressure, self.implied])

    def draw(self) -> None:
        result = self.result(PRESSURE)
        settings, hs = result.settings, np.linspace(0.2, 1.25, 40) * result.hs
        self.pressure.reset()
        self.pressure.band(hs, *result.at_heights(hs, settings.steepness))
        for steepness in dict.fromkeys([settings.steepness, *STEEPNESSES]):
            name = f"Steepness {steepness:.3f}" + (
                f" ({STEEPNESSES[steepness]})" if steepness in STEEPNESSES else ""
            )
            chosen = steepness == settings.steepness
            upper = result.at_heights(hs, steepness)[1]
            self.pressure.line(hs, upper, name, BLUE if chosen else GREY, dashed=not chosen)
        self.pressure.points([result.hs] * 2, result.range_kpa, "With and against the surge", INK, 8)

        self.implied.reset()
        high = float(result.range_kpa[1])
        self.implied.line(*result.implied_curve(high), f"Breaking wave, {high:.0f} kPa")
        self.implied.points(result.implied_velocity(high), settings.coefficient, "As assumed", INK, 8)
        if measured := settings.measured_kpa:
            self.pressure.points(result.hs, measured, "Measured", ORANGE, 10, "d")
            self.implied.line(*result.implied_curve(measured), f"Measured, {measured:g} kPa", ORANGE)
            velocities = result.implied_velocity(high), result.implied_velocity(measured)
            coefficients = result.implied_coefficient(measured), settings.coefficient
            self.implied.points(velocities, coefficients, "Implied", ORANGE, 10, "d")

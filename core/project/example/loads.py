"""The example's loads on the deck, and the panel that bears them."""

from core.air_gap.impact.pressures import DeckImpactSettings
from core.air_gap.impact.sides import SideSettings
from core.project.project import Project
from core.structure.panel.settings import PanelSettings


def extend(project: Project) -> Project:
    return project.with_settings(
        DeckImpactSettings(),
        SideSettings(
            height=6.0,
            table=(0, 0, 1, 100, 3, 250, 6, 400),
            source="Synthetic, not for design",
        ),
        PanelSettings(
            pressure_from="deck_impact",
            thickness_mm=10.0,
            spacing_mm=625.0,
            span_mm=3125.0,
            web_height_mm=160.0,
            web_thickness_mm=8.0,
            flange_width_mm=50.0,
            flange_thickness_mm=10.0,
            pulse_ms=20.0,
        ),
    )

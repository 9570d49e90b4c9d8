"""The loads that follow from the air-gap map, and the panel that must bear them."""

from core.air_gap.deck.layout import DeckSettings
from core.air_gap.impact.pressures import DeckImpactSettings, deck_impact
from core.air_gap.impact.sides import SideSettings, side_pressure
from core.air_gap.impact.velocities import impact_velocities, storm_cycles
from core.base.results import Result
from core.project.analyses.air_gap import AIR_GAP, CLIMATE, UPWELL, UPWELL_MODEL
from core.project.analyses.slam import PRESSURE, STATISTICS
from core.project.analysis import Analysis, SectionPart, Uses
from core.project.project import Project
from core.structure.panel.check import check_panel, deck_strength
from core.structure.panel.settings import PanelSettings


def _panel_uses(project: Project) -> Uses:
    sources: dict[str, Analysis[Result]] = {
        "deck_impact": DECK_IMPACT,
        "deck_sides": DECK_SIDES,
        "breaking_wave": PRESSURE,
        "impact_statistics": STATISTICS,
    }
    source = sources.get(project.settings(PanelSettings).pressure_from)
    return {"settings": PanelSettings, **({"source": source} if source else {})}


STORM_CYCLES = Analysis(
    "storm_cycles",
    "Wave cycles in the storms",
    storm_cycles,
    uses={"climate": CLIMATE, "model": UPWELL_MODEL, "upwell": UPWELL},
    stored=False,
)
IMPACT_VELOCITY = Analysis(
    "impact_velocity",
    "Impact velocity",
    impact_velocities,
    uses={"climate": CLIMATE, "model": UPWELL_MODEL, "result": AIR_GAP, "cycles": STORM_CYCLES},
    unasked=True,
)
DECK_IMPACT = Analysis(
    "deck_impact",
    "Impact under the deck",
    deck_impact,
    uses={"result": AIR_GAP, "velocities": IMPACT_VELOCITY, "settings": DeckImpactSettings},
    section=DeckImpactSettings,
)
DECK_SIDES = Analysis(
    "deck_sides",
    "Sides of the deck box",
    side_pressure,
    uses={"result": AIR_GAP, "layout": DeckSettings, "settings": SideSettings},
    section=SideSettings,
)
PANEL = Analysis("stiffened_panel", "Stiffened panel", check_panel, uses=_panel_uses, section=PanelSettings)
DECK_STRENGTH = Analysis(
    "deck_strength",
    "Strength of the deck",
    deck_strength,
    uses={"impact": DECK_IMPACT, "settings": SectionPart(PanelSettings, PanelSettings.without_load)},
    unasked=True,
)

SECTIONS = (DeckImpactSettings, SideSettings, PanelSettings)
STEPS = (STORM_CYCLES, IMPACT_VELOCITY, DECK_IMPACT, DECK_SIDES, PANEL, DECK_STRENGTH)

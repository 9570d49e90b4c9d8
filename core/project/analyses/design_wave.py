"""The design wave."""

from core.air_gap.design_wave.making import design_wave
from core.air_gap.design_wave.scene import wave_scene
from core.air_gap.design_wave.settings import DesignWaveSettings
from core.project.analyses.air_gap import AIR_GAP, CLIMATE, DECK, UPWELL_MODEL
from core.project.analyses.data import DECK_LEVEL
from core.project.analysis import Analysis, Uses
from core.project.project import Project


def _wave_uses(project: Project) -> Uses:
    uses: Uses = {"model": UPWELL_MODEL, "deck": DECK, "level": DECK_LEVEL, "settings": DesignWaveSettings}
    is_regular = project.settings(DesignWaveSettings).wave == "regular"
    return uses if is_regular else {"climate": CLIMATE, "result": AIR_GAP, **uses}


DESIGN_WAVE = Analysis("design_wave", "Design wave", design_wave, uses=_wave_uses, section=DesignWaveSettings)
WAVE_SCENE = Analysis(
    "wave_scene",
    "The design wave under the deck",
    wave_scene,
    uses={"model": UPWELL_MODEL, "deck": DECK, "wave": DESIGN_WAVE},
    stored=False,
)

SECTIONS = (DesignWaveSettings,)
STEPS = (DESIGN_WAVE, WAVE_SCENE)

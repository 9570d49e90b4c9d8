"""The example's design cases and margins."""

from dataclasses import replace

from core.air_gap.margins import AssessmentSettings
from core.air_gap.settings import AirGapSettings
from core.base.general import Description
from core.hydro.platform import Platform
from core.project.cases import view, with_new_case, with_view
from core.project.project import Project

_NOTES = (
    "\n\nThe deck must keep 1.5 m in 100 years. In 10\N{NO-BREAK SPACE}000 years the sea may hit it, "
    "if its plating holds."
    "\n\nThe operating case has the deck 4 m nearer the water, in the highest sea state of operation. It uses the "
    "same transfer functions, whereas a real project would have its own for that draught."
)


def extend(project: Project) -> Project:
    about = project.settings(Description)
    project = project.with_settings(
        AssessmentSettings((1.5, 0.0), impact_accepted=(10_000,)), replace(about, notes=about.notes + _NOTES)
    )
    project = with_new_case(with_new_case(project, "Survival"), "Operating")
    platform = project.settings(Platform)
    operating = view(project, "Operating").with_settings(
        replace(platform, still_water_air_gap=platform.still_water_air_gap - 4),
        replace(project.settings(AirGapSettings), method="sea_state", hs=8.0, tp=11.0, direction=275.0),
    )
    return with_view(project, "Operating", operating)

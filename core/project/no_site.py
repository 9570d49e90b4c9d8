"""Setting a project up for a unit with no site, and so with no record of sea states."""

from collections.abc import Sequence
from dataclasses import replace

from core.air_gap.settings import AirGapSettings
from core.base.results import Result
from core.metocean.contours.contours import ContourSettings
from core.metocean.joint_model.presets import STANDARD_CLIMATES
from core.metocean.joint_model.settings import MetoceanSettings
from core.project.analyses.metocean import CONTOURS
from core.project.analysis import Step
from core.project.project import Project


def with_standard_climate(project: Project, source: str, steps: Sequence[Step[Result]]) -> Project:
    """Choose one of the `STANDARD_CLIMATES`, with the usual steepness limit unless the project has its own."""
    project = project.with_settings(replace(project.settings(MetoceanSettings), source=source))
    contours, period_name = project.settings(ContourSettings), STANDARD_CLIMATES[source].settings.period
    if period_name and not (contours.steepness_limit or contours.steepness_periods):
        project = project.with_settings(contours.with_usual_steepness_limit(period_name))
    return by_joint_model(project, steps)


def by_joint_model(project: Project, steps: Sequence[Step[Result]]) -> Project:
    """Turn those methods of the steps that need a record into ones that need only the joint model."""
    air_gap, contours = project.settings(AirGapSettings), project.settings(ContourSettings)
    if AirGapSettings in project.rests_on(steps):
        if air_gap.method in ("storms", "hindcast"):
            project = project.with_settings(replace(air_gap, method="contour"))
        elif air_gap.directions == "record":
            project = project.with_settings(replace(air_gap, directions="equal"))
    if CONTOURS in project.lineage(steps) and not contours.needs_model:
        project = project.with_settings(replace(contours, method="iform"))
    return project

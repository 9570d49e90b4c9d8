"""The example's joint model and contours."""

from core.metocean.contours.contours import ContourSettings
from core.metocean.joint_model.comparison import FitComparisonSettings
from core.metocean.joint_model.occurrence import OccurrenceSettings
from core.metocean.joint_model.return_values import ReturnValueSettings
from core.metocean.joint_model.settings import MetoceanSettings
from core.project.project import Project


def extend(project: Project) -> Project:
    return project.with_settings(
        MetoceanSettings(),
        FitComparisonSettings(),
        OccurrenceSettings(),
        ReturnValueSettings(sectors=8, resamples=100),
        ContourSettings(),
    )

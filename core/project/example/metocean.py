"""The example's joint model and contours."""

from core.metocean.comparison import ComparisonSettings
from core.metocean.contours import ContourSettings
from core.metocean.model_settings import MetoceanSettings
from core.metocean.occurrence import OccurrenceSettings
from core.metocean.return_values import ReturnValueSettings
from core.project.project import Project


def extend(project: Project) -> Project:
    return project.with_settings(
        MetoceanSettings(),
        ComparisonSettings(),
        OccurrenceSettings(),
        ReturnValueSettings(sectors=8, resamples=100),
        ContourSettings(),
    )

"""The example's long-term analyses."""

from core.long_term.peaks.analysis import PeakSettings
from core.long_term.settings import LongTermSettings
from core.long_term.sweep import SweepSettings
from core.long_term.thresholds import ThresholdSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.preselection import preselected
from core.project.project import Project


def extend(project: Project) -> Project:
    project = project.run([AIR_GAP])  # Its governing point is the response.
    return project.with_settings(
        preselected(project),
        LongTermSettings(resamples=200),
        PeakSettings(resamples=300),
        ThresholdSettings(thresholds=(5, 6, 7, 8, 9, 10)),
        SweepSettings(over="key", study_key="air_gap.asymmetry", at=(1.1, 1.3)),
    )

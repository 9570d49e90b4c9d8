"""The example's long-term analyses."""

from core.long_term.peaks.analysis import PeakSettings
from core.long_term.responses.settings import PRESETS, ResponseSettings
from core.long_term.settings import LongTermSettings
from core.long_term.sweep import SweepSettings
from core.long_term.thresholds import ThresholdSettings
from core.project.project import Project


def extend(project: Project) -> Project:
    return project.with_settings(
        ResponseSettings(coefficients=PRESETS["Linear"]),
        LongTermSettings(resamples=200),
        PeakSettings(resamples=300),
        ThresholdSettings(thresholds=(5, 6, 7, 8, 9, 10)),
        SweepSettings(over="c6", at=(0.05, 0.1, 0.2)),
    )

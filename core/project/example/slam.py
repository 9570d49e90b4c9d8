"""The example's slamming analyses: Dalane's maxima and column, and a synthetic campaign."""

import numpy as np

from core.base.results import note
from core.project.analyses.slam import IMPACT_RECORDS, MAXIMA
from core.project.project import Project
from core.slam.campaign import synthetic
from core.slam.campaign.records import RecordSettings
from core.slam.impacts import ImpactSettings
from core.slam.load_models import LoadSettings
from core.slam.patterns import PatternSettings
from core.slam.pressure import PressureSettings
from core.slam.statistics.maxima import Maxima
from core.slam.statistics.settings import StatisticsSettings
from core.slam.velocities import VelocitySettings
from core.structure.column import ColumnSettings

MIDGARD_KN = (
    *(40645, 2398, 4726, 6083, 3463, 40352, 7874, 2633, 2616),
    *(3907, 2147, 2543, 10395, 5044, 11241, 8573, 6294, 2043),
)
_CREDIT = (
    "The 18 maxima were measured by MARINTEK on a model of the Midgard platform, and are quoted from Dalane "
    "(2011), table 6-1."
)


def extend(project: Project) -> Project:
    project = project.with_settings(
        PressureSettings(surge_velocity=0.5, measured_kpa=2973.0),
        RecordSettings(panels=synthetic.PANELS),
        ImpactSettings(sensor="deconvolution"),
        StatisticsSettings(
            source="file",
            sensor_amplification=1.16,
            models=("gumbel", "frechet", "two_populations"),
            resamples=2000,
        ),
        PatternSettings(),
        VelocitySettings(probe_distances=tuple(synthetic.PROBES.values())),
        ColumnSettings(added_mass_tonnes=2828.0),
        LoadSettings(kind="event", to_design=True),
    )
    maxima = Maxima(np.array(MIDGARD_KN, dtype=float), "kN", notices=(note(_CREDIT),))
    return project.with_result(MAXIMA, maxima).with_result(IMPACT_RECORDS, synthetic.synthetic_campaign())

"""Return values of upwell at every deck point."""

from functools import reduce

import numpy as np

from core.air_gap.result import AirGapMap
from core.air_gap.settings import AirGapSettings
from core.base.arrays import Floats, blocks
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Notice
from core.base.wording import counted, listed
from core.hydro.database import RaoDatabase, Selection
from core.hydro.headings import spacing_warnings
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings, acting_seas, share_outside, weigh_seas
from core.long_term.short_term import RayleighMaximum
from core.long_term.storm_maxima import storm_maxima
from core.long_term.storm_method import check_storm_count, fit_storm_model
from core.metocean.hindcast import Hindcast
from core.metocean.storms import Storms

_BLOCK_VALUES = 80_000  # Sea states × points at a time: it fits the cache, and Cancel acts soon.
_MATTERS = 0.001  # A sea state's share of the exceedances.
_LARGEST_SHARE_OUTSIDE = 0.05


def air_gap_map(
    hindcast: Hindcast,
    storms: Storms,
    database: RaoDatabase,
    platform: Platform,
    waves: WaveSettings,
    settings: AirGapSettings,
    return_periods: ReturnPeriods,
    progress: Progress = SILENT,
) -> AirGapMap:
    """The storm-based map, as in Patino (2018)."""
    points, years = database.points, return_periods.years
    if not len(points):
        raise InputError(
            "The transfer functions have no wave elevation at deck points. Import WAMIT results that have "
            "a .6p and a .fpt file beside the .4 file."
        )
    notices = [*check_storm_count(len(storms)), *spacing_warnings(database.heading)]
    seas, completions = acting_seas(hindcast, storms.rows, waves)
    weights = weigh_seas(seas, waves, database, platform, progress.part(0, 0.1))

    def short_term(chosen: Selection) -> RayleighMaximum:
        m0, m2 = reduce(
            np.add,
            (
                system.moments(
                    database.upwell(
                        settings.swell_asymmetry if name == "swell" else settings.asymmetry, chosen
                    )
                )
                for name, system in weights.items()
            ),
        )
        return RayleighMaximum.from_moments(m0, m2, 3600 * hindcast.step_hours)

    upwell = np.empty((len(years), len(points)))
    for block in progress.part(0.1, 1).each(blocks(len(points), _BLOCK_VALUES // len(storms.rows))):
        maxima = storm_maxima(short_term(block), storms.starts)
        upwell[:, block] = fit_storm_model(maxima, storms.per_year).return_values(years)
    notices += completions + _failures(database, upwell)

    worst = np.nanargmax(upwell[0], keepdims=True)
    exceedance = -np.expm1(short_term(worst).log_cdf(upwell[0, worst])[:, 0])
    outside = float(
        share_outside(weights)[exceedance >= min(_MATTERS * exceedance.sum(), exceedance.max())].max()
    )
    if outside > _LARGEST_SHARE_OUTSIDE:
        notices.append(
            Notice(
                f"Up to {outside:.1%} of the wave variance in the sea states that govern lies outside the "
                f"transfer functions' periods ({database.period[-1]:.3g} to {database.period[0]:.3g} s) and "
                "is left out, so upwell is too low. Add periods."
            )
        )
    return AirGapMap(points, years, upwell, platform, outside, notices=tuple(notices))


def _failures(database: RaoDatabase, upwell: Floats) -> list[Notice]:
    failed = np.isnan(upwell).any(axis=0)
    reason = "no Weibull distribution matches the storms' most probable maxima"
    if failed.all():
        raise InputError(f"The fit failed at every deck point: {reason}. Try another threshold.")
    if not failed.any():
        return []
    return [
        Notice(
            f"The fit failed at {counted(int(failed.sum()), 'point')}, since {reason}: "
            f"{listed(database.points.number[failed])}. They are left blank, and one of them may govern."
        )
    ]

"""The design force from the largest impact of each realisation (Dalane 2011, chapter 6)."""

from dataclasses import replace

import numpy as np

from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.base.wording import counted, written
from core.slam.impacts import Impacts
from core.slam.pressure import DesignPressure
from core.slam.statistics import bootstrap
from core.slam.statistics.force_result import DesignForce, Fit
from core.slam.statistics.maxima import Maxima
from core.slam.statistics.models import MODELS, TwoPopulations
from core.slam.statistics.settings import StatisticsSettings
from core.stats.bootstrap import percentile_interval
from core.stats.extreme_value import GEV_SHAPES, Gev, spread

_VALUES_PER_PARAMETER = 8
_SAME_LENGTH = 0.05


def design_force(
    settings: StatisticsSettings,
    sample: Maxima | Impacts,
    pressure: DesignPressure | None = None,
    progress: Progress = SILENT,
) -> DesignForce:
    """`pressure` is what the result is compared with."""
    result = _from_records(sample, settings) if isinstance(sample, Impacts) else _from_list(sample, settings)
    maxima, notices = result.maxima, list(result.notices)
    hits = maxima[maxima > 0]
    if len(hits) < 3:
        raise InputError(
            f"A fit needs at least three realisations with an impact, and there are {len(hits)}. Add "
            "realisations, or lower the threshold."
        )
    if np.isnan(spread(hits)):
        raise InputError(
            f"All maxima are {written(hits[0])} kN, so nothing can be fitted. The sensor may have been "
            "clipped, or the wrong column chosen."
        )
    observed = bootstrap.observed_ranks(maxima, settings.resamples, settings.seed, progress.part(0, 0.1))
    fits, bands = {}, {"observed": observed.band(settings.confidence)}
    names = [name for name in MODELS if name == settings.model or name in settings.models]
    for name, part in progress.part(0.1, 1).shares(names):
        try:
            fits[name], simulated = _fitted(name, maxima, result.realisation_fractile, settings, part)
        except InputError as error:
            if name == settings.model:
                raise
            notices.append(warning(str(error)))
            continue
        notices += _model_warnings(name, fits[name], len(hits), simulated)
        if name == settings.model:
            bands["fitted"] = simulated.ranks.band(settings.confidence)
    result = replace(result, fits=fits, bands=bands, pressure=pressure and replace(pressure, notices=()))
    return replace(result, notices=(*_sample_notices(result), *notices))


def _from_list(maxima: Maxima, settings: StatisticsSettings) -> DesignForce:
    forces = (
        maxima.values * (settings.panel_area if maxima.unit == "kPa" else 1) / settings.sensor_amplification
    )
    basis = note(
        f"The maxima are those of the list, for a panel of {settings.panel_area:g} m², divided by a sensor "
        f"amplification of {settings.sensor_amplification:g}. Each is taken to be the largest in "
        f"{settings.realisation_hours or settings.state_hours:g} h."
    )
    ordered = np.pad(np.sort(forces), (settings.quiet_realisations, 0))
    return DesignForce(
        settings=settings,
        maxima=ordered,
        area=settings.panel_area,
        fits={},
        bands={},
        realisation_hours=settings.realisation_hours,
        notices=(basis,),
    )


def _from_records(impacts: Impacts, settings: StatisticsSettings) -> DesignForce:
    panel = impacts.layout.index(settings.panel) if settings.panel else impacts.largest[1]
    name, area = impacts.layout.names[panel], float(impacts.layout.area[panel])
    notices = [note(f"The maxima are those of {name} ({area:g} m²) in the impact records.")]
    if settings.source is None and (settings.sensor_amplification != 1 or settings.quiet_realisations):
        notices.append(
            warning(
                "The sensor amplification and the unlisted realisations apply to lists, and were not used."
            )
        )
    maxima = np.sort(impacts.maxima(panel))
    return DesignForce(
        settings=settings,
        maxima=maxima,
        area=area,
        fits={},
        bands={},
        panel=name,
        synthetic=impacts.synthetic,
        realisation_hours=impacts.realisation_hours,
        notices=tuple(notices),
    )


def _fitted(
    name: str, maxima: Floats, fractile: float, settings: StatisticsSettings, progress: Progress
) -> tuple[Fit, bootstrap.Simulated]:
    model, hits = MODELS[name], maxima[maxima > 0]
    if len(np.unique(hits)) < model.parameters or len(hits) <= model.parameters:
        raise InputError(
            f"{model.label}: there are too few different maxima for its {model.parameters} parameters."
        )
    fit = model.fits[settings.method(name)]
    distribution = fit(hits)
    force = float(bootstrap.at_fractile(distribution, len(hits) / len(maxima), fractile))
    if not np.isfinite(force):
        raise InputError(f"{model.label}: it cannot be fitted to these maxima. Choose another model.")
    simulated = bootstrap.simulate(fit, maxima, fractile, settings.resamples, settings.seed, progress)
    low, high = percentile_interval(simulated.design, settings.confidence)
    misfits = simulated.misfit[np.isfinite(simulated.misfit)]
    p_value = (1 + np.sum(misfits >= bootstrap.misfit(distribution, hits))) / (1 + len(misfits))
    return Fit(
        distribution=distribution, force=force, low=float(low), high=float(high), p_value=float(p_value)
    ), simulated


def _model_warnings(name: str, fit: Fit, hits: int, simulated: bootstrap.Simulated) -> list[Notice]:
    model, distribution, faults = MODELS[name], fit.distribution, []
    if hits < _VALUES_PER_PARAMETER * model.parameters:
        faults.append(f"{hits} maxima are too few to fix its {model.parameters} parameters well")
    if fit.p_value < 0.05:
        faults.append(f"it fits the maxima poorly (p = {fit.p_value:.2g}, Anderson-Darling)")
    if isinstance(distribution, Gev) and not GEV_SHAPES[0] + 0.01 < distribution.shape < GEV_SHAPES[1] - 0.01:
        faults.append("its shape ran to a limit, so the fit is not to be trusted")
    if isinstance(distribution, TwoPopulations) and (upper := distribution.upper_share * hits) < 5:
        faults.append(f"its upper population rests on about {counted(max(round(float(upper)), 1), 'value')}")
    if (failed := np.isnan(simulated.design).mean()) > 0.02:
        faults.append(
            f"{100 * failed:.0f} % of its resamples could not be fitted, and are not in its interval"
        )
    return [warning(f"{model.label}: {'; '.join(faults)}.")] if faults else []


def _sample_notices(result: DesignForce) -> list[Notice]:
    maxima, fractile, notices = result.maxima, result.realisation_fractile, []
    if abs(result.length_ratio - 1) > _SAME_LENGTH:
        notices.append(
            warning(
                f"A realisation lasts {result.realisation_hours:.3g} h, and the sea state "
                f"{result.settings.state_hours:g} h. So its fractile {result.settings.fractile:g} is read at "
                f"{fractile:.6g} in the realisations' maxima. Check the scale and the sea state's duration."
            )
        )
    if len(maxima) < (needed := int(np.ceil(fractile / (1 - fractile) - 1e-9))):
        notices.append(
            warning(
                f"The fractile {result.settings.fractile:g} lies beyond the sample: it takes {needed} "
                f"realisations to reach it, and there are {len(maxima)}. The design force rests on the model's "
                "tail."
            )
        )
    if quiet := int((maxima == 0).sum()):
        notices.append(
            note(f"{quiet} of the {len(maxima)} realisations had no impact, and count as the lowest maxima.")
        )
    if result.design.force == 0:
        notices.append(
            warning("At this fractile there is no impact above the threshold, so the force is given as 0.")
        )
    if result.bands["fitted"][0, -1] < 0:
        notices.append(
            warning(
                "This model's largest rank is far from normal, so its bootstrap band means little. "
                "Use the design force's interval."
            )
        )
    if maxima[-1] == maxima[-2]:
        notices.append(
            warning("The largest maxima are equal. If the sensor was clipped, the design force is too low.")
        )
    return notices

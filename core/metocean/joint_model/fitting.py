"""Making the joint model: fitted to sea states, typed in or taken from a preset."""

from dataclasses import replace
from typing import Any

import numpy as np

from core.base.arrays import Years
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.base.results import Notice, note
from core.base.wording import years_text
from core.metocean.joint_model.checks import fit_notices, model_notices
from core.metocean.joint_model.fit_data import USUAL_HOURS, SeaSample
from core.metocean.joint_model.hs_model import HsDistribution, fit_hs, fit_title, is_sound, parameters
from core.metocean.joint_model.model import JointModel
from core.metocean.joint_model.period_fit import FEWEST_CLASSES, fit_period_law, period_classes
from core.metocean.joint_model.period_laws import (
    PeriodLaw,
    PowerDeviationLaw,
    PowerLaw,
    SquareRootLaw,
    SwellTailLaw,
)
from core.metocean.joint_model.presets import PRESETS
from core.metocean.joint_model.settings import (
    HS_KEYS,
    HS_MODELS,
    PERIOD_KEYS,
    MetoceanSettings,
)
from core.metocean.record.scatter import PERIODS
from core.stats.exponentiated_weibull import ExponentiatedWeibull
from core.stats.lonowe import LoNoWe
from core.stats.weibull import Weibull
from core.waves.dispersion import steepness

_IMPOSSIBLE_STEEPNESS = 0.2
_HS_TYPES: dict[str, type[HsDistribution]] = {
    "weibull3": Weibull,
    "exponentiated_weibull": ExponentiatedWeibull,
    "lonowe": LoNoWe,
}
_PERIOD_TYPES: dict[str, type[PeriodLaw]] = {
    "power": PowerLaw,
    "power_deviation": PowerDeviationLaw,
    "square_root": SquareRootLaw,
    "swell_tail": SwellTailLaw,
}
_POSITIVE = ("scale", "shape", "exponent", "log_deviation", "shift", "d2")
_NOT_NEGATIVE = ("a3", "b1", "b2", "b3", "c1", "c2", "c3", "c4", "c5", "d1")


def joint_model(
    settings: MetoceanSettings, return_periods: ReturnPeriods, sample: SeaSample | None = None
) -> JointModel:
    """Fitted to the sample if there is one, and otherwise as the settings give it."""
    if sample is not None:
        model = _fitted(sample, settings, return_periods.years)
    elif preset := PRESETS.get(settings.source):
        model = replace(
            _typed(preset.settings, return_periods.years), title=preset.name, notices=preset.notices
        )
    else:
        model = _typed(settings, return_periods.years)
    _check_usable(model)
    found = fit_notices(model, sample, settings) if sample is not None else []
    return replace(model, notices=(*model.notices, *found, *model_notices(model)))


def as_typed(model: JointModel, settings: MetoceanSettings) -> MetoceanSettings:
    """The settings that have this model typed in. Calms are no part of a typed model."""
    hs_model = next(name for name, kind in _HS_TYPES.items() if isinstance(model.hs, kind))
    form = next(name for name, kind in _PERIOD_TYPES.items() if type(model.period) is kind)
    values = (float(f"{value:.6g}") for law in (model.hs, model.period) for value in parameters(law).values())
    numbers: dict[str, Any] = {
        key: [next(values) for _ in settings.specs()[key].parts]
        for key in (HS_KEYS[hs_model], *PERIOD_KEYS[form])
    }
    return replace(
        settings,
        source="typed",
        hs_model=hs_model,
        period_model=form,
        period=model.period_name,
        state_hours=model.state_hours,
        **numbers,
    )


def _fitted(sample: SeaSample, settings: MetoceanSettings, years: Years) -> JointModel:
    known = sample.has_period
    steep = steepness(sample.hs[known], sample.period[known]) > _IMPOSSIBLE_STEEPNESS
    if known.any() and (share := np.average(steep, weights=sample.counts[known])) > 0.5:
        raise InputError(
            f"{share:.0%} of the sea states are steeper than waves can be. Hs and "
            f"{PERIODS[sample.period_name]} seem to be swapped: check the columns, and import again."
        )
    if not is_sound(hs := fit_hs(sample.hs_tally, settings)):
        ranged = settings.has_range and (settings.fit_from, settings.fit_to) != (None, None)
        raise InputError(
            f"The fitting range holds too few different values of Hs, which runs from {sample.hs.min():.2f} "
            f"to {sample.hs.max():.2f} m. Widen the range."
            if ranged
            else f"The data cannot be fitted with {fit_title(settings)}. Check them, or choose another fit."
        )
    classes = period_classes(sample, settings)
    if classes.used.sum() < FEWEST_CLASSES:
        raise InputError(
            f"The period's fit needs {FEWEST_CLASSES} classes of Hs with at least {settings.least_in_class} "
            f"sea states of differing periods, and the data fill {classes.used.sum()}. Use a longer record, "
            "or change the class width or the fewest in a class."
        )
    hours, notices = sample.state_hours(settings), []
    if not sample.step_hours:
        notices.append(note(f"The model is fitted to the scatter diagram, with sea states of {hours:g} h."))
    elif hours != sample.step_hours:
        notices.append(
            note(
                f"A sea state lasts {hours:g} h in the model, and the record has one every "
                f"{sample.step_hours:g} h. Hs is not adjusted for the difference."
            )
        )
    law = fit_period_law(classes, settings)
    title, name = fit_title(settings), sample.period_name
    return JointModel(
        hs=hs,
        period=law,
        period_name=name,
        state_hours=hours,
        return_periods=years,
        title=title,
        calm_share=sample.calm_share,
        classes=classes,
        notices=tuple(notices),
    )


def _typed(settings: MetoceanSettings, years: Years) -> JointModel:
    hs = _HS_TYPES[settings.hs_model](*_numbers(settings, HS_KEYS[settings.hs_model]))
    form = settings.period_model
    if form == "swell_tail" and settings.period_tail is None:
        form = "square_root"
    law = _PERIOD_TYPES[form](*(number for key in PERIOD_KEYS[form] for number in _numbers(settings, key)))
    for name, value in (parameters(hs) | parameters(law)).items():
        if (name in _POSITIVE and value <= 0) or (name in _NOT_NEGATIVE and value < 0):
            limit = "above 0" if name in _POSITIVE else "at least 0"
            raise InputError(f"The model's {name.replace('_', ' ')} must be {limit}, not {value:g}.")
    notices: list[Notice] = []
    if settings.period is None:
        notices.append(note("The period of the typed-in model is taken to be Tp."))
    if settings.state_hours is None:
        notices.append(note(f"A sea state of the typed-in model is taken to last {USUAL_HOURS:g} h."))
    hours, title = settings.state_hours or USUAL_HOURS, f"{HS_MODELS[settings.hs_model]}, typed in"
    return JointModel(
        hs=hs,
        period=law,
        period_name=settings.period or "tp",
        state_hours=hours,
        return_periods=years,
        title=title,
        notices=tuple(notices),
    )


def _numbers(settings: MetoceanSettings, key: str) -> tuple[float, ...]:
    if (numbers := getattr(settings, key)) is None:
        spec = settings.specs()[key]
        raise InputError(f"A typed-in model needs {settings.key(key)}: {', '.join(spec.parts)}.")
    return numbers


def _check_usable(model: JointModel) -> None:
    """Refuse a model that gives no numbers, or absurd ones, where contours and integrals go."""
    if model.exceedance(shortest := model.return_periods[0]) >= 0.2:
        raise InputError(
            f"A return period of {years_text(shortest)} is under five sea states. Give a longer one."
        )
    with np.errstate(all="ignore"):
        hs, period = model.from_normal(np.linspace(-8.5, 8.5, 35)[:, None], np.array([-8.5, 0, 8.5]))
        design = float(model.return_value(100))
    if not (np.isfinite(hs).all() and hs.min() < design < 100):
        raise InputError(
            f"The model cannot be used: its 100-year Hs is {design:.3g} m. Check the distribution of Hs."
        )
    if not (np.isfinite(period).all() and (period > 0).all() and (period[:, 2] > period[:, 0]).all()):
        raise InputError(
            "The model cannot be used: the period must have a finite, positive median and variance at "
            "every Hs. Check its parameters."
        )

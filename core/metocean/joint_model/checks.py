"""What the reader of a joint model must be told."""

import numpy as np

from core.base.results import Notice, note, warning
from core.base.wording import years_text
from core.metocean.joint_model.fit_data import SeaSample
from core.metocean.joint_model.model import JointModel
from core.metocean.joint_model.period_fit import PeriodClasses, fit_swell_tail
from core.metocean.joint_model.period_laws import PowerLaw, SwellTailLaw, bend, period_at
from core.metocean.joint_model.settings import HS_MODELS, MetoceanSettings
from core.stats.weibull import Weibull
from core.waves.dispersion import steepness

WELL_BELOW = 0.9
"""A fit is doubtful when its value for the record's length is under this share of the largest seen."""
_WELL_ABOVE = 1.4
_NARROWEST_B1 = 0.00073
_MANY_BELOW_LOCATION = 0.15
_STEEPEST = {"tp": 0.07, "tz": 0.11}
_LONGEST_PERIOD = 30.0
_FEW_CLASSES = 5
_ONE_IN_A_THOUSAND = 3.09  # As a standard normal score.
_MUCH_LONGER = 1.05


def fit_notices(model: JointModel, sample: SeaSample, settings: MetoceanSettings) -> list[Notice]:
    """How a fit stands to its data."""
    notices = _tail_notices(model, sample)
    if settings.hs_fit not in (None, settings.hs_method):
        name = HS_MODELS[settings.hs_model]
        notices.append(note(f"{name} has its own method of fitting, so {settings.hs_fit} is not used."))
    if not settings.has_range and (settings.fit_from, settings.fit_to) != (None, None):
        notices.append(note("This fit uses all the data: the fitting range has no effect on it."))
    if isinstance(model.hs, Weibull):
        below = sample.hs_tally.within(None, float(model.hs.location)).sum() / sample.hs_tally.total
        if below > 0.001:
            text = (
                f"{below:.1%} of the sea states lie below the fitted location, {model.hs.location:.2f} m, "
                "where the model has none. It does not describe low seas."
            )
            notices.append(Notice(text, is_warning=bool(below > _MANY_BELOW_LOCATION)))
    return notices + (_class_notices(model, model.classes, settings) if model.classes else [])


def model_notices(model: JointModel) -> list[Notice]:
    """What is doubtful in a model by itself."""
    notices = []
    if isinstance(model.hs, Weibull) and model.hs.location < 0:
        share = float(-np.expm1(model.hs.log_survival(0.0)))
        notices.append(
            warning(
                f"The location of Hs is below zero, {model.hs.location:.3g} m. The {share:.1%} of sea states "
                "that the model puts below zero are taken as calms."
            )
        )
    years = model.return_periods[-1]
    hs = float(model.return_value(years))
    median = float(period_at(model.period, hs, 0))
    if median > _LONGEST_PERIOD or steepness(hs, median) > _STEEPEST[model.period_name]:
        notices.append(
            warning(
                f"At {years_text(years)} the model has Hs {hs:.1f} m with a median {model.period_label} of "
                f"{median:.1f} s, which is too {'long' if median > _LONGEST_PERIOD else 'steep'} to believe. "
                "Check the period's model."
            )
        )
    return notices


def _tail_notices(model: JointModel, sample: SeaSample) -> list[Notice]:
    fitted = float(model.hs.exceeded_with(sample.exceeded_once(model.states_per_year)))
    largest = float(sample.hs.max())
    if WELL_BELOW * largest <= fitted <= _WELL_ABOVE * largest:
        return []
    length = f"the record's own {sample.years:.3g} years" if sample.years else "the diagram's rarest class"
    side, verdict = ("below", "low") if fitted < largest else ("above", "high")
    return [
        warning(
            f"The fit gives Hs {fitted:.2f} m for {length}, well {side} the largest observed, "
            f"{largest:.2f} m. Its return values may be too {verdict}: try another distribution or range."
        )
    ]


def _class_notices(model: JointModel, classes: PeriodClasses, settings: MetoceanSettings) -> list[Notice]:
    notices, name = [], model.period_label
    hs, deviation = classes.hs[classes.used], classes.log_deviation[classes.used]
    if len(hs) < _FEW_CLASSES:
        notices.append(warning(f"The model of {name} rests on only {len(hs)} classes of Hs."))
    if np.polyfit(hs, deviation, 1)[0] >= 0:
        notices.append(
            warning(
                f"The variance of ln {name} does not fall with Hs, as the model supposes. In the highest "
                f"class it is {deviation[-1] ** 2:.4f}, and the model has "
                f"{model.period.log_deviation(hs[-1]) ** 2:.4f}."
            )
        )
    if type(model.period) is PowerLaw and settings.b1 is None and model.period.b1 < _NARROWEST_B1:
        notices.append(
            warning(
                f"The fitted b1 is only {model.period.b1:.2g}, which makes contours narrow above the data. "
                "Consider fixing it: Yao (2014) uses 0.005."
            )
        )
    return notices if isinstance(model.period, SwellTailLaw) else notices + _swell_notices(model, classes)


def _swell_notices(model: JointModel, classes: PeriodClasses) -> list[Notice]:
    stretch, hs = fit_swell_tail(classes, model.period)
    factor = np.exp(stretch * bend(_ONE_IN_A_THOUSAND))
    if factor <= _MUCH_LONGER:
        return []
    period = period_at(model.period, hs, _ONE_IN_A_THOUSAND)
    return [
        warning(
            f"The data have longer periods than the lognormal model. Near Hs {hs:.1f} m, one sea state in a "
            f"thousand exceeds {model.period_label} {factor * period:.1f} s, and the model has {period:.1f} s. "
            "If long periods matter, choose the period's model with a swell tail."
        )
    ]

"""What a map says of its Stokes-Hermite crests: the asymmetry factor that they imply, and where they fail."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from core.air_gap.crests.hermite_maximum import HermiteMaximum
from core.air_gap.methods.sea_states import Method
from core.air_gap.upwell import UpwellModel
from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.progress import Progress
from core.base.results import Notice, warning
from core.base.wording import counted, listed
from core.waves.second_order import depth_warnings

USUAL_ASYMMETRY = 1.2
_TRIED_FACTORS = (1.1, USUAL_ASYMMETRY)
_LARGEST_DOUBT = 0.05  # The share of a point's exceedances that may come from seas that the model fails in.
_SAMPLED_POINTS = 20
_CHECKED_STATES = 100  # Those that matter most at any of the sampled points.
_MOST_SWELL = 0.25  # Of the wave variance.


def implied_asymmetry(
    model: UpwellModel,
    upwell: Floats,
    linear_upwell: Callable[[UpwellModel, Progress], Floats],
    progress: Progress,
) -> Floats:
    """Find the factor on the wind sea or total sea with which linear crests give the same `upwell`.

    Upwell is very nearly straight in the factor, so two linear maps give it at every point and return period.
    """
    deck = replace(model.deck, asymmetry=np.full_like(model.deck.asymmetry, np.nan))
    plain = replace(model.settings, crest_model="asymmetry", swell_asymmetry=1.0, resamples=0)
    low, high = (
        linear_upwell(replace(model, deck=deck, settings=replace(plain, asymmetry=factor)), part)
        for factor, part in progress.shares(_TRIED_FACTORS)
    )
    share = np.divide(upwell - low, high - low, out=np.full_like(upwell, np.nan), where=high > low)
    return _TRIED_FACTORS[0] + share * (_TRIED_FACTORS[1] - _TRIED_FACTORS[0])


def caveat(model: UpwellModel, factors: Floats | None = None) -> Notice:
    """Warn of what the model lacks. `factors` is the implied asymmetry as (return period, point), if it is known."""
    known = np.empty(0) if factors is None else factors[:, model.deck.counts]
    known = known[np.isfinite(known)]
    if not known.size:
        compared = f"They usually give less than the asymmetry factor {USUAL_ASYMMETRY:g} does"
    else:
        below = np.mean(known < USUAL_ASYMMETRY)
        where = "everywhere" if below in (0, 1) else f"at {below:.0%} of the points"
        compared = (
            f"They imply asymmetry factors of {known.min():.2f} to {known.max():.2f}, and so give "
            f"{'less' if below else 'more'} than the usual {USUAL_ASYMMETRY:g} does {where}"
        )
    return warning(
        f"Stokes-Hermite crests lack second-order diffraction, which raises real crests. {compared}."
    )


def crest_warnings(method: Method, upwell: Floats) -> list[Notice]:
    """Check the model in the sea states that give each point its wave-frequency `upwell`."""
    model = method.exposure.model
    sample = np.flatnonzero(np.isfinite(upwell))[:: max(len(upwell) // _SAMPLED_POINTS, 1)]
    rates = method.sum_at(sample).contributions(upwell[sample])
    rows = np.argsort(-(rates / (rates.sum(axis=0) + 1e-300)).max(axis=1))[:_CHECKED_STATES]
    method = Method(exposure := model.exposed_to(method.exposure.weather[rows]))
    doubt, period, swell = np.zeros((3, len(upwell)))
    seas, whole = exposure.weather.seas, np.maximum(exposure.weather.leading.hs, 1e-9)
    swell_share = (seas["swell"].hs / whole) ** 2 if "swell" in seas else 0 * whole
    for block in exposure.point_blocks():
        states = method.sum_at(block)
        assert isinstance(states.short_term, HermiteMaximum)
        shares = states.contributions(upwell[block]) + 1e-300
        shares /= shares.sum(axis=0)
        doubt[block] = (shares * states.short_term.doubtful).sum(axis=0)
        period[block] = np.nan_to_num(exposure.weather.leading.tp) @ shares
        swell[block] = swell_share @ shares
    if exposure.second_order.too_steep.all():
        raise InputError(
            "The sea is too steep for Stokes-Hermite crests: second-order theory ends below its spectral peak. "
            "Check its Hs and Tp, or use an asymmetry factor."
        )
    notices = []
    if (failed := (doubt > _LARGEST_DOUBT) & model.subjects().judged).any():
        notices.append(
            warning(
                f"The sea is too steep for the Hermite cubic at {counted(int(failed.sum()), 'point')}, so the upwell "
                f"there is only rough: {listed(model.deck.points.number[failed])}. Check it with an asymmetry factor."
            )
        )
    notices += depth_warnings(float(np.nanmedian(period)), model.database.water_depth)
    if (usual := np.nanmedian(swell)) > _MOST_SWELL:
        notices.append(
            warning(
                f"Swell holds {usual:.0%} of the wave variance in the seas that govern, and gets no second order, so "
                "the crests are on the low side. Compare with the total sea."
            )
        )
    if np.isfinite(model.deck.asymmetry).any():
        notices.append(
            warning("The zones' asymmetry factors are not used, since the crests are Stokes-Hermite.")
        )
    return notices

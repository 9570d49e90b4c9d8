"""Short notes on the methods behind a report. The manual has them in full."""

from collections.abc import Iterator, Sequence

from core.air_gap.settings import AirGapSettings
from core.metocean.contours.contours import ContourSettings
from core.metocean.joint_model.settings import FITTED, MetoceanSettings
from core.project.analyses import STEPS
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.by_method import AIR_GAP_METHODS
from core.project.analyses.long_term import LONG_TERM, STORM_MODEL
from core.project.analyses.metocean import CONTOURS, JOINT_MODEL
from core.project.project import Project

_WEATHER_NOTES = {
    "period": (
        "Joint model",
        "Hs has one long-term distribution, and the period given Hs is lognormal (Yao 2014). Return values count "
        "every sea state above a level.",
    ),
    "fitted period": (
        "Fit of the period",
        "It is fitted to classes of Hs. The square-root form is that of Haselsteiner and others (2020); its swell "
        "tail is Upwell's own, and lengthens the periods above the median to meet the longest 1 % in each class.",
    ),
    "iform": (
        "IFORM contours",
        "With p the probability in one sea state that gives the return period, a circle of radius Φ⁻¹(1 − p) in "
        "standard normal space is mapped through the joint model.",
    ),
    "isorm": (
        "ISORM contours",
        "With p the probability in one sea state that gives the return period, a circle of radius √(−2 ln p) in "
        "standard normal space is mapped through the joint model.",
    ),
    "direct_sampling": (
        "Contours by direct sampling",
        "Each tangent cuts off the return period's probability.",
    ),
    "highest_density": (
        "Contours of highest density",
        "The return period's probability lies outside the contour.",
    ),
    "direct_iform": (
        "Direct IFORM contours",
        "The record is projected on each direction in the plane of Hs and period, and a generalised Pareto "
        "distribution is fitted to its peaks. The contour is what the return values' half-planes leave.",
    ),
}
_METHOD_NOTES = {
    "storms": (
        "Storm method",
        "A storm's maximum is its most probable value, which is Weibull from storm to storm, times a ratio that is "
        "Gumbel (Tromans and Vanderschuren 1995, as in Patino 2018). As a check, the record's own storms give the "
        "rate at which a level is exceeded, with no fit.",
    ),
    "hindcast": (
        "The record's sea states",
        "The probability that each sea state's maximum exceeds a level is summed over the record, and solved for "
        "the level that is exceeded 1/T times a year.",
    ),
    "all_sea_states": (
        "The joint model's sea states",
        "The probability that a sea state's maximum exceeds a level is integrated over the joint model of Hs and "
        "period, and solved for the level that is exceeded 1/T times a year (Yao 2014).",
    ),
    "all_peaks": (
        "All peaks",
        "The expected number of single peaks above the level is 1/T a year (Yao 2014).",
    ),
    "scatter": ("Scatter diagram", "The sum over sea states is taken over the diagram's classes."),
    "contour": (
        "Contour method",
        "The value is a fractile of the maximum in the worst sea state on the environmental contour. For the air "
        "gap that is also the worst of all wave headings.",
    ),
    "sea_state": ("One sea state", "The value is a fractile of the maximum in the given sea state."),
}
_CREST_NOTES = {
    "asymmetry": (
        "Upwell",
        "It is the asymmetry factor times the disturbed elevation, less the deck's vertical motion. "
        "Its squared transfer function is interpolated linearly, the spectral moments of the wave systems are added, "
        "and its peaks are Rayleigh (Patino 2018).",
    ),
    "hermite": (
        "Upwell with Stokes-Hermite crests",
        "It is the disturbed elevation less the deck's vertical motion, with "
        "no asymmetry factor. Each sea state's maximum is transformed by a cubic with the skewness and kurtosis that "
        "the incident wave's second order gives. There is no second-order diffraction.",
    ),
}
_STEP_NOTES = {
    "hull_solution": "The flow is linear and potential, by a direct panel method with irregular frequencies removed. "
    "The elevation is the sum of incident, diffracted and radiated waves. Viscous damping is an added ratio in each "
    "mode, or drag that is linearised for each heading in one long-crested JONSWAP sea.",
    "return_values": "Each sector and month has a fit of its own. Confidence limits come from resampling whole years.",
    "peaks": "Storm peaks are fitted over the threshold, and annual maxima by GEV or Gumbel. A positive shape means "
    "a heavy tail. An annual maximum's T-year value is exceeded with probability 1/T.",
    "design_wave": "The mean of the linear waves that give the upwell at the point: each component has the amplitude "
    "x·S·conj(R)·dω/m0, with S the spectrum, R the transfer function of upwell and x its wave-frequency value. A "
    "regular wave has the typed height. The incident wave has no asymmetry factor.",
    "limiting_sea_states": "For each peak period and heading, the Hs of the total sea at which a fractile of the "
    "3-hour maximum leaves the margin, at the deck or at a named point. A spell is an unbroken run of the record's "
    "sea states above the limit at their own period and heading.",
    "crests": "Mean maxima in long-crested waves, after the second-order air-gap models published for Veslefrikk B. "
    "Stokes-Hermite adds the incident wave's deep-water second order to the disturbed first order, and transforms "
    "the Gaussian maximum by a cubic with the same skewness and kurtosis.",
    "model_tests": "The elevation is the still-water gap less the measured gap, plus the deck's vertical motion. "
    "Statistics are averaged over the realisations, with standard errors.",
    "deck_impact": "A wave cycle of upwell amplitude A meets a deck at the height a with the velocity ω√(A² − a²), "
    "where ω = √(m2/m0) (Ochi 1998). "
    "Its return value follows the map's method, and the pressure is ½ρC times its square.",
    "deck_sides": "The map's upwell is interpolated along the deck's outline, and the project's table gives the "
    "pressure from the upwell above each point of the side.",
    "stiffened_panel": "With all edges clamped, the plate collapses by yield lines, and the stiffener by three hinges "
    "or in shear. The utilisation is the pressure over the least of these. Under a pulse, plate and stiffener are "
    "each an undamped elastic-plastic oscillator.",
    "slam_pressure": "The method of DNV-RP-C205 as Dalane (2011) gives it: ½ρC times the square of the impact "
    "velocity plus or minus the surge velocity, for the steepest wave of 1.4 Hs.",
    "slam_impacts": "Readings above the threshold form events. Sensor dynamics are removed by one factor, or by "
    "regularised deconvolution.",
    "slam_statistics": "As in Dalane (2011), the design force is a fractile of the realisations' largest forces. A "
    "realisation with no impact counts as zero. The interval comes from refitting samples drawn from the fit.",
    "column_response": "The column is a linear beam clamped at both ends, with added mass, under the load models of "
    "Dalane (2011). The utilisation is the largest moment from the impact alone over the elastic capacity, with no "
    "load or material factor.",
}


def method_notes(cases: Sequence[Project]) -> Iterator[tuple[str, str]]:
    """Yield a title and a text for each method that has a say in any case's results. Some may come twice."""
    maps = [case.settings(AirGapSettings) for case in cases if AIR_GAP in case.held]
    yield from (_CREST_NOTES[settings.crest_model] for settings in maps)
    yield from (
        note for method, note in _METHOD_NOTES.items() if any(method in _methods(case) for case in cases)
    )
    for case in cases:
        methods, model = _methods(case), case.settings(MetoceanSettings)
        if JOINT_MODEL in case.held or "all_sea_states" in methods:
            yield _WEATHER_NOTES["period"]
            if model.source in FITTED and model.period_model in ("swell_tail", "square_root"):
                yield _WEATHER_NOTES["fitted period"]
        if CONTOURS in case.held or "contour" in methods:
            yield _WEATHER_NOTES[case.settings(ContourSettings).method]
    for name, text in _STEP_NOTES.items():
        if any(STEPS[name] in case.held for case in cases):
            yield STEPS[name].title, text


def _methods(case: Project) -> set[str]:
    """Gather the long-term methods of a case's maps and of its single response."""
    methods = {case.settings(AirGapSettings).method} if AIR_GAP in case.held else set()
    if others := case.result(AIR_GAP_METHODS):
        methods |= {*others.methods}
    if long_term := case.result(LONG_TERM):
        methods |= {estimate.method for estimate in long_term.estimates}
    return methods | {"storms"} if STORM_MODEL in case.held else methods

"""Short notes on the methods behind a report. The manual has them in full."""

from core.project.analyses import STEPS
from core.project.batch import current_results
from core.project.project import Project

LIMITS = (
    "Transfer functions are linear, and run-up at columns is not modelled. Values for return periods beyond the "
    "record's length are extrapolations, and intervals cover sampling error only. Upwell claims no compliance with "
    "any rule, and no class approval."
)

_NOTES = {
    "hindcast": "Directions are coming-from, clockwise from north. The record's length is its samples times their "
    "step, so gaps do not count. A return period T means 1/T exceedances a year.",
    "hydro": "x is forward, y to port and z up from still water. A wave heading is the direction of travel, "
    "anticlockwise from +x, and equals platform heading − direction − 180°. Phases lead the incident crest at "
    "the origin.",
    "hull_flow": "Points on the inner waterplane remove irregular frequencies, and Haskind's relation checks the mesh.",
    "hull_solution": "Linear potential flow by a direct panel method. The "
    "elevation is the sum of incident, diffracted and radiated waves. Viscous damping is an added ratio in each mode, "
    "or drag that is linearised for each heading in one long-crested JONSWAP sea.",
    "storms": "A storm is the sea states at or above the threshold that are no more than the separation apart. In "
    "the storm method (Tromans and Vanderschuren, as in Patino 2018; Yao 2014) a storm's maximum is its most "
    "probable value, which is Weibull from storm to storm, times a ratio that is Gumbel.",
    "joint_model": "Hs has the distribution named under Settings, and the period given Hs is lognormal (Yao 2014; "
    "Haselsteiner and others 2020). A swell tail, if chosen, is Upwell's own addition: it lengthens the periods above "
    "the median to meet the longest 1 % in the classes of Hs. Return values count every sea state above a level. "
    "Confidence limits come from resampling whole years.",
    "contours": "With p the probability in one sea state that gives the return period, IFORM maps a circle of radius "
    "Φ⁻¹(1 − p) through the joint model, and ISORM one of radius √(−2 ln p). Direct sampling is bounded by lines "
    "that each cut off p. Highest density leaves p outside.",
    "long_term": "As in Yao (2014). The sums over sea states solve for the level that is exceeded 1/T times a year. "
    "The contour method takes a fractile of the maximum in the worst sea state on the contour.",
    "peaks": "Storm peaks are fitted over the threshold, and annual maxima by GEV or Gumbel. A positive shape means "
    "a heavy tail. An annual maximum's T-year value is exceeded with probability 1/T.",
    "air_gap": "As in Patino (2018). Upwell is the asymmetry factor times the disturbed elevation, less the deck's "
    "vertical motion. Its squared transfer function is interpolated linearly, and the moments of the wave systems "
    "are added. Peaks are Rayleigh. The air gap is the deck's height less the upwell, and the needed still-water "
    "gap has no margin.",
    "air_gap_methods": "The whole deck is mapped by each method that the data allow, with the map's other settings, "
    "and each value is that of the method's own governing point. The intervals are those of the long-term analysis "
    "at that point.",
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
    "where ω = √(m2/m0) (Ochi). Its return value follows the map's method, and the pressure is ½ρC times its square.",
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


def method_notes(project: Project) -> list[tuple[str, str]]:
    """Titles and texts, for the analyses that have a current result."""
    results = current_results(project)
    return [(STEPS[name].title, text) for name, text in _NOTES.items() if STEPS[name] in results]

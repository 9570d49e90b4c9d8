"""The panels that explain and test an air-gap map."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from core.air_gap.by_method import GoverningByMethod
from core.air_gap.crests.model_tests import STATISTICS, Measurements, ProbePredictions
from core.air_gap.crests.models import MODELS, Crests
from core.air_gap.design_wave.result import DesignWave
from core.air_gap.limits.sea_states import LimitingSeaStates
from core.air_gap.point import PointDetails
from core.air_gap.settings import METHODS
from core.base.arrays import Floats, Years
from core.base.palette import BLACK, BLUE, GREEN, GREY, ORANGE, RED, period_colours
from core.base.wording import years_text
from core.metocean.contours.contours import Contours
from core.project.report.figures import canvas
from core.project.report.figures.canvas import label, panel
from core.waves.limits import STEEPEST_TP, period_at_steepness

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_NEEDED = "Still-water air gap needed [m]"


@panel
def by_method(axes: Axes, years: float, cases: Mapping[str, tuple[GoverningByMethod, float, float]]) -> None:
    """Draw the least air gap by each method. A case comes with its still-water gap and its margin, if it has one."""
    label(axes, "Least air gap [m]", "", years_text(years))
    methods = [name for name in METHODS if any(name in result.methods for result, *_ in cases.values())]
    for index, method in enumerate(methods):
        axes.plot([], [], linestyle="none", label=METHODS[method], **(style := canvas.method_style(method)))
        for place, (result, gap, _) in enumerate(cases.values()):
            if method in result.methods and years in result.return_periods:
                at = result.methods.index(method), list(result.return_periods).index(years)
                y = place + 0.7 * ((index + 0.5) / len(methods) - 0.5)
                axes.plot(gap - result.interval[:, *at], [y, y], color=style["color"])
                axes.plot(gap - result.needed_air_gap[at], y, **style)
    places, margins = np.arange(len(cases)), [margin for *_, margin in cases.values()]
    axes.vlines(margins, places - 0.5, places + 0.5, RED, "dashed", linewidth=1, label="Margin")
    is_first = axes is axes.figure.axes[0]
    axes.set_yticks(places, [canvas.brief(name, 24) * is_first for name in cases])
    axes.set_ylim(len(cases) - 0.5, -0.5)
    axes.grid(False, axis="y")
    for place in places[1::2]:
        axes.axhspan(place - 0.5, place + 0.5, color=GREY, alpha=0.1, linewidth=0)
    canvas.legend_below(axes, 5)


@panel
def point_raos(axes: Axes, details: PointDetails) -> None:
    label(
        axes, "Period [s]", "Amplitude [m/m]", f"Transfer functions, from {details.states.direction[0]:.0f}°"
    )
    curves = details.curves
    axes.plot(curves.period, curves.upwell, color=BLUE, label="Upwell")
    axes.plot(curves.period, curves.elevation, color=GREEN, linewidth=0.9, label="Elevation")
    axes.plot(curves.period, curves.motion, color=ORANGE, linewidth=0.9, label="Deck motion")
    axes.set_xlim(right=min(curves.period.max(), 45))


@panel
def point_spectra(axes: Axes, details: PointDetails) -> None:
    curves, sea = details.curves, details.states
    label(axes, "Period [s]", "Density [m²s/rad]", f"Spectra, Hs {sea.hs[0]:.1f} m and Tp {sea.tp[0]:.1f} s")
    axes.plot(curves.period, curves.upwell_spectrum, color=BLUE, label="Upwell")
    axes.plot(curves.period, curves.wave_spectrum, color=GREY, label="Waves")
    axes.set_xlim(right=min(curves.period.max(), 2.2 * sea.tp[0]))


@panel
def point_directions(axes: Axes, details: PointDetails) -> None:
    label(axes, "Coming from [deg]", "Share of exceedances [%]", "Directions that govern")
    axes.bar(details.directions, 100 * details.direction_shares, 13, color=BLUE)
    axes.set_xticks(range(0, 361, 60))


@panel
def point_distribution(axes: Axes, details: PointDetails, years: Years, levels: Floats) -> None:
    canvas.against_return_period(axes, "Upwell [m]", "Long-term distribution")
    axes.plot(years, levels, color=BLUE, label="By the map's method")
    if details.own_levels is not None:
        axes.plot(years, details.own_levels, color=ORANGE, label="By the record's own storms")
    axes.axhline(details.deck_height, color=RED, linestyle="dashed", linewidth=1, label="Deck")


@panel
def needed_gap(
    axes: Axes, along: str, x: Floats, years: Years, needed: Floats, gap: float, now: float
) -> None:
    """Draw a study's result, with the platform's still-water `gap` and the value that is `now` in use."""
    label(axes, along, _NEEDED)
    canvas.by_period(axes, x, years, needed)
    axes.axhline(gap, color=RED, linestyle="dashed", linewidth=1, label="The platform's gap")
    axes.axvline(now, color=BLACK, linestyle="dotted", linewidth=1, label="In use")
    canvas.legend_below(axes, 6)


@panel
def crest_models(axes: Axes, crests: Crests) -> None:
    label(axes, "Point", f"Mean maximum of {crests.settings.quantity} [m]", "Side by side")
    for name, model in crests.models.items():
        axes.plot(model.maximum[crests.compared], "o", label=MODELS[name])
    canvas.name_places(axes, [str(number) for number in crests.points.number[crests.compared]])


@panel
def probes(axes: Axes, measured: Measurements, predicted: ProbePredictions | None, statistic: str) -> None:
    name, unit = STATISTICS[statistic]
    label(axes, "Probe", f"{name} [{unit or '−'}]")
    for model, values in (predicted.series(statistic) if predicted else {}).items():
        axes.plot(values, "o", label=model)
    mean, error = measured.average(statistic)
    source = "Synthetic test" if measured.synthetic else "Measured"
    axes.errorbar(range(len(mean)), mean, error, fmt="s", color=BLACK, linewidth=0.8, label=source)
    canvas.name_places(axes, [canvas.brief(probe, 12) for probe in measured.probes])
    canvas.legend_below(axes, 6)


@panel
def limit_curves(axes: Axes, limits: LimitingSeaStates, contours: Contours | None) -> None:
    """Draw the limits, over any `contours` in Tp."""
    label(axes, "Tp [s]", "Hs [m]", "Limiting Hs")
    highest = 1.25 * max(float(np.quantile(limits.hs, 0.8)), 0 if contours is None else contours.hs.max())
    hs = np.linspace(0, highest, 100)
    breaking = period_at_steepness(hs, STEEPEST_TP)
    axes.fill_betweenx(hs, 0, breaking, color=GREY, alpha=0.2, linewidth=0, label="Too steep to occur")
    axes.plot(limits.tp, limits.hs, color=GREY, linewidth=0.4)[0].set_label("Each heading")
    axes.plot(limits.tp, limits.hs.min(axis=1), "o-", color=RED, markersize=2, label="Worst heading")
    axes.plot(limits.tp[limits.lowest[0]], limits.hs[limits.lowest], "*", color=BLACK, markersize=8)
    if contours is not None:
        for row, colour in enumerate(period_colours(contours.return_periods)):
            name = f"Contour, {years_text(contours.return_periods[row])}"
            axes.plot(*contours.closed(row)[::-1], color=colour, linewidth=0.9, label=name)
    axes.set(xlim=(max(limits.tp[0] - 2, 0), limits.tp[-1] + 1), ylim=(0, highest))
    canvas.legend_below(axes, 5)


@panel
def limit_headings(axes: Axes, limits: LimitingSeaStates) -> None:
    label(axes, "Wave heading [deg]", "Hs [m]", "Lowest limit in possible seas")
    axes.plot(limits.heading, limits.reachable.min(axis=0), "o-", color=RED)


@panel
def wave_histories(axes: Axes, wave: DesignWave) -> None:
    label(axes, "Time [s]", "Above still water [m]")
    histories, spot = wave.histories, wave.spot
    axes.plot(histories.time, histories.incident, color=GREY, linewidth=0.9, label="Incident wave")
    axes.plot(histories.time, histories.elevation, color=BLUE, label="Sea at the point")
    if spot.is_covered:
        height = spot.height + histories.vertical_motion - wave.steady_upwell
        axes.plot(histories.time, height, color=BLACK, label=f"Underside at {canvas.brief(spot.title)}")
    axes.margins(x=0)
    canvas.legend_below(axes, 3)

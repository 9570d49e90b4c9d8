"""The panels on the hull, its motions, and a long-term response."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from core.base.palette import BLACK, BLUE, GREY, RED, period_colours, series
from core.base.wording import years_text
from core.hydro.database import MODES, ROLL, RaoDatabase
from core.hydro.hull.model import HullModel
from core.long_term.responses.shape import SHOWN_HS, ResponseShape
from core.long_term.result import LongTermResponse
from core.long_term.settings import METHODS
from core.long_term.storms.analysis import StormAnalysis
from core.long_term.sums.contributions import Contributions
from core.long_term.sweep import Sweep
from core.long_term.thresholds import ThresholdStudy
from core.project.report.figures import canvas
from core.project.report.figures.canvas import against_return_period, label, method_style, panel

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LONGEST_IN_VIEW = 60.0  # s


@panel
def hull_view(axes: Axes, model: HullModel, plane: str, title: str) -> None:
    """Draw the panels as they are seen on a plane such as "xz"."""
    from matplotlib.collections import PolyCollection

    label(axes, f"{plane[0]} [m]", f"{plane[1]} [m]", title)
    shown = ["xyz".index(name) for name in plane]
    (towards,) = {0, 1, 2} - set(shown)
    facing = model.panels[np.abs(model.panels.normal[:, towards]) > 1e-6]
    corners = facing.corners[np.argsort(facing.centre[:, towards])][..., shown]
    axes.add_collection(PolyCollection(list(corners), facecolors="#eef1f4", edgecolors=GREY, linewidths=0.2))
    if plane == "xy":
        for polygon, colour in [(model.outline, BLACK), *((column, BLUE) for column in model.columns)]:
            axes.fill(*polygon.T, fill=False, edgecolor=colour, linewidth=0.9)
    else:
        axes.axhline(0, color=BLUE, linewidth=0.9, label="Still water")
        axes.plot(*model.statics.centre_of_gravity[shown], "o", color=RED, label="Centre of gravity")
    axes.autoscale_view()
    axes.grid(False)
    axes.set_aspect("equal", adjustable="datalim")


@panel
def rao(axes: Axes, database: RaoDatabase, mode: int) -> None:
    """Draw one mode for the headings nearest to following, quartering, beam and head seas, over those of all."""
    label(axes, "Period [s]", f"Amplitude [{'deg' if mode >= ROLL else 'm'}/m]", MODES[mode].title())
    in_view = database.period <= max(_LONGEST_IN_VIEW, float(np.median(database.period)))
    size = np.abs(database.motions[:, in_view, mode]) * (np.degrees(1) if mode >= ROLL else 1)
    period, named = (
        database.period[in_view],
        {np.abs(database.heading - at).argmin() for at in (0, 45, 90, 180)},
    )
    for index, heading in enumerate(sorted(named)):
        name = f"Heading {database.heading[heading]:g}°"
        axes.plot(period, size[heading], ".-" if len(period) < 15 else "-", color=series(index), label=name)
    if len(named) < len(database.heading):
        axes.fill_between(period, size.max(axis=0), color=GREY, alpha=0.2, linewidth=0, label="Any heading")
    axes.set_ylim(0, max(1.05 * size.max(), 1e-3))
    canvas.legend_below(axes, 5)


@panel
def short_term(axes: Axes, shape: ResponseShape) -> None:
    label(axes, "Tp [s]", shape.measure.heading)
    for index, hs in enumerate(SHOWN_HS):
        row, real, colour = shape.row(hs), shape.possible(hs), series(index)
        tp = shape.tp[real]
        axes.fill_between(
            tp, shape.low[row, real], shape.high[row, real], color=colour, alpha=0.2, linewidth=0
        )
        axes.plot(tp, shape.most_probable[row, real], color=colour, label=f"Hs {hs:g} m")


@panel
def storm_fit(axes: Axes, result: StormAnalysis) -> None:
    against_return_period(axes, result.measure.heading)
    per_year = result.model.per_year
    if result.sample:
        canvas.ranked(axes, result.sample.most_probable, per_year, "Storms' most probable maxima")
    years = np.geomspace(1.01 / per_year, max(result.return_periods[-1], 2 / per_year), 100)
    fitted = np.ravel(result.model.most_probable.exceeded_with(1 / (per_year * years)))
    axes.plot(years, fitted, color=BLACK, label="Their Weibull fit")
    canvas.mark_return_values(axes, result.return_periods, result.values, result.measure.unit)


@panel
def long_term_curves(axes: Axes, result: LongTermResponse) -> None:
    against_return_period(axes, result.measure.heading, "By each method")
    years = result.return_periods
    for estimate in result.estimates:
        style = method_style(estimate.method)
        if estimate.levels is not None and estimate.rates is not None:
            shown = (estimate.rates <= max(1 / years[0], 1)) & (estimate.rates >= 0.3 / years[-1])
            axes.plot(1 / estimate.rates[shown], estimate.levels[shown], color=style["color"], linewidth=0.9)
        axes.plot(years, estimate.values, linestyle="none", label=estimate.label, **style)


@panel
def contributions(axes: Axes, result: LongTermResponse, shares: Contributions, method: str) -> None:
    """Draw each sea state's share in the value of the shortest return period."""
    title = f"{METHODS[method]}, {years_text(result.return_periods[0])}"
    label(axes, f"{shares.period_name.title()} [s]", "Hs [m]", title)
    _, top, shortest, longest = shares.extent(0)
    hs, period = np.linspace(0, 1.2 * top, 150), np.linspace(max(shortest - 4, 0), longest + 3, 150)
    percent = 100 * shares.at(0, hs, period)
    mesh = axes.pcolormesh(period, hs, np.where(percent >= 0.1, percent, np.nan), vmin=0)
    canvas.colour_bar(axes, mesh, "Share per 1 m × 1 s [%]")
    if (points := result.design_points) and points.period_name == shares.period_name:
        axes.plot(points.period[0], points.hs[0], "D", color=RED, label="Design point on the contour")


@panel
def against_threshold(axes: Axes, study: ThresholdStudy) -> None:
    label(axes, "Storm threshold [m]", study.measure.heading, "Return values")
    canvas.by_period(axes, study.thresholds, study.return_periods, study.values)
    if study.interval is not None:
        for row, colour in enumerate(period_colours(study.return_periods)):
            low, high = study.interval[..., row]
            axes.fill_between(study.thresholds, low, high, color=colour, alpha=0.15, linewidth=0)

        most = 1.6 * np.fmax.reduce(study.values, axis=None)  # Few storms can give an interval with no end.
        axes.set_ylim(max(axes.get_ylim()[0], 0), np.fmin(axes.get_ylim()[1], most))


@panel
def mean_excess(axes: Axes, study: ThresholdStudy) -> None:
    label(axes, "Storm threshold [m]", "Mean excess [m]", "Mean excess of the storms' peak Hs")
    low, mean, high = study.mean_excess.T
    axes.fill_between(study.thresholds, low, high, color=GREY, alpha=0.2, linewidth=0)
    axes.plot(study.thresholds, mean, "o-", color=BLACK)


@panel
def swept(axes: Axes, sweep: Sweep, row: int) -> None:
    label(axes, sweep.swept.heading, sweep.measure.heading, years_text(sweep.return_periods[row]))
    for method, values in zip(sweep.methods, sweep.values[:, row], strict=True):
        axes.plot(sweep.at, values, label=METHODS[method], **method_style(method))
    axes.locator_params(axis="x", nbins=5)
    canvas.legend_below(axes, 4)

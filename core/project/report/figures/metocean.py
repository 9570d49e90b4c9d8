"""The panels on the site's weather."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from core.base.arrays import Floats
from core.base.palette import BLACK, BLUE, GREY, RED, period_colours, series
from core.base.wording import years_text
from core.long_term.peaks.analysis import Peaks
from core.metocean.contours.contours import Contours
from core.metocean.contours.evidence import ContourEvidence
from core.metocean.contours.kept import KeptContours
from core.metocean.joint_model.comparison import FitComparison
from core.metocean.joint_model.fit_data import SeaSample
from core.metocean.joint_model.hs_model import FITS
from core.metocean.joint_model.model import JointModel
from core.metocean.joint_model.occurrence import Occurrence
from core.metocean.joint_model.period_laws import period_statistics
from core.metocean.joint_model.return_values import Part, ReturnValues
from core.metocean.record.hindcast import SYSTEMS, Hindcast
from core.metocean.record.storms import Storms
from core.project.report.figures import canvas
from core.project.report.figures.canvas import against_return_period, label, panel
from core.stats.papers import thinned

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_HS = "Hs [m]"
_SHORTEST_YEARS = 0.01


@panel
def history(axes: Axes, record: Hindcast, storms: Storms | None) -> None:
    """Draw the highest Hs in each of 500 spans of time, which leaves gaps in the record blank."""
    label(axes, "Time", _HS, "Synthetic record" if record.synthetic else "The record")
    seconds = (record.time - record.time[0]) / np.timedelta64(1, "s")
    width = max(seconds[-1] / 500, 3600 * record.step_hours)
    spans = (seconds / width).astype(int)
    highest = np.full(spans[-1] + 1, np.nan)
    np.fmax.at(highest, spans, record.total.hs)
    time = record.time[0] + (width * np.arange(len(highest))).astype("timedelta64[s]")
    axes.fill_between(time, highest, step="post", color=BLUE, linewidth=0, label="Total sea")
    if storms is not None:
        name = f"Storm threshold ({SYSTEMS[storms.settings.on].lower()})"
        axes.axhline(storms.settings.threshold, color=BLACK, linestyle="dashed", linewidth=0.8, label=name)
    axes.set_ylim(0, 1.2 * np.nanmax(highest) + 0.1)
    axes.legend(ncols=2, loc="upper left")

    from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

    ticks = AutoDateLocator(minticks=3, maxticks=8)
    axes.xaxis.set_major_locator(ticks)
    axes.xaxis.set_major_formatter(ConciseDateFormatter(ticks))


@panel
def directions(axes: Axes, record: Hindcast) -> None:
    label(axes, "Coming from [deg]", "Share of the sea states [%]", "Directions of the total sea")
    for side, above, name, colour in ((-1, 0, "All", GREY), (1, 0.99, "The highest 1 %", BLUE)):
        percent = record.sector_percents(above)
        width = 360 / len(percent)
        axes.bar(
            width * (np.arange(len(percent)) + 0.2 * side), percent, 0.4 * width, color=colour, label=name
        )
    axes.set_xticks(range(0, 360, 60))
    axes.margins(y=0.25)


@panel
def wave_heights(axes: Axes, model: JointModel, sample: SeaSample | None) -> None:
    against_return_period(axes, _HS, "Wave height")
    if sample is not None:
        _observed(axes, sample, model.states_per_year)
    years = np.geomspace(_SHORTEST_YEARS, model.return_periods[-1], 100)
    axes.plot(years, model.return_value(years), color=BLACK, label="Model")
    canvas.mark_return_values(axes, model.return_periods, model.return_value(model.return_periods), "m")


@panel
def wave_periods(axes: Axes, model: JointModel) -> None:
    name, classes = model.period_label, model.classes
    label(axes, _HS, f"{name} [s]", f"{name} given Hs")
    hs = np.linspace(0.1, float(model.return_value(model.return_periods[-1])), 100)
    mean, low, high = period_statistics(model.period, hs)
    axes.fill_between(hs, low, high, color=BLUE, alpha=0.2, linewidth=0, label="Model, 5 to 95 %")
    axes.plot(hs, mean, color=BLACK, label="Model, mean")
    if classes is not None:
        means = np.exp(classes.log_mean + classes.log_deviation**2 / 2)
        axes.plot(classes.hs[classes.used], means[classes.used], "o", color=GREY, label="Classes, mean")


@panel
def compared_fits(axes: Axes, comparison: FitComparison, sample: SeaSample | None) -> None:
    against_return_period(axes, _HS)
    if sample is not None:
        _observed(axes, sample, comparison.states_per_year)
    years = np.geomspace(_SHORTEST_YEARS, comparison.return_periods[-1], 100)
    survival = np.minimum(1 / (years * comparison.states_per_year), 0.99)
    for fit in comparison.fits:
        colour = series(list(FITS).index(fit.name))
        axes.plot(years, fit.distribution.exceeded_with(survival), color=colour, label=FITS[fit.name])


@panel
def scatter_diagram(axes: Axes, result: Occurrence, counts: Floats, title: str) -> None:
    label(axes, f"{result.period_name.title()} [s]", _HS, title)
    seen = result.observed
    low, high = (0.5, counts.max()) if seen is None else (seen[seen > 0].min() / 2, seen.max())
    shown = np.where(counts >= low, counts, np.nan)
    mesh = axes.pcolormesh(result.period_edges, result.hs_edges, shown, norm="log", vmin=low, vmax=high)
    canvas.colour_bar(axes, mesh, "Sea states", format="%g")


@panel
def parts(axes: Axes, result: ReturnValues, chosen: Sequence[Part], along: str) -> None:
    """Draw the return values of sectors or months, after those of all sea states."""
    label(axes, along, _HS)
    chosen, years = [result.whole, *chosen], result.return_periods
    places = np.arange(len(chosen))
    canvas.by_period(axes, places, years, np.array([part.hs for part in chosen]), linestyle="none")
    low, high = np.array([part.limits for part in chosen]).transpose(1, 2, 0)
    for row, colour in enumerate(period_colours(years)):
        axes.vlines(places, low[row], high[row], colour, linewidth=1)
    axes.plot(places, [part.largest_hs for part in chosen], "^", color=GREY, label="Largest seen")
    canvas.name_places(axes, [part.name for part in chosen])
    axes.margins(y=0.2)
    axes.legend(ncols=3)


@panel
def contour_lines(
    axes: Axes, contours: Contours, evidence: ContourEvidence | None, kept: KeptContours
) -> None:
    label(axes, f"{contours.period_label} [s]", _HS)
    colours = period_colours(contours.return_periods)
    if evidence and (seen := evidence.observations):
        counts = np.where(seen.density.counts > 0, seen.density.counts, np.nan)
        mesh = axes.pcolormesh(seen.density.x, seen.density.y, counts, norm="log")
        axes.figure.colorbar(mesh, ax=axes, label="Sea states", format="%g", pad=0.02)
        if len(seen.hs):
            axes.plot(seen.period, seen.hs, "x", color=BLACK, label="Seen outside a contour")
    for row, years in enumerate(contours.return_periods):
        axes.plot(*contours.closed(row)[::-1], color=colours[row], label=years_text(years))
        if evidence and (band := evidence.band):
            name = f"{band.confidence_percent:g} % confidence" if row == 0 else ""
            edges = band.period[:, row].T, band.hs[:, row].T
            axes.plot(*edges, color=colours[row], linestyle="dotted", linewidth=0.8, label=[name, ""])
    if contours.impossible.any():
        where = contours.period[contours.impossible], contours.hs[contours.impossible]
        axes.plot(*where, ".", color=RED, label="Longer than any sea")
    for one in kept.contours:
        if len(one.hs) == len(one.period):
            axes.plot(one.period, one.hs, "--", linewidth=0.8, label=f"Kept: {canvas.brief(one.name, 60)}")
    axes.set(xlim=(0, None), ylim=(0, 1.1 * axes.get_ylim()[1]))


@panel
def peak_fit(axes: Axes, peaks: Peaks) -> None:
    against_return_period(axes, peaks.measure.heading)
    fit, years = peaks.fit, peaks.curve_periods
    canvas.ranked(axes, peaks.sample, fit.per_year, peaks.events)
    axes.plot(years, fit.return_values(years), color=BLACK, label="Fit")
    if peaks.band is not None:
        name = f"{100 * peaks.confidence:g} % interval"
        axes.fill_between(years, peaks.band[0], peaks.band[1], color=GREY, alpha=0.2, linewidth=0, label=name)
    values = fit.return_values(peaks.return_periods)
    canvas.mark_return_values(axes, peaks.return_periods, values, peaks.measure.unit)


def _observed(axes: Axes, sample: SeaSample, per_year: float) -> None:
    years, hs = 1 / (sample.hs_tally.survival() * per_year), sample.hs_tally.values
    shown = np.flatnonzero(years >= _SHORTEST_YEARS)
    shown = shown[thinned(len(shown))]
    axes.plot(years[shown], hs[shown], "o", color=GREY, markersize=2, label="Data")

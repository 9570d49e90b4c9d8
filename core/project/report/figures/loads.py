"""The panels on slamming and on the structure that bears it."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from core.base.palette import BLACK, BLUE, GREY, ORANGE, SKY, series
from core.project.report.figures import canvas
from core.project.report.figures.canvas import label, panel
from core.slam.impacts import Impacts
from core.slam.patterns import Patterns
from core.slam.pressure import DesignPressure
from core.slam.statistics.force_result import DesignForce
from core.slam.statistics.models import MODELS
from core.slam.velocities import Velocities
from core.stats.papers import plotting_positions
from core.structure.amplification import CURVES, Amplification
from core.structure.column import THEORIES, ColumnModel
from core.structure.panel.capacity import MODES
from core.structure.panel.check import PanelCheck
from core.structure.response import PLACES, ColumnResponse

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_HEIGHT = "Above the lower end [m]"
_MOMENT = "Moment [MNm]"


@panel
def capacities(axes: Axes, check: PanelCheck) -> None:
    label(axes, "Plate thickness [mm]", "Pressure [kPa]", "Capacity")
    plating, pressure = check.panel, float(check.design_kpa.max())
    thickness = np.linspace(0.05, 1.3, 60) * max(plating.thickness, plating.plate_needed(1e3 * pressure))
    curves = [replace(plating, thickness=one).capacities for one in thickness]
    for mode, name in MODES.items():
        axes.plot(1e3 * thickness, [curve[mode] / 1e3 for curve in curves], label=name)
    axes.axhline(pressure, color=BLACK, linestyle="dashed", linewidth=0.9, label="Load")
    axes.plot(1e3 * plating.thickness, plating.capacity / 1e3, "D", color=BLACK, label="This panel")


@panel
def deflections(axes: Axes, check: PanelCheck) -> None:
    label(axes, "Time [ms]", "Deflection [mm]", "Under the pulse")
    for member, response in check.responses.items():
        axes.plot(1e3 * response.time, 1e3 * response.deflection, label=member.capitalize())


@panel
def breaking_pressure(axes: Axes, result: DesignPressure) -> None:
    label(axes, "Hs [m]", "Pressure [kPa]")
    hs = np.linspace(0.2, 1.25, 40) * result.hs
    away, towards = result.at_heights(hs, result.settings.steepness)
    axes.plot(hs, towards, color=BLUE, label="Moving towards the wave")
    axes.plot(hs, away, color=BLUE, linestyle="dashed", label="Moving away")
    axes.plot([result.hs] * 2, result.range_kpa, "D", color=BLACK, label="The design sea state")
    if measured := result.settings.measured_kpa:
        axes.plot(result.hs, measured, "D", color=ORANGE, label="Measured")


@panel
def largest_event(axes: Axes, impacts: Impacts) -> None:
    main = event, _ = impacts.largest
    name = f"{'Synthetic event' if impacts.synthetic else 'Event'} {impacts.number[event]}"
    label(axes, "Time after the peak [ms]", "Force [kN]", name)
    history = impacts.histories[event]
    for name, force in zip(impacts.layout.names, history.force, strict=True):
        name = f" {canvas.brief(name, 12)}" * (len(history.force) <= 12)
        axes.plot(1e3 * (history.time - impacts.time[main]), force, linewidth=0.8, label=name)
    if np.isfinite(length := 1e3 * impacts.duration[main]) and length > 0:
        axes.set_xlim(-1.2 * length, 3 * length)
    if len(history.force) <= 12:
        axes.legend(ncols=2)


@panel
def all_events(axes: Axes, impacts: Impacts) -> None:
    label(axes, "Realisation", "Largest force on a panel [kN]", "All events")
    axes.plot(impacts.realisation + 1, impacts.peak.max(axis=1), "o")
    axes.locator_params(axis="x", integer=True)


@panel
def force_fits(axes: Axes, result: DesignForce) -> None:
    label(axes, "Force [kN]", "Probability of exceeding in a realisation")
    hit, target, design = result.maxima > 0, 1 - result.realisation_fractile, result.design
    seen = plotting_positions(len(hit))[hit]
    survival = np.geomspace(min(seen[0], 0.999 * result.share_hit), min(seen[-1], target) / 1.5, 100)
    for name in result.fits:
        force, width = result.exceeded_with(name, survival), 1.6 if name == result.settings.model else 0.8
        style = {"color": series(list(MODELS).index(name)), "linewidth": width}
        axes.plot(np.where(force > 0, force, np.nan), survival, label=MODELS[name].label, **style)  # type: ignore[arg-type]
    axes.plot(
        result.maxima[hit], seen, "o", color=GREY, label="Synthetic maxima" if result.synthetic else "Maxima"
    )
    axes.plot([design.low, design.high], [target] * 2, color=BLACK)
    axes.plot(design.force, target, "D", color=BLACK, markersize=5, label="Design force, with its interval")
    axes.set_yscale("log")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_minor_formatter("")


@panel
def correlations(axes: Axes, patterns: Patterns) -> None:
    label(axes, "Panel", "Panel", "Correlation of the peaks")
    names = [canvas.brief(name, 8) for name in patterns.panels]
    canvas.colour_bar(axes, axes.imshow(patterns.lines.correlation[0], vmax=1), "Correlation [−]")
    canvas.name_places(axes, names)
    axes.set_yticks(axes.get_xticks(), [text.get_text() for text in axes.get_xticklabels()])
    axes.grid(False)


@panel
def profile(axes: Axes, patterns: Patterns) -> None:
    label(axes, "Share of the event's largest pressure [−]", "Above still water [m]", "Vertical profile")
    axes.plot(patterns.profile.T, patterns.row_z, color=GREY, alpha=0.4, linewidth=0.4)
    axes.plot(patterns.profile.mean(axis=0), patterns.row_z, "o-", color=BLUE, label="Mean of the events")


@panel
def surge(axes: Axes, result: Velocities) -> None:
    label(axes, "Surge velocity towards the wave [m/s]", "Largest peak force [kN]", "Force and surge")
    axes.plot(result.surge, result.force, "o")


@panel
def front_speeds(axes: Axes, result: Velocities) -> None:
    label(axes, "Phase speed of the carrying wave [m/s]", "Front speed [m/s]", "Wave-front speed")
    for speeds, name in zip(result.front_speeds.T, result.pairs, strict=True):
        axes.plot(result.phase_speed, speeds, "o", label=f" {canvas.brief(name)}")
    axes.plot(*[np.sort(result.phase_speed)] * 2, color=BLACK, linewidth=0.8, label="Phase speed")


@panel
def mode_shapes(axes: Axes, column: ColumnModel, theory: str) -> None:
    label(
        axes, "Mode shape [−]", _HEIGHT, THEORIES[theory] + " (in use)" * (theory == column.settings.theory)
    )
    row = list(THEORIES).index(theory)
    for period, shape in zip(column.periods[row], column.shapes[row], strict=True):
        axes.plot(shape, column.height, label=f"{period:#.3g} s")
    axes.axhline(column.settings.submerged_length, color=SKY, linestyle="dashed", label="Still water")
    axes.set_xlim(-1.1, 1.9)


@panel
def moment_history(axes: Axes, result: ColumnResponse) -> None:
    case, loads = result.case, result.case.loads
    label(axes, "Time [s]", _MOMENT, loads.name)
    for place, history in zip(PLACES, case.histories[0], strict=True):
        axes.plot(case.time, history, linewidth=0.9, label=place)
    start = max(loads.time[loads.force.sum(axis=0).argmax()] - loads.rise - loads.duration / 4, 0)
    axes.set_xlim(start, min(start + 2 * loads.duration + 4 * result.first_period, case.time[-1]))


@panel
def moment_envelope(axes: Axes, result: ColumnResponse) -> None:
    label(axes, _MOMENT, _HEIGHT, "Along the column")
    case = result.case
    axes.fill_betweenx(
        case.height, case.least[0], case.most[0], color=BLUE, alpha=0.3, label="Dynamic envelope"
    )
    axes.plot(case.static[0], case.height, color=ORANGE, linestyle="dashed", label="Static")


@panel
def amplification(axes: Axes, result: Amplification, response: ColumnResponse | None) -> None:
    label(axes, "Load duration over the first period [−]", "Amplification [−]")
    for name, curve in zip(CURVES.values(), result.beam, strict=True):
        axes.plot(result.ratio, curve, label=name)
    if response is not None:
        axes.plot(response.duration_ratio, response.amplification, "D", color=BLACK, label="This load")

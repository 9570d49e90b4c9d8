"""Quantities over the deck, to scale."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from core.air_gap.deck.layout import Deck
from core.air_gap.deck.surface import deck_surface
from core.air_gap.impact.pressures import DeckImpact
from core.air_gap.impact.sides import SidePressure
from core.air_gap.result import AirGapMap
from core.base import palette
from core.base.arrays import Floats
from core.base.palette import BLACK, GREY, Gradient
from core.hydro.database import DeckPoints
from core.project.report.figures.canvas import brief, colour_bar, colours_of, label, panel

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ON_ANY_COLOUR: dict[str, Any] = {
    "size": 6,
    "ha": "center",
    "va": "center",
    "bbox": {"facecolor": "white", "alpha": 0.75, "edgecolor": "none", "pad": 0.8},
}


@dataclass(frozen=True, eq=False)
class ColourScale:
    """Without a `gradient` the colours are those of a plain quantity."""

    quantity: str
    low: float
    high: float
    gradient: Gradient | None = None

    @classmethod
    def of_clearance(cls, margin: float, reach: float) -> ColourScale:
        """Air gaps up to `reach` metres on either side of the margin."""
        return cls("Air gap [m]", margin - reach, margin + reach, palette.clearance_gradient(reach))

    @classmethod
    def of_load(cls, quantity: str, high: float) -> ColourScale:
        return cls(quantity, 0, high or 1, palette.load_gradient())

    @property
    def style(self) -> dict[str, Any]:
        colours = "viridis" if self.gradient is None else colours_of(self.gradient)
        return {"cmap": colours, "vmin": self.low, "vmax": self.high}


@panel
def deck_map(
    axes: Axes,
    title: str,
    where: Deck | DeckPoints,
    values: Floats,
    scale: ColourScale,
    levels: dict[float, Any] | None = None,
) -> None:
    """Colour the deck by a value for each point. `levels` get a heavy line, in the style given for each."""
    deck, points = (where, where.points) if isinstance(where, Deck) else (None, where)
    mapped = deck.mapped if deck else slice(None)
    x, y, shown = points.x[mapped], points.y[mapped], values[mapped]
    label(axes, "x [m]", "y [m]", title)
    axes.grid(False)
    axes.use_sticky_edges = False
    bare = np.isfinite(shown)
    if (surface := deck_surface(x, y)) and np.isfinite(raster := surface.of(shown)).any():
        bare[surface.corners[np.isfinite(raster)]] = False
        extent = (surface.x[0], surface.x[-1], surface.y[0], surface.y[-1])
        axes.imshow(raster, origin="lower", extent=extent, interpolation="nearest", **scale.style)
        _contours(axes, surface.x, surface.y, raster, levels or {})
    colour_bar(axes, axes.scatter(x[bare], y[bare], 25, shown[bare], **scale.style), scale.quantity)
    if (failed := np.isnan(shown)).any():
        axes.plot(x[failed], y[failed], "x", color=BLACK, label="No result")
    if deck:
        _deck(axes, deck, values, scale)
    axes.margins(0.04)
    axes.set_aspect("equal", adjustable="box" if surface else "datalim")


@panel
def air_gap_plan(axes: Axes, title: str, result: AirGapMap, row: int, margin: float, reach: float) -> None:
    """Draw a map with its governing point, north, and the way that the governing waves travel."""
    scale, point = ColourScale.of_clearance(margin, reach), result.governing[row]
    deck_map(title, result.deck, result.air_gap[row], scale, {0: "dashed", margin: "solid"})(axes)
    _star(axes, result.points, point)
    left, right = axes.get_xlim()
    axes.set_xlim(left - 0.24 * (right - left), right)
    _arrow(axes, 0.8, result.platform.heading, "North", BLACK)
    if np.isfinite(direction := result.direction[row, point]):
        heading = float(result.platform.wave_heading(direction))
        _arrow(axes, 0.42, heading, f"Waves\nfrom\n{direction:.0f}°", palette.GREEN)


@panel
def impact_plan(axes: Axes, title: str, impact: DeckImpact, row: int, capacity_kpa: float = 0.0) -> None:
    """Draw the pressure, or the utilisation if a capacity is given."""
    values, result = impact.pressure_kpa / (capacity_kpa or 1), impact.result
    quantity = "Utilisation [−]" if capacity_kpa else "Impact pressure [kPa]"
    scale = ColourScale.of_load(quantity, max(float(np.nanmax(values)), bool(capacity_kpa)))
    deck_map(title, result.deck, values[row], scale, {1: "solid"} if capacity_kpa else {})(axes)
    if impact.governing_kpa[row] > 0:
        _star(axes, result.points, impact.governing[row])


@panel
def unrolled_sides(axes: Axes, sides: SidePressure, row: int) -> None:
    """Draw the sides of the deck box along its outline, whose corners are named by their x and y."""
    label(axes, "Along the outline [m]", "Above the underside [m]", sides.result.row_titles[row])
    up = np.linspace(0, sides.settings.height, 80)
    pressure = sides.pressure_at(up)[row].T
    scale = ColourScale.of_load("Side pressure [kPa]", float(np.nan_to_num(pressure).max()))
    mesh = axes.pcolormesh(sides.distance, up, pressure, shading="gouraud", **scale.style)
    axes.figure.colorbar(mesh, ax=axes, label=scale.quantity, pad=0.02)
    axes.plot(sides.distance, sides.reach[row], label="Upwell")
    for corner in list(sides.lettered_corners.values())[:8]:
        axes.axvline(sides.distance[corner], color=GREY, linewidth=0.6)
        place = f" ({sides.x[corner]:z.0f}, {sides.y[corner]:z.0f})"
        axes.text(sides.distance[corner], up[-1], place, size=6, va="top")


def _contours(axes: Axes, x: Floats, y: Floats, raster: Floats, levels: dict[float, Any]) -> None:
    low, high = float(np.nanmin(raster)), float(np.nanmax(raster))
    if not high - low > 1e-6:
        return
    from matplotlib.ticker import MaxNLocator

    rounded = MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(low, high)
    thin = [at for at in rounded if low < at < high and at not in levels]
    lines = axes.contour(x, y, raster, thin, colors=BLACK, linewidths=0.35, linestyles="solid")
    axes.clabel(lines, fmt=lambda level: f"{level:z.6g}".replace("-", "−"), fontsize=5.5, inline_spacing=1)
    for level, style in levels.items():
        if low < level < high:
            axes.contour(x, y, raster, [level], colors=palette.LIMIT_LINE, linewidths=1.2, linestyles=[style])


def _deck(axes: Axes, deck: Deck, values: Floats, scale: ColourScale) -> None:
    """Draw the outline, columns and zones, the points that cannot govern, and the named ones."""
    if deck.outline is not None:
        axes.fill(*deck.outline.T, fill=False, edgecolor=BLACK, linewidth=0.9)
    for column in deck.columns:
        axes.fill(*column.T, facecolor="#d5d8dc", edgecolor=GREY, linewidth=0.9, zorder=2.5)
    for zone, name in zip(deck.zones, deck.zone_names, strict=True):
        axes.fill(*zone.T, fill=False, edgecolor=palette.ORANGE, linestyle="dashed", zorder=3)
        if len(deck.zones) <= 8:
            x, y = zone.mean(axis=0)
            axes.text(x, y, brief(name, 18), **_ON_ANY_COLOUR)
    idle, named = deck.points[np.flatnonzero(~deck.counts[deck.mapped])], deck.points[deck.named]
    axes.scatter(idle.x, idle.y, 3, "white", edgecolors=BLACK, linewidths=0.3, zorder=3)
    axes.scatter(
        named.x, named.y, 26, values[deck.named], marker="D", edgecolors=BLACK, zorder=4, **scale.style
    )
    for name, x, y in zip(deck.point_names, named.x, named.y, strict=True):
        inwards = np.sign([deck.points.x.mean() - x, deck.points.y.mean() - y + 1e-9]) * (12, 8)
        axes.annotate(brief(name, 18), (x, y), tuple(inwards), textcoords="offset points", **_ON_ANY_COLOUR)


def _star(axes: Axes, points: DeckPoints, index: int) -> None:
    place = points.x[index], points.y[index]
    axes.scatter(*place, 90, palette.GOVERNING_STAR, marker="*", edgecolors=BLACK, linewidths=0.6, zorder=5)


def _arrow(axes: Axes, height: float, angle: float, name: str, colour: str) -> None:
    """Draw an arrow left of the deck, at a share of the axes' height. It points `angle` anticlockwise from +x."""
    outline = np.exp(1j * np.radians(angle)) * np.array(
        [10, 2 + 4j, 2 + 1j, -10 + 1j, -10 - 1j, 2 - 1j, 2 - 4j]
    )
    shape: Any = np.c_[outline.real, outline.imag]
    size = 2 * np.abs(shape).max()  # Matplotlib scales a marker to its bounding square.
    axes.plot(0.11, height, marker=shape, markersize=size, color=colour, mew=0, transform=axes.transAxes)
    axes.text(0.11, height - 0.09, name, size=6, ha="center", va="top", transform=axes.transAxes)

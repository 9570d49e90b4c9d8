"""An air-gap result on a deck map, and what else the tab's pages share."""

from dataclasses import replace

import numpy as np

from core.air_gap.impact.pressures import DeckImpact, DeckStrength
from core.air_gap.margins import AssessmentSettings
from core.air_gap.result import AirGapMap
from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.base.results import Column
from core.project.project import Project
from gui.plots.platform.deck_map import DeckMap

DECK_HEIGHT = ["still_water_air_gap", "deck_above_keel", "draught"]
"""The settings of the platform that place the deck."""

_LEAST_PROBABILITY = 1e-8


def draw_air_gap(
    plot: DeckMap,
    result: AirGapMap,
    row: int,
    quantity: str = "air_gap",
    margin: float = 0.0,
    name: str = "",
    governing: int | None = None,
    waves: bool = True,
) -> None:
    """`quantity` names one of the result's `quantities`. An air gap is red below the `margin` [m].

    The `name` of a design case or a run takes the quantity's place in the title. The star marks the point with
    the index `governing`, or else the one that governs the deck. `waves` draws the arrow of its waves.
    """
    shown, *others = sorted(result.quantities(row), key=lambda column: column.name != quantity)
    title = (
        shown.label if quantity == "hit_probability" else f"{name or shown.label}, {result.row_titles[row]}"
    )
    if quantity == "hit_probability":
        others.insert(0, shown)
        shown = Column(
            "", "log₁₀ of the probability", np.log10(np.maximum(shown.values, _LEAST_PROBABILITY)), "", 2
        )
    title += "" if result.diffraction else " (no diffraction)"
    shown = replace(shown, label="Waves from") if quantity == "direction" else shown
    centre = margin if quantity.startswith("air_gap") else None
    plot.show_map(
        title,
        result.deck,
        shown,
        *others,
        diverging=quantity == "fit_less_own",
        smooth=quantity != "direction",
        margin=centre,
    )
    plot.show_north(result.platform.heading)
    plot.show_limits(np.asarray(result.air_gap[row] if centre is None else shown.values), margin)
    governing = int(result.governing[row]) if governing is None else governing
    plot.mark(governing, f"Governing: {result.deck.title_of(governing)}")
    if waves and np.isfinite(direction := result.direction[row, governing]):
        plot.show_waves(float(result.platform.wave_heading(direction)), f"Waves from {direction:.0f}°")


def draw_impact(
    plot: DeckMap, impact: DeckImpact, row: int, columns: list[Column], name: str = "", full: float = 0.0
) -> None:
    """Colour the deck by the first of the columns, on a scale from zero to at least `full`.

    The `name` of a design case takes the quantity's place in the title.
    """
    result, point, is_hit = impact.result, impact.governing[row], impact.governing_kpa[row] > 0
    title = f"{name or columns[0].label}, {result.row_titles[row]}"
    plot.show_map(title + ("" if is_hit else ": no impact"), result.deck, *columns, full_load=full)
    plot.show_north(result.platform.heading)
    plot.show_level(result.air_gap[row], 0, "Zero air gap", dashed=True)
    if is_hit:
        plot.mark(point, "Hardest hit")


def draw_utilisation(plot: DeckMap, strength: DeckStrength, row: int, name: str = "") -> None:
    utilisation = Column("utilisation", "Utilisation", strength.utilisation[row], "", 2)
    draw_impact(plot, strength.impact, row, [utilisation, *strength.impact.quantities(row)], name, full=1)
    plot.show_level(strength.utilisation[row], 1, "Utilisation 1")


def tightest_row(result: AirGapMap, margins: Floats) -> int:
    """Find the return period that has the least to spare above its margin, on the deck or at a named point."""
    counts = result.deck.counts.copy()
    counts[result.deck.named] = True
    return int(np.argmin(np.fmin.reduce(result.air_gap[:, counts], axis=1) - margins))


def margins_of(project: Project, result: AirGapMap) -> tuple[Floats, str]:
    """Give the margin [m] for each of the map's return periods; or zeros, and why the margins cannot be used."""
    settings, periods = project.settings(AssessmentSettings), project.settings(ReturnPeriods)
    try:
        return settings.margins_at(result.return_periods, periods), ""
    except InputError as error:
        return np.zeros(len(result.return_periods)), f"No margin is shown. {error}"

"""An air-gap result on a deck map."""

from dataclasses import replace

import numpy as np

from core.air_gap.result import AirGapMap
from core.base.results import Column
from gui.plots.deck_map import DeckMap

_LEAST_PROBABILITY = 1e-8


def draw_air_gap(plot: DeckMap, result: AirGapMap, row: int, quantity: str = "air_gap") -> None:
    """`quantity` names one of the result's `quantities`."""
    shown, *others = sorted(result.quantities(row), key=lambda column: column.name != quantity)
    title = shown.label if quantity == "hit_probability" else f"{shown.label}, {result.row_titles[row]}"
    if quantity == "hit_probability":
        others.insert(0, shown)
        shown = Column(
            "", "log₁₀ of the probability", np.log10(np.maximum(shown.values, _LEAST_PROBABILITY)), "", 2
        )
    title += "" if result.diffraction else " (no diffraction)"
    shown = replace(shown, label="Waves from") if quantity == "direction" else shown
    plot.show_map(title, result.points, shown, *others, smooth=quantity != "direction")
    plot.show_north(result.platform.heading)
    plot.show_zero_line(result.air_gap[row], "Zero air gap")
    plot.show_deck(result.deck)
    governing = result.governing[row]
    plot.mark(
        governing,
        f"Governing: point {result.points.number[governing]}, {result.air_gap[row, governing]:.2f} m",
    )

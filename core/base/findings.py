"""The words that the answers of several results share."""

from collections.abc import Sequence

import numpy as np

from core.base.arrays import Floats, Years
from core.base.results import Finding
from core.base.wording import grouped, years_text


def amount(value: float, unit: str = "") -> str:
    """Write a figure as it is said, with three digits or all its whole ones: "16.2 m", "0.0412", "12 345 kN"."""
    if not np.isfinite(value):
        return "no value"
    rounded = abs(float(f"{value:.3g}"))
    number = grouped(round(value)) if rounded >= 100 else f"{value:z#.3g}"
    return f"{number}\N{NO-BREAK SPACE}{unit}" if unit else number


def span(low: float, high: float, unit: str = "") -> str:
    return f"{amount(low)} to {amount(high, unit)}" if amount(low) != amount(high) else amount(high, unit)


def interval_words(low: float, high: float, unit: str, confidence: float) -> str:
    """Empty where there is no interval. `confidence` is a probability."""
    return (
        f"{100 * confidence:g} % interval {span(low, high, unit)}" if np.isfinite([low, high]).all() else ""
    )


def by_return_period(
    name: str, unit: str, years: Years, values: Floats, details: Sequence[str] = ()
) -> list[Finding]:
    """Give a finding such as "Hs in 100 years: 16.2 m" for each return period."""
    return [
        Finding(f"{name} in {years_text(period)}", amount(value, unit), detail)
        for period, value, detail in zip(years, values, details or [""] * len(years), strict=True)
    ]

"""Which return periods a method that counts events can answer."""

from core.base.arrays import Years
from core.base.errors import InputError
from core.base.results import Notice, warning
from core.base.wording import listed


def reachable(years: Years, per_year: float, events: str) -> tuple[Years, list[Notice]]:
    """Keep the return periods that are longer than the time between events, and warn of the others."""
    reached = years * per_year > 1
    text = (
        f"With {per_year:.3g} {events} a year there is no value for {listed(years[~reached])} years: a return "
        "period must be longer than the time between them."
    )
    if not reached.any():
        raise InputError(f"{text} Ask for longer return periods.")
    return years[reached], [] if reached.all() else [warning(text)]

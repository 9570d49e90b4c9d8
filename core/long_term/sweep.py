"""The long-term values against one setting."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Years
from core.base.findings import span
from core.base.results import Column, Finding, Result, Table
from core.base.settings import Settings, setting
from core.base.wording import years_text
from core.long_term.responses.response import Measure
from core.long_term.settings import METHODS

USUAL_SWEEPS = {
    "c2": ("c2, power of Hs", "", (0.75, 1.0, 1.5, 2.0)),
    "c4": ("c4, worst Tp", "s", (9.0, 12.0, 15.0, 18.0, 21.0)),
    "c6": ("c6, scatter", "", (0.05, 0.1, 0.15, 0.2)),
    "b1": ("b1, least variance of ln T", "", (0.00073, 0.001, 0.003, 0.005)),
    "threshold": ("Storm threshold", "m", (5.0, 6.0, 7.0, 8.0, 9.0)),
    "c1": ("c1, size", "", (0.5, 1.0, 2.0)),
    "c3": ("c3, sharpness", "", (1.0, 10.0, 50.0, 100.0)),
    "c5": ("c5, width", "s", (40.0, 60.0, 80.0, 100.0)),
}
"""Label, unit and usual values."""


@dataclass(frozen=True)
class SweepSettings(Settings):
    section = "sweep"
    caption = "Sweep"

    over: str = setting(
        "c2",
        "Sweep over",
        choices={name: label for name, (label, _, _) in USUAL_SWEEPS.items()} | {"key": "Another setting"},
        help="The setting that changes, while all others stay",
    )
    study_key: str = setting(
        "",
        "Its study key",
        when={"over": ["key"]},
        help="Any number that the analysis uses, such as storms.separation_hours. A field's tooltip gives its key",
    )
    at: tuple[float, ...] = setting((), "Values", blank="the usual ones", most=200, help="The values to try")


@dataclass(frozen=True, eq=False)
class Sweep(Result):
    """`values` is (method, return period, value of the setting), and NaN where there was no result.

    `matching` is the contour's matching fractile as (return period, value of the setting).
    """

    swept: Measure
    at: Floats
    measure: Measure
    methods: tuple[str, ...]
    return_periods: Years
    values: Floats
    matching: Floats | None

    def answer(self) -> list[Finding]:
        """How far the setting moves each return value, by the method that it moves most."""
        findings = []
        for years, values in zip(self.return_periods, self.values.swapaxes(0, 1), strict=True):
            low, high = np.fmin.reduce(values, axis=1), np.fmax.reduce(values, axis=1)
            if np.isfinite(low).any():
                method = int(np.nanargmax(high - low))
                at = self.at[np.isfinite(values[method])]
                subject = f"{self.measure.name} in {years_text(years)} ({METHODS[self.methods[method]]})"
                over = f"{self.swept.name} from {at.min():g} to {at.max():g} {self.swept.unit}".strip()
                findings.append(Finding(subject, span(low[method], high[method], self.measure.unit), over))
        return findings

    def tables(self) -> list[Table]:
        return [self.table()]

    def table(self, labels: bool = False) -> Table:
        method, row, place = np.nonzero(np.isfinite(self.values))
        names = np.array([METHODS[name] if labels else name for name in self.methods])
        columns = [
            Column("method", "Method", names[method]),
            Column("return_period", "Return period", self.return_periods[row], "years"),
            Column("setting", self.swept.name, self.at[place], self.swept.unit),
            Column("value", self.measure.name, self.values[method, row, place], self.measure.unit),
        ]
        if self.matching is not None:
            fractile = np.where(method == self.methods.index("contour"), self.matching[row, place], np.nan)
            columns.append(Column("matching_fractile", "Matching fractile", fractile, decimals=3))
        return Table("sweep", "Sweep", columns)

"""How the peaks of an event vary from panel to panel, in size and in time (Dalane 2011, chapter 8)."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Flags, Floats, Integers, Metres, Seconds
from core.base.errors import InputError
from core.base.findings import amount
from core.base.results import Column, Finding, Result, Table, note, warning
from core.base.settings import Settings, setting
from core.base.wording import counted, listed
from core.slam.impacts import Impacts
from core.stats.papers import weighted_line

SELECTIONS = ("all", "without_largest")
_FEW = 10


@dataclass(frozen=True)
class PatternSettings(Settings):
    section = "slam_patterns"
    caption = "Patterns"

    largest: int = setting(
        2,
        "Largest events",
        at_least=0,
        help="How many to set apart, by the sum of their peaks. A few large ones can make a correlation",
    )
    only_hits: bool = setting(
        True,
        "Only where both panels are hit",
        help="Compare two panels only in the events where both exceed the threshold",
    )


@dataclass(frozen=True, eq=False)
class RegressionLine:
    """y = intercept + slope × x by least squares. NaN with fewer than three points, or none that differ."""

    count: Integers
    intercept: Floats
    slope: Floats
    correlation: Floats


@dataclass(frozen=True, eq=False)
class Patterns(Result):
    """`lines` holds arrays of (selection, x panel, y panel), in kN. The profile is (event, row)."""

    panels: tuple[str, ...]
    compared: Flags
    """(event, panel)."""
    is_large: Flags
    lines: RegressionLine
    row_z: Metres
    profile: Floats
    """The mean peak pressure of each row over that of the event's hardest-hit row."""
    delay: Seconds
    """(event, panel): from the event's first peak. NaN unless the panel and another are hit."""

    def points(self, selection: int, x: int, y: int) -> Flags:
        """The events behind one line."""
        return self.compared[:, x] & self.compared[:, y] & ~(self.is_large & bool(selection))

    @property
    def median_delay(self) -> Floats:
        known = [delays[np.isfinite(delays)] for delays in self.delay.T]
        return np.array([np.median(delays) if len(delays) else np.nan for delays in known])

    def answer(self) -> list[Finding]:
        profile, firsts = self.profile.mean(axis=0), (self.delay == 0).sum(axis=0)
        findings = [
            Finding(
                "Hit hardest, on average",
                f"The row at {amount(self.row_z[profile.argmax()], 'm')}",
                "above still water",
            )
        ]
        if firsts.any():
            times = f"in {firsts.max()} of {counted(int(np.isfinite(self.delay).any(axis=1).sum()), 'event')}"
            findings.append(Finding("Most often hit first", self.panels[firsts.argmax()], times))
        correlation = np.where(np.eye(len(self.panels), dtype=bool), np.nan, self.lines.correlation[0])
        if np.isfinite(correlation).any():
            x, y = np.unravel_index(np.nanargmax(correlation), correlation.shape)
            pair = f"{self.panels[x]} and {self.panels[y]}, in {counted(int(self.lines.count[0, x, y]), 'event')}"
            findings.append(Finding("Highest correlation", f"{correlation[x, y]:.2f}", pair))
        return findings

    def tables(self) -> list[Table]:
        names, delay = np.array(self.panels), self.median_delay
        pairs = selection, x, y = np.nonzero(
            np.broadcast_to(~np.eye(len(names), dtype=bool), self.lines.count.shape)
        )
        regressions = [
            Column("events", "Events", np.array(SELECTIONS)[selection]),
            Column("x_panel", "x", names[x]),
            Column("y_panel", "y", names[y]),
            Column("count", "Count", self.lines.count[pairs]),
            Column("correlation", "Correlation", self.lines.correlation[pairs], "", 3),
            Column("slope", "Slope", self.lines.slope[pairs], "", 3),
            Column("intercept_kn", "Intercept", self.lines.intercept[pairs], "kN"),
        ]
        order = np.argsort(delay, kind="stable")
        timing = [
            Column("panel", "Panel", names[order]),
            Column("delay", "Median delay", delay[order], "s", 4),
            Column("events", "Events", np.isfinite(self.delay).sum(axis=0)[order]),
            Column("first", "Times first", (self.delay == 0).sum(axis=0)[order]),
        ]
        profile = [
            Column("z", "Above still water", self.row_z, "m", 2),
            Column("mean", "Mean share of the largest pressure", self.profile.mean(axis=0), "", 3),
            Column("deviation", "Standard deviation", self.profile.std(axis=0), "", 3),
        ]
        return [
            Table("slam_regressions", "Regressions", regressions),
            Table("slam_profile", "Vertical profile", profile),
            Table("slam_order", "Order of peaks", timing),
        ]


def fit_lines(x: Floats, y: Floats, used: Flags) -> RegressionLine:
    """Fit a straight line to each column of `x` and `y`, through the points that are `used`."""
    count = used.sum(axis=0)
    fitted = weighted_line(np.where(used, x, 0), np.where(used, y, 0), used.astype(float))
    return RegressionLine(
        count, *(np.where((count > 2) & np.isfinite(values), values, np.nan) for values in fitted)
    )


def find_patterns(impacts: Impacts, settings: PatternSettings) -> Patterns:
    layout, peak = impacts.layout, impacts.peak
    if len(layout.names) < 2:
        raise InputError("Patterns are found between panels, and the records have only one.")
    is_large = np.isin(np.arange(len(peak)), impacts.by_size()[: settings.largest])
    compared = impacts.hit | (not settings.only_hits)
    both = compared[:, :, None] & compared[:, None, :]
    used = np.stack([both, both & ~is_large[:, None, None]], axis=1)
    lines = fit_lines(peak[:, None, :, None], peak[:, None, None, :], used)

    rows = layout.rows()
    pressure = (
        np.array([peak[:, row].sum(axis=1) / layout.area[row].sum() for row in rows]).reshape(-1, len(peak)).T
    )
    timed = impacts.hit & (impacts.hit.sum(axis=1, keepdims=True) > 1)
    first = np.where(impacts.hit, impacts.time, np.inf).min(axis=1, keepdims=True)

    notices = [note(f"The largest events are {listed(impacts.number[is_large])}.")] * bool(settings.largest)
    if few := int(np.triu(lines.count[-1] < _FEW, 1).sum()):
        notices.append(
            warning(
                f"For {counted(few, 'pair')} of panels there are under {_FEW} events without the largest, so "
                "their correlations say little. With under three they are left empty."
            )
        )
    if not rows:
        notices.append(
            warning("The vertical profile needs every panel's height. Give them in the panel layout.")
        )
    return Patterns(
        panels=layout.names,
        compared=compared,
        is_large=is_large,
        lines=lines,
        row_z=np.array([layout.z[row].mean() for row in rows]),
        profile=pressure / pressure.max(axis=1, keepdims=True, initial=1e-12),
        delay=np.where(timed, impacts.time - first, np.nan),
        notices=tuple(notices),
    )

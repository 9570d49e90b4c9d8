"""Maps kept under a name, and the difference between two."""

from dataclasses import dataclass, replace

import numpy as np

from core.air_gap.deck.layout import Deck
from core.air_gap.result import AirGapMap
from core.base.arrays import Integers, Metres, Years
from core.base.errors import InputError
from core.base.merging import merged_notices
from core.base.results import Column, Finding, Quantity, Result, Table, warning
from core.base.settings import Settings, setting
from core.base.wording import counted, listed

_SAME_PLACE = 2  # Decimals of a metre.


@dataclass(frozen=True)
class RunFiles(Settings):
    section = "air_gap_runs"
    caption = "Runs from other projects"
    project_wide = True

    files: tuple[str, ...] = setting(
        (),
        "Files",
        is_path=True,
        on_import=True,
        help="Projects or studies whose air-gap maps are kept here, each under its file's name",
    )


@dataclass(frozen=True)
class RunComparisonSettings(Settings):
    section = "air_gap_comparison"
    caption = "Comparison"
    project_wide = True

    run: str = setting(
        "",
        "This map",
        blank="automatic",
        help="A design case or a kept run. Empty means the map on view, or the first case in place of the base",
    )
    minus: str = setting(
        "",
        "Minus this",
        blank="automatic",
        help="The name of a design case or a kept run. Empty means the last run kept, or else the first other case",
    )


@dataclass(frozen=True, eq=False)
class KeptRun(Result):
    """A map as it was when kept. `basis` has the settings and input files that it came from, as text."""

    name: str
    result: AirGapMap
    basis: dict[str, str]
    revision: int = 0
    """Of the analyses that made it. It is 0 for a run from the first release."""
    corrected_since: bool = False
    """Whether those analyses have been corrected since. It is found when a project is opened."""


@dataclass(frozen=True, eq=False)
class KeptRuns(Result):
    runs: tuple[KeptRun, ...] = ()

    def named(self, name: str) -> KeptRun:
        for run in self.runs:
            if run.name == name:
                return run
        raise InputError(f"No run is kept as {name!r}. There are: {listed(run.name for run in self.runs)}.")

    def joined(self, other: "KeptRuns") -> "KeptRuns":
        """A run of `other` takes the place of one with the same name."""
        runs = {run.name: run for run in (*self.runs, *other.runs)}
        return KeptRuns(tuple(runs.values()), sources=(*self.sources, *other.sources))

    def seen_from(self, revision: int) -> "KeptRuns":
        """Mark the runs that were made before the analyses had the present `revision`."""
        return replace(self, runs=tuple(replace(r, corrected_since=r.revision < revision) for r in self.runs))

    def tables(self) -> list[Table]:
        results = [run.result for run in self.runs]
        columns = [
            Column("run", "Kept run", [run.name for run in self.runs for _ in run.result.return_periods]),
            Column("return_period", "Return period", [y for r in results for y in r.return_periods], "years"),
            Column(
                "needed_air_gap",
                "Needed still-water gap",
                [g for r in results for g in r.needed_air_gap],
                "m",
                2,
            ),
        ]
        if any(corrected := [run.corrected_since for run in self.runs for _ in run.result.return_periods]):
            columns.append(Column("corrected_since", "Upwell corrected since", corrected))
        return [Table("air_gap_runs", "Kept runs", columns)]


@dataclass(frozen=True, eq=False)
class RunComparison(Result):
    """`difference` in air gap is (return period, point), at the points of the first run."""

    names: tuple[str, ...]
    deck: Deck
    return_periods: Years
    row_titles: tuple[str, ...]
    difference: Metres
    unlike: dict[str, tuple[str, ...]]
    """The settings and inputs that differ, with their value in each run. Those that only one uses come last."""

    def findings(self, row: int) -> list[Finding]:
        """Say where the first map has lost the most clearance and gained the most, at one return period."""
        counting = np.where(self.deck.counts, self.difference[row], np.nan)
        if np.isnan(counting).all():
            return []
        if np.nanmax(counting) - np.nanmin(counting) < 0.005:
            detail = f"air gap of {' less '.join(self.names)}, at every point"
            return [Finding(f"Difference, {self.row_titles[row]}", f"{np.nanmean(counting):+z.2f} m", detail)]
        return [
            Finding(
                subject=f"{extreme} difference, {self.row_titles[row]}",
                figure=f"{counting[point]:+z.2f} m",
                detail=f"air gap of {' less '.join(self.names)}, at {self.deck.title_of(int(point))}",
            )
            for extreme, point in (("Least", np.nanargmin(counting)), ("Largest", np.nanargmax(counting)))
        ]

    def summary(self) -> list[Quantity]:
        counting = self.difference[:, self.deck.counts]
        return [
            Quantity(f"air_gap_comparison.{years:g}.{name}", f"{title}: {name} difference", value, "m", 2)
            for years, title, row in zip(self.return_periods, self.row_titles, counting, strict=True)
            for name, value in (("least", np.fmin.reduce(row)), ("largest", np.fmax.reduce(row)))
        ]

    def tables(self) -> list[Table]:
        row, point = np.indices(self.difference.shape).reshape(2, -1)
        unlike = [
            Column("setting", "Setting or input", list(self.unlike)),
            Column("run", self.names[0], [values[0] for values in self.unlike.values()]),
            Column("minus", self.names[1], [values[1] for values in self.unlike.values()]),
        ]
        differences = [
            Column("return_period", "Return period", self.return_periods[row], "years"),
            *self.deck.points[point].columns(),
            Column("difference", "Difference in air gap", self.difference.ravel(), "m", 2),
        ]
        return [
            Table("air_gap_unlike", "What differs", unlike),
            Table("air_gap_difference", "Difference at every point", differences),
        ]


def compare_runs(first: KeptRun, second: KeptRun) -> RunComparison:
    """Points are matched by their place and named points by name. Only return periods that both have are compared.

    The map of one sea state is compared with each return period of the other.
    """
    ours, theirs = first.result, second.result
    years, other_years = ours.return_periods[:, None], theirs.return_periods
    rows, other_rows = np.nonzero((years == other_years) | np.isnan(years) | np.isnan(other_years))
    only_theirs = np.isnan(years).all() and not np.isnan(other_years).all()
    titled, titled_rows = (theirs, other_rows) if only_theirs else (ours, rows)
    if not len(rows):
        raise InputError(f"{first.name} and {second.name} have no return period in common.")
    points, other_points = _in_both(ours.deck, theirs.deck)
    if not len(points):
        raise InputError(f"{first.name} and {second.name} have no deck point in common.")
    difference = np.full((len(rows), len(ours.points)), np.nan)
    difference[:, points] = (
        ours.air_gap[np.ix_(rows, points)] - theirs.air_gap[np.ix_(other_rows, other_points)]
    )
    notices = merged_notices(
        {run.name: [n for n in run.result.notices if n.is_warning] for run in (first, second)}
    )
    notices += [
        warning(
            f"{run.name} was kept by an earlier version of Upwell, whose results have since been corrected. Part of "
            "the difference may come from that. Run it again with its settings, and keep it anew."
        )
        for run in (first, second)
        if run.corrected_since
    ]
    if unmatched := len(ours.points) - len(points):
        notices.append(warning(f"Left blank, since {second.name} lacks them: {counted(unmatched, 'point')}."))
    pairs = {key: (first.basis.get(key, ""), second.basis.get(key, "")) for key in first.basis | second.basis}
    shared_first = sorted(pairs, key=lambda key: not (key in first.basis and key in second.basis))
    return RunComparison(
        names=(first.name, second.name),
        deck=ours.deck,
        return_periods=titled.return_periods[titled_rows],
        row_titles=tuple(titled.row_titles[row] for row in titled_rows),
        difference=difference,
        unlike={key: pairs[key] for key in shared_first if pairs[key][0] != pairs[key][1]},
        notices=tuple(notices),
    )


def _in_both(ours: Deck, theirs: Deck) -> tuple[Integers, Integers]:
    """Give the indices of the points that two decks share. A named point has a height of its own, so no other is it."""
    places = ((d.points.x + 1j * d.points.y)[d.mapped].round(_SAME_PLACE) for d in (ours, theirs))
    _, points, other_points = np.intersect1d(next(places), next(places), return_indices=True)
    _, named, other_named = np.intersect1d(ours.point_names, theirs.point_names, return_indices=True)
    return np.r_[points, ours.named[named]], np.r_[other_points, theirs.named[other_named]]

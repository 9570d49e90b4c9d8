"""The verdict of a whole project: that of each design case, in words and as tables."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from core.air_gap.deck_level import DeckLevel, moved_deck
from core.air_gap.verdict import Verdict
from core.base.errors import InputError
from core.base.results import Column, Finding, Notice, Quantity, Result, Table, note, warning
from core.base.wording import listed
from core.project.analyses.data import DECK_LEVEL
from core.project.analyses.verdict import VERDICT
from core.project.analysis import Analysis, Step
from core.project.cases import BASE, views
from core.project.differences import case_differences
from core.project.project import Project

R = TypeVar("R", bound=Result)

PASSES, FAILS = "Passes", "Fails"
NOT_RUN = "It has not been run with the present settings and inputs."

_COLUMNS = (
    Column("case", "Case", ()),
    Column("return_period", "Return period", (), "years"),
    Column("point", "Governing point", ()),
    Column("upwell", "Upwell", (), "m", 2),
    Column("air_gap", "Air gap", (), "m", 2),
    Column("margin", "Margin", (), "m", 2),
    Column("passes", "Passes", ()),
    Column("remark", "Remark", ()),
)


@dataclass(frozen=True, eq=False)
class Assessment(Result):
    """Both mappings are by the case's name, in the project's order. With no cases there is one, the base."""

    outcomes: Mapping[str, Verdict | str]
    """Each case's verdict, or the reason why it has none."""
    differences: Mapping[str, list[str]]
    """How each case differs from the base. It is empty where there are no cases."""

    @property
    def verdicts(self) -> dict[str, Verdict]:
        return {name: outcome for name, outcome in self.outcomes.items() if isinstance(outcome, Verdict)}

    @property
    def passes(self) -> bool | None:
        """Whether every case passes at every return period. It is None while that is still open."""
        if not all(verdict.passes.all() for verdict in self.verdicts.values()):
            return False
        return True if len(self.verdicts) == len(self.outcomes) else None

    @property
    def governing(self) -> tuple[str, int] | None:
        """The case, and the row of its map, with the least to spare above the margin."""
        spare = {(n, row): at for n, v in self.verdicts.items() for row, at in enumerate(v.to_spare)}
        return min(spare, key=spare.__getitem__, default=None)

    def statements(self) -> list[str]:
        """Give the verdict in words: a sentence for each case and return period."""
        lines = []
        for name, outcome in self.outcomes.items():
            subject = name if self.differences or name != BASE else "The design"
            if isinstance(outcome, Verdict):
                lines += [f"{subject} {outcome.statement(row)}" for row in range(len(outcome.margins))]
            else:
                lines.append(f"{subject} has no verdict. {outcome}")
        return lines

    def answer(self) -> list[Finding]:
        if self.governing is None:
            return []
        name, row = self.governing
        verdict, passes = self.verdicts[name], self.passes
        if passes is None:
            figure, detail = "Open", f"no result for {listed(self._open_cases, 3)}"
        elif passes:
            figure, detail = PASSES, "every margin is kept"
        elif self.differences:
            failing = (case for case, found in self.verdicts.items() if not found.passes.all())
            figure, detail = FAILS, f"short of the margin: {listed(failing, 3)}"
        else:
            failing = (
                t for t, kept in zip(verdict.result.row_titles, verdict.passes, strict=True) if not kept
            )
            figure, detail = FAILS, f"short of the margin: {listed(failing, 3)}"
        point, result = verdict.tightest[row], verdict.result
        return [
            Finding(subject="Verdict", figure=figure, detail=detail, fails=passes is False),
            Finding(
                subject=f"Governing: {f'{name}, ' if self.differences else ''}{result.row_titles[row]}",
                figure=f"{result.air_gap[row, point]:z.2f} m",
                detail=f"air gap at {result.deck.title_of(point)}; the margin is {verdict.margins[row]:g} m",
                fails=not verdict.passes[row],
            ),
        ]

    def headlines(self) -> list[Table]:
        return [self.readable_table()] if self.verdicts else []

    def summary(self) -> list[Quantity]:
        if self.passes is None:
            return []
        return [Quantity("assessment.passes", "Every margin is kept (1 or 0)", int(self.passes))]

    def tables(self) -> list[Table]:
        tables = [self.table(), self.places_table()] if self.verdicts else []
        return [table for table in (*tables, self.cases_table()) if len(table)]

    def table(self) -> Table:
        """Give a row to each case and return period. A case with no verdict has one row, which says why."""
        rows: list[tuple[Any, ...]] = []
        for name, outcome in self.outcomes.items():
            if isinstance(outcome, str):
                rows.append((name, *[np.nan] * (len(_COLUMNS) - 2), outcome))
                continue
            result = outcome.result
            for row, point in enumerate(result.governing):
                failing = outcome.failing(row)
                rows.append(
                    (
                        name,
                        result.return_periods[row],
                        int(result.points.number[point]),
                        result.upwell[row, point],
                        result.air_gap[row, point],
                        outcome.margins[row],
                        int(not failing),
                        f"Short at {listed(failing)}" if failing else "",
                    )
                )
        return _table("assessment", "Verdict", _COLUMNS, rows)

    def readable_table(self) -> Table:
        """Give `table` for people, with the verdict in words."""
        case, _, point, _, air_gap, margin, passes, remark = self.table().columns
        words = [
            {1: PASSES, 0: f"{FAILS} {why.removeprefix('Short ')}"}.get(kept, why)
            for kept, why in zip(passes.values, remark.values, strict=True)
        ]
        titles = [
            self.verdicts[n].result.row_titles[row] if n in self.verdicts else ""
            for n, row in self.row_keys()
        ]
        columns = [
            case,
            Column("return_period", "For", titles),
            replace(point, label="Point"),
            air_gap,
            margin,
            Column("verdict", "Verdict", words),
        ]
        return Table("assessment", "Verdict", columns if self.differences else columns[1:])

    def row_keys(self) -> list[tuple[str, int]]:
        """For each row of `table`, its case and the row of that case's map."""
        counts = {name: len(verdict.margins) for name, verdict in self.verdicts.items()}
        return [(name, row) for name in self.outcomes for row in range(counts.get(name, 1))]

    def places_table(self) -> Table:
        """Give a row to each named point and zone, for each case and return period."""
        rows: list[tuple[Any, ...]] = []
        for name, verdict in self.verdicts.items():
            result, passes = verdict.result, verdict.points_pass
            (places, kinds), periods, points = result.places.rows()
            rows += [
                (
                    name,
                    place,
                    kind,
                    result.return_periods[row],
                    int(result.points.number[point]),
                    result.upwell[row, point],
                    result.air_gap[row, point],
                    verdict.margins[row],
                    int(passes[row, point]),
                )
                for place, kind, row, point in zip(places.values, kinds.values, periods, points, strict=True)
            ]
        case, years, _, *numbers, _ = _COLUMNS
        columns = (
            case,
            Column("name", "Name", ()),
            Column("kind", "Kind", ()),
            years,
            Column("point", "Point", ()),
        )
        return _table("assessment_places", "Named points and zones", (*columns, *numbers), rows)

    def readable_places(self) -> Table:
        """Give `places_table` for people, with the verdict in words."""
        table = self.places_table()
        *columns, passes = table.columns[0 if self.differences else 1 :]
        words = Column("verdict", "Verdict", [PASSES if kept else FAILS for kept in passes.values])
        return replace(table, columns=[*columns, words])

    def cases_table(self) -> Table:
        rows = [
            (number, name, "; ".join(found) or "Nothing")
            for number, (name, found) in enumerate(self.differences.items(), 1)
        ]
        columns = (
            Column("number", "Number", ()),
            _COLUMNS[0],
            Column("differs", "Differs from the base in", ()),
        )
        return _table("cases", "Design cases", columns, rows)

    @property
    def _open_cases(self) -> list[str]:
        return [name for name, outcome in self.outcomes.items() if isinstance(outcome, str)]


def assess(project: Project) -> Assessment:
    """Gather the verdicts of the cases whose maps are current. It runs nothing that takes time."""
    assessed = {name or project.case_name or BASE: applied for name, applied in views(project).items()}
    outcomes = {name: _at_once(applied, VERDICT) for name, applied in assessed.items()}
    differences = {case.name: case_differences(project, case.name) for case in project.cases}
    notices = []
    if any(isinstance(outcome, Verdict) for outcome in outcomes.values()):
        notices += [
            warning(f"{n} has no verdict. {why}") for n, why in outcomes.items() if isinstance(why, str)
        ]
        notices += [
            note(
                f"{name} has the base's verdict, since the map does not use what it changes: {listed(found)}."
            )
            for name, found in differences.items()
            if found and assessed[name].fingerprint(VERDICT) == project.fingerprint(VERDICT)
        ]
        levels = {name: _at_once(applied, DECK_LEVEL) for name, applied in assessed.items()}
        notices += moved_deck({name: level for name, level in levels.items() if isinstance(level, DeckLevel)})
    own = {name: list(v.notices) for name, v in outcomes.items() if isinstance(v, Verdict)}
    return Assessment(outcomes, differences, notices=(*notices, *merged_notices(own)))


def merged_notices(by_case: Mapping[str, list[Notice]]) -> list[Notice]:
    """Give each notice once, warnings first. One that holds for only some of the cases names them."""
    cases_of: dict[Notice, list[str]] = {}
    for name, notices in by_case.items():
        for notice in dict.fromkeys(notices):
            cases_of.setdefault(notice, []).append(name)
    merged = (
        notice if len(names) == len(by_case) else replace(notice, text=f"{listed(names)}: {notice.text}")
        for notice, names in cases_of.items()
    )
    return sorted(merged, key=lambda notice: not notice.is_warning)


def _at_once(project: Project, analysis: Analysis[R]) -> R | str:
    """Work out an analysis that takes no time from the results that it uses, or say why that cannot be done."""
    if missing := project.missing([analysis]):
        return f"It needs {missing[0].need}."
    if not all(project.is_current(use) for use in analysis.used(project).values() if isinstance(use, Step)):
        return NOT_RUN
    try:
        return project.result(analysis) or analysis.call(project.arguments(analysis))
    except InputError as error:
        return str(error)


def _table(name: str, title: str, columns: tuple[Column, ...], rows: list[tuple[Any, ...]]) -> Table:
    filled = [replace(column, values=[row[at] for row in rows]) for at, column in enumerate(columns)]
    return Table(name, title, filled)

"""The verdict of a whole project: that of each design case, in words and as tables."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from core.air_gap.deck.level import DeckLevel, moved_deck
from core.air_gap.margins import AssessmentSettings
from core.air_gap.settings import METHODS
from core.air_gap.verdict import THE_DECK, Verdict
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.base.merging import merged_notices
from core.base.results import Column, Finding, Notice, Quantity, Result, Table, note, warning
from core.base.wording import listed, years_text
from core.project.analyses.by_method import AIR_GAP_METHODS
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
_IMPACT_COLUMNS = (
    Column("impact_accepted", "Impact accepted", ()),
    Column("impact_point", "Hardest hit point", ()),
    Column("pressure_kpa", "Impact pressure", (), "kPa", 0),
    Column("utilisation", "Utilisation", (), "", 2),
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
        """The case, and the row of its map, with the least to spare above the margin.

        An accepted impact governs instead where the deck does not bear it, or where there is no margin to keep.
        """
        tightest, hardest = self._tightest, self._hardest
        return hardest if tightest is None or (hardest and self._utilisation(hardest) > 1) else tightest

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
        if not self.verdicts:
            return []
        findings = [Finding("Verdict", *self._outcome(), fails=self.passes is False)]
        if self._tightest:
            verdict, row = self.verdicts[self._tightest[0]], self._tightest[1]
            point, result = verdict.tightest[row], verdict.result
            findings.append(
                Finding(
                    subject=f"Governing: {self._title(self._tightest)}",
                    figure=f"{result.air_gap[row, point]:z.2f} m",
                    detail=f"air gap at {result.deck.title_of(point)}; the margin is {verdict.margins[row]:g} m",
                    fails=not verdict.points_pass[row, point],
                )
            )
        if self._hardest:
            verdict, row = self.verdicts[self._hardest[0]], self._hardest[1]
            holds = verdict.points_pass[row, verdict.deciding[row]]
            findings.append(
                Finding(
                    subject=f"Impact accepted: {self._title(self._hardest)}",
                    figure=f"Utilisation {self._utilisation(self._hardest):.2f}",
                    detail=f"{'' if holds else 'fails: '}{verdict.impact_words(row)}",
                    fails=not holds,
                )
            )
        return findings

    def summary(self) -> list[Quantity]:
        if self.passes is None:
            return []
        return [Quantity("assessment.passes", "The design passes (1 or 0)", int(self.passes))]

    def tables(self) -> list[Table]:
        tables = [self.table(), self.places_table()] if self.verdicts else []
        return [table for table in (*tables, self.cases_table()) if len(table)]

    def table(self) -> Table:
        """Give a row to each case and return period. A case with no verdict has one row, which says why."""
        rows: list[tuple[Any, ...]] = []
        for name, outcome in self.outcomes.items():
            if isinstance(outcome, str):
                rows.append(
                    (name, *[np.nan] * (len(_COLUMNS) - 2), outcome, *[np.nan] * len(_IMPACT_COLUMNS))
                )
                continue
            result = outcome.result
            for row, point in enumerate(result.governing):
                failing, accepted, hit = outcome.failing(row), outcome.accepted[row], outcome.deciding[row]
                short = f"Short at {listed(failing)}" if failing else ""
                rows.append(
                    (
                        name,
                        result.return_periods[row],
                        int(result.points.number[point]),
                        result.upwell[row, point],
                        result.air_gap[row, point],
                        outcome.margins[row],
                        int(not failing),
                        "; ".join(
                            filter(None, [short, "Impact accepted" * bool(accepted), outcome.unjudged(row)])
                        ),
                        int(accepted),
                        int(result.points.number[hit]) if accepted else np.nan,
                        *outcome.impact_at(row, hit),
                    )
                )
        return _table("assessment", "Verdict", (*_COLUMNS, *_IMPACT_COLUMNS), rows)

    def readable_table(self) -> Table:
        """Give `table` for people, with the verdict in words."""
        case, _, point, _, air_gap, margin, *_ = self.table().columns
        words = [_in_words(self.outcomes[name], row) for name, row in self.row_keys()]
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
            (places, kinds), periods, points = verdict.places.rows()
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
                    *verdict.impact_at(row, point),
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
        return _table(
            "assessment_places", "Named points and zones", (*columns, *numbers, *_IMPACT_COLUMNS[2:]), rows
        )

    def readable_places(self) -> Table:
        """Give `places_table` for people, with the verdict in words."""
        table = self.places_table()
        *columns, passes, _, utilisation = table.columns[0 if self.differences else 1 :]
        words = Column("verdict", "Verdict", [PASSES if kept else FAILS for kept in passes.values])
        if self._hardest:
            columns = [*(column for column in columns if column.name not in ("kind", "upwell")), utilisation]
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

    @property
    def _tightest(self) -> tuple[str, int] | None:
        spare = {
            (n, row): at for n, v in self.verdicts.items() for row, at in enumerate(v.to_spare) if at < np.inf
        }
        return min(spare, key=spare.__getitem__, default=None)

    @property
    def _hardest(self) -> tuple[str, int] | None:
        """The case and row with the highest utilisation, among those where impact is accepted."""
        accepted = [(n, int(row)) for n, v in self.verdicts.items() for row in np.flatnonzero(v.accepted)]
        return max(accepted, key=self._utilisation, default=None)

    def _utilisation(self, key: tuple[str, int]) -> float:
        return self.verdicts[key[0]].deck_utilisation(key[1])

    def _title(self, key: tuple[str, int]) -> str:
        name, row = key
        return f"{f'{name}, ' if self.differences else ''}{self.verdicts[name].result.row_titles[row]}"

    def _outcome(self) -> tuple[str, str]:
        """Give the verdict as one word, and what it rests on."""
        if self.passes is None:
            return "Open", f"no result for {listed(self._open_cases, 3)}"
        if self.passes:
            return PASSES, "with impact accepted" if self._hardest else "every margin is kept"
        failing = dict.fromkeys(
            name if self.differences else verdict.result.row_titles[row]
            for name, verdict in self.verdicts.items()
            for row in np.flatnonzero(~verdict.passes)
        )
        is_overloaded = self._hardest and self._utilisation(self._hardest) > 1
        return (
            FAILS,
            f"short of {'strength or margin' if is_overloaded else 'the margin'}: {listed(failing, 3)}",
        )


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
    own = {
        name: [*verdict.notices, *_shifted_margins(assessed[name]), *_dissent(assessed[name], verdict)]
        for name, verdict in outcomes.items()
        if isinstance(verdict, Verdict)
    }
    return Assessment(outcomes, differences, notices=(*notices, *merged_notices(own)))


def _dissent(case: Project, verdict: Verdict) -> list[Notice]:
    """Warn where the deck keeps its margin by the map's method, but not by another that the data allow."""
    others, result = case.result(AIR_GAP_METHODS), verdict.result
    if others is None or not others.methods:
        return []
    notices, gaps = [], result.platform.still_water_air_gap - others.needed_air_gap
    for row in np.flatnonzero(verdict.passes & ~verdict.accepted):
        short = [
            f"{METHODS[method].lower()} ({gap:z.2f} m)"
            for method, gap in zip(others.methods[1:], gaps[1:, row], strict=True)
            if gap < verdict.margins[row]
        ]
        if short:
            notices.append(
                warning(
                    f"The pass at {result.row_titles[row]} rests on the method. These leave less air gap than "
                    f"the margin: {listed(short)}."
                )
            )
    return notices


def _shifted_margins(case: Project) -> list[Notice]:
    """Margins go by their place in the list, so return periods of a case's own can part them from the base's."""
    margins = case.settings(AssessmentSettings).margins
    if len(margins) == 1 or margins != case.whole.settings(AssessmentSettings).margins:
        return []
    own, base = (
        dict(zip(one.settings(ReturnPeriods).return_periods, margins, strict=False))
        for one in (case, case.whole)
    )
    return [
        warning(
            f"The margin at {years_text(years)} is {margin:g} m, and {base[years]:g} m in the base, since the base's "
            "margins are paired in order with the case's own return periods. Check them."
        )
        for years, margin in own.items()
        if base.get(years, margin) != margin
    ]


def _at_once(project: Project, analysis: Analysis[R]) -> R | str:
    """Work out an analysis that takes no time from the results that it uses, or say why that cannot be done."""
    if missing := project.missing([analysis]):
        return f"It needs {missing[0].need}."
    if not all(project.is_current(use) for use in project.uses(analysis).values() if isinstance(use, Step)):
        return NOT_RUN
    try:
        return project.result(analysis) or analysis.call(project.arguments(analysis))
    except InputError as error:
        return str(error)


def _in_words(outcome: Verdict | str, row: int) -> str:
    if isinstance(outcome, str):
        return outcome
    words = f"{FAILS} at {listed(failing)}" if (failing := outcome.failing(row)) else PASSES
    if outcome.accepted[row]:
        words += "; the deck holds" if failing and THE_DECK not in failing else ": impact accepted"
        words += f", utilisation {outcome.deck_utilisation(row):.2f}"
    return ". ".join(filter(None, [words, outcome.unjudged(row)]))


def _table(name: str, title: str, columns: tuple[Column, ...], rows: list[tuple[Any, ...]]) -> Table:
    filled = [replace(column, values=[row[at] for row in rows]) for at, column in enumerate(columns)]
    return Table(name, title, filled)

"""How sure the air gap is: the other methods beside the map's own, and the record's own storms."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from core.air_gap.by_method import GoverningByMethod
from core.air_gap.verdict import Verdict
from core.base.results import Column
from core.base.wording import years_text
from core.project.analyses.by_method import AIR_GAP_METHODS, UPWELL_BY_METHOD
from core.project.analyses.metocean import JOINT_MODEL
from core.project.report.content.dossier import Dossier
from core.project.report.content.prose import exported, in_periods, joined, metres, number, table_of, told
from core.project.report.document import Block, Bullets, NumberedTable, Section, Strong
from core.project.report.figures import air_gap as draw

_OWN_STORMS = "own_storms"
_HEADINGS = {
    "storms": "Storms",
    "hindcast": "Record's sea states",
    "all_sea_states": "Joint model",
    "contour": "Contour",
    _OWN_STORMS: "Own storms",
}


@dataclass(frozen=True)
class CrossCheck:
    """The deck's least air gap in one case and return period, by every method [m]."""

    case: str
    years: float
    margin: float
    """NaN where impact is accepted."""
    method: str
    """The one that the verdict rests on."""
    gaps: dict[str, float]
    intervals: dict[str, tuple[float, float]]

    def is_short(self, method: str) -> bool:
        return bool(self.gaps[method] < self.margin - 1e-9)

    @property
    def dissenting(self) -> list[str]:
        """The methods that would give another verdict."""
        return [method for method in self.gaps if self.is_short(method) != self.is_short(self.method)]

    @property
    def is_close(self) -> bool:
        """Whether the margin lies within the interval of the verdict's method."""
        low, high = self.intervals.get(self.method, (np.nan, np.nan))
        return bool(low < self.margin < high)


def cross_checks(dossier: Dossier) -> list[CrossCheck]:
    """List a check for each case and return period that has something to set beside its map."""
    checks = (
        check
        for name, verdict in dossier.assessment.verdicts.items()
        for check in _checks(name, verdict, dossier.cases[name].result(AIR_GAP_METHODS))
    )
    return [check for check in checks if len(check.gaps) > 1 or check.intervals]


def _checks(name: str, verdict: Verdict, others: GoverningByMethod | None) -> Iterator[CrossCheck]:
    result = verdict.result
    gap, method = result.platform.still_water_air_gap, result.settings.method
    for row, years in enumerate(result.return_periods):
        gaps, intervals = {method: gap - result.needed_air_gap[row]}, {}
        for index, other in enumerate(others.methods if others else ()):
            assert others is not None
            if np.isfinite(needed := others.needed_air_gap[index, row]):
                gaps[other] = gap - needed
            if np.isfinite(ends := gap - others.interval[::-1, index, row]).all():
                intervals[other] = ends[0], ends[1]
        if result.own_storms is not None:
            own = np.fmin.reduce((result.deck_height - result.own_storms[row])[result.deck.counts])
            gaps |= {_OWN_STORMS: own} if np.isfinite(own) else {}
        margin = np.nan if verdict.accepted[row] else verdict.margins[row]
        yield CrossCheck(name, years, margin, method, gaps, intervals)


def check_table(dossier: Dossier, checks: list[CrossCheck]) -> NumberedTable:
    def cell(check: CrossCheck, method: str) -> str:
        ends = " to ".join(number(end, 1) for end in check.intervals.get(method, ()))
        return (
            number(check.gaps.get(method, np.nan))
            + ("*" if method == check.method else "")
            + f"\n({ends})".replace(" ", "\N{NO-BREAK SPACE}") * bool(ends)
        )

    rows = [
        (
            c.case * dossier.has_cases,
            years_text(c.years),
            c.margin,
            *(cell(c, method) for method in _HEADINGS),
        )
        for c in checks
    ]
    headings: list[str | Column] = ["Case", "For", Column("margin", "Margin", (), "m", 2)]
    headings += [Column(name, label, (), "m") for name, label in _HEADINGS.items()]
    percents = {f"{100 * entry.result.confidence:g}" for entry in dossier.entries(AIR_GAP_METHODS)}
    note = "* The verdict's method. Red is short of the margin."
    if any(check.intervals for check in checks):
        note += f" Brackets hold the {' or '.join(sorted(percents))} % interval, of sampling error alone."
    if any(_OWN_STORMS in check.gaps for check in checks):
        note += " Own storms is the storm method's check: the record's storms as they came, with no fit."
    note += (
        " The record holds no sea worse than its own, so beyond its length its air gaps may be too large."
        * any({_OWN_STORMS, "hindcast"} & set(check.gaps) for check in checks)
    )
    short = [
        (row, method) for row, check in enumerate(checks) for method in check.gaps if check.is_short(method)
    ]
    return dossier.table("The deck's least air gap, by each method", table_of(headings, rows), note, short)


def judgement(dossier: Dossier, checks: list[CrossCheck]) -> str:
    """Say how far the methods differ, and where that or chance could turn the verdict."""

    def titles(chosen: list[CrossCheck]) -> str:
        by_years: dict[float, list[str]] = {}
        for check in chosen:
            by_years.setdefault(check.years, []).append(check.case)
        by_cases: dict[str, list[str]] = {}
        for years, cases in by_years.items():
            by_cases.setdefault(f"for {joined(cases)} " * dossier.has_cases, []).append(years_text(years))
        return ", and ".join(f"{cases}at {joined(periods)}" for cases, periods in by_cases.items())

    spreads = [max(check.gaps.values()) - min(check.gaps.values()) for check in checks]
    ends = " to ".join(dict.fromkeys(number(spread, 1) for spread in (min(spreads), max(spreads))))
    words = [f"The methods differ on the least air gap by {ends}\N{NO-BREAK SPACE}m."]
    if split := [check for check in checks if check.dissenting]:
        words.append(f"Another method would give another verdict {titles(split)}.")
    elif any(np.isfinite(check.margin) for check in checks):
        words.append("Every method gives the same verdict on the deck's margin.")
    if close := [check for check in checks if check.is_close]:
        words.append(
            f"The margin lies within the sampling interval of the verdict's own method {titles(close)}."
        )
    if own := [check for check in checks if _OWN_STORMS in check.gaps]:
        if lower := [check for check in own if check.gaps[_OWN_STORMS] < check.gaps[check.method] - 0.005]:
            most = max(check.gaps[check.method] - check.gaps[_OWN_STORMS] for check in lower)
            words.append(
                f"The record's own storms leave up to {metres(most)} less than the storm fit does {titles(lower)}."
            )
        else:
            words.append(
                "At the deck's worst point, the record's own storms leave no less air gap than the fit does."
            )
    if any(np.isnan(check.margin) for check in checks):
        words.append(
            "Where impact is accepted, the utilisation has been found by the verdict's method alone."
        )
    return " ".join(words)


def sections(dossier: Dossier) -> list[Section]:
    compared = {
        name: (result, verdict)
        for name, verdict in dossier.assessment.verdicts.items()
        if (result := dossier.cases[name].result(AIR_GAP_METHODS)) and len(result.methods) > 1
    }
    if not compared:
        return []
    checks = cross_checks(dossier)
    panels = []
    for years in dict.fromkeys(check.years for check in checks if check.case in compared):
        cases = {
            c.case * dossier.has_cases: (
                compared[c.case][0],
                compared[c.case][1].result.platform.still_water_air_gap,
                c.margin,
            )
            for c in checks
            if c.years == years and c.case in compared
        }
        panels.append(draw.by_method(years, cases))
    height = min(30 + 9 * len(compared), 110)
    figure = dossier.figure(
        "The deck's least air gap by each method" + ", with its interval" * any(c.intervals for c in checks),
        *panels,
        columns=2,
        height=height,
    )
    first = next(iter(compared.values()))[0]
    blocks: list[Block] = told(
        "The whole deck has also been mapped by every other method that the data allow, with the same settings. ",
        figure,
        f" gives each at its own governing point. The values are in {exported(first.table())}, as the still-water "
        "gap that is needed.",
    )
    if not is_in_summary(dossier, checks):
        blocks += told(f"{judgement(dossier, checks)} The figures are in ", check_table(dossier, checks), ".")
    reasons: dict[str, list[str]] = {}
    for name, (result, _) in compared.items():
        reasons.setdefault(result.reason, []).append(name)
        dossier.remarks.drop(result.reason)
    blocks.append(
        Bullets(
            [
                [Strong(f"{joined(names)}: ")] * dossier.has_cases + [reason]
                for reason, names in reasons.items()
            ]
        )
    )
    blocks += told(
        _unasked_model(dossier, [n for n, (r, _) in compared.items() if "all_sea_states" in r.methods])
    )
    has_appendix = "appendices" in dossier.settings.sections
    if has_appendix and any(entry.result.notices for entry in dossier.entries(UPWELL_BY_METHOD)):
        blocks += told(
            "Those methods have doubts of their own, which are among the notes", dossier.see("checksums"), "."
        )
    return dossier.section(
        "The other methods", blocks, [AIR_GAP_METHODS, *[UPWELL_BY_METHOD] * (not has_appendix)]
    )


def is_in_summary(dossier: Dossier, checks: list[CrossCheck]) -> bool:
    """Whether the summary has the table of checks. It has no room for a long one."""
    return "summary" in dossier.settings.sections and len(checks) <= 8


def _unasked_model(dossier: Dossier, names: list[str]) -> str:
    """Say what joint model the methods rest on where the metocean chapter does not show it."""
    names = [name for name in names if JOINT_MODEL not in dossier.cases[name].held]
    if not (model := names and dossier.work_out(dossier.cases[names[0]], JOINT_MODEL)):
        return ""
    alike = [
        n
        for n in names
        if dossier.cases[n].fingerprint(JOINT_MODEL) == dossier.cases[names[0]].fingerprint(JOINT_MODEL)
    ]
    heights = (metres(hs, 1) for hs in model.return_value(model.return_periods))
    return (
        f"The joint model and the contours{f' of {joined(alike)}' * dossier.has_cases} serve for this comparison "
        f"only. That model ({model.title}) has an Hs of {in_periods(model.return_periods, heights)}."
    )

"""The answers of the air-gap analyses, in words."""

from dataclasses import replace

import numpy as np

from core.air_gap.deck.layout import Deck
from core.air_gap.deck.level import DeckLevel
from core.air_gap.point import PointDetails
from core.air_gap.result import AirGapMap
from core.air_gap.studies import AirGapThresholds, HeadingStudy, first_best
from core.base.arrays import Flags, Floats
from core.base.results import Finding
from core.base.wording import counted, written, years_text


def map_findings(
    result: AirGapMap, margins: Floats, row: int, accepted: Flags | None = None
) -> list[Finding]:
    """Give the least air gap for each return period, and then the lowest named point for that of `row`.

    Where impact is `accepted` the deck has no margin to fail.
    """
    findings = []
    for at, index in enumerate(result.governing):
        place = f"({result.points.x[index]:zg},\N{NO-BREAK SPACE}{result.points.y[index]:zg}) m"
        findings.append(_air_gap("Least air gap", result, at, index, margins[at], f"at {place}"))
        if accepted is not None and accepted[at]:
            findings[-1] = replace(findings[-1], detail=f"impact is accepted; at {place}", fails=False)
    if len(named := result.deck.named):
        slack = result.air_gap[:, named] - margins[:, None]
        failing = np.flatnonzero(~(slack >= 0).all(axis=1))
        row = int(failing[0]) if len(failing) and row not in failing else row
        lowest = int(named[slack[row].argmin()])
        rank = f"lowest of {len(named)}" if len(named) > 1 else ""
        findings.append(_air_gap(result.deck.title_of(lowest), result, row, lowest, margins[row], rank))
    if result.implied_asymmetry is not None:
        factor = result.implied_asymmetry[row, result.governing[row]]
        findings.append(Finding("Implied asymmetry factor", f"{factor:.2f}", "at the governing point"))
    return findings


def point_findings(details: PointDetails, result: AirGapMap, margins: Floats) -> list[Finding]:
    """Give the point's air gap, and the sea state and the direction that have most to do with it."""
    row, index, deck = details.row, details.index, result.deck
    governing = int(result.governing[row])
    rank = "it governs" if index == governing else f"{deck.title_of(governing)} governs"
    subject = f"Air gap at {deck.title_of(index)}"
    sea, leading = details.states, int(details.direction_shares.argmax())
    when = "" if details.time is None else f", {written(details.time[0])[:10]}"
    kind = "sea state" if details.most_probable is None else "storm"
    share = details.direction_shares[leading]
    return [
        _air_gap(subject, result, row, index, margins[row], "" if index in deck.named else rank),
        Finding(
            f"The {kind} that matters most",
            f"Hs {sea.hs[0]:.1f} m",
            f"Tp {sea.tp[0]:.1f} s, from {sea.direction[0]:.0f}°{when}",
        ),
        Finding(
            "The waves that govern come from",
            f"{details.directions[leading]:.0f}°",
            f"with {100 * share:.0f} % of the exceedances" if share < 0.995 else "",
        ),
    ]


def deck_findings(deck: Deck, level: DeckLevel) -> list[Finding]:
    """Say how high the deck is, and what it holds."""
    draught = level.draught
    keel = "" if draught is None else f"{level.gap + draught:g} m above the keel, at {draught:g} m draught"
    own = f"and {counted(len(deck.point_names), 'named point')}" if deck.point_names else ""
    return [
        Finding("The deck above still water", f"{level.gap:g} m", keel),
        Finding("Points that may govern", f"{deck.counts.sum()} of {deck.mapped.stop}", own),
        Finding("Zones", str(len(deck.zones) or "none"), ", ".join(deck.zone_names[:4])),
    ]


def threshold_findings(study: AirGapThresholds, gap: float) -> list[Finding]:
    """Say for each return period how far the threshold moves the still-water gap that is needed."""
    findings = []
    for years, needed in zip(study.return_periods, study.needed.T, strict=True):
        subject, known = (
            f"Gap needed in {years_text(years)}, over the thresholds",
            needed[np.isfinite(needed)],
        )
        if len(known):
            figure, short = f"{known.min():.1f} to {known.max():.1f} m", int((known > gap).sum())
            detail = (
                f"the sea reaches the deck, at {gap:g} m, at {short} of them"
                if short
                else f"the platform's {gap:g} m is enough, before any margin"
            )
            findings.append(Finding(subject, figure, detail, fails=short > 0))
    return findings


def heading_findings(study: HeadingStudy, gap: float) -> list[Finding]:
    """Give the best platform heading for each return period, with the still-water gap that it needs."""
    findings = []
    for years, needed in zip(study.return_periods, study.needed.T, strict=True):
        least, most = needed.min(), needed.max()
        detail = f"needs {least:.1f} m, and the worst {most:.1f} m"
        detail += f"; the sea reaches the deck, at {gap:g} m" if least > gap else ""
        best = f"{study.headings[first_best(needed)]:g}°"
        findings.append(
            Finding(f"Best heading in {years_text(years)}", best, detail, fails=bool(least > gap))
        )
    return findings


def _air_gap(what: str, result: AirGapMap, row: int, index: int, margin: float, where: str) -> Finding:
    air_gap, subject = result.air_gap[row, index], f"{what}, {result.row_titles[row]}"
    if np.isnan(air_gap):
        return Finding(subject, "no result", fails=True)
    fails = bool(air_gap < margin)
    if margin:
        judgement = f"{'fails' if fails else 'keeps'} the margin of {margin:g} m"
    else:
        judgement = "the sea reaches it" if fails else "clear of the sea"
    return Finding(subject, f"{air_gap:.2f} m", "; ".join(filter(None, [judgement, where])), fails)

"""Return values of Hs with confidence limits: for all sea states, by direction sector and by month."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.base.arrays import Flags, Floats, Metres, Seconds, Unit, Years
from core.base.errors import InputError
from core.base.findings import amount, interval_words
from core.base.progress import SILENT, Progress
from core.base.results import Column, Finding, Notice, Result, Table, note, warning
from core.base.settings import Settings, setting
from core.base.wording import listed, years_text
from core.metocean.joint_model.checks import WELL_BELOW
from core.metocean.joint_model.fit_data import SeaSample
from core.metocean.joint_model.hs_model import fit_hs, is_sound
from core.metocean.joint_model.model import JointModel, period_columns
from core.metocean.joint_model.period_fit import fit_period_law, period_classes
from core.metocean.joint_model.period_laws import period_statistics
from core.metocean.joint_model.settings import FITTED, MetoceanSettings
from core.metocean.joint_model.year_bootstrap import draw_years, for_part, refitted_hs
from core.metocean.record.scatter import PERIODS
from core.metocean.record.seasons import MONTH_DAYS, month_of
from core.stats.bootstrap import (
    percent_setting,
    percentile_interval,
    resamples_setting,
    seed_setting,
)
from core.stats.tally import narrow_tally

MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_LARGEST_SHARE_FAILED = 0.1
_NO_FIT, _NO_PERIOD, _LOW_TAIL = "too few data", "too few data for the period", "fit below the largest seen"


@dataclass(frozen=True)
class ReturnValueSettings(Settings):
    section = "return_values"
    caption = "Sectors and months"

    sectors: int = setting(
        12,
        "Sectors",
        at_least=2,
        at_most=36,
        help="Of the direction that waves come from; one is centred on north",
    )
    confidence_percent: float = percent_setting("Of the limits on each return value")
    least_states: int = setting(
        300,
        "Fewest sea states",
        at_least=20,
        advanced=True,
        help="A sector or month with fewer is not fitted",
    )
    resamples: int = resamples_setting(200, at_least=20, help="Each is of whole calendar years")
    seed: int = seed_setting()


@dataclass(frozen=True, eq=False)
class Part:
    """All sea states, a sector or a month. Arrays go by return period; `remark` explains any NaN."""

    name: str
    count: int
    share: float
    largest_hs: Annotated[float, Unit("m")]
    hs: Metres
    limits: Metres
    """As (low and high, return period)."""
    period: Seconds
    """As (mean, 5 % and 95 %, return period)."""
    remark: str = ""


@dataclass(frozen=True, eq=False)
class ReturnValues(Result):
    return_periods: Years
    period_name: str
    confidence_percent: float
    whole: Part
    sectors: tuple[Part, ...]
    months: tuple[Part, ...]

    def answer(self) -> list[Finding]:
        """At the return period that is nearest 100 years."""
        row = int(np.abs(np.log(self.return_periods / 100)).argmin())
        subject = f"Hs in {years_text(self.return_periods[row])}"
        low, high = self.whole.limits[:, row]
        limits = interval_words(low, high, "m", self.confidence_percent / 100)
        findings = [Finding(f"{subject}, all sea states", amount(self.whole.hs[row], "m"), limits)]
        for kind, parts, where in (("sector", self.sectors, "from {}°"), ("month", self.months, "in {}")):
            if known := [part for part in parts if np.isfinite(part.hs[row])]:
                worst = max(known, key=lambda part: part.hs[row])
                findings.append(
                    Finding(f"{subject}, worst {kind}", amount(worst.hs[row], "m"), where.format(worst.name))
                )
        return findings

    def tables(self) -> list[Table]:
        tables = [self._table("hs_confidence", "All sea states", "part", "Part", (self.whole,))]
        if self.sectors:
            tables.append(self._table("hs_by_sector", "By sector", "sector", "From [deg]", self.sectors))
        if self.months:
            tables.append(self._table("hs_by_month", "By month", "month", "Month", self.months))
        return tables

    def _table(self, name: str, title: str, key: str, label: str, parts: tuple[Part, ...]) -> Table:
        each = [part for _ in self.return_periods for part in parts]
        hs, (low, high), period = (
            np.stack([getattr(part, field) for part in parts], axis=-1).reshape(*shape, -1)
            for field, shape in (("hs", ()), ("limits", (2,)), ("period", (3,)))
        )
        columns = [
            Column(key, label, [part.name for part in each]),
            Column("return_period", "Return period", self.return_periods.repeat(len(parts)), "years"),
            Column("hs", "Hs", hs, "m", 2),
            Column("hs_low", "Low", low, "m", 2),
            Column("hs_high", "High", high, "m", 2),
            *period_columns(PERIODS[self.period_name], *period),
            Column("share_percent", "Share", [100 * part.share for part in each], "%", 1),
            Column("count", "Sea states", [part.count for part in each]),
            Column("largest_hs", "Largest seen", [part.largest_hs for part in each], "m", 2),
            Column("remark", "Remark", [part.remark for part in each]),
        ]
        return Table(name, title, columns)


def sector_of(direction: Floats, sectors: int) -> Floats:
    """0 for the sector centred on north, and on clockwise. An edge belongs to the sector after it."""
    return np.floor(direction * sectors / 360 + 0.5) % sectors


def return_values(
    model: JointModel,
    sample: SeaSample,
    fit: MetoceanSettings,
    settings: ReturnValueSettings,
    progress: Progress = SILENT,
) -> ReturnValues:
    """Each part is fitted as the whole was. Its own sea states exceed its return value 1/T times a year."""
    if fit.source not in FITTED or sample.diagram is not None:
        raise InputError(
            "Return values by sector and month need a model that is fitted to a record of sea states. "
            'Import one, and set the model to "Fitted to the data".'
        )
    draws, notices = draw_years(sample, settings.resamples, settings.seed)
    fitter = _Fitter(model, sample, fit, settings, draws)
    everything, known = np.ones(len(sample.hs), dtype=bool), np.isfinite(sample.direction)
    whole = fitter.part("All", everything, 1.0, progress.part(0, 0.1))
    sector, sectors = sector_of(sample.direction, settings.sectors), []
    for index, part in progress.part(0.1, 0.55).shares(range(settings.sectors if known.any() else 0)):
        sectors.append(fitter.part(f"{index * 360 / settings.sectors:.4g}", sector == index, known, part))
    # Calms may keep to a season, as under ice, so a month's share of the seas is not its share of the days.
    month = month_of(sample.time)
    shares = MONTH_DAYS / MONTH_DAYS.sum() * (1 - sample.calms_by_month) / (1 - sample.calm_share)
    months = [
        fitter.part(MONTHS[index], month == index, float(shares[index]), part)
        for index, part in progress.part(0.55, 1).shares(range(12))
    ]
    if not known.any():
        notices.append(note("The record has no wave directions, so there are no sectors."))
    elif not known.all():
        text = (
            f"{1 - known.mean():.1%} of the sea states have no direction, and are shared out as the others."
        )
        notices.append(Notice(text, is_warning=bool(known.mean() < 0.9)))
    notices += _part_notices("Sectors", sectors, whole) + _part_notices("Months", months, whole)
    years, confidence = model.return_periods, settings.confidence_percent
    return ReturnValues(
        return_periods=years,
        period_name=model.period_name,
        confidence_percent=confidence,
        whole=whole,
        sectors=tuple(sectors),
        months=tuple(months),
        notices=tuple(notices),
    )


@dataclass(frozen=True, eq=False)
class _Fitter:
    model: JointModel
    sample: SeaSample
    fit: MetoceanSettings
    settings: ReturnValueSettings
    draws: Floats | None

    def part(self, name: str, rows: Flags, among: Flags | float, progress: Progress) -> Part:
        """`among` is the part's share of the year's seas, or the rows among which that share is counted."""
        model, sample, hs = self.model, self.sample, self.sample.hs[rows]
        counts = sample.counts[rows]
        share = among if isinstance(among, float) else float(counts.sum() / sample.counts[among].sum())
        largest = float(hs.max()) if len(hs) else np.nan
        empty = np.full((3, len(model.return_periods)), np.nan)
        unfitted = Part(
            name=name,
            count=len(hs),
            share=share,
            largest_hs=largest,
            hs=empty[0],
            limits=empty[:2],
            period=empty,
            remark=_NO_FIT,
        )
        if len(hs) < self.settings.least_states and not rows.all():
            return unfitted
        fit = self.fit if rows.all() else for_part(self.fit, sample, rows)
        if not is_sound(distribution := fit_hs(narrow_tally(hs, counts=counts / counts.mean()), fit)):
            return unfitted
        values = np.maximum(distribution.exceeded_with(self._survival(share)[:, 0]), 0)
        period, remarks = empty, []
        if (rows & sample.has_period).any():
            law = fit_period_law(period_classes(sample, fit, rows), fit)
            period = np.array(period_statistics(law, values))
        if np.isnan(period).any():
            remarks.append(_NO_PERIOD)
        once = sample.exceeded_once(model.states_per_year) * len(sample.hs) / len(hs)
        if distribution.exceeded_with(min(once, 1)) < WELL_BELOW * largest:
            remarks.append(_LOW_TAIL)
        limits = empty[:2] if self.draws is None else self._limits(rows, among, fit, self.draws, progress)
        if self.draws is not None and np.isnan(limits).any():
            remarks.append("too few years for limits")
        return Part(
            name=name,
            count=len(hs),
            share=share,
            largest_hs=largest,
            hs=values,
            limits=limits,
            period=period,
            remark="; ".join(remarks),
        )

    def _limits(
        self, rows: Flags, among: Flags | float, fit: MetoceanSettings, draws: Floats, progress: Progress
    ) -> Metres:
        year = self.sample.year_numbers

        def drawn(chosen: Flags, block: Floats) -> Floats:
            return np.maximum(np.bincount(year[chosen], self.sample.counts[chosen], len(block)) @ block, 1)

        estimates = []
        for block, fits in refitted_hs(self.sample, draws, fit, progress, rows):
            share = among if isinstance(among, float) else drawn(rows, block) / drawn(among, block)
            estimates.append(fits.exceeded_with(self._survival(share)))
        values = np.concatenate(estimates, axis=1)
        limits = np.array(percentile_interval(values, self.settings.confidence_percent / 100))
        return np.where(np.isnan(values).mean(axis=1) > _LARGEST_SHARE_FAILED, np.nan, limits)

    def _survival(self, share: Floats | float) -> Floats:
        """As (return period, resample)."""
        return np.minimum(self.model.exceedance(self.model.return_periods)[:, None] / share, 1)


def _part_notices(kind: str, parts: list[Part], whole: Part) -> list[Notice]:
    findings = {
        "with too few data for a fit": [p for p in parts if p.remark == _NO_FIT],
        "with too few data for the period": [p for p in parts if _NO_PERIOD in p.remark],
        "whose fit lies well below their largest observed Hs": [p for p in parts if _LOW_TAIL in p.remark],
        "with a return value above that of all sea states, which only their separate fits can give": [
            p for p in parts if (p.hs > whole.hs).any()
        ],
    }
    return [
        warning(f"{kind} {finding}: {listed((part.name for part in found), 12)}.")
        for finding, found in findings.items()
        if found
    ]

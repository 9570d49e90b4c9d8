"""A stiffened panel against the pressure on it."""

from dataclasses import dataclass

import numpy as np

from core.air_gap.impact.pressures import DeckImpact, DeckStrength, Kilopascals
from core.air_gap.impact.sides import NO_TABLE, SidePressure
from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.findings import amount
from core.base.results import Column, Finding, Notice, Quantity, Result, Table, note, warning
from core.slam.pressure import DesignPressure
from core.slam.statistics.force_result import DesignForce
from core.structure.panel.capacity import MODES, StiffenedPanel
from core.structure.panel.pulse import PulseResponse, oscillators
from core.structure.panel.settings import SOURCES, PanelSettings

PressureSource = DeckImpact | SidePressure | DesignPressure | DesignForce

_LARGE = 0.1  # Of the span. Long before such a deflection, membrane action carries much of the load.
_BASIS = (
    "The panel's capacity is its plastic collapse under a uniform, static pressure, with all edges clamped. It "
    "leaves out in-plane stress, buckling, welds and membrane action."
)


@dataclass(frozen=True, eq=False)
class PanelCheck(Result):
    """`pressures_kpa` has a value for each of the `loads`, which for a map are its return periods.

    Single figures, such as the `utilisation`, are those of the highest pressure.
    """

    settings: PanelSettings
    loads: tuple[str, ...]
    pressures_kpa: Kilopascals
    """Before the load factor."""
    responses: dict[str, PulseResponse]
    """Those of plate and stiffener to the pulse, if one is given."""
    deck: DeckStrength | None = None
    """The utilisation over the deck, where the pressure is that under it."""

    @property
    def panel(self) -> StiffenedPanel:
        return StiffenedPanel.of(self.settings)

    @property
    def design_kpa(self) -> Floats:
        """The pressures with the load factor."""
        return self.settings.load_factor * self.pressures_kpa

    @property
    def utilisation(self) -> float:
        return float(1e3 * self.design_kpa.max() / self.panel.capacity)

    def answer(self) -> list[Finding]:
        panel, worst, fails = self.panel, int(self.pressures_kpa.argmax()), self.utilisation > 1
        pressures = f"{amount(self.design_kpa[worst], 'kPa')} against {amount(panel.capacity / 1e3, 'kPa')}"
        outcome = f"{'fails' if fails else 'holds'}: {pressures} ({MODES[panel.weakest].lower()})"
        findings = [Finding(f"Utilisation, {self.loads[worst]}", f"{self.utilisation:.2f}", outcome, fails)]
        if self.utilisation:
            table = self.loads_table()
            plate, web = table["plate_needed_mm"][worst], table["web_needed_mm"][worst]
            stiffener = (
                "plate, but no web would" if np.isnan(web) else f"plate, with a web of {amount(web, 'mm')}"
            )
            findings.append(Finding("Thickness that would suffice", amount(plate, "mm"), stiffener))
        if self.responses:
            member, response = max(self.responses.items(), key=lambda item: item[1].permanent)
            pulse = f"a pulse of {self.settings.pulse_ms:g} ms"
            figure, detail = amount(1e3 * response.permanent, "mm"), f"of the {member}, after {pulse}"
            if not response.permanent:
                figure, detail = "None", f"elastic in {pulse}"
            findings.append(Finding("Permanent deflection", figure, detail))
        return findings

    def summary(self) -> list[Quantity]:
        quantities = [*_of_row(self.loads_table(), int(self.pressures_kpa.argmax())), *self.capacities()]
        for row, member in enumerate(self.responses):
            quantities += _of_row(self.pulse_tables()[0], row, member)
        return quantities

    def capacities(self) -> list[Quantity]:
        """List the pressure that collapses the panel in each mode, and the stiffener's plastic modulus."""
        quantities = [
            Quantity(
                f"stiffened_panel.{mode}_kpa", f"Capacity: {MODES[mode].lower()}", pascals / 1e3, "kPa", 0
            )
            for mode, pascals in self.panel.capacities.items()
        ]
        modulus = 1e6 * self.panel.plastic_modulus
        return [
            *quantities,
            Quantity("stiffened_panel.plastic_modulus_cm3", "Plastic modulus", modulus, "cm³", 0),
        ]

    def tables(self) -> list[Table]:
        tables = [self.loads_table(), *self.pulse_tables()]
        if self.deck is not None:
            row, point = np.indices(self.deck.utilisation.shape).reshape(2, -1)
            columns = [
                *self.deck.impact.columns(row, point),
                Column("utilisation", "Utilisation", self.deck.utilisation.ravel(), "", 2),
                Column("may_govern", "May govern", self.deck.impact.result.deck.counts[point]),
            ]
            tables.append(Table("deck_utilisation", "Utilisation at every point", columns))
        return tables

    def loads_table(self) -> Table:
        panel, pascals = self.panel, 1e3 * self.design_kpa
        plate, web = 1e3 * np.array([(panel.plate_needed(p), panel.web_needed(p)) for p in pascals]).T
        factored = "" if self.settings.load_factor == 1 else f" × {self.settings.load_factor:g}"
        columns = [
            Column("load", "Load", self.loads),
            Column("pressure_kpa", f"Pressure{factored}", self.design_kpa, "kPa", 0),
            Column("capacity_kpa", "Capacity", np.full(len(pascals), panel.capacity / 1e3), "kPa", 0),
            Column("utilisation", "Utilisation", pascals / panel.capacity, "", 2),
            Column("plate_needed_mm", "Plate that would suffice", plate, "mm", 1),
            Column("web_needed_mm", "Web that would suffice", web, "mm", 1),
        ]
        return Table("stiffened_panel", "Utilisation", columns)

    def pulse_tables(self) -> list[Table]:
        if not self.responses:
            return []
        period, largest, permanent = (
            1e3 * np.array([(r.period, r.largest, r.permanent) for r in self.responses.values()]).T
        )
        columns = [
            Column("member", "Member", [name.capitalize() for name in self.responses]),
            Column("period_ms", "Natural period", period, "ms", 1),
            Column("largest_deflection_mm", "Largest deflection", largest, "mm", 1),
            Column("permanent_deflection_mm", "Permanent deflection", permanent, "mm", 1),
        ]
        return [Table("panel_pulse", f"Under a pulse of {self.settings.pulse_ms:g} ms", columns)]


def check_panel(settings: PanelSettings, source: PressureSource | None = None) -> PanelCheck:
    """Set the panel against its pressure. `source` is the result that `pressure_from` names, unless it is typed."""
    panel, loads = StiffenedPanel.of(settings), _loads(settings, source)
    notices, responses = [note(_BASIS), *_default_warnings(settings)], {}
    if settings.pulse_ms is not None:
        peak = 1e3 * settings.load_factor * max(loads.values())
        for member, oscillator in oscillators(panel, settings.added_mass).items():
            responses[member] = oscillator.under_pulse(peak, settings.pulse_ms / 1e3, settings.pulse_shape)
        notices += _pulse_warnings(responses, panel, peak)
    if isinstance(source, DesignForce):
        text = (
            f"The pressure is the mean over the tests' {source.area:g} m². A smaller area takes a higher one."
        )
        notices.append(note(text))
    return PanelCheck(
        settings=settings,
        loads=tuple(loads),
        pressures_kpa=np.array(list(loads.values())),
        responses=responses,
        deck=deck_strength(source, settings) if isinstance(source, DeckImpact) else None,
        notices=tuple(notices),
    )


def deck_strength(impact: DeckImpact, settings: PanelSettings) -> DeckStrength:
    """Take the panel as the plating of the whole deck."""
    capacity = StiffenedPanel.of(settings).capacity / 1e3 / settings.load_factor
    notices = [note(_BASIS), *_default_warnings(settings)]
    if settings.pressure_from not in ("deck_impact", "typed"):
        notices.append(
            warning(
                "The verdict takes the stiffened panel for the deck's underside, but its pressure is set to come "
                f"from the {SOURCES[settings.pressure_from].lower()}. Check that it is the deck's panel."
            )
        )
    return DeckStrength(impact, capacity, notices=tuple(notices))


def _loads(settings: PanelSettings, source: PressureSource | None) -> dict[str, float]:
    """Give each pressure [kPa] by what it is."""
    if source is None:
        return {"typed pressure": settings.pressure_kpa}
    if isinstance(source, DesignPressure):
        return {"breaking wave": source.range_kpa[1]}
    if isinstance(source, DesignForce):
        return {"synthetic tests" if source.synthetic else "model tests": source.pressure_kpa}
    if isinstance(source, SidePressure) and not source.has_table:
        raise InputError(NO_TABLE)
    return dict(zip(source.result.row_titles, source.governing_kpa, strict=True))


def _of_row(table: Table, row: int, member: str = "") -> list[Quantity]:
    """Turn a row into lines of the summary, less its first column."""
    prefix, suffix = (f"stiffened_panel.{member}", f" of the {member}") if member else ("stiffened_panel", "")
    return [
        Quantity(f"{prefix}.{c.name}", c.label + suffix, c.values[row], c.unit, c.decimals)
        for c in table.columns[1:]
    ]


def _default_warnings(settings: PanelSettings) -> list[Notice]:
    text = "The stiffened panel's steel and scantlings are only the defaults. Enter its own."
    is_default = StiffenedPanel.of(settings) == StiffenedPanel.of(PanelSettings())
    return [warning(text)] if is_default else []


def _pulse_warnings(responses: dict[str, PulseResponse], panel: StiffenedPanel, peak: float) -> list[Notice]:
    spans = {"plate": min(panel.spacing, panel.span), "stiffener": panel.span}
    notices = [
        warning(
            f"The {member} deflects by more than a tenth of its span. The oscillator has no membrane action and no "
            "rupture, so take that figure only as a sign of collapse."
        )
        for member, response in responses.items()
        if response.largest > _LARGE * spans[member]
    ]
    if peak <= panel.capacity and any(response.permanent for response in responses.values()):
        notices.append(
            warning("The pulse makes the panel yield, although the utilisation, which is static, is below 1.")
        )
    return notices

"""The column as a clamped beam: its section, capacity and natural periods (Dalane 2011, section 9.2)."""

from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np

from core.base.arrays import Floats, Metres, Seconds, Unit
from core.base.constants import WATER_DENSITY
from core.base.errors import InputError
from core.base.findings import amount
from core.base.results import Column, Finding, Notice, Quantity, Result, Table, note, warning
from core.base.settings import Settings, setting
from core.structure.beam import Beam
from core.structure.section import Box, equivalent_thickness

THEORIES = {"timoshenko": "Bending and shear", "euler_bernoulli": "Bending alone"}
_POISSON = 0.3
_MODES_SHOWN = 3
_TYPED = {"section_from": ["typed"]}
_PLATES = {"section_from": ["plates"]}


def _size(default: float | None, label: str, unit: str, **details: Any) -> Any:
    """A positive number within the range in which the beam's arithmetic is sound."""
    return setting(default, label, unit=unit, at_least=1e-6, at_most=1e6, **details)


@dataclass(frozen=True)
class ColumnSettings(Settings):
    """The column's length, section and material. The defaults are those of Dalane (2011)."""

    section = "column"
    caption = "Column"

    length: float = _size(30.875, "Length", "m", help="From the pontoon to the deck")
    submerged_length: float = setting(
        11.9, "Submerged length", unit="m", at_least=0, help="From the lower end up to still water"
    )
    mass_tonnes: float = _size(1225.0, "Mass", "t", help="The column's own mass, spread evenly")
    added_mass_tonnes: float | None = setting(
        None,
        "Added mass",
        unit="t",
        at_least=0,
        at_most=1e6,
        blank="from the width",
        help="In all, spread over the submerged length. If empty, ρπa² a metre, a being half the width",
    )
    width: float = _size(17.2, "Width", "m", help="Across the waves")
    theory: str = setting(
        "timoshenko",
        "Deformation",
        choices=THEORIES,
        help="Timoshenko's or Euler and Bernoulli's beam. Shear dominates in a short, wide column",
    )
    section_from: str = setting(
        "typed",
        "Section",
        choices={"typed": "Typed in", "plates": "From plates"},
        help="Where the section's properties come from",
    )
    second_moment: float = _size(
        127.398, "Second moment", "m⁴", when=_TYPED, help="The second moment of area"
    )
    section_modulus: float = _size(14.81, "Section modulus", "m³", when=_TYPED, help="The elastic one")
    shear_area: float = _size(
        1.292, "Shear area", "m²", when=_TYPED, help="That of the plates that lie along the waves"
    )
    depth: float = _size(17.2, "Depth", "m", when=_PLATES, help="Along the waves")
    plate_mm: float = _size(12.0, "Outer plates", "mm", when=_PLATES, help="Thickness without stiffeners")
    bulkhead_mm: float = _size(14.0, "Bulkheads", "mm", when=_PLATES, help="Thickness without stiffeners")
    web_bulkheads: int = setting(
        2, "Bulkheads along", at_least=0, at_most=50, when=_PLATES, help="How many lie along the waves"
    )
    cross_bulkheads: tuple[float, ...] = setting(
        (),
        "Bulkheads across, at",
        unit="m",
        blank="none",
        when=_PLATES,
        help="For each bulkhead across the waves, its distance from the centre, positive towards the waves",
    )
    stiffener_area_cm2: float = setting(
        36.11, "Stiffener area", unit="cm²", at_least=0, at_most=1e6, when=_PLATES, help="Of one stiffener"
    )
    stiffener_spacing_mm: float = _size(
        625.0, "Stiffener spacing", "mm", when=_PLATES, help="On plates and bulkheads alike"
    )
    yield_stress_mpa: float = _size(300.0, "Yield stress", "MPa", help="No material factor is applied")
    elastic_modulus_gpa: float = _size(
        210.0, "Elastic modulus", "GPa", advanced=True, help="Poisson's ratio is 0.3"
    )
    damping_ratio: float = setting(
        0.02,
        "Damping ratio",
        at_least=0,
        below=1,
        step=0.01,
        advanced=True,
        help="Of critical damping, in every mode",
    )

    def box(self) -> Box:
        if any(abs(offset) > self.depth / 2 for offset in self.cross_bulkheads):
            raise InputError(f"A bulkhead lies outside the section: keep them within ±{self.depth / 2:g} m.")
        stiffeners = self.stiffener_area_cm2 / 1e4, self.stiffener_spacing_mm / 1e3
        plate, bulkhead = (
            equivalent_thickness(t / 1e3, *stiffeners) for t in (self.plate_mm, self.bulkhead_mm)
        )
        return Box(
            width=self.width,
            depth=self.depth,
            plate=plate,
            bulkhead=bulkhead,
            web_bulkheads=self.web_bulkheads,
            cross_bulkheads=self.cross_bulkheads,
        )


@dataclass(frozen=True, eq=False)
class ColumnModel(Result):
    """`periods` is (theory, mode) and `shapes` (theory, mode, height), in the order of `THEORIES`."""

    settings: ColumnSettings
    second_moment: Annotated[float, Unit("m4")]
    section_modulus: Annotated[float, Unit("m3")]
    shear_area: Annotated[float, Unit("m2")]
    added_mass_tonnes: Annotated[float, Unit("t")]
    periods: Seconds
    height: Metres
    shapes: Floats

    @property
    def capacity_mnm(self) -> float:
        return self.settings.yield_stress_mpa * self.section_modulus

    @property
    def first_period(self) -> float:
        return float(self._own_periods[0])

    @property
    def _own_periods(self) -> Floats:
        return self.periods[list(THEORIES).index(self.settings.theory)]

    def beam(self, theory: str = "") -> Beam:
        """Model the column as a beam, by `theory` or else by the one that the settings choose."""
        settings, modulus = self.settings, self.settings.elastic_modulus_gpa * 1e9
        with_shear = (theory or settings.theory) == "timoshenko"
        return Beam(
            length=settings.length,
            bending_stiffness=modulus * self.second_moment,
            shear_stiffness=modulus / (2 + 2 * _POISSON) * self.shear_area if with_shear else np.inf,
            mass=settings.mass_tonnes * 1e3,
            added_mass=self.added_mass_tonnes * 1e3,
            submerged_length=settings.submerged_length,
        )

    def answer(self) -> list[Finding]:
        stress = f"at a yield stress of {self.settings.yield_stress_mpa:g} MPa"
        return [
            Finding("First natural period", amount(self.first_period, "s"), THEORIES[self.settings.theory]),
            Finding("Elastic moment capacity", amount(self.capacity_mnm, "MNm"), stress),
        ]

    def summary(self) -> list[Quantity]:
        return [
            *(
                Quantity(f"column.period_{mode}", f"Natural period {mode}", period, "s", 4)
                for mode, period in enumerate(self._own_periods, 1)
            ),
            Quantity("column.capacity_mnm", "Elastic moment capacity", self.capacity_mnm, "MNm"),
            Quantity("column.second_moment", "Second moment of area", self.second_moment, "m⁴"),
            Quantity("column.section_modulus", "Section modulus", self.section_modulus, "m³"),
            Quantity("column.shear_area", "Shear area", self.shear_area, "m²"),
            Quantity("column.added_mass_tonnes", "Added mass", self.added_mass_tonnes, "t"),
        ]

    def tables(self) -> list[Table]:
        columns = [
            Column(theory, label, periods, "s", 4)
            for (theory, label), periods in zip(THEORIES.items(), self.periods, strict=True)
        ]
        mode = Column("mode", "Mode", np.arange(1, _MODES_SHOWN + 1))
        return [Table("column_periods", "Natural periods", [mode, *columns])]


def model_column(settings: ColumnSettings) -> ColumnModel:
    if settings.submerged_length > settings.length:
        raise InputError(
            f"The submerged length ({settings.submerged_length:g} m) exceeds the column's "
            f"({settings.length:g} m). Shorten it."
        )
    if settings.added_mass_tonnes and not settings.submerged_length:
        raise InputError("The added mass needs a submerged length to act on. Give one, or no added mass.")
    section = settings.box() if settings.section_from == "plates" else settings
    added = settings.added_mass_tonnes
    if added is None:
        added = WATER_DENSITY * np.pi * (settings.width / 2) ** 2 * settings.submerged_length / 1e3
    height, unknown = np.linspace(0, settings.length, 81), np.empty(0)
    model = ColumnModel(
        settings=settings,
        second_moment=section.second_moment,
        section_modulus=section.section_modulus,
        shear_area=section.shear_area,
        added_mass_tonnes=added,
        periods=unknown,
        height=height,
        shapes=unknown,
    )
    modes = [model.beam(theory).modes() for theory in THEORIES]
    shapes = np.array([one.at(height)[2, :, :_MODES_SHOWN].T for one in modes])
    shapes /= np.abs(shapes).max(axis=2, keepdims=True) * np.sign(shapes[..., 1:2])
    periods = np.array([one.period[:_MODES_SHOWN] for one in modes])
    return replace(model, periods=periods, shapes=shapes, notices=_notices(settings, periods))


def _notices(settings: ColumnSettings, periods: Floats) -> tuple[Notice, ...]:
    notices, dalane = [], ColumnSettings()
    if settings == dalane:
        notices.append(note("This is the default column, from Dalane (2011). Give your own."))
    if settings.section_from == "plates":
        box = settings.box()
        notices.append(
            note(
                f"With their stiffeners, the plates count as {box.plate * 1e3:.2f} mm and the bulkheads as "
                f"{box.bulkhead * 1e3:.2f} mm. The section's area is {box.area:.4g} m²."
            )
        )
    elif settings.second_moment != dalane.second_moment:
        notices += [
            warning(f"The {name.replace('_', ' ')} is still the default, which is that of another column.")
            for name in ("section_modulus", "shear_area")
            if getattr(settings, name) == getattr(dalane, name)
        ]
    if settings.added_mass_tonnes is None:
        notices.append(note(f"The added mass is that of a circle {settings.width:g} m across."))
    with_shear, without = periods[:, 0]
    if settings.theory == "euler_bernoulli" and with_shear > 1.1 * without:
        notices.append(
            warning(
                f"Shear deformation is left out. With it, the first period would be {with_shear:.3g} s and "
                f"not {without:.3g} s, and the dynamic response would differ."
            )
        )
    return tuple(notices)

"""The column's static and dynamic response to an impact, and its utilisation."""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from core.base.arrays import Floats, Metres, Seconds, Unit
from core.base.errors import InputError
from core.base.findings import amount
from core.base.progress import SILENT, Progress
from core.base.results import Column, Finding, Notice, Quantity, Result, Table, note, warning
from core.slam.impacts import Impacts
from core.slam.load_models import LOAD_MODELS, Loads, LoadSettings, event_loads, pulse_load
from core.slam.statistics.force_result import DesignForce
from core.structure.beam import CELLS, Modes
from core.structure.column import ColumnModel
from core.structure.dynamics import MOST_STEPS, respond

EFFECTS = {
    "moment_mnm": ("Moment", "MNm"),
    "shear_mn": ("Shear", "MN"),
    "displacement_mm": ("Displacement", "mm"),
}
PLACES = ("Lower end", "At the load", "Top")
REGIMES = {0.3: "impulsive", 3.0: "dynamic", 6.0: "dynamic to quasi-static", np.inf: "quasi-static"}
"""By the ratio of the load's duration to the first period up to which each holds (Lehn, in Dalane 2011)."""

Effects = Annotated[Floats, Unit("MNm, MN, mm")]
_FROM_SI = np.array([1e-6, 1e-6, 1e3])


@dataclass(frozen=True, eq=False)
class LoadCase:
    """Each of `EFFECTS` along axis 0, at each height. The static case has every load's peak at once."""

    loads: Loads
    height: Metres
    static: Effects
    least: Effects
    most: Effects
    time: Seconds
    histories: Effects
    """(effect, place, time), at `PLACES`."""

    @property
    def dynamic(self) -> Floats:
        return np.maximum(self.most, -self.least)


@dataclass(frozen=True, eq=False)
class ColumnResponse(Result):
    """`models` is (load model, static and dynamic moment at the top), and empty for a pulse."""

    case: LoadCase
    first_period: Annotated[float, Unit("s")]
    capacity: Annotated[float, Unit("MNm")]
    models: Annotated[Floats, Unit("MNm")]

    @property
    def duration_ratio(self) -> float:
        return self.case.loads.duration / self.first_period

    @property
    def regime(self) -> str:
        return next(name for limit, name in REGIMES.items() if self.duration_ratio < limit)

    @property
    def amplification(self) -> float:
        """The dynamic amplification of the moment at the top."""
        return float(self.case.dynamic[0, -1] / abs(self.case.static[0, -1]))

    @property
    def utilisation(self) -> float:
        return float(self.case.dynamic[0].max() / self.capacity)

    def answer(self) -> list[Finding]:
        yields = self.utilisation > 1
        capacity = f"{'over' if yields else 'within'} the elastic capacity of {amount(self.capacity, 'MNm')}"
        return [
            Finding("Utilisation", amount(self.utilisation), capacity, fails=yields),
            Finding("Largest dynamic moment", amount(self.case.dynamic[0].max(), "MNm")),
            self.amplification_finding(),
        ]

    def amplification_finding(self) -> Finding:
        lasting = f"{self.regime}: the load lasts {amount(self.duration_ratio)} first periods"
        return Finding("This load's amplification, at the top", amount(self.amplification), lasting)

    def summary(self) -> list[Quantity]:
        static, dynamic = np.abs(self.case.static), self.case.dynamic
        moment, shear, displacement = dynamic.max(axis=1)
        rows: list[tuple[str, str, float | str, str, int | None]] = [
            ("utilisation", "Utilisation, by the largest dynamic moment", self.utilisation, "", 3),
            ("static_utilisation", "Utilisation, static", static[0].max() / self.capacity, "", 3),
            ("dynamic_moment_mnm", "Moment at the top, dynamic", dynamic[0, -1], "MNm", None),
            ("static_moment_mnm", "Moment at the top, static", static[0, -1], "MNm", None),
            ("amplification", "Its dynamic amplification", self.amplification, "", 3),
            ("duration_ratio", "Load duration over first period", self.duration_ratio, "", 2),
            ("regime", "Regime", self.regime, "", None),
            ("largest_moment_mnm", "Largest dynamic moment", moment, "MNm", None),
            ("largest_shear_mn", "Largest dynamic shear", shear, "MN", None),
            ("largest_displacement_mm", "Largest dynamic displacement", displacement, "mm", None),
        ]
        return [Quantity(f"column.{row[0]}", *row[1:]) for row in rows]

    def tables(self) -> list[Table]:
        case = self.case
        envelope = [Column("height", "Height", case.height, "m", 2)]
        history = [Column("time", "Time", case.time, "s", 5)]
        for index, (name, (label, unit)) in enumerate(EFFECTS.items()):
            for kind, values in (("static", case.static), ("least", case.least), ("most", case.most)):
                envelope.append(Column(f"{kind}_{name}", f"{label}, {kind}", values[index], unit, 2))
            for key, place, values in zip(
                ("bottom", "load", "top"), PLACES, case.histories[index], strict=True
            ):
                if key == "load" or index < 2:
                    history.append(Column(f"{key}_{name}", f"{label}, {place.lower()}", values, unit, 2))
        tables = [
            Table("column_envelope", "Envelope", envelope),
            Table("column_history", "Histories", history),
        ]
        if len(self.models):
            static, dynamic = self.models.T
            columns = [
                Column("model", "Load model", list(LOAD_MODELS)),
                Column("static_moment_mnm", "Static moment at the top", static, "MNm", 1),
                Column("dynamic_moment_mnm", "Dynamic", dynamic, "MNm", 1),
                Column("amplification", "Amplification", dynamic / static, "", 3),
            ]
            tables.insert(0, Table("column_load_models", "Load models", columns))
        return tables


def column_response(
    column: ColumnModel,
    settings: LoadSettings,
    impacts: Impacts | None = None,
    design: DesignForce | None = None,
    progress: Progress = SILENT,
) -> ColumnResponse:
    """`impacts` and `design` are given where the settings ask for them."""
    notices: list[Notice] = []
    if impacts is None:
        chosen, models = "", {"": pulse_load(settings, design)}
        if design is not None:
            notices.append(note(f"The pulse has the design force of one panel of {design.area:g} m² only."))
    else:
        chosen = settings.model
        models, notices = event_loads(impacts, settings, column.settings.submerged_length, design)
    modes = column.beam().modes()
    cases = {
        name: load_case(modes, column.settings.damping_ratio, loads, part)
        for (name, loads), part in progress.shares(list(models.items()))
    }
    tops = [
        (abs(cases[name].static[0, -1]), cases[name].dynamic[0, -1]) for name in LOAD_MODELS if name in cases
    ]
    result = ColumnResponse(cases[chosen], column.first_period, column.capacity_mnm, np.array(tops))
    return replace(result, notices=(*_warnings(result, modes), *notices))


def load_case(modes: Modes, damping_ratio: float, loads: Loads, progress: Progress = SILENT) -> LoadCase:
    length = modes.beam.length
    for height in loads.height:
        if not 0 < height < length:
            raise InputError(
                f"A load acts {height:.4g} m above the lower end, outside the column's span from 0 to "
                f"{length:g} m. Move the load, or check the column's length and submerged length."
            )
    # The shear jumps at a load, so there is a station on either side.
    stations = np.unique(
        [*np.linspace(0, length, CELLS // 4 + 1), *loads.height, *(loads.height + 1e-9 * length)]
    )
    peaks = loads.force.max(axis=1) * 1e3
    watched = [0, int(np.searchsorted(stations, loads.height[peaks.argmax()])), len(stations) - 1]
    motion = respond(
        modes, damping_ratio, loads.height, loads.time, loads.force * 1e3, stations, watched, progress
    )
    static = modes.beam.influence(stations, loads.height) @ peaks
    static, least, most = np.array([static, motion.least, motion.most]) * _FROM_SI[:, None]
    return LoadCase(
        loads=loads,
        height=stations,
        static=static,
        least=least,
        most=most,
        time=motion.time,
        histories=motion.histories * _FROM_SI[:, None, None],
    )


def _warnings(result: ColumnResponse, modes: Modes) -> list[Notice]:
    loads, warnings = result.case.loads, []
    if result.utilisation > 1:
        warnings.append("The moment exceeds the elastic capacity, so this linear analysis no longer holds.")
    if loads.duration < 4 * modes.period[-1]:
        warnings.append(
            "The load is so short that the beam's modes do not resolve it. The response is uncertain."
        )
    if loads.time[-1] > MOST_STEPS / 20 * result.first_period:
        warnings.append("The load lasts thousands of periods, so the time steps may miss peaks of vibration.")
    return [warning(text) for text in warnings]

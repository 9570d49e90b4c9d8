"""Model tests: the elevation under a moving deck, rebuilt from probes and motions, against the crest models."""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from core.air_gap.crests.kernels import Kernels
from core.air_gap.crests.models import MODELS, Crests, CrestSettings, crest_models
from core.air_gap.deck.level import DeckLevel
from core.base.arrays import Flags, Floats, Metres, Unit
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Column, Notice, Quantity, Result, Table, note, warning
from core.base.settings import Settings, setting
from core.base.wording import counted, listed
from core.hydro.database import RaoDatabase
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.series.series import Series

STATISTICS = {
    "mean": ("Mean", "m"),
    "deviation": ("Standard deviation", "m"),
    "skewness": ("Skewness", ""),
    "kurtosis": ("Kurtosis", ""),
    "peak_factor": ("Peak factor", ""),
    "maximum": ("Maximum", "m"),
}
_FAR = 3.0  # m, from a probe to the nearest point of the transfer functions.
_FEW_REALISATIONS = 3
_DEAD_SHARE = 0.25


@dataclass(frozen=True)
class Probe(Settings):
    channel: str = setting("", "Channel", help="The name of the probe's channel")
    x: float = setting(0.0, "x", unit="m", step=1, help="At full scale")
    y: float = setting(0.0, "y", unit="m", step=1, help="At full scale")
    still_water_gap: float | None = setting(
        None,
        "Still-water gap",
        unit="m",
        above=0,
        step=0.5,
        blank="the platform's",
        help="What a gap probe reads in still water, at full scale",
    )


def _motion(name: str) -> str:
    return setting("", f"{name} channel", blank="none", help=f"The channel of the platform's {name.lower()}")


@dataclass(frozen=True)
class ModelTestSettings(Settings):
    section = "model_tests"
    caption = "Model tests"

    files: tuple[str, ...] = setting(
        (),
        "Files",
        is_path=True,
        on_import=True,
        most=1000,
        help="One text table or SINTEF .mat file for each realisation",
    )
    scale: float = setting(
        1.0,
        "Model scale 1:",
        at_least=1,
        step=1,
        help="The Froude scale. 1 for records that are at full scale",
    )
    probes: tuple[Probe, ...] = setting(
        (), "Probes", most=1000, help="Each probe's channel, and its place on the deck"
    )
    reading: str = setting(
        "gap",
        "The probes measure",
        choices={
            "gap": "The gap from the deck down to the water",
            "relative": "The water's rise relative to the deck",
            "elevation": "The elevation, from a fixed frame",
        },
        help="What the probes' channels hold",
    )
    heave: str = _motion("Heave")
    roll: str = _motion("Roll")
    pitch: str = _motion("Pitch")
    downward_axes: bool = setting(
        False,
        "Motions have z down",
        advanced=True,
        help="Some basins have y to starboard and z down. Heave and pitch then change sign",
    )
    skip: float = setting(
        0.0,
        "Skip the first",
        unit="s",
        at_least=0,
        step=60,
        advanced=True,
        help="The start of each record, at full scale, before the waves have built up",
    )


@dataclass(frozen=True, eq=False)
class Realisations(Result):
    """The records of a model test as the files give them, one for each realisation."""

    records: tuple[Series, ...]
    synthetic: bool = False

    def summary(self) -> list[Quantity]:
        return [
            Quantity("model_tests.realisations", "Realisations", len(self.records)),
            Quantity("model_tests.channels", "Channels", len(self.records[0].channels)),
        ]


@dataclass(frozen=True, eq=False)
class Measurements(Result):
    """What the probes measured of the elevation. Each of the `STATISTICS` is shaped (realisation, probe).

    They are NaN where a probe was dead.
    """

    probes: tuple[str, ...]
    x: Metres
    y: Metres
    hours: Annotated[float, Unit("h")]
    statistics: dict[str, Floats]
    synthetic: bool

    def average(self, name: str) -> tuple[Floats, Floats]:
        """Over the realisations, with its standard error, which is NaN for a single one."""
        values = np.ma.masked_invalid(self.statistics[name])
        error = values.std(axis=0, ddof=1) / np.sqrt(np.maximum(values.count(axis=0), 1))
        return np.ma.filled(values.mean(axis=0), np.nan), np.ma.filled(error, np.nan)

    def summary(self) -> list[Quantity]:
        return [Quantity("model_tests.hours", "Length of a realisation", self.hours, "h", 2)]

    def tables(self) -> list[Table]:
        columns = [
            Column("probe", "Probe", self.probes),
            Column("x", "x", self.x, "m", 1),
            Column("y", "y", self.y, "m", 1),
        ]
        for name, (label, unit) in STATISTICS.items():
            mean, error = self.average(name)
            columns += [
                Column(name, label, mean, unit, 3),
                Column(f"{name}_error", "±", error, "", 3),
            ]
        return [Table("model_tests", "Measured, synthetic" if self.synthetic else "Measured", columns)]


@dataclass(frozen=True, eq=False)
class ProbePredictions(Result):
    """The crest models at the point nearest to each probe."""

    probes: tuple[str, ...]
    crests: Crests

    def tables(self) -> list[Table]:
        table = self.crests.by_model("model_test_predictions", "Predicted", list(range(len(self.probes))))
        probe = Column("probe", "Probe", np.repeat(self.probes, len(self.crests.models)))
        return [replace(table, columns=[probe, *table.columns])]

    def series(self, statistic: str) -> dict[str, Floats]:
        """One of `STATISTICS` at each probe, by the model's title."""
        return {MODELS[name]: getattr(model, statistic) for name, model in self.crests.models.items()}


def elevations(record: Series, settings: ModelTestSettings, platform: Platform) -> tuple[Floats, Floats]:
    """Time, and the elevation at each probe as (probe, time), at full scale.

    η = still-water gap − measured gap + heave + y·sin(roll) − x·sin(pitch). It is NaN for a dead probe.
    """
    record = record.froude_scaled(settings.scale).evenly_sampled()
    kept = record.time >= record.time[0] + settings.skip
    if kept.sum() < 10:
        raise InputError(
            f"{record.name} lasts {record.duration:.0f} s, which leaves too little after the skip."
        )
    up = -1 if settings.downward_axes else 1
    heave, roll, pitch = (
        record.values(name, unit, assumed) if name else np.zeros_like(record.time)
        for name, unit, assumed in (
            (settings.heave, "m", "m"),
            (settings.roll, "rad", "deg"),
            (settings.pitch, "rad", "deg"),
        )
    )
    rows = []
    for probe in settings.probes:
        reading = _reading(record, probe.channel, kept)
        if settings.reading == "gap":
            reading = (probe.still_water_gap or platform.still_water_air_gap) - reading
        if settings.reading != "elevation":
            reading = reading + up * heave + probe.y * np.sin(roll) - probe.x * np.sin(up * pitch)
        rows.append(reading[kept])
    return record.time[kept], np.array(rows)


def _reading(record: Series, channel: str, kept: Flags) -> Floats:
    """Give a probe's reading [m], or NaN if the probe is dead, so that the motions cannot pass for its waves.

    It is dead if it holds no numbers, or stands still for much of the `kept` part of the record.
    """
    if channel.lower() in map(str.lower, record.empty_channels):
        return np.full(len(record.time), np.nan)
    reading = record.values(channel, "m", "m")
    changes = np.flatnonzero(np.r_[True, np.diff(reading[kept]) != 0, True])
    return np.nan * reading if np.diff(changes).max() > _DEAD_SHARE * kept.sum() else reading


def measure(
    realisations: Realisations, settings: ModelTestSettings, level: DeckLevel, progress: Progress = SILENT
) -> Measurements:
    if not settings.probes:
        raise InputError("No probe has been given. Under Probes, name each one's channel and place.")
    names = tuple(probe.channel for probe in settings.probes)
    statistics, seconds = [], []
    for record in progress.each(realisations.records):
        time, elevation = elevations(record, settings, level.platform)
        elevation[np.ptp(elevation, axis=1) == 0] = np.nan
        mean, deviation, maximum = elevation.mean(axis=1), elevation.std(axis=1), elevation.max(axis=1)
        standard = (elevation - mean[:, None]) / deviation[:, None]
        square = standard * standard
        skewness, kurtosis = (square * standard).mean(axis=1), (square * square).mean(axis=1)
        statistics.append([mean, deviation, skewness, kurtosis, (maximum - mean) / deviation, maximum])
        seconds.append(time[-1] - time[0])
    values = dict(zip(STATISTICS, np.swapaxes(statistics, 0, 1), strict=True))
    x, y = np.transpose([(probe.x, probe.y) for probe in settings.probes])
    notices = _dead_probes(realisations, names, np.isnan(values["mean"]))
    notices += _cautions(realisations, settings, values, np.array(seconds))
    hours = float(np.mean(seconds)) / 3600
    return Measurements(
        probes=names,
        x=x,
        y=y,
        hours=hours,
        statistics=values,
        synthetic=realisations.synthetic,
        notices=tuple(notices),
    )


def predict_tests(
    measured: Measurements,
    database: RaoDatabase,
    waves: WaveSettings,
    sea: CrestSettings,
    kernels: Kernels | None = None,
    progress: Progress = SILENT,
) -> ProbePredictions:
    """Predict the elevation at the probes in the sea state `sea`, over the records' own length."""
    database.require_points()
    distance = np.hypot(measured.x[:, None] - database.points.x, measured.y[:, None] - database.points.y)
    nearest = distance.argmin(axis=1)
    at_probes = replace(database, points=database.points[nearest], elevation=database.elevation[..., nearest])
    sea = replace(sea, quantity="elevation", state_hours=measured.hours, points=())
    crests = crest_models(at_probes, waves, sea, kernels, progress)
    far = [
        warning(f"The probe {name} is {apart:.1f} m from the nearest point of the transfer functions.")
        for name, apart in zip(measured.probes, distance.min(axis=1), strict=True)
        if apart > _FAR
    ]
    return ProbePredictions(measured.probes, crests, notices=(*far, *crests.notices))


def _dead_probes(realisations: Realisations, names: tuple[str, ...], dead: Flags) -> list[Notice]:
    """Warn of each probe that is `dead`, as (realisation, probe), or refuse if all are."""
    if dead.all():
        raise InputError(f"Every probe is dead, with a reading that is constant or missing: {listed(names)}.")
    notices = []
    for name, where in zip(names, dead.T, strict=True):
        if where.any():
            files = listed(
                record.name for record, lost in zip(realisations.records, where, strict=True) if lost
            )
            outcome = "It has no result" if where.all() else "Its result is from the other realisations"
            notices.append(
                warning(
                    f"The probe {name} is dead in {files}: its reading is constant or missing. {outcome}."
                )
            )
    return notices


def _cautions(
    realisations: Realisations, settings: ModelTestSettings, values: dict[str, Floats], seconds: Floats
) -> list[Notice]:
    notices = []
    motions = {"heave": settings.heave, "roll": settings.roll, "pitch": settings.pitch}
    if settings.reading != "elevation":
        notices += [
            warning(f"No {name} channel is given, so {name} is taken as zero.")
            for name in motions
            if not motions[name]
        ]
    used = [*filter(None, motions.values()), *(probe.channel for probe in settings.probes)]
    channels = [found for record in realisations.records for name in used if (found := record.find(name))]
    if settings.reading != "elevation":
        still = (c.name for c in channels if c.name in motions.values() and np.ptp(c.values) == 0)
        notices += [
            warning(f"The motion channel {name} never changes. It may be dead.")
            for name in dict.fromkeys(still)
        ]
    if not all(channel.unit for channel in channels):
        notices.append(note("Channels without a unit are taken to be in metres and degrees."))
    if len(seconds) < _FEW_REALISATIONS:
        notices.append(
            warning(f"With {counted(len(seconds), 'realisation')}, the sampling error is barely known.")
        )
    if np.ptp(seconds) > 0.1 * seconds.mean():
        notices.append(
            warning("The realisations differ in length, so their peak factors are not quite alike.")
        )
    if (np.abs(values["mean"]) > 0.5 * values["deviation"]).any():
        notices.append(
            warning(
                "The mean elevation is far from zero. Check the scale, the still-water gap and what the probes measure."
            )
        )
    return notices

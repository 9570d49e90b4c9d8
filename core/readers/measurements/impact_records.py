"""Reading a campaign of impact records, one realisation at a time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from core.base.constants import WATER_DENSITY
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Source, note, warning
from core.base.wording import listed, written
from core.readers.measurements.sintef_mat import is_matlab
from core.readers.measurements.time_series import read_time_series
from core.readers.text import read_start
from core.series.series import Series
from core.slam.campaign import search
from core.slam.campaign.records import Event, ImpactRecords, RecordSettings

_DEFAULT_THRESHOLD = 0.05  # Of the largest reading.
_PRESSURE_HEADER = re.compile(rb"^\W*time\W*s\W.*[\[(][kM]?Pa[\])]", re.IGNORECASE | re.MULTILINE)


def read_impact_records(settings: RecordSettings, progress: Progress = SILENT) -> ImpactRecords:
    if not settings.files:
        raise InputError("slam_records.files names no file.")
    campaign = _Campaign(settings, settings.threshold)
    if settings.threshold is None and len(settings.files) > 1:
        survey, progress = progress.part(0, 0.5), progress.part(0.5, 1)
        campaign.choose_threshold([campaign.largest_in(*share) for share in survey.shares(settings.files)])
    companions = [file for file, part in progress.shares(settings.files) if not campaign.add(file, part)]
    if not campaign.names:
        raise InputError(
            f"No panel was found among the channels {listed(campaign.channels, 30)}. Name the panels' "
            "channels, and state their unit if the file does not."
        )
    campaign.pair(companions, progress.part(1, 1))
    return campaign.records()


def holds_impact_records(path: Path) -> bool:
    """A MATLAB file, or a table whose header starts with time in seconds and has pressures."""
    return is_matlab(path) or bool(_PRESSURE_HEADER.search(read_start(path, 20_000)))


@dataclass
class _Campaign:
    """What has been found so far. No method keeps a whole record."""

    settings: RecordSettings
    threshold: float | None
    panels: list[str] = field(default_factory=list)
    unit: str = ""
    channels: dict[str, None] = field(default_factory=dict)
    names: list[str] = field(default_factory=list)
    durations: list[float] = field(default_factory=list)
    events: list[list[Event]] = field(default_factory=list)
    largest: float = -np.inf
    sources: list[Source] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)

    def largest_in(self, file: str, progress: Progress) -> float:
        return _largest(self._gauges(self._read(file, progress)))

    def choose_threshold(self, peaks: Sequence[float]) -> None:
        if self.panels and max(peaks) <= 0:
            raise InputError("No panel ever reads above zero: the signals are flat, or impacts are negative.")
        self.threshold = float(f"{_DEFAULT_THRESHOLD * max(peaks):.2g}")
        self.notices.append(
            note(f"The threshold is {written(self.threshold)} {self.unit}, 5 % of the largest reading.")
        )

    def add(self, file: str, progress: Progress) -> bool:
        """Search a file. False if it has no panels."""
        series = self._read(file, progress.part(0, 0.9))
        if not (gauges := self._gauges(series)):
            return False
        if twins := [source.name for source in self.sources if source.sha256 == series.sources[0].sha256]:
            raise InputError(f"{twins[0]} and {series.name} are the same realisation. Leave one out.")
        self.largest = max(self.largest, _largest(gauges))
        if self.threshold is None:
            self.choose_threshold([self.largest])
        assert self.threshold is not None
        self.notices += search.signal_warnings(series, gauges, self.threshold)
        self.events.append(
            search.find_events(
                series,
                gauges,
                self.threshold,
                self.settings.separation,
                len(self.names),
                progress.part(0.9, 1),
            )
        )
        self._take_motions(len(self.names), series)
        self.names.append(series.name)
        self.durations.append(series.duration)
        return True

    def pair(self, files: Sequence[str], progress: Progress) -> None:
        """Give each realisation its own file of surge and probes."""
        if not files:
            return
        others = [Path(file).name for file in files]
        if len(files) != len(self.names) or not (self.settings.surge_channel or self.settings.probe_channels):
            raise InputError(
                f"No panel was found in {listed(others)}. Leave out such files; or, if they hold surge or "
                "wave probes, name those channels and give one such file for each realisation."
            )
        for index, (file, part) in enumerate(progress.shares(files)):
            self._take_motions(index, self._read(file, part))
        pairs = (f"{name} with {other}" for name, other in zip(self.names, others, strict=True))
        self.notices.append(note(f"The files were paired in order: {listed(pairs, 100)}."))

    def records(self) -> ImpactRecords:
        settings, events = self.settings, tuple(event for found in self.events for event in found)
        assert self.threshold is not None
        if not events:
            raise InputError(
                f"No reading exceeds the threshold of {written(self.threshold)} {self.unit}: the largest is "
                f"{written(self.largest)} {self.unit}. Lower it, or check the unit, the sign and the scale."
            )
        known = {name.lower() for name in self.channels}
        for name in filter(None, (settings.surge_channel, *settings.probe_channels)):
            if name.lower() not in known:
                raise InputError(
                    f"No file has a channel named {name!r}. They have {listed(self.channels, 30)}."
                )
        scale = f"scaled from 1:{settings.scale:g}" if settings.scale != 1 else "taken to be at full scale"
        length = written(float(np.median(self.durations)))
        basis = note(f"The panels are {listed(self.panels, 12)}, {scale}. A realisation lasts {length} s.")
        notices = [*self.notices, basis]
        if max(self.durations) > 1.05 * min(self.durations):
            notices.append(
                warning(
                    f"The realisations last from {written(min(self.durations))} to "
                    f"{written(max(self.durations))} s, so their maxima are not of one population."
                )
            )
        return ImpactRecords(
            panels=tuple(self.panels),
            unit=self.unit,
            threshold=self.threshold,
            realisations=tuple(self.names),
            durations=np.array(self.durations),
            events=events,
            probes=settings.probe_channels,
            notices=tuple(dict.fromkeys(notices)),
            sources=tuple(self.sources),
        )

    def _read(self, file: str, progress: Progress) -> Series:
        settings = self.settings
        series = read_time_series(Path(file), progress, sampling_rate=settings.sampling_rate)
        self.channels |= dict.fromkeys(series.names)
        if settings.scale == 1:
            return series
        return series.froude_scaled(settings.scale, WATER_DENSITY / settings.basin_density)

    def _gauges(self, series: Series) -> list[search.Gauge]:
        """The first file with panels decides which they are."""
        if not (names := search.panel_channels(series, self.settings)):
            return []
        if not self.panels:
            self.panels, self.unit = names, search.load_unit(series, names[0], self.settings)
        return search.gauges_of(series, self.panels, self.unit, self.settings)

    def _take_motions(self, index: int, series: Series) -> None:
        self.events[index], notices = search.with_motions(self.events[index], series, self.settings)
        self.notices += [*series.notices, *notices]
        self.sources += series.sources


def _largest(gauges: Sequence[search.Gauge]) -> float:
    return max((gauge.extremes[1] for gauge in gauges), default=-np.inf)

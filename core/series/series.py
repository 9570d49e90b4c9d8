"""A measured record: named channels against time."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from core.base.arrays import Floats, Seconds
from core.base.errors import InputError
from core.base.results import Notice, Result, Source, note, warning
from core.base.wording import counted, listed, written
from core.series.units import conversion, parse_unit

_EVEN = 0.05  # Steps within this share of the usual one count as even.
_GAP = 2.5  # A step this many times the usual one is a gap.


@dataclass(frozen=True, eq=False)
class Channel:
    """`unit` is as the file wrote it, and empty if it gave none."""

    name: str
    unit: str
    values: Floats

    def measures(self, unit: str) -> bool:
        """Whether it can be converted to this unit."""
        return conversion(self.unit, unit) is not None


@dataclass(frozen=True, eq=False)
class Series(Result):
    """Time ascends strictly, perhaps unevenly, and all values are finite: see `checked_series`.

    `time` and `values()` are at full scale. The channels keep the file's own numbers, so that scaling a long
    record copies nothing.
    """

    time: Seconds
    channels: tuple[Channel, ...]
    scale: float = 1.0
    density_ratio: float = 1.0
    empty_channels: tuple[str, ...] = ()
    """The names of those that hold no numbers, and are not among `channels`."""

    @property
    def name(self) -> str:
        return self.sources[0].name if self.sources else "The record"

    @property
    def names(self) -> list[str]:
        return [channel.name for channel in self.channels]

    @property
    def step(self) -> float:
        """The usual time step [s]."""
        return usual_step(self.time)

    @property
    def duration(self) -> float:
        return float(self.time[-1] - self.time[0])

    def find(self, name: str) -> Channel | None:
        """Find a channel by its exact name, or else regardless of capitals."""
        exact = [channel for channel in self.channels if channel.name == name]
        alike = exact or [channel for channel in self.channels if channel.name.lower() == name.lower()]
        return alike[0] if len(alike) == 1 else None

    def channel(self, name: str) -> Channel:
        if channel := self.find(name):
            return channel
        raise InputError(f"{self.name} has no channel named {name!r}. It has {listed(self.names, 30)}.")

    def factor(self, name: str, unit: str, assumed: str = "") -> float:
        """What turns the channel's numbers into `unit` at full scale. `assumed` serves if it has no unit."""
        written_as = self.channel(name).unit or assumed
        if not written_as:
            raise InputError(f"{self.name} gives no unit for {name}. State its unit.")
        size, measure = conversion(written_as, unit), parse_unit(unit)
        if size is None or measure is None:
            raise InputError(f"{self.name}: {name} is in {written_as}, which cannot be converted to {unit}.")
        return size * measure.froude_factor(self.scale, self.density_ratio)

    def values(self, name: str, unit: str, assumed: str = "") -> Floats:
        """A channel in `unit`, such as "m", "rad" or "kPa", at full scale."""
        return self.channel(name).values * self.factor(name, unit, assumed)

    def froude_scaled(self, scale: float, density_ratio: float = 1.0) -> Self:
        """Scale up from a model at 1:`scale`. `density_ratio` is full-scale over basin water density."""
        return replace(
            self,
            time=self.time if scale == 1 else self.time * np.sqrt(scale),
            scale=self.scale * scale,
            density_ratio=self.density_ratio * density_ratio,
        )

    def evenly_sampled(self) -> Self:
        """Interpolated linearly to the usual step, unless the steps are even. That may lower sharp peaks."""
        if np.abs(np.diff(self.time) / self.step - 1).max() <= _EVEN:
            return self
        time = even_times(self.time)
        channels = (replace(c, values=np.interp(time, self.time, c.values)) for c in self.channels)
        return replace(self, time=time, channels=tuple(channels))


def usual_step(time: Floats) -> float:
    return float(np.median(np.diff(time), overwrite_input=True))


def even_times(time: Floats) -> Floats:
    """The same span at the usual step, with at most ten times as many samples."""
    steps = min(round((time[-1] - time[0]) / usual_step(time)), 10 * len(time))
    return np.linspace(time[0], time[-1], steps + 1)


def checked_series(
    time: Floats, channels: Sequence[Channel], source: Source, notices: Sequence[Notice] = ()
) -> Series:
    """Refuses time that does not ascend, and bridges missing values with a warning."""
    if len(time) < 2:
        raise InputError(f"{source.name} has fewer than two samples.")
    if not np.isfinite(time).all():
        raise InputError(f"{source.name}: sample {np.isfinite(time).argmin() + 1} has no time.")
    found = [*notices, *_step_notices(time, source.name)]
    complete = []
    for channel in channels:
        known = np.isfinite(channel.values)
        if known.all():
            complete.append(channel)
        elif known.any():
            complete.append(replace(channel, values=np.interp(time, time[known], channel.values[known])))
            found.append(
                warning(
                    f"{source.name}: {channel.name} lacks {counted(int((~known).sum()), 'value')}, the first "
                    f"at {written(time[known.argmin()])} s. Straight lines bridge them, and may hide a peak."
                )
            )
        else:
            found.append(note(f"{source.name}: {channel.name} holds no numbers, and was left out."))
    if not complete:
        raise InputError(f"{source.name} has no channel besides time.")
    empty = tuple(channel.name for channel in channels if not np.isfinite(channel.values).any())
    return Series(time, tuple(complete), empty_channels=empty, notices=tuple(found), sources=(source,))


def _step_notices(time: Floats, name: str) -> list[Notice]:
    usual, steps = usual_step(time), np.diff(time)
    if steps.min() <= 0:
        place = int(np.argmax(steps <= 0))
        raise InputError(
            f"{name}: time does not increase at sample {place + 2}, where {time[place + 1]:.10g} s follows "
            f"{time[place]:.10g} s. A file must hold one record, with enough decimals in its times."
        )
    if gaps := int((steps > _GAP * usual).sum()):
        return [
            warning(
                f"{name} has {counted(gaps, 'gap')} in time, the longest of {written(steps.max())} s after "
                f"{written(time[steps.argmax()])} s. What happened in a gap is not known."
            )
        ]
    if max(steps.max() / usual - 1, 1 - steps.min() / usual) > _EVEN:
        return [
            note(f"{name} has uneven time steps, from {written(steps.min())} to {written(steps.max())} s.")
        ]
    return []

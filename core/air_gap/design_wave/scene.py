"""What a wave does to the whole deck, moment by moment, and a section through it.

Levels are above still water. The platform heaves, rolls and pitches; its horizontal motion is left out, as in the map.
"""

from dataclasses import dataclass, replace

import numpy as np
import scipy

from core.air_gap.deck.layout import Deck
from core.air_gap.deck.surface import Surface, deck_surface
from core.air_gap.design_wave.result import DesignWave
from core.air_gap.design_wave.trains import in_time
from core.air_gap.upwell import UpwellModel
from core.base.arrays import Complexes, Flags, Floats, Integers, Metres, blocks
from core.base.polygons import distance_to, is_inside
from core.base.progress import SILENT, Progress
from core.base.results import Result
from core.hydro.database import DeckPoints

_SAMPLES = 400  # Along a section.
_BEYOND = 0.2  # Of the deck's size: how far a section reaches past each end.


@dataclass(frozen=True, eq=False)
class Instant:
    """The sea and the platform at one `time` [s]. Arrays have a value [m] for each of the deck's points."""

    time: float
    elevation: Floats
    air_gap: Floats
    plane: Floats
    """The deck at (x, y) has risen by this times (1, x, y), inclination and heel included."""
    heave: float
    roll: float
    pitch: float
    """In m and degrees, without inclination and heel."""


@dataclass(frozen=True, eq=False)
class WaveScene(Result):
    """Complex amplitudes have the wave's frequencies on their first axis."""

    wave: DesignWave
    deck: Deck
    upwell: Complexes
    """At each of the deck's points."""
    motions: Complexes
    """Heave, roll and pitch, in m and radians."""
    covered: Flags
    """Whether each point has anything above it for the sea to reach."""
    highest_level: float
    """The most that the sea rises or falls at any point, in m."""
    surface: Surface | None
    """For drawing the sea between the points, and on to the columns' walls."""
    under_deck: Flags | None
    """Which of its pixels have the deck above them."""

    @property
    def deck_height(self) -> Metres:
        spot = self.wave.spot
        return spot.height - self.deck.raised[spot.index] + self.deck.raised

    def at(self, time: float) -> Instant:
        frequency, points = self.wave.incident.frequency, self.deck.points
        upwell, (heave, roll, pitch) = (in_time(frequency, a, [time])[0] for a in (self.upwell, self.motions))
        return Instant(
            time=time,
            elevation=upwell + heave + points.y * roll - points.x * pitch,
            air_gap=self.deck_height - upwell - self.wave.tilt @ (points.x, points.y),
            plane=np.array([heave, -pitch, roll]) - (0, *self.wave.tilt),
            heave=heave,
            roll=np.degrees(roll),
            pitch=np.degrees(pitch),
        )


def wave_scene(model: UpwellModel, deck: Deck, wave: DesignWave, progress: Progress = SILENT) -> WaveScene:
    """Carry the wave to every point of the deck."""
    incident, points = wave.incident, deck.points
    parts = progress.each(blocks(len(points), 200))
    upwell = np.hstack([incident.upwell(model, np.arange(len(points))[block]) for block in parts])
    motions = incident.motions(model.database)
    covered = deck.covers(points)
    covered[deck.named] = True
    elevation = upwell + motions @ np.array([np.ones(len(points)), points.y, -points.x])
    levels = in_time(incident.frequency, elevation, wave.highest.period * np.linspace(-1.5, 1.5, 91))
    return WaveScene(wave, deck, upwell, motions, covered, float(np.nanmax(np.abs(levels))), *_surface(deck))


def _surface(deck: Deck) -> tuple[Surface, Flags] | tuple[None, None]:
    """The map leaves a blank rim between a column and the nearest points. Here it takes their values."""
    points = deck.points[deck.mapped]
    if (surface := deck_surface(points.x, points.y)) is None:
        return None, None
    x, y = np.meshgrid(surface.x, surface.y)
    blank = np.isnan(surface.weights[..., 0])
    spacing = np.sqrt(np.ptp(points.x) * np.ptp(points.y) / len(points))
    rim = np.zeros_like(blank)
    for column in deck.columns:
        rim[blank] |= distance_to(column, x[blank], y[blank]) < 1.5 * spacing
    nearest = scipy.ndimage.distance_transform_edt(blank, return_distances=False, return_indices=True)
    source = tuple(np.where(rim, nearest, np.indices(blank.shape)))
    covered = deck.covers(DeckPoints(np.arange(x.size), x.ravel(), y.ravel())).reshape(x.shape)
    return replace(surface, corners=surface.corners[source], weights=surface.weights[source]), covered


@dataclass(frozen=True, eq=False)
class Profile:
    """Levels [m] along a section at one time. `sea` and `underside` are NaN where there is none to show."""

    incident: Floats
    sea: Floats
    underside: Floats
    rise: Floats
    """Of the platform, all along the section."""


class DeckSection:
    """A vertical cut through the wave's point, at an `angle` [deg] anticlockwise from +x.

    `distance` [m] runs along it from the point. The sea on it is interpolated as on the map.
    """

    def __init__(self, scene: WaveScene, angle: float) -> None:
        deck, spot = scene.deck, scene.wave.spot
        self.scene, self._along = scene, np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
        reach = self._projected(np.c_[deck.points.x, deck.points.y])
        room = _BEYOND * max(float(np.ptp(reach)), 50.0)
        self.distance = np.linspace(reach.min() - room, reach.max() + room, _SAMPLES)
        self._x, self._y = np.outer(self._along, self.distance) + np.array([[spot.x], [spot.y]])
        self._incident = scene.wave.incident.elevation(self._x, self._y)
        self._corners, self._weights = _sampled(scene.surface, self._x, self._y)
        inside = [is_inside(column, self._x, self._y) for column in deck.columns]
        self.in_column: Flags = np.reshape(inside, (-1, _SAMPLES)).sum(axis=0) > 0
        """Where the cut passes through a column."""
        known = np.isfinite(self._weights[:, 0]) | self.in_column
        self.among_points = np.maximum.accumulate(known) & np.maximum.accumulate(known[::-1])[::-1]
        """From the first place that has the sea or a column to the last."""
        self.in_hole = self.among_points & ~known
        """Where the points leave a gap, which is usually a column that the deck's settings do not give."""
        self._height = self._deck_height()

    @property
    def mapped_length(self) -> float:
        """How much of the section [m] lies among the deck's points."""
        return float(np.isfinite(self._weights[:, 0]).mean() * np.ptp(self.distance))

    @property
    def column_spans(self) -> list[tuple[float, float]]:
        """Where each column begins and ends, as seen square to the section."""
        return [(float(d.min()), float(d.max())) for d in map(self._projected, self.scene.deck.columns)]

    @property
    def deck_span(self) -> tuple[float, float]:
        """The same for the whole deck: its outline, or else its points and columns."""
        deck = self.scene.deck
        points = deck.points[deck.mapped]
        corners = (
            np.vstack([np.c_[points.x, points.y], *deck.columns]) if deck.outline is None else deck.outline
        )
        return float(self._projected(corners).min()), float(self._projected(corners).max())

    def ends(self) -> tuple[Floats, Floats]:
        """Give x and y [m] of both ends."""
        return self._x[[0, -1]], self._y[[0, -1]]

    def at(self, instant: Instant) -> Profile:
        rise = instant.plane @ (np.ones(_SAMPLES), self._x, self._y)
        return Profile(
            incident=in_time(self.scene.wave.incident.frequency, self._incident, [instant.time])[0],
            sea=np.where(
                self.in_column, np.nan, (instant.elevation[self._corners] * self._weights).sum(axis=1)
            ),
            underside=self._height + rise,
            rise=rise,
        )

    def _projected(self, corners: Floats) -> Floats:
        return (corners - (self.scene.wave.spot.x, self.scene.wave.spot.y)) @ self._along

    def _deck_height(self) -> Floats:
        """Take the nearest point's height. With no outline, the deck reaches as far as its points and columns."""
        deck = self.scene.deck
        if deck.outline is None:
            covered = self.among_points
        else:
            covered = deck.covers(DeckPoints(np.arange(_SAMPLES), self._x, self._y)) | self.in_column
        points = deck.points[deck.mapped]
        nearest = np.hypot(points.x - self._x[:, None], points.y - self._y[:, None]).argmin(axis=1)
        return np.where(covered, self.scene.deck_height[nearest], np.nan)


def section_angles(scene: WaveScene) -> dict[str, float]:
    """Name the sections on offer, with their angles [deg]. The first is the one to open on.

    That is along the waves, unless such a cut only clips a corner of the deck.
    """
    wave, points = scene.wave, scene.deck.points[scene.deck.mapped]
    inwards = np.degrees(np.arctan2(points.y.mean() - wave.spot.y, points.x.mean() - wave.spot.x))
    with_waves = wave.heading + (inwards - wave.heading + 90) % 180 - 90
    angles = {
        "Along the waves": wave.heading,
        "Through the middle": with_waves,
        "Along x": 0.0,
        "Along y": 90.0,
    }
    first, second = list(angles)[:2]
    along, across = (DeckSection(scene, angles[name]).mapped_length for name in (first, second))
    return angles if along >= 0.4 * across else {second: angles[second], **angles}


def _sampled(surface: Surface | None, x: Floats, y: Floats) -> tuple[Integers, Floats]:
    """Give the corners and weights, as (place, corner), of the pixel at each place. Off the surface they are NaN."""
    if surface is None:
        return np.zeros((len(x), 1), dtype=int), np.full((len(x), 1), np.nan)
    column, row = (
        np.rint((v - at[0]) / (at[1] - at[0])).astype(int) for v, at in ((x, surface.x), (y, surface.y))
    )
    pixel = row.clip(0, len(surface.y) - 1), column.clip(0, len(surface.x) - 1)
    is_on = (pixel[0] == row) & (pixel[1] == column)
    return surface.corners[pixel], np.where(is_on[:, None], surface.weights[pixel], np.nan)

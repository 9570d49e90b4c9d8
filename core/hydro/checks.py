"""What any floating body must do. A failure points to a wrong convention or scale, or to too few periods."""

from dataclasses import replace

import numpy as np

from core.base.results import Notice, note, warning
from core.hydro.axes import incident_wave
from core.hydro.database import HEAVE, MODES, PITCH, ROLL, SURGE, SWAY, RaoDatabase
from core.hydro.headings import radian_warnings
from core.waves.dispersion import wave_number

_LONG_PERIOD = 30.0
_SURGE_PERIODS = (12.0, 45.0)  # s: longer than a hull, but shorter than a mooring's natural period.
_FAR_ABOVE_SLOPE, _FAR_BELOW_SLOPE = 3.0, 0.14
_TILTING_PERIOD = 12.0  # s. In longer waves a floating platform tilts by a fair part of their slope.
_WAVE_PERIODS = (4.0, 25.0)  # s
_RESONANT_JUMP = 100.0  # deg. From here on, interpolation misses over a tenth of the variance of a resonance.


def physical_warnings(database: RaoDatabase) -> list[Notice]:
    """Run all the checks. Headings in radians would fail those on phases too, which would then mislead."""
    return [
        *_stillness_warnings(database),
        *_rotation_warnings(database),
        *(radian_warnings(database.heading) or [*_surge_warnings(database), *_long_wave_warnings(database)]),
        *_resonance_warnings(database),
    ]


def _stillness_warnings(database: RaoDatabase) -> list[Notice]:
    if database.motions[..., HEAVE : PITCH + 1].any():
        return []
    which = "Heave, roll and pitch are" if database.motions.any() else "All motions are"
    return [
        warning(
            f"{which} zero, so the deck is taken to stand still. Unless the platform is fixed, check that "
            "its modes were left free in the computation, and that the file holds them."
        )
    ]


def _rotation_warnings(database: RaoDatabase) -> list[Notice]:
    slope = wave_number(database.frequency, database.water_depth)
    tilt = np.abs(database.motions[..., ROLL : PITCH + 1]).max(axis=(0, 2))
    # A resonance lifts a few periods above the slope; a wrong scale lifts the whole long-wave half.
    ratio = float(np.median((tilt / slope)[: (len(slope) + 1) // 2]))
    if ratio > _FAR_ABOVE_SLOPE:
        return [
            warning(
                f"Roll or pitch is about {ratio:.0f} times the wave slope in long waves. Check the length scale "
                "(ULEN), and that rotations are in radians."
            )
        ]
    long = (tilt / slope)[database.period >= _TILTING_PERIOD]
    floats_freely = np.abs(database.motions[:, 0, HEAVE]).max() > 0.5
    if floats_freely and len(long) >= 3 and 0 < (ratio := float(np.median(long))) < _FAR_BELOW_SLOPE:
        return [
            warning(
                f"Roll and pitch are only {ratio:.0%} of the wave slope in long waves, where a floating platform "
                "has about half or more. Check the length scale (ULEN), which may be too large, and the unit "
                "of the rotations, unless they are restrained."
            )
        ]
    return []


def _resonance_warnings(database: RaoDatabase) -> list[Notice]:
    """Find a resonance between two periods: the amplitude climbs to them from both sides, and the phase jumps.

    Where the excitation cancels the phase jumps too, but the amplitude falls towards it.
    """
    period, notices = database.period, []
    in_waves = (period[1:] < _WAVE_PERIODS[1]) & (period[:-1] > _WAVE_PERIODS[0])
    for mode in (HEAVE, ROLL, PITCH):
        rao = database.motions[..., mode]
        size = np.pad(np.abs(rao), ((0, 0), (1, 1)), constant_values=np.inf)
        before, first, second, after = size[:, :-3], size[:, 1:-2], size[:, 2:-1], size[:, 3:]
        large = np.maximum(first, second) > 0.5 * np.abs(rao).max()
        peaked = (first > before) & (second > after) & large & in_waves
        jump = np.abs(np.angle(rao[:, 1:] * rao[:, :-1].conj(), deg=True)) * peaked
        if jump.max(initial=0) > _RESONANT_JUMP:
            gap = int(jump.max(axis=0).argmax())
            notices.append(
                warning(
                    f"The resonance of {MODES[mode]} seems to fall between the periods {period[gap + 1]:.3g} "
                    f"and {period[gap]:.3g} s, where its phase jumps by {jump.max():.0f}°. Its peak is missed, "
                    "so responses near those periods are too low. Add periods there."
                )
            )
    return notices


def _long_wave_warnings(database: RaoDatabase) -> list[Notice]:
    period = database.period[0]
    if period < _LONG_PERIOD:
        return [note(f"The longest period is {period:.3g} s, too short to check heave against the wave.")]
    warnings = []
    heaves = database.motions[:, 0, HEAVE]
    heave = heaves[np.abs(heaves - 1).argmax()]
    if heave != 0 and abs(heave - 1) > 0.5:
        warnings.append(
            warning(
                f"In the longest waves ({period:.3g} s) heave is {abs(heave):.2g} m/m at "
                f"{np.angle(heave, deg=True):z.0f}°, where a freely floating body gives 1 at 0°. Check the "
                "file's conventions, unless heave is resonant or restrained there."
            )
        )
    if len(database.points) and abs((size := np.median(np.abs(database.elevation[:, 0]))) - 1) > 0.25:
        warnings.append(
            warning(
                f"In the longest waves ({period:.3g} s) the elevation is about {size:.2g} m/m instead of 1. "
                "Check that the file holds the total wave field, incident wave included."
            )
        )
    elif len(database.points) and (lag := _elevation_phase_error(database)) > 30:
        warnings.append(
            warning(
                f"In the longest waves ({period:.3g} s) the elevation is about {lag:.0f}° out of phase with the "
                "incident wave. Check the conventions of phase and heading, and the points' positions."
            )
        )
    return warnings


def _elevation_phase_error(database: RaoDatabase) -> float:
    """Give the elevations' error in phase [deg], as one figure typical of all headings and points."""
    longest = replace(database, frequency=database.frequency[:1])
    wave = incident_wave(longest, database.points.x, database.points.y)
    return float(np.median(np.abs(np.angle(database.elevation[:, :1] * wave.conj(), deg=True))))


def _surge_warnings(database: RaoDatabase) -> list[Notice]:
    """Like the water itself, a body moves along the wave 90° behind the crest: surge is −90° at heading 0."""
    usable = np.flatnonzero((database.period >= _SURGE_PERIODS[0]) & (database.period <= _SURGE_PERIODS[1]))
    if not len(usable):
        return []
    motions, heading = database.motions[:, usable[0]], np.radians(database.heading)
    along = motions[:, SURGE] * np.cos(heading) + motions[:, SWAY] * np.sin(heading)
    wrong = (np.abs(along) > 0.2) & (np.abs(np.angle(1j * along, deg=True)) > 60)
    if not wrong.any():
        return []
    return [
        warning(
            f"In long waves ({database.period[usable[0]]:.3g} s) at heading {database.heading[wrong][0]:g}°, "
            f"the motion along the wave is at {np.angle(along[wrong][0], deg=True):z.0f}°, where a floating "
            "body gives −90°. Check the sign of the phases and the convention of the headings."
        )
    ]

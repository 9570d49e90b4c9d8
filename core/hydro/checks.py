"""What any floating body must do in long waves. A failure points to a wrong convention or scale."""

from dataclasses import replace

import numpy as np

from core.base.results import Notice, note, warning
from core.hydro.axes import incident_wave
from core.hydro.database import HEAVE, PITCH, ROLL, SURGE, SWAY, RaoDatabase
from core.waves.dispersion import wave_number

_LONG_PERIOD = 30.0
_SURGE_PERIODS = (12.0, 45.0)  # s: longer than a hull, but shorter than a mooring's natural period.
_FAR_ABOVE_SLOPE = 3.0


def physical_warnings(database: RaoDatabase) -> list[Notice]:
    return [*_rotation_warnings(database), *_surge_warnings(database), *_long_wave_warnings(database)]


def _rotation_warnings(database: RaoDatabase) -> list[Notice]:
    slope = wave_number(database.frequency, database.water_depth)
    tilt = np.abs(database.motions[..., ROLL : PITCH + 1]).max(axis=(0, 2))
    # A resonance lifts a few periods above the slope; a wrong scale lifts the whole long-wave half.
    ratio = float(np.median((tilt / slope)[: (len(slope) + 1) // 2]))
    if ratio <= _FAR_ABOVE_SLOPE:
        return []
    return [
        warning(
            f"Roll or pitch is about {ratio:.0f} times the wave slope in long waves. Check the length scale "
            "(ULEN), and that rotations are in radians."
        )
    ]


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

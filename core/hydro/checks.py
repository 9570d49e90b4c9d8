"""What any floating body must do in long waves. A failure points to a wrong convention or scale."""

import numpy as np

from core.base.results import Notice
from core.hydro.database import HEAVE, PITCH, ROLL, RaoDatabase
from core.waves.dispersion import wave_number

_LONG_PERIOD = 30.0
_FAR_ABOVE_SLOPE = 3.0


def physical_warnings(database: RaoDatabase) -> list[Notice]:
    return [*_rotation_warnings(database), *_long_wave_warnings(database)]


def _rotation_warnings(database: RaoDatabase) -> list[Notice]:
    slope = wave_number(database.frequency, database.water_depth)
    tilt = np.abs(database.motions[..., ROLL : PITCH + 1]).max(axis=(0, 2))
    # A resonance lifts a few periods above the slope; a wrong scale lifts the whole long-wave half.
    ratio = float(np.median((tilt / slope)[: (len(slope) + 1) // 2]))
    if ratio <= _FAR_ABOVE_SLOPE:
        return []
    return [
        Notice(
            f"Roll or pitch is about {ratio:.0f} times the wave slope in long waves. Check the length scale "
            "(ULEN), and that rotations are in radians."
        )
    ]


def _long_wave_warnings(database: RaoDatabase) -> list[Notice]:
    period = database.period[0]
    if period < _LONG_PERIOD:
        return []
    warnings = []
    heave = database.motions[0, 0, HEAVE]
    if heave != 0 and abs(heave - 1) > 0.5:
        warnings.append(
            Notice(
                f"In the longest waves ({period:.3g} s) heave is {abs(heave):.2g} m/m at "
                f"{np.angle(heave, deg=True):z.0f}°, where a freely floating body gives 1 at 0°. Check the "
                "file's conventions, unless heave is resonant or restrained there."
            )
        )
    if len(database.points) and abs((size := np.median(np.abs(database.elevation[:, 0]))) - 1) > 0.25:
        warnings.append(
            Notice(
                f"In the longest waves ({period:.3g} s) the elevation is about {size:.2g} m/m instead of 1. "
                "Check that the file holds the total wave field, incident wave included."
            )
        )
    return warnings

"""Store a WAMIT run compactly as the example's hull: python packaging/pack_example_hull.py RUN.4

Elevations are rounded to a resolution and kept as steps from point to point, which compress well.
"""

import sys

import numpy as np

from core.hydro.preparation import HydroSettings
from core.readers.transfer_functions.reading import read_raos
from resources import FOLDER

RESOLUTION = 5e-4  # m/m


def main(file: str) -> None:
    database = read_raos(HydroSettings(file=file)).database
    counts = np.rint(np.stack([database.elevation.real, database.elevation.imag]) / RESOLUTION)
    np.savez_compressed(
        FOLDER / "example_hull.npz",
        heading=database.heading,
        frequency=database.frequency,
        motions=database.motions,
        number=database.points.number,
        x=database.points.x,
        y=database.points.y,
        elevation_steps=np.diff(counts, axis=-1, prepend=0).astype(np.int16),
        resolution=RESOLUTION,
    )


if __name__ == "__main__":
    main(sys.argv[1])

"""Published floaters, as keys of the hull's settings."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class HullPreset:
    """`source` is a sentence that says where the values come from, and how they depart from it."""

    name: str
    source: str
    values: dict[str, Any]


def _mooring(surge: float, heave: float, pitch: float, yaw: float, coupling: float) -> tuple[float, ...]:
    """Give the stiffness of three lines at equal angles, by rows. `coupling` is of surge with pitch."""
    rows = (
        (surge, 0, 0, 0, coupling, 0),
        (0, surge, 0, -coupling, 0, 0),
        (0, 0, heave, 0, 0, 0),
        (0, -coupling, 0, pitch, 0, 0),
        (coupling, 0, 0, 0, pitch, 0),
        (0, 0, 0, 0, 0, yaw),
    )
    return tuple(float(value) for row in rows for value in row)


PRESETS = {
    "volturnus_s": HullPreset(
        "VolturnUS-S",
        "UMaine VolturnUS-S with the IEA 15 MW turbine (Allen and others 2020, NREL/TP-5000-76773), with the "
        "mass and mooring of the WAMIT model that is published with it. The damping is no part of that source.",
        {
            "kind": "three_column",
            "pontoons": "star",
            "column_distance": 51.75,
            "column_diameter": 12.5,
            "centre_column_diameter": 10.0,
            "pontoon_breadth": 12.5,
            "pontoon_height": 7.0,
            "draught": 20.0,
            "water_depth": 200.0,
            "mass_tonnes": 20100.0,
            "gravity_above_keel": 17.68,
            "radii_of_gyration": (45.98, 45.98, 34.34),
            "stiffness_matrix": _mooring(7.192e4, 6.076e4, 2.587e8, 2.524e8, 1.145e6),
            "deck_length": 120.0,
            "deck_breadth": 108.0,
        },
    ),
    "oc4": HullPreset(
        "OC4 DeepCwind",
        "The OC4 DeepCwind semi-submersible with the NREL 5 MW turbine (Robertson and others 2014, "
        "NREL/TP-5000-60601). Its braces are left out, so it displaces 2.6 % less, and the mass is taken as the "
        "displacement. The centre of gravity and the radii are summed from platform, tower, rotor and nacelle. "
        "The damping is no part of that source.",
        {
            "kind": "three_column",
            "pontoons": "none",
            "column_distance": 28.868,
            "column_diameter": 12.0,
            "centre_column_diameter": 6.5,
            "base_diameter": 24.0,
            "base_height": 6.0,
            "draught": 20.0,
            "water_depth": 200.0,
            "gravity_above_keel": 10.11,
            "radii_of_gyration": (28.4, 28.4, 29.5),
            "stiffness_matrix": _mooring(7.08e4, 1.91e4, 8.73e7, 1.17e8, -1.08e5),
            "deck_length": 76.0,
            "deck_breadth": 68.0,
            "point_spacing": 2.0,
        },
    ),
}

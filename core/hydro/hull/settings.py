"""What describes a hull, its deck and its solution."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from core.base.errors import InputError
from core.base.settings import GIVEN, Settings, setting
from core.hydro.database import MODES
from core.hydro.hull.presets import PRESETS

BUILT_KINDS = ("twin_pontoon", "ring_pontoon", "three_column")
_BUILT = {"kind": BUILT_KINDS}
_FOUR = {"kind": ("twin_pontoon", "ring_pontoon")}
_THREE = {"kind": ("three_column",)}
_PONTOONS = {"when": _FOUR, "or_when": {"pontoons": ("star", "perimeter")}}
_RECTANGULAR_DECK = {"deck_outline": (None,)}
_OF_THE_BODY = (
    "mass_tonnes",
    "gravity_above_keel",
    "radii_of_gyration",
    "damping",
    "damping_ratio",
    "mooring_kn_per_m",
    "mooring_knm_per_degree",
    "stiffness_matrix",
    "damping_matrix",
)
_RECTANGULAR = {"column_shape": ("rectangular",)}
_AUTOMATIC_PERIODS = {"periods": (None,)}


def _length(default: float | None, label: str, help: str, **details: Any) -> Any:
    limits = {"at_least": 0.1, "at_most": 2000, "step": 0.5}
    return setting(default, label, unit="m", help=help, **limits | details)


def _matrix(label: str, help: str) -> Any:
    headings = tuple(mode.capitalize() for mode in MODES)
    details = {"rows": headings, "columns": headings, "most": 36, "at_least": -1e15, "at_most": 1e15}
    return setting(None, label, unit="SI", blank="none", advanced=True, help=help, **details)


@dataclass(frozen=True)
class HullSettings(Settings):
    section = "hull"
    caption = "Hull"

    kind: str = setting(
        "twin_pontoon",
        "Kind",
        choices={
            "twin_pontoon": "Twin pontoon",
            "ring_pontoon": "Ring pontoon",
            "three_column": "Three columns",
            "panel_mesh": "Panel mesh",
        },
        help="Two box pontoons along x, a ring of four through the corner columns, three round columns of which "
        "one lies on −x, or an imported mesh",
    )
    pontoons: str = setting(
        "star",
        "Pontoons",
        choices={"star": "Star", "perimeter": "Perimeter", "none": "None"},
        when=_THREE,
        help="Boxes on the keel, from the centre to each column's axis or from one axis to the next",
    )
    pontoon_length: float = _length(107.5, "Pontoon length", "Along x", when={"kind": ("twin_pontoon",)})
    pontoon_breadth: float = _length(14.25, "Pontoon breadth", "Across each pontoon", **_PONTOONS)
    pontoon_height: float = _length(9.5, "Pontoon height", "From the keel to the pontoon's top", **_PONTOONS)
    columns: int = setting(
        4,
        "Columns",
        at_least=4,
        at_most=6,
        step=2,
        when=_FOUR,
        help="Four at the corners, or six with a pair like them at x = 0",
    )
    column_shape: str = setting(
        "rectangular",
        "Column shape",
        choices={"rectangular": "Rectangular", "round": "Round"},
        when=_FOUR,
        help="The columns' cross-section",
    )
    column_length: float = _length(12.5, "Column length", "Along x", when=_RECTANGULAR)
    column_breadth: float = _length(12.5, "Column breadth", "Along y", when=_RECTANGULAR)
    column_diameter: float = _length(
        14.0,
        "Column diameter",
        "Columns wider than the pontoons reach the keel",
        when={"column_shape": ("round",)},
        or_when=_THREE,
    )
    column_distance: float = _length(
        50.0, "Column distance", "From the origin to the axis of each outer column", when=_THREE
    )
    centre_column_diameter: float | None = _length(
        None,
        "Centre column diameter",
        "It stands on star pontoons, and otherwise reaches the keel",
        blank="none",
        when=_THREE,
    )
    base_diameter: float | None = _length(
        None,
        "Base diameter",
        "Of a wider foot or heave plate under each outer column",
        blank="none",
        when=_THREE,
    )
    base_height: float = _length(6.0, "Base height", "From the keel", when={"base_diameter": GIVEN})
    column_spacing_x: float = _length(
        68.0, "Column spacing, x", "Between the centres of the forward and aft corner columns", when=_FOUR
    )
    column_spacing_y: float = _length(
        67.0, "Column spacing, y", "Between the centres of the port and starboard columns", when=_FOUR
    )
    draught: float = _length(23.0, "Draught", "From the keel to still water", when=_BUILT)
    water_depth: float | None = _length(
        None, "Water depth", "From still water to the sea bed", at_most=12000, step=5, blank="deep"
    )
    mass_tonnes: float | None = setting(
        None,
        "Mass",
        unit="t",
        above=0,
        at_most=1e8,
        step=100,
        blank="the displacement",
        help="Less than the displacement where moorings or tendons pull the hull down",
    )
    gravity_above_keel: float = _length(
        24.13,
        "KG above the keel",
        "The height of the centre of gravity, which is put over the centre of buoyancy",
    )
    radii_of_gyration: tuple[float, ...] = setting(
        (34.26, 33.76, 42.0),
        "Radii of gyration",
        unit="m",
        parts=("Roll", "Pitch", "Yaw"),
        at_least=0.1,
        at_most=2000,
        help="About the centre of gravity",
    )
    damping: str = setting(
        "ratio",
        "Viscous damping",
        choices={"ratio": "A damping ratio", "drag": "Drag in a sea state"},
        help="A share of critical in each mode, or drag on the pontoons, columns and plates",
    )
    damping_ratio: float = setting(
        0.04,
        "Added damping ratio",
        at_least=0,
        at_most=1,
        step=0.01,
        when={"damping": ("ratio",)},
        help="Viscous damping as a share of critical, added in heave, roll, pitch and any moored mode",
    )
    deck_length: float = _length(
        100.0, "Deck length", "Along x, centred on the origin", step=2, when=_RECTANGULAR_DECK
    )
    deck_breadth: float = _length(
        100.0, "Deck breadth", "Along y, centred on the origin", step=2, when=_RECTANGULAR_DECK
    )
    deck_outline: tuple[float, ...] | None = setting(
        None,
        "Deck outline",
        unit="m",
        columns=("x", "y"),
        at_least=-2000,
        at_most=2000,
        blank="a centred rectangle",
        most=2000,
        help="The deck's corners in turn, or two opposite corners of a rectangle",
    )
    point_spacing: float = _length(4.0, "Point spacing", "Of the grid of deck points")
    mesh: str = setting(
        "normal",
        "Mesh",
        choices={"coarse": "Coarse", "normal": "Normal", "fine": "Fine"},
        when=_BUILT,
        help="Coarse for a first look, and fine to see that the results have converged",
    )
    mooring_kn_per_m: tuple[float, ...] = setting(
        (0.0, 0.0, 0.0),
        "Mooring stiffness",
        unit="kN/m",
        parts=("Surge", "Sway", "Heave"),
        at_least=0,
        at_most=1e9,
        advanced=True,
        help="Linear springs at the origin",
    )
    mooring_knm_per_degree: tuple[float, ...] = setting(
        (0.0, 0.0, 0.0),
        "Rotational mooring stiffness",
        unit="kNm/deg",
        parts=("Roll", "Pitch", "Yaw"),
        at_least=0,
        at_most=1e12,
        advanced=True,
        help="Linear springs about the origin",
    )
    stiffness_matrix: tuple[float, ...] | None = _matrix(
        "Stiffness matrix",
        "About the origin, in N, m and radians, by rows. It adds to the hydrostatics and the springs",
    )
    damping_matrix: tuple[float, ...] | None = _matrix(
        "Damping matrix", "About the origin, in N, m, s and radians, by rows. It adds to all other damping"
    )
    heading_step: float = setting(
        15.0,
        "Heading step",
        unit="deg",
        at_least=5,
        at_most=90,
        step=2.5,
        advanced=True,
        help="The widest angle between wave headings. Those along the x and y axes are always among them",
    )
    shortest_period: float = setting(
        4.5,
        "Shortest period",
        unit="s",
        at_least=1,
        step=0.5,
        advanced=True,
        when=_AUTOMATIC_PERIODS,
        help="Shorter waves need more periods and smaller panels",
    )
    longest_period: float = setting(
        40.0,
        "Longest period",
        unit="s",
        at_least=1,
        at_most=300,
        step=5,
        advanced=True,
        when=_AUTOMATIC_PERIODS,
        help="It should lie well beyond the natural period of heave",
    )
    periods: tuple[float, ...] | None = setting(
        None,
        "Periods",
        unit="s",
        at_least=1,
        at_most=300,
        blank="automatic",
        advanced=True,
        most=1000,
        help="Solve just these. Left empty, they are chosen to resolve resonances and peaks between columns",
    )

    @classmethod
    def from_values(cls, values: Any) -> Self:
        """Take the keys of a study, where `preset` names a published floater that gives those left out."""
        if isinstance(values, Mapping) and "preset" in values:
            values = dict(values)
            if (name := str(values.pop("preset"))) not in PRESETS:
                raise InputError(f"hull.preset must be one of {', '.join(PRESETS)}, not {name!r}.")
            values = PRESETS[name].values | values
        return super().from_values(values)

    def updated(self, values: Mapping[str, Any]) -> Self:
        """A preset replaces the whole hull, since a mixture of two floaters is neither."""
        return self.from_values(values) if "preset" in values else super().updated(values)

    def for_the_flow(self) -> Self:
        """Put the mass, mooring and damping back to their defaults, since the flow does not depend on them."""
        return replace(self, **{name: self.specs()[name].default for name in _OF_THE_BODY})


@dataclass(frozen=True)
class MeshSettings(Settings):
    section = "panel_mesh"
    caption = "Panel mesh"

    file: str = setting(
        "",
        "File",
        is_path=True,
        on_import=True,
        help="WAMIT's .gdf, Nemoh's .mar or .dat, HydroStar's .hst or HAMS's .pnl",
    )
    draught: float | None = _length(
        None,
        "Draught",
        "Moves the mesh up or down to float at this draught. Left empty, z = 0 in the file is still water",
        blank="as in the file",
        when={"hull.kind": ("panel_mesh",)},
    )
    largest_panel: float | None = _length(
        None,
        "Largest panel",
        "Panels with a longer side are divided. Make it smaller until the results no longer change",
        blank="as in the file",
        when={"hull.kind": ("panel_mesh",)},
    )

"""A hull that is ready to be solved, with all that can be said of it beforehand."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.base.arrays import Degrees, Floats, Metres, Unit
from core.base.errors import InputError
from core.base.results import Finding, Notice, Quantity, Result, note, warning
from core.base.wording import counted, grouped
from core.hydro.database import HEAVE, DeckPoints
from core.hydro.hull import waterline
from core.hydro.hull.flow import periods
from core.hydro.hull.flow.panel_method import feels_bottom
from core.hydro.hull.flow.symmetry import find_symmetry
from core.hydro.hull.hydrostatics import Hydrostatics, check_stability, hydrostatics
from core.hydro.hull.imported import PanelMesh, wetted_surface
from core.hydro.hull.motions import added_matrices
from core.hydro.hull.panels import Panels
from core.hydro.hull.presets import PRESETS
from core.hydro.hull.settings import HullSettings, MeshSettings
from core.hydro.hull.shapes import four_columns, three_columns
from core.waves.dispersion import wave_number

_DIAGONALS_PER_WAVE = 6
_SAME_MASS, _MOST_PULL = 0.002, 0.1  # Of the displacement.
_LOW_GM = 0.3  # m
_MOST_PAIRS = 100e6  # Of panels, after symmetry. Each takes up to 32 bytes.

# On one core of an ordinary computer.
_SECONDS_PER_PAIR = {"deep": 30e-9, "finite": 50e-9}
_SECONDS_PER_UNKNOWN_CUBED = 4e-11
_WITH_ADDED_PERIODS = 1.3


@dataclass(frozen=True, eq=False)
class HullGeometry(Result):
    """All that the flow depends on.

    `images` counts the alike parts that symmetry gives: 1, 2 or 4. `frequency` is where solving begins.
    """

    panels: Panels
    images: int
    outline: Metres
    columns: tuple[Metres, ...]
    points: DeckPoints
    heading: Degrees
    frequency: Annotated[Floats, Unit("rad/s")]
    water_depth: Annotated[float, Unit("m")]

    @property
    def estimated_seconds(self) -> float:
        """Estimate roughly how many seconds the flow takes to solve."""
        unknowns = len(self.panels) / self.images
        finite = feels_bottom(self.frequency, self.water_depth, self.panels.draught)
        per_pair = np.where(finite, _SECONDS_PER_PAIR["finite"], _SECONDS_PER_PAIR["deep"]).sum()
        integrals = per_pair * unknowns * (len(self.panels) + len(self.points))
        equations = _SECONDS_PER_UNKNOWN_CUBED * len(self.frequency) * self.images * unknowns**3
        return float(_WITH_ADDED_PERIODS * (integrals + equations))


@dataclass(frozen=True, eq=False)
class HullModel(HullGeometry):
    """The hull with its mass."""

    statics: Hydrostatics

    def answer(self) -> list[Finding]:
        transverse, longitudinal = np.diag(self.statics.metacentric_heights)
        return [
            Finding(
                "Displacement",
                f"{grouped(round(self.statics.displacement / 1000))} t",
                f"GM {transverse:.2f} m across, {longitudinal:.2f} m along",
            )
        ]

    def summary(self) -> list[Quantity]:
        return [*self.statics.summary(), Quantity("hull.panels", "Panels", len(self.panels))]


def model_hull(
    hull: HullSettings, mesh: PanelMesh | None = None, placing: MeshSettings | None = None
) -> HullModel:
    """Refuses a hull that is unstable, aground, or made of parts that overlap."""
    geometry = hull_geometry(hull, mesh, placing)
    statics = hydrostatics(
        geometry.panels, hull.gravity_above_keel, hull.mass_tonnes and 1000 * hull.mass_tonnes
    )
    mooring, _ = added_matrices(hull)
    check_stability(statics, hull.gravity_above_keel, mooring)
    notices = (*geometry.notices, *_static_notices(statics, mooring), *_preset_notes(hull))
    return HullModel(**{**vars(geometry), "notices": notices}, statics=statics)


def hull_geometry(
    hull: HullSettings, mesh: PanelMesh | None = None, placing: MeshSettings | None = None
) -> HullGeometry:
    """Refuses a hull that is aground, or made of parts that overlap."""
    notices = list[Notice]()
    panels = _panels(hull, mesh, placing or MeshSettings(), notices)
    depth = hull.water_depth or np.inf
    if depth <= panels.draught:
        raise InputError(
            f"The hull is aground: its draught is {panels.draught:g} m in {depth:g} m of water. Check the "
            "water depth."
        )
    images = len(find_symmetry(panels).mirrors)
    if len(panels) ** 2 / images > _MOST_PAIRS:
        raise InputError(
            f"The hull has {grouped(len(panels))} panels, and with its symmetry at most "
            f"{grouped(int(np.sqrt(_MOST_PAIRS * images)))} can be solved. Use a coarser mesh."
        )
    lines = waterline.waterlines(panels)
    columns = tuple(line for line in lines if waterline.enclosed_area(line) > 0)
    if not columns:
        raise InputError("The hull does not cut the surface, so it has no waterplane. Check its draught.")
    span = float(np.hypot(*np.ptp(np.concatenate(columns), axis=0)))
    frequency = periods.first_frequencies(hull, span)
    notices += _depth_notices(panels, depth) + _wave_warnings(panels, frequency, depth)
    return HullGeometry(
        panels=panels,
        images=images,
        outline=waterline.deck_outline(hull),
        columns=columns,
        points=waterline.deck_points(hull, lines),
        heading=periods.headings(hull),
        frequency=frequency,
        water_depth=depth,
        notices=tuple(notices),
        sources=mesh.sources if mesh and hull.kind == "panel_mesh" else (),
    )


def _panels(
    hull: HullSettings, mesh: PanelMesh | None, placing: MeshSettings, notices: list[Notice]
) -> Panels:
    if hull.kind == "panel_mesh":
        if mesh is None:
            raise InputError("The hull is a panel mesh, but none has been given. Name it in panel_mesh.file.")
        return wetted_surface(mesh.panels, placing, notices)
    if mesh is not None:
        notices.append(warning("The imported panel mesh is not used, since the hull is of another kind."))
    if hull.kind == "three_column":
        return three_columns.build_three_columns(hull)
    if four_columns.overhangs(hull):
        notices.append(note("The columns are wider than the pontoons, and are taken to reach the keel."))
    return four_columns.build_hull(hull)


def _static_notices(statics: Hydrostatics, mooring: Floats) -> list[Notice]:
    notices = []
    x, y, _ = statics.centre_of_gravity
    if np.hypot(x, y) > 0.005:
        notices.append(
            note(f"The centre of gravity is put over the centre of buoyancy, at ({x:z.2f}, {y:z.2f}) m.")
        )
    least = np.linalg.eigvalsh(statics.metacentric_heights)[0]
    if least <= 0:
        text = f"The hull is stable only by its mooring: its own metacentric height is {least:.2f} m."
        notices.append(warning(text))
    elif least < _LOW_GM:
        notices.append(warning(f"The hull is barely stable, with a metacentric height of {least:.2f} m."))
    pull = statics.displacement - statics.mass
    if abs(pull) > _SAME_MASS * statics.displacement:
        than = "less" if pull > 0 else "more"
        text = f"The mass is {grouped(round(abs(pull) / 1000))} t {than} than the displacement"
        if pull < 0 or (pull > _MOST_PULL * statics.displacement and not mooring[HEAVE, HEAVE]):
            notices.append(warning(f"{text}, so the hull would not float at this draught. Check both."))
        else:
            text += (
                ". The mooring is taken to pull down by as much, and its stiffness to hold all its effects."
            )
            notices.append(note(text))
    return notices


def _preset_notes(hull: HullSettings) -> list[Notice]:
    """Give the source of a preset whose shape and mass the hull still has, whatever its deck."""
    return [
        note(f"The hull is that of a preset. {preset.source}")
        for preset in PRESETS.values()
        if all(
            getattr(hull, key) == value or key.startswith(("deck", "point"))
            for key, value in preset.values.items()
        )
    ]


def _depth_notices(panels: Panels, depth: float) -> list[Notice]:
    notices = []
    if np.isinf(depth):
        notices.append(note("No water depth is given for the hull, so the water is taken as deep."))
    elif (depth - panels.draught) < panels.diagonal[panels.centre[:, 2].argmin()] / 2:
        notices.append(
            warning(
                f"The keel clears the sea bed by {depth - panels.draught:.2g} m, which is too little for its "
                "panels to resolve. Use a finer mesh."
            )
        )
    return notices


def _wave_warnings(panels: Panels, frequency: Floats, depth: float) -> list[Notice]:
    warnings = []
    period, number = 2 * np.pi / frequency, wave_number(frequency, depth)
    wavelength = 2 * np.pi / number
    reached = panels.corners[..., 2].max(axis=1) > -wavelength[:, None] / 4
    largest = np.where(reached, panels.diagonal, 0).max(axis=1)
    if (coarse := largest > wavelength / _DIAGONALS_PER_WAVE).any():
        warnings.append(
            warning(
                f"The panels are too large for {counted(int(coarse.sum()), 'period')}, of "
                f"{period[coarse].max():.1f} s and less: diagonals near the surface reach "
                f"{largest[coarse][0]:.1f} m, more than a sixth of the wavelength. Use a finer mesh if such "
                "waves matter."
            )
        )
    return warnings

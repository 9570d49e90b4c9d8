"""A hull that is ready to be solved, with all that can be said of it beforehand. It needs no Capytaine."""

import os
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.base.arrays import Degrees, Floats, Metres, Unit
from core.base.errors import InputError
from core.base.results import Notice, Quantity, Result, note, warning
from core.base.wording import counted, grouped
from core.hydro.database import DeckPoints
from core.hydro.hull import periods, shapes, waterline
from core.hydro.hull.flow import feels_bottom
from core.hydro.hull.hydrostatics import Hydrostatics, check_stability, hydrostatics
from core.hydro.hull.imported import PanelMesh, wetted_surface
from core.hydro.hull.panels import Panels
from core.hydro.hull.settings import HullSettings, MeshSettings
from core.hydro.hull.symmetry import find_symmetry
from core.waves.dispersion import wave_number

_DIAGONALS_PER_WAVE = 6
_IRREGULAR_REACH = 1.1  # The error begins this far above the irregular period.
_SHALLOWEST = 0.1  # Wave number × depth, below which the Green function loses accuracy.
_LOW_GM = 0.3  # m
_MOST_PAIRS = 100e6  # Of panels, after symmetry. Each takes up to 64 bytes.

# On one core of an ordinary computer.
_SECONDS_PER_PAIR = {"deep": 0.5e-6, "finite": 2.8e-6}
_SECONDS_PER_UNKNOWN_CUBED = 1e-10


@dataclass(frozen=True, eq=False)
class HullModel(Result):
    """`images` counts the alike parts that symmetry gives: 1, 2 or 4. `frequency` is where solving begins."""

    panels: Panels
    images: int
    statics: Hydrostatics
    outline: Metres
    columns: tuple[Metres, ...]
    points: DeckPoints
    heading: Degrees
    frequency: Annotated[Floats, Unit("rad/s")]
    water_depth: Annotated[float, Unit("m")]

    @property
    def estimated_seconds(self) -> float:
        """Estimate roughly how many seconds the hull takes to solve on this computer."""
        unknowns = len(self.panels) / self.images
        finite = feels_bottom(self.frequency, self.water_depth, self.panels.draught)
        per_pair = np.where(finite, _SECONDS_PER_PAIR["finite"], _SECONDS_PER_PAIR["deep"]).sum()
        integrals = per_pair * unknowns * (len(self.panels) + len(self.points))
        factorising = _SECONDS_PER_UNKNOWN_CUBED * len(self.frequency) * self.images * unknowns**3
        return float(integrals / (os.cpu_count() or 1) ** 0.8 + factorising)

    def summary(self) -> list[Quantity]:
        return [*self.statics.summary(), Quantity("hull.panels", "Panels", len(self.panels))]


def model_hull(
    hull: HullSettings, mesh: PanelMesh | None = None, placing: MeshSettings | None = None
) -> HullModel:
    """Refuses a hull that is unstable, aground, or made of parts that overlap."""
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
    statics = hydrostatics(panels, hull.gravity_above_keel)
    check_stability(statics, hull.gravity_above_keel)
    span = float(np.hypot(*np.ptp(np.concatenate(columns), axis=0)))
    frequency = periods.first_frequencies(hull, span)
    notices += _static_notices(statics, panels, depth) + _wave_warnings(panels, columns, frequency, depth)
    return HullModel(
        panels=panels,
        images=images,
        statics=statics,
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
    if shapes.overhangs(hull):
        notices.append(note("The columns are wider than the pontoons, and are taken to reach the keel."))
    return shapes.build_hull(hull)


def _static_notices(statics: Hydrostatics, panels: Panels, depth: float) -> list[Notice]:
    notices = []
    x, y, _ = statics.centre_of_gravity
    if np.hypot(x, y) > 0.005:
        notices.append(
            note(f"The centre of gravity is put over the centre of buoyancy, at ({x:z.2f}, {y:z.2f}) m.")
        )
    if (least := np.linalg.eigvalsh(statics.metacentric_heights)[0]) < _LOW_GM:
        notices.append(warning(f"The hull is barely stable, with a metacentric height of {least:.2f} m."))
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


def _wave_warnings(
    panels: Panels, columns: tuple[Floats, ...], frequency: Floats, depth: float
) -> list[Notice]:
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
    irregular = waterline.irregular_period(columns, panels.draught)
    if period[-1] < _IRREGULAR_REACH * irregular:
        warnings.append(
            warning(
                f"The panel method has irregular frequencies at periods of about {irregular:.1f} s and less, "
                f"and the shortest period is {period[-1]:.1f} s. Peaks there may be false: keep the shortest "
                f"period above {_IRREGULAR_REACH * irregular:.1f} s, or check that they do not matter."
            )
        )
    if (shallow := number * depth < _SHALLOWEST).any():
        warnings.append(
            warning(
                f"The water is too shallow for the solver in waves of {period[shallow].min():.0f} s and "
                "more, so results there are uncertain. Reduce the longest period."
            )
        )
    return warnings

"""The panels' sizes, and their places on the column."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Integers, Metres
from core.base.errors import InputError
from core.base.results import Notice, warning
from core.base.wording import listed
from core.slam.campaign.records import ImpactRecords, RecordSettings

_ROW_TOLERANCE = 0.25  # Panels whose centres differ by less than this share of their height form a row.


@dataclass(frozen=True, eq=False)
class PanelLayout:
    """`z` is the centre's height above still water, and NaN where it is not known."""

    names: tuple[str, ...]
    z: Metres
    width: Metres
    height: Metres

    @property
    def area(self) -> Floats:
        return self.width * self.height

    def kilonewtons_per(self, unit: str) -> Floats:
        """Each panel's force when it reads 1 kN or 1 kPa."""
        return self.area if unit == "kPa" else np.ones(len(self.names))

    def rows(self) -> list[Integers]:
        """The panels at each height, from the top down. Empty unless all heights are known."""
        if np.isnan(self.z).any():
            return []
        order = np.argsort(-self.z, kind="stable")
        apart = -np.diff(self.z[order]) > _ROW_TOLERANCE * self.height[order][1:]
        return np.split(order, np.flatnonzero(apart) + 1)

    def index(self, name: str) -> int:
        if name not in self.names:
            raise InputError(f"There is no panel named {name!r}. The records have {listed(self.names, 20)}.")
        return self.names.index(name)


def panel_layout(records: ImpactRecords, imported: RecordSettings) -> tuple[PanelLayout, list[Notice]]:
    given = {panel.channel.lower(): panel for panel in imported.panels}
    known = [name.lower() for name in records.panels]
    if len(given) < len(imported.panels):
        raise InputError("The panel layout names a channel twice. Remove one of the rows.")
    if strangers := [repr(panel.channel) for name, panel in given.items() if name not in known]:
        raise InputError(
            f"The layout names {listed(strangers)}, but the panels are {listed(records.panels, 20)}."
        )
    rows = [(p.z, p.width, p.height) if (p := given.get(name)) else (None, 1, 1) for name in known]
    notices = []
    if lacking := [name for name in records.panels if name.lower() not in given]:
        derived = "forces" if records.unit == "kPa" else "pressures"
        notices.append(
            warning(
                f"The panel layout lacks {listed(lacking)}. Their {derived} are those of a panel of 1 m²."
            )
        )
    return PanelLayout(records.panels, *np.array(rows, dtype=float).T), notices

"""Contours that the user keeps on the plot, to compare with later ones."""

from dataclasses import dataclass
from typing import Self

from core.base.settings import Settings, setting
from core.base.wording import years_text
from core.metocean.contours.contours import METHODS, Contours
from core.metocean.joint_model.model import JointModel
from core.metocean.joint_model.period_laws import PowerLaw, SwellTailLaw

_MOST_POINTS = 120


@dataclass(frozen=True)
class KeptContour(Settings):
    name: str = setting("", "Name", help="Its entry in the legend")
    hs: tuple[float, ...] = setting((), "Hs", unit="m", most=100_000, help="Of each point")
    period: tuple[float, ...] = setting((), "Period", unit="s", most=100_000, help="Of each point")


@dataclass(frozen=True)
class KeptContours(Settings):
    """They are drawn only, and no analysis uses them."""

    section = "kept_contours"
    caption = "Kept contours"

    contours: tuple[KeptContour, ...] = setting(
        (), "Contours", help="Curves that are drawn with the contours, each with a name, hs and period"
    )

    def keeping(self, contours: Contours, row: int, model: JointModel | None) -> Self:
        """Keep one more contour, under a name that says how it was made."""
        parts = [years_text(contours.return_periods[row]), METHODS[contours.method]]
        parts += [model.title, contours.period_label] if model else [contours.period_label]
        if model and isinstance(model.period, PowerLaw):
            parts.append(f"b1 = {model.period.b1:.3g}")
        elif model and isinstance(model.period, SwellTailLaw):
            parts.append("swell tail")
        step = max(contours.hs.shape[1] // _MOST_POINTS, 1)
        hs, period = (
            tuple(values[row, ::step].round(3).tolist()) for values in (contours.hs, contours.period)
        )
        kept = KeptContour(", ".join(parts), (*hs, hs[0]), (*period, period[0]))
        return self if kept in self.contours else type(self)((*self.contours, kept))

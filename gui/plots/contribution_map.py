"""Each sea state's share in a return value, over Hs and period, with the contours and the design point."""

import numpy as np

from core.base.palette import GREY, RED, period_colours
from core.base.wording import years_text
from core.long_term.contour_method import DesignPoints
from core.long_term.sea_state_sum import MATTERS
from core.long_term.sums.contributions import Contributions
from core.metocean.contours.contours import Contours
from core.metocean.record.scatter import PERIODS
from gui.plots.colour_plot import ColourPlot, contour_lines, joined

_PIXELS = 300
_MARGIN = 0.25


class ContributionMap(ColourPlot):
    def __init__(self) -> None:
        super().__init__("", "Period [s]", "Hs [m]", legend="top left")
        self._shown: tuple[Contributions, int] | None = None
        self._design_period: list[float] = []

    def show_shares(
        self,
        title: str,
        shares: Contributions | None,
        contours: Contours | None,
        design: DesignPoints | None,
        row: int,
    ) -> None:
        """For the return period in `row`. Contours in another period than the shares' are left out."""
        name = shares.period_name if shares else contours.period_name if contours else "tp"
        self.reset(
            title if shares else "For the shares, choose a method that sums over sea states",
            f"{PERIODS[name]} [s]",
        )
        self._shown = (shares, row) if shares else None
        self._design_period = []
        self.colour_bar.setVisible(bool(shares))
        if shares:
            self._draw_shares(shares, row)
        if contours and contours.period_name == name:
            for other, colour in enumerate(period_colours(contours.return_periods)):
                hs, period = contours.closed(other)
                name = f"Contour, {years_text(contours.return_periods[other])}"
                self.line(period, hs, name * (other == row), colour, 2.5 if other == row else 1)
            if design:
                self._design_period = [float(design.period[row])]
                self.points(design.period[row], design.hs[row], "Design point", RED, size=13, symbol="d")
        self.reset_zoom()

    def reset_zoom(self) -> None:
        """From the ground up to the highest contour, and as wide as the seas that matter."""
        self.view.enableAutoRange()
        if self._shown:
            _, top, shortest, longest = self._shown[0].extent(self._shown[1])
            shortest, longest = min([shortest, *self._design_period]), max([longest, *self._design_period])
            margin = max(_MARGIN * (longest - shortest), 2)
            top = max([top, *(float(np.nanmax(hs)) for _, _, hs in self._series if np.isfinite(hs).any())])
            self.view.setRange(
                xRange=(max(shortest - 2 * margin, 0), longest + margin), yRange=(0, 1.1 * top)
            )

    def describe(self, x: float, y: float) -> str:
        if not self._shown:
            return super().describe(x, y)
        shares, row = self._shown
        return f"{super().describe(x, y)}\nShare: {100 * shares.at(row, np.array([y]), np.array([x])).item():.2f} %"

    def _draw_shares(self, shares: Contributions, row: int) -> None:
        hs, period = (
            np.linspace(2 * x[0] - x[1], 2 * x[-1] - x[-2], _PIXELS) for x in (shares.hs, shares.period)
        )
        values = shares.at(row, hs, period)
        self.set_scale("Share per 1 m × 1 s [%]", 0, 100 * values.max())
        self.raster(period, hs, np.where(values >= MATTERS, 100 * values, np.nan))
        if not shares.in_classes:
            period, hs, values = shares.period, shares.hs, shares.shares[row]
        (lines,) = contour_lines(period, hs, values, [MATTERS])
        self.line(*joined(lines), f"{100 * MATTERS:g} % line", GREY, 1.5 if shares.in_classes else 3)

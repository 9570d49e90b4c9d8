"""The air gap that a design must keep."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Flags, Floats
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.base.settings import Settings, setting


@dataclass(frozen=True)
class AssessmentSettings(Settings):
    section = "assessment"
    caption = "Verdict"

    margins: tuple[float, ...] = setting(
        (0.0,),
        "Margins",
        unit="m",
        at_least=-30,
        at_most=30,
        help="The least air gap that passes: one for each return period, in their order, or one for all",
    )
    impact_accepted: tuple[float, ...] = setting(
        (),
        "Impact accepted at",
        unit="years",
        above=0,
        blank="no return period",
        help="At these return periods the sea may hit the deck, which passes if the stiffened panel of the Slam tab "
        "bears the pressure. Named points must still keep the margin",
    )

    def accepted_at(self, years: Floats, periods: ReturnPeriods) -> Flags:
        """Tell for each row of a map whether impact is accepted. One sea state goes with the first return period."""
        return np.isin(np.nan_to_num(years, nan=periods.return_periods[0]), self.impact_accepted)

    def margins_at(self, years: Floats, periods: ReturnPeriods) -> Floats:
        """Give the margin in metres for each row of a map, whose return periods are `years`.

        Margins pair with the return periods in the order in which those were typed. The map of one sea state,
        whose return period is NaN, takes the first margin.
        """
        typed = periods.return_periods
        if len(self.margins) not in (1, len(typed)):
            raise InputError(
                f"{self.key('margins')} has {len(self.margins)} values for {len(typed)} return "
                f"period{'s' * (len(typed) != 1)}. Give one for each, or one for all."
            )
        by_years: dict[float, float] = {}
        for period, margin in zip(typed, self.margins, strict=False):
            by_years[period] = max(margin, by_years.get(period, margin))
        return np.array([by_years.get(period, self.margins[0]) for period in years])

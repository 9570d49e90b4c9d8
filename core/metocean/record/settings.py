"""Which sea states a project uses, and how their files are read."""

from dataclasses import dataclass
from typing import Any

from core.base.settings import Settings, setting

PERIOD_KINDS = {"tp": "Tp (peak)", "tz": "Tz (Tm02)", "t1": "T1 (Tm01)", "te": "Te (Tm−10)"}

_CONVENTIONS = {"from": "Coming from", "to": "Going to"}


def _guessed(label: str, help: str, **details: Any) -> Any:
    """A choice on import that the reader makes itself while it is left empty."""
    return setting(None, label, on_import=True, help=help, **{"blank": "from the file", **details})


def _column(label: str, advanced: bool = True) -> Any:
    help = "The name or number of its column, or none. Found by its name if left empty"
    return _guessed(label, help, advanced=advanced)


@dataclass(frozen=True)
class HindcastSettings(Settings):
    section = "hindcast"
    caption = "Sea states"

    files: tuple[str, ...] = setting(
        (),
        "Files",
        is_path=True,
        on_import=True,
        most=50_000,
        help="Files of sea states, merged into one record",
    )
    first_year: int | None = setting(
        None, "First year", blank="from the start", help="Earlier years are left out"
    )
    last_year: int | None = setting(None, "Last year", blank="to the end", help="Later years are left out")
    missing_is_calm: bool = setting(
        False,
        "Gaps are calms",
        help="Every missing step counts as time without waves, as under sea ice. Not for a buoy's outages",
    )
    weight_by_month: bool = setting(
        False,
        "Weight by month",
        help="Each month counts by its length, however much data it has. For gaps that fall unevenly over the year",
    )

    sheet: str | None = _guessed("Sheet", "The sheet of an Excel workbook", blank="the first")
    latitude: float | None = _guessed(
        "Latitude",
        "North of the equator; on a grid, the nearest point with waves is read",
        unit="deg",
        at_least=-90,
        at_most=90,
        step=0.25,
        blank="of the site",
    )
    longitude: float | None = _guessed(
        "Longitude",
        "East of Greenwich",
        unit="deg",
        at_least=-180,
        at_most=360,
        step=0.25,
        blank="of the site",
    )
    station: str | None = _guessed(
        "Station",
        "Its name or number, where a file holds several; or all, to take every place as the site",
        blank="the only one",
    )
    time_columns: tuple[str, ...] = setting(
        (),
        "Time",
        on_import=True,
        blank="from the file",
        help="One column; or the date and the clock time; or the year, month, day, hour and minute",
    )
    date_order: str | None = _guessed(
        "Order of dates",
        "Needed where a date such as 01/02/03 can be read in several ways",
        choices={"day_first": "Day first", "month_first": "Month first", "year_first": "Year first"},
    )
    time_zone: str | None = _guessed(
        "Time zone",
        "Of times that name none: an offset such as +01:00, or a name such as Europe/Oslo",
        blank="file's, or UTC",
    )
    hs_column: str | None = _column("Hs", advanced=False)
    height_unit: str | None = _guessed(
        "Unit of Hs",
        "Metres, unless the file says otherwise",
        choices={u: u for u in ("m", "cm", "mm", "ft")},
    )
    period_column: str | None = _column("Period", advanced=False)
    period_kind: str | None = _guessed(
        "Kind of period",
        "What the total sea's period is. T1 and Te are converted to Tp",
        choices=PERIOD_KINDS,
    )
    direction_column: str | None = _column("Direction", advanced=False)
    direction_convention: str | None = _guessed(
        "Wave directions",
        "Clockwise from north. Coming from, unless the file says otherwise",
        choices=_CONVENTIONS,
    )
    good_flags: tuple[str, ...] = setting(
        (),
        "Flags to keep",
        on_import=True,
        blank="the good, or the usual",
        most=100,
        help="Values with any other quality flag are left out. An empty flag is called blank",
    )
    flag_column: str | None = _column("Quality flag")
    wind_sea_hs_column: str | None = _column("Wind sea Hs")
    wind_sea_period_column: str | None = _column("Wind sea period")
    wind_sea_direction_column: str | None = _column("Wind sea direction")
    swell_hs_column: str | None = _column("Swell Hs")
    swell_period_column: str | None = _column("Swell period")
    swell_direction_column: str | None = _column("Swell direction")
    partition_periods: str | None = _guessed(
        "Partitions' periods",
        "What the periods of the wind sea and the swell are. Any but Tp is converted to Tp",
        choices=PERIOD_KINDS,
        advanced=True,
    )
    wind_speed_column: str | None = _column("Wind speed")
    wind_speed_unit: str | None = _guessed(
        "Unit of wind speed",
        "Metres a second, unless the file says otherwise",
        choices={unit: unit for unit in ("m/s", "knots", "km/h", "mph")},
        advanced=True,
    )
    wind_direction_column: str | None = _column("Wind direction")
    wind_convention: str | None = _guessed(
        "Wind directions", "Coming from, unless the file says otherwise", choices=_CONVENTIONS, advanced=True
    )
    missing_codes: tuple[float, ...] = setting(
        (),
        "Missing codes",
        on_import=True,
        advanced=True,
        blank="the usual ones",
        help="Values that mean no data in any column, besides impossible ones such as 999",
    )
    step_hours: float | None = _guessed(
        "Sampling step",
        "The record is thinned to this step",
        unit="h",
        at_least=0.01,
        at_most=744,
        step=1,
        advanced=True,
    )

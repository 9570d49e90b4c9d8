"""The vocabularies of the services whose abbreviations mean nothing, or something else, outside them."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import partial

from core.readers.sea_states.meanings.meaning import OTHER, SWELL, TOTAL, WIND, WIND_SEA, Meaning


@dataclass(frozen=True)
class Service:
    """Names are in lower case, without blanks or punctuation."""

    title: str
    marks: str
    """A pattern. A file is the service's if one of its names fits it."""
    names: Mapping[str, Meaning]
    heading: str = ""
    """Words above the table that mark the file as the service's too."""


def _waves(system: str, part: int = 0, **names: str) -> dict[str, Meaning]:
    """Tabulate one wave system's names, which are given by what they hold and parted by blanks."""
    of = partial(Meaning, system, part=part)
    meanings = {
        "hs": of("hs"),
        "third": of("hs", "third"),
        "variance": of("hs", unit="m²"),
        "fp": of("period", "tp", unit="Hz"),
        **{kind: of("period", kind) for kind in ("tp", "tz", "t1", "te", "mean")},
        "peak_direction": of("direction", "peak"),
        "mean_direction": of("direction", "mean"),
        "going_to": of("direction", "mean", convention="to"),
    }
    return {name: meanings[held] for held, text in names.items() for name in text.split()}


def _wind(**names: str) -> dict[str, Meaning]:
    return {name: Meaning(WIND, held) for held, text in names.items() for name in text.split()}


def _ending_in(end: str, names: Mapping[str, str], system: str, part: int = 0) -> dict[str, Meaning]:
    """Tabulate the names of a wave system that a service tells from the others by their ending."""
    return _waves(system, part, **{held: name + end for held, name in names.items()})


def _partitions(numbers: range, **names: str) -> dict[str, Meaning]:
    """Tabulate names that end in the number of their partition, of which 0 is the wind sea."""
    tables = (_ending_in(str(part), names, SWELL if part else WIND_SEA, part) for part in numbers)
    return {name: meaning for table in tables for name, meaning in table.items()}


_COPERNICUS = {"hs": "vhm0", "tp": "vtpk", "tz": "vtm02", "t1": "vtm01", "te": "vtm10"}
_COPERNICUS |= {"peak_direction": "vped", "mean_direction": "vmdr"}
_MIKE = {"hs": "signwaveheight", "tp": "peakwaveperiod", "tz": "waveperiodt02", "t1": "waveperiodt01"}
_MIKE |= {"peak_direction": "peakwavedirection", "mean_direction": "meanwavedirection"}
_AS_IN_NORA3 = (
    "is taken as going-to, as in NORA3, but the file does not say. Choose the convention of the wave "
    "directions to confirm."
)
_AS_NAUTICAL = (
    "is taken as a compass direction, which holds only if SWAN was run with SET NAUTICAL. Name the column to "
    "confirm."
)
_AS_IN_OPEN_METEO = (
    "is taken as the energy period, which it is in Open-Meteo's European models but not in its GFS. Choose its "
    "kind (hindcast.period_kind) to confirm."
)
_NORA3_DIRECTIONS = (
    _waves(TOTAL, peak_direction="pdir", mean_direction="thq")
    | _waves(WIND_SEA, peak_direction="pdirsea", mean_direction="thqsea")
    | _waves(SWELL, peak_direction="pdirswell", mean_direction="thqswell")
)

_SERVICES = (
    Service(
        "NDBC",
        "wvht|dpd",
        _waves(TOTAL, hs="wvht", tp="dpd", tz="apd", peak_direction="mwd"),
    ),
    Service(
        "NDBC",
        "wwh|wwp|swp",  # Only beside these is SwH the swell's height.
        _waves(WIND_SEA, hs="wwh", tp="wwp", peak_direction="wwd")
        | _waves(SWELL, hs="swh", tp="swp", peak_direction="swd"),
    ),
    Service(
        "ERA5",
        "pp1d|mwp|mp[12]|sh(ww|ts)|m[pd](ww|ts)|dwi|si10",
        _waves(TOTAL, hs="swh", tp="pp1d", tz="mp2", t1="mp1", te="mwp", mean_direction="mwd")
        | _waves(WIND_SEA, hs="shww", tz="p2ww", t1="p1ww", te="mpww", mean_direction="mdww")
        | _waves(SWELL, hs="shts", tz="p2ps", t1="p1ps", te="mpts", mean_direction="mdts")
        | _partitions(range(1, 4), hs="swh", te="mwp", mean_direction="mwd")
        | _wind(speed="si10", direction="dwi"),
    ),
    Service(
        "Copernicus Marine",
        "v(hm0|tm0[12]|tm10|tpk|mdr|ped|avh).*",
        _ending_in("", _COPERNICUS, TOTAL)
        | _ending_in("ww", _COPERNICUS, WIND_SEA)
        | _ending_in("sw1", _COPERNICUS, SWELL, 1)
        | _ending_in("sw2", _COPERNICUS, SWELL, 2)
        | _waves(TOTAL, third="vavh", tz="vtza"),
    ),
    Service("MEDS", "vcar", _waves(TOTAL, hs="vcar", third="vwh", tp="vtpk")),
    Service(
        "WAVEWATCH III",
        r"t0m1|t02|[uv]wnd|p(hs|tp|dir)\d",
        _waves(TOTAL, hs="hs", fp="fp", tp="tp", tz="t02", t1="t01", te="t0m1")
        | _waves(TOTAL, peak_direction="dp", mean_direction="dir")
        | _partitions(range(6), hs="phs", tp="ptp", mean_direction="pdir")
        | _wind(east="uwnd", north="vwnd"),
    ),
    Service(
        "NCEP",
        "(perpw|dirpw|htsgw)(sfc)?",
        _waves(TOTAL, hs="htsgw htsgwsfc swh", tp="perpw perpwsfc", peak_direction="dirpw dirpwsfc")
        | _waves(WIND_SEA, hs="wvhgt wvhgtsfc", mean="wvper wvpersfc", mean_direction="wvdir wvdirsfc")
        | _wind(east="u ugrd ugrdsfc", north="v vgrd vgrdsfc"),
    ),
    Service(
        "Manly Hydraulics Laboratory",
        "wdirbuoy",
        _waves(TOTAL, tp="tp1", peak_direction="wdirbuoy") | {"tp2": OTHER},
    ),
    Service(
        "NORA3",
        "(pdir|thq)(sea|swell)?",
        {name: replace(m, convention="to", doubt=_AS_IN_NORA3) for name, m in _NORA3_DIRECTIONS.items()}
        | {"fpi": OTHER},
    ),
    Service(
        "SWAN",
        "rtpeak|tpsmoo|pkdir|xp|botlev|watlev|xwindv",
        _waves(TOTAL, tp="rtpeak tpsmoo", mean="period rper", t1="rtm01", te="rtm10")
        | _waves(SWELL, hs="hswell")
        | _wind(east="xwindv", north="ywindv")
        | {
            name: replace(m, doubt=_AS_NAUTICAL)
            for name, m in _waves(TOTAL, peak_direction="pkdir", mean_direction="dir").items()
        },
        heading="SWAN version",
    ),
    Service(
        "MIKE 21", "signwaveheight[ws]", _ending_in("w", _MIKE, WIND_SEA) | _ending_in("s", _MIKE, SWELL)
    ),
    Service(
        "Candhis",
        "h13d",  # Its numbered wave systems are not sorted into wind sea and swell.
        _waves(TOTAL, third="h13d") | {f"hm0s{system}": OTHER for system in range(1, 5)},
    ),
    Service("NREL's SAM", "", _waves(TOTAL, te="waveperiod"), heading="Omni-Directional Wave Power"),
    Service(
        "Oceanweather",
        "ettsea|ettsw|vmd",
        _waves(TOTAL, hs="hs", tp="tp", going_to="vmd")
        | _waves(WIND_SEA, variance="ettsea", tp="tpsea", going_to="vmdsea")
        | _waves(SWELL, variance="ettsw", tp="tpsw", going_to="vmdsw"),
    ),
    Service(
        "IMOS",
        "wssh|whth|wppe",
        _waves(TOTAL, hs="wssh", third="whth", tp="wppe", tz="wpmh", t1="wpfm", peak_direction="wpdi"),
    ),
    Service(
        "Open-Meteo",
        "oceancurrentvelocity|(wind|swell)wavepeakperiod",
        {"waveperiod": Meaning(TOTAL, "period", "te", doubt=_AS_IN_OPEN_METEO)}
        | _waves(WIND_SEA, mean="windwaveperiod")
        | _waves(SWELL, mean="swellwaveperiod"),
        heading="utc_offset_seconds",
    ),
)


def services_of(names: Collection[str], heading: str) -> list[Service]:
    """List the services whose marks are among a file's names or above its table. A merged table may have several."""
    return [
        service
        for service in _SERVICES
        if any(name and re.fullmatch(service.marks, name) for name in names)
        or (service.heading and service.heading in heading)
    ]

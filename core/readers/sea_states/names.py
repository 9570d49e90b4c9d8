"""Telling from a column's name what it holds: the names in common use, in English, Norwegian and CF."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from core.readers.tables.cells import key


@dataclass(frozen=True)
class Meaning:
    system: str
    """The prefix of its column in the record: empty, wind_sea_, swell_ or wind_."""
    quantity: str
    """hs, period, direction or speed."""
    kind: str = ""
    """Of a period: tp, tz, t1 or te; mean if the name does not say which mean; else empty."""
    rank: int = 0
    """Of several columns with one meaning, the lowest is used."""


# Norwegian letters match anything, since an unusual code page garbles them.
_WAVE = "(waves?|b.{0,2}lge)?"
_HEIGHT = "(height|ht|h.{0,2}yde)"
_PERIOD = "(periode?|per)"
_DIRECTION = "(direction|dir|retning)"
_PEAK = "(spectral|spektral)?(peak|topp?|dominant)"
_MEAN = "(mean|average|avg|midlere|middel|gjennomsnittlig)"

_WHOLE_NAMES = {
    "w10|u10|ff|ws|ws10|wsp|wspd|si10|wind|vind|windspe?e?d(at)?(10m?)?|vind(hastighet|styrke|fart)(10m?)?": (
        Meaning("wind_", "speed")
    ),
    f"d10|dd|wd|wd10|wdir|dwi|[wv]ind{_DIRECTION}(at)?(10m?)?": Meaning("wind_", "direction"),
    "swh": Meaning("", "hs"),
    "shww": Meaning("wind_sea_", "hs"),
    "mpww": Meaning("wind_sea_", "period", "te", 3),
    "mdww": Meaning("wind_sea_", "direction"),
    "shts": Meaning("swell_", "hs"),
    "mpts": Meaning("swell_", "period", "te", 3),
    "mdts": Meaning("swell_", "direction"),
}
_SYSTEMS = {
    "": "total(sea|sj.{0,2})?|tot$|ofcombinedwindwavesandswell",
    "swell_": "(of)?(total)?swell|d.{0,2}nning(er)?|^sw|sw$",
    "wind_sea_": "(of)?wind(sea|waves?)|vindsj(oe|[^a-z]{0,2}|o)|^ws|ws$|ww$|(?<=hs|tp)wind$|^sea|sea$",
}
_QUANTITIES = (
    (f"hs|hm[0o]|hsig|h13|vhm0|sig(nifi[ck]ant)?{_WAVE}{_HEIGHT}|{_WAVE}significantheight", "hs", ""),
    (f"wvht|{_WAVE}{_HEIGHT}", "hs", ""),
    (f"tp|tpeak|pp1d|dpd|vtpk|pwp|{_WAVE}{_PEAK}{_WAVE}{_PERIOD}|{_WAVE}periodatvariance.*", "period", "tp"),
    (
        f"tz|tm?0?2|mp2|apd|vtm02|{_MEAN}?(zero(up|down)?cross(ing)?|null(opp)?kryss?(n?ings)?){_WAVE}{_PERIOD}"
        "|.*secondfrequencymoment",
        "period",
        "tz",
    ),
    ("tm?0?1|mp1|.*firstfrequencymoment", "period", "t1"),
    (f"te|tm10|vtm10|mwp|energ[yi]{_PERIOD}|.*inversefrequencymoment", "period", "te"),
    (f"tm|tmean|{_WAVE}{_MEAN}{_WAVE}{_PERIOD}", "period", "mean"),
    (f"{_WAVE}{_PERIOD}", "period", ""),
    (
        f"dirp|pdir|dp|pwd|vped|thtp|{_WAVE}{_PEAK}{_WAVE}{_DIRECTION}|{_WAVE}directionatvariance.*",
        "direction",
        "",
    ),
    (f"{_WAVE}{_DIRECTION}|theta", "direction", ""),
    (f"dirm|mdir|dm|mwd|thq|vmdr|{_WAVE}{_MEAN}{_WAVE}{_DIRECTION}", "direction", ""),
)
_FROM = r"(coming[\W_]*)?from|(kommer[\W_]*)?fra"
_TO = r"(going[\W_]*)?to(wards?)?|(g.r[\W_]*)?mot"
_UNIT_SUFFIX = r"[\W_]+(m|cm|ft|s|sec|deg|degrees?|grader|m[/_]?s|knots)$"


def meaning(name: str) -> Meaning | None:
    """Of a column's name or a CF standard name. The long name and the symbol may both be there."""
    if len(name) > 200:
        return None
    words = re.sub(_word(f"{_FROM}|{_TO}|sea_surface"), " ", split_unit(name)[0].lower())
    start, _, last = words.strip().rpartition(" ")
    found = _meaning(key(words))
    if not found and (spelt := _meaning(key(start))) and (symbol := _meaning(key(last))):
        return replace(symbol, system=spelt.system) if spelt.quantity == symbol.quantity else None
    return found


def split_unit(name: str) -> tuple[str, str]:
    """Split the unit from names such as "hs_m" and "Hs, cm"."""
    found = re.search(_UNIT_SUFFIX, name, re.IGNORECASE)
    return (name[: found.start()], found[1]) if found else (name, "")


def convention(*texts: str) -> str:
    """from or to, if one of a direction's names or its unit says so."""
    for text in texts:
        for name, pattern in (("from", _FROM), ("to", _TO)):
            if re.search(_word(pattern), text.lower()):
                return name
    return ""


@lru_cache(maxsize=1000)
def _meaning(name: str) -> Meaning | None:
    for pattern, whole in _WHOLE_NAMES.items():
        if re.fullmatch(pattern, name):
            return whole
    for system, rest in [("", name), *((s, re.sub(p, "", name, count=1)) for s, p in _SYSTEMS.items())]:
        for rank, (pattern, quantity, kind) in enumerate(_QUANTITIES):
            # The patterns that begin with a wildcard would otherwise swallow the system's name.
            if re.fullmatch(pattern, rest) and not re.search("swell|wind", rest):
                return Meaning(system, quantity, kind, rank)
    return None


def _word(pattern: str) -> str:
    return f"(?<![a-z])({pattern})(?![a-z])"

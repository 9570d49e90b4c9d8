"""Reading a name word by word, in English, Norwegian, Spanish or the CF conventions.

Each word tells one thing: the quantity, what it belongs to, or which statistic it is. Their order does not
matter, so "Dominant (peak) wave period", "wavePeakPeriod" and "period_peak" all come to the same.
"""

import re
from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache

from core.readers.sea_states.meanings.meaning import OTHER, SWELL, TOTAL, WIND, WIND_SEA, Meaning
from core.readers.tables.cells import plain

_LONGEST_NAME = 200
_LONG_COMPOUND = 12  # Only in a word of this many letters can "of" or "at" be a part.

# What takes several words to say, or has letters that an unusual code page garbles.
_PHRASES = {
    r"sea surface|sea state|(specified )?height (level )?above ground|(at )?variance spectral density(?! maximu)": "",
    r"(at )?(the )?(variance )?(spectral( density)?|spectrum) max\w*|(at|of|with) max\w* energy": "peak",
    r"(combined )?wind( waves?| sea)? and swell( waves?)?|total (sea|sj\S{0,2})": "total",
    r"\bde\b(?! (viento|fondo))|total (?=swell)|\b\d+ ?(hours?|hr?|minutes?|min)\b": "",
    r"((mean|average) )?(height )?(of )?(the )?highest (one )?(third|1 3)": "third",
    r"\bh ?1 3\b": "h13",
    r"\bt ?1 3\b": "ts",
    r"\b[ht] ?1 10\b": "highest",
    r"\bt ?m ?1 0\b|\btm 10\b|(mean )?period from +inverse frequency moment": "te",
    r"\bt ?m ?0 2\b|(mean )?period from +second frequency moment|second moment": "tz",
    r"\bt ?m ?0 1\b|(mean )?period from +first frequency moment|first moment": "t1",
    r"zero ?(up|down)? ?cross(ing)?|null(opp)?kryss?(n?ings)?": "crossing",
    r"b\S{0,2}lge": "wave",
    r"h\S{0,2}yde": "height",
    r"d\S{0,2}nning(er)?": "swell",
    r"mar de viento": "wind sea",
    r"mar de fondo": "swell",
    r"direcci\S{0,2}n": "direction",
    r"\bm\S{1,2}xim[ao]": "max",
    r"vindsj(oe|o|[^a-z ]{0,2})": "wind sea",
}
_SPELLINGS = {
    "height": "height heights ht hgt altura",
    "period": "period periods periode periodo per",
    "frequency": "frequency freq",
    "direction": "direction dir dirn direcc retning theta",
    "speed": "speed spd velocity hastighet styrke fart velocidad",
    "east": "u x eastward zonal",
    "north": "v y northward meridional",
    "wave": "wave waves wav oleaje",
    "wind": "wind winds wnd vind viento",
    "sea": "sea",
    "swell": "swell swells sw",
    "total": "total tot combined",
    "significant": "significant signifikant significante signif sig sign",
    "third": "third",
    "peak": "peak pk dominant dom topp top pico",
    "mean": "mean average avg ave midlere middel gjennomsnittlig medio media",
    "crossing": "crossing upcross upcrossing downcross",
    "energy": "energy energi",
    "1": "primary first",
    "2": "secondary second",
    "3": "tertiary",
    "partition": "partition part",
    "": "of the at in from to towards toward coming going fra mot kommer går and spectral spektral surface "
    "true component metre meter m above principal which del espectral proced procedencia",
    "other": "max maximum maximal maks min minimum highest largest hmax tmax tmin crest trough gust gusts kast "
    "spread spreading spr width std stdev stddev sd deviation error uncertainty bias anomaly rms count number "
    "current currents cur curr strøm water tide tidal level ice stokes drift stress friction power flux slope "
    "steepness length temperature temp pressure precipitation rain depth sensor ship heading infragravity corriente",
}
_WORDS = {spelling: word for word, text in _SPELLINGS.items() for spelling in text.split()}
# The field's symbols, each as the words that it stands for.
_SYMBOLS = {
    "hs hm0 hmo hsig swh": "significant wave height",
    "h13": "third wave height",
    "tp tpeak pwp": "peak wave period",
    "fp": "peak wave frequency",
    "tz t2 t02 tm2 tm02": "crossing wave period",
    "t1 t01 tm1 tm01": "t1 wave period",
    "te tm10": "energy wave period",
    "tm tmean tavg": "mean wave period",
    "ts tsig t13": "wave period",
    "dirp dp dpm pwd thtp thetap": "peak wave direction",
    "dirm mdir dm mwd thetam": "mean wave direction",
    "ww": "wind sea",
    "ws": "ws",
    "ff wsp wspd": "wind speed",
    "dd wd wdir": "wind direction",
    "w10 u10": "wind speed 10",
    "v10": "wind north 10",
    "d10": "wind direction 10",
}
_LEXICON: dict[str, tuple[str, ...]] = {spelling: (word,) for spelling, word in _WORDS.items()}
_LEXICON |= {symbol: tuple(words.split()) for text, words in _SYMBOLS.items() for symbol in text.split()}
_KNOWN = {word for words in _LEXICON.values() for word in words if not word.isdigit()}

_PERIOD_KINDS = {"peak": "tp", "crossing": "tz", "t1": "t1", "energy": "te", "mean": "mean"}
_BEARINGS = r"(relative|rel|respect|referenced|due) to|(from|to) (the )?(true |magnetic )?(north|n)\b"
_CONVENTIONS = {"from": r"\b(from|fra|proced\w*)\b", "to": r"\b(to|towards?|mot|prop|propagaci\w+)\b"}


def words_of(name: str) -> list[str]:
    """Split a name at its punctuation and at the capitals inside it, and put it in lower case."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[a-z]{3})(?=[A-Z])", " ", plain(name[:_LONGEST_NAME]))
    return re.sub(r"[\x00-/:-@\[-`{-~°]+", " ", parted).lower().split()


@lru_cache(maxsize=2000)
def meaning(name: str) -> Meaning | None:
    """Tell what a column's name, long name or standard name says. None if it is not understood."""
    text = " ".join(words_of(name))
    for phrase, word in _PHRASES.items():
        text = re.sub(phrase, f" {word} " if word else "", text)
    words = [word for token in text.split() for word in _parts(token) or [token] if word]
    if "other" in words:
        return OTHER
    numbers = list(dict.fromkeys(word for word in words if word.isdecimal()))
    strange = tuple(word for word in words if word not in _KNOWN and not word.isdecimal())
    found = _of_waves(set(words)) or _of_wind(set(words))
    if not found or (strange and found.is_bare):
        return None
    if not found.quantity:
        return OTHER
    if found.quantity in ("hs", "period"):  # The V of Hm0_V is no component.
        strange += tuple(token for token in text.split() if _WORDS.get(token) in ("east", "north"))
    if numbers and found.system == WIND and int(numbers[0]) > 2:
        found = replace(found, level=float(numbers.pop(0)))
    elif numbers and found.system == SWELL and 0 < int(numbers[0]) < 10:
        found = replace(found, part=int(numbers.pop(0)))
    elif "partition" in words and found.system == TOTAL:
        return None
    return replace(found, strange=(*strange, *numbers))


def convention(*texts: str) -> str:
    """Give from or to, if one of a direction's names or its unit says so."""
    for text in texts:
        said = re.sub(_BEARINGS, "", " ".join(words_of(text)))
        if len(found := [name for name, pattern in _CONVENTIONS.items() if re.search(pattern, said)]) == 1:
            return found[0]
    return ""


@lru_cache(maxsize=5000)
def _parts(token: str, is_long: bool = False) -> tuple[str, ...] | None:
    """Take a token such as "sigwaveheight" apart into known words and numbers. None if that cannot be done."""
    if token in _LEXICON:
        return _LEXICON[token]
    if number := re.fullmatch(r"(\d+)m?", token):
        return (number[1],)
    is_long = is_long or len(token) >= _LONG_COMPOUND
    for cut in range(len(token) - 1, 0, -1):
        start, rest = token[:cut], token[cut:]
        is_digits = rest[0].isdigit()
        if start not in _LEXICON or (is_digits and start[-1].isdigit()):
            continue
        is_slight = any(
            len(part) < 2 or (len(part) < 3 and _LEXICON.get(part) == ("",)) for part in (start, rest)
        )
        is_component = "wind" in token and {start, rest} & set("uvxy")
        if (is_long or is_component or not is_slight or (is_digits and len(start) > 1)) and (
            more := _parts(rest, is_long)
        ):
            return _LEXICON[start] + more
    return None


def _of_waves(words: Collection[str]) -> Meaning | None:
    quantities = [word for word in ("height", "period", "frequency", "direction") if word in words]
    if len(quantities) != 1 or "speed" in words:
        return None
    of_waves = any(word in words for word in ("wave", "sea", "swell", "significant", "total"))
    if "wind" in words and not of_waves and quantities != ["period"]:
        return None
    is_wind_sea = any(word in words for word in ("wind", "sea", "ws"))
    system = SWELL if "swell" in words else WIND_SEA if is_wind_sea and "total" not in words else TOTAL
    kind = next((kind for word, kind in _PERIOD_KINDS.items() if word in words), "")
    if "height" in words:
        if kind and "significant" not in words:
            return OTHER
        return Meaning(system, "hs", "third" * ("third" in words), is_bare=not of_waves)
    if "direction" in words:
        statistic = next((word for word in ("peak", "mean") if word in words), "")
        return Meaning(system, "direction", statistic, is_bare=not of_waves and statistic != "peak")
    if "frequency" in words:
        return Meaning(system, "period", kind, unit="Hz") if kind == "tp" else None
    return Meaning(system, "period", kind, is_bare=not (of_waves or is_wind_sea or kind))


def _of_wind(words: Collection[str]) -> Meaning | None:
    if any(word in words for word in ("wave", "sea", "swell", "height", "period")):
        return None
    if "wind" not in words and "ws" not in words:
        return None
    quantity = next((word for word in ("direction", "east", "north", "speed") if word in words), "")
    return Meaning(WIND, quantity or "speed", is_bare=not quantity and "ws" not in words)

"""Quality flags: which variables are flags, what each of them judges, and which values it rules out."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.base.arrays import Flags
from core.base.results import Notice
from core.base.wording import counted, listed
from core.metocean.record.settings import HindcastSettings
from core.readers.sea_states.meanings.meaning import WIND, Meaning
from core.readers.sea_states.meanings.words import meaning, words_of
from core.readers.sea_states.record import Rejection, SeaStateFile, Variable
from core.readers.tables.cells import key

_FLAG = r"q[acf]?|qaqc|(q|qc|qa)?flags?|flg|qual(ity)?|qartod|kvalitet\w*|flagg"
_BESIDE_FLAG = r"control|code|status|primary|agg|aggregate|data|value|record|overall|of|for|indicator"
_GOOD = r"(?<![a-z])(good|pass(ed)?|ok|valid|correct|accepted)(?![a-z])"
_BAD = (
    r"bad|fail|suspect|suspicious|questionable|doubtful|erroneous|invalid|spike|missing|reject|poor|wrong|"
    r"unreliable|out.?of.?range|not.?(good|ok|valid)"
)


def is_flag(variable: Variable) -> bool:
    words = words_of(variable.name)
    # A lone Q is as likely a humidity or a discharge.
    by_name = words != ["q"] and any(re.fullmatch(_FLAG, word) for word in words)
    return by_name or bool(variable.flag_meanings) or variable.standard_name.endswith("_flag")


def flags_of(
    file: SeaStateFile, variable: Variable, held: Meaning, settings: HindcastSettings
) -> list[Variable]:
    """List the flags that judge a variable: those tied to it, else those of its whole row."""
    if settings.flag_column:
        named = file.named(settings.flag_column)
        return [named] if named and held.system != WIND else []
    flags = [flag for flag in file.variables if is_flag(flag) and not flag.unusable and _is_verdict(flag)]
    tied = {name for other in file.variables for name in other.flagged_by}
    own = [flag for flag in flags if flag.name in variable.flagged_by]
    own = own or [flag for flag in flags if _judges(flag, variable, held, file)]
    if explained := [flag for flag in own if flag.flag_meanings]:
        return explained
    whole_row = [flag for flag in flags if _subject(flag) in ("", "wave", "waves") and flag.name not in tied]
    return own or whole_row * (held.system != WIND)


def ruled_out(flag: Variable, present: Flags, settings: HindcastSettings) -> tuple[Flags, Rejection]:
    """Find the rows that a flag rules out, among those that have a value.

    The rejection that comes with them lacks its count and its highest Hs.
    """
    labels, code = _labels(flag.cells)
    counts = np.bincount(code[present], minlength=len(labels))
    said = {_label(value): text.replace("_", " ") for value, text in flag.flag_meanings.items()}
    if flag.texts and all(re.search(f"{_GOOD}|{_BAD}|^blank$", label.lower()) for label in labels):
        said = {label: label for label in labels}
    is_guess = not (settings.good_flags or said)
    if settings.good_flags:
        bad = ~np.isin(
            [label.lower() for label in labels], [_label(good).lower() for good in settings.good_flags]
        )
    elif said:
        bad = np.array([bool(re.search(_BAD, said.get(label, "").lower())) for label in labels])
    else:
        bad = np.arange(len(labels)) != counts.argmax()
    met = [said.get(label, label) for label, count in zip(labels, counts * bad, strict=True) if count]
    reason = f"in {flag.name}" + f", where the usual flag is {labels[counts.argmax()]}" * is_guess
    return bad[code] & present, Rejection(reason, flags=met, is_guess=is_guess)


def rejection_notices(rejections: Sequence[Rejection], highest_kept: float) -> list[Notice]:
    """Report what all the files' flags and limits have ruled out, once for each reason."""
    notices = []
    for reason in dict.fromkeys(rejection.reason for rejection in rejections):
        alike = [rejection for rejection in rejections if rejection.reason == reason]
        highest = np.fmax.reduce([rejection.highest_hs for rejection in alike])
        met = sorted({flag for rejection in alike for flag in rejection.flags})
        values = counted(sum(rejection.count for rejection in alike), "value")
        text = f"Left out {values} {f'flagged {listed(met)} ' if met else ''}{reason}."
        if highest > highest_kept:
            text += f" Hs reaches {highest:.4g} m in them, and {highest_kept:.4g} m in the rest."
        if alike[0].is_guess:
            text += " The file does not say what its flags mean. Choose those to keep (hindcast.good_flags)."
        notices.append(Notice(text, is_warning=alike[0].is_guess or bool(highest > highest_kept)))
    return notices


def _is_verdict(flag: Variable) -> bool:
    """A flag whose meanings have no good or bad among them gives a cause or a source, and judges nothing."""
    meanings = [text.lower() for text in flag.flag_meanings.values()]
    return not meanings or any(re.search(_GOOD, text) or re.match("bad", text) for text in meanings)


def _subject(flag: Variable) -> str:
    """What the flag's name says that it is the flag of."""
    return " ".join(w for w in words_of(flag.name) if not re.fullmatch(f"{_FLAG}|{_BESIDE_FLAG}", w))


def _judges(flag: Variable, variable: Variable, held: Meaning, file: SeaStateFile) -> bool:
    subject = _subject(flag)
    if key(subject) in (key(other.name) for other in file.variables if other is not flag):
        return key(subject) == key(variable.name)
    found = meaning(subject)
    if found and found.is_bare and found.system == WIND:
        return held.system == WIND
    return bool(found and not found.strange and found.role == held.role and found.kind in ("", held.kind))


def _labels(cells: NDArray[Any]) -> tuple[list[str], NDArray[np.intp]]:
    """The different flags as text, and each row's place among them."""
    import pandas as pd

    code, distinct = pd.factorize(cells, sort=True, use_na_sentinel=False)
    return [_label(value) for value in distinct], code


def _label(flag: float | str) -> str:
    try:
        return "blank" if np.isnan(float(flag)) else f"{float(flag):.10g}"
    except ValueError:
        return str(flag).strip() or "blank"

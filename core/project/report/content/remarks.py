"""The results' warnings and notes, of which the report says each once."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

from core.base.results import Notice, Result
from core.project.analysis import Step
from core.project.report.content.prose import joined

_ADVICE = re.compile(
    r"(?<=\.) (?:Map|Look|Add|Choose|Try|Compare|Enter|Use|Check|Run|A run at|Import|Allow|Give the|Under \w+,) "
    r"(?:[^.]|\.\S)*\.$"
)
"""A last sentence that tells the analyst what to do in the window, which a report's reader cannot."""

_NUMBER = re.compile(r"-?\d[\d.\N{NO-BREAK SPACE}]*")


@dataclass(eq=False)
class Remark:
    """`steps` are those that gave it, the first one first. `cases` are those in which it holds."""

    text: str
    is_warning: bool
    steps: list[Step[Result]]
    cases: list[str]


class Remarks:
    """What has not been said yet. To take a remark is to say it."""

    def __init__(self, by_case: Mapping[str, Iterable[tuple[Step[Result], Notice]]]) -> None:
        self._cases, self._unsaid = len(by_case), dict[str, Remark]()
        for case, notices in by_case.items():
            for step, notice in notices:
                text = _ADVICE.sub("", notice.text)
                remark = self._unsaid.setdefault(text, Remark(text, notice.is_warning, [], []))
                remark.steps.append(step)
                remark.cases += [case] * (case not in remark.cases)

    def take(self, steps: Collection[Step[Result]], warnings: bool) -> list[str]:
        """Give the warnings that any of the steps gave, or else the notes that began with one of them."""
        return [self._say(remark) for remark in self._of(steps, warnings)]

    def take_briefly(self, steps: Collection[Step[Result]], untitled: Collection[Step[Result]]) -> list[str]:
        """Give the steps' warnings, but only one of those that several cases have with figures of their own.

        Each begins with the title of its step, unless that is among the `untitled`.
        """
        families: dict[str, list[Remark]] = {}
        for remark in self._of(steps, warnings=True):
            families.setdefault(_NUMBER.sub("", remark.text), []).append(remark)
        said = []
        for first, *others in families.values():
            twins = [case for other in others for case in other.cases if case not in first.cases]
            likewise = f" The same holds, with other figures, for {joined(dict.fromkeys(twins))}."
            title = f"{first.steps[0].title}. " * (first.steps[0] not in untitled)
            said.append(title + self._say(first) + likewise * bool(twins))
            said += [title + self._say(other) for other in others if set(other.cases) & set(first.cases)]
        return said

    def take_rest(self) -> list[tuple[Remark, str]]:
        """Give all that is left, each with its words."""
        return [(remark, self._say(remark)) for remark in list(self._unsaid.values())]

    def drop(self, text: str) -> None:
        """Pass over a note that the report has put in its own words."""
        self._unsaid.pop(text, None)

    def _of(self, steps: Collection[Step[Result]], warnings: bool) -> list[Remark]:
        return [
            remark
            for remark in self._unsaid.values()
            if remark.is_warning == warnings
            and any(s in steps for s in remark.steps[: None if warnings else 1])
        ]

    def _say(self, remark: Remark) -> str:
        del self._unsaid[remark.text]
        return remark.text if len(remark.cases) == self._cases else f"{joined(remark.cases)}: {remark.text}"

"""Files that have no Hs of their own, as when a service delivers a file for each variable."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from core.base.arrays import Floats, Times
from core.base.errors import InputError
from core.base.results import Notice, Source
from core.base.wording import listed
from core.readers.sea_states.places import place_variables
from core.readers.sea_states.record import Position, SeaStateFile, Variable, rows_at


@dataclass
class Companions:
    """The variables of such files at the site, held until they can be put beside the Hs of their times."""

    notices: list[Notice] = field(default_factory=list)
    positions: list[tuple[str, Position]] = field(default_factory=list)
    _pieces: dict[str, list[tuple[Source, Times, Variable]]] = field(default_factory=dict)
    _unmatched: dict[Source, Sequence[str]] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self._pieces or self._unmatched)

    def add(self, file: SeaStateFile) -> None:
        time, notices = file.times()
        self._unmatched[file.source] = [variable.name for variable in file.variables]
        self.notices += notices
        if position := file.position():
            self.positions.append((file.source.name, position))
        of_place = place_variables(file).values()
        for variable in file.variables:
            if variable not in of_place and not variable.unusable:
                self._pieces.setdefault(variable.name, []).append((file.source, time, _held(variable)))

    def beside(self, file: SeaStateFile) -> SeaStateFile:
        """Give the file with the companions' variables added, at its own times."""
        time, notices = file.times()
        own, added = {variable.name for variable in file.variables}, []
        for name, pieces in self._pieces.items():
            meeting = [(source, rows_at(times, time), variable) for source, times, variable in pieces]
            meeting = [piece for piece in meeting if (piece[1] >= 0).any()]
            for source, _, _ in meeting:
                self._unmatched.pop(source, None)
            if meeting and name not in own:
                added.append(_merged([variable.at(rows) for _, rows, variable in meeting]))
        return replace(file, variables=[*file.variables, *added], times=lambda: (time, notices))

    def check_all_met(self) -> None:
        """Refuse a file that has neither Hs nor any time in common with a file that has."""
        for source, names in self._unmatched.items():
            raise InputError(
                f"{source.name}: found no significant wave height among the columns ({listed(names, 20)}), nor in "
                "another file with the same times. Choose its column (hindcast.hs_column)."
            )


def _held(variable: Variable) -> Variable:
    """Read a variable now, so that its file need not stay in memory. A bad cell counts only if it is used."""
    words = variable.texts() if variable.texts else None
    try:
        values, problem = variable.values.copy(), ""
    except InputError as error:
        values, problem = np.empty(0), str(error)
    invalid = values[variable.is_invalid(values)] if variable.is_invalid else np.empty(0)

    def read() -> Floats:
        if problem:
            raise InputError(problem)
        return values

    return replace(
        variable,
        read=read,
        texts=None if words is None else lambda: words,
        is_invalid=lambda found: np.isin(found, invalid),
        number=0,
    )


def _merged(pieces: Sequence[Variable]) -> Variable:
    """Make one variable of those that several files hold for different times."""
    if len(pieces) == 1:
        return pieces[0]
    return replace(pieces[0], read=lambda: np.fmax.reduce([piece.values for piece in pieces]))

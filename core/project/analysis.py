"""The entries of the table of analyses."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar, get_type_hints

from core.base.results import Result
from core.base.settings import Settings

if TYPE_CHECKING:
    from core.project.project import Project

R_co = TypeVar("R_co", bound=Result, covariant=True)


@dataclass(frozen=True, eq=False)
class Step(Generic[R_co]):
    """Something that gives a project a result, which it keeps under `name`."""

    name: str
    title: str
    function: Callable[..., R_co]

    @property
    def result_type(self) -> type[R_co]:
        """`function` may be the result's own class, where that only gathers its arguments."""
        return self.function if isinstance(self.function, type) else get_type_hints(self.function)["return"]

    def call(self, arguments: Mapping[str, Any], **services: Any) -> R_co:
        """Call the function with `arguments`, and with those `services`, such as `progress`, that it names."""
        named = inspect.signature(self.function).parameters
        return self.function(**arguments, **{name: item for name, item in services.items() if name in named})


@dataclass(frozen=True, eq=False, kw_only=True)
class Input(Step[R_co]):
    """Data that `function(settings)` reads from files. The project keeps it, and never needs them again."""

    section: type[Settings]
    need: str
    """What a page that lacks it tells the user."""
    file_filter: str
    """For the file dialog: "Description (*.a *.b)"."""
    recognises: Callable[[Path], bool] = lambda path: False
    """Whether a file that was dropped on the window belongs here."""
    merge: Callable[[Any, Any], Any] | None = None
    """Joins newly read data to what the project holds. Without it they replace it."""
    prepared_by: str = ""
    """The analysis that turns the data into what the others use, if any. An import must get through it."""

    @property
    def path_key(self) -> str:
        """The setting that names the file or files."""
        return next(name for name, spec in self.section.specs().items() if spec.is_path)

    def reading_settings(self, settings: Settings) -> Settings:
        """Keep the settings that decide how the files are read, and put all others back to their defaults.

        The reader gets only these. A setting that can be changed later, such as a water depth, can therefore
        leave no trace in the data, and the order in which settings were made cannot matter.
        """
        later = {name: spec.default for name, spec in settings.specs().items() if not spec.on_import}
        return replace(settings, **later)

    def reads_alike(self, first: Settings, second: Settings) -> bool:
        """Whether both settings give the same data before it is prepared."""
        return self.reading_settings(first) == self.reading_settings(second)


@dataclass(frozen=True, eq=False)
class SectionPart:
    """In an analysis's `uses`: a section of which only a part matters, so that the rest outdates nothing.

    The function gets what `narrowed` makes of the section's settings, and the fingerprint is of that alone.
    """

    section: type[Settings]
    narrowed: Callable[[Any], Settings]


def section_of(use: SectionPart | type[Settings]) -> type[Settings]:
    return use.section if isinstance(use, SectionPart) else use


Uses = Mapping[str, Step[Result] | SectionPart | type[Settings]]


@dataclass(frozen=True, eq=False, kw_only=True)
class Analysis(Step[R_co]):
    """A pure function of settings and other results."""

    uses: Uses | Callable[["Project"], Uses]
    """What each argument of `function` is. It gets nothing else, so staleness cannot miss a dependency.

    A function may look at the project's settings and inputs, but not at its results.
    """
    section: type[Settings] | None = None
    """A study with this section asks for the analysis."""
    optional: bool = False
    """Whether such a study runs without it when its inputs are missing."""
    suits: Callable[["Project"], bool] = lambda project: True
    """Whether it can be run by the project's methods. A design case that it does not suit need not inherit it."""
    quick: bool = True
    """Whether the window reruns it by itself. A slow one waits for Run."""
    eager: bool = False
    """Whether a slow one is often quick. Once it has been run, the window then tries it for a moment unasked."""
    stored: bool = True
    """False for a cheap rearrangement of an input, which the project file leaves out."""
    unasked: bool = False
    """Whether it only accompanies another result. A written study then gains no section for its sake."""
    reruns: tuple["Analysis[Result]", ...] = ()
    """The analyses that `function` runs by itself, on what it uses. It is corrected whenever one of them is."""
    revision: int = 1
    """Raise it when the numbers are corrected: its saved result, and all that rests on it, open out of date."""

    def used(self, project: "Project") -> Uses:
        return self.uses(project) if callable(self.uses) else self.uses

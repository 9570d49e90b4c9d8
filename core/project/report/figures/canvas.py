"""Turning panels into a picture, and the strokes that several panels share.

Matplotlib is imported only when a picture is made. Its object interface needs no window, and so runs in any thread,
but in one at a time, since its style is global.
"""

from __future__ import annotations

import io
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec

import numpy as np
from numpy.typing import ArrayLike

from core.base.arrays import Floats, Years
from core.base.palette import BLACK, GREY, INK, METHOD_COLOURS, SERIES, Gradient, period_colours
from core.base.wording import grouped, printable, years_text
from core.project.report.document import TEXT_WIDTH, Picture

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.colors import Colormap
    from matplotlib.text import Text

P = ParamSpec("P")
Panel = Callable[["Axes"], None]
"""One plot of a figure. It draws itself on the axes that it is given."""

_MM_PER_INCH, _DPI = 25.4, 200
_STYLE: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "font.size": 7,
    "text.parse_math": False,
    "text.usetex": False,
    "axes.titlesize": 7.5,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.linewidth": 0.6,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#dde1e6",
    "grid.linewidth": 0.5,
    "legend.fontsize": 6.5,
    "legend.edgecolor": "none",
    "lines.linewidth": 1.2,
    "lines.markersize": 3,
}
_METHOD_MARKERS = dict(zip(METHOD_COLOURS, "ovpsD^", strict=True))


def panel(draw: Callable[Concatenate[Axes, P], None]) -> Callable[P, Panel]:
    """Let a function that draws on axes be called without them, which gives a `Panel`."""

    def waiting(*arguments: P.args, **named: P.kwargs) -> Panel:
        return lambda axes: draw(axes, *arguments, **named)

    return waiting


def picture(panels: Sequence[Panel], height: float, columns: int = 0) -> Picture:
    """Draw the panels in rows that are `height` mm high, and all in one row unless `columns` is given.

    A panel that has named anything gets a legend.
    """
    import matplotlib
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure
    from matplotlib.text import Text

    columns = min(columns or len(panels), len(panels))
    rows = -(-len(panels) // columns)
    size = TEXT_WIDTH, rows * height
    style: Any = {**_STYLE, "axes.prop_cycle": f"cycler(color={list(SERIES)})"}
    with matplotlib.rc_context(style):
        figure = Figure((size[0] / _MM_PER_INCH, size[1] / _MM_PER_INCH), _DPI, layout="constrained")
        for place, draw in enumerate(panels, 1):
            draw(axes := figure.add_subplot(rows, columns, place))
            if not (figure.legends or axes.get_legend()) and axes.get_legend_handles_labels()[1]:
                axes.legend()
        for text in figure.findobj(Text):
            _make_legible(text)
        FigureCanvasAgg(figure).print_png(png := io.BytesIO())
    return Picture(png.getvalue(), *size)


def label(axes: Axes, x: str, y: str, title: str = "") -> None:
    axes.set(xlabel=x, ylabel=y)
    axes.set_title(title)


def legend_below(axes: Axes, columns: int) -> None:
    """Give the whole figure one legend, under it, with what its first panel has named."""
    if not axes.figure.legends:
        axes.figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=columns)


def against_return_period(axes: Axes, quantity: str, title: str = "") -> None:
    """Label axes that have the return period, on a logarithmic scale, along x."""
    label(axes, "Return period [years]", quantity, title)
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter(lambda years, _: grouped(years))
    axes.minorticks_off()


def by_period(axes: Axes, x: ArrayLike, years: Years, values: Floats, **style: Any) -> None:
    """Draw a line for each return period, in its colour. `values` is (x, return period)."""
    for period, column, colour in zip(years, values.T, period_colours(years), strict=True):
        axes.plot(x, column, color=colour, label=years_text(period), **{"marker": "o", **style})


def mark_return_values(axes: Axes, years: Years, values: Floats, unit: str) -> None:
    """Mark and name the design values on axes that are `against_return_period`."""
    for period, value, colour in zip(years, values, period_colours(years), strict=True):
        name = f"{years_text(period)}: {value:z.2f} {unit}"
        axes.plot(period, value, "D", color=colour, markersize=5, label=name)


def ranked(axes: Axes, sample: Floats, per_year: float, name: str) -> None:
    """Plot a sample at the return periods of its plotting positions k/(n + 1)."""
    years = (len(sample) + 1) / np.arange(len(sample), 0, -1) / per_year
    axes.plot(years, np.sort(sample), "o", color=GREY, markersize=2, label=name)


def method_style(method: str) -> dict[str, Any]:
    colour = METHOD_COLOURS[method]
    return {"color": BLACK if colour == INK else colour, "marker": _METHOD_MARKERS[method], "markersize": 4}


def name_places(axes: Axes, names: Sequence[str]) -> None:
    """Name the whole numbers along x, as many of them as there is room for."""
    step = -(-len(names) // 16)
    axes.set_xticks(range(0, len(names), step), names[::step], rotation=45 * (len("".join(names)) > 45))
    axes.set_xlim(-0.5, len(names) - 0.5)


def colours_of(gradient: Gradient) -> Colormap:
    from matplotlib.colors import LinearSegmentedColormap

    return LinearSegmentedColormap.from_list("", list(zip(*gradient, strict=True)), N=1024)


def colour_bar(axes: Axes, coloured: Any, quantity: str, **details: Any) -> None:
    """Put a colour bar beside the axes, as high as they are."""
    axes.figure.colorbar(coloured, cax=axes.inset_axes((1.03, 0, 0.035, 1)), label=quantity, **details)


def brief(name: str, most: int = 36) -> str:
    """Cut a user's name to what a figure has room for."""
    return name if len(name) <= most else f"{name[: most - 1]}…"


def _make_legible(text: Text) -> None:
    """Take letters that DejaVu lacks from the computer's fonts, or else give their codes, as the PDF does."""
    from core.project.report.layout.fonts import fallback_files

    words = printable(text.get_text())
    lacking = {letter: fallback_files(letter) for letter in words if ord(letter) not in _letters()}
    codes = {ord(letter): f"[U+{ord(letter):04X}]" for letter, files in lacking.items() if not files}
    text.set_text(words.translate(codes))
    if families := [_family(file) for files in lacking.values() for file in files]:
        text.set(fontfamily=["DejaVu Sans", *dict.fromkeys(families)], fontweight="normal")


@cache
def _family(file: Path) -> str:
    from matplotlib.font_manager import fontManager, get_font

    fontManager.addfont(file)
    return get_font(file).family_name


@cache
def _letters() -> set[int]:
    from matplotlib.font_manager import findfont, get_font

    return {ord("\n"), *get_font(findfont("DejaVu Sans:bold")).get_charmap()}

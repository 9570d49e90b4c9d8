"""The fonts that text is measured and printed in, and what is done about letters that they lack."""

import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from html import escape
from itertools import groupby
from pathlib import Path

import matplotlib
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from core.base.results import Notice, warning
from core.base.wording import listed

_PREFERRED = ("segoeui.", "msyh.", "yugothr", "malgun.", "notosans", "droidsans")


class Typeface:
    """Arial, which the Word file is set in. It is only measured, by the widths that it shares with Helvetica."""

    regular, bold = "Helvetica", "Helvetica-Bold"
    scale = 1.0
    """Its size as a share of the nominal one."""

    def runs(self, text: str, bold: bool) -> list[tuple[str, str]]:
        """Split a text into stretches of one font, each as the font's name and the text to print."""
        alike = "".join(
            letter if ord(letter) < 256 else "M" if unicodedata.east_asian_width(letter) in "WF" else "n"
            for letter in text
        )
        return [(self.bold if bold else self.regular, alike)]

    def width(self, text: str, size: float, bold: bool = False) -> float:
        return sum(
            pdfmetrics.stringWidth(run, font, size * self.scale) for font, run in self.runs(text, bold)
        )

    def markup(self, text: str, bold: bool = False) -> str:
        """Give a text in ReportLab's markup, in which nothing that it holds has a meaning."""
        return "<br/>".join(
            "".join(
                f'<font name="{font}">{escape(run, quote=False)}</font>'
                for font, run in self.runs(line, bold)
            )
            for line in text.split("\n")
        )


class EmbeddedTypeface(Typeface):
    """DejaVu Sans, which comes with Matplotlib. A letter that it lacks is taken from the computer's fonts."""

    scale = 0.9

    def __init__(self) -> None:
        folder = Path(matplotlib.get_data_path(), "fonts", "ttf")
        self.regular, self.bold = (_registered(folder / f"DejaVuSans{kind}.ttf") for kind in ("", "-Bold"))
        self._unprintable: dict[str, None] = {}

    def runs(self, text: str, bold: bool) -> list[tuple[str, str]]:
        own = self.bold if bold else self.regular
        if text.isascii():
            return [(own, text)]
        runs = []
        for font, letters in groupby(text, lambda letter: self._font_for(letter, own)):
            run = "".join(letters)
            if not font:
                self._unprintable |= dict.fromkeys(run)
            runs.append((font or own, run if font else "".join(f"[U+{ord(letter):04X}]" for letter in run)))
        return runs

    def notices(self) -> list[Notice]:
        """Say which of the letters so far could not be printed."""
        if not self._unprintable:
            return []
        return [
            warning(
                f"The PDF cannot show {listed(self._unprintable)}, and gives the code of each, such as "
                f"[U+{ord(next(iter(self._unprintable))):04X}]. The Word report keeps all letters."
            )
        ]

    def _font_for(self, letter: str, own: str) -> str:
        if unicodedata.bidirectional(letter) in ("R", "AL"):  # They would be printed in the wrong order.
            return ""
        return next((font for font in (own, self.regular) if _has(font, letter)), "") or _fallback(letter)


def fallback_files(letters: Iterable[str]) -> list[Path]:
    """Find font files on this computer for those of the letters that DejaVu Sans lacks."""
    own = EmbeddedTypeface().regular
    fonts = (_fallback(letter) for letter in letters if letter.isprintable() and not _has(own, letter))
    return [Path(pdfmetrics.getFont(font).face.filename) for font in dict.fromkeys(fonts) if font]


def _has(font: str, letter: str) -> bool:
    return bool(pdfmetrics.getFont(font).face.charToGlyph.get(ord(letter)))


@cache
def _registered(file: Path) -> str:
    name = f"font{len(pdfmetrics.getRegisteredFontNames())}"
    pdfmetrics.registerFont(TTFont(name, str(file)))
    pdfmetrics.registerFontFamily(name)
    return name


@cache
def _fallback(letter: str) -> str:
    """Register a font that has the letter, and give its name. It is empty if there is none."""
    from matplotlib.ft2font import FT2Font

    for file in _installed():
        with suppress(
            Exception
        ):  # A font may be damaged, have outlines of another kind, or forbid embedding.
            if FT2Font(str(file)).get_char_index(ord(letter)) and _has(name := _registered(file), letter):
                return name
    return ""


@cache
def _installed() -> list[Path]:
    from matplotlib.font_manager import findSystemFonts

    files = [Path(file) for file in findSystemFonts() if "lastresort" not in file.lower()]
    return sorted(
        files, key=lambda file: (not file.name.lower().startswith(_PREFERRED), len(file.name), file)
    )

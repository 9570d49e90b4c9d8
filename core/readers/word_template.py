"""A company's Word document or template, from which the report takes its styles, headers, footers and page."""

import io
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from core.base.errors import InputError
from core.base.results import Result, note
from core.base.settings import Settings, setting
from core.readers import limits
from core.readers.text import read_bytes

if TYPE_CHECKING:
    from docx.document import Document

_MOST_BYTES = 100_000_000
_TYPES = "[Content_Types].xml"
_LEAST_TEXT = 100  # Millimetres of width and of height.


@dataclass(frozen=True)
class TemplateFile(Settings):
    section = "word_template"
    caption = "Word template"
    project_wide = True

    file: str = setting(
        "",
        "File",
        is_path=True,
        on_import=True,
        help="A .docx or .dotx file, whose styles, headers, footers and page size the Word report takes",
    )


@dataclass(frozen=True, eq=False)
class WordTemplate(Result):
    """The project keeps the whole file, so a colleague who lacks it writes the same report."""

    content: NDArray[np.uint8]

    def opened(self) -> "Document":
        """Give a new document with the template's content."""
        import docx

        document = io.BytesIO()
        with (
            zipfile.ZipFile(io.BytesIO(self.content.tobytes())) as old,
            zipfile.ZipFile(document, "w") as new,
        ):
            size = sum(item.file_size for item in old.infolist())
            limits.check("The Word template", size, _MOST_BYTES, "bytes when unpacked")
            for name in dict.fromkeys(old.namelist()):
                data = old.read(name)  # A template differs from a document only in the type that it states.
                new.writestr(
                    name, data.replace(b"ml.template.main", b"ml.document.main") if name == _TYPES else data
                )
        return docx.Document(document)


def read_template(settings: TemplateFile) -> WordTemplate:
    source, data = read_bytes(Path(settings.file))
    limits.check(source.name, len(data), _MOST_BYTES, "bytes for a Word template")
    said = note(
        "The Word report takes the template's styles, headers, footers and page size, but none of its text."
    )
    template = WordTemplate(np.frombuffer(data, np.uint8), sources=(source,), notices=(said,))
    try:
        width, height, left, right, top, bottom = page_of(template.opened())
    except InputError:
        raise
    except Exception as error:  # It can fail in zipfile, zlib, the XML parser or python-docx.
        raise InputError(
            f"{source.name} cannot be used as a Word template. It is damaged, is protected by a password, has macros "
            "or is of another kind. Save it from Word as .docx or .dotx."
        ) from error
    if min(width - left - right, height - top - bottom) < _LEAST_TEXT:
        raise InputError(f"The page of {source.name} is too small: a report needs {_LEAST_TEXT} mm each way.")
    return template


def page_of(document: "Document") -> list[float]:
    """Give the width, the height and the left, right, top and bottom margins of the last page [mm].

    What the document leaves unsaid is as on A4 with margins of an inch.
    """
    names = ("page_width", "page_height", "left_margin", "right_margin", "top_margin", "bottom_margin")
    last = document.sections[-1] if len(document.sections) else None
    lengths = (getattr(last, name, None) for name in names)
    usual = (210, 297, *[25.4] * 4)
    return [mm if length is None else abs(length.mm) for length, mm in zip(lengths, usual, strict=True)]

"""Synthetic reports that hold every kind of block, and ways to read the written files."""

import io
import shutil
import subprocess
import zipfile

import docx
import numpy as np
import pytest
from docx.oxml.ns import qn
from docx.shared import Mm, Pt
from PIL import Image

from core.base.results import Column, Table
from core.project.report import document as d

WORDS = "the deck of a platform must clear the highest crest that comes once in a hundred years"


def picture(width=170, height=90):
    Image.new("RGB", (8, 8), "#9db8d2").save(png := io.BytesIO(), "PNG")
    return d.Picture(png.getvalue(), width, height)


def table(rows, columns, title="Air gaps"):
    numbers = (Column(f"c{n}", f"Height {n}", np.arange(rows) + n / 100, "m", 2) for n in range(columns))
    return Table("t", title, [Column("name", "Name", [f"Row {row}" for row in range(rows)]), *numbers])


def of_blocks(*blocks, title="Synthetic report"):
    return d.Report(d.FrontPage(title), [d.Section("Only", blocks)])


def random_report(seed):
    random = np.random.default_rng(seed)

    def words(most):
        return " ".join(random.choice(WORDS.split(), random.integers(3, most))).capitalize() + "."

    makers = [
        lambda: d.Paragraph(words(150)),
        lambda: d.Paragraph([words(40), d.Strong(" Strong. "), d.Failing("Fails. "), d.Reference("first")]),
        lambda: d.Bullets([words(30) for _ in range(3)]),
        lambda: d.Callout([words(40) for _ in range(2)]),
        lambda: d.NumberedTable(table(random.integers(2, 40), random.integers(2, 9)), failing={(1, "c1")}),
        lambda: d.KeyValues([(words(5), words(20)) for _ in range(5)], random.choice(["", "Settings"])),
        lambda: d.Figure([picture(170, random.integers(60, 110))], words(25)),
        lambda: d.Figure([picture(85, 70), picture(85, 70)], words(10)),
    ]

    def section(title, below=0, key=""):
        blocks = [makers[kind]() for kind in random.integers(0, len(makers), random.integers(1, 5))]
        return d.Section(title, blocks, [section(f"{title} part {n}") for n in range(below)], key)

    front = d.FrontPage(
        "Air gap of a synthetic platform",
        "Air gap and wave impact",
        "A client",
        "DOC-001",
        "B",
        "2024-05-17",
        "AB",
    )
    sections = [section("Summary", key="first"), *(section(f"Chapter {name}", 2) for name in "XYZ")]
    return d.Report(front, sections, [section("Settings used", 2), section("Checksums")])


def company_template(path, bare=False):
    """A Letter page with a header, a cover and Norwegian style ids. A `bare` one has no styles or lists."""
    document = docx.Document()
    document.add_paragraph("Text of the template")
    document.sections[0].header.paragraphs[0].text = "Company header"
    last = document.add_section()
    last.left_margin = last.right_margin = Mm(35)
    document.styles["Heading 1"].font.size = Pt(23)
    document.styles["Heading 1"].element.styleId = "Overskrift1"
    if bare:
        for style in document.styles.element.findall(qn("w:style")):
            document.styles.element.remove(style)
        del document.part.rels[
            next(k for k, r in document.part.rels.items() if r.reltype.endswith("numbering"))
        ]
    document.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            is_stated = path.suffix == ".dotx" and name == "[Content_Types].xml"
            new.writestr(name, old.read(name).replace(b"document.main", b"template.main", is_stated))
    return path


def pages_of(pdf):
    """The text of each page."""
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext, of poppler-utils, is not installed")
    content = pdf if isinstance(pdf, bytes) else pdf.read_bytes()
    text = subprocess.run(["pdftotext", "-layout", "-", "-"], input=content, capture_output=True, check=True)
    return [" ".join(page.split()) for page in text.stdout.decode().split("\f")[:-1]]


def text_of(pdf):
    return " ".join(pages_of(pdf))

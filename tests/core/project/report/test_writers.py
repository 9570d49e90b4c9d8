import io
import re
import shutil
import subprocess
import zipfile

import docx
import pytest

from core.base.errors import InputError
from core.base.progress import SILENT
from core.base.results import Column, Table
from core.project.report import document as d
from core.project.report.figures import canvas
from core.project.report.layout.fonts import Typeface, fallback_files
from core.project.report.layout.items import Plate, Tabulation
from core.project.report.layout.looks import Sheet
from core.project.report.layout.paging import paginate
from core.project.report.writers.pdf import pdf_of
from core.project.report.writers.word import word_of
from core.readers.word_template import TemplateFile, read_template
from tests.core.project.report.samples import (
    company_template,
    of_blocks,
    pages_of,
    picture,
    random_report,
    table,
    text_of,
)

AWKWARD = "<b>Blåbær</b> &amp; γ = 2 <img src='x'/> {PAGE} </para>"
SHEET = Sheet()


def laid_out(report):
    return paginate(report, SHEET, Typeface(), SILENT)


def in_word(report, template=None):
    return docx.Document(io.BytesIO(word_of(report, template)))


def said(element):
    return "".join(element.xpath(".//w:t/text()"))


def codes(element):
    return [code.strip() for code in element.xpath(".//w:instrText/text()")]


def everywhere(text):
    front = d.FrontPage(*[text] * 9)
    blocks = [
        d.Paragraph([text, d.Strong(text), d.Failing(text)]),
        d.Bullets([text]),
        d.Callout([text], text),
        d.NumberedTable(Table("t", text, [Column("a", text, [text]), Column("b", "B", [1.0])]), note=text),
        d.KeyValues([(text, text)], text),
        d.Figure([picture()], text),
    ]
    return d.Report(front, [d.Section(text, blocks)])


@pytest.mark.parametrize("seed", range(6))
def test_pages_are_well_filled_and_nothing_is_stranded_or_overflows(seed):
    laid = laid_out(random_report(seed))
    for page in laid.pages[:-1]:
        assert 0.5 < (page[-1].top + page[-1].height) / SHEET.text_height <= 1
        assert not getattr(page[-1].item, "keeps", False)
    figures = [item.caption.number for item in laid.order if isinstance(item, Plate)]
    assert figures == [f"Figure {n}" for n in range(1, len(figures) + 1)]


def test_text_fills_the_page_before_a_figure_that_does_not_fit():
    high = d.Figure([picture(170, 130)], "High")
    laid = laid_out(of_blocks(high, high, d.Paragraph("After")))
    on_pages = [[getattr(placed.item, "text", "picture") for placed in page] for page in laid.pages]
    assert on_pages[1][-3:] == ["picture", "High", "After"]
    assert on_pages[2] == ["picture", "High"]


def test_figures_shrink_a_little_to_spare_a_last_page_of_a_few_lines():
    laid = laid_out(of_blocks(d.Figure([picture(170, 170)], "High"), *[d.Paragraph("After")] * 7))
    assert len(laid.pages) == 2
    assert 0.8 <= next(item for item in laid.order if isinstance(item, Plate)).scale < 1


def test_the_pdf_has_right_contents_bookmarks_and_margins():
    content, notices = pdf_of(random_report(1))
    front, *pages = pages_of(content)
    assert not notices
    assert re.search("A client.*DOC-001.*Prepared by AB Checked by Approved by", front)
    entries = re.findall(r"(\d Chapter \w|Appendix \w \D+?)[ .]+(\d+)", pages[0].partition("Section")[0])
    assert len(entries) >= 5
    for title, page in entries:
        assert title in pages[int(page) - 2]
    for number, page in enumerate(pages, 2):
        assert "DOC-001 · Revision B" in page
        assert f"Page {number} of {len(pages) + 1}" in page
    assert b"/Title (A.1 Settings used part 0)" in content


def test_a_long_table_repeats_its_header_and_a_wide_one_its_first_column():
    pages = pages_of(pdf_of(of_blocks(d.NumberedTable(table(90, 2))))[0])[1:]
    assert len(pages) == 3
    assert all("Name Height 0 [m] Height 1 [m]" in page for page in pages)
    assert re.findall(r"Row (\d+)", " ".join(pages)) == [str(row) for row in range(90)]
    parts = [
        i for i in laid_out(of_blocks(d.NumberedTable(table(3, 40)))).order if isinstance(i, Tabulation)
    ][2:]
    assert [cell.text for part in parts for cell in part.rows[0][1:]] == [
        f"Height {n} [m]" for n in range(40)
    ]
    for part in parts:
        assert part.rows[1][0].text == "Row 0"
        assert sum(part.widths) == pytest.approx(SHEET.text_width)


def test_users_text_stays_text_in_both_formats():
    report = everywhere(f"\x00{AWKWARD}\x07\ud800")
    assert text_of(pdf_of(report)[0]).count("<b>Blåbær</b>") >= 24
    assert said(in_word(report).element.body).count(AWKWARD) == 25


def test_very_long_words_and_cells_are_broken_and_lose_nothing():
    report = of_blocks(
        d.Paragraph("Æ" * 3000), d.KeyValues([("Long", "Ø" * 500 + " Ø" * 5000), ("Next", "row")])
    )
    text = text_of(pdf_of(report)[0])
    assert (text.count("Æ"), text.count("Ø")) == (3000, 5500)
    assert all(page[-1].top + page[-1].height <= SHEET.text_height for page in laid_out(report).pages)


def test_a_letter_that_cannot_be_printed_is_spelt_out_with_a_warning():
    content, (notice,) = pdf_of(of_blocks(d.Paragraph("a\U0010fff0b א")))
    assert "a[U+10FFF0]b [U+05D0]" in text_of(content)
    assert "[U+10FFF0]" in notice.text


def test_chinese_is_printed_in_one_of_the_computers_fonts():
    if not fallback_files("海"):
        pytest.skip("no Chinese font is installed")
    content, notices = pdf_of(everywhere("海洋平台"))
    assert not notices
    assert text_of(content).count("海洋平台") >= 24


def test_word_gets_real_styles_and_fields():
    blocks = [
        d.Paragraph(["See ", d.Reference("map"), " and ", d.Reference("more"), "."]),
        d.Figure([picture(85), picture(85)], "The map", "map"),
        d.NumberedTable(table(2, 2), failing={(1, "c1")}),
    ]
    word = in_word(d.Report(d.FrontPage("T"), [d.Section("One", blocks)], [d.Section("More", key="more")]))
    body, styled = word.element.body, {said(p._p): p.style.name for p in word.paragraphs}
    assert [styled[text] for text in ("One", "More", "Figure 1. The map", "Table 1. Air gaps")] == [
        *["Heading 1"] * 2,
        *["Caption"] * 2,
    ]
    assert "See Figure 1 and Appendix A." in styled
    assert [code.split()[0] for code in codes(body)] == [
        "TOC",
        "PAGEREF",
        "PAGEREF",
        "REF",
        "REF",
        "SEQ",
        "SEQ",
    ]
    targets = {code.split()[1] for code in codes(body) if "REF" in code}
    assert targets <= set(body.xpath(".//w:bookmarkStart/@w:name"))
    for unique in (".//w:bookmarkStart/@w:id", ".//wp:docPr/@id"):
        assert len(set(body.xpath(unique))) == len(body.xpath(unique))
    grid = word.tables[-1]
    assert (grid.style.name, len(grid._tbl.xpath(".//w:tblHeader"))) == ("Upwell Table", 1)
    assert [run.text for run in grid._tbl.xpath(".//w:r[w:rPr/w:rStyle/@w:val='Failing']")] == ["1.01"]
    assert codes(word.sections[0].footer._element) == ["PAGE", "NUMPAGES"]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_the_word_files_contents_are_right_as_libreoffice_draws_it(tmp_path):
    (file := tmp_path / "r.docx").write_bytes(word_of(random_report(2)))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "pdf", file], cwd=tmp_path, capture_output=True
    )
    pages = pages_of(tmp_path / "r.pdf")
    entries = [
        re.split("\t|  ", p.text) for p in docx.Document(file).paragraphs if p.style.name.startswith("toc")
    ]
    assert len(entries) == 14
    for number, title, page in entries:
        assert re.search(rf"{number} {title}(?! ?\.)", pages[int(page) - 1])


@pytest.mark.parametrize(("name", "bare"), [("t.dotx", False), ("t.docx", True)])
def test_a_template_gives_its_styles_header_and_page_but_not_its_text(tmp_path, name, bare):
    template = read_template(TemplateFile(company_template(tmp_path / name, bare)))
    word = in_word(random_report(0), template)
    (section,) = word.sections
    assert "Text of the template" not in said(word.element.body)
    assert said(section.header._element) == "Company header"
    assert "DOC-001 · Revision B" in said(section.footer._element)
    assert section.page_width.inches == 8.5
    assert 0.8 <= max(shape.width.mm for shape in word.inline_shapes) / (215.9 - 70) <= 1
    heading = next(p for p in word.paragraphs if p.text == "Summary").style
    assert (heading.style_id, heading.font.size.pt) == (("Heading1", 16) if bare else ("Overskrift1", 23))
    used = set(word.element.body.xpath(".//w:pStyle/@w:val | .//w:rStyle/@w:val | .//w:tblStyle/@w:val"))
    assert used <= {style.style_id for style in word.styles}


def test_a_bad_template_is_refused_plainly(tmp_path):
    whole = company_template(tmp_path / "whole.docx").read_bytes()
    with zipfile.ZipFile(other := io.BytesIO(), "w") as archive:
        archive.writestr("readme.txt", "no document")
    for content in (b"plain text", whole[:5000], other.getvalue()):
        (tmp_path / "bad.docx").write_bytes(content)
        with pytest.raises(InputError, match=r"bad\.docx cannot be used as a Word template"):
            read_template(TemplateFile(tmp_path / "bad.docx"))


@pytest.mark.filterwarnings("error:Glyph")
def test_a_figure_finds_a_font_for_a_name_or_spells_its_letters_out():
    titles = []
    canvas.picture([lambda axes: titles.append(axes.set_title("海\U0010fff0\x07"))], 30)
    assert titles[0].get_text() == f"{'海' if fallback_files('海') else '[U+6D77]'}[U+10FFF0]"

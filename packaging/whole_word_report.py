"""Check that a Word report opens, and has headings, contents, tables, figures and a footer."""

import sys

import docx


def main(path: str) -> None:
    report = docx.Document(path)
    styles = {paragraph.style.name for paragraph in report.paragraphs if paragraph.style}
    found = {
        "headings": "Heading 1" in styles,
        "contents": "toc 1" in styles,
        "tables": len(report.tables) > 2,
        "figures": len(report.inline_shapes) > 0,
        "footer": "Page" in report.sections[0].footer.paragraphs[-1].text,
    }
    if lacking := [name for name, is_there in found.items() if not is_there]:
        sys.exit(f"{path} has no {', '.join(lacking)}.")
    print(f"The Word report has {len(report.tables)} tables and {len(report.inline_shapes)} pictures.")


if __name__ == "__main__":
    main(sys.argv[1])

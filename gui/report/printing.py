"""Laying the report out on A4 pages, as a PDF. Only the window's thread may do it."""

import math
from collections.abc import Iterator, Mapping, Sequence

from PySide6.QtCore import QBuffer, QMarginsF, QPointF, QRectF, QSizeF, Qt, QUrl
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFont,
    QImage,
    QPageSize,
    QPainter,
    QPalette,
    QPdfWriter,
    QTextDocument,
)

from core import __version__
from core.project.report.content import STYLE
from gui.plots.theme import LIGHT
from gui.report.figures import TEXT_WIDTH

_DOTS_PER_INCH = 96
_TOP, _TEXT_HEIGHT = 52, 1000
_GAP_ABOVE = {"<h2": 20, "<h3": 12, "<h4": 9, "<ta": 4, "<ul": 1}


def print_pdf(
    blocks: Sequence[str], images: Mapping[str, QImage], title: str, pdf: bytearray
) -> Iterator[None]:
    """Print into `pdf`, a block or a page for each turn."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    writer.setResolution(_DOTS_PER_INCH)
    writer.setTitle(title)
    writer.setCreator(f"Upwell {__version__}")

    documents = []
    for block in blocks:
        documents.append(_laid_out(block, images, writer))
        yield
    tops = _places(blocks, [document.size().height() for document in documents])
    spans = [(top, top + document.size().height()) for top, document in zip(tops, documents, strict=True)]
    left, count = (writer.width() - TEXT_WIDTH) / 2, math.ceil(spans[-1][1] / _TEXT_HEIGHT)
    with QPainter(writer) as painter:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        for page in range(count):
            if page:
                writer.newPage()
            start = page * _TEXT_HEIGHT
            for document, (top, bottom) in zip(documents, spans, strict=True):
                if top < start + _TEXT_HEIGHT and bottom > start:
                    _draw(painter, document, QPointF(left, _TOP + top - start), start - top)
            _footer(painter, QRectF(left, _TOP + _TEXT_HEIGHT + 14, TEXT_WIDTH, 20), title, page + 1, count)
            yield
    pdf += buffer.data().data()


def _laid_out(html: str, images: Mapping[str, QImage], writer: QPdfWriter) -> QTextDocument:
    document, font = QTextDocument(), QFont()
    font.setPointSizeF(8.5)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    document.setDefaultFont(font)
    document.setDefaultStyleSheet(STYLE)
    document.setUseDesignMetrics(True)
    document.setDocumentMargin(0)
    document.setIndentWidth(14)
    document.documentLayout().setPaintDevice(writer)
    document.setHtml(html)
    for name, image in images.items():
        document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
    document.setTextWidth(TEXT_WIDTH)
    if document.size().height() > _TEXT_HEIGHT:  # It gets pages of its own, with breaks between its lines.
        document.setPageSize(QSizeF(TEXT_WIDTH, _TEXT_HEIGHT))
    return document


def _places(blocks: Sequence[str], heights: Sequence[float]) -> list[float]:
    """The top of each block, on the pages put end to end. A heading stays with what follows it."""
    gaps = [_GAP_ABOVE.get(block[:3], 3) for block in blocks]
    needed = list(heights)
    for index in reversed(range(len(blocks) - 1)):
        if blocks[index].startswith("<h") and heights[index + 1] <= _TEXT_HEIGHT:
            needed[index] += gaps[index + 1] + needed[index + 1]
    tops, bottom = [], 0.0
    for gap, height, room in zip(gaps, heights, needed, strict=True):
        used = bottom % _TEXT_HEIGHT
        tops.append(
            bottom + (0 if not used else gap if used + gap + room <= _TEXT_HEIGHT else _TEXT_HEIGHT - used)
        )
        bottom = math.ceil(tops[-1] + height)
    return tops


def _draw(painter: QPainter, document: QTextDocument, corner: QPointF, visible_from: float) -> None:
    context = QAbstractTextDocumentLayout.PaintContext()
    context.clip = QRectF(-2, visible_from, TEXT_WIDTH + 40, _TEXT_HEIGHT)
    palette = QPalette()
    palette.setColor(QPalette.ColorRole.Text, QColor(LIGHT.ink))  # Whatever the window's theme.
    context.palette = palette
    painter.save()
    painter.translate(corner)
    painter.setClipRect(context.clip)
    document.documentLayout().draw(painter, context)
    painter.restore()


def _footer(painter: QPainter, box: QRectF, title: str, page: int, count: int) -> None:
    font = painter.font()
    font.setPointSizeF(7.5)
    painter.setFont(font)
    painter.setPen(QColor("#5a616b"))
    short = painter.fontMetrics().elidedText(title, Qt.TextElideMode.ElideRight, TEXT_WIDTH * 2 // 3)
    painter.drawText(box, Qt.AlignmentFlag.AlignLeft, short)
    painter.drawText(box, Qt.AlignmentFlag.AlignRight, f"Upwell {__version__} · page {page} of {count}")

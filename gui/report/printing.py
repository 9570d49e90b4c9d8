"""Laying the report out on A4 pages, as a PDF. Safe on any thread."""

from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF, Qt, QUrl
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFont,
    QImage,
    QPageSize,
    QPainter,
    QPdfWriter,
    QTextBlock,
    QTextBlockFormat,
    QTextCursor,
    QTextDocument,
)

from core import __version__
from core.base.progress import Progress
from core.project.files import replacing
from gui.report.figures import TEXT_WIDTH

_DOTS_PER_INCH = 96
_TOP, _TEXT_HEIGHT = 52, 1000
_ROOM_UNDER_HEADING = 70


def print_pdf(html: str, images: Mapping[str, QImage], title: str, path: Path, progress: Progress) -> None:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    writer.setResolution(_DOTS_PER_INCH)
    writer.setTitle(title)
    writer.setCreator(f"Upwell {__version__}")

    document, font = QTextDocument(), QFont()
    font.setPointSizeF(9)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    document.setDefaultFont(font)
    document.setUseDesignMetrics(True)
    document.setDocumentMargin(0)
    document.documentLayout().setPaintDevice(writer)
    document.setHtml(html)
    for name, image in images.items():
        document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
    document.setPageSize(QSizeF(TEXT_WIDTH, _TEXT_HEIGHT))
    _keep_headings_with_what_follows(document)

    left, count = (writer.width() - TEXT_WIDTH) / 2, document.pageCount()
    with QPainter(writer) as painter:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        for page in progress.each(range(count)):
            if page:
                writer.newPage()
            context = QAbstractTextDocumentLayout.PaintContext()
            context.clip = QRectF(0, page * _TEXT_HEIGHT, TEXT_WIDTH, _TEXT_HEIGHT)
            painter.save()
            painter.translate(left, _TOP - page * _TEXT_HEIGHT)
            painter.setClipRect(context.clip)
            document.documentLayout().draw(painter, context)
            painter.restore()
            _footer(painter, QRectF(left, _TOP + _TEXT_HEIGHT + 14, TEXT_WIDTH, 20), title, page + 1, count)
    with replacing(path) as draft:
        draft.write_bytes(buffer.data().data())


def _keep_headings_with_what_follows(document: QTextDocument) -> None:
    def box(block: QTextBlock) -> QRectF:
        return document.documentLayout().blockBoundingRect(block)

    block = document.begin()
    while block.isValid():
        if block.blockFormat().headingLevel() > 1:
            after = block.next()
            while after.isValid() and (after.blockFormat().headingLevel() or not after.text()):
                after = after.next()
            top = box(block).bottom()
            end = max(top + _ROOM_UNDER_HEADING, box(after).bottom() - 1 if after.isValid() else 0)
            if top // _TEXT_HEIGHT != end // _TEXT_HEIGHT:
                style = block.blockFormat()
                style.setPageBreakPolicy(QTextBlockFormat.PageBreakFlag.PageBreak_AlwaysBefore)
                QTextCursor(block).setBlockFormat(style)
        block = block.next()


def _footer(painter: QPainter, box: QRectF, title: str, page: int, count: int) -> None:
    font = painter.font()
    font.setPointSizeF(7.5)
    painter.setFont(font)
    painter.setPen(QColor("#5a616b"))
    short = painter.fontMetrics().elidedText(title, Qt.TextElideMode.ElideRight, TEXT_WIDTH * 2 // 3)
    painter.drawText(box, Qt.AlignmentFlag.AlignLeft, short)
    painter.drawText(box, Qt.AlignmentFlag.AlignRight, f"Upwell {__version__} · page {page} of {count}")

"""Plots as pictures: on white, at print quality."""

from pathlib import Path
from typing import TYPE_CHECKING

import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QRectF, QSize
from PySide6.QtGui import QImage, QPainter, QPen
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from core.base.files import replacing
from gui.plots.theme import LIGHT
from gui.widgets import dialogs
from gui.widgets.saving import write_in_background

if TYPE_CHECKING:
    from gui.plots.plot import Plot

_SCALE = 3  # About 300 dots per inch at the size that the plot has on screen.


def image(plot: "Plot", scale: float = _SCALE) -> QImage:
    picture = QImage(plot.size() * scale, QImage.Format.Format_RGB32)
    picture.setDevicePixelRatio(scale)
    with QPainter(picture) as painter:
        _paint(plot, painter, scale)
    picture.setDevicePixelRatio(1)
    picture.setDotsPerMeterX(round(scale * 96 / 0.0254))
    picture.setDotsPerMeterY(picture.dotsPerMeterX())
    return picture


def svg(plot: "Plot") -> bytes:
    buffer, generator = QBuffer(), QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setSize(QSize(plot.size()))
    generator.setViewBox(plot.rect())
    generator.setResolution(plot.logicalDpiX())
    with QPainter(generator) as painter:
        _paint(plot, painter)
    return bytes(buffer.data().data())


def copy(plot: "Plot") -> None:
    QApplication.clipboard().setImage(image(plot))


def save_as(plot: "Plot") -> None:
    if path := dialogs.file_to_save(
        plot, "Save plot", plot.title, {".png": "PNG image", ".svg": "SVG drawing"}
    ):
        picture = svg(plot) if path.suffix.lower() == ".svg" else _png(image(plot))
        write_in_background(plot, "Saving the plot", lambda _: _write(picture, path))


def _png(picture: QImage) -> bytes:
    buffer = QBuffer()  # A QObject, so no job may do this.
    picture.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def _write(picture: bytes, path: Path) -> None:
    with replacing(path) as draft:
        draft.write_bytes(picture)


def _widen_pens(plot: "Plot", factor: float) -> None:
    """The plots' pens are measured in the device's pixels, so a finer device needs wider ones."""
    for item in plot.scene().items():
        options = getattr(item, "opts", {})
        for key in ("pen", "symbolPen"):
            if isinstance(options.get(key), QPen):
                options[key] = QPen(options[key])
                options[key].setWidthF(options[key].widthF() * factor)
        if isinstance(item, pg.InfiniteLine):
            item.setPen(pg.mkPen(item.pen.color(), width=item.pen.widthF() * factor, style=item.pen.style()))


def _paint(plot: "Plot", painter: QPainter, scale: float = 1) -> None:
    theme = plot.theme
    items = [item for item in plot.scene().items() if hasattr(item, "setExportMode")]
    plot.apply_theme(LIGHT)
    plot.item.autoBtn.hide()
    plot.scene().prepareForPaint()
    factor = scale / plot.devicePixelRatioF()
    _widen_pens(plot, factor)
    for side in plot.item.axes:
        plot.item.getAxis(side).setPen(LIGHT.ink, width=0.7 * scale)
    try:
        for item in items:
            item.setExportMode(True, {"antialias": True, "painter": painter})
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        painter.fillRect(plot.rect(), LIGHT.ground)
        plot.scene().render(painter, QRectF(plot.rect()), plot.mapToScene(plot.rect()).boundingRect())
    finally:
        for item in items:
            item.setExportMode(False)
        _widen_pens(plot, 1 / factor)
        plot.apply_theme(theme)

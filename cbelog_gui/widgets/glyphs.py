"""Icons drawn from qtawesome's copy of the Material Design Icons.

qtawesome itself is never imported: it has PySide build every class of Qt, which takes half a second.
"""

import functools
import json
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QIconEngine, QPainter, QPixmap

GLYPH_SHARE = 0.875  # of the icon's height


class Glyph(QIconEngine):
    """It reads its two colors whenever it is painted."""

    def __init__(self, name: str, color: QColor, disabled: QColor) -> None:
        super().__init__()
        self._name, self._color, self._disabled = name, color, disabled
        self._letter = chr(int(_codes()[name], 16))

    def clone(self) -> "Glyph":
        return Glyph(self._name, self._color, self._disabled)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        _paint(painter, rect, self._letter, self._rgba(mode))

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        return _pixmap(size.width(), size.height(), self._letter, self._rgba(mode))

    def _rgba(self, mode: QIcon.Mode) -> int:
        return (self._disabled if mode == QIcon.Mode.Disabled else self._color).rgba()


def _paint(painter: QPainter, rect: QRect, letter: str, rgba: int) -> None:
    font = QFont(_family())
    font.setPixelSize(max(1, round(GLYPH_SHARE * rect.height())))
    painter.save()
    painter.setFont(font)
    painter.setPen(QColor.fromRgba(rgba))
    painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, letter)
    painter.restore()


@functools.lru_cache(maxsize=512)
def _pixmap(width: int, height: int, letter: str, rgba: int) -> QPixmap:
    pixmap = QPixmap(width, height)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        _paint(painter, pixmap.rect(), letter, rgba)
    return pixmap


@functools.cache
def _codes() -> dict[str, str]:
    return dict(json.loads(_font_file("json").read_bytes()))


@functools.cache
def _family() -> str:
    number = QFontDatabase.addApplicationFontFromData(_font_file("ttf").read_bytes())
    return QFontDatabase.applicationFontFamilies(number)[0]


def _font_file(suffix: str) -> Path:
    package = find_spec("qtawesome")
    assert package and package.origin
    return next(Path(package.origin).parent.glob(f"fonts/materialdesignicons6-*.{suffix}"))

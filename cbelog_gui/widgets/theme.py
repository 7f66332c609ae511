"""Light and dark colors, and icons that follow them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPalette
from PySide6.QtWidgets import QApplication, QProxyStyle, QStyle, QStyleOption, QWidget

from cbelog_gui.widgets.glyphs import Glyph
from core.files.palette import DARK_GRADES, LIGHT_GRADES

ThemeName = Literal["system", "light", "dark"]


@dataclass(frozen=True)
class Colors:
    dark: bool
    window: str
    base: str
    stripe: str
    text: str
    muted: str
    line: str
    accent: str
    on_accent: str
    good: str
    warning: str
    bad: str
    bad_fill: str
    news_fill: str


LIGHT = Colors(
    dark=False, window="#f1f3f5", base="#ffffff", stripe="#f6f8fa", text="#1f2933", muted="#616e7c",
    line="#cfd6dd", accent="#0b6bcb", on_accent="#ffffff", bad_fill="#fde3e1", news_fill="#d6e8fb",
    **LIGHT_GRADES._asdict(),
)  # fmt: skip
DARK = Colors(
    dark=True, window="#2a2f36", base="#1d2127", stripe="#23282f", text="#e4e7eb", muted="#9aa5b1",
    line="#454d57", accent="#5aabf5", on_accent="#0b1520", bad_fill="#572a2a", news_fill="#1f4266",
    **DARK_GRADES._asdict(),
)  # fmt: skip

_STANDARD_ICONS = {
    "SP_TitleBarCloseButton": "close-thick", "SP_DockWidgetCloseButton": "close-thick",
    "SP_TitleBarNormalButton": "dock-window", "SP_LineEditClearButton": "close-circle",
    "SP_ToolBarHorizontalExtensionButton": "chevron-double-right",
    "SP_ToolBarVerticalExtensionButton": "chevron-double-down",
    "SP_ArrowBack": "arrow-left", "SP_ArrowForward": "arrow-right", "SP_FileDialogToParent": "arrow-up",
}  # fmt: skip

_current = LIGHT
# Every icon holds these two objects, so changing them in place recolors all icons.
_ICON_COLOR, _DISABLED_ICON_COLOR = QColor(LIGHT.text), QColor(LIGHT.line).darker(125)


def colors() -> Colors:
    return _current


def icon(name: str, color: str | None = None) -> QIcon:
    """One of the Material Design Icons, such as "cube-outline"."""
    return QIcon(Glyph(name, QColor(color) if color else _ICON_COLOR, _DISABLED_ICON_COLOR))


def translucent(color: str, opacity: float) -> QColor:
    result = QColor(color)
    result.setAlphaF(opacity)
    return result


def apply_theme(name: ThemeName) -> None:
    global _current
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    _current = DARK if name == "dark" or (name == "system" and system_is_dark) else LIGHT
    _ICON_COLOR.setRgb(QColor(_current.text).rgb())
    _DISABLED_ICON_COLOR.setRgb(_disabled_text(_current).rgb())
    if not isinstance(QApplication.style(), _Style):
        QApplication.setStyle(_Style("Fusion"))
    QApplication.setPalette(palette := _palette(_current))
    if _current.dark:
        # Fusion outlines a box in a darker shade of the window's color, which here would be lost.
        palette.setColor(QPalette.ColorRole.Window, QColor(_current.muted))
    for ticked in ("QCheckBox", "QListWidget", "QMenu"):
        QApplication.setPalette(palette, ticked)  # type: ignore[arg-type]


def on_theme_change(widget: QWidget, restyle: Callable[[], None]) -> None:
    """Call `restyle` whenever the theme changes while the widget lives."""
    widget.installEventFilter(_ThemeWatcher(widget, restyle))


def tint(widget: QWidget, role: QPalette.ColorRole, color: str | None) -> None:
    """Override one color of a widget, or with None follow the theme again."""
    palette = QPalette()
    if color is not None:
        palette.setColor(role, QColor(color))
    widget.setPalette(palette)


class _Style(QProxyStyle):
    """Qt's own small icons are black whatever the theme."""

    def standardIcon(
        self, which: QStyle.StandardPixmap, option: QStyleOption | None = None, widget: QWidget | None = None
    ) -> QIcon:
        if which.name.startswith("SP_Dialog"):
            return QIcon()
        name = _STANDARD_ICONS.get(which.name)
        return icon(name) if name else super().standardIcon(which, option, widget)


class _ThemeWatcher(QObject):
    def __init__(self, widget: QWidget, restyle: Callable[[], None]) -> None:
        super().__init__(widget)
        self._restyle, self._seen = restyle, _current

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.PaletteChange and self._seen is not _current:
            self._seen = _current
            self._restyle()
        return False


def _disabled_text(theme: Colors) -> QColor:
    return QColor(theme.line).lighter(150) if theme.dark else QColor(theme.line).darker(125)


def _palette(theme: Colors) -> QPalette:
    palette, role = QPalette(QColor(theme.window)), QPalette.ColorRole
    roles_by_color = (
        (theme.window, (role.Window, role.Button)),
        (theme.base, (role.Base, role.ToolTipBase)),
        (theme.stripe, (role.AlternateBase,)),
        (theme.text, (role.Text, role.WindowText, role.ButtonText, role.ToolTipText)),
        (theme.muted, (role.PlaceholderText,)),
        (theme.line, (role.Mid,)),
        (theme.accent, (role.Highlight, role.Link, role.Accent)),
        (theme.on_accent, (role.HighlightedText,)),
    )
    for color, roles in roles_by_color:
        for each in roles:
            palette.setColor(each, QColor(color))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, _disabled_text(theme))
    return palette

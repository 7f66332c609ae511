"""The user's choice of light or dark, kept between launches."""

from PySide6.QtCore import QSettings

from cbelog_gui.widgets.theme import ThemeName, apply_theme

THEMES: dict[ThemeName, str] = {"system": "Follow the &system", "light": "&Light", "dark": "&Dark"}


def stored_theme() -> ThemeName:
    stored = QSettings().value("theme")
    return next((theme for theme in THEMES if theme == stored), "system")


def choose_theme(theme: ThemeName, _checked: bool = True) -> None:
    QSettings().setValue("theme", theme)
    apply_theme(theme)

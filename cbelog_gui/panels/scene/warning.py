"""A note in a form that must stand out."""

from collections.abc import Callable

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel

from cbelog_gui.widgets.form import Form
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import on_theme_change, tint


def add_warning(form: Form, read: Callable[[], str], color: Callable[[], str]) -> QLabel:
    note = label(wrap=True)
    note.setAccessibleName("Warning")

    def show() -> None:
        note.setText(read())
        tint(note, QPalette.ColorRole.WindowText, color())

    form.add("", note, show)
    on_theme_change(form, lambda: tint(note, QPalette.ColorRole.WindowText, color()))
    return note

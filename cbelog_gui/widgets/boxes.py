"""Shorthand for rows and columns of widgets."""

from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QLayout, QVBoxLayout, QWidget

STRETCH = None

Part = QWidget | QLayout | None


def row(*parts: Part, on: QWidget | None = None, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _filled(QHBoxLayout(), parts, on, margin, spacing)


def column(*parts: Part, on: QWidget | None = None, margin: int = 0, spacing: int = 0) -> QBoxLayout:
    return _filled(QVBoxLayout(), parts, on, margin, spacing)


def _filled(
    layout: QBoxLayout, parts: tuple[Part, ...], on: QWidget | None, margin: int, spacing: int
) -> QBoxLayout:
    if on is not None:
        on.setLayout(layout)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for part in parts:
        if part is STRETCH:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    return layout

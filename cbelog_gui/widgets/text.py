"""Showing users' text as text. Left alone, Qt reads labels, tooltips and menus as markup."""

import html
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel, QMessageBox, QWidget

LONGEST_UNWRAPPED_LINE = 70
LONGEST_MESSAGE_LINES = 14


def label(text: str = "", *, wrap: bool = False, muted: bool = False, bold: bool = False) -> QLabel:
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    if muted:
        made.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    if bold:
        font = made.font()
        font.setBold(True)
        made.setFont(font)
    return made


def tooltip(*lines: str, title: str = "") -> str:
    """Markup that shows the lines exactly as they are."""
    parts = [f"<b>{html.escape(title)}</b>"] if title else []
    parts += [html.escape(line) for line in lines if line]
    wraps = any(len(line) > LONGEST_UNWRAPPED_LINE for line in lines)
    return (
        f"<p style='white-space:{'pre-wrap' if wraps else 'pre'}'>{'<br>'.join(parts)}</p>" if parts else ""
    )


def menu_text(text: str) -> str:
    """For menus, tabs and buttons, where & marks a shortcut."""
    return text.replace("&", "&&").replace("\t", " ")


def sentence(text: str) -> str:
    """A cause such as "the id is taken" with a capital and a full stop."""
    return text[:1].upper() + text[1:] + ("" if text.endswith((".", "?", "!")) else ".")


def tell(parent: QWidget | None, headline: str, details: str = "", *, warning: bool = True) -> None:
    icon = QMessageBox.Icon.Warning if warning else QMessageBox.Icon.Information
    box = _box(parent, icon, headline, details)
    box.addButton(QMessageBox.StandardButton.Ok)
    box.exec()
    box.deleteLater()


def ask(parent: QWidget | None, question: str, details: str, answers: Sequence[str]) -> str | None:
    """The answer chosen, or None for Cancel. The first is the default; no two may start alike."""
    box = _box(parent, QMessageBox.Icon.Question, question, details)
    buttons = [box.addButton(f"&{answer}", QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0])
    box.exec()
    box.deleteLater()
    return dict(zip(buttons, answers, strict=True)).get(box.clickedButton())  # type: ignore[call-overload, no-any-return]


def _box(parent: QWidget | None, icon: QMessageBox.Icon, headline: str, details: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setIcon(icon)
    box.setWindowTitle("CBELog Planner")
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    lines = details.splitlines()
    if len(lines) > LONGEST_MESSAGE_LINES:
        box.setDetailedText(details)
        lines = [*lines[:LONGEST_MESSAGE_LINES], "…"]
    box.setText("\n".join([headline, "", *lines]).strip())
    return box

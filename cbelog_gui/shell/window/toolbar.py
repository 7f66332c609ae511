"""The toolbar."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QToolButton

from cbelog_gui.panels.results import PlanChooser
from cbelog_gui.shell.window.commands import Receivers
from cbelog_gui.widgets.actions import fill
from cbelog_gui.widgets.theme import colors, icon, on_theme_change


def add_toolbar(to: Receivers, commands: Mapping[str, QAction]) -> None:
    bar, chooser = to.window.addToolBar("Main"), PlanChooser(to.document)
    bar.setObjectName("Main")
    bar.setMovable(False)
    bar.setIconSize(QSize(20, 20))
    bar.toggleViewAction().setVisible(False)
    fill(bar, [*map(commands.get, ("new", "open", "save", "import", "", "undo", "redo", ""))])
    bar.addWidget(_primary_button(commands["optimize"]))
    fill(bar, [commands["pause"], commands["stop"], None])
    bar.addWidget(chooser)
    fill(bar, [None, commands["improve"], commands["tradeoffs"]])
    for key in ("improve", "tradeoffs"):
        if isinstance(button := bar.widgetForAction(commands[key]), QToolButton):
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    chooser.problems_requested.connect(partial(to.panels.show, to.panels.problems))


def _primary_button(action: QAction) -> QToolButton:
    button = QToolButton()
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    button.setDefaultAction(action)
    action.setIconVisibleInMenu(False)  # its color suits the button alone

    def restyle() -> None:
        theme = colors()
        action.setIcon(icon("play", theme.on_accent))
        button.setStyleSheet(
            f"QToolButton {{ background: {theme.accent}; color: {theme.on_accent};"
            " border: 1px solid transparent;"
            " border-radius: 4px; padding: 3px 12px 3px 6px; margin: 0 4px; font-weight: bold }"
            f"QToolButton:hover, QToolButton:focus {{ border-color: {theme.text} }}"
            f"QToolButton:disabled {{ background: {theme.line}; color: {theme.muted} }}"
        )

    restyle()
    on_theme_change(action.parent(), restyle)  # type: ignore[arg-type]
    return button

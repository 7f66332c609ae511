"""The tasks' buttons, down the window's left edge, where they take no height from the views."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy, QToolBar, QToolButton, QWidget

from cbelog_gui.shell.window.commands import Receivers
from cbelog_gui.shell.window.tasks import TASKS
from cbelog_gui.widgets.theme import colors, on_theme_change


def add_rail(to: Receivers, commands: Mapping[str, QAction]) -> None:
    rail, gap = QToolBar("Tasks", movable=False), QWidget()
    rail.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
    rail.setIconSize(QSize(22, 22))
    rail.toggleViewAction().setVisible(False)
    gap.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Expanding)
    rail.addActions([commands[f"task {task}"] for task in TASKS])
    rail.addWidget(gap)
    rail.addAction(commands["enlarge"])
    for action in rail.actions():
        action.setIconVisibleInMenu(False)  # or it would hide the tick
        if isinstance(button := rail.widgetForAction(action), QToolButton):
            button.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)
    to.window.addToolBar(Qt.ToolBarArea.LeftToolBarArea, rail)

    def follow() -> None:
        for task in TASKS:
            commands[f"task {task}"].setChecked(task == to.panels.task)
        commands["enlarge"].setChecked(to.panels.enlarged is not None)

    def restyle() -> None:
        theme = colors()
        rail.setStyleSheet(
            f"QToolBar {{ background: {theme.window}; border: none; border-right: 1px solid {theme.line};"
            " padding: 0; spacing: 0 }"
            f"QToolButton {{ color: {theme.text}; font-size: {0.9 * to.window.font().pointSizeF():.1f}pt;"
            " border: none; border-left: 3px solid transparent; padding: 8px 0; min-width: 56px }"
            f"QToolButton:hover {{ background: {theme.base} }}"
            f"QToolButton:checked {{ background: {theme.news_fill}; border-left-color: {theme.accent} }}"
        )

    follow()
    restyle()
    to.panels.rearranged.connect(follow)
    on_theme_change(to.window, restyle)

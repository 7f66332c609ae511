"""The toolbar."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QToolButton

from cbelog_gui.panels.results import PlanChooser
from cbelog_gui.shell.window.commands import Receivers, export_menu
from cbelog_gui.widgets.actions import fill, keep_keys_in
from cbelog_gui.widgets.text import tooltip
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
    commands["export pdf"].setIconText("Report")
    fill(bar, [None, commands["export pdf"]])
    bar.addWidget(_export_button(commands))
    for key in ("improve", "tradeoffs", "export pdf"):
        if isinstance(button := bar.widgetForAction(commands[key]), QToolButton):
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)


def _export_button(commands: Mapping[str, QAction]) -> QToolButton:
    button, report = QToolButton(), commands["export pdf"]
    button.setText("Export")
    button.setIcon(icon("export-variant"))
    button.setToolTip(tooltip("Hand the plan over: a report, tables, map files or drone missions."))
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    button.setMenu(menu := QMenu(button))
    fill(menu, map(commands.get, export_menu(commands)))
    keep_keys_in(menu)
    button.setEnabled(report.isEnabled())
    report.enabledChanged.connect(button.setEnabled)
    return button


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

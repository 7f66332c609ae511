"""Actions described as data, so that a menu, a toolbar and a shortcut cannot disagree."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QEvent, QObject, QPoint, QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar, QToolBar, QWidget

from cbelog_gui.widgets.text import tooltip
from cbelog_gui.widgets.theme import icon


@dataclass(frozen=True)
class Command:
    text: str
    icon: str
    shortcut: str
    """Such as "Ctrl+S"; several are separated by "; "."""
    hint: str
    run: Callable[..., Any]
    """Gets no argument, or the new state if `checkable`."""
    checkable: bool = False


def make_action(owner: QWidget, command: Command, *, local: bool = False) -> QAction:
    """A `local` action's shortcut works only while the focus is inside its owner."""
    action = QAction(command.text, owner)
    if command.icon:
        action.setIcon(icon(command.icon))
    action.setShortcuts(QKeySequence.listFromString(command.shortcut) if command.shortcut else [])
    keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    name = command.text.replace("&", "").rstrip("…")
    action.setToolTip(tooltip(command.hint, title=f"{name} ({keys})" if keys else name))
    action.setStatusTip(command.hint)
    action.setCheckable(command.checkable)
    if command.checkable:
        action.triggered.connect(lambda _=False: command.run(action.isChecked()))
    else:
        action.triggered.connect(lambda _=False: command.run())
    if local:
        action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
    owner.addAction(action)
    return action


def fill(target: QMenu | QToolBar, actions: Iterable[QAction | None]) -> None:
    """None stands for a separator."""
    for action in actions:
        if action is None:
            target.addSeparator()
        else:
            target.addAction(action)


def pop_up(menu: QMenu, at: QPoint) -> None:
    """Show a menu that was made for this one occasion."""
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    keep_keys_in(menu)
    menu.popup(at)


def keep_keys_in(menu: QMenu | QMenuBar) -> None:
    """A letter typed in an open menu must choose its entry, not the tool whose shortcut it is."""
    _KeyKeeper(menu).watch(menu)


class _KeyKeeper(QObject):
    def watch(self, menu: QObject) -> None:
        for each in (menu, *menu.findChildren(QMenu)):
            each.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self.watch(watched)  # some menus make their submenus as they open
        elif event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            event.setAccepted(event.modifiers() == Qt.KeyboardModifier.NoModifier)
            return event.isAccepted()
        return False


def panel_toolbar(actions: Iterable[QAction | None] = ()) -> QToolBar:
    """The strip of small buttons above a view."""
    bar = QToolBar()
    bar.setIconSize(QSize(18, 18))
    bar.setContentsMargins(0, 0, 0, 0)
    fill(bar, actions)
    return bar

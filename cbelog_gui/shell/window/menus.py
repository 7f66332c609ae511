"""The menu bar."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu, QWidget

from cbelog_gui.document.route_menu import fill_route_menu
from cbelog_gui.shell.storage.choosing import recent_projects
from cbelog_gui.shell.storage.files import Files
from cbelog_gui.shell.window.commands import Receivers, export_menu
from cbelog_gui.shell.window.workspace import Workspace
from cbelog_gui.widgets.actions import fill, keep_keys_in
from cbelog_gui.widgets.text import menu_text


def add_menus(to: Receivers, commands: Mapping[str, QAction]) -> None:
    bar, panels = to.window.menuBar(), to.panels

    def add(menu: QMenu, *keys: str) -> QMenu:
        """An empty key is a separator, and one that ends in a space stands for all that start with it."""
        for key in keys:
            fill(
                menu,
                [commands[each] for each in commands if each.startswith(key)]
                if key.endswith(" ")
                else [commands.get(key)],
            )
        return menu

    file = add(bar.addMenu("&File"), "new", "open")
    recent = file.addMenu("Open &recent")
    recent.aboutToShow.connect(partial(_list_recent, to.files, recent))
    add(file.addMenu("E&xamples"), "example", "example europe")
    add(file, "", "save", "save as", "")
    add(
        file.addMenu("&Import"),
        "import",
        "",
        "import centers",
        "import ports",
        "import trucks",
        "import services",
        "import matrix",
        "import routes",
        "",
        "import buildings",
        "import terrain",
        "import zones",
        "import customers",
    )
    add(file.addMenu("Blank &template"), "template ")
    add(file, "highways", "roads", "")
    add(file.addMenu("&Export"), *export_menu(commands))
    add(file.addMenu("Save a &picture"), "picture ")
    add(file, "", "quit")
    add(bar.addMenu("&Edit"), "undo", "redo", "", "edit ")
    for title, panel, actions in (
        ("&Map", panels.map, panels.map.menu_actions),
        ("&Scene", panels.scene, panels.scene.menu_actions),
    ):
        fill(menu := bar.addMenu(title), actions)
        menu.triggered.connect(partial(_bring_into_view, panels, panel))
    plan = add(
        bar.addMenu("&Plan"), "optimize", "continue", "fit", "improve", "improve terms", "", "pause", "stop"
    )
    fill(plan, [panels.convergence.play, None, commands["tradeoffs"], commands["algorithms"], None])
    routes = plan.addMenu("Selected &routes")
    routes.aboutToShow.connect(partial(fill_route_menu, routes, to.document))
    fill(plan, panels.plans.menu_actions)
    view = add(bar.addMenu("&View"), "task ", "")
    add(view.addMenu("&Go to"), "go ", "", "next panel")
    add(view, "enlarge", "reset layout", "")
    themes = QActionGroup(to.window)
    for action in add(view.addMenu("&Theme"), "theme ").actions():
        themes.addAction(action)
    add(bar.addMenu("&Help"), "first steps", "about")
    for menu in bar.findChildren(QMenu):
        _give_letters(menu)
    keep_keys_in(bar)


def _bring_into_view(panels: Workspace, panel: QWidget, _chosen: QAction) -> None:
    if not panel.isVisible():
        panels.show(panel, focus=True)


def _give_letters(menu: QMenu) -> None:
    """Entries that have no underlined letter get a free one, if possible the first of a word."""
    taken = {text.partition("&")[2][:1].lower() for text in map(QAction.text, menu.actions())}
    for action in menu.actions():
        text = action.text()
        free = [at for at, letter in enumerate(text) if letter.isalpha() and letter.lower() not in taken]
        if free and "&" not in text:
            at = min(free, key=lambda at: at > 0 and text[at - 1] != " ")
            action.setText(f"{text[:at]}&{text[at:]}")
            taken.add(text[at].lower())


def _list_recent(files: Files, menu: QMenu) -> None:
    menu.clear()
    for number, path in enumerate(recent_projects(), 1):
        menu.addAction(f"&{number} {menu_text(path.name)}", partial(files.open, path)).setStatusTip(str(path))
    if menu.isEmpty():
        menu.addAction("None yet").setEnabled(False)

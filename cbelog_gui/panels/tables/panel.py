"""One table with its filter and its commands."""

from functools import partial
from operator import attrgetter

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLineEdit, QMenu, QPushButton, QWidget

from cbelog_gui.document import Document, network_edits
from cbelog_gui.document.network_edits import Kind
from cbelog_gui.panels.tables.grid import Grid
from cbelog_gui.panels.tables.model import ItemModel
from cbelog_gui.widgets.actions import Command, fill, make_action, panel_toolbar, pop_up
from cbelog_gui.widgets.boxes import column
from cbelog_gui.widgets.form import cause_of
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import colors, on_theme_change, tint
from cbelog_gui.widgets.turns import turns
from core.evaluation import Ref
from core.evaluation.trucks.visits import is_oversize
from core.evaluation.wording import amount, counted
from core.geometry.globe import middle_longitude
from core.geometry.roads import positions_of
from core.model import Center, InputError, Project

EMPTY_TEXTS = {
    "center": "No centers yet. Drop a spreadsheet on this window, paste its cells here, or use the map.",
    "port": "No ports yet. Find an airport in the map's search box, or drop a spreadsheet on this window.",
    "truck": "No truck types yet. Add one with the + button.",
    "service": "No air services, so air freight is priced by distance, as on the Settings tab. "
    "Drop a forwarder's rate card on this window, or add a row.",
}


class TablePanel(QWidget):
    import_requested = Signal()

    def __init__(self, document: Document, kind: Kind) -> None:
        super().__init__()
        self.document, self.kind, self._syncing = document, kind, False
        self.items = ItemModel(document, kind)
        self.grid = Grid(self.items, EMPTY_TEXTS[kind])
        self.filter = QLineEdit(placeholderText="Filter by id or name", clearButtonEnabled=True)
        self.cause, self.tally = label(wrap=True), label(muted=True)
        self.split_button = QPushButton("Serve in parts what fits no truck")
        commands = [
            Command(f"Add a {kind}", "plus", "Ins", "Add a row.", self.add),
            Command(
                "Delete rows",
                "delete-outline",
                "Ctrl+-",
                f"Delete the selected {kind}s.",
                self.delete_selected,
            ),
            Command(
                f"Import {kind}s…",
                "file-import-outline",
                "",
                f"Replace, add or update {kind}s from a spreadsheet.",
                self.import_requested.emit,
            ),
            Command("Copy", "content-copy", "", "Copy the selected cells.", self.grid.copy),
            Command(
                "Copy with titles",
                "",
                "Ctrl+Shift+C",
                "Copy the selected cells under their titles.",
                partial(self.grid.copy, True),
            ),
            Command("Paste", "content-paste", "", "Paste cells from a spreadsheet.", self.grid.paste),
            Command(
                "Fill down",
                "arrow-collapse-down",
                "Ctrl+D",
                "Copy the top selected cell to those below.",
                self.grid.fill_down,
            ),
        ]
        actions = [make_action(self, command, local=True) for command in commands]
        self._menu_actions = [*actions[3:], None, *actions[:2]]
        bar = panel_toolbar(actions[:3])
        bar.addWidget(self.filter)
        column(
            bar, self.grid, column(self.cause, self.split_button, self.tally, margin=4, spacing=3), on=self
        )
        self.setFocusProxy(self.grid)
        self.grid.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.grid.customContextMenuRequested.connect(
            lambda at: pop_up(self._menu(), self.grid.viewport().mapToGlobal(at))
        )
        self.grid.rows_deleted.connect(self.delete_selected)
        self.grid.selectionModel().selectionChanged.connect(self._share_selection)
        self.grid.horizontalHeader().sortIndicatorChanged.connect(self._follow_selection)
        self.filter.textChanged.connect(self._filter)
        self.items.refused.connect(self._show_cause)
        self.split_button.clicked.connect(lambda: network_edits.allow_parts(document))
        self._show_cause("")
        on_theme_change(self, Refresher(self, self._refresh, document.plan_changed).request)
        document.plan_changed.connect(self._follow_plan)
        document.opened.connect(self._start_afresh)
        # Rows are never left stale, or typing could write an old version of one back.
        document.changed.connect(self.items.reload)
        document.selection_changed.connect(self._follow_selection)

    def add(self) -> None:
        """Amid the other sites, where it will be seen on the map."""
        project = self.document.project
        positions = positions_of(project.sites) if project.sites else np.array([(110.0, 32.0)])
        lon, lat = positions.mean(axis=0).round(2).tolist()
        lon = lon if project.on_plane else round(middle_longitude(positions[:, 0]), 2)
        taken = (item.id for item in network_edits.items_of(project, self.kind))
        self.filter.clear()
        try:
            network_edits.add(
                self.document, self.kind, network_edits.new_item(project, self.kind, taken, lon, lat)
            )
        except InputError as error:
            self._show_cause(cause_of(error))
        self.grid.setFocus()

    def delete_selected(self) -> None:
        network_edits.delete(self.document, self._selected_refs())

    def _selected_refs(self) -> list[Ref]:
        return [Ref(self.kind, self.items.items[row].id) for row in self.grid.selected_rows()]

    def _menu(self) -> QMenu:
        fill(menu := QMenu(self), self._menu_actions)
        return menu

    def _start_afresh(self) -> None:
        self.grid.reset()  # drops whatever was being typed
        self.items.order_columns()
        self.filter.clear()
        self.grid.sortByColumn(-1, Qt.SortOrder.AscendingOrder)

    def _filter(self, text: str) -> None:
        self.items.filter_by(text)
        self._refresh()

    def _follow_plan(self) -> None:
        if not turns.rationed:  # else the refresh does it, in its own turn
            self.items.follow_plan()

    def _refresh(self) -> None:
        project, shown = self.document.project, self.items
        shown.follow_plan()
        self.grid.fit()
        self.grid.update_changed_rows()
        self.grid.frozen.viewport().update()
        self._follow_selection()
        total = len(network_edits.items_of(project, self.kind))
        self.grid.empty_text = "Nothing matches the filter." if total else EMPTY_TEXTS[self.kind]
        count = counted(total, "truck type" if self.kind == "truck" else self.kind)
        tonnes = f", {amount(sum(item.demand_t for item in shown.items))} t" if self.kind == "center" else ""
        self.tally.setText(
            f"{len(shown.items):,} of " * (len(shown.items) < total) + count + tonnes + self._clock_note()
        )
        may_offer = self.kind == "center" and project.trucks and not project.rules.split_oversize
        self.split_button.setVisible(
            bool(may_offer) and any(is_oversize(project, c) for c in _largest(project))
        )

    def _clock_note(self) -> str:
        """Where sites have clocks of their own, their windows could be taken for the take-off's times."""
        project = self.document.project
        if self.kind != "center" or (departure := project.departure) is None:
            return ""
        differs = any(
            c.expected_h and c.time_zone not in (None, departure.time_zone) for c in project.centers
        )
        return ". Times are local to each center" * differs

    def _show_cause(self, cause: str) -> None:
        tint(self.cause, QPalette.ColorRole.WindowText, colors().bad)
        self.cause.setText(cause)
        self.cause.setVisible(bool(cause))

    def _share_selection(self) -> None:
        if not self._syncing:
            self._syncing = True
            self.document.select(self._selected_refs())
            self._syncing = False

    def _follow_selection(self) -> None:
        wanted = set(self.document.selected(self.kind))
        rows = [row for row, item in enumerate(self.items.items if wanted else ()) if item.id in wanted]
        if not self._syncing and rows != self.grid.selected_rows():
            self._syncing = True
            self.grid.select_rows(rows)
            if rows:
                self.grid.scrollTo(self.grid.currentIndex())
            self._syncing = False


def _largest(project: Project) -> list[Center]:
    """In each measure. Trying every center would slow each edit of a large project."""
    measures = ("demand_t", "volume_m3", "pallets") if project.centers else ()
    return [max(project.centers, key=attrgetter(measure)) for measure in measures]

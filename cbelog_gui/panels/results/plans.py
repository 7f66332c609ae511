"""The saved plans: side by side, and as a chooser for the toolbar."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QInputDialog, QMenu, QWidget

from cbelog_gui.document import Document, plan_edits
from cbelog_gui.panels.results.verdicts import NO_PLAN, status_color
from cbelog_gui.widgets.actions import Command, fill, make_action, pop_up
from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.form import Choice
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.records import Column, RecordTable
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import colors, on_theme_change
from core.evaluation import stamped
from core.evaluation.meaning.figures import Figures, figures_of
from core.evaluation.wording import (
    FIGURE_LABELS,
    KEY_LABELS,
    TOTAL_LABELS,
    counted,
    total_decimals,
    total_unit,
)
from core.model import Plan, Project

WIDEST_NAME_PX = 160


def plan_options(project: Project) -> list[tuple[str, int | None]]:
    return [(plan.name or f"Unnamed plan {index + 1}", index) for index, plan in enumerate(project.plans)]


class PlansPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.table = document, RecordTable(NO_PLAN)
        commands = [
            Command("Re&name plan…", "rename-box", "F2", "Rename the plan that is shown.", self._rename),
            Command(
                "&Update outdated totals",
                "update",
                "",
                "Store an outdated plan's totals as the project now gives them.",
                self._restamp,
            ),
            Command(
                "&Delete plan",
                "delete-outline",
                "Del",
                "Delete the plan that is shown.",
                lambda: plan_edits.delete_plan(document),
            ),
        ]
        self.menu_actions = [make_action(self, command, local=True) for command in commands]
        column(self.table, on=self)
        self.setFocusProxy(self.table)
        self.table.setSelectionMode(RecordTable.SelectionMode.SingleSelection)
        self.table.select_where(lambda index: index == document.plan_index)
        self.table.picked.connect(
            lambda indexes: document.show_plan(indexes[0] if indexes else document.plan_index)
        )
        self.table.opened.connect(self._rename)
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.table.customContextMenuRequested.connect(
            lambda at: pop_up(self._menu(), self.table.viewport().mapToGlobal(at))
        )
        self._shown: object = None
        on_theme_change(self, Refresher(self, self._refresh, document.plan_changed).request)

    def _refresh(self) -> None:
        document, project = self.document, self.document.project
        # A running search changes the plan shown ten times a second, but none of the saved ones.
        if self._shown != (shown := (id(project), document.plan_index)) or not document.run_log.running:
            self._shown, plans = shown, project.plans
            results = [document.evaluation_of(plan) for plan in plans]
            figures = [figures_of(result) for result in results]
            columns = [
                Column("Plan", lambda i: plan_options(project)[i][0], most_width=WIDEST_NAME_PX),
                *(_figure_column(project, name, figures) for name in KEY_LABELS),
                Column("Verdict", lambda i: results[i].status, color=lambda i: status_color(results[i])),
                *(_figure_column(project, name, figures) for name in TOTAL_LABELS),
                Column("Made by", lambda i: _origin_of(plans[i])),
            ]
            self.table.show_records(columns, range(len(plans)))

    def _menu(self) -> QMenu:
        fill(menu := QMenu(self), self.menu_actions)
        return menu

    def _rename(self) -> None:
        if plan := self.document.saved_plan:
            name, accepted = QInputDialog.getText(self, "Rename the plan", "Name:", text=plan.name)
            if accepted and plan is self.document.saved_plan:
                plan_edits.replace_plan(self.document, "rename a plan", plan.replace(name=name.strip()))

    def _restamp(self) -> None:
        if plan := self.document.saved_plan:
            plan_edits.replace_plan(self.document, "update the totals", stamped(self.document.project, plan))


def _figure_column(project: Project, name: str, figures: Sequence[Figures]) -> Column:
    unit, title = (
        total_unit(project, name),
        FIGURE_LABELS[name].replace(" flight", "").replace("Stops on", "On"),
    )
    title = f"{title}\n({unit})" if unit else title.replace(" ", "\n")

    def color(index: int) -> str | None:
        return colors().warning if name == "on_time" and figures[index][name] < len(project.centers) else None

    return Column(title, lambda i: figures[i][name], f",.{total_decimals(project, name)}f", color)


def _origin_of(plan: Plan) -> str:
    if (made := plan.made_by) is None or made.seed is None:
        return made.algorithm if made else ""
    limits = f"{counted(made.iterations or 0, 'iteration')}, {made.seconds or 0:g} s"
    return f"{made.algorithm}, seed {made.seed}, {limits}{', stopped early' * made.stopped_early}"


class PlanChooser(QWidget):
    """Which plan is shown."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.choice = document, Choice()
        self.choice.setMinimumContentsLength(22)
        self.choice.setAccessibleName("Plan shown")
        self.choice.setPlaceholderText("None yet")
        row(label("Plan"), self.choice, on=self).setContentsMargins(8, 0, 4, 0)
        self.choice.activated.connect(document.show_plan)
        Refresher(self, self._refresh, document.plan_changed)

    def _refresh(self) -> None:
        document = self.document
        saved = document.plan is document.saved_plan
        passing = (
            "Best so far"
            if document.run_log.running
            else "Replay"
            if document.plan is document.run_log.plan
            else "Preview"
        )
        self.choice.setPlaceholderText("None yet" if saved else passing)
        self.choice.show_options(plan_options(document.project), document.plan_index if saved else None)

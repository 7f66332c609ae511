"""The plan shown beside another: the totals, and the centers that changed port or route."""

from collections.abc import Sequence
from textwrap import shorten

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QSplitter, QWidget

from cbelog_gui.document import Document
from cbelog_gui.panels.results.plans import plan_options
from cbelog_gui.panels.results.verdicts import change_color
from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.form import Choice
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.records import Column, RecordTable
from cbelog_gui.widgets.text import label, tooltip
from core.evaluation import Ref
from core.evaluation.differences import exchange_rates, matched_routes, moves
from core.evaluation.meaning.figures import Figures, change_in, outcome_text, signed_text
from core.evaluation.wording import FIGURE_LABELS, total_decimals, total_unit
from core.model import Plan

LONGEST_NAME = 20
MATCHED = "Each old route has the number of the new one that has most of its stops."


class ChangesPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.other, self.words = document, Choice(), label(wrap=True)
        self.totals, self.moves = RecordTable("There is no other plan to compare with yet."), RecordTable()
        self.other.setAccessibleName("Compare with")
        self.as_made = QCheckBox("As they were made")
        self.as_made.setToolTip(
            tooltip("The project has changed since. Untick to price both plans as it is now.")
        )
        self.as_made.clicked.connect(lambda on: document.compare_with(document.baseline_index, on))
        chooser, tables = (
            row(label("Compare with"), self.other, self.as_made),
            QSplitter(Qt.Orientation.Vertical),
        )
        chooser.setStretchFactor(self.other, 1)
        tables.addWidget(self.totals)
        tables.addWidget(self.moves)
        tables.setSizes([300, 190])
        column(column(chooser, self.words, margin=6, spacing=4), tables, on=self).setStretchFactor(tables, 1)
        self.setFocusProxy(self.other)
        self.other.activated.connect(lambda: document.compare_with(self.other.currentData()))
        self.moves.picked.connect(
            lambda picked: document.select(Ref("center", move.center) for move in picked)
        )
        self.moves.opened.connect(lambda move: document.reveal(Ref("center", move.center)))
        Refresher(self, self._refresh, document.plan_changed)

    def _refresh(self) -> None:
        document, project = self.document, self.document.project
        old, new = document.plan_before, document.plan
        self.other.show_options([("The plan before", None), *plan_options(project)], document.baseline_index)
        self.moves.empty_text = "Every center has the same port and route." if old and new else ""
        is_what_if = bool(old and new and any(document.evaluation_of(p).stale_totals for p in (old, new)))
        self.as_made.setVisible(is_what_if)
        self.as_made.setChecked(document.as_made)
        self.words.setVisible(bool(old and new))
        if old is None or new is None:
            self.totals.show_records([], [])
            self.moves.show_records([], [])
            return
        before, after = document.compared_figures(old), document.compared_figures(new)
        self._show_totals((old.name or "Other plan", before), (new.name or "This plan", after))
        self._show_moves(old, new)
        rates = [] if is_what_if and document.as_made else exchange_rates(project, before, after)
        sentences = (
            f"{new.name or 'This plan'} {outcome_text(project, after, before)}.",
            document.disagreement_with(old) or f"The dearer plan pays {', or '.join(rates)}." * bool(rates),
        )
        self.words.setText(" ".join(sentences).strip())

    def _show_totals(self, old: tuple[str, Figures], new: tuple[str, Figures]) -> None:
        project, before, after = self.document.project, old[1], new[1]

        def title(name: str) -> str:
            return f"{FIGURE_LABELS[name]} ({total_unit(project, name)})".removesuffix(" ()")

        def plan_column(plan_name: str, figures: Figures) -> Column:
            def text(name: str) -> str:
                return f"{figures[name]:,.{total_decimals(project, name)}f}" if name in figures else "–"

            return Column(shorten(plan_name, LONGEST_NAME, placeholder="…"), text, ">", hint=plan_name)

        def change(name: str) -> str:
            amount = change_in(project, name, before, after)
            return "" if amount is None else signed_text(project, name, amount)

        def share(name: str) -> str:
            if name == "score" or not before.get(name) or not change_in(project, name, before, after):
                return ""
            return f"{after[name] / before[name] - 1:+.1%}".replace("-", "−")

        def color(name: str) -> str:
            return change_color(name, change_in(project, name, before, after))

        columns = [
            Column("Figure", title),
            plan_column(*old),
            plan_column(*new),
            Column("Change", change, ">", color=color),
            Column("%", share, ">", color=color),
        ]
        self.totals.show_records(columns, list(FIGURE_LABELS))

    def _show_moves(self, old: Plan, new: Plan) -> None:
        project = self.document.project

        successors, selected = matched_routes(old, new), set(self.document.selected("center"))
        self.moves.select_where(lambda move: move.center in selected)

        def served(plan: Plan, indexes: Sequence[int]) -> str:
            return " and ".join(route_name(plan, index) for index in indexes) or "not served"

        def route_name(plan: Plan, index: int) -> str:
            route, here = plan.routes[index], successors.get(index) if plan is old else index
            port = project.port_by_id[route.port].label if route.port in project.port_by_id else route.port
            return (
                f"{route.service or port}, {'a route that is gone' if here is None else f'route {here + 1}'}"
            )

        columns = [
            Column("Center", lambda move: project.center_by_id[move.center].label),
            Column("Changed", lambda move: move.change),
            Column("From", lambda move: served(old, move.old_routes), hint=MATCHED),
            Column("To", lambda move: served(new, move.new_routes)),
        ]
        self.moves.show_records(
            columns, [move for move in moves(old, new) if move.center in project.center_by_id]
        )

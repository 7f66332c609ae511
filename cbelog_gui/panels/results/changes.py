"""The plan shown beside another: the totals, and the centers that changed port or route."""

from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox, QSplitter, QWidget

from cbelog_gui.document import Document
from cbelog_gui.panels.results.plans import plan_options
from cbelog_gui.panels.results.verdicts import change_text
from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.form import Choice
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.records import Column, RecordTable
from cbelog_gui.widgets.text import label, tooltip
from core.evaluation import Ref
from core.evaluation.differences import exchange_rates, matched_routes, moves
from core.evaluation.wording import TOTAL_LABELS, total_decimals, total_unit
from core.model import Plan, Totals


class ChangesPanel(QSplitter):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.other, self.rates = document, Choice(), label(muted=True, wrap=True)
        self.totals, self.moves = RecordTable("Choose a plan to compare with."), RecordTable()
        self.other.setAccessibleName("Compare with")
        self.as_made = QCheckBox("As they were made")
        self.as_made.setToolTip(
            tooltip("The project has changed since. Untick to price both plans as it is now.")
        )
        self.as_made.clicked.connect(lambda on: document.compare_with(document.baseline_index, on))
        chooser, right = row(label("Compare with"), self.other, self.as_made), QWidget()
        chooser.setStretchFactor(self.other, 1)
        column(column(chooser, self.rates, margin=4, spacing=3), self.moves, on=right)
        self.addWidget(self.totals)
        self.addWidget(right)
        self.setSizes([480, 470])
        self.setFocusProxy(self.other)
        self.other.activated.connect(lambda: document.compare_with(self.other.currentData()))
        self.moves.select_where(lambda move: Ref("center", move.center) in document.selection)
        self.moves.picked.connect(
            lambda picked: document.select(Ref("center", move.center) for move in picked)
        )
        self.moves.opened.connect(lambda move: document.reveal(Ref("center", move.center)))
        Refresher(self, self._refresh, document.plan_changed)

    def _refresh(self) -> None:
        document, project, old, new = (
            self.document,
            self.document.project,
            self.document.baseline,
            self.document.plan,
        )
        self.other.show_options([("No other plan", None), *plan_options(project)], document.baseline_index)
        self.moves.empty_text = "Every center has the same port and route." if old and new else ""
        is_what_if = bool(old and new and any(document.evaluation_of(p).stale_totals for p in (old, new)))
        self.as_made.setVisible(is_what_if)
        self.as_made.setChecked(document.as_made)
        rates = []
        if old is None or new is None:
            self.totals.show_records([], [])
            self.moves.show_records([], [])
        else:
            before, after = document.compared_totals(old), document.compared_totals(new)
            rates = [] if is_what_if and document.as_made else exchange_rates(project, before, after)
            self._show_totals(before, after)
            self._show_moves(old, new)
        self.rates.setText(f"The dearer plan pays {', or '.join(rates)}.")
        self.rates.setVisible(bool(rates))

    def _show_totals(self, before: Totals, after: Totals) -> None:
        project = self.document.project

        def text(totals: Totals, name: str) -> str:
            return f"{getattr(totals, name):,.{total_decimals(project, name)}f}"

        def change(name: str) -> tuple[str, str]:
            return change_text(project, name, getattr(after, name) - getattr(before, name))

        def share(name: str) -> float | None:
            return (
                getattr(after, name) / old - 1
                if (old := getattr(before, name)) > 0 and name != "score"
                else None
            )

        columns = [
            Column(
                "Total",
                lambda name: f"{TOTAL_LABELS[name]} ({total_unit(project, name)})".removesuffix(" ()"),
            ),
            Column("Other plan", lambda name: text(before, name), ">"),
            Column("This plan", lambda name: text(after, name), ">"),
            Column("Change", lambda name: change(name)[0], ">", color=lambda name: change(name)[1]),
            Column("%", share, "+z.1%", color=lambda name: change(name)[1]),
        ]
        self.totals.show_records(columns, list(TOTAL_LABELS))

    def _show_moves(self, old: Plan, new: Plan) -> None:
        project = self.document.project

        successors = matched_routes(old, new)

        def served(plan: Plan, indexes: Sequence[int]) -> str:
            return " and ".join(route_name(plan, index) for index in indexes) or "not served"

        def route_name(plan: Plan, index: int) -> str:
            route, here = plan.routes[index], successors.get(index) if plan is old else index
            port = project.port_by_id[route.port].label if route.port in project.port_by_id else route.port
            renumbered = "" if here == index else " (gone)" if here is None else f" (now {here + 1})"
            return f"{route.service or port}, route {index + 1}{renumbered}"

        columns = [
            Column("Center", lambda move: project.center_by_id[move.center].label),
            Column("Changed", lambda move: move.change),
            Column("In the other plan", lambda move: served(old, move.old_routes)),
            Column("In this plan", lambda move: served(new, move.new_routes)),
        ]
        self.moves.show_records(
            columns, [move for move in moves(old, new) if move.center in project.center_by_id]
        )

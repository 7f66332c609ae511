"""What is wrong with the project or the plan. Each row leads to the thing at fault."""

from dataclasses import dataclass

from PySide6.QtCore import QRect, Qt, QTimer, Signal
from PySide6.QtWidgets import QStyledItemDelegate

from cbelog_gui.document import Document
from cbelog_gui.jobs import Job
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.records import Column, RecordTable
from cbelog_gui.widgets.theme import colors
from cbelog_gui.widgets.turns import turns
from core.evaluation import Fault
from core.evaluation.meaning.assumptions import assumptions
from core.evaluation.meaning.cautions import missed_windows, unflown_customers
from core.evaluation.outlook.problems import foreseen_problems
from core.model.memo import per_object

SETTLE_MS, LARGE_SETTLE_MS = 60, 800
MESSAGE, TEXT_MARGINS_PX = 1, 10

_foreseen = per_object(foreseen_problems)


@dataclass(frozen=True)
class _Problem:
    kind: str
    fault: Fault


class ProblemsPanel(RecordTable):
    counted = Signal(int)

    def __init__(self, document: Document) -> None:
        super().__init__("No problems.")
        self.document = document
        self.horizontalHeader().setStretchLastSection(True)
        self.setSelectionMode(RecordTable.SelectionMode.SingleSelection)
        self.setWordWrap(True)
        self.setItemDelegateForColumn(MESSAGE, QStyledItemDelegate(self))  # the quick painter does not wrap
        moves = self.horizontalHeader().sectionResized, self.verticalScrollBar().valueChanged, self.counted
        Refresher(self, self._fit_rows, *moves, self.horizontalHeader().sortIndicatorChanged)
        self.picked.connect(self._lead_to)
        self.opened.connect(lambda problem: self._lead_to([problem]))
        self._picked: _Problem | None = None
        self.select_where(lambda problem: problem == self._picked)
        # The tab shows the count, so this is kept fresh even while hidden; but only after the edit is drawn.
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._prepare)
        self._preparing, self._examined = False, document.project
        document.changed.connect(self._timer.stop)  # in a series of edits, it waits for the last
        document.plan_changed.connect(self._schedule)
        self._schedule()

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start(LARGE_SETTLE_MS if turns.rationed else SETTLE_MS)

    def _prepare(self) -> None:
        """A large project is examined on another thread."""
        project = self.document.project
        if self._preparing:
            return
        if not turns.rationed or project is self._examined:
            self.refresh()
        else:
            self._preparing, self._examined, job = True, project, Job(lambda _: _foreseen(project))
            job.ended.connect(self._go_on)
            job.launch()

    def _go_on(self) -> None:
        self._preparing = False
        self._prepare()

    def refresh(self) -> None:
        document, groups = self.document, {"Project": _foreseen(self.document.project)}
        if evaluation := document.evaluation:
            unserved = document.plan.unserved if document.plan else ()
            proven = {item.center or (item.scene, item.customer) for item in unserved if item.impossible}
            foreseen = {fault.about for fault in groups["Project"]}
            named = {fault.subject.name for fault in groups["Project"]}  # some lead to an obstacle instead
            left_out = [
                one
                for one in (*evaluation.left_out, *unflown_customers(document.project, evaluation))
                if one.about not in foreseen and one.subject.name not in named
            ]
            groups["Broken rule"] = list(evaluation.broken_rules)
            groups["Impossible"] = [fault for fault in left_out if _key(fault) in proven]
            groups["Left out"] = [fault for fault in left_out if _key(fault) not in proven]
            groups["Outdated"] = list(evaluation.stale_totals)
            groups["Remark"] = list(evaluation.remarks)
        groups["Assumption"] = list(assumptions(document.project))
        groups["Window"] = missed_windows(document.project, evaluation) if evaluation else []
        problems = [_Problem(kind, fault) for kind, faults in groups.items() for fault in faults]
        columns = [
            Column(
                "Kind",
                lambda p: p.kind,
                color=lambda p: colors().bad if p.kind == "Broken rule" else colors().warning,
            ),
            Column("Problem", lambda p: p.fault.message),
        ]
        self.show_records(columns, problems)
        self.counted.emit(len(problems))

    def _fit_rows(self) -> None:
        """A reason ends with its numbers, so it must not be cut short. Only the rows in view are measured."""
        metrics, row = self.fontMetrics(), max(0, self.rowAt(0))
        room = QRect(0, 0, self.columnWidth(MESSAGE) - TEXT_MARGINS_PX, 0)
        padding = self.verticalHeader().defaultSectionSize() - metrics.height()
        while row < len(self.records) and self.rowViewportPosition(row) < self.window().height():
            text = metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, self.records[row].fault.message)
            self.setRowHeight(row, text.height() + padding)
            row += 1

    def _lead_to(self, problems: list[_Problem]) -> None:
        if problems:
            self._picked = problems[0]
            self.document.said.emit(self._picked.fault.message)
            if self._picked.fault.about:
                self.document.reveal(self._picked.fault.about)


def _key(fault: Fault) -> object:
    about = fault.about
    return about and ((about.scene, about.key) if about.scene else about.key)

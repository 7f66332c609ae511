"""Plans of which none beats another, as a chart and a list. Hovering previews one, and a click keeps it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QModelIndex, Qt
from PySide6.QtGui import QHideEvent, QImage
from PySide6.QtWidgets import QPushButton, QSplitter, QWidget

from cbelog_gui.document import Document
from cbelog_gui.jobs import Runner
from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.lazy import Deferred, Refresher
from cbelog_gui.widgets.records import Column, RecordTable
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import icon, on_theme_change
from core.evaluation.differences import exchange_rates
from core.evaluation.meaning.disagreement import beats, disagreement
from core.evaluation.meaning.figures import Figures, figures_of, outcome_text, stored_figures
from core.evaluation.wording import counted
from core.model import Plan
from core.optimize.studies.tradeoffs import Front, find_tradeoffs

if TYPE_CHECKING:
    from cbelog_gui.panels.studies.front_chart import FrontChart

ADVICE = "Point at a plan to preview it, and click to keep it."
OUTDATED = "The project has changed since these were found. Find them again."
STUDY = "the trade-offs"


class TradeoffsPanel(QWidget):
    def __init__(self, document: Document, runner: Runner) -> None:
        super().__init__()
        self.document, self.runner = document, runner
        self.plans: Sequence[Plan] = ()
        self._previewed: Plan | None = None
        self._drawn: object = None
        self.chart, self.words = Deferred(self._new_chart), label(wrap=True)
        self.table = RecordTable(
            "Finds plans of which none beats another on cost, CO2e and satisfaction together."
        )
        self.table.setSelectionMode(RecordTable.SelectionMode.SingleSelection)
        self.button = QPushButton(icon("chart-scatter-plot"), "Find trade-offs")
        self.words.setFixedHeight(3 * self.fontMetrics().lineSpacing())  # or the chart would move on hover
        top, views = row(self.button, self.words, margin=4, spacing=10), QSplitter(Qt.Orientation.Horizontal)
        top.setStretchFactor(self.words, 1)
        views.addWidget(self.chart)
        views.addWidget(self.table)
        views.setSizes([460, 360])
        column(top, views, on=self).setStretchFactor(views, 1)
        self.setFocusProxy(self.button)
        self._connect()
        self._refresher = Refresher(self, self._refresh, document.plan_changed)
        on_theme_change(self, lambda: self._show(self.plans))

    def _new_chart(self) -> "FrontChart":
        from cbelog_gui.panels.studies.front_chart import FrontChart

        chart = FrontChart()
        chart.plot.scene().sigMouseMoved.connect(lambda at: self._preview(chart.plan_at(at)))
        chart.plot.scene().sigMouseClicked.connect(lambda event: self.keep(chart.plan_at(event.scenePos())))
        chart.plot.left.connect(lambda: self._preview(None))
        return chart

    def _connect(self) -> None:
        table = self.table
        self.button.clicked.connect(self.start)
        table.picked.connect(lambda plans: self._preview(plans[0] if plans else None))
        table.setMouseTracking(True)
        table.entered.connect(self._point_at_row)
        table.clicked.connect(lambda index: self.keep(table.records[index.row()]))
        table.opened.connect(self.keep)
        self.runner.changed.connect(lambda: self.button.setEnabled(not self.runner.busy))
        self.document.opened.connect(lambda: self._show(()))

    def start(self) -> None:
        project, settings, start = (
            self.document.project,
            self.document.search_settings,
            self.document.saved_plan,
        )
        if not self.runner.busy and self.runner.can_plan():
            self._show(())
            self.runner.start(
                lambda control: find_tradeoffs(project, settings, start, control.should_stop, control.report),
                self._show_latest,
                self._finish,
            )

    def keep(self, plan: Plan | None) -> None:
        if plan is None:
            return
        document, saved = self.document, self.document.project.plans
        self._preview(None)
        if plan in saved:
            document.show_plan(saved.index(plan))
        else:
            document.add_plan("keep a trade-off", plan, document.plan_index)
        document.said.emit(f"Kept {plan.name}.")

    def picture(self) -> QImage:
        self._refresher.flush()
        return self.chart.grab().toImage()

    def hideEvent(self, event: QHideEvent) -> None:
        self._preview(None)

    def leaveEvent(self, event: QEvent) -> None:
        self._preview(None)

    def _show_latest(self, reports: list[Front]) -> None:
        self._show(reports[-1].plans)

    def _finish(self, plans: Sequence[Plan]) -> None:
        self._show(plans)
        self.document.studies[STUDY] = tuple(plans)
        self.document.said.emit(
            f"Found {counted(len(plans), 'trade-off')}. Click those that you want to keep."
        )

    def _show(self, plans: Sequence[Plan]) -> None:
        self.plans, self._drawn = plans, None
        self._preview(None)
        self._refresher.request()

    def _point_at_row(self, index: QModelIndex) -> None:
        self.table.setAutoScroll(False)  # or the list would slide away under the pointer
        self._preview(self.table.records[index.row()])
        self.table.setAutoScroll(True)

    def _preview(self, plan: Plan | None) -> None:
        if plan is not self._previewed:
            self._previewed = plan
            self.document.preview(plan)
            self.table.select_where(lambda each: each is plan)
            self.chart.view.point_at(plan)

    def _refresh(self) -> None:
        document, project, saved = self.document, self.document.project, self.document.saved_plan
        is_outdated = bool(self.plans) and document.evaluation_of(self.plans[0]).outdated
        judged = document.evaluation_of(saved) if saved and not is_outdated else None
        name = (saved.name or "this plan") if saved else ""
        if self._drawn != (drawn := (name, judged and judged.totals, project.currency)):
            self._drawn = drawn
            self.chart.view.show_plans(
                self.plans, (name, judged.totals) if judged else None, project.currency
            )
            self.table.show_records(self._columns(), self.plans)
        if is_outdated or not self.plans:
            self.words.setText(OUTDATED * is_outdated)
        elif judged is None or not judged.legal:  # leaving stops out flatters every total
            self.words.setText(ADVICE)
        elif self._previewed:
            self.words.setText(self._compared(self._previewed, name, figures_of(judged)))
        else:
            self.words.setText(f"{self._standing(name, figures_of(judged))} {ADVICE}")

    def _standing(self, name: str, own: Figures) -> str:
        project = self.document.project
        others = ((plan.name, stored_figures(plan.totals)) for plan in self.plans if plan.totals)
        winners = [other for other in others if beats(project, other[1], own)]
        if not winners:
            return f"None of these beats {name} on cost, CO2e and satisfaction together."
        doubts = (disagreement(project, winner, (name, own)) for winner in winners)
        return next(filter(None, doubts), f"{winners[0][0]} beats {name}, and loses on no total.")

    def _compared(self, plan: Plan, name: str, own: Figures) -> str:
        project, figures = self.document.project, figures_of(self.document.evaluation_of(plan))
        rates = exchange_rates(project, own, figures)
        price = f"The dearer pays {', or '.join(rates)}." * bool(rates)
        doubt = disagreement(project, (plan.name, figures), (name, own))
        return f"Against {name}, {plan.name} {outcome_text(project, figures, own)}. {doubt or price}"

    def _columns(self) -> list[Column]:
        return [
            Column("Plan", lambda plan: plan.name + " (incomplete)" * bool(plan.known_faults)),
            Column(f"Cost\n({self.document.project.currency})", lambda plan: plan.totals.cost, ",.0f"),
            Column(
                "CO2e\n(kg)",
                lambda plan: plan.totals.co2_kg,
                ",.0f",
                swatch=lambda plan: self.chart.view.color_of(plan.totals),
            ),
            Column("Satisfaction", lambda plan: plan.totals.satisfaction, ",.2f"),
        ]

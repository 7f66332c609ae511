"""Plans of which none beats another, as a plot and a list. Hovering previews one, and a click keeps it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QModelIndex, QPointF
from PySide6.QtGui import QHideEvent, QImage
from PySide6.QtWidgets import QPushButton, QSplitter, QWidget

from cbelog_gui.document import Document
from cbelog_gui.jobs import Runner
from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.painting import grade_color
from cbelog_gui.widgets.plots import Plot
from cbelog_gui.widgets.records import Column, RecordTable
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import colors, icon, on_theme_change
from core.evaluation.differences import exchange_rates
from core.evaluation.wording import counted
from core.model import Plan, Totals
from core.optimize.studies.tradeoffs import Front, find_tradeoffs

REACH_PX = 12
ADVICE = "Point at a plan to preview it, and click to keep it. Yellow emits the least CO2e, purple the most."


class TradeoffsPanel(QSplitter):
    def __init__(self, document: Document, runner: Runner) -> None:
        super().__init__()
        self.document, self.runner = document, runner
        self.plans: Sequence[Plan] = ()
        self._previewed: Plan | None = None
        self.plot, self.dots = Plot(), pg.ScatterPlotItem()
        self.plot.addItem(self.dots)
        self.table = RecordTable(
            "Finds plans of which none beats another on cost, CO2e and satisfaction together."
        )
        self.table.setSelectionMode(RecordTable.SelectionMode.SingleSelection)
        self.button, self.words = (
            QPushButton(icon("chart-scatter-plot"), "Find trade-offs"),
            label(wrap=True, muted=True),
        )
        side, top = QWidget(), row(self.button, self.words, margin=4)
        top.setStretchFactor(self.words, 1)
        self.words.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        column(top, self.table, on=side)
        self.addWidget(self.plot)
        self.addWidget(side)
        self.setSizes([460, 490])
        self.setFocusProxy(self.button)
        self.button.clicked.connect(self.start)
        self.plot.scene().sigMouseMoved.connect(lambda at: self._preview(self._plan_at(at)))
        self.plot.scene().sigMouseClicked.connect(lambda event: self.keep(self._plan_at(event.scenePos())))
        self.plot.left.connect(lambda: self._preview(None))
        self.table.picked.connect(lambda plans: self._preview(plans[0] if plans else None))
        self.table.setMouseTracking(True)
        self.table.entered.connect(self._point_at_row)
        self.table.clicked.connect(lambda index: self.keep(self.table.records[index.row()]))
        self.table.opened.connect(self.keep)
        runner.changed.connect(lambda: self.button.setEnabled(not runner.busy))
        document.opened.connect(lambda: self._show(()))
        on_theme_change(self, lambda: self._show(self.plans))
        self._show(())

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
        return self.plot.picture()

    def pixel_of(self, plan: Plan) -> QPointF:
        at: QPointF = self.plot.getViewBox().mapViewToScene(
            QPointF(_totals(plan).cost, _totals(plan).satisfaction)
        )
        return at

    def hideEvent(self, event: QHideEvent) -> None:
        self._preview(None)

    def leaveEvent(self, event: QEvent) -> None:
        self._preview(None)

    def _show_latest(self, reports: list[Front]) -> None:
        self._show(reports[-1].plans)

    def _finish(self, plans: Sequence[Plan]) -> None:
        self._show(plans)
        self.document.said.emit(
            f"Found {counted(len(plans), 'trade-off')}. Click those that you want to keep."
        )

    def _point_at_row(self, index: QModelIndex) -> None:
        self.table.setAutoScroll(False)  # or the list would slide away under the pointer
        self._preview(self.table.records[index.row()])
        self.table.setAutoScroll(True)

    def _plan_at(self, at: QPointF) -> Plan | None:
        gaps = [(self.pixel_of(plan) - at).manhattanLength() for plan in self.plans]
        return self.plans[int(np.argmin(gaps))] if gaps and min(gaps) <= REACH_PX else None

    def _preview(self, plan: Plan | None) -> None:
        if plan is not self._previewed:
            self._previewed = plan
            self.document.preview(plan)
            self.table.select_where(lambda each: each is plan)
            self._draw_dots()
        self.words.setText(self._compared(plan) if plan else ADVICE if self.plans else "")

    def _compared(self, plan: Plan) -> str:
        if (saved := self.document.saved_plan) is None or saved == plan:
            return f"{plan.name}. Keep one plan, and the others are priced against it."
        rates = exchange_rates(
            self.document.project, self.document.evaluation_of(saved).totals, _totals(plan)
        )
        verdict = f"the dearer pays {', or '.join(rates)}" if rates else "the dearer gains nothing"
        return f"{plan.name} or {saved.name}: {verdict}."

    def _show(self, plans: Sequence[Plan]) -> None:
        currency, self.plans = self.document.project.currency, plans
        columns = [
            Column("Plan", lambda plan: plan.name + " (incomplete)" * bool(plan.known_faults)),
            Column(f"Cost ({currency})", lambda plan: plan.totals.cost, ",.0f", hint="Air and truck."),
            Column(
                "CO2e (kg)",
                lambda plan: plan.totals.co2_kg,
                ",.0f",
                swatch=self._color,
                hint="Air and truck.",
            ),
            Column("Satisfaction", lambda plan: plan.totals.satisfaction, ",.2f"),
        ]
        self.plot.set_labels(f"Cost ({currency})", "Satisfaction")
        self.table.show_records(columns, plans)
        self._preview(None)
        self._draw_dots()

    def _color(self, plan: Plan) -> str:
        co2_kg = [_totals(each).co2_kg for each in (plan, *self.plans)]
        return grade_color((max(co2_kg) - co2_kg[0]) / (max(co2_kg) - min(co2_kg) or 1))

    def _draw_dots(self) -> None:
        def spot(plan: Plan) -> dict[str, Any]:
            size = 16 if plan is self._previewed else 10
            return {
                "pos": (_totals(plan).cost, _totals(plan).satisfaction),
                "size": size,
                "brush": self._color(plan),
            }

        self.dots.setData([spot(plan) for plan in self.plans], pen=pg.mkPen(colors().text, width=0.8))


def _totals(plan: Plan) -> Totals:
    assert plan.totals is not None
    return plan.totals

"""How full each port is, and what flies to it."""

from dataclasses import dataclass

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from cbelog_gui.document import Document
from cbelog_gui.panels.results.verdicts import NO_PLAN
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.records import Column, Index, RecordTable
from cbelog_gui.widgets.theme import colors, translucent
from core.evaluation import Ref, RouteResult
from core.evaluation.terms import TOLERANCE, air_km, ready_h
from core.evaluation.wording import time_text
from core.model import Port

BAR_COLUMN, BAR_WIDTH_PX = 1, 170


@dataclass(frozen=True)
class _Intake:
    port: Port
    tonnes: float
    routes: list[RouteResult]

    @property
    def share(self) -> float | None:
        return self.tonnes / self.port.capacity_t if self.port.capacity_t else None

    @property
    def over(self) -> bool:
        return self.port.capacity_t is not None and self.tonnes > self.port.capacity_t + TOLERANCE


class PortsPanel(RecordTable):
    def __init__(self, document: Document) -> None:
        super().__init__(NO_PLAN)
        self.document = document
        self.setItemDelegateForColumn(BAR_COLUMN, _Bar(self))
        self.select_where(lambda intake: Ref("port", intake.port.id) in document.selection)
        self.picked.connect(
            lambda intakes: document.select(Ref("port", intake.port.id) for intake in intakes)
        )
        self.opened.connect(lambda intake: document.reveal(Ref("port", intake.port.id)))
        Refresher(self, self._refresh, document.plan_changed, document.selection_changed)

    def _refresh(self) -> None:
        project, evaluation = self.document.project, self.document.evaluation
        intakes = [
            _Intake(
                port, evaluation.port_tonnes[port.id], [r for r in evaluation.routes if r.port.id == port.id]
            )
            for port in project.ports
            if evaluation
        ]
        columns = [
            Column("Port", lambda each: each.port.label),
            Column("Full", lambda each: "no limit" if each.port.capacity_t is None else each.share, ".0%"),
            Column(
                "Intake (t)",
                lambda each: each.tonnes,
                ",.2f",
                color=lambda each: colors().bad if each.over else None,
            ),
            Column("Capacity (t)", lambda each: each.port.capacity_t, ",.2f"),
            Column("Centers", lambda each: sum(len(r.stops) for r in each.routes), ","),
            Column("Trucks", lambda each: len(each.routes), ","),
            Column("Ready", lambda each: time_text(project, ready_h(project, each.port)), ">"),
            Column("Air km", lambda each: air_km(project, each.port), ",.0f"),
            Column(
                f"Air cost ({project.currency})", lambda each: sum(r.air_cost for r in each.routes), ",.0f"
            ),
            Column("Air CO2e (kg)", lambda each: sum(r.air_co2_kg for r in each.routes), ",.1f"),
        ]
        self.show_records(columns, intakes)
        self.setColumnWidth(BAR_COLUMN, BAR_WIDTH_PX)


class _Bar(QStyledItemDelegate):
    def __init__(self, panel: PortsPanel) -> None:
        super().__init__(panel)
        self._panel = panel

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        intake = self._panel.records[index.row()]
        if intake.share is not None:
            box = QRectF(self._panel.visualRect(index)).adjusted(4, 5, -48, -5)
            painter.save()
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colors().line))
            painter.drawRoundedRect(box, 2, 2)
            box.setWidth(box.width() * min(1.0, intake.share))
            painter.setBrush(translucent(colors().bad if intake.over else colors().good, 0.9))
            painter.drawRoundedRect(box, 2, 2)
            painter.restore()

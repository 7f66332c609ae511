"""How full each port is, and what flies to it."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from cbelog_gui.document import Document
from cbelog_gui.panels.results.verdicts import NO_PLAN
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.records import Column, Index, RecordTable
from cbelog_gui.widgets.theme import colors, translucent
from core.evaluation import Consignment, Ref
from core.evaluation.air import gateways_of
from core.evaluation.wording import time_text
from core.model import Load

BAR_COLUMN, BAR_WIDTH_PX = 1, 170


class PortsPanel(RecordTable):
    def __init__(self, document: Document) -> None:
        super().__init__(NO_PLAN)
        self.document = document
        self.setItemDelegateForColumn(BAR_COLUMN, _Bar(self))
        self.select_where(lambda intake: Ref("port", intake.gateway.port.id) in document.selection)
        self.picked.connect(
            lambda intakes: document.select(Ref("port", intake.gateway.port.id) for intake in intakes)
        )
        self.opened.connect(lambda intake: document.reveal(Ref("port", intake.gateway.port.id)))
        Refresher(self, self._refresh, document.plan_changed, document.selection_changed)

    def _refresh(self) -> None:
        project, evaluation = self.document.project, self.document.evaluation
        carried = {each.gateway: each for each in evaluation.consignments} if evaluation else {}
        intakes = [
            carried.get(gateway) or Consignment(gateway, Load(), 0, ())
            for gateway in gateways_of(project).values()
            if evaluation
        ]
        columns = [
            Column("Port", lambda each: each.gateway.port.label),
            Column(
                "Full",
                lambda each: "no limit" if each.gateway.port.capacity_t is None else _share(each),
                ".0%",
            ),
            Column(
                "Intake (t)",
                lambda each: each.load.tonnes,
                ",.2f",
                color=lambda each: colors().bad if _is_over(each) else None,
            ),
            Column("Capacity (t)", lambda each: each.gateway.port.capacity_t, ",.2f"),
            Column("Centers", lambda each: each.centers, ","),
            Column("Trucks", lambda each: len(each.routes), ","),
            Column("Ready", lambda each: time_text(project, each.gateway.ready_h), ">"),
            Column("Air km", lambda each: each.gateway.km, ",.0f"),
            Column(f"Air cost ({project.currency})", lambda each: each.cost, ",.0f"),
            Column("Air CO2e (kg)", lambda each: each.co2_kg, ",.1f"),
        ]
        self.show_records(columns, intakes)
        self.setColumnWidth(BAR_COLUMN, BAR_WIDTH_PX)


def _share(intake: Consignment) -> float | None:
    port = intake.gateway.port
    return intake.load.share_of(port.room) if port.capacity_t else None


def _is_over(intake: Consignment) -> bool:
    return not intake.load.fits(intake.gateway.port.room)


class _Bar(QStyledItemDelegate):
    def __init__(self, panel: PortsPanel) -> None:
        super().__init__(panel)
        self._panel = panel

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        intake = self._panel.records[index.row()]
        if (share := _share(intake)) is not None:
            box = QRectF(self._panel.visualRect(index)).adjusted(4, 5, -48, -5)
            painter.save()
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colors().line))
            painter.drawRoundedRect(box, 2, 2)
            box.setWidth(box.width() * min(1.0, share))
            painter.setBrush(translucent(colors().bad if _is_over(intake) else colors().good, 0.9))
            painter.drawRoundedRect(box, 2, 2)
            painter.restore()

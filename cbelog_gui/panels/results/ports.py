"""How full each port is, and what flies to it."""

import math

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from cbelog_gui.document import Document
from cbelog_gui.panels.results.verdicts import NO_ROUTES
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.records import Column, Index, RecordTable
from cbelog_gui.widgets.theme import colors, translucent
from core.evaluation import Consignment, Ref
from core.evaluation.air import gateways_of
from core.evaluation.operations_wording import paid_text
from core.evaluation.wording import amount, time_text
from core.model import Load

BAR_COLUMN, BAR_WIDTH_PX = 1, 100


class PortsPanel(RecordTable):
    def __init__(self, document: Document) -> None:
        super().__init__(NO_ROUTES)
        self.document = document
        self.setItemDelegateForColumn(BAR_COLUMN, _Bar(self))
        self.select_where(lambda intake: not set(_refs(intake)).isdisjoint(document.selection))
        self.picked.connect(lambda intakes: document.select(_refs(intake)[0] for intake in intakes))
        self.opened.connect(lambda intake: document.reveal(_refs(intake)[0]))
        Refresher(self, self._refresh, document.plan_changed, document.selection_changed)

    def _refresh(self) -> None:
        project, evaluation = self.document.project, self.document.evaluation
        carried = {each.gateway: each for each in evaluation.consignments} if evaluation else {}
        intakes = [
            carried.get(gateway) or Consignment(gateway, Load(), 0, ())
            for gateway in gateways_of(project).values()
            if evaluation
        ]
        air = [
            Column(f"Air cost\n({project.currency})", lambda each: each.cost, ",.0f"),
            Column("Air CO2e\n(kg)", lambda each: each.co2_kg, ",.1f"),
            Column("Air\n(km)", lambda each: each.gateway.km, ",.0f"),
        ]
        columns = [
            Column("Service" if project.services else "Port", _name, color=_dimmed),
            Column("Full", _fullness, ".0%"),
            *(_CHARGE_COLUMNS if project.services else [_INTAKE]),
            *(air if project.origin else ()),
            Column("Capacity\n(t)", _capacity_t, ",.2f"),
            *[Column("Port", lambda each: each.gateway.port.label)] * bool(project.services),
            Column("Centers", lambda each: amount(each.centers), ">"),
            Column("Trucks", lambda each: len(each.routes), ","),
            Column("Ready", lambda each: time_text(project, each.gateway.ready_h, each.gateway.port), ">"),
        ]
        self.show_records(columns, intakes)
        self.setColumnWidth(BAR_COLUMN, BAR_WIDTH_PX)


_INTAKE = Column(
    "Intake\n(t)",
    lambda each: each.load.tonnes,
    ",.2f",
    color=lambda each: colors().bad if _is_over(each) else None,
)
_CHARGE_COLUMNS = (
    Column("Actual\n(kg)", lambda each: each.charge and each.charge.actual_kg, ",.0f"),
    Column(
        "Chargeable\n(kg)",
        lambda each: each.charge and each.charge.chargeable_kg,
        ",.0f",
        hint="The actual weight, or that of the volume if it is more.",
    ),
    Column(
        "Break paid",
        lambda each: each.charge and paid_text(each.charge),
        hint="A higher break is paid in full where that comes cheaper.",
    ),
)


def _refs(intake: Consignment) -> list[Ref]:
    service, port = intake.gateway.service, Ref("port", intake.gateway.port.id)
    return [Ref("service", service.id), port] if service else [port]


def _name(intake: Consignment) -> str:
    service = intake.gateway.service
    return (service.id if service else intake.gateway.label) + " (off)" * (not intake.gateway.in_use)


def _dimmed(intake: Consignment) -> str | None:
    return None if intake.gateway.in_use else colors().bad if intake.routes else colors().muted


def _capacity_t(intake: Consignment) -> float | None:
    return None if math.isinf(tonnes := intake.gateway.room.tonnes) else tonnes


def _fullness(intake: Consignment) -> float | str | None:
    return "no limit" if _capacity_t(intake) is None else _share(intake)


def _share(intake: Consignment) -> float | None:
    return intake.load.share_of(intake.gateway.room) if _capacity_t(intake) else None


def _is_over(intake: Consignment) -> bool:
    return not intake.load.fits(intake.gateway.room)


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

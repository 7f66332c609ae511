"""The preview's header, where each column's field and unit are chosen."""

from dataclasses import replace

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QHeaderView, QWidget

from cbelog_gui.panels.importing.draft import Draft
from cbelog_gui.widgets.boxes import STRETCH, column
from cbelog_gui.widgets.form import Choice
from cbelog_gui.widgets.theme import colors, tint
from core.files.sheets import ROLES, TIME_OF_DAY, UNITS, WINDOW_NAMES, Column, column_letter

MOST_PICKERS = 100
ARROW_ROOM = 42


class Picker(QWidget):
    corrected = Signal(object)

    def __init__(self, index: int, parent: QWidget) -> None:
        super().__init__(parent)
        self.field, self.unit = Choice(), Choice()
        for box, name in ((self.field, "Content"), (self.unit, "Unit")):
            box.setAccessibleName(f"{name} of column {column_letter(index)}")
            box.setMinimumWidth(1)
            box.setMaxVisibleItems(20)
        self.unit.setPlaceholderText("Unit?")
        column(self.field, self.unit, STRETCH, on=self, margin=2, spacing=2)
        self.field.activated.connect(self._field_chosen)
        self.unit.activated.connect(self._unit_chosen)

    def show_column(self, draft: Draft, shown: Column) -> None:
        self._choices, self._column, fields = draft.choices, shown, ROLES[draft.kind]
        self.field.show_options([("Leave out", None), *((f.label, f.key) for f in fields)], shown.field)
        self.field.view().setMinimumWidth(self.field.view().sizeHintForColumn(0) + ARROW_ROOM)
        tint(self.field, QPalette.ColorRole.ButtonText, None if shown.field else colors().muted)
        units = next((field.units for field in fields if field.key == shown.field), ())
        clock = [(TIME_OF_DAY, TIME_OF_DAY)] if (shown.field or "").startswith(WINDOW_NAMES) else []
        self.unit.show_options([*clock, *((UNITS[unit].label, unit) for unit in units)], shown.unit)
        self.unit.setVisible(bool(units))

    def _field_chosen(self) -> None:
        self.corrected.emit(self._choices.with_column(self._column.index, self.field.currentData()))

    def _unit_chosen(self) -> None:
        choices, unit = self._choices, self.unit.currentData()
        if unit == TIME_OF_DAY:
            others = {key: each for key, each in choices.units.items() if not key.startswith(WINDOW_NAMES)}
            self.corrected.emit(replace(choices, clock_times=True, numbers_are_times=True, units=others))
        else:
            choices = replace(choices, clock_times=False) if self._column.unit == TIME_OF_DAY else choices
            self.corrected.emit(choices.with_unit(self._column.field or "", unit))


class ColumnHeader(QHeaderView):
    corrected = Signal(object)
    """New `Choices`."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self.pickers: list[Picker] = []
        self.setDefaultAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
        self.sectionResized.connect(self.place_pickers)
        self.geometriesChanged.connect(self.place_pickers)

    def show_draft(self, draft: Draft) -> None:
        columns = draft.reading.columns[:MOST_PICKERS]
        while len(self.pickers) > len(columns):
            self.pickers[-1].hide()
            self.pickers.pop().deleteLater()
        for index in range(len(self.pickers), len(columns)):
            self.pickers.append(Picker(index, self.viewport()))
            self.pickers[-1].corrected.connect(self.corrected)
        for picker, shown in zip(self.pickers, columns, strict=True):
            picker.show_column(draft, shown)
            picker.show()
        self.place_pickers()

    def width_needed(self, index: int) -> int:
        boxes = self.pickers[index].field, self.pickers[index].unit
        return ARROW_ROOM + max(box.fontMetrics().horizontalAdvance(box.currentText()) for box in boxes)

    def place_pickers(self) -> None:
        top = self.fontMetrics().height() + 4
        for index, picker in enumerate(self.pickers):
            picker.setGeometry(
                self.sectionViewportPosition(index), top, self.sectionSize(index), self.height() - top
            )

    def sizeHint(self) -> QSize:
        room = max((picker.sizeHint().height() for picker in self.pickers), default=0)
        return super().sizeHint() + QSize(0, room)

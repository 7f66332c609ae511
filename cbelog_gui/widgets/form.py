"""A form whose fields read from a value and write back at once. A bad entry is marked where it was typed."""

import re
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QPalette, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QScrollArea, QWidget

from cbelog_gui.widgets.boxes import row
from cbelog_gui.widgets.numbers import number_text, required, typed_number
from cbelog_gui.widgets.text import label, menu_text, sentence, tooltip
from cbelog_gui.widgets.theme import colors, tint
from core.model import InputError


def cause_of(error: InputError) -> str:
    """The error without the file's name for the field, which a form or a cell does not need."""
    return sentence(re.sub(r"^[a-z_0-9.\[\]]+: ", "", str(error).splitlines()[0]))


class Entry(QLineEdit):
    """Escape brings back the stored text."""

    stored = ""

    def show_stored(self, text: str) -> None:
        typing = self.isModified() and self.hasFocus() and text == self.stored
        self.stored = text
        if not typing and text != self.text():
            self.setText(text)
            self.setCursorPosition(0)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.text() != self.stored:
            self.setText(self.stored)
            self.editingFinished.emit()
        else:
            super().keyPressEvent(event)


class Choice(QComboBox):
    """Scrolling through a form must not change what passes under the pointer."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def show_options(self, options: Sequence[tuple[str, Any]], current: Any) -> None:
        """Options are (text, value) pairs. This emits no `activated`."""
        if list(options) != [(self.itemText(i), self.itemData(i)) for i in range(self.count())]:
            self.clear()
            for text, value in options:
                self.addItem(text, value)
        self.setCurrentIndex(next((i for i, (_, value) in enumerate(options) if value == current), -1))


class Form(QWidget):
    """A setter may raise `InputError`. Call `refresh` when the values have changed."""

    def __init__(self) -> None:
        super().__init__()
        self._columns = row(on=self, spacing=12)
        self._layouts: list[QFormLayout] = []
        self.next_column()
        self._readers: list[Callable[[], None]] = []
        self._visible_if: Callable[[], bool] = lambda: True
        self._marked: QWidget | None = None
        self.cause = label(wrap=True)
        self._cause_rows = self._layouts[0]
        self._cause_rows.addRow(self.cause)
        self._cause_rows.setRowVisible(self.cause, False)

    def next_column(self) -> None:
        """The rows added from here on stand to the right of the others."""
        rows = QFormLayout()
        rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        rows.setContentsMargins(8, 6, 8, 6)
        rows.setVerticalSpacing(4)
        self._columns.addLayout(rows, 1)
        self._layouts.append(rows)

    def only_if(self, condition: Callable[[], bool] = lambda: True) -> None:
        """The rows added from here on are shown, and read, only while the condition holds."""
        self._visible_if = condition

    def heading(self, text: str) -> None:
        title = label(text, bold=True)
        title.setContentsMargins(0, 8 if self._layouts[-1].rowCount() > 1 else 0, 0, 0)
        self.add("", title)

    def note(self, read: Callable[[], str]) -> None:
        note = label(wrap=True, muted=True)
        self.add("", note, lambda: note.setText(read()))

    def text(self, name: str, read: Callable[[], str], write: Callable[[str], Any], hint: str = "") -> Entry:
        entry = self._entry(name, write, hint)
        self.add(name, entry, lambda: entry.show_stored(read()))
        return entry

    def number(
        self,
        name: str,
        unit: str | Callable[[], str],
        read: Callable[[], float | None],
        write: Callable[[Any], Any],
        hint: str = "",
        blank: str = "",
    ) -> Entry:
        """With `blank`, which says what it means, the field may be left empty and then writes None."""
        unit_now, unit_label = (unit if callable(unit) else lambda: unit), label(muted=True)

        def parse_and_write(text: str) -> None:
            value = typed_number(text, unit_now())
            write(value if blank else required(value))

        def show() -> None:
            entry.show_stored(number_text(read()))
            unit_label.setText(unit_now())

        entry, holder = self._entry(name, parse_and_write, hint), QWidget()
        entry.setPlaceholderText(blank)
        unit_label.setMinimumWidth(self.fontMetrics().horizontalAdvance("CNY/t·km"))
        row(entry, unit_label, on=holder)
        self.add(name, holder, show)
        return entry

    def flag(
        self, name: str, read: Callable[[], bool], write: Callable[[bool], Any], hint: str = ""
    ) -> QCheckBox:
        box = _described(QCheckBox(menu_text(name)), name, hint)
        box.clicked.connect(lambda checked: self._write(box, lambda: write(checked)))
        self.add("", box, lambda: box.setChecked(read()))
        return box

    def choice(
        self,
        name: str,
        options: Callable[[], Sequence[tuple[str, Any]]],
        read: Callable[[], Any],
        write: Callable[[Any], Any],
        hint: str = "",
    ) -> Choice:
        box = _described(Choice(), name, hint)
        box.activated.connect(lambda index: self._write(box, lambda: write(options()[index][1])))
        self.add(name, box, lambda: box.show_options(options(), read()))
        return box

    def add(self, name: str, widget: QWidget, show: Callable[[], None] = lambda: None) -> None:
        """Any widget. With no name it takes the whole width."""
        rows, visible_if = self._layouts[-1], self._visible_if
        if name:
            rows.addRow(label(name), widget)
        else:
            rows.addRow(widget)

        def read() -> None:
            rows.setRowVisible(widget, visible := visible_if())
            if visible:
                show()

        self._readers.append(read)

    def refresh(self) -> None:
        self._unmark()
        for read in self._readers:
            read()

    def in_scroll_area(self) -> QScrollArea:
        area = QScrollArea()
        area.setWidget(self)
        area.setWidgetResizable(True)
        area.setFrameShape(QScrollArea.Shape.NoFrame)
        return area

    def _entry(self, name: str, write: Callable[[str], Any], hint: str) -> Entry:
        entry, visible_if = _described(Entry(), name, hint), self._visible_if
        entry.setMinimumWidth(56)

        def finish() -> None:
            entry.setModified(False)
            if entry.text() != entry.stored and visible_if():
                self._write(entry, lambda: write(entry.text()))
            elif self._marked is entry:
                self._unmark()

        entry.editingFinished.connect(finish)
        return entry

    def _write(self, field: QWidget, write: Callable[[], Any]) -> None:
        try:
            write()
        except InputError as error:
            typed = field.text() if isinstance(field, Entry) else None
            self.refresh()
            if isinstance(field, Entry) and typed is not None:
                field.setText(typed)
            self._mark(field, cause_of(error))
        else:
            self.refresh()

    def _mark(self, field: QWidget, cause: str) -> None:
        self._marked = field
        tint(field, QPalette.ColorRole.Base, colors().bad_fill)
        tint(self.cause, QPalette.ColorRole.WindowText, colors().bad)
        self.cause.setText(cause)
        self._cause_rows.takeRow(self.cause)
        in_row = field if field.parentWidget() is self else field.parentWidget()
        holders = (each for each in self._layouts if in_row and each.indexOf(in_row) >= 0)
        rows = self._cause_rows = next(holders, self._layouts[0])
        rows.insertRow(rows.getWidgetPosition(in_row)[0] + 1, self.cause)  # type: ignore[index, arg-type]
        rows.setRowVisible(self.cause, True)
        self.cause.show()

    def _unmark(self) -> None:
        if self._marked is not None:
            tint(self._marked, QPalette.ColorRole.Base, None)
            self._cause_rows.setRowVisible(self.cause, False)
            self._marked = None


FormField = TypeVar("FormField", bound=QWidget)


def _described(field: FormField, name: str, hint: str) -> FormField:
    field.setAccessibleName(name)
    field.setToolTip(tooltip(hint))
    field.setStatusTip(hint)
    return field

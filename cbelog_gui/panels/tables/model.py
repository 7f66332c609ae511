"""The rows of one table, filtered and sorted. Writing many cells is one undo step, or changes nothing."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor

from cbelog_gui.document import Document
from cbelog_gui.document.network_edits import Kind, items_of, new_item, with_items
from cbelog_gui.panels.tables.column import NO, YES, GridColumn
from cbelog_gui.panels.tables.fields import changed, fields_of, unused_keys
from cbelog_gui.panels.tables.rates import RATE
from cbelog_gui.panels.tables.visits import Visits
from cbelog_gui.widgets.cells import Cell
from cbelog_gui.widgets.form import cause_of
from cbelog_gui.widgets.numbers import aligned_text, decimals_of, number_text
from cbelog_gui.widgets.records import ROOT, CellModel, Index, Role, sort_key
from cbelog_gui.widgets.text import tooltip
from cbelog_gui.widgets.theme import colors
from cbelog_gui.widgets.turns import turns
from core.evaluation import Ref
from core.model import InputError

ROWS_FOR_DECIMALS = 60

CellIndex = tuple[int, int]
"""Row and column."""

_NEEDED = {
    "truck": {"capacity_t"},
    "port": {"lon", "lat"},
    "center": {"lon", "lat", "demand_t"},
    "service": {"port", f"{RATE}0.0"},
}


class ItemModel(CellModel):
    refused = Signal(str)
    """Why the last entry was not taken. Empty once that no longer matters."""

    def __init__(self, document: Document, kind: Kind) -> None:
        super().__init__()
        self.document, self.kind = document, kind
        self.fields: list[GridColumn] = []
        self.items: list[Any] = []
        self.bad_cell: CellIndex | None = None
        self._filter = ""
        self._order: dict[str, int] = {}
        self._visits = Visits(document)
        self._cells: dict[CellIndex, Cell] = {}
        self._decimals: dict[str, int] = {}
        self._count, self._can_be_off = 0, kind in ("port", "service")
        self._unused: set[str] = set()
        self.reload()

    def order_columns(self) -> None:
        """Those that no row uses go last."""
        self._unused = unused_keys(self.document.project, self.kind)
        self.reload()

    def reload(self) -> None:
        self._project = self.document.project
        fields, items = (
            fields_of(self.document.project, self.kind),
            list(items_of(self.document.project, self.kind)),
        )
        if abs(len(items) - self._count) > 1:  # an import, not typing, under which columns must stay put
            self._unused = unused_keys(self.document.project, self.kind)
        self._count = len(items)
        fields.sort(key=lambda field: field.key in self._unused)
        fields[2:2] = self._visits.columns() if self.kind == "center" else []
        self._decimals.clear()
        for word in self._filter.casefold().split():
            texts = [field for field in fields if not field.numeric]
            items = [item for item in items if any(word in _text(field, item).casefold() for field in texts)]
        # Rows are sorted on request only, so that one does not jump away while it is being edited.
        if order := self._order:
            last = len(order)
            items.sort(key=lambda item: order.get(item.id, last))
        same_shape = (len(fields), len(items)) == (len(self.fields), len(self.items))
        keeps_columns = [field.key for field in fields] == [field.key for field in self.fields]
        keeps_titles = [field.title for field in fields] == [field.title for field in self.fields]
        if not same_shape:
            self.beginResetModel()
        # In a large project, rows that were not edited keep their texts until `follow_plan`.
        kept = self._cells if same_shape and turns.rationed and keeps_columns else {}
        self._cells = {at: cell for at, cell in kept.items() if items[at[0]] is self.items[at[0]]}
        self.fields, self.items = fields, items
        if not same_shape:
            self.endResetModel()
        if not keeps_titles:  # it has the view paint every cell
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(fields) - 1)
        self._mark(None, "")

    def follow_plan(self) -> None:
        self._visits.forget()
        self._cells.clear()

    def filter_by(self, text: str) -> None:
        self._filter = text
        self.reload()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        items = items_of(self.document.project, self.kind) if 0 <= column < len(self.fields) else ()
        falling = order == Qt.SortOrder.DescendingOrder
        ranked = sorted(items, key=lambda item: sort_key(self.fields[column].value(item)), reverse=falling)
        self._order = {item.id: place for place, item in enumerate(ranked)}
        self.reload()

    def write(self, texts: Mapping[CellIndex, str]) -> bool:
        """Rows past the last are added. Returns whether every cell was good."""
        project = self.document.project
        items = dict(getattr(project, f"{self.kind}_by_id"))
        rows: dict[int, dict[str, Any]] = {}
        cell = min(texts, default=(0, 0))
        try:
            for cell, text in texts.items():
                if parse := self.fields[cell[1]].parse:
                    rows.setdefault(cell[0], {})[self.fields[cell[1]].key] = parse(text)
            first_column, renamed = min((column for _, column in texts), default=0), {}
            for row, values in rows.items():
                cell = row, first_column
                old = self.items[row] if row < len(self.items) else self._fresh(items, values)
                items[old.id] = changed(project, old, values)
                if row < len(self.items) and items[old.id].id != old.id:
                    renamed[old.id] = items[old.id].id
            cell = min(texts, default=cell)
            edited = with_items(project, self.kind, list(items.values()), renamed)
        except InputError as error:
            self._refuse(cell, error)
            return False
        if renamed:
            self._order = {renamed.get(id_, id_): place for id_, place in self._order.items()}
        selection = [
            Ref(r.kind, renamed.get(str(r.key), r.key)) if r.kind == self.kind else r
            for r in self.document.selection
        ]
        self.document.edit(f"edit {self.kind}s", edited, selection=selection)
        if self._project is not edited:
            self.reload()
        return True

    def values(self, rows: Iterable[int], columns: Sequence[int]) -> list[list[float | str | None]]:
        return [[self.fields[column].value(self.items[row]) for column in columns] for row in rows]

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.items)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.fields)

    def flags(self, index: Index) -> Qt.ItemFlag:
        field = self.fields[index.column()]
        return _SWITCHABLE if field.is_switch else _EDITABLE if field.parse else _SELECTABLE

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        """For a click on a switch. Typed text comes through `write`."""
        text = YES if Qt.CheckState(value) == Qt.CheckState.Checked else NO
        return self.write({(index.row(), index.column()): text})

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.fields):
            return None
        field = self.fields[section]
        return (
            field.title
            if role == Role.DisplayRole
            else (role == Role.ToolTipRole and tooltip(field.hint)) or None
        )

    def cell(self, row: int, column: int) -> Cell:
        if (cell := self._cells.get((row, column))) is None:
            cell = self._cells[row, column] = self._cell(row, column)
        return cell

    def _cell(self, row: int, column: int) -> Cell:
        field, item = self.fields[column], self.items[row]
        text, color = self._shown(field, item), field.color(item) if field.color else None
        if not color and (text == field.blank or (self._can_be_off and not item.in_use)):
            color = colors().muted
        is_plain = not field.is_switch and self.bad_cell != (row, column)
        return Cell(text, field.numeric, color, field.swatch(item) if field.swatch else None, is_plain)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        field, item = self.fields[index.column()], self.items[index.row()]
        if role == Role.EditRole:
            return _text(field, item)
        if role == Role.CheckStateRole and field.is_switch:
            return Qt.CheckState.Checked if field.value(item) == YES else Qt.CheckState.Unchecked
        if role == Role.BackgroundRole and self.bad_cell == (index.row(), index.column()):
            return QColor(colors().bad_fill)
        return super().data(index, role)

    def _shown(self, field: GridColumn, item: Any) -> str:
        if field.words:
            return field.words(item)
        if (value := field.value(item)) is None or isinstance(value, str):
            return value or field.blank
        if field.key not in self._decimals:
            values = map(field.value, self.items[:ROWS_FOR_DECIMALS])
            numbers = (each for each in values if isinstance(each, float))
            self._decimals[field.key] = max(map(decimals_of, numbers), default=0)
        return aligned_text(value, self._decimals[field.key])

    def _fresh(self, taken: Mapping[str, Any], values: Mapping[str, Any]) -> Any:
        needed = _NEEDED[self.kind]
        if missing := [
            field.title.split("\n")[0].lower() for field in self.fields if field.key in needed - values.keys()
        ]:
            raise InputError(
                f"the cells run past the last row, and a new {self.kind} needs its {', '.join(missing)}"
            )
        if (id_ := values.get("id")) in taken:
            raise InputError(f'the id "{id_}" is taken')
        item = new_item(self.document.project, self.kind, taken)
        return item.replace(id=id_) if id_ else item

    def _refuse(self, cell: CellIndex, error: InputError) -> None:
        row, column = cell
        name = (
            f"{self.kind.title()} {self.items[row].id}"
            if row < len(self.items)
            else f"New row {row - len(self.items) + 1}"
        )
        title = self.fields[column].title.replace("\n", " ")
        self._mark(cell, f"{name}, {title}: {cause_of(error)} Nothing was changed.")

    def _mark(self, cell: CellIndex | None, cause: str) -> None:
        if cell != self.bad_cell:
            self._cells.clear()
        self.bad_cell = cell
        self.refused.emit(cause)


def _text(field: GridColumn, item: Any) -> str:
    value = field.value(item)
    return value if isinstance(value, str) else number_text(value)


_SELECTABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _SELECTABLE | Qt.ItemFlag.ItemIsEditable
_SWITCHABLE = _SELECTABLE | Qt.ItemFlag.ItemIsUserCheckable

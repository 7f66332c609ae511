"""Putting a sheet's trucks or services in place of the project's, beside them, or over them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from core.files.sheets.cells import quoted, rows_named
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.outcome import Change
from core.model import InputError, Service, Truck

Item = TypeVar("Item", Truck, Service)
Rows = Mapping[int, dict[str, Any]]
"""For each row of the sheet, the values that it gives, by attribute. A blank cell gives None."""


def merged(
    table: SheetTable, rows: Rows, old: Sequence[Item], model: type[Item], usual: Mapping[str, Any] = {}
) -> list[Item]:
    """`usual` has the values of a new item that the sheet has no column for."""
    found, known, given = table.found, {item.id: item for item in old}, dict[str, Item]()
    mode, first_rows = found.choices.mode or "replace", dict[str, int]()
    for row, values in rows.items():
        if (first := first_rows.setdefault(id_ := values["id"], row)) != row:
            found.problem(
                f"The id {quoted(id_)} is in both row {first + 1} and row {row + 1}.",
                row,
                table.column.get("id"),
            )
        elif mode != "add" or id_ not in known:
            kept = dict(known[id_]) if id_ in known and found.choices.keep is not False else {}
            kept = {name: value for name, value in kept.items() if name in model.model_fields} or {**usual}
            new = {name: value for name, value in values.items() if value is not None or mode != "update"}
            try:
                given[id_] = model.checked(**{k: v for k, v in {**kept, **new}.items() if v is not None})
            except InputError as error:
                found.problem(f"{id_}: {error}.", row)
    if mode == "add" and (taken := [row for id_, row in first_rows.items() if id_ in known]):
        text = f"{rows_named(taken).capitalize()}: the project has the id already, so the row is left out."
        found.doubt(text, taken, found.options("mode", {"Update those": "update"}))
    items = ({} if mode == "replace" else known) | given
    _report(table, known, items)
    return list(items.values())


def _report(table: SheetTable, old: Mapping[str, Item], new: Mapping[str, Item]) -> None:
    changes = [Change("Added", id_, "") for id_ in new if id_ not in old]
    changes += [Change("Changed", id_, "") for id_ in new if id_ in old and new[id_] != old[id_]]
    changes += [Change("Removed", id_, "") for id_ in old if id_ not in new]
    table.found.changes += changes
    if old and changes:
        counts = Counter(change.what.lower() for change in changes)
        table.found.notices.insert(0, f"{', '.join(f'{n:,} {what}' for what, n in counts.items())}.")

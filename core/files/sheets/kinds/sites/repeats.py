"""Several rows for one customer, as an order list has."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from core.evaluation.wording import counted
from core.files.sheets.cells import quoted, rows_named
from core.files.sheets.columns.headers import words_of
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.columns.vocabulary import LINKING_WORDS, ORDER_ID
from core.files.sheets.kinds.sites.depots import SAME_PLACE_KM
from core.files.sheets.kinds.sites.entries import Entry
from core.geometry.roads import straight_km
from core.model.fields import CENTER_FIELDS

_ANSWERS = {"Add them up": "sum", "Keep each row as a stop": "separate"}
_WINDOWS = ("acceptable_h", "expected_h")


def refuse_repeats(table: SheetTable, entries: list[Entry]) -> None:
    for first, *others in _groups(entries, (entry.id for entry in entries)):
        for entry in others:
            table.problem(table.rows.index(entry.row), "id", f"{_both(first, entry)}.")


def settle_repeats(table: SheetTable, entries: list[Entry]) -> list[Entry]:
    """The entries with no id twice."""
    found, choice = table.found, table.found.choices.repeats
    by_id = _groups(entries, (entry.id for entry in entries))
    groups = _groups(entries, (_customer(entry) for entry in entries)) if _lists_orders(table) else []
    if choice is None:
        if by_id:
            more = f", and {counted(len(by_id) - 1, 'more id')} in several" * (len(by_id) > 1)
            found.ask("repeats", f"{_both(*by_id[0][:2])}{more}. Are they one customer's orders?", _ANSWERS)
        elif groups:
            rows = [entry.row for entry in groups[0]]
            several = f"{counted(len(groups), 'customer')} with several orders"
            text = f"There is a stop for each row, also for {several}, as in {rows_named(rows)}."
            found.doubt(text, rows, found.options("repeats", _ANSWERS))
        return entries
    if choice == "sum" and not found.blocked:
        entries = _summed(table, entries, by_id)
        if groups:
            entries = _summed(table, entries, _groups(entries, map(_customer, entries)))
    number_repeats(entries, set())
    return entries


def number_repeats(entries: list[Entry], taken: set[str]) -> None:
    """Gives an id that is `taken`, or that an earlier entry has, a number: A, A-2, A-3."""
    used, last = taken | {entry.id for entry in entries}, dict.fromkeys(taken, 1)
    for entry in entries:
        if (stem := entry.id) and stem in last:
            while entry.id in used:
                last[stem] += 1
                entry.id = f"{stem}-{last[stem]}"
            used.add(entry.id)
        last.setdefault(stem, 1)


def _both(first: Entry, second: Entry) -> str:
    return f"The id {quoted(first.id)} is in both row {first.row + 1} and row {second.row + 1}"


def _lists_orders(table: SheetTable) -> bool:
    if "id" not in table.column:
        return True
    words = words_of(table.titles[table.column["id"]].text)
    return bool(re.fullmatch(ORDER_ID, "".join(word for word in words if word not in LINKING_WORDS)))


def _customer(entry: Entry) -> Hashable:
    values = entry.values
    return values.get("lon") is not None and (values.get("name"), values["lon"], values["lat"])


def _groups(entries: list[Entry], keys: Iterable[Hashable]) -> list[list[Entry]]:
    groups: dict[Hashable, list[Entry]] = defaultdict(list)
    for entry, key in zip(entries, keys, strict=True):
        groups[key].append(entry)
    return [group for key, group in groups.items() if key and len(group) > 1]


def _summed(table: SheetTable, entries: list[Entry], groups: list[list[Entry]]) -> list[Entry]:
    found, absorbed, apart = table.found, set[int](), list[int]()
    for first, *others in groups:
        stops = [first]
        for entry in others:
            if stop := next(
                (s for s in stops if _one_stop(s.values, entry.values, found.project.on_plane)), None
            ):
                _absorb(stop.values, entry.values)
                absorbed.add(entry.row)
            else:
                stops.append(entry)
                apart.append(entry.row)
    if absorbed:
        found.notice(
            f"{counted(len(absorbed), 'row')} joined an earlier row of the same customer. Loads were "
            "added up, with the longest unloading and the part of the windows that they share."
        )
    if apart:
        text = "the place or a time differs from the customer's earlier rows, so it is a stop of its own"
        found.notice(f"In {rows_named(sorted(apart))} {text}.")
    return [entry for entry in entries if entry.row not in absorbed]


def _one_stop(a: dict[str, Any], b: dict[str, Any], on_plane: bool) -> bool:
    places = [(each.get("lon"), each.get("lat")) for each in (a, b)]
    differ = None not in (*places[0], *places[1]) and places[0] != places[1]
    if differ and straight_km(np.array(places[0]), np.array(places[1]), on_plane) > SAME_PLACE_KM:
        return False
    if len({each.get("open") for each in (a, b)} - {None}) > 1:
        return False
    windows = ((a.get(key), b.get(key)) for key in _WINDOWS)
    return all(not (x and y) or x == y or max(x[0], y[0]) < min(x[1], y[1]) for x, y in windows)


def _absorb(stop: dict[str, Any], order: dict[str, Any]) -> None:
    for spec in CENTER_FIELDS:
        old, new = stop.get(spec.attribute), order.get(spec.attribute)
        if new is None:
            continue
        if old is None:
            stop[spec.attribute] = new
        elif spec.key == "note" and new not in old:
            stop[spec.attribute] = f"{old}; {new}"
        elif spec.holds == "moment":
            stop[spec.attribute] = max(old[0], new[0]), min(old[1], new[1])
        elif spec.holds == "amount":
            stop[spec.attribute] = max(old, new) if spec.unit == "h" else float(f"{old + new:.15g}")

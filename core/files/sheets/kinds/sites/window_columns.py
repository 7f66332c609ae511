"""Finding the columns that hold the windows, and the text of each row's start and end."""

import re
from collections.abc import Mapping

from core.files.sheets.cells import Cell, folded, quoted, rows_named
from core.files.sheets.columns.amounts import unit_key
from core.files.sheets.columns.content import (
    CellTest,
    is_clock,
    is_clock_span,
    is_date,
    is_number,
    is_time,
    mostly,
)
from core.files.sheets.columns.roles import WINDOW_NAMES
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.outcome import Option
from core.files.sheets.values.clock_times import as_clock_time, clock_time
from core.files.sheets.values.dates import moment, split_date
from core.files.sheets.values.spans import Span, is_any_time, spans_in
from core.model import InputError

WindowKeys = tuple[str, str]
"""The fields of a window's start and end. They are the same where one column holds both."""

_NO_WINDOW = re.compile(
    "break|lunch|closed|pick|load|order|creat|updat|actual|shift|pause|mittag|ferm|cerrad|chius|休|取|下单"
)


def choose_window_columns(table: SheetTable) -> dict[str, WindowKeys]:
    """For each window that the sheet gives."""
    if not any(unit_key(key) in WINDOW_NAMES for key in table.column):
        _take_by_content(table)
    keys = {name: pair for name in WINDOW_NAMES if (pair := _keys(table, name))}
    if "date" in table.column and not keys:
        table.reassign("date", None)
    return keys


def _take_by_content(table: SheetTable) -> None:
    spans, clocks = _candidates(table, is_clock_span), _candidates(table, is_clock)
    if len(spans) > 1:
        none = Option("None of them", _without(table, spans).choices)
        table.found.offer(
            "columns", "Which column holds the windows?", [*table.column_options("acceptable", spans), none]
        )
        return
    taken = {"acceptable": spans[0]} if spans else {}
    if not spans and len(clocks) == 2 and clocks[1] == clocks[0] + 1:
        taken = {"acceptable_from": clocks[0], "acceptable_to": clocks[1]}
    for key, column in taken.items():
        table.give(column, key)
    if taken:
        text = f"The windows were taken from the times in {' and '.join(map(table.name, taken.values()))}."
        table.found.doubt(text, (), [_without(table, list(taken.values()))])


def _candidates(table: SheetTable, test: CellTest) -> list[int]:
    return [c for c in table.unclaimed_columns(test) if not _NO_WINDOW.search(folded(table.titles[c].text))]


def _without(table: SheetTable, columns: list[int]) -> Option:
    choices = table.found.choices
    for column in columns:
        choices = choices.with_column(column, None)
    return Option("Import no windows from there", choices)


def _keys(table: SheetTable, name: str) -> WindowKeys | None:
    start, end = f"{name}_from", f"{name}_to"
    edges = [key for key in (start, end) if key in table.column]
    if len(edges) == 1 and mostly(
        lambda c: bool(spans_in(c)) and not is_date(c), table.sample(table.column[edges[0]])
    ):
        if name in table.column:
            table.reassign(name, None)
        table.reassign(edges.pop(), name)
    if not edges:
        return (name, name) if name in table.column and _holds_spans(table, name) else None
    if name in table.column:
        table.reassign(name, None)
    for missing, given, step in ((end, start, 1), (start, end, -1)):
        if missing not in table.column and table.column[given] + step in _candidates(table, is_clock):
            table.give(table.column[given] + step, missing)
    if end not in table.column:
        text = f"The windows start in {table.name(table.column[start])}. Where do they end?"
        options = table.column_options(end, table.spare_columns(is_time))
        table.found.offer("columns", text, [*options, _without(table, [table.column[start]])])
        return None
    return start, end


def _holds_spans(table: SheetTable, name: str) -> bool:
    column = table.column[name]
    if mostly(lambda cell: is_clock(cell) or is_number(cell), table.sample(column)) and column < len(
        table.found.columns
    ):
        latest = Option("The latest time", table.found.choices.with_column(column, f"{name}_to"))
        text = f"There are single times in {table.name(column)}, not a start and an end. What are they?"
        table.found.offer("columns", text, [latest, _without(table, [column])])
        return False
    return True


def read_spans(table: SheetTable, keys: WindowKeys) -> list[tuple[Span, ...]]:
    """The spans that each row gives for one window: none, one or several."""
    if keys[0] == keys[1]:
        spans = [each or () for each in table.read(keys[0], _whole_window)]
    else:
        spans = _from_two_columns(table, keys)
    return [
        tuple(span._replace(day=span.day or day) if _needs_day(table, span) else span for span in row)
        for row, day in zip(spans, table.cells("date"), strict=True)
    ]


def _needs_day(table: SheetTable, span: Span) -> bool:
    if table.found.choices.clock_times:
        return as_clock_time(span.end) is not None
    return is_clock(span.end) or is_clock(span.start)


def _whole_window(cell: Cell) -> tuple[Span, ...]:
    if (spans := spans_in(cell)) or is_any_time(cell):
        return spans
    if isinstance(cell, str) and (day := moment(cell)) and not day.has_time:
        return (Span("00:00", "24:00", cell),)
    raise InputError(f"{quoted(cell)} is not a start and an end, such as 8-12")


def _from_two_columns(table: SheetTable, keys: WindowKeys) -> list[tuple[Span, ...]]:
    pairs = [
        tuple("" if is_any_time(c) else c for c in pair) for pair in zip(*map(table.cells, keys), strict=True)
    ]
    twofold = {cell: spans_in(cell)[0] for pair in pairs for cell in pair if spans_in(cell) and is_date(cell)}
    are_offsets = _are_offsets(twofold)
    spans: list[tuple[Span, ...]] = []
    unsure: dict[bool, list[int]] = {True: [], False: []}
    for index, (start, end) in enumerate(pairs):
        lone = "" if start != "" and end != "" else start or end
        is_range = bool(spans_in(lone)) and (
            lone not in twofold or (not are_offsets and _rises(twofold[lone]))
        )
        if not are_offsets and twofold.keys() & {start, end}:
            unsure[is_range].append(index)
        if is_range or start == end == "":
            spans.append(spans_in(lone))
        elif end == "" or (start == "" and keys[0] in table.column):
            key = keys[end == ""]
            table.problem(
                index,
                key,
                f"{table.fields[key].label}: the cell is empty, but the window's other end is given.",
            )
            spans.append(())
        else:
            day, time = split_date(start) if isinstance(start, str) and is_clock(end) else ("", "")
            spans.append(
                (Span(time, end, day) if day and clock_time(time) is not None else Span(start, end),)
            )
    for is_range, indexes in unsure.items():
        if indexes:
            rows, example = (
                [table.rows[i] for i in indexes],
                next(c for c in pairs[indexes[0]] if c in twofold),
            )
            meaning = (
                "a range of times, not an offset from UTC" if is_range else "an offset from UTC, not a range"
            )
            table.found.doubt(
                f"{rows_named(rows).capitalize()}: {quoted(example)} was read with {meaning}.", rows
            )
    if any(span.start == "" for row in spans for span in row):
        table.found.notice(f"The {unit_key(keys[0])} windows have no start, so they open at take-off.")
    return spans


def _rises(span: Span) -> bool:
    start, end = as_clock_time(span.start), as_clock_time(span.end)
    return start is not None and end is not None and start < end


def _are_offsets(twofold: Mapping[Cell, Span]) -> bool:
    """Of cells such as "2026-03-02 08:00-05:00": whether all end alike, where no range could."""
    ends = {span.end for span in twofold.values()}
    return len(twofold) > 1 and len(ends) == 1 and not all(map(_rises, twofold.values()))

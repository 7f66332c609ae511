"""Each center's two windows, from two, one or none in the sheet."""

from collections import defaultdict
from dataclasses import replace
from datetime import timedelta
from functools import partial

from core.evaluation.wording import amount
from core.files.sheets.cells import listed, quoted, rows_named, text_of
from core.files.sheets.columns.amounts import Amounts
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.kinds.sites.window_clock import WindowClock
from core.files.sheets.kinds.sites.window_columns import WindowKeys, choose_window_columns, read_spans
from core.files.sheets.kinds.sites.window_zones import WindowZones
from core.files.sheets.outcome import Option
from core.files.sheets.values.dates import moment
from core.files.sheets.values.spans import Span
from core.model import InputError
from core.model.network import Window

SEVERAL_WINDOWS = {
    "The first": "first",
    "The last": "last",
    "The longest": "longest",
    "From first to last": "whole",
}
_SHOWN_PRECISION = timedelta(minutes=1)


def read_windows(
    table: SheetTable, amounts: Amounts, zones: WindowZones
) -> list[tuple[Window, Window] | None] | None:
    """The acceptable and the expected window of each row. None if the sheet has no such columns."""
    if not (keys := choose_window_columns(table)):
        return None
    reader = _Reader(table, amounts, zones, list(keys.values()))
    windows = [reader.both(index) for index in range(len(table.rows))]
    reader.report()
    zones.report()
    if not table.found.blocked:
        _compare_twins(table, windows, zones)
    return windows


class _Reader:
    def __init__(
        self, table: SheetTable, amounts: Amounts, zones: WindowZones, keys: list[WindowKeys]
    ) -> None:
        self._table, self._found, self._zones = table, table.found, zones
        self._spans = {pair: read_spans(table, pair) for pair in keys}
        every = {pair: [span for row in rows for span in row] for pair, rows in self._spans.items()}
        self._clock = WindowClock(table, amounts, every)
        ends = [cell for spans in every.values() for span in spans for cell in span[:2]]
        self._clock.dates.report(ends, are_local=zones.are_local)
        self._moved: dict[str, list[int]] = defaultdict(list)
        self._several: dict[int, str] = {}

    def both(self, index: int) -> tuple[Window, Window] | None:
        given = [window for keys in self._spans if (window := self._chosen(index, keys))]
        if len(given) == 1 and not self._found.problems:
            self._found.notice(
                "Where a center has one window, it is both the acceptable and the expected one."
            )
        elif len(given) == 2 and not given[0][0] <= given[1][0] <= given[1][1] <= given[0][1]:
            key = list(self._spans)[1][given[1][0] >= given[0][0]]
            self._problem(index, key, "the expected window must lie inside the acceptable one")
        return (given[0], given[-1]) if given else None

    def report(self) -> None:
        found = self._found
        if rows := self._moved["next day"]:
            found.notice(f"In {rows_named(rows)} the window runs past midnight, and ends on the next day.")
        if rows := self._moved["afternoon"]:
            found.doubt(
                f"In {rows_named(rows)} the window would end before it starts, so its end was read as PM.",
                rows,
            )
        if rows := list(self._several):
            text = f"There is more than one window in {rows_named(rows)}: {self._several[rows[0]]}."
            if choice := found.choices.several_windows:
                found.notice(
                    f"{text} {'They were joined' if choice == 'whole' else f'The {choice} was taken'}."
                )
            else:
                found.ask("several_windows", f"{text} A center has one. Which is it?", SEVERAL_WINDOWS)

    def _chosen(self, index: int, keys: WindowKeys) -> Window | None:
        spans = self._spans[keys][index]
        windows = [window for span in spans if (window := self._window(index, span, keys))]
        if len(windows) < 2:
            return windows[0] if windows else None
        hours = (
            f" ({amount(start)} to {amount(end)} h)" * (not self._found.blocked) for start, end in windows
        )
        self._several[self._table.rows[index]] = listed(
            [f"{span}{h}" for span, h in zip(spans, hours, strict=False)]
        )
        return {
            "last": max(windows),
            "longest": max(windows, key=lambda window: window[1] - window[0]),
            "whole": (min(start for start, _ in windows), max(end for _, end in windows)),
        }.get(self._found.choices.several_windows or "", min(windows))

    def _window(self, index: int, span: Span, keys: WindowKeys) -> Window | None:
        table = self._table
        try:
            (start, end), moved = self._clock.window(span, keys, partial(self._zones.hour, index=index))
        except InputError as error:
            row = table.rows[index]
            at_fault = (key for key in (*keys, "date") if str(error).startswith(quoted(table.cell(row, key))))
            key = next(at_fault, keys[1])
            table.problem(index, key, f"{table.fields[key].label}: {error}.")
            return None
        if self._found.is_asking("date_order"):
            return None
        if end < start:
            name = keys[1].partition("_")[0]
            self._problem(
                index,
                keys[1],
                f"the {name} window ends ({quoted(span.end)}) before it starts ({quoted(span.start)})",
            )
            return None
        self._moved[moved].append(table.rows[index])
        return start, end

    def _problem(self, index: int, key: str, cause: str) -> None:
        table, row = self._table, self._table.rows[index]
        label = table.cell(row, "id") or table.cell(row, "name")
        table.problem(
            index, key, f"Center {text_of(label)}: {cause}." if label else f"{cause[0].upper()}{cause[1:]}."
        )


def _compare_twins(
    table: SheetTable, windows: list[tuple[Window, Window] | None], zones: WindowZones
) -> None:
    """An export gives each window in hours and on the clock. Either may have been edited since."""
    if not (departure := table.found.departure):
        return
    for key, column in table.twins.items():
        for index, (row, both) in enumerate(zip(table.rows, windows, strict=True)):
            dated = moment(table.sheet.text(row, column))
            shown = [at.replace(tzinfo=None) for at in (dated.dmy, dated.mdy) if at] if dated else []
            zone = zones.stated(index)
            clock = both and departure.clock(both[key.startswith("expected")][key.endswith("to")], zone)
            if shown and not any(
                clock and abs(clock.replace(tzinfo=None) - at) <= _SHOWN_PRECISION for at in shown
            ):
                _ask_which_twin(table, row, key)
                return


def _ask_which_twin(table: SheetTable, row: int, key: str) -> None:
    on_clock = in_hours = table.found.choices
    if "time_zone" not in table.column:  # such an export is on the take-off's clock
        on_clock = replace(on_clock, local_windows=False)
    for each, column in table.twins.items():
        on_clock, in_hours = on_clock.with_column(column, each), in_hours.with_column(column, None)
    text = (
        f"In row {row + 1}, {table.name(table.column[key])} and {table.name(table.twins[key])} are different "
        "times, counted from this project's take-off. Which hold?"
    )
    table.found.offer(
        "columns", text, [Option("The dates and times", on_clock), Option("The hours", in_hours)]
    )

"""Telling opening hours from a delivery window.

Open and Close are a window unless weekdays come with them, or the user says otherwise.
"""

import contextlib
import re
from dataclasses import replace

from core.files.sheets.cells import Cell, text_of
from core.files.sheets.columns.content import is_clock, is_clock_span, mostly
from core.files.sheets.columns.headers import spelling_of, words_of
from core.files.sheets.columns.operations_vocabulary import DOORS
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.outcome import Option
from core.model import InputError
from core.model.opening_text import names_days, parse_days

HOURS_FIELDS = ("open", "opens", "closes")
WORKING_DAYS = "Mon-Fri"
_ONE_DAY = "(week)?day|(wochen)?tag"


def claim_doors(table: SheetTable) -> dict[int, str]:
    choices = table.found.choices
    titled = {
        c: key for c in table.titled_columns() if c not in choices.columns and (key := _field_of(table, c))
    }
    hours = [column for column, key in titled.items() if key in HOURS_FIELDS]
    is_chosen = not {*choices.columns.values(), *choices.fills}.isdisjoint((*HOURS_FIELDS, "days"))
    if "days" in choices.columns.values():
        titled = {column: titled[column] for column in hours}
    if is_chosen or choices.opening_hours:
        return titled
    if choices.opening_hours is False or not hours:
        return {}
    cells = [cell for column in hours for cell in table.sample(column)]
    has_days = len(titled) > len(hours) or any(days_of_title(table.titles[column].text) for column in hours)
    is_named = table.found.departure is not None and any(_says_opening_hours(table, c) for c in hours)
    if has_days or is_named or not cells or any(names_days(text_of(cell)) for cell in cells):
        return titled
    if mostly(lambda cell: is_clock(cell) or is_clock_span(cell), cells) and choices.clock_times is None:
        _offer(table, hours)
    return {}


def _says_opening_hours(table: SheetTable, column: int) -> bool:
    is_titled = re.fullmatch(DOORS["open"], spelling_of(table.titles[column].text))
    return bool(is_titled) and mostly(is_clock_span, table.sample(column))


def _offer(table: SheetTable, columns: list[int]) -> None:
    found, choices = table.found, replace(table.found.choices, opening_hours=True)
    options = [
        Option(f"Open {WORKING_DAYS}", choices.with_fill("days", WORKING_DAYS)),
        Option("Open every day", choices),
    ]
    names = " and ".join(table.titles[column].text for column in columns)
    if choices.always_ask_clock:
        options += found.options("opening_hours", {"One delivery window": False})
        found.offer(
            "opening_hours", f"Are the times under {names} opening hours, or one delivery window?", options
        )
    else:
        found.doubt(f"The times under {names} may be opening hours, but were not read as such.", (), options)


def _field_of(table: SheetTable, column: int) -> str:
    text, cells = table.titles[column].text, table.sample(column)
    days, rest = _split_title(text)
    key = next((key for key, pattern in DOORS.items() if re.fullmatch(pattern, rest)), "")
    if key == "days":
        return key if mostly(_is_weekdays, cells) else ""
    if re.fullmatch(_ONE_DAY, rest):  # with a single day in each row, it is that of the delivery
        has_several = mostly(_is_weekdays, cells) and any(_day_count(cell) > 1 for cell in cells)
        return "days" if has_several else ""
    if days and not rest:  # a column for each weekday
        return "open" if mostly(lambda cell: is_clock_span(cell) or _is_hours(cell), cells) else ""
    return "open" if key == "opens" and mostly(lambda c: is_clock_span(c) or _is_hours(c), cells) else key


def _is_hours(cell: Cell) -> bool:
    return names_days(text_of(cell)) or bool(re.fullmatch(r"\d\d? ?- ?\d\d?", text_of(cell)))


def _is_weekdays(cell: Cell) -> bool:
    """A lone number is more likely a count of days."""
    return _day_count(cell) > text_of(cell).isdigit()


def _day_count(cell: Cell) -> int:
    try:
        return len(parse_days(text_of(cell)))
    except InputError:
        return 0


def days_of_title(text: str) -> tuple[int, ...]:
    """Of one such as "Saturday" or "Mon-Fri open"."""
    return _split_title(text)[0]


def _split_title(text: str) -> tuple[tuple[int, ...], str]:
    """Its weekdays, and the spelling of the rest."""
    words = re.split(r"[\s_()]+", text.strip(" ()"))
    lists_days = re.fullmatch(f"{DOORS['days']}|{_ONE_DAY}", spelling_of(text))
    for cut in () if lists_days else range(len(words), 0, -1):
        for days, rest in ((words[:cut], words[cut:]), (words[-cut:], words[:-cut])):
            with contextlib.suppress(InputError):
                # Hours in a cell may hold the word "open", but in a title it names the column.
                if len(name := " ".join(days)) > 1 and not re.search(r"\d|\bopen\b", name, re.I):
                    return parse_days(name), "".join(words_of(" ".join(rest)))
    return (), spelling_of(text)

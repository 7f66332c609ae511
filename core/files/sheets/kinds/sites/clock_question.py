"""Whether the undated times in a sheet's windows are times of day, or hours after take-off."""

import re
from collections.abc import Collection
from dataclasses import replace

from core.files.sheets.cells import Cell, plain, quoted, text_of
from core.files.sheets.findings import Findings
from core.files.sheets.outcome import Option
from core.files.sheets.values.clock_times import as_clock_time, clock_time, clock_window
from core.files.sheets.values.numbers import numeral
from core.files.sheets.values.spans import Span

CLOCK_ANSWERS = {"A time of day": True, "Hours after take-off": False}
_LIKE_A_CLOCK = re.compile(r"\d\d?h|\d\d? ?h ?\d\d|\d\d?\.(00|15|30|45)|\d{4}", re.I)


class ClockQuestion:
    """08:00 may be either. So may 8h30 and 9-5, but a plain 8 is hours unless the user says otherwise."""

    def __init__(self, found: Findings, spans: list[Span], *, has_unit: bool) -> None:
        self._found, self._spans = found, spans
        self._cells = list(dict.fromkeys(cell for span in spans for cell in span[:2] if cell != ""))
        self.numbers_may_be_times = (
            bool(self._cells) and not has_unit and None not in map(as_clock_time, self._cells)
        )
        self.day_fractions = {} if has_unit else _day_fractions(self._cells)
        self.on_the_clock = self._settle()

    def numbers_as_times(self, label: str) -> Option:
        return Option(label, replace(self._found.choices, clock_times=True, numbers_are_times=True))

    def _settle(self) -> bool:
        found, choices = self._found, self._found.choices
        if (
            certain := next((cell for cell in self._cells if clock_time(cell) is not None), None)
        ) is not None:
            if choices.clock_times is None and (
                self._past_a_day() or not (found.departure or choices.always_ask_clock)
            ):
                found.notice(f"Times such as {quoted(certain)} were read as hours after take-off.")
                return False
            return self._answer(certain)
        if not self.numbers_may_be_times:
            return False
        example = self._cells[0]
        like_clock = all(_LIKE_A_CLOCK.fullmatch(text_of(cell)) for cell in self._cells)
        answered = choices.clock_times is not None or choices.always_ask_clock
        if choices.numbers_are_times or self._only_times_make_sense() or (like_clock and answered):
            return self._answer(example)
        if like_clock or choices.clock_times:
            text = (
                f"Numbers such as {quoted(example)} were read as a time after take-off, not as times of day."
            )
            found.doubt(text, (), [self.numbers_as_times("They are times of day")])
        return False

    def _answer(self, example: Cell) -> bool:
        """While the question is open, they count as times of day."""
        found, choices = self._found, self._found.choices
        if choices.clock_times is None:
            found.ask(
                "clock_times", f"Is {quoted(example)} a time of day, or hours after take-off?", CLOCK_ANSWERS
            )
        elif choices.clock_times and not found.departure:
            if choices.take_off_later:
                found.notice(
                    "There is no take-off yet, so times of day count from midnight until you set one."
                )
            elif not found.is_asking("departure"):
                text = f"Times of day such as {quoted(example)} need the date and time of take-off."
                found.offer("departure", text, found.options("take_off_later", {"Set it later": True}))
        return choices.clock_times is not False

    def _past_a_day(self) -> bool:
        """A cell such as 36:00 shows that they are hours."""
        return any(":" in plain(str(c)) and (n := numeral(c)) and n.value(".") > 24 for c in self._cells)

    def _only_times_make_sense(self) -> bool:
        wraps = any((clocks := clock_window(*span[:2])) and clocks.end_moved for span in self._spans)
        return wraps or any(re.search(r"[.,]\d{3}", text_of(cell)) for cell in self.day_fractions)


def _day_fractions(cells: Collection[Cell]) -> dict[Cell, Cell]:
    """A time of day that lost its format in a spreadsheet shows as a part of a day: 0.375 for 09:00."""
    days = {cell: number.value(None) for cell in cells if (number := numeral(cell)) and not number.unit}
    if len(days) < len(cells) or not all(0 <= day < 1 for day in days.values()) or not any(days.values()):
        return {}
    return {cell: "{}:{:02}".format(*divmod(round(day * 24 * 60), 60)) for cell, day in days.items()}

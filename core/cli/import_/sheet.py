"""Importing a sheet of centers, ports, legs or routes."""

import argparse
import contextlib
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from typing import Any

from core.cli.common import DONE, FAULTY_PLAN, whole_number
from core.cli.import_.source import Imported, Source
from core.evaluation.wording import counted
from core.files import sheets
from core.files.sheets import Choices, DecimalMark, Question, Reading, column_letter
from core.model import Departure, InputError, Project

MOST_PROBLEMS_SHOWN = 20
MOST_OPTIONS_SHOWN = 12

_MARKS: dict[str, DecimalMark] = {"point": ".", "comma": ","}
_SHEET_FLAGS = (
    "sheet", "encoding", "delimiter", "header_row", "skip_row", "column", "unit", "decimal", "date_order",
    "swap_coordinates", "departure", "time_zone", "clock_times", "both_ways", "missing_sites", "template",
)  # fmt: skip


def _register(parser: argparse.ArgumentParser) -> None:
    switch = argparse.BooleanOptionalAction
    parser.add_argument(
        "--template",
        action="store_const",
        const=True,
        help="read no FILE; write a blank .xlsx or .csv to OUT",
    )
    add = parser.add_argument_group("sheets", "Each is worked out from the file unless given.").add_argument
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--encoding", metavar="NAME", help="such as utf-8, gbk or cp1252")
    add("--delimiter", metavar="CHARACTER", help='between cells; "tab" for a tab')
    add("--header-row", type=whole_number(0), metavar="ROW", help="counted from 1; 0 for no header")
    add("--skip-row", type=whole_number(1), action="append", metavar="ROW", help="leave out a row")
    add("--column", action="append", metavar="COLUMN=FIELD", help="such as E=demand or Volume=ignore")
    add("--unit", action="append", metavar="[FIELD=]UNIT", help="such as demand=kg, or min for a matrix")
    add("--decimal", choices=list(_MARKS), help="the decimal mark in 1,250")
    add("--date-order", choices=["dmy", "mdy"], help="day or month first in 03/04/2026")
    add("--swap-coordinates", action=switch, help="whether to swap longitude and latitude")
    add("--departure", type=_wall_clock, metavar="TIME", help="take-off, such as 2026-03-05T08:00")
    add("--time-zone", metavar="ZONE", help="of the departure and the windows, such as Asia/Shanghai")
    add("--clock-times", action=switch, help="08:00 is a time on the day of take-off, not 8 hours after it")
    add("--both-ways", action=switch, help="a leg given in one direction also holds in the other")
    add("--missing-sites", choices=["estimate", "no-road"], help="for sites that a matrix lacks")


def _read(arguments: argparse.Namespace, project: Project) -> Imported:
    for name in ("departure", "time_zone") if arguments.kind != "centers" else ():
        if getattr(arguments, name):
            raise InputError(f"--{name.replace('_', '-')} does not go with --as {arguments.kind}.")
    if arguments.time_zone and not arguments.departure:
        raise InputError("--time-zone needs --departure.")
    delimiter = "\t" if arguments.delimiter in ("tab", r"\t") else arguments.delimiter
    kind, choices = arguments.kind, _choices(arguments, project)
    sheet = sheets.read_sheet(
        arguments.file, arguments.encoding, arguments.sheet, kind=kind, delimiter=delimiter
    )
    reading = sheets.interpret(sheet, kind, project, choices)
    if arguments.column:  # a column may be named by its title, which the first reading has found
        titles = [column.header for column in reading.columns]
        columns = dict(_column(text, titles, sheet.width) for text in arguments.column)
        choices = replace(choices, columns=columns)
        reading = sheets.interpret(sheet, kind, project, choices)
    if reading.project is None:
        raise InputError("\n".join([f"{arguments.file} was not imported.", *_complaints(reading, choices)]))
    status = FAULTY_PLAN if kind == "routes" and reading.project.plans[-1].known_faults else DONE
    return Imported(reading.project, reading.summary, [*_columns_used(reading), *reading.notices], status)


def _columns_used(reading: Reading) -> list[str]:
    used = [
        f"{column_letter(column.index)}={column.field}" + (f" ({column.unit})" if column.unit else "")
        for column in reading.columns
        if column.field
    ]
    return [f"Columns: {', '.join(used)}."] if used else []


def _choices(arguments: argparse.Namespace, project: Project) -> Choices:
    units = {key: unit for key, _, unit in (text.rpartition("=") for text in arguments.unit or ())}
    measured = [field.key for field in sheets.ROLES[arguments.kind] if field.unit]
    matrix_unit = units.pop("", None) if arguments.kind == "matrix" else None
    for key in units.keys() - measured:
        raise InputError(
            f'--unit needs FIELD=UNIT, with one of {", ".join(measured)}; not "{key or units[key]}".'
        )
    zone = arguments.time_zone or (project.departure.time_zone if project.departure else "UTC")
    return Choices(
        header_row=None if arguments.header_row is None else arguments.header_row - 1,
        units=units,
        skip_rows=frozenset(row - 1 for row in arguments.skip_row or ()),
        decimal_mark=_MARKS.get(arguments.decimal),
        date_order=arguments.date_order,
        swap_coordinates=arguments.swap_coordinates,
        departure=arguments.departure and Departure.checked(at=arguments.departure, time_zone=zone),
        clock_times=arguments.clock_times,
        matrix_unit=matrix_unit,
        both_ways=arguments.both_ways,
        missing_sites=arguments.missing_sites,
    )


def _column(text: str, titles: list[str], width: int) -> tuple[int, str | None]:
    name, _, key = text.rpartition("=")
    for names in (titles, map(column_letter, range(width))):
        for index, candidate in enumerate(names):
            if name and candidate.casefold() == name.strip().casefold():
                return index, None if key == "ignore" else key
    raise InputError(f'--column needs a title or letter of the sheet, then = and a field; not "{text}".')


def _wall_clock(text: str) -> datetime:
    with contextlib.suppress(ValueError):
        if (moment := datetime.fromisoformat(text)).tzinfo is None:
            return moment
    raise argparse.ArgumentTypeError(f'must be a local time such as 2026-03-05T08:00, not "{text}"')


def _complaints(reading: Reading, choices: Choices) -> Iterator[str]:
    for question in reading.questions:
        yield question.text
        yield from (f"  {answer}" for answer in _answers(question, choices))
    yield from map(str, reading.problems[:MOST_PROBLEMS_SHOWN])
    if (more := len(reading.problems) - MOST_PROBLEMS_SHOWN) > 0:
        yield f"And {counted(more, 'more problem')}."


def _answers(question: Question, choices: Choices) -> list[str]:
    """The flag for each option."""
    if question.topic == "departure":
        return ["Give it, such as: --departure 2026-03-05T08:00 --time-zone Asia/Shanghai"]
    topic, before = question.topic, getattr(choices, question.topic)
    options = question.options[:MOST_OPTIONS_SHOWN]
    return [f"{option.label}: {_flag(topic, getattr(option.choices, topic), before)}" for option in options]


def _flag(topic: str, value: Any, before: Any) -> str:
    if topic in ("columns", "units"):
        key, new = next(iter(value.items() - before.items() or value.items()))
        return f"--column {column_letter(key)}={new}" if topic == "columns" else f"--unit {key}={new}"
    if topic == "decimal_mark":
        return f"--decimal {'point' if value == '.' else 'comma'}"
    name = "unit" if topic == "matrix_unit" else topic.replace("_", "-")
    return f"--{'' if value else 'no-'}{name}" if isinstance(value, bool) else f"--{name} {value}"


SOURCE = Source(tuple(sheets.KINDS), _read, ("into", *_SHEET_FLAGS), _register)

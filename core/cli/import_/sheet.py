"""Importing a sheet of centers, ports, legs or routes."""

import argparse
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace

from core.cli.common import DONE, FAULTY_PLAN
from core.cli.import_ import sheet_flags
from core.cli.import_.sheet_flags import choices_of, flags_between, with_columns
from core.cli.import_.source import Imported, Source
from core.evaluation.wording import counted
from core.files import sheets
from core.files.sheets import Choices, Option, Question, Reading, Sheet, column_letter
from core.model import InputError, Project

MOST_PROBLEMS_SHOWN = 20
MOST_OPTIONS_SHOWN = 12


def _register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--template",
        action="store_const",
        const=True,
        help="read no FILE; write a blank .xlsx or .csv to OUT",
    )
    sheet_flags.register(parser)


def _read(arguments: argparse.Namespace, project: Project) -> Imported:
    delimiter = "\t" if arguments.delimiter in ("tab", r"\t") else arguments.delimiter
    kind, choices, notices = arguments.kind, choices_of(arguments, project), list[str]()
    sheet = sheets.read_sheet(
        arguments.file, arguments.encoding, arguments.sheet, kind=kind, delimiter=delimiter
    )
    reading = sheets.interpret(sheet, kind, project, choices)
    if arguments.column:  # a column may be named by its title, which the first reading has found
        choices = with_columns(choices, arguments.column, [c.header for c in reading.columns], sheet.width)
        reading = sheets.interpret(sheet, kind, project, choices)
    # What a command gives by itself must not depend on earlier ones, so these only stand in for a refusal.
    if reading.project is None and arguments.remember is not False and (known := sheets.recall(sheet, kind)):
        answered = _filled_in(choices, known[1])
        notices.append(
            f"Remembered for these titles (--no-remember asks again): {flags_between(choices, answered)}"
        )
        choices, reading = answered, sheets.interpret(sheet, kind, project, answered)
    if reading.project is None:
        lines = [
            f"{_name(arguments.file, sheet)} was not imported.",
            *notices,
            *_complaints(reading, choices),
        ]
        raise InputError("\n".join([*lines, *_doubts(reading, choices)]))
    if arguments.remember and not arguments.dry_run:
        sheets.remember(sheet, kind, reading.header_row, choices)
    notices += [*_columns_used(reading), *reading.notices, *_doubts(reading, choices)]
    if arguments.dry_run:
        notices += [
            f"{c.what} {c.id}{f' ({c.name})' * bool(c.name)}{f': {c.detail}' * bool(c.detail)}"
            for c in reading.changes
        ]
    status = FAULTY_PLAN if kind == "routes" and reading.project.plans[-1].known_faults else DONE
    return Imported(reading.project, reading.summary, notices, status)


def _filled_in(given: Choices, remembered: Choices) -> Choices:
    """Flags come first. Whether to replace or add is never left to an earlier import."""
    unset = (each.name for each in fields(Choices) if getattr(given, each.name) is None)
    answers = {name: getattr(remembered, name) for name in unset if name not in ("mode", "keep")}
    choices = replace(
        given,
        **answers,
        columns=remembered.columns,
        units={**remembered.units, **given.units},
        fills={**remembered.fills, **given.fills},
        places={**remembered.places, **given.places},
    )
    for column, key in given.columns.items():
        choices = choices.with_column(column, key)
    return choices


def _name(path: str, sheet: Sheet) -> str:
    return f'{path}, sheet "{sheet.tab}",' if sheet.tab else path


def _columns_used(reading: Reading) -> list[str]:
    used = [
        f"{column_letter(column.index)}={column.field}" + (f" ({column.unit})" if column.unit else "")
        for column in reading.columns
        if column.field
    ]
    return [f"Columns: {', '.join(used)}."] if used else []


def _complaints(reading: Reading, choices: Choices) -> Iterator[str]:
    for question in reading.questions:
        yield question.text
        yield from _answers(question, choices)
    yield from map(str, reading.problems[:MOST_PROBLEMS_SHOWN])
    if (more := len(reading.problems) - MOST_PROBLEMS_SHOWN) > 0:
        yield f"And {counted(more, 'more problem')}."
    cells = [(p.row + 1, p.column) for p in reading.problems if p.row is not None and p.column is not None]
    if cells:
        row, letter = cells[0][0], column_letter(cells[0][1])
        yield f"Retype a cell with --cell {letter}{row}=TEXT, or leave out its row with --skip-row {row}."
    elif reading.questions:
        yield "With --remember, the answers hold for the next sheet with these titles."


def _answers(question: Question, choices: Choices) -> Iterator[str]:
    if question.topic == "departure":
        yield "  Give it, such as: --departure 2026-03-05T08:00 --time-zone Asia/Shanghai"
        return
    yield from _offers(question.options, choices)
    if question.town:
        yield f"  Somewhere else: --place {shlex.quote(f'{question.town}=LON,LAT')}"
    if question.fill:
        yield from _offers(
            [Option("One value for every row, such as", choices.with_fill(*question.fill))], choices
        )


def _doubts(reading: Reading, choices: Choices) -> Iterator[str]:
    for doubt in reading.doubts:
        yield f"Check: {doubt.text}"
        yield from _offers(doubt.options, choices)


def _offers(options: Sequence[Option], choices: Choices) -> Iterator[str]:
    for option in options[:MOST_OPTIONS_SHOWN]:
        if flags := flags_between(choices, option.choices):
            yield f"  {option.label}: {flags}"


SOURCE = Source(tuple(sheets.KINDS), _read, ("into", "template", *sheet_flags.FLAGS), _register)

"""The flags that correct the reading of a sheet: from flags to `Choices`, and back."""

import argparse
import contextlib
import re
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime

from core.cli.common import whole_number
from core.cli.import_.scenes import chosen_scene
from core.files.sheets import ROLES, Choices, DecimalMark, column_index, column_letter
from core.geography.datums import DATUMS
from core.model import Departure, InputError, Project
from core.model.distances import LonLat

_MARKS: dict[str, DecimalMark] = {"point": ".", "comma": ","}
# Each is a flag and an attribute of `Choices`: its values, or None for yes and no, and its help.
_ANSWERS: dict[str, tuple[Sequence[str] | None, str]] = {
    "mode": (("replace", "add", "update"), "what becomes of the project's own sites (default: replace)"),
    "keep": (None, "a site keeps what the sheet does not give (the default)"),
    "hidden_rows": (("keep", "skip"), "for rows that the workbook hides"),
    "repeats": (("sum", "separate"), "for a customer with several rows"),
    "depot_rows": (("port", "center", "skip"), "for a depot among the centers"),
    "coordinates": (("degrees", "km", "m"), "km and m are on a plane"),
    "swap_coordinates": (None, "whether to swap longitude and latitude"),
    "datum": (tuple(DATUMS), "of the coordinates: gcj02 is Amap's and Tencent's, and bd09 Baidu's"),
    "largest_town": (None, "a name that several towns share means the largest"),
    "date_order": (("dmy", "mdy"), "day or month first in 03/04/2026"),
    "clock_times": (None, "08:00 is a time on the day of take-off, not 8 hours after it"),
    "numbers_are_times": (None, "with --clock-times, a plain 8 or 830 is a time of day too"),
    "local_windows": (None, "windows are in each center's local time, not in the take-off's"),
    "next_day": (None, "a time of day that is over before trucks can leave means the next such time"),
    "opening_hours": (None, "columns such as Open and Close are opening hours, not a window"),
    "several_windows": (("first", "last", "longest", "whole"), "for a cell with more than one window"),
    "both_ways": (None, "a leg given in one direction also holds in the other"),
    "missing_sites": (("estimate", "no-road"), "for sites that a matrix lacks"),
    "odd_legs": (("no-road", "estimate", "keep"), "for values such as 0 or 99999 in a matrix"),
}
_ONLY_FOR = {
    **dict.fromkeys(("repeats", "depot_rows", "local_windows"), ("centers",)),
    **dict.fromkeys(("departure", "time_zone", "opening_hours"), ("centers", "ports")),
    **dict.fromkeys(("coordinates", "place", "largest_town"), ("centers", "ports")),
    "keep": ("centers", "ports", "trucks", "services"),
    "mode": ("centers", "ports", "customers", "trucks", "services"),
    "datum": ("centers", "ports", "customers"),
    "scene": ("customers",),
}
FLAGS = (
    "sheet", "encoding", "delimiter", "header_row", "skip_row", "swap_row", "cell", "column", "unit", "fill",
    "decimal", "departure", "time_zone", "place", "remember", "scene", *_ANSWERS,
)  # fmt: skip


def register(parser: argparse.ArgumentParser) -> None:
    switch = argparse.BooleanOptionalAction
    add = parser.add_argument_group("sheets", "Each is worked out from the file unless given.").add_argument
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--encoding", metavar="NAME", help="such as utf-8, gbk or cp1252")
    add("--delimiter", metavar="CHARACTER", help='between cells; "tab" for a tab')
    add("--header-row", type=whole_number(0), metavar="ROW", help="counted from 1; 0 for no header")
    add("--skip-row", type=whole_number(1), action="append", metavar="ROW", help="leave out a row")
    add("--swap-row", type=whole_number(1), action="append", metavar="ROW", help="swap a row's coordinates")
    add("--cell", action="append", metavar="CELL=TEXT", help="retype a cell, such as E5=900")
    add("--column", action="append", metavar="COLUMN=FIELD", help="such as E=demand or Volume=ignore")
    add("--unit", action="append", metavar="[FIELD=]UNIT", help="such as demand=kg, or min for a matrix")
    add("--fill", action="append", metavar="FIELD=VALUE", help="for a missing column, such as unload=15min")
    add("--place", action="append", metavar="TOWN=LON,LAT", help="for a town that is unknown or ambiguous")
    add("--decimal", choices=list(_MARKS), help="the decimal mark in 1,250")
    add("--departure", type=_wall_clock, metavar="TIME", help="take-off, such as 2026-03-05T08:00")
    add("--time-zone", metavar="ZONE", help="of the departure and the windows, such as Asia/Shanghai")
    for name, (values, text) in _ANSWERS.items():
        if values:
            add(flag_of(name), choices=values, help=text)
        else:
            add(flag_of(name), action=switch, help=text)
    add("--remember", action=switch, help="keep these answers for sheets with the same titles, or use none")


def flag_of(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def choices_of(arguments: argparse.Namespace, project: Project) -> Choices:
    """All but the columns, whose titles are not known yet."""
    for name, kinds in _ONLY_FOR.items():
        if getattr(arguments, name) is not None and arguments.kind not in kinds:
            raise InputError(f"{flag_of(name)} does not go with --as {arguments.kind}.")
    if arguments.time_zone and not arguments.departure:
        raise InputError("--time-zone needs --departure.")
    units = {key: unit for key, _, unit in (text.rpartition("=") for text in arguments.unit or ())}
    measured = [field.key for field in ROLES[arguments.kind] if field.unit]
    matrix_unit = units.pop("", None) if arguments.kind == "matrix" else None
    for key in units.keys() - measured:
        raise InputError(
            f'--unit needs FIELD=UNIT, with one of {", ".join(measured)}; not "{key or units[key]}".'
        )
    zone = arguments.time_zone or (project.departure.time_zone if project.departure else "UTC")
    return Choices(
        header_row=None if arguments.header_row is None else arguments.header_row - 1,
        units=units,
        fills=dict(map(_fill, arguments.fill or ())),
        places=dict(map(_place, arguments.place or ())),
        retyped=dict(map(_cell, arguments.cell or ())),
        skip_rows=frozenset(row - 1 for row in arguments.skip_row or ()),
        swap_rows=frozenset(row - 1 for row in arguments.swap_row or ()),
        decimal_mark=_MARKS.get(arguments.decimal),
        departure=arguments.departure and Departure.checked(at=arguments.departure, time_zone=zone),
        matrix_unit=matrix_unit,
        scene=chosen_scene(arguments, project).id if arguments.kind == "customers" else None,
        **{name: getattr(arguments, name) for name in _ANSWERS},
    )


def with_columns(choices: Choices, texts: Sequence[str], titles: Sequence[str], width: int) -> Choices:
    return replace(choices, columns=dict(_column(text, titles, width) for text in texts))


def flags_between(before: Choices, after: Choices) -> str:
    """What to add to a command to get from one to the other."""
    return shlex.join(word for flag in _flags(before, after) for word in flag)


def _flags(before: Choices, after: Choices) -> Iterator[tuple[str, ...]]:
    def changed(name: str) -> bool:
        return getattr(after, name) not in (None, getattr(before, name))

    if changed("header_row") and after.header_row is not None:
        yield "--header-row", str(after.header_row + 1)
    for index, key in after.columns.items():
        if before.columns.get(index, "") != key:
            yield "--column", f"{column_letter(index)}={key or 'ignore'}"
    for flag, old, new in (("--unit", before.units, after.units), ("--fill", before.fills, after.fills)):
        yield from ((flag, f"{key}={value}") for key, value in new.items() if old.get(key) != value)
    for town, (lon, lat) in after.places.items():
        if before.places.get(town) != (lon, lat):
            yield "--place", f"{town}={lon},{lat}"
    yield from (("--skip-row", str(row + 1)) for row in sorted(after.skip_rows - before.skip_rows))
    yield from (("--swap-row", str(row + 1)) for row in sorted(after.swap_rows - before.swap_rows))
    if changed("decimal_mark"):
        yield "--decimal", "point" if after.decimal_mark == "." else "comma"
    if changed("matrix_unit"):
        yield "--unit", str(after.matrix_unit)
    for name in filter(changed, _ANSWERS):
        value = getattr(after, name)
        yield (
            (flag_of(name if value else f"no_{name}"),) if isinstance(value, bool) else (flag_of(name), value)
        )


def _column(text: str, titles: Sequence[str], width: int) -> tuple[int, str | None]:
    name, _, key = text.rpartition("=")
    for names in (titles, map(column_letter, range(width))):
        for index, candidate in enumerate(names):
            if name and candidate.casefold() == name.strip().casefold():
                return index, None if key == "ignore" else key
    raise InputError(f'--column needs a title or letter of the sheet, then = and a field; not "{text}".')


def _fill(text: str) -> tuple[str, str]:
    key, _, value = (part.strip() for part in text.partition("="))
    if not (key and value):
        raise InputError(f'--fill needs FIELD=VALUE, such as demand=100kg; not "{text}".')
    return key, value


def _place(text: str) -> tuple[str, LonLat]:
    town, _, position = text.rpartition("=")
    with contextlib.suppress(ValueError):
        lon, lat = map(float, position.split(","))
        if town and abs(lon) <= 180 and abs(lat) <= 90:
            return town.strip(), (lon, lat)
    raise InputError(f'--place needs TOWN=LONGITUDE,LATITUDE, such as "Halle, DE=11.98,51.48"; not "{text}".')


def _cell(text: str) -> tuple[tuple[int, int], str]:
    if not (match := re.fullmatch(r"([A-Za-z]{1,3})(\d{1,9})=(.*)", text, re.S)):
        raise InputError(
            f'--cell needs a column\'s letter and a row, then = and the text, as in E5=900; not "{text}".'
        )
    return (int(match[2]) - 1, column_index(match[1].upper())), match[3]


def _wall_clock(text: str) -> datetime:
    with contextlib.suppress(ValueError):
        if (moment := datetime.fromisoformat(text)).tzinfo is None:
            return moment
    raise argparse.ArgumentTypeError(f'must be a local time such as 2026-03-05T08:00, not "{text}"')

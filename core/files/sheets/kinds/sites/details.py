"""Finding the columns for volume, pallets, address and note.

A sheet with such columns has always been imported without them, so none of them may get it refused, or
take a column from another field.
"""

import re
import zoneinfo

from core.files.sheets.cells import Cell, is_nothing, quoted, text_of
from core.files.sheets.columns.content import CellTest, is_clock_span, is_pair, is_volume, mostly
from core.files.sheets.columns.headers import spelling_of
from core.files.sheets.columns.operations_vocabulary import ADDRESS_PARTS, CONTACT, SITE_DETAILS, VOLUME
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.values.flags import is_flag
from core.files.sheets.values.numbers import numeral
from core.files.sheets.values.units import unit_named
from core.model import InputError


def claim_details(table: SheetTable) -> dict[int, str]:
    chosen, claimed = table.found.choices.columns, dict[int, str]()
    for column in (column for column in table.titled_columns() if column not in chosen):
        key = _field_of(table, column)
        if (
            key in table.fields
            and key not in (*chosen.values(), *claimed.values())
            and _fits(table, column, key)
        ):
            claimed[column] = key
    return claimed


def _field_of(table: SheetTable, column: int) -> str:
    title, cells = table.titles[column], table.sample(column)
    spelling = spelling_of(title.text)
    if unit_named(title.unit, "m3") or mostly(is_volume, cells):
        # Where it is the only load, a unit of weight that the user gives still makes it the demand.
        loads = sum(match.field == "demand" for each in table.titles for match in each.matches)
        is_demand = "demand" in table.found.choices.units and loads == 1 and title.matches
        return "" if is_demand else "volume"
    if title.matches or mostly(is_pair, cells) or mostly(is_clock_span, cells):
        return ""
    return next((key for key, pattern in SITE_DETAILS.items() if re.fullmatch(pattern, spelling)), "")


def _fits(table: SheetTable, column: int, key: str) -> bool:
    tests: dict[str, CellTest] = {
        "volume": lambda cell: _is_count(cell) or is_volume(cell),
        "pallets": _is_count,
        "time_zone": _is_zone,
        "in_use": is_flag,
    }
    cells = (table.sheet.cell(row, column) for row in table.rows) if key in tests else ()
    bad = next(
        (c for c in cells if not is_nothing(c) and c != table.titles[column].text and not tests[key](c)), None
    )
    if bad is not None:
        text = f"{table.titles[column].text} holds {quoted(bad)}, so the column was left out."
        table.found.doubt(text, (), table.column_options(key, [column]))
    return bad is None


def _is_count(cell: Cell) -> bool:
    return (number := numeral(cell)) is not None and not number.unit and number.value(None) >= 0


def _is_zone(cell: Cell) -> bool:
    try:
        return bool(parse_zone(cell))
    except InputError:
        return False


def parse_zone(cell: Cell) -> str:
    try:
        return zoneinfo.ZoneInfo(text_of(cell)).key
    except (KeyError, ValueError, OSError):
        raise InputError(f"{quoted(cell)} is not a time zone such as Asia/Shanghai") from None


def offer_volume(table: SheetTable) -> None:
    """With no unit, a Volume is as often a weight or a count, so only the user can say."""
    for column in table.unclaimed_columns(_is_count) if "volume" not in table.column else ():
        if "volume" in table.fields and re.fullmatch(VOLUME, spelling_of(table.titles[column].text)):
            text = f"There is no unit in {table.name(column)}. If it holds cubic meters, it can be imported."
            table.found.doubt(text, (), table.column_options("volume", [column]))


def has_postcodes(table: SheetTable) -> bool:
    titles = (spelling_of(table.titles[column].text) for column in table.unclaimed_columns(bool))
    return any(re.fullmatch(ADDRESS_PARTS[1], title) for title in titles)


def read_addresses(table: SheetTable) -> list[str | None]:
    """With the house number, the postcode and the town, where those have columns of their own."""
    own, titles = table.column["address"], [spelling_of(title.text) for title in table.titles]
    parts = [
        next((column for column, title in enumerate(titles) if re.fullmatch(pattern, title)), own)
        for pattern in ADDRESS_PARTS
    ]
    if parts[0] != own + 1:  # anywhere else, a Number is no house's
        parts[0] = own
    for column in set(parts) & set(table.unclaimed_columns(bool)):
        table.give(column, "address")
    table.column["address"] = own
    parts = [column if table.found.choices.columns.get(column, "") is not None else own for column in parts]

    def address(row: int, street: str) -> str:
        cells = (table.sheet.text(row, column) if column != own else "" for column in parts)
        number, *place = ("" if is_nothing(cell) else cell for cell in cells)
        town = " ".join(
            part for part in place if part and not re.search(rf"(?<!\w){re.escape(part)}(?!\w)", street)
        )
        if re.fullmatch(ADDRESS_PARTS[-1], titles[own]):  # there is no street
            return f"{town} {street}".strip()
        return ", ".join(filter(None, (f"{street} {number}".strip(), town)))

    return [
        address(row, text) if text else None
        for row, text in zip(table.rows, table.texts("address"), strict=True)
    ]


def take_contacts(table: SheetTable) -> None:
    """Whom the driver can call."""
    for column in table.unclaimed_columns(bool) if table.found.choices.phone_as_note else ():
        if _is_contact(table, column):
            if "note" not in table.column:
                table.makeshifts.add("note")
            table.give(column, "note")


def _is_contact(table: SheetTable, column: int) -> bool:
    return bool(re.fullmatch(CONTACT, spelling_of(table.titles[column].text)))


def read_notes(table: SheetTable) -> list[str | None]:
    """With the contacts last, each after its column's title."""
    contacts = [column for column in table.columns_of("note") if _is_contact(table, column)]
    table.column["note"] = next(
        (c for c in table.columns_of("note") if c not in contacts), table.column["note"]
    )

    def note(row: int, own: str) -> str | None:
        cells = ((table.titles[column].text, table.sheet.text(row, column)) for column in contacts)
        parts = [f"{title}: {text}" for title, text in cells if not is_nothing(text)]
        return "; ".join([own] * bool(own and table.column["note"] not in contacts) + parts) or None

    return list(map(note, table.rows, table.texts("note")))

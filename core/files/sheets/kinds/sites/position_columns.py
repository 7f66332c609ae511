"""Finding the columns that hold the positions."""

import numpy as np

from core.files.sheets.columns.content import is_angle, is_fine_angle, is_pair, mostly
from core.files.sheets.columns.roles import PAIR_FIELDS
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.kinds.sites.positions import why_swapped
from core.files.sheets.values.coordinates import parse_angle

AXES = ("lon", "lat")


def choose_position_columns(table: SheetTable) -> None:
    """Keep either the two columns or one column of pairs. Where no title names them, the cells may."""
    if table.column.keys().isdisjoint((*AXES, *PAIR_FIELDS)):
        _take_by_content(table)
    pairs = [key for key in PAIR_FIELDS if key in table.column]
    chosen = [key for key in pairs if key in table.found.choices.columns.values()]
    kept = chosen[:1] or ([] if table.column.keys() & set(AXES) else pairs[:1])
    for key in (*pairs, *(AXES if kept else ())):
        if key in table.column and key not in kept:
            table.reassign(key, None)


def require_position_columns(table: SheetTable, new_rows: list[int]) -> None:
    """`new_rows` are those that the project lacks, if it has the others."""
    missing = [key for key in AXES if key not in table.column]
    if not missing or table.column.keys() & set(PAIR_FIELDS):
        return
    if len(table.spare_columns(is_angle)) >= len(missing):
        for key in missing:
            table.require(key, is_angle)
    elif pairs := table.spare_columns(is_pair):
        table.found.offer(
            "columns", "Which column holds the coordinates?", table.column_options("position", pairs)
        )
    elif new_rows:
        for row in new_rows:
            table.found.problem("The project has no site with this id, so coordinates are needed.", row)
    else:
        labels = " and ".join(table.fields[key].label.lower() for key in missing)
        town = ", or a column with the city" * ("city" in table.fields)
        table.found.problem(
            f"The sheet has no {labels}. Coordinates are needed{town}: addresses are not looked up."
        )


def _take_by_content(table: SheetTable) -> None:
    chosen = table.found.choices.columns
    for key in ("name", "id"):  # a column called "Location" may hold either
        if (
            key in table.column
            and key not in chosen.values()
            and mostly(is_pair, table.sample(table.column[key]))
        ):
            table.reassign(key, "position")
            return
    if len(pairs := table.unclaimed_columns(is_pair)) == 1:
        table.give(pairs[0], "position")
    elif not pairs and len(columns := table.unclaimed_columns(is_fine_angle)) == len(AXES):
        rows = ([table.sheet.cell(row, column) for column in columns] for row in table.rows)
        angles = np.array(
            [[parse_angle(c).degrees for c in cells] for cells in rows if all(map(is_angle, cells))]
        )
        if len(angles) and bool(turned := why_swapped(table, angles)) != bool(
            why_swapped(table, angles[:, ::-1])
        ):
            for column, key in zip(columns[::-1] if turned else columns, AXES, strict=True):
                table.give(column, key)
                table.found.notice(
                    f"Going by its numbers, {table.name(column)} is the {table.fields[key].label.lower()}."
                )

"""Giving each field its column: the user's choice, or else the surest title whose cells fit."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from core.files.sheets.cells import Cell, column_letter
from core.files.sheets.choices import MANY_COLUMNS
from core.files.sheets.columns.content import is_date, misfit
from core.files.sheets.columns.headers import PREFIXED_RANK, Match, Title
from core.files.sheets.columns.roles import ColumnRole
from core.files.sheets.values.units import unit_named
from core.model import InputError

Sample = Callable[[int], list[Cell]]


@dataclass
class Assignment:
    keys: dict[int, str | None] = field(default_factory=dict)
    rivals: dict[str, list[int]] = field(default_factory=dict)
    """The columns that fit a field equally well."""
    misfits: dict[int, tuple[str, str]] = field(default_factory=dict)
    """The field that a column's title names, and what the column holds instead."""
    twins: dict[str, int] = field(default_factory=dict)
    """A column that repeats a field's hours as dates and times, as an export does."""


def assign(
    titles: Sequence[Title], roles: Mapping[str, ColumnRole], chosen: Mapping[int, str | None], sample: Sample
) -> Assignment:
    result = Assignment(_checked(chosen, roles, len(titles)))
    matches = [(match, index) for index, title in enumerate(titles) for match in title.matches]
    for match in sorted({match for match, _ in matches}):
        key, role = match.field, roles[match.field]
        if key in result.keys.values():
            continue
        free = [index for other, index in matches if other == match and index not in result.keys]
        for index in list(free):
            # A required field under its own title has bad cells, which can be mended.
            if (holds := misfit(role, sample(index))) and (not role.required or is_last_resort(match, role)):
                result.misfits.setdefault(index, (key, holds))
                free.remove(index)
        if role.holds == "moment" and len(free) == 2:
            hours, dates = sorted(free, key=lambda index: not unit_named(titles[index].unit, "h"))
            if titles[hours].unit and not titles[dates].unit and all(map(is_date, sample(dates))):
                result.twins[key], result.keys[dates], free = dates, None, [hours]
        result.keys |= dict.fromkeys(free if key in MANY_COLUMNS else free[:1], key)
        # Any of several labels will do, and the others are reported as not imported.
        if len(free) > 1 and key not in (*MANY_COLUMNS, "name") and (key != "id" or not match.rank):
            result.rivals[key] = free
    return result


def is_last_resort(match: Match, role: ColumnRole) -> bool:
    return match.rank % PREFIXED_RANK == len(role.headers) - 1


def _checked(
    chosen: Mapping[int, str | None], roles: Mapping[str, ColumnRole], width: int
) -> dict[int, str | None]:
    for index, key in chosen.items():
        if not 0 <= index < width:
            raise InputError(f"The sheet has no column {column_letter(abs(index))}.")
        if key is not None and key not in roles:
            raise InputError(f'"{key}" is not one of the fields {", ".join(roles)}.')
        if key and key not in MANY_COLUMNS and list(chosen.values()).count(key) > 1:
            raise InputError(f"Two columns were chosen for the {roles[key].label.lower()}.")
    return dict(chosen)

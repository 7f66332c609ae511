"""The answers given for each layout of columns, so that the next such sheet needs none."""

import contextlib
import hashlib
import json
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from core.files.disk import data_folder, read_bytes, write_bytes
from core.files.sheets.cells import Row, Sheet, text_of
from core.files.sheets.choices import Choices
from core.files.sheets.columns.headers import ROWS_SEARCHED
from core.files.sheets.columns.roles import KINDS, Kind
from core.model import InputError

MOST_LAYOUTS = 200
_FOR_ONE_FILE = (
    "retyped",
    "skip_rows",
    "swap_rows",
    "departure",
    "scene",
    "always_ask_clock",
    "town_as_address",
    "phone_as_note",
    "usually_local",
)


def remember(sheet: Sheet, kind: Kind, header_row: int, choices: Choices) -> None:
    """Raises `InputError` if they cannot be written. A sheet with no header has no layout."""
    if not 0 <= header_row < len(sheet.rows):
        return
    layouts, layout, unanswered = _stored(), _layout(sheet.rows[header_row]), Choices()
    answers = {
        name: value
        for name in (each.name for each in fields(Choices) if each.name not in _FOR_ONE_FILE)
        if (value := getattr(choices, name)) != getattr(unanswered, name)
    }
    if layouts.pop(layout, None) is None and not answers:
        return
    if answers:
        layouts[layout] = {"kind": kind, "answers": answers}
    with contextlib.suppress(OSError):  # writing then fails, and says why
        data_folder().mkdir(parents=True, exist_ok=True)
    write_bytes(_path(), json.dumps(dict(list(layouts.items())[-MOST_LAYOUTS:]), indent=1).encode())


def recall(sheet: Sheet, kind: Kind | None) -> tuple[Kind, Choices] | None:
    """What a sheet with these titles was last imported as, and how. The header may be in another row now."""
    layouts = _stored()
    for row, cells in enumerate(sheet.rows[:ROWS_SEARCHED] if layouts else ()):
        with contextlib.suppress(KeyError, TypeError, ValueError):
            stored = layouts[_layout(cells)]
            if stored["kind"] in ([kind] if kind else KINDS):
                choices = TypeAdapter(Choices).validate_python(stored["answers"])
                return stored["kind"], replace(
                    choices, header_row=None if choices.header_row is None else row
                )
    return None


def _layout(titles: Row) -> str:
    text = "\t".join(text_of(title).casefold() for title in titles).rstrip("\t")
    return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()


def _path() -> Path:
    return data_folder() / "import-answers.json"


def _stored() -> dict[str, Any]:
    """A missing or damaged file only means that the questions are asked again."""
    with contextlib.suppress(InputError, ValueError):
        if isinstance(layouts := json.loads(read_bytes(_path())), dict):
            return layouts
    return {}

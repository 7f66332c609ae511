"""The error that users see, and how validation failures are put into words."""

import difflib
import re
import reprlib
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import BaseModel, ValidationError

MOST_CAUSES_SHOWN = 8

_PLAIN_CAUSES = {
    "missing": "is missing",
    "float_type": "must be a number",
    "int_type": "must be a whole number",
    "string_type": "must be text in quotes",
    "bool_type": "must be true or false",
    "finite_number": "must be a finite number",
    "tuple_type": "must be a list",
    "dict_type": "must be an object",
    "model_type": "must be an object",
    "model_attributes_type": "must be an object",
    "string_too_short": "must not be empty",
    "string_unicode": "holds a broken character",
    "union_tag_not_found": 'needs a "kind"',
}


class InputError(ValueError):
    """Bad input. The message names the place and the cause, and can be shown as it is."""


def explain(error: ValidationError, data: Any = None) -> str:
    """One line for each cause. With the `data` that was validated, list items are named by their ids."""
    details = error.errors(include_url=False)
    lines = []
    for detail in details[:MOST_CAUSES_SHOWN]:
        place = _place(detail["loc"], data)
        lines.append(f"{place}: {_cause(detail)}" if place else _cause(detail))
    if len(details) > MOST_CAUSES_SHOWN:
        lines.append(f"and {len(details) - MOST_CAUSES_SHOWN} more")
    return "\n".join(lines)


def _place(location: tuple[int | str, ...], data: Any) -> str:
    text = ""
    for step in location:
        if isinstance(step, int):
            data = data[step] if isinstance(data, list) and step < len(data) else None
            named = isinstance(data, dict) and isinstance(data.get("id"), str)
            text += f'[{step}] (id "{data["id"]}")' if named else f"[{step}]"
        elif isinstance(data, dict) and data.get("kind") == step:
            continue  # pydantic puts a union's tag into the path, but the file has no such key
        else:
            data = data.get(step) if isinstance(data, dict) else None
            text += f".{step}" if text else step
    return text


def _cause(detail: Mapping[str, Any]) -> str:
    kind = detail["type"]
    if kind == "extra_forbidden":
        close = difflib.get_close_matches(str(detail["loc"][-1]), sorted(set(_known_keys(BaseModel))), n=1)
        hint = f'; did you mean "{close[0]}"?' if close and close[0] != detail["loc"][-1] else " here"
        return f"is not a known key{hint}"
    if kind == "value_error":
        return str(detail["ctx"]["error"])
    if kind == "too_long":
        return f"has {detail['ctx']['actual_length']} entries; the limit is {detail['ctx']['max_length']:,}"
    if kind == "too_short":
        return f"needs at least {detail['ctx']['min_length']} entries"
    cause = _PLAIN_CAUSES.get(kind) or re.sub(r"^Input should", "must", detail["msg"])
    return cause if kind == "missing" else f"{cause}, not {reprlib.repr(detail['input'])}"


def _known_keys(model: type[BaseModel]) -> Iterator[str]:
    for subclass in model.__subclasses__():
        if subclass.__module__.startswith("core."):
            yield from subclass.model_fields
            yield from _known_keys(subclass)

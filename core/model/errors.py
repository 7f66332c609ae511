"""The error that users see, and how validation failures are put into words."""

import difflib
import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import BaseModel, ValidationError

MOST_CAUSES_SHOWN = 8
LONGEST_VALUE_SHOWN = 40

_WHOLE_CAUSES = {
    "missing": "is missing",
    "string_too_short": "must not be empty",
    "string_unicode": "holds a broken character",
    "union_tag_not_found": 'needs a "kind"',
}
_DEMANDS = {
    "float_type": "must be a number",
    "int_type": "must be a whole number",
    "string_type": "must be text in quotes",
    "bool_type": "must be true or false",
    "finite_number": "must be a finite number",
    "tuple_type": "must be a list",
    "dict_type": "must be an object",
    "model_type": "must be an object",
    "model_attributes_type": "must be an object",
    **dict.fromkeys(
        ("datetime_type", "datetime_parsing", "datetime_from_date_parsing", "timezone_naive"),
        "must be a local time such as 2026-03-05T08:00",
    ),
}
_BOUNDS = {
    "greater_than": "must be above {}",
    "greater_than_equal": "must be {} or more",
    "less_than": "must be below {}",
    "less_than_equal": "must be at most {}",
}


class InputError(ValueError):
    """Bad input. The message names the place and the cause, and can be shown as it is."""


def explain(error: ValidationError, data: Any = None) -> str:
    """One line for each cause. With the `data` that was validated, list items are named by their ids."""
    details = error.errors(include_url=False)
    # pydantic drops a list's bad items and then finds the list too short, which it is not.
    parents = {detail["loc"][:depth] for detail in details for depth in range(len(detail["loc"]))}
    details = [detail for detail in details if detail["type"] != "too_short" or detail["loc"] not in parents]
    lines = []
    for detail in details[:MOST_CAUSES_SHOWN]:
        place, owner = _place(detail["loc"], data)
        is_unknown = detail["type"] == "extra_forbidden"
        cause = _unknown_key(str(detail["loc"][-1]), owner) if is_unknown else _cause(detail)
        lines.append(f"{place}: {cause}" if place else cause)
    if len(details) > MOST_CAUSES_SHOWN:
        lines.append(f"and {len(details) - MOST_CAUSES_SHOWN} more")
    return "\n".join(lines)


def _place(location: tuple[int | str, ...], data: Any) -> tuple[str, Any]:
    """The path in words, and the object that holds its last step."""
    text, owner = "", None
    for step in location:
        owner = data
        if isinstance(step, int):
            data = data[step] if isinstance(data, list) and step < len(data) else None
            named = isinstance(data, dict) and isinstance(data.get("id"), str)
            text += f'[{step}] (id "{data["id"]}")' if named else f"[{step}]"
        elif step == "[key]" or (isinstance(data, dict) and data.get("kind") == step and step not in data):
            continue  # pydantic puts such marks and a union's tag into the path, but the file has no such key
        else:
            data = data.get(step) if isinstance(data, dict) else None
            text += f".{step}" if text else step
    return text, owner


def _cause(detail: Mapping[str, Any]) -> str:
    kind = detail["type"]
    if kind == "value_error":
        return str(detail["ctx"]["error"])
    if kind == "too_long":
        count, most = detail["ctx"]["actual_length"], detail["ctx"]["max_length"]
        return f"has {f'{count:,}' if count else 'too many'} entries; the limit is {most:,}"
    if kind == "too_short":
        return f"needs at least {detail['ctx']['min_length']} entries"
    if kind == "union_tag_invalid":
        kinds = detail["ctx"]["expected_tags"].replace("'", '"')
        return f'"kind" must be one of {kinds}, not {shown(detail["ctx"]["tag"])}'
    value = shown(detail["input"]).removesuffix(".0" if kind in _BOUNDS else "")
    return _WHOLE_CAUSES.get(kind) or f"{_demand(detail)}, not {value}"


def _demand(detail: Mapping[str, Any]) -> str:
    kind = detail["type"]
    if kind not in _BOUNDS:
        return _DEMANDS.get(kind) or re.sub(r"^Input should", "must", detail["msg"]).replace("'", '"')
    [bound] = detail["ctx"].values()
    if 0 < bound < 1 and detail["input"] <= 0:  # such a bound only keeps quotients finite
        return "must be above 0"
    return _BOUNDS[kind].format(f"{bound:,.6f}".rstrip("0").rstrip("."))


def shown(value: Any) -> str:
    """A value as it is written in a file or a field, cut short if it is long."""
    if isinstance(value, list | tuple | dict):
        return "an object" if isinstance(value, dict) else "a list"
    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= LONGEST_VALUE_SHOWN else f"{text[:LONGEST_VALUE_SHOWN]}…"


def _unknown_key(key: str, owner: Any) -> str:
    """pydantic does not say which type refused the key, so those that best fit the other keys are asked."""
    present = set(owner) if isinstance(owner, dict) else set()
    fits = {keys: len((keys & present) - {key}) for keys in _key_sets(BaseModel)}
    known = {name for keys, fit in fits.items() if fit == max(fits.values()) for name in keys}
    close = difflib.get_close_matches(key, sorted(known - present - {key}), n=1)
    return f'is not a known key; did you mean "{close[0]}"?' if close else "is not a known key here"


def _key_sets(model: type[BaseModel]) -> Iterator[frozenset[str]]:
    for subclass in model.__subclasses__():
        if subclass.__module__.startswith("core."):
            yield frozenset(subclass.model_fields)
            yield from _key_sets(subclass)

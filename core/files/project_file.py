"""The `.cbelog` project file."""

import contextlib
import json
from typing import Any

from pydantic import ValidationError

from core.files.disk import MAX_FILE_BYTES, PathLike, read_bytes, write_bytes
from core.files.json_text import format_json, parse_json
from core.model import InputError, Project
from core.model.errors import explain, shown
from core.model.versions import NEWEST_VERSION, drop_unused_keys

SUFFIX = ".cbelog"
# Version 1 has no key for a plan's fault records. They ride behind this mark among the sentences of
# `known_faults`, where the first release passes them over.
RECORD_MARK = "record: "
_LONG_LISTS = ("centers", "scenes", "plans")
_EVERY_ITEM: Any = {"__all__"}


def load(path: PathLike) -> Project:
    """Read a project. A bad file raises `InputError`; the file is never changed."""
    return parse_project(read_bytes(path), str(path))


def save(project: Project, path: PathLike) -> None:
    """Write a project. On failure it raises `InputError`, and an existing file stays whole."""
    content = project_bytes(project)
    if len(content) > MAX_FILE_BYTES:
        raise InputError(
            f"Cannot write {path}: it would pass the limit of {MAX_FILE_BYTES // 1_000_000:,} MB, and could "
            "not be opened again. Drop the distance matrix, or some saved plans."
        )
    write_bytes(path, content)


def parse_project(content: bytes, source: str) -> Project:
    data = parse_json(content, source)
    if not isinstance(data, dict) or data.get("format") != "cbelog":
        raise InputError(f'{source} is not a CBELog project: it lacks "format": "cbelog".')
    version = data.get("version")
    if type(version) is not int or version < 1:
        raise InputError(f'{source}: "version" must be a whole number from 1 up, not {shown(version)}.')
    if version > NEWEST_VERSION:
        raise InputError(
            f"{source} was saved by a newer CBELog Planner (file version {shown(version)}; this one "
            f"reads up to {NEWEST_VERSION}). Update the program to open it."
        )
    for plan in data["plans"] if isinstance(data.get("plans"), list) else ():
        _unpack_fault_records(plan)
    try:
        return Project.model_validate(data)
    except ValidationError as error:
        raise InputError(f"{source} cannot be opened:\n{explain(error, data)}") from None


def project_bytes(project: Project) -> bytes:
    data: dict[str, Any] = {"format": project.format, "version": project.version}
    data |= project.model_dump(mode="json", by_alias=True, exclude=dict.fromkeys(_LONG_LISTS, _EVERY_ITEM))
    for key in _LONG_LISTS:  # in one call, they would hold the GIL and stall a window that saves a copy
        data[key] = [item.model_dump(mode="json", by_alias=True) for item in getattr(project, key)]
    drop_unused_keys(project, data)
    for plan in data["plans"] if project.version == 1 else ():
        records = plan.pop("fault_records", ())
        plan["known_faults"] += [RECORD_MARK + json.dumps(record, ensure_ascii=False) for record in records]
    # Half a surrogate pair can arrive by paste; escaped, it stays valid JSON.
    return (format_json(data) + "\n").encode("utf-8", "backslashreplace")


def _unpack_fault_records(plan: Any) -> None:
    """Whatever is not as expected is left for the validation to name."""
    entries = plan.get("known_faults") if isinstance(plan, dict) else None
    if not isinstance(entries, list) or not all(isinstance(entry, str) for entry in entries):
        return
    if marked := [entry for entry in entries if entry.startswith(RECORD_MARK)]:
        with contextlib.suppress(ValueError, RecursionError):
            plan["fault_records"] = [json.loads(entry.removeprefix(RECORD_MARK)) for entry in marked]
            plan["known_faults"] = [entry for entry in entries if not entry.startswith(RECORD_MARK)]

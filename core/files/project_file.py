"""The `.cbelog` project file."""

from pydantic import ValidationError

from core.files.disk import MAX_FILE_BYTES, PathLike, read_bytes, write_bytes
from core.files.json_text import format_json, parse_json
from core.model import InputError, Project
from core.model.errors import explain, shown
from core.model.project import FORMAT_VERSION

SUFFIX = ".cbelog"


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
    if version > FORMAT_VERSION:
        raise InputError(
            f"{source} was saved by a newer CBELog Planner (file version {shown(version)}; this one "
            f"reads up to {FORMAT_VERSION}). Update the program to open it."
        )
    try:
        return Project.model_validate(data)
    except ValidationError as error:
        raise InputError(f"{source} cannot be opened:\n{explain(error, data)}") from None


def project_bytes(project: Project) -> bytes:
    # Half a surrogate pair can arrive by paste; escaped, it stays valid JSON.
    return (format_json(project.model_dump(mode="json")) + "\n").encode("utf-8", "backslashreplace")

"""From a path to a project. A file's format is told by its content."""

import contextlib
import re
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from pydantic import ValidationError

from core.files.disk import PathLike, read_bytes
from core.files.instances.classic import read_cordeau, read_solomon
from core.files.instances.converting import project_of
from core.files.instances.doubts import doubts_about, leg_remarks
from core.files.instances.records import Instance, LegRule
from core.files.instances.sections import SECTION_START
from core.files.instances.vrplib import read_vrplib
from core.files.sheets.sources.decoding import decode
from core.model import InputError, Project
from core.model.errors import explain

MAX_INSTANCE_BYTES = 200_000_000


class ImportedInstance(NamedTuple):
    project: Project
    remarks: list[str]
    """What was assumed, and what looks wrong."""
    leg_remarks: list[str]
    """Those that another rule for the legs would answer."""


def import_instance(path: PathLike, legs: LegRule | None = None) -> ImportedInstance:
    """`legs` stands in for the format's own rule for the length of a leg."""
    text = _text_of(path)
    with _errors_naming(path):
        if (read := _reader_for(text)) is None:
            raise InputError("it is not in the Cordeau, VRPLIB or Solomon format")
        instance = read(text)
        if legs and instance.matrix is not None:
            raise InputError("it has a matrix, so there is no rule for its legs to choose")
        instance.legs = legs or instance.legs
        project = project_of(instance).replace(name=Path(path).stem)
        remarks = [*instance.remarks, *doubts_about(instance)]
        return ImportedInstance(project, remarks, [] if legs else list(leg_remarks(instance)))


def read_instance(path: PathLike, legs: LegRule | None = None) -> Project:
    return import_instance(path, legs).project


def is_instance(path: PathLike) -> bool:
    """Whether it is in one of the formats, though it may yet be refused."""
    with contextlib.suppress(InputError):
        return _reader_for(_text_of(path)) is not None
    return False


def _text_of(path: PathLike) -> str:
    lines = decode(read_bytes(path, MAX_INSTANCE_BYTES), str(path))[0].splitlines()
    return "\n".join(" ".join(line.split()) for line in lines)


def _reader_for(text: str) -> Callable[[str], Instance] | None:
    if SECTION_START.search(text) and re.search(r"^\w+ ?:", text, re.MULTILINE):
        return read_vrplib
    if re.search(r"^VEHICLE\n+NUMBER|^CUST NO\. X", text, re.MULTILINE | re.IGNORECASE):
        return read_solomon
    return read_cordeau if re.match(r"\s*\d+( \d+){3}\n+[\d.]+ [\d.]+\n", text) else None


@contextlib.contextmanager
def _errors_naming(path: PathLike) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # numpy's, on numbers that the model then refuses
            yield
    except ValidationError as error:
        raise InputError(f"{path} cannot be read as an instance:\n{explain(error)}") from None
    except (ValueError, IndexError, OverflowError) as error:
        raise InputError(f"{path} cannot be read as an instance: {str(error).rstrip('.')}.") from None

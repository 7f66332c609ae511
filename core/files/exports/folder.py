"""Writing several files into one folder."""

import contextlib
import os
from collections.abc import Collection, Mapping
from pathlib import Path

from core.evaluation.wording import listed
from core.files.disk import check_writable, write_bytes
from core.model import InputError

MOST_LEFTOVERS_SHOWN = 10


def write_folder(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    """Every target is checked first, so that a failure seldom leaves old files mixed with new."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except FileExistsError:
        raise InputError(f"Cannot write into {folder}: it is a file, not a folder.") from None
    except OSError as error:
        raise InputError(f"Cannot make the folder {folder}: {error.strerror}.") from None
    paths = [folder / name for name in files]
    for path in paths:
        check_writable(path)
        if os.access(path, os.F_OK) and not os.access(path, os.W_OK):
            raise InputError(f"Cannot write {path}: the file is read-only.")
    for done, path in enumerate(paths):
        try:
            write_bytes(path, files[path.name])
        except InputError as error:
            if not done:
                raise
            cause = str(error).removesuffix(" Nothing was overwritten.")
            raise InputError(f"{cause} Only {done} of {len(paths)} files were written.") from None
    return paths


def leftover_notices(folder: Path, suffix: str, fresh: Collection[str]) -> list[str]:
    """Warns of missions that this export does not replace. They may be a pilot's own, so they stay."""
    names = []
    with contextlib.suppress(OSError):
        names = sorted(path.name for path in folder.iterdir() if suffix and path.suffix.lower() == suffix)
    if not (names := [name for name in names if name not in fresh]):
        return []
    return [
        f"{folder} also holds missions that are not from this export and may be unsafe to fly: "
        f"{listed(names, MOST_LEFTOVERS_SHOWN)}."
    ]

"""Clearing away the temporary files of saves that a crash cut short."""

import contextlib
import re
import time
from pathlib import Path

ABANDONED_AFTER_S = 10  # a younger one may belong to another window's save

_TEMPORARY = re.compile(r"\.(?P<start_of_name>.+)\.[0-9a-f]{8}\.tmp")


def remove_leftovers(folder: Path, name: str | None = None) -> None:
    """Those that were to become the file `name`, or with None any file."""
    with contextlib.suppress(OSError):
        for path in folder.glob(".*.tmp"):
            match = _TEMPORARY.fullmatch(path.name)
            ours = match and (name is None or name.startswith(match["start_of_name"]))
            if ours and time.time() - path.stat().st_mtime > ABANDONED_AFTER_S:
                path.unlink()

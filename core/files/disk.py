"""Reading and writing files so that a failure is explained and loses nothing."""

import contextlib
import os
import secrets
import stat
from pathlib import Path

import platformdirs

from core.model import InputError

MAX_FILE_BYTES = 1_000_000_000

PathLike = str | os.PathLike[str]


def data_folder() -> Path:
    """For the log, unsaved work and remembered answers. It may not exist yet."""
    return Path(os.environ.get("CBELOG_DATA") or platformdirs.user_data_dir("cbelog", appauthor=False))


def read_bytes(path: PathLike, limit: int = MAX_FILE_BYTES) -> bytes:
    try:
        if (size := Path(path).stat().st_size) <= limit:
            with Path(path).open("rb") as file:
                content = file.read(size + 1)
                # A pipe or device reports no size.
                content += file.read(limit) if len(content) > size else b""
            if len(content) <= limit:
                return content
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    raise InputError(f"{path} is larger than the limit of {limit // 1_000_000:,} MB.")


def write_bytes(path: PathLike, content: bytes) -> None:
    """Write beside the file, sync, then replace it, so that the old file stays whole whatever happens."""
    target = Path(os.path.realpath(path))  # through a link, to keep the link
    beside = (
        target.with_name(f".{target.name[:40] or 'file'}.{secrets.token_hex(4)}.tmp")
        if target.name
        else target
    )
    try:
        mode = target.stat().st_mode if target.exists() else None
        if mode is not None and not stat.S_ISREG(mode):
            raise InputError(f"Cannot write {path}: it is a folder or a device, not a file.")
        if mode is not None and not os.access(target, os.W_OK):
            raise InputError(f"Cannot write {path}: the file is read-only.")
        try:
            with beside.open("xb") as file:
                if mode is not None:
                    with contextlib.suppress(OSError):  # a memory stick or a network share may have no modes
                        beside.chmod(stat.S_IMODE(mode))
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            beside.replace(target)
        finally:
            with contextlib.suppress(OSError):
                beside.unlink()
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}. Nothing was overwritten.") from None
    _sync_folder(target.parent)


def check_writable(path: PathLike) -> None:
    """Fail before long work, not after it, when its result plainly has nowhere to go."""
    target = Path(os.path.realpath(path))
    if os.path.isdir(target):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        raise InputError(f"Cannot write {path}: it is a folder.")
    if not os.path.isdir(target.parent):  # noqa: PTH112
        raise InputError(f"Cannot write {path}: the folder {Path(path).parent} does not exist.")
    if not os.access(target.parent, os.W_OK):
        raise InputError(f"Cannot write {path}: its folder is read-only.")


def _sync_folder(folder: Path) -> None:
    """Make the rename itself survive a power cut, on systems that can open a folder."""
    with contextlib.suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)

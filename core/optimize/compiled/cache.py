"""Where compiled code is kept, and whether it can be trusted."""

import contextlib
import functools
import hashlib
import json
import os
import platform
import sys
import tempfile
from importlib import metadata
from pathlib import Path

import platformdirs

MANIFEST = "manifest.json"
# Source that holds one of these is compiled, or read by the compiler.
KERNEL_SOURCE_MARKS = (b"core.optimize.compiled.kernels", b"core.optimize.compiled.records")
KERNEL_SOURCE_NAMES = ("kernels.py", "records.py")
# Kernels are compiled and cached in sets, so that a first search does not wait for those of the bound.
SEARCHES, BOUND = "kernels", "bound"


def set_of(module: str) -> str:
    return BOUND if "bounding" in module.split(".") else SEARCHES


@functools.cache
def cache_folder(kernel_set: str = SEARCHES) -> Path:
    """A folder named after all source of a set of kernels.

    numba checks only a kernel's own file, and would miss a change in one that it calls. The user's cache
    also works where the install folder is read-only.
    """
    package = Path(__file__).parents[1]
    digest = hashlib.sha256(f"{package}{sys.version}{metadata.version('numba')}{platform.machine()}".encode())
    scheduler = list((package.parent / "evaluation" / "scheduling").glob("*.py"))
    for path in sorted([*package.rglob("*.py"), *scheduler]):
        if path.parent.name != "compiled" and set_of(path.parent.name) != kernel_set:
            continue
        source = path.read_bytes()
        if (
            path in scheduler
            or path.name in KERNEL_SOURCE_NAMES
            or any(mark in source for mark in KERNEL_SOURCE_MARKS)
        ):
            digest.update(source + str(path.stat().st_mtime).encode())
    root = Path(os.environ.get("CBELOG_CACHE") or platformdirs.user_cache_dir("cbelog", appauthor=False))
    folder = root / f"{kernel_set}-{digest.hexdigest()[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        folder = Path(tempfile.mkdtemp(prefix="cbelog-")) / folder.name
        folder.mkdir()
    return folder


def drop_damaged(folder: Path) -> bool:
    """Delete every kernel whose files differ from the manifest. Returns whether all is there and whole.

    Damaged machine code could crash the process, so it must never be loaded to find out.
    """
    try:
        expected = dict(json.loads((folder / MANIFEST).read_bytes()))
    except (OSError, ValueError, TypeError):
        expected = {}
    found = _digests(folder)
    damaged = {_kernel_of(name) for name in found.keys() | expected if found.get(name) != expected.get(name)}
    for name in (name for name in found if _kernel_of(name) in damaged):
        with contextlib.suppress(OSError):
            (folder / name).unlink()
    return bool(expected) and not damaged


def write_manifest(folder: Path) -> None:
    with contextlib.suppress(OSError):
        draft = folder / f"{MANIFEST}.{os.getpid()}"
        draft.write_text(json.dumps(_digests(folder)), encoding="utf-8")
        draft.replace(folder / MANIFEST)


def _digests(folder: Path) -> dict[str, str]:
    digests = {}
    for path in folder.rglob("*.nb[ic]"):
        try:
            digest = hashlib.sha256(path.read_bytes()).hexdigest()
        except OSError:
            digest = "unreadable"
        digests[path.relative_to(folder).as_posix()] = digest
    return digests


def _kernel_of(name: str) -> str:
    """A kernel's index and its machine code share the name up to the Python version."""
    return name.rpartition(".py")[0]

"""Decorators for compiled code, and where it is cached."""

import functools
import hashlib
import os
import platform
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs

Function = TypeVar("Function", bound=Callable[..., Any])

# Without reference counting, passing a tuple of arrays costs nothing. The price: kernels cannot allocate.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


@functools.cache
def cache_folder() -> Path:
    """A folder named after all kernel source.

    numba checks only a kernel's own file, and would miss a change in one that it calls. The user's cache
    also works where the install folder is read-only.
    """
    package = Path(__file__).parents[1]
    digest = hashlib.sha256(f"{package}{sys.version}{numba.__version__}{platform.machine()}".encode())
    for path in sorted(package.rglob("*.py")):
        source = path.read_bytes()
        if b"core.optimize.compiled.kernels" in source or path.name in ("kernels.py", "records.py"):
            digest.update(source + str(path.stat().st_mtime).encode())
    root = Path(os.environ.get("CBELOG_CACHE") or platformdirs.user_cache_dir("cbelog", appauthor=False))
    folder = root / f"kernels-{digest.hexdigest()[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        folder = Path(tempfile.mkdtemp(prefix="cbelog-")) / folder.name
        folder.mkdir()
    return folder


def kernel(function: Function) -> Function:
    """A compiled function that Python calls. It is cached on disk and releases the GIL."""
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache_folder())
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = usual


def subroutine(function: Function) -> Function:
    """A compiled function that only compiled code may call. Lacking a wrapper, it compiles faster."""
    return _compiled_once(function)


def inlined(function: Function) -> Function:
    """A subroutine that is small or hot enough to be copied into its callers."""
    return _compiled_once(function, forceinline=True)


def _compiled_once(function: Function, **options: bool) -> Function:
    dispatcher = numba.njit(no_cpython_wrapper=True, **_OPTIONS, **options)(function)
    if typed_call := getattr(dispatcher, "get_call_template", None):  # absent under NUMBA_DISABLE_JIT
        # Left alone, numba compiles the function again for each constant and integer width passed to it.
        dispatcher.get_call_template = lambda args, keywords: typed_call(tuple(map(_widened, args)), keywords)
    return cast(Function, dispatcher)


def _widened(argument: Any) -> Any:
    if isinstance(argument, numba.types.Integer):
        return numba.types.int64
    return numba.types.boolean if isinstance(argument, numba.types.Boolean) else argument

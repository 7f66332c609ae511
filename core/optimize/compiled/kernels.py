"""Decorators for compiled code."""

import inspect
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from core.optimize.compiled.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

# Without reference counting, passing a tuple of arrays costs nothing. The price: kernels cannot allocate.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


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
    share_signatures(dispatcher)
    return cast(Function, dispatcher)


def share_signatures(dispatcher: Any) -> bool:
    """Keep numba from compiling a function again for each constant and integer width passed to it.

    This only shortens the first compile, and leans on a method that numba does not promise. If that is not as
    expected, the dispatcher is left alone. Returns whether it was changed.
    """
    try:
        typed_call = dispatcher.get_call_template
        if list(inspect.signature(typed_call).parameters) != ["args", "kws"]:
            return False
        dispatcher.get_call_template = lambda args, kws: typed_call(tuple(map(_widened, args)), kws)
    except (AttributeError, TypeError, ValueError):
        return False
    return True


def _widened(argument: Any) -> Any:
    if isinstance(argument, numba.types.Integer):
        return numba.types.int64
    return numba.types.boolean if isinstance(argument, numba.types.Boolean) else argument

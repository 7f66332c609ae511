"""Decorators for compiled code."""

import contextlib
import functools
import inspect
import threading
import types
from collections.abc import Callable, Iterator
from typing import Any, TypeVar, cast, get_type_hints

import llvmlite.binding
import numba
from numba.core.dispatcher import Dispatcher

from core.optimize.compiled.cache import cache_folder, set_of
from core.optimize.compiled.records import layout

Function = TypeVar("Function", bound=Callable[..., Any])

LONGEST_INLINED_BYTES = 450  # of bytecode: about five lines
# Without reference counting, passing a tuple of arrays costs nothing. The price: kernels cannot allocate.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_LINKED: dict[Any, types.FunctionType] = {}
_linking = threading.Lock()


def kernel(function: Function) -> Function:
    """A compiled function that Python calls. It is cached on disk and releases the GIL."""
    with _cached_in_our_folder(function):
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))


def subroutine(function: Function) -> Function:
    """A compiled function that only compiled code may call. Lacking a wrapper, it compiles faster."""
    return _compiled_once(function)


def inlined(function: Function) -> Function:
    """A subroutine that is small or hot enough to be copied into its callers."""
    return _compiled_once(function, forceinline=True)


def compiled(function: Function) -> Function:
    """A subroutine from a plain function, which stays as it is. What it calls is compiled too."""
    return cast(Function, _compiled_twin(function))


def linked(function: Function, *parameters: type) -> Function:
    """A large subroutine of numbers and records, whose types are its annotations unless they are given.

    numba optimizes a subroutine anew inside every caller, and in theirs. This one is compiled once, by
    `link_subroutines`, and called by its address.
    """
    hints = get_type_hints(function)
    returned = _numba_type(hints.pop("return"))
    signature = returned(*map(_numba_type, parameters or hints.values()))
    symbol = numba.types.ExternalFunction(f"{function.__module__}.{function.__name__}", signature)
    _LINKED[symbol] = cast(types.FunctionType, function)
    return cast(Function, symbol)


def link_subroutines() -> None:
    """Must come before a kernel that calls any is run."""
    with _linking:
        for symbol in sorted(_LINKED, key=_turn):
            _link(symbol)


def _load_float(_: Any, address: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        start = builder.inttoptr(values[0], context.get_value_type(numba.float64).as_pointer())
        return builder.load(builder.gep(start, [values[1]]))

    return numba.float64(numba.int64, numba.int64), emit


load_float = cast(Callable[[int, int], float], numba.extending.intrinsic(_load_float))
"""By address and index, from an array too large for a record. Only compiled code may call it."""


def _turn(symbol: Any) -> tuple[bool, int]:
    """After all that it calls. What needs the scheduler comes last, since another process starts on that."""
    needed = {symbol, *_reached(_LINKED[symbol])}
    return any(each.symbol.startswith("core.evaluation") for each in needed), len(needed)


@functools.cache
def _reached(function: types.FunctionType) -> frozenset[Any]:
    """The linked subroutines that it calls, directly or not."""
    found = set()
    for name in set(function.__code__.co_names) - {function.__name__}:
        if isinstance(called := function.__globals__.get(name), numba.types.ExternalFunction):
            found |= {called, *_reached(_LINKED[called])}
        elif isinstance(called, Dispatcher):
            found |= _reached(called.py_func)
    return frozenset(found)


@functools.cache
def _link(symbol: Any) -> Any:
    """The cache keeps the machine code alive."""
    function = _twin(_LINKED[symbol])
    with _cached_in_our_folder(function):
        built = numba.cfunc(symbol.sig, cache=True, _nrt=False, error_model="numpy")(function)
    llvmlite.binding.add_symbol(symbol.symbol, built.address)
    return built


@functools.cache
def _numba_type(kind: Any) -> Any:
    if kind is bool:
        return numba.int64  # numba does not pass a boolean to a function that it calls by address
    return numba.void if kind is type(None) else numba.from_dtype(layout(kind))


@contextlib.contextmanager
def _cached_in_our_folder(function: Callable[..., Any]) -> Iterator[None]:
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache_folder(set_of(function.__module__)))
    try:
        yield
    finally:
        numba.config.CACHE_DIR = usual


@functools.cache
def _compiled_twin(function: types.FunctionType) -> Any:
    is_short = len(function.__code__.co_code) < LONGEST_INLINED_BYTES
    return (inlined if is_short else subroutine)(_twin(function))


def _twin(function: types.FunctionType) -> types.FunctionType:
    """The same code, calling compiled functions where this calls plain ones."""
    called = {name: function.__globals__.get(name) for name in function.__code__.co_names}
    twins = {
        name: _compiled_twin(each) for name, each in called.items() if isinstance(each, types.FunctionType)
    }
    return types.FunctionType(function.__code__, function.__globals__ | twins, function.__name__)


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

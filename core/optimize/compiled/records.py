"""Records: blocks of memory that kernels read and write by field name.

A record's class only declares its fields, for both numpy and the type checker. A kernel gets a record as one
pointer, where a tuple of arrays would be copied at every call.
"""

import functools
import mmap
from collections.abc import Callable
from typing import Annotated, Any, Protocol, TypeVar, cast, get_args, get_origin, get_type_hints, overload

import numpy as np
from numpy.typing import NDArray

from core.evaluation.scheduling.records import PerStop
from core.model.base import MAX_STOPS

Record = TypeVar("Record")

WORD_BYTES = 8
_SCALARS = {float: np.float64, int: np.int64, bool: np.bool_}

Unsigned = Annotated[int, np.dtype(np.uint32)]
"""An index that skips the test for a negative value when it is used."""
unsigned = cast(Callable[[int], int], np.uint32)


class Records(Protocol[Record]):
    """An array of records. A field's name gives that field of them all."""

    @overload
    def __getitem__(self, index: int) -> Record: ...
    @overload
    def __getitem__(self, index: str) -> NDArray[Any]: ...
    @overload
    def __getitem__(self, index: slice) -> "Records[Record]": ...
    def __setitem__(self, index: int, record: Record) -> None: ...


def array(item: type, *shape: int) -> np.dtype[Any]:
    """Marks an annotated field as an array of numbers or of records."""
    return np.dtype((layout(item), shape))


@functools.cache
def layout(kind: Any) -> np.dtype[Any]:
    if get_origin(kind) is Annotated:
        items, mark = get_args(kind)
        is_list = isinstance(mark, PerStop)
        return (
            array(get_args(items)[0], mark.each * MAX_STOPS + mark.more)
            if is_list
            else cast(np.dtype[Any], mark)
        )
    if kind in _SCALARS or issubclass(kind, np.generic):
        return np.dtype(_SCALARS.get(kind, kind))
    hints = get_type_hints(kind, include_extras=True)
    formats = [layout(hint) for hint in hints.values()]
    # numpy forgets the alignment of a record inside another, so every field gets whole words.
    ends = np.cumsum([0, *(-(-each.itemsize // WORD_BYTES) * WORD_BYTES for each in formats)]).tolist()
    fields = np.dtype(
        {"names": list(hints), "formats": formats, "offsets": ends[:-1], "itemsize": ends[-1]}, align=True
    )
    return np.dtype((type(kind.__name__, (np.void,), {name: _field(name) for name in hints}), fields))


def _field(name: str) -> property:
    """Many times quicker than the attributes of `np.record`."""
    return property(lambda record: record[name], lambda record, value: record.__setitem__(name, value))


def new_record(kind: type[Record]) -> Record:
    """All zeros. Pages that are never touched cost nothing, so a record may be sized for the largest project.

    numpy's own memory would ask for huge pages, each of which is filled whole at its first touch.
    """
    dtype = layout(cast(Any, kind))
    return cast(Record, np.frombuffer(mmap.mmap(-1, dtype.itemsize, access=mmap.ACCESS_COPY), dtype)[0])

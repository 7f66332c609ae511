"""Remembering what was derived from an immutable value."""

import functools
import weakref
from collections.abc import Callable
from typing import TypeVar

Source = TypeVar("Source")
Derived = TypeVar("Derived")


def per_object(derive: Callable[[Source], Derived]) -> Callable[[Source], Derived]:
    """Cache by identity while the argument lives. Hashing a large scene would cost more than it saves.

    The result must not refer to the argument, or neither is ever freed.
    """
    results: dict[int, Derived] = {}

    @functools.wraps(derive)
    def cached(source: Source) -> Derived:
        key = id(source)
        if key not in results:
            results[key] = derive(source)
            weakref.finalize(source, results.pop, key, None)
        return results[key]

    return cached

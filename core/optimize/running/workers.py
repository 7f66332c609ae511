"""Spreading work over threads. The kernels release the GIL, so threads use every core."""

import contextlib
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, TypeVar

Result = TypeVar("Result")


@dataclass(frozen=True)
class Workers:
    count: int = 1
    pool: ThreadPoolExecutor | None = None

    def each(self, work: Callable[..., Result], *arguments: Iterable[Any]) -> Iterator[Result]:
        """The results in order, as they come."""
        return (self.pool.map if self.pool else map)(work, *arguments)

    def all(self, work: Callable[..., Result], *arguments: Iterable[Any]) -> list[Result]:
        return list(self.each(work, *arguments))


@contextlib.contextmanager
def workers(count: int | None) -> Iterator[Workers]:
    if count is None or count == 1:
        yield Workers()
        return
    pool = ThreadPoolExecutor(count, "cbelog-search")
    try:
        yield Workers(count, pool)
    finally:
        pool.shutdown(cancel_futures=True)

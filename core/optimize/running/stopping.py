"""When a search ends."""

import time
from collections.abc import Callable

StopCheck = Callable[[], bool]
"""Tells whether the caller wants the search to end. It may block, to pause it, and any thread may call it."""


class Stopped(Exception):
    """The caller gave up before there was anything to keep."""


def never() -> bool:
    return False


def give_up_if(should_stop: StopCheck) -> None:
    if should_stop():
        raise Stopped


class Budget:
    """An iteration limit, a time limit, or both. Time spent paused in `should_stop` does not count."""

    PAUSE_S = 0.02

    def __init__(self, iterations: int | None, seconds: float | None, should_stop: StopCheck = never) -> None:
        self.iterations, self.seconds = iterations, seconds
        self.iteration = 0
        self.stopped = False
        self._should_stop = should_stop
        self._start = self._paused_until = time.perf_counter()

    @property
    def elapsed_s(self) -> float:
        return time.perf_counter() - self._start

    @property
    def share(self) -> float:
        """t: the share used of whichever limit is nearer."""
        by_count = self.iteration / self.iterations if self.iterations else 0.0
        return min(1.0, max(by_count, self.elapsed_s / self.seconds if self.seconds else 0.0))

    def cancelled(self) -> bool:
        asked = time.perf_counter()
        self.stopped = self._should_stop() or self.stopped
        if (answered := time.perf_counter()) - asked > self.PAUSE_S:
            # Several threads sit out the same pause, which must be taken off only once.
            since, self._paused_until = max(asked, self._paused_until), answered
            self._start += max(0.0, answered - since)
        return self.stopped

    def spent(self) -> bool:
        return self.cancelled() or self.share >= 1

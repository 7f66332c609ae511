"""How far a comparison has come, and how long the rest will take."""

import math
from collections.abc import Iterable

LEAST_SHARE = 0.05  # before that, a run has mostly prepared


class Pace:
    """The algorithms differ tenfold in time, so each is judged by its own runs, finished or not."""

    def __init__(self, algorithms: Iterable[str], runs: int, threads: int) -> None:
        self._runs, self._threads = runs, threads
        self._so_far: dict[str, dict[int, tuple[float, float]]] = {name: {} for name in algorithms}

    def note(self, algorithm: str, run: int, seconds: float, share: float) -> None:
        self._so_far[algorithm][run] = seconds, share

    @property
    def share(self) -> float:
        return sum(self._sums(name)[1] for name in self._so_far) / (self._runs * len(self._so_far))

    def time_left(self) -> str:
        """Such as ", about 5 min left". Empty while nothing is known."""
        known = [sums for sums in map(self._sums, self._so_far) if sums[1] >= LEAST_SHARE]
        if not (seconds := sum(spent / done * (self._runs - done) for spent, done in known) / self._threads):
            return ""
        left = f"{seconds / 60:,.0f} min" if seconds > 90 else f"{math.ceil(seconds / 5) * 5} s"
        return f", {'about' if len(known) == len(self._so_far) else 'at least'} {left} left"

    def _sums(self, algorithm: str) -> tuple[float, float]:
        runs = self._so_far[algorithm].values()
        return sum(seconds for seconds, _ in runs), sum(share for _, share in runs)

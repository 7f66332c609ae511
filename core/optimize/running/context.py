"""What one search runs with."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from core.model import Provenance
from core.optimize.running.settings import Settings
from core.optimize.running.stopping import Budget, StopCheck, never
from core.optimize.running.workers import Workers, workers


@dataclass(frozen=True)
class RunContext:
    settings: Settings
    budget: Budget
    rng: np.random.Generator
    workers: Workers

    @classmethod
    def alone(cls, settings: Settings, should_stop: StopCheck = never) -> Self:
        """On the caller's thread. The clock starts now."""
        budget = Budget(settings.iterations, settings.seconds, should_stop)
        return cls(settings, budget, np.random.default_rng(settings.seed), Workers())

    @property
    def provenance(self) -> Provenance:
        return Provenance(
            algorithm=self.settings.algorithm,
            seed=self.settings.seed,
            iterations=self.budget.iteration,
            seconds=round(self.budget.elapsed_s, 2),
            threads=self.settings.threads,
            stopped_early=self.budget.stopped,
        )


@contextlib.contextmanager
def threaded(settings: Settings, should_stop: StopCheck = never) -> Iterator[RunContext]:
    """With the threads that the settings ask for."""
    with workers(settings.threads) as team:
        yield replace(RunContext.alone(settings, should_stop), workers=team)

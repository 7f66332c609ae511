"""How a search is to run."""

import math
import os
import secrets
from dataclasses import dataclass, replace
from typing import Self

from core.model import InputError, Project

DEFAULT_ALGORITHM = "iscso-ls"
ALGORITHMS = {
    DEFAULT_ALGORITHM: "Improved sand cats with local search",
    "iscso": "Improved sand cats, as in the paper",
    "scso": "Plain sand cats",
    "ba": "Bat algorithm",
    "csa": "Cuckoo search",
}
PAPER_POPULATION, PAPER_ITERATIONS = 30, 60
LONGEST_DEFAULT_S = 120.0
LIMITS = {
    "iterations": (1, 10**9),
    "seed": (0, 2**63 - 1),
    "threads": (1, 256),
    "population": (2, 500),
    "waypoints": (1, 50),
}


def all_cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, LIMITS["threads"][1])


def default_seconds(project: Project) -> float:
    return min(LONGEST_DEFAULT_S, 3.0 + len(project.centers) // 20)


@dataclass(frozen=True)
class Settings:
    """Whatever is None is chosen to suit the project and the machine."""

    algorithm: str = DEFAULT_ALGORITHM
    seconds: float | None = None
    iterations: int | None = None
    seed: int | None = None
    threads: int | None = None
    population: int | None = None
    waypoints: int = 6
    random_origin: bool = False
    """Moves the plain algorithms' zero to random keys, to show how much they owe to where it lies."""

    def __post_init__(self) -> None:
        if self.algorithm not in ALGORITHMS:
            raise InputError(f'algorithm: must be one of {", ".join(ALGORITHMS)}, not "{self.algorithm}"')
        if self.seconds is not None and not 0 < self.seconds < math.inf:
            raise InputError(f"seconds: must be a number above 0, not {self.seconds:g}")
        for name, (least, most) in LIMITS.items():
            if (value := getattr(self, name)) is not None:
                if not (least <= value <= most and value == int(value)):
                    raise InputError(
                        f"{name}: must be a whole number from {least} to {most:,}, not {value:g}"
                    )
                object.__setattr__(self, name, int(value))

    def completed(self, project: Project) -> Self:
        """With a seed, a thread count and at least one limit."""
        seed = secrets.randbelow(1_000_000) if self.seed is None else self.seed
        chosen = replace(self, seed=seed, threads=self.threads or all_cores())
        if self.seconds or self.iterations:
            return chosen
        if self.algorithm == DEFAULT_ALGORITHM and project.centers:
            return replace(chosen, seconds=default_seconds(project))
        return replace(chosen, iterations=PAPER_ITERATIONS)

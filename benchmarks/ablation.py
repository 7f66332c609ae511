"""What each part of the swarm adds to the route search."""

import math
import statistics
from pathlib import Path

import numpy as np

from benchmarks.common import print_table, run_all, timed_parser
from benchmarks.full_model import shifted_score
from benchmarks.generated import CASES, full_model
from benchmarks.instances import SETS, instances
from core import Plan, Project
from core.optimize.hybrid import HybridSearch
from core.optimize.routes.swarm import Parts
from core.optimize.running.context import RunContext
from core.optimize.running.loop import iterate
from core.optimize.running.progress import ignore
from core.optimize.running.settings import Settings
from core.optimize.task import task_for

VARIANTS = {
    "Whole": Parts(),
    "Local search alone": Parts(swarm=False),
    "No chaotic start": Parts(chaotic_start=False),
    "No elite": Parts(elite=False),
    "Linear r_G": Parts(nonlinear_sensitivity=False),
}
INSTANCES = ("p10", "X-n200-k36", "X-n420-k130", "X-n613-k62", "R1_10_3", "PR18A", "X200-HD")


def cost(project: Project, parts: Parts, seconds: float, seed: int) -> float:
    run, task = RunContext.alone(Settings(seconds=seconds, seed=seed)), task_for(project, Plan(), {})
    search = HybridSearch(project, task, Plan(), run, parts=parts)
    iterate(search, run.budget, ignore)
    return shifted_score(project, search.plan())


def main() -> None:
    parser = timed_parser(__doc__, seeds=3)
    parser.add_argument("data", type=Path, help="a folder with a folder for each set")
    parser.add_argument("--variants", nargs="+", choices=VARIANTS, default=list(VARIANTS))
    arguments = parser.parse_args()
    public = (each for group in SETS for each in instances(arguments.data, group))
    projects = [each.project() for each in public if each.path.stem in INSTANCES]
    projects += [full_model(*case) for case in CASES[::2]]
    cases = [
        (project, parts, arguments.seconds, seed)
        for project in projects
        for parts in map(VARIANTS.get, arguments.variants)
        for seed in range(arguments.seeds)
    ]
    costs = np.reshape(run_all(cost, cases, arguments.jobs), (len(projects), len(arguments.variants), -1))
    gaps = costs / costs.min(axis=(1, 2), keepdims=True) - 1
    rows = [[p.name, *(f"{g:.2%}" for g in row.mean(axis=1))] for p, row in zip(projects, gaps, strict=True)]
    errors = np.sqrt(gaps.var(axis=2, ddof=1).mean(axis=0) / gaps[:, 0].size)
    means = [statistics.mean(gaps[:, variant].ravel().tolist()) for variant in range(gaps.shape[1])]
    rows.append(
        ["Mean ± its error", *(f"{m:.2%} ± {100 * e:.2f}" for m, e in zip(means, errors, strict=True))]
    )
    leads = [
        (mean - means[0]) / math.hypot(error, errors[0]) for mean, error in zip(means, errors, strict=True)
    ]
    rows.append(["Behind the first, in standard errors", *(f"{lead:z.1f}" for lead in leads)])
    print_table("Gap to the best of all these runs", ["Project", *arguments.variants], rows)


if __name__ == "__main__":
    main()

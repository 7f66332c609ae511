"""The public instances, read from a folder with a folder for each set."""

import csv
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import vrplib

from core import Plan, evaluate
from core.files.instances import read_instance
from core.geometry.roads import roads_of
from core.model import LegTable, MatrixDistances, Project

SETS = {
    "cordeau": "*.txt",
    "cvrp": "*.vrp",
    "solomon": "*.txt",
    "gh1000": "*.vrp",
    "mdvrptw": "*.vrp",
    "hfvrp": "*.vrp",
}
ROUNDING = 1e-9  # keeps a whole number of tenths from being cut to one less


@dataclass(frozen=True)
class Instance:
    group: str
    path: Path
    best_known: float

    def project(self) -> Project:
        project = read_instance(self.path)
        return _cut_to_tenths(project) if self.group in ("solomon", "gh1000") else project

    def cost(self, project: Project, plan: Plan) -> float | None:
        """As the best known one counts it. None unless the plain evaluation finds the plan legal."""
        evaluation = evaluate(project, plan)
        cost = evaluation.totals.truck_cost if self.group == "hfvrp" else evaluation.totals.truck_km
        return cost if evaluation.legal else None


def instances(data: Path, group: str) -> list[Instance]:
    paths = sorted((data / group).glob(SETS[group]), key=lambda path: (len(path.stem), path.stem))
    if group != "cordeau":
        return [Instance(group, path, _best_known(group, path)) for path in paths]
    with (data / group / "best_known.csv").open(newline="") as file:
        best = {row[0]: row[1] for row in csv.reader(file)}
    return [Instance(group, path, float(best[path.stem])) for path in paths]


def _best_known(group: str, path: Path) -> float:
    """Two sets state whole thousandths, except that most mixed fleets state hundreds, with decimals."""
    stated = vrplib.read_solution(path.with_suffix(".sol"))["cost"]
    if group not in ("mdvrptw", "hfvrp"):
        return float(stated)
    return stated / 1000 if isinstance(stated, int) else float(stated * 100)


def _cut_to_tenths(project: Project) -> Project:
    """With windows and one depot, the best known costs are for legs cut to one decimal."""
    rows = np.arange(len(project.sites))
    km = np.floor(roads_of(project).km(rows[:, None], rows[None]) * 10 + ROUNDING) / 10
    return project.replace(distances=MatrixDistances(km=LegTable(km), on_plane=True))

"""What a project starts with in the window. `Project()` has the file's defaults, which never change."""

from core.model.distances import LegTable, MatrixDistances
from core.model.project import Project, Rules


def new_project() -> Project:
    return Project(
        rules=Rules(split_oversize=True), distances=MatrixDistances(km=LegTable([]), source="highways")
    )

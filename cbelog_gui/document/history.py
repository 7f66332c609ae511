"""What undo swaps."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

from PySide6.QtGui import QUndoCommand

from core.evaluation import Ref
from core.model import Project


@dataclass(frozen=True)
class State:
    """A project and the view of it, so that undo also brings back what was being looked at."""

    project: Project
    plan_index: int | None = None
    baseline_index: int | None = None
    scene_id: str | None = None
    selection: tuple[Ref, ...] = ()
    as_made: bool = False
    """Whether plans are compared by the totals that they were made with, and not by today's."""

    @property
    def plans_shown(self) -> object:
        return self.plan_index, self.baseline_index, self.as_made

    def mended(self) -> Self:
        """Without whatever points at something that is gone."""
        project, count = self.project, len(self.project.plans)
        plan_index = None if self.plan_index is None or not count else min(self.plan_index, count - 1)
        compared = self.baseline_index is not None and self.baseline_index < count
        first_scene = project.scenes[0].id if project.scenes else None
        return replace(
            self,
            plan_index=plan_index,
            baseline_index=self.baseline_index if compared else None,
            scene_id=self.scene_id if self.scene_id in project.scene_by_id else first_scene,
            selection=tuple(ref for ref in self.selection if _exists(project, plan_index, ref)),
        )


def _exists(project: Project, plan_index: int | None, ref: Ref) -> bool:
    scene = project.scene_by_id.get(ref.scene or "")
    match ref.kind:
        case "origin":
            return project.origin is not None
        case "port" | "center" | "truck" | "service" | "scene":
            return ref.key in getattr(project, f"{ref.kind}_by_id")
        case "route":
            return plan_index is not None and int(ref.key) < len(project.plans[plan_index].routes)
        case "pad":
            return scene is not None
        case "customer":
            return scene is not None and scene.customer(str(ref.key)) is not None
        case "obstacle":
            return scene is not None and int(ref.key) < len(scene.obstacles)


class Swap(QUndoCommand):
    """One undo step. Neighbors with the same `merge_key` become one, as a run of nudges should."""

    def __init__(
        self, text: str, before: State, after: State, apply: Callable[[State], None], merge_key: object
    ) -> None:
        super().__init__(text.replace("&", "&&").replace("\n", " "))
        self._before, self._after, self._apply, self._merge_key = before, after, apply, merge_key

    def redo(self) -> None:
        self._apply(self._after)

    def undo(self) -> None:
        self._apply(self._before)

    def amend(self, project: Project) -> None:
        self._after = replace(self._after, project=project)

    def id(self) -> int:
        return -1 if self._merge_key is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, Swap) or other._merge_key != self._merge_key:
            return False
        self._after = other._after
        return True

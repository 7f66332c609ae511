"""The open project. Panels read from it, change it through `edit`, and follow its signals."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from cbelog_gui.document.history import State, Swap
from cbelog_gui.document.judging import Evaluations
from cbelog_gui.document.proof import Proof
from cbelog_gui.document.run_log import RunLog
from core.evaluation import Evaluation, Ref
from core.evaluation.meaning.disagreement import disagreement
from core.evaluation.meaning.figures import Figures, figures_of
from core.model import Flight, Plan, Project, Scene
from core.optimize.bounding.result import Bound
from core.optimize.running.frames import FlightFrame
from core.optimize.running.settings import Settings

MOST_UNDO_STEPS = 500


@dataclass(frozen=True)
class Overlay:
    """A flight that is drawn beside the plan's own, for comparison."""

    label: str
    color: str
    flight: Flight


class Document(QObject):
    opened = Signal()
    """Another project has taken this one's place. The signals below follow."""
    saved = Signal()
    changed = Signal()
    plan_changed = Signal()
    """`plan`, `evaluation`, `baseline`, `frames` or `overlays` may differ. It also follows `changed`."""
    scene_changed = Signal()
    """Another scene is the current one."""
    selection_changed = Signal()
    revealed = Signal(object)
    """Panels that show this `Ref` should bring it into view."""
    compared = Signal()
    """A what-if has ended, so the two plans should be seen side by side."""
    said = Signal(str)
    """A line for the status bar."""
    announced = Signal(str)
    """A line that the user must not miss. It is also `said`."""
    proposed = Signal(str, str, object)
    """Such a line, the text of a button beside it, and the function that the button calls."""
    wrote = Signal(str, list)
    """A line, and the paths of the files that an export has written."""

    def __init__(self, project: Project | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.undo_stack.setUndoLimit(MOST_UNDO_STEPS)
        self.run_log = RunLog(self)
        self.run_log.changed.connect(self.plan_changed)
        self.proof = Proof(self)
        self.announced.connect(self.said)
        self.proposed.connect(self.said)
        self.path: Path | None = None
        self.search_settings = Settings()
        """How the next search runs. They belong to the window, not to the project."""
        self.overlays: tuple[Overlay, ...] = ()
        self.studies: dict[str, tuple[Plan, ...]] = {}
        """The plans that each study has found. They are no part of the project until they are kept."""
        self._state = State(Project())
        self._preview: Plan | None = None
        self.open(project or Project())

    @property
    def project(self) -> Project:
        return self._state.project

    @property
    def modified(self) -> bool:
        return not self.undo_stack.isClean()

    def open(self, project: Project, path: Path | None = None) -> None:
        self.path, self._preview, self.overlays = path, None, ()
        self._state = State(project, len(project.plans) - 1).mended()
        self.evaluations = Evaluations()
        self.studies.clear()
        self.undo_stack.clear()
        self.run_log.clear()
        for signal in (
            self.opened,
            self.changed,
            self.scene_changed,
            self.plan_changed,
            self.selection_changed,
        ):
            signal.emit()

    def edit(self, text: str, project: Project, *, merge_key: object = None, **view: Any) -> None:
        """One undo step, named as in "Undo move cube".

        `view` may set `plan_index`, `baseline_index`, `as_made`, `scene_id` and `selection` along with it.
        """
        if "selection" in view:
            view["selection"] = tuple(view["selection"])
        after = replace(self._state, project=project, **view).mended()
        if project == self.project:
            self._apply(replace(after, project=self.project))
        else:
            self.undo_stack.push(Swap(text, self._state, after, self._apply, merge_key))

    def amend(self, project: Project) -> None:
        """Finish the last edit with what took longer to work out. It stays one undo step."""
        last = self.undo_stack.command(self.undo_stack.index() - 1)
        if not isinstance(last, Swap) or not self.modified:
            self.edit("update the project", project)
            return
        last.amend(project)
        self._apply(replace(self._state, project=project))

    def edit_scene(self, text: str, scene: Scene, *, merge_key: object = None, **view: Any) -> None:
        """Replace the scene that has this one's id."""
        scenes = [scene if old.id == scene.id else old for old in self.project.scenes]
        self.edit(text, self.project.replace(scenes=scenes), merge_key=merge_key, **view)

    def add_plan(
        self, text: str, plan: Plan, baseline_index: int | None = None, as_made: bool = False
    ) -> None:
        """Save a plan in the project and show it."""
        view = {"plan_index": len(self.project.plans), "baseline_index": baseline_index, "as_made": as_made}
        self.edit(text, self.project.with_plan(plan), selection=self._selection_without_routes(), **view)

    @property
    def plan_index(self) -> int | None:
        return self._state.plan_index

    @property
    def saved_plan(self) -> Plan | None:
        """The current one of the project's plans."""
        return None if self.plan_index is None else self.project.plans[self.plan_index]

    @property
    def plan(self) -> Plan | None:
        """What the views show: a preview, else a run's best so far, else the current saved plan."""
        return self._preview or self.run_log.plan or self.saved_plan

    @property
    def evaluation(self) -> Evaluation | None:
        return None if self.plan is None else self.evaluation_of(self.plan)

    @property
    def bound(self) -> Bound | None:
        """Of the plan shown, if one is known. It follows `plan_changed` and `proof.changed`."""
        plan = self.plan
        return None if plan is None else self.proof.bound_for(self.project, plan, self.evaluation_of)

    @property
    def frames(self) -> tuple[FlightFrame, ...]:
        """The flight swarms of a run or its replay. Empty at other times."""
        return self.run_log.frames

    @property
    def baseline_index(self) -> int | None:
        return self._state.baseline_index

    @property
    def baseline(self) -> Plan | None:
        """The plan chosen for comparison. A preview is compared with the saved plan that it covers."""
        index = self.plan_index if self._preview else self.baseline_index
        baseline = None if index is None else self.project.plans[index]
        return None if baseline is self.plan else baseline

    @property
    def plan_before(self) -> Plan | None:
        """What changes count from: the plan that a run covers, the baseline, or the one saved before."""
        if self.plan is not self.saved_plan:
            return self.saved_plan
        return self.baseline or (self.project.plans[self.plan_index - 1] if self.plan_index else None)

    @property
    def as_made(self) -> bool:
        return self._state.as_made

    def compared_figures(self, plan: Plan) -> Figures:
        """After a what-if, the older plan's totals under today's project would hide what the change did."""
        return figures_of(self.evaluation_of(plan), plan.totals if self.as_made else None)

    def disagreement_with(self, other: Plan) -> str:
        """A sentence, if the score and the totals rank it and the plan shown in opposite ways."""
        pairs = [(plan.name or "This plan", self.evaluation_of(plan)) for plan in (self.plan, other) if plan]
        if len(pairs) < 2 or any(not each.legal or (self.as_made and each.outdated) for _, each in pairs):
            return ""
        return disagreement(self.project, *((name, figures_of(each)) for name, each in pairs))

    def evaluation_of(self, plan: Plan) -> Evaluation:
        return self.evaluations.of(self.project, plan)

    def show_plan(self, index: int | None) -> None:
        self.run_log.replay(None)
        if index != self.plan_index:
            self._apply(replace(self._state, plan_index=index, selection=self._selection_without_routes()))

    def compare_with(self, index: int | None, as_made: bool = True) -> None:
        self._apply(replace(self._state, baseline_index=index, as_made=as_made))

    def preview(self, plan: Plan | None) -> None:
        """Show a plan that is not saved, until this is called with None."""
        if plan is not self._preview:
            self._preview = plan
            self.plan_changed.emit()

    def overlay(self, overlays: Iterable[Overlay]) -> None:
        self.overlays = tuple(overlays)
        self.plan_changed.emit()

    @property
    def scene(self) -> Scene | None:
        return self.project.scene_by_id.get(self._state.scene_id or "")

    def show_scene(self, scene_id: str) -> None:
        if scene_id != self._state.scene_id:
            selection = tuple(ref for ref in self.selection if ref.scene in (None, scene_id))
            self._apply(replace(self._state, scene_id=scene_id, selection=selection).mended())

    @property
    def selection(self) -> tuple[Ref, ...]:
        return self._state.selection

    def selected(self, kind: str) -> list[Any]:
        """The ids or indexes of the selected things of one kind."""
        return [ref.key for ref in self.selection if ref.kind == kind]

    def select(self, refs: Iterable[Ref]) -> None:
        self._apply(replace(self._state, selection=tuple(dict.fromkeys(refs))))

    def reveal(self, ref: Ref) -> None:
        """Select a thing and lead the user to it."""
        if scene_id := (str(ref.key) if ref.kind == "scene" else ref.scene):
            self.show_scene(scene_id)
        self._apply(replace(self._state, selection=(ref,)).mended())
        self.revealed.emit(ref)

    def _selection_without_routes(self) -> tuple[Ref, ...]:
        return tuple(ref for ref in self.selection if ref.kind != "route")

    def _apply(self, state: State) -> None:
        old, self._state = self._state, state
        edited = state.project is not old.project
        if edited:
            self.evaluations.follow(old.project, state.project)
            self._preview = None
            self.run_log.replay(None)
            self.changed.emit()
        if state.scene_id != old.scene_id:
            self.scene_changed.emit()
        if edited or state.plans_shown != old.plans_shown:
            self.plan_changed.emit()
        if state.selection != old.selection:
            self.selection_changed.emit()

"""Optimize, improve and replan: from the open project to a new saved plan."""

from collections.abc import Callable
from typing import Any

from cbelog_gui.document import Document, plan_edits
from cbelog_gui.jobs import Control, Runner
from cbelog_gui.shell.actions.remedies import remedy_for_misses
from cbelog_gui.shell.storage.files import finish_typing
from cbelog_gui.widgets.text import sentence
from core.editing.locks import DELETED_PARTS, has_lock, lost_locks
from core.evaluation import Evaluation, stamped
from core.evaluation.differences import moved_count
from core.evaluation.meaning.figures import figures_of, outcome_text
from core.evaluation.wording import counted
from core.geometry.roads import legs_without_shape
from core.model import MatrixDistances, Plan, WeightedObjective
from core.model.distances import uses_highways
from core.optimize.running.progress import Progress
from core.optimize.solving import find_plan, free_name, replan_scene
from core.optimize.studies.fitting import fit_in
from core.optimize.studies.improving import Improvement, improve

TRY_IMPROVE = "The score weighs air and truck apart, so Improve may lower the totals."
TRY_TRADEOFFS = "Find trade-offs shows what giving way on one would gain."


class Runs:
    """A search works on a snapshot. If the project is edited meanwhile, its plan arrives as outdated."""

    def __init__(self, document: Document, runner: Runner) -> None:
        self._document, self._runner = document, runner
        runner.changed.connect(self._close_log)

    def optimize(self, continuing: bool = False) -> None:
        finish_typing()
        project, settings, shown = (
            self._document.project,
            self._document.search_settings,
            self._document.saved_plan,
        )
        start = shown
        if shown and not continuing:
            start = Plan(routes=tuple(filter(has_lock, shown.routes)))
        if self._runner.can_plan():
            self._start(
                lambda control: find_plan(project, settings, start, control.should_stop, control.report),
                lambda plan: self._keep(plan, shown, lost_locks(start, plan), continuing),
            )

    def fit_in(self) -> None:
        finish_typing()
        project, settings = self._document.project, self._document.search_settings
        if (original := self._document.saved_plan) and self._runner.can_plan():
            self._start(
                lambda control: fit_in(project, original, settings, control.should_stop, control.report),
                lambda plan: self._keep(plan, original, lost_locks(original, plan), True),
            )

    def improve(self, by_totals: bool = True) -> None:
        finish_typing()
        project, settings = self._document.project, self._document.search_settings
        if (original := self._document.saved_plan) is None:
            return

        def conclude(result: Improvement) -> None:
            if result.found:
                self._document.add_plan("improve a plan", result.plan, self._index_of(original))
            news = (
                f"The plan was improved. {result.news}" if result.found else f"{result.news} {TRY_TRADEOFFS}"
            )
            self._document.announced.emit(news)

        self._start(
            lambda control: improve(
                project, original, settings, control.should_stop, control.report, by_totals
            ),
            conclude,
        )

    def replan(self, scene_id: str) -> None:
        document = self._document
        project, settings, original = document.project, document.search_settings, document.saved_plan

        def conclude(plan: Plan) -> None:
            if original is not None and document.saved_plan is original:
                plan_edits.replace_plan(document, "replan a scene", plan)
            else:
                document.add_plan("replan a scene", plan.replace(name=free_name(document.project, "Plan")))
            flown, missed = (
                sum(item.scene == scene_id for item in items) for items in (plan.flights, plan.unserved)
            )
            document.said.emit(
                f"Planned {counted(flown, 'flight')}" + (f"; {missed} cannot be flown." if missed else ".")
            )

        start = original or stamped(project, Plan())
        self._start(
            lambda control: replan_scene(
                project, start, scene_id, settings, control.should_stop, control.report
            ),
            conclude,
        )

    def _start(self, work: Callable[[Control], Any], conclude: Callable[[Any], None]) -> None:
        if self._runner.busy:
            self._document.said.emit("Another search is running. Stop it first.")
            return

        def finish(result: Any) -> None:
            self._document.run_log.finish()
            conclude(result)

        self._runner.start(work, self._log, finish)
        self._document.preview(None)
        self._document.run_log.clear(running=True)

    def _log(self, reports: list[Progress]) -> None:
        self._document.run_log.extend(report for report in reports if report.iteration is not None)

    def _close_log(self) -> None:
        if not self._runner.busy and self._document.run_log.running:
            self._document.run_log.finish()

    def _index_of(self, plan: Plan | None) -> int | None:
        return next((index for index, each in enumerate(self._document.project.plans) if each is plan), None)

    def _keep(self, plan: Plan, before: Plan | None, lost: str, continuing: bool) -> None:
        """Running again after a change is a what-if, whose answer lies in the difference."""
        document = self._document
        is_what_if = before is not None and document.evaluation_of(before).outdated
        plan = plan.replace(name=free_name(document.project, "Plan"))
        index = self._index_of(before)
        # A baseline marks the stops that moved, which after a fresh start are nearly all.
        is_implied = not continuing and not is_what_if and index == len(document.project.plans) - 1
        document.add_plan("optimize", plan, None if is_implied else index, as_made=is_what_if)
        evaluation = document.evaluation_of(plan)
        figures = document.compared_figures(before) if before else None
        outcome = f"{plan.name} {outcome_text(document.project, figures_of(evaluation), figures)}"
        if not document.project.centers:
            outcome = f"{plan.name} has {counted(len(plan.flights), 'flight')}"
        if lost:
            document.announced.emit(f"{lost}, {DELETED_PARTS}.")
        elif faults := evaluation.faults:
            document.announced.emit(
                f"{plan.name} has {counted(len(faults), 'problem')}. {sentence(faults[0].message)}"
            )
        elif before and is_what_if:
            moved = counted(moved_count(before, plan), "stop")
            document.announced.emit(
                f"Against {before.name or 'the last plan'} as it was made, {outcome}. {moved} moved."
            )
        elif before and (doubt := document.disagreement_with(before)):
            document.announced.emit(f"{outcome}. {doubt}")
        else:
            is_split = (
                isinstance(document.project.objective, WeightedObjective) and evaluation.totals.air_cost
            )
            document.said.emit(f"{outcome}. {TRY_IMPROVE if is_split else ''}")
            self._mention_untraced_legs()
            self._propose_remedy(outcome, evaluation)
        if is_what_if:
            document.compared.emit()

    def _propose_remedy(self, outcome: str, evaluation: Evaluation) -> None:
        if remedy := remedy_for_misses(self._document.project, evaluation):

            def apply() -> None:
                self._document.edit(remedy.button.lower(), remedy.change(self._document.project))
                self.optimize()

            self._document.proposed.emit(f"{outcome}. {remedy.news}", remedy.button, apply)

    def _mention_untraced_legs(self) -> None:
        project = self._document.project
        has_shapes = isinstance(project.distances, MatrixDistances) and project.distances.shapes
        if has_shapes and not uses_highways(project.distances) and legs_without_shape(project):
            self._document.announced.emit(
                "New legs count their road distance but are drawn straight. "
                "File > Fetch road distances traces them."
            )

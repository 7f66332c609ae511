"""The evaluations of the open project's plans."""

from core.evaluation import Evaluation
from core.evaluation.plans import reevaluate, with_record_of
from core.evaluation.reuse import Judged, has_same_data
from core.model import Plan, Project

MOST_KEPT = 200


class Evaluations:
    """After an edit, a plan's last evaluation spares the next one every route that the edit left alone."""

    def __init__(self) -> None:
        self._by_plan: dict[int, Judged] = {}  # holding a plan pins its id
        self._current: set[int] = set()
        self._latest: Judged | None = None
        self._foreseen: tuple[Judged, ...] = ()

    def of(self, project: Project, plan: Plan) -> Evaluation:
        key = id(plan)
        if key not in self._current:
            earlier = self._by_plan.get(key) or self._foreseen_like(plan) or self._latest
            if len(self._by_plan) > MOST_KEPT + len(project.plans):
                self._by_plan.clear()
                self._current.clear()
            self._by_plan[key] = self._latest = reevaluate(project, plan, earlier)
            self._current.add(key)
        return self._by_plan[key].evaluation

    def stamped(self, project: Project, plan: Plan, made_from: Plan) -> Plan:
        """As `core.evaluation.stamped`, but it drives only the routes that differ."""
        self._latest = reevaluate(project, plan, self._by_plan.get(id(made_from)))
        return with_record_of(plan, self._latest.evaluation)

    def twin_of(self, project: Project) -> Project:
        """One with the same data, for which much has been worked out already. Its plans may be others."""
        return (
            self._latest.project if self._latest and has_same_data(project, self._latest.project) else project
        )

    def foresee(self, project: Project, plan: Plan) -> None:
        """Do the bulk of the work for a plan that is about to be shown. Any thread may call this."""
        if not self._foreseen_like(plan):
            judged = reevaluate(project, plan, None)
            _ = judged.evaluation.on_time  # its routes keep their part of the count
            self._foreseen = (judged, *self._foreseen[:1])

    def follow(self, old: Project, new: Project) -> None:
        if not has_same_data(old, new):
            self._by_plan = {key: self._by_plan[key] for key in self._current}
            self._current.clear()

    def _foreseen_like(self, plan: Plan) -> Judged | None:
        """A plan that was only renamed still has the same routes."""
        return next((each for each in self._foreseen if each.plan.routes == plan.routes), None)

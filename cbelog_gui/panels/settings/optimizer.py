"""What Optimize aims for, and how it searches."""

from dataclasses import replace
from functools import partial
from typing import Any

from cbelog_gui.document import Document
from cbelog_gui.panels.settings.bound import BoundForm
from core.evaluation.wording import TOTAL_LABELS
from core.model import TERMS, MoneyObjective, WeightedObjective
from core.optimize.running.settings import ALGORITHMS, Settings, all_cores

GOALS = [("Least money", "money"), ("Best weighted score", "weighted")]
GOAL_NOTES = {
    "money": "Costs, plus a price on carbon and on each dissatisfied center.",
    "weighted": "Each term counts by how far it is from its ideal, times its weight.",
}


class OptimizerForm(BoundForm):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._advanced = False
        self._add_goal()
        self.next_column()
        self.heading("Search")
        self._add_setting(
            "Time limit", "seconds", "s", "automatic", "Left empty, it suits the size of the project."
        )
        self.flag("Advanced", lambda: self._advanced, partial(setattr, self, "_advanced"))
        self.only_if(lambda: self._advanced)
        options = [(f"{name}: {words}", name) for name, words in ALGORITHMS.items()]
        self.choice(
            "Algorithm",
            lambda: options,
            lambda: document.search_settings.algorithm,
            partial(self._set, "algorithm"),
        )
        self._add_setting(
            "Iterations",
            "iterations",
            "",
            "automatic",
            "With a time limit too, the first one reached ends the run.",
        )
        self._add_setting(
            "Seed", "seed", "", "random", "The same seed, iterations and threads give the same plan."
        )
        self._add_setting("Threads", "threads", "", f"all {all_cores()}", "How many cores the search uses.")
        self._add_setting("Swarm size", "population", "", "automatic", "The paper uses 30 individuals.")
        self._add_setting(
            "Waypoints", "waypoints", "", str(Settings.waypoints), "Inner waypoints of the swarm's flights."
        )

    def _add_goal(self) -> None:
        def choose(kind: str) -> None:
            if kind != self.read("objective.kind"):
                self.write(
                    "objective", "The goal", MoneyObjective() if kind == "money" else WeightedObjective()
                )

        self.heading("Goal")
        self.choice("Aim for", lambda: GOALS, lambda: self.read("objective.kind"), choose)
        self.note(lambda: GOAL_NOTES[self.read("objective.kind")])
        self.only_if(lambda: self.read("objective.kind") == "money")
        self.bind_number("Carbon price", "objective.carbon_price_per_t", "¤/t", "For each tonne of CO2e.")
        self.bind_number(
            "Dissatisfaction",
            "objective.dissatisfaction_cost",
            "¤",
            "What one wholly dissatisfied center costs.",
        )
        self.only_if(lambda: self.read("objective.kind") == "weighted")
        for term in TERMS:
            self.bind_number(
                TOTAL_LABELS[term], f"objective.weights.{term}", "weight", "0 leaves the term out."
            )
        self.only_if()

    def _add_setting(self, name: str, key: str, unit: str, blank: str, hint: str) -> None:
        def read() -> Any:
            return getattr(self.document.search_settings, key)

        self.entries[key] = self.number(name, unit, read, partial(self._set, key), hint, blank)

    def _set(self, key: str, value: Any) -> None:
        value = getattr(Settings, key) if value is None else value
        self.document.search_settings = replace(self.document.search_settings, **{key: value})

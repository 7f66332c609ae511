"""The model: terms, schedule, rules and score."""

from core.evaluation.air import Consignment, Gateway
from core.evaluation.faults import Fault, Ref
from core.evaluation.plans import evaluate, stamped
from core.evaluation.results import Evaluation, FlightResult, RouteResult, StopResult
from core.evaluation.trucks.timeline import Activity

__all__ = [
    "Activity", "Consignment", "Evaluation", "Fault", "FlightResult", "Gateway", "Ref", "RouteResult",
    "StopResult", "evaluate", "stamped",
]  # fmt: skip

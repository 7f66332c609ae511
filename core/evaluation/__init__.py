"""The model: terms, schedule, rules and score."""

from core.evaluation.plans import evaluate, stamped
from core.evaluation.results import Evaluation, Fault, FlightResult, Ref, RouteResult, StopResult

__all__ = ["Evaluation", "Fault", "FlightResult", "Ref", "RouteResult", "StopResult", "evaluate", "stamped"]

"""The plan in figures."""

from cbelog_gui.panels.results.changes import ChangesPanel
from cbelog_gui.panels.results.headline import Headline
from cbelog_gui.panels.results.plans import PlanChooser, PlansPanel
from cbelog_gui.panels.results.ports import PortsPanel
from cbelog_gui.panels.results.problems import ProblemsPanel
from cbelog_gui.panels.results.proof import ProofLabel
from cbelog_gui.panels.results.routes import RoutesPanel

__all__ = [
    "ChangesPanel",
    "Headline",
    "PlanChooser",
    "PlansPanel",
    "PortsPanel",
    "ProblemsPanel",
    "ProofLabel",
    "RoutesPanel",
]

"""The settings of the project, its drone and the optimizer."""

from cbelog_gui.panels.settings.drone import DroneForm
from cbelog_gui.panels.settings.optimizer import OptimizerForm
from cbelog_gui.panels.settings.project import ProjectForm

__all__ = ["DroneForm", "OptimizerForm", "ProjectForm"]

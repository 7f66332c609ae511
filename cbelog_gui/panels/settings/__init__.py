"""The settings of the project and of the optimizer."""

from cbelog_gui.panels.settings.optimizer import OptimizerForm
from cbelog_gui.panels.settings.project import ProjectForm

__all__ = ["OptimizerForm", "ProjectForm"]

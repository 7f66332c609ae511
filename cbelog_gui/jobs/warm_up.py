"""Getting the optimizer ready while the user is still looking around."""

from cbelog_gui.jobs.job import Job
from core.optimize.compiled.compiling import prepare_kernels


def warm_up_optimizer() -> None:
    Job(lambda control: prepare_kernels(control.should_stop)).launch()

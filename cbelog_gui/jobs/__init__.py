"""Long work, off the window's thread."""

from cbelog_gui.jobs.job import Control, Job, wait_for_all_jobs
from cbelog_gui.jobs.runner import Runner
from cbelog_gui.jobs.waiting import run_with_progress

__all__ = ["Control", "Job", "Runner", "run_with_progress", "wait_for_all_jobs"]

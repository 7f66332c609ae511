"""What every export starts from, and what it gives back."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from core.evaluation import Evaluation
from core.model import Plan, Project

MOST_FAULTS_SHOWN = 10

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Handover:
    project: Project
    plan: Plan
    evaluation: Evaluation
    autopilot: str = ""
    """For missions: a key of `AUTOPILOTS`."""

    @property
    def plan_name(self) -> str:
        return self.plan.name or "Plan"

    @property
    def title(self) -> str:
        return f"{self.project.name}: {self.plan_name}"

    @property
    def warning(self) -> str:
        """What a reader must know before acting on the plan. Empty for a sound one."""
        if self.evaluation.outdated:
            return "This plan is outdated: the project has changed since it was made."
        if self.evaluation.broken_rules:
            return "This plan breaks rules and cannot be carried out as it is."
        return "This plan is incomplete: it leaves out deliveries." if self.evaluation.left_out else ""

    def first_faults(self, most: int = MOST_FAULTS_SHOWN) -> list[str]:
        faults = self.evaluation.faults
        more = [f"And {len(faults) - most:,} more."] if len(faults) > most else []
        return [f"{fault.message.rstrip('.')}." for fault in faults[:most]] + more


@dataclass(frozen=True)
class Content:
    data: bytes | Mapping[str, bytes]
    """One file, or a folder's files by name."""
    notices: Sequence[str] = ()
    refusals: Sequence[str] = ()
    mission_suffix: str = ""
    """Other files with this suffix in the folder could be flown by mistake."""
    sorties: Sequence[str] = ()
    """For the pilot's notes, a line on each mission."""


def printable(text: str) -> str:
    """The text with a replacement mark for each character that XML cannot hold."""
    return _UNPRINTABLE.sub("\ufffd", text)

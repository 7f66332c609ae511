"""A fault is a value: a rule, its subject and an amount. It is put into words only when shown."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from core.evaluation import wording
from core.model import Customer, FaultRecord, Port, Scene, Site

RECORDED_DECIMALS = 2

SubjectKind = Literal[
    "origin", "port", "center", "truck", "service", "route", "scene", "pad", "customer", "obstacle"
]


@dataclass(frozen=True)
class Ref:
    """Points at one thing in a project or plan.

    `key` is an id; for a route or an obstacle it is the index. `scene` is set for what lies in a scene.
    """

    kind: SubjectKind
    key: str | int = ""
    scene: str | None = None


@dataclass(frozen=True)
class Subject:
    name: str
    """How a sentence about it begins, such as "Route 3"."""
    ref: Ref | None = None


@dataclass(frozen=True)
class Rule:
    code: str
    """Saved with plans, so it never changes."""
    cause: str
    """The rest of the sentence, with {amount} and any other facts in braces. It may be reworded freely."""

    def broken_by(self, subject: Subject, amount: float = 0.0, **facts: str | float) -> "Fault":
        return Fault(self, subject, amount, facts)


@dataclass(frozen=True)
class Fault:
    rule: Rule
    subject: Subject
    amount: float = 0.0
    facts: Mapping[str, str | float] = field(default_factory=dict, hash=False)

    @property
    def about(self) -> Ref | None:
        return self.subject.ref

    @property
    def cause(self) -> str:
        facts = {"amount": self.amount, **self.facts}.items()
        return self.rule.cause.format_map(
            {name: fact if isinstance(fact, str) else wording.amount(fact) for name, fact in facts}
        )

    @property
    def message(self) -> str:
        return f"{self.subject.name} {self.cause}"

    @property
    def record(self) -> FaultRecord:
        """What tells this fault from others, whatever its subject is called and however it is worded."""
        about = self.about
        subject = () if about is None else (about.kind, str(about.key), *filter(None, [about.scene]))
        return FaultRecord(rule=self.rule.code, subject=subject, amount=round(self.amount, RECORDED_DECIMALS))

    def __str__(self) -> str:
        return self.message


def route_subject(index: int) -> Subject:
    return Subject(f"Route {index + 1}", Ref("route", index))


def site_subject(site: Site) -> Subject:
    kind: SubjectKind = "port" if isinstance(site, Port) else "center"
    return Subject(f"{kind.title()} {site.label}", Ref(kind, site.id))


def customer_subject(scene: Scene, customer: Customer) -> Subject:
    return Subject(f"Customer {customer.id} in {scene.label}", Ref("customer", customer.id, scene.id))

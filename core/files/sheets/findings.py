"""What comes to light while a sheet is interpreted. It ends up as a `Reading`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from core.files.sheets.cells import Sheet
from core.files.sheets.choices import NO_HEADER, Choices
from core.files.sheets.outcome import Change, Column, Doubt, Option, Question, Reading, SheetProblem
from core.model import Departure, Project

MOST_PROBLEMS = 20_000


@dataclass
class Findings:
    sheet: Sheet
    project: Project
    choices: Choices
    header_row: int = NO_HEADER
    columns: list[Column] = field(default_factory=list)
    data_rows: list[int] = field(default_factory=list)
    matrix_unit: str | None = None
    problems: list[SheetProblem] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    changes: list[Change] = field(default_factory=list)
    summary: str = ""
    rows_on_take_offs_clock: set[int] = field(default_factory=set)
    """Those whose windows are dates or times of day, which may have been meant as local ones."""

    @property
    def blocked(self) -> bool:
        return bool(self.problems or self.questions)

    @property
    def departure(self) -> Departure | None:
        return self.choices.departure or self.project.departure

    def problem(self, message: str, row: int | None = None, column: int | None = None) -> None:
        if len(self.problems) < MOST_PROBLEMS:
            self.problems.append(SheetProblem(message, row, column))

    def notice(self, text: str) -> None:
        if text not in self.notices:
            self.notices.append(text)

    def doubt(self, text: str, rows: Iterable[int] = (), options: Iterable[Option] = ()) -> None:
        others = tuple(option for option in options if option.choices != self.choices)
        self.doubts.append(Doubt(text, tuple(rows), others))

    def options(self, topic: str, answers: Mapping[str, Any]) -> list[Option]:
        """`answers` gives a value of the choice `topic` for each label."""
        return [Option(label, replace(self.choices, **{topic: value})) for label, value in answers.items()]

    def is_asking(self, topic: str) -> bool:
        return any(question.topic == topic for question in self.questions)

    def ask(self, topic: str, text: str, answers: Mapping[str, Any]) -> None:
        """Ask once for a value of the choice `topic`."""
        if not self.is_asking(topic):
            self.offer(topic, text, self.options(topic, answers))

    def offer(self, topic: str, text: str, options: Iterable[Option]) -> None:
        self.questions.append(Question(topic, text, tuple(options)))

    def reading(self, project: Project | None) -> Reading:
        return Reading(
            header_row=self.header_row,
            columns=tuple(self.columns),
            data_rows=tuple(self.data_rows),
            matrix_unit=self.matrix_unit,
            problems=tuple(sorted(self.problems, key=lambda p: (p.row or 0, p.column or 0))),
            questions=tuple(self.questions),
            doubts=tuple(self.doubts),
            notices=(*self.sheet.notices, *self.notices),
            changes=() if self.blocked else tuple(self.changes),
            summary=self.summary,
            project=None if self.blocked else project,
        )

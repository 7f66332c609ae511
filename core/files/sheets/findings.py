"""What comes to light while a sheet is interpreted."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from core.files.sheets.cells import Sheet
from core.files.sheets.outcome import NO_HEADER, Choices, Column, Option, Question, Reading, SheetProblem
from core.model import Project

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
    notices: list[str] = field(default_factory=list)
    summary: str = ""

    @property
    def blocked(self) -> bool:
        return bool(self.problems or self.questions)

    def problem(self, message: str, row: int | None = None, column: int | None = None) -> None:
        if len(self.problems) < MOST_PROBLEMS:
            self.problems.append(SheetProblem(message, row, column))

    def notice(self, text: str) -> None:
        if text not in self.notices:
            self.notices.append(text)

    def ask(self, topic: str, text: str, answers: Mapping[str, Any]) -> None:
        """Ask once for a value of the choice `topic`. `answers` gives one for each label."""
        if all(question.topic != topic for question in self.questions):
            options = (Option(label, replace(self.choices, **{topic: v})) for label, v in answers.items())
            self.offer(topic, text, options)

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
            notices=(*self.sheet.notices, *self.notices),
            summary=self.summary,
            project=None if self.blocked else project,
        )

"""An import in the making: what the user has asked for, and what comes of it."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Self

from core.files.sheets import (
    Choices,
    EncodingError,
    Kind,
    Reading,
    Sheet,
    SheetProblem,
    guess_kind_beside,
    interpret,
    read_sheet,
    recall,
    sheet_from_text,
)
from core.model import Project


@dataclass(frozen=True)
class Source:
    """A file, or pasted text. Whatever is None is worked out."""

    content: Path | str
    kind: Kind | None = None
    tab: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    scene: str | None = None
    """The id of the scene that customers would go into."""

    @property
    def name(self) -> str:
        return self.content.name if isinstance(self.content, Path) else "Pasted rows"

    def read(self) -> Sheet:
        if isinstance(self.content, str):
            return sheet_from_text(self.content, self.delimiter or ("\t" if "\t" in self.content else None))
        return read_sheet(self.content, self.encoding, self.tab, kind=self.kind, delimiter=self.delimiter)


@dataclass(frozen=True)
class Draft:
    source: Source
    sheet: Sheet
    kind: Kind
    project: Project = field(repr=False)
    choices: Choices
    reading: Reading = field(repr=False)
    recalled: bool = False
    """Whether the choices began as those of an earlier sheet with the same titles."""

    @classmethod
    def of(cls, source: Source, project: Project, choices: Choices | None = None) -> Self:
        """With no `choices`, the remembered ones. Raises `InputError` for a file past correction."""
        try:
            sheet, failure = source.read(), ""
        except EncodingError as error:
            sheet, failure = Sheet((), encoding=source.encoding or "utf-8"), str(error)
        known = recall(sheet, source.kind) if choices is None else None
        kind, choices = known or (source.kind or guess_kind_beside(sheet, project, source.scene), choices)
        choices = _in_dialog(choices or Choices(), source)
        reading = interpret(sheet, kind, project, choices)
        if failure:
            reading = replace(reading, problems=(SheetProblem(failure),))
        return cls(source, sheet, kind, project, choices, reading, bool(known))

    def corrected(self, choices: Choices) -> Self:
        return replace(self, choices=choices, reading=interpret(self.sheet, self.kind, self.project, choices))

    def forgotten(self) -> Self:
        return replace(self.corrected(_in_dialog(Choices(), self.source)), recalled=False)

    @property
    def bad_rows(self) -> frozenset[int]:
        """The rows of data that have a problem."""
        return frozenset(self.reading.data_rows) & {problem.row for problem in self.reading.problems}


def _in_dialog(choices: Choices, source: Source) -> Choices:
    """The dialog shows what it assumes, so it may assume more than the command does."""
    return replace(
        choices,
        always_ask_clock=True,
        usually_local=True,
        town_as_address=True,
        phone_as_note=True,
        scene=source.scene,
    )

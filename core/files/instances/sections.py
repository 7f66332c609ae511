"""The text of a VRPLIB file: lines of "KEY : value", and sections of rows.

The vrplib package drops each row's number, so rows out of order, or nodes that are not numbered from 1, would
be misread. It also reads only two of the forms of a matrix.
"""

import re
from collections.abc import Sequence

import numpy as np

from core.files.instances.classic import LONGEST_LINE_SHOWN, numbers_in
from core.geometry.arrays import Floats
from core.model import InputError

SECTION_START = re.compile(r"^([A-Z][A-Z_0-9]*)_SECTION\b ?:? ?(.*)", re.IGNORECASE | re.MULTILINE)
_TRIANGLES = {
    "LOWER_ROW": (np.tril_indices, -1), "UPPER_COL": (np.tril_indices, -1),
    "LOWER_DIAG_ROW": (np.tril_indices, 0), "UPPER_DIAG_COL": (np.tril_indices, 0),
    "UPPER_ROW": (np.triu_indices, 1), "LOWER_COL": (np.triu_indices, 1),
    "UPPER_DIAG_ROW": (np.triu_indices, 0), "LOWER_DIAG_COL": (np.triu_indices, 0),
}  # fmt: skip


class Sections:
    def __init__(self, text: str) -> None:
        self.values: dict[str, str] = {}
        self.rows: dict[str, list[tuple[int, list[str]]]] = {}
        """By the section's name without "_SECTION": the number and the words of each line."""
        section = None
        for number, line in enumerate(text.split("\n"), 1):
            if line.upper() in ("EOF", "EOF."):
                break
            if start := SECTION_START.match(line):
                section = self.rows[self._new(start[1], number)] = []
                line = start[2]
            if not line or line.startswith("#"):
                continue
            if pair := re.fullmatch(r"([A-Za-z][\w -]*?) ?: ?(.*)", line):
                self.values[self._new(pair[1], number)], section = pair[2].strip('"'), None
            elif section is None:
                raise InputError(f'line {number} is not "KEY : value": "{line[:LONGEST_LINE_SHOWN]}"')
            else:
                section.append((number, line.split()))

    def __contains__(self, key: str) -> bool:
        return key in self.values or key in self.rows

    def name_of(self, key: str) -> str:
        return f"{key}_SECTION" if key in self.rows else key

    def word(self, key: str) -> str:
        """The first word of a value, in capitals, or nothing."""
        return self.values.get(key, "").upper().partition(" ")[0]

    def number(self, key: str) -> float:
        if key not in self.values:
            raise InputError(f"it has no '{key}'")
        try:
            return float(self.values[key])
        except ValueError:
            raise InputError(
                f'{key} must be one number, not "{self.values[key][:LONGEST_LINE_SHOWN]}"'
            ) from None

    def ids(self, key: str) -> list[str]:
        return [plain_id(words[0]) for _, words in self.rows[key]]

    def by_id(self, key: str, ids: Sequence[str], counted_by: str) -> list[tuple[int, list[str]]]:
        """A section's lines in the order of `ids`, without their ids."""
        if key not in self.rows:
            raise InputError(f"it has no {key}_SECTION")
        if len(self.rows[key]) != len(ids):
            raise InputError(f"{key}_SECTION has {len(self.rows[key])} rows, but {counted_by} is {len(ids)}")
        lines = {plain_id(words[0]): (number, words[1:]) for number, words in self.rows[key]}
        for missing in (each for each in ids if each not in lines):
            raise InputError(f"{key}_SECTION has no row for number {missing}")
        return [lines[each] for each in ids]

    def table(self, key: str, ids: Sequence[str], width: int, counted_by: str = "DIMENSION") -> Floats:
        lines = self.by_id(key, ids, counted_by)
        for number, words in lines:
            if len(words) != width:
                raise InputError(
                    f"line {number}, in {key}_SECTION, has {len(words)} values after its number; "
                    f"this program's model has {width}"
                )
        return np.array([numbers_in(words, number) for number, words in lines]).reshape(-1, width)

    def each(
        self, key: str, ids: Sequence[str], usual: float | None, counted_by: str = "DIMENSION"
    ) -> Floats:
        """A number for each id, from a section, or from one value for all. Without `usual` it is needed."""
        if key in self.rows:
            return self.table(key, ids, 1, counted_by)[:, 0]
        return np.full(len(ids), self.number(key) if key in self.values or usual is None else usual)

    def matrix(self, count: int) -> Floats:
        """Its values may be broken into lines anywhere."""
        if not self.rows.get("EDGE_WEIGHT"):
            raise InputError("it has no EDGE_WEIGHT_SECTION")
        values = np.concatenate([numbers_in(words, number) for number, words in self.rows["EDGE_WEIGHT"]])
        form = self.word("EDGE_WEIGHT_FORMAT") or "FULL_MATRIX"
        if form != "FULL_MATRIX" and form not in _TRIANGLES:
            raise InputError(f"EDGE_WEIGHT_FORMAT {form} is not supported")
        triangle, offset = _TRIANGLES.get(form, (None, 0))
        needed = count * (count + (-1 if offset else 1)) // 2 if triangle else count**2
        if len(values) != needed:
            raise InputError(f"EDGE_WEIGHT_SECTION has {len(values):,} values, where {form} needs {needed:,}")
        matrix = np.zeros((count, count)) if triangle else values.reshape(count, count)
        if triangle:
            matrix[triangle(count, offset)] = values
            matrix += matrix.T.copy()
        np.fill_diagonal(matrix, 0)  # some files bar it with a huge number
        return matrix

    def _new(self, name: str, line: int) -> str:
        key = re.sub(r"[ -]", "_", name.upper())
        if key in self and key != "COMMENT":
            raise InputError(f"line {line} gives {key} a second time")
        return key


def plain_id(word: str) -> str:
    """The same for 7, 007 and 7.0."""
    return match[1] if (match := re.fullmatch(r"0*([0-9]+)(?:\.0*)?", word)) else word

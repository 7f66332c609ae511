"""Finding the rows and columns of a square matrix, and the site of each."""

from collections import Counter
from itertools import islice
from typing import NamedTuple

from core.files.sheets.cells import Row, filled, listed, quoted, text_of
from core.files.sheets.choices import NO_HEADER
from core.files.sheets.columns.content import is_number
from core.files.sheets.columns.headers import ROWS_SEARCHED
from core.files.sheets.columns.rows import is_total
from core.files.sheets.findings import Findings
from core.files.sheets.values.names import NameIndex, site_index
from core.model import InputError

_CELLS_SAMPLED = 50

_Label = tuple[str, int, int]
"""Its text, row and column."""


class Square(NamedTuple):
    """The site of each row and each column of the sheet that has one."""

    rows: dict[int, int]
    columns: dict[int, int]


def find_square(found: Findings) -> Square:
    sheet, labels, size = found.sheet, site_index(found.project), len(found.project.sites)
    rows = [
        row for row, cells in enumerate(sheet.rows) if row not in found.choices.skip_rows and filled(cells)
    ]
    header = found.choices.header_row
    numeric = [row for row in rows if _is_mostly_numbers(sheet.rows[row])]
    if header is None:
        header = _header(found, labels, rows)
        if header in numeric and _is_bare(found, numeric, size) and not _is_all_labels(found, labels, header):
            header = NO_HEADER  # some km happen to be ids
    found.header_row = header
    if header != NO_HEADER:
        if header not in rows:
            raise InputError(f"Row {header + 1} is empty, so it cannot be the header.")
        return _labeled(found, labels, header, [row for row in rows if row > header])
    if not _is_bare(found, numeric, size):
        raise InputError(
            "The sheet is neither a list with From and To columns, nor a square with the ids or names of the "
            f"project's sites on its edges, nor {size} rows of {size} numbers."
        )
    found.notice("The matrix has no labels, so it was read in the project's order: ports, then centers.")
    left = min(filled(sheet.rows[row])[0] for row in numeric)
    return Square(
        {row: site for site, row in enumerate(numeric)}, {left + site: site for site in range(size)}
    )


def _is_mostly_numbers(row: Row) -> bool:
    sample = list(islice((cell for cell in row if cell != ""), _CELLS_SAMPLED))
    return 2 * sum(map(is_number, sample)) > len(sample)


def _is_bare(found: Findings, rows: list[int], size: int) -> bool:
    if len(rows) != size:
        return False
    spans = [filled(found.sheet.rows[row]) for row in rows]
    left, right = min(span[0] for span in spans), max(span[-1] for span in spans)
    return right - left < size and any(is_number(found.sheet.cell(row, left)) for row in rows)


def _header(found: Findings, labels: NameIndex, rows: list[int]) -> int:
    """The first row that names two sites."""
    for row in rows[:ROWS_SEARCHED]:
        if sum(bool(labels.all(text_of(cell))) for cell in found.sheet.rows[row]) >= 2:
            return row
    return NO_HEADER


def _is_all_labels(found: Findings, labels: NameIndex, row: int) -> bool:
    """Unlike a first row of km, labels have an empty corner or a caption, and name each site once."""
    corner, *texts = map(text_of, found.sheet.rows[row])
    return not is_number(corner) and all(n <= len(labels.all(text)) for text, n in Counter(texts).items())


def _labeled(found: Findings, labels: NameIndex, header: int, rows: list[int]) -> Square:
    sheet = found.sheet
    top = [(sheet.text(header, column), header, column) for column in filled(sheet.rows[header])]
    first = next((column for text, _, column in top if labels.all(text)), 0)
    if not rows:
        raise InputError(f"There are no rows under the labels in row {header + 1}.")
    captioned = [column for text, _, column in top if column > first and not labels.all(text)]
    captioned = [c for c in (*captioned, top[-1][2] + 1) if all(labels.all(sheet.text(r, c)) for r in rows)]
    sides = [[(sheet.text(row, c), row, c) for row in rows] for c in (range(first) if first else captioned)]
    side = max(sides, key=lambda side: sum(bool(labels.all(text)) for text, _, _ in side), default=[])
    if not any(labels.all(text) for text, _, _ in side):
        if len(rows) != len(top):
            raise InputError(
                f"Under the {len(top)} labels in row {header + 1} there are {len(rows)} rows, and no column "
                "beside the values names their sites."
            )
        found.notice("The rows have no labels, so they were read in the order of the columns.")
        columns = {column: site for (_, _, column), site in _sites(found, labels, top).items()}
        return Square(
            {row: columns[c] for row, (_, _, c) in zip(rows, top, strict=True) if c in columns}, columns
        )
    edge, right = side[0][2], max(top[-1][2], side[0][2])
    # A line with no number in it holds remarks or units.
    top = [
        (text, row, column)
        for text, row, column in top
        if (column > edge or (not first and column < edge))
        and (labels.all(text) or any(is_number(sheet.cell(r, column)) for r in rows))
    ]
    side = [label for label in side if labels.all(label[0]) or any(map(is_number, sheet.rows[label[1]][1:]))]
    for _, row, _ in side:
        if filled(sheet.rows[row])[-1] > right:
            found.problem("The row has more cells than there are labeled columns.", row)
    return Square(
        {row: site for (_, row, _), site in _sites(found, labels, side).items()},
        {column: site for (_, _, column), site in _sites(found, labels, top).items()},
    )


def _sites(found: Findings, labels: NameIndex, edge: list[_Label]) -> dict[_Label, int]:
    """Sites that share a label take it in the project's order, once those named outright are set aside."""
    named_outright = {sites[0] for text, _, _ in edge if len(sites := labels.all(text)) == 1}
    counts, taken = Counter(text for text, _, _ in edge), dict[int, _Label]()
    strangers = []
    for label in edge:
        text, row, column = label
        sites = labels.all(text)
        if len(sites) > 1:
            sites = [site for site in sites if site not in named_outright]
            if counts[text] < len(sites):
                message = f'{quoted(text)} names more than one site; write "port" or "center" before its id.'
                found.problem(message, row, column)
            elif len(sites) > 1:
                found.notice("Where a port and a center have the same label, the first was read as the port.")
        if free := [site for site in sites if site not in taken]:
            taken[free[0]] = label
        elif labels.all(text):
            found.problem(f"{quoted(text)} is on this edge of the matrix twice.", row, column)
        else:
            strangers.append(label)
    # A stranger may be a misspelling only while some site is still missing.
    for text, row, column in strangers if len(taken) < len(found.project.sites) else ():
        if not is_total(text):
            found.problem(f"The project has no port or center {quoted(text)}.", row, column)
    if strangers:
        found.notice(
            f"Left out, as the project has no such site: {listed([quoted(s[0]) for s in strangers])}."
        )
    return {label: site for site, label in taken.items()}

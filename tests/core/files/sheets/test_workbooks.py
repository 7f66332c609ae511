"""What a workbook shows beyond the values of its cells."""

import pytest
import xlsxwriter

from core.files.sheets import read_sheet
from tests.sheet_samples import SHEETS, answered, complaints, doubts, imported

ROWS = [
    ["ID", "Lon", "Lat", "Demand (t)", "From", "To"],
    ["A", 10.1, 51.6, 1, 44621.375, 44621.5],
    ["B", 10.3, 51.4, 2],
    ["C", 9.7, 51.3, 3],
]


def workbook(path, dress):
    with xlsxwriter.Workbook(path, {"date_1904": True}) as book:
        page = book.add_worksheet()
        dress(page)
        for row, cells in enumerate(ROWS):
            page.write_row(row, 0, cells)
    return read_sheet(path)


def merged_and_hidden(page):
    for column in (4, 5):
        page.merge_range(1, column, 3, column, "")
    page.set_row(2, options={"hidden": True})


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_merged_cells_a_hidden_row_and_dates_from_1904(tmp_path, suffix):
    if suffix == "xlsx":
        sheet = workbook(tmp_path / "a.xlsx", merged_and_hidden)
    else:
        sheet = read_sheet(SHEETS / f"merged-hidden-1904.{suffix}")
    assert [center.expected_h for center in imported(answered(sheet)).centers] == [(3, 6)] * 3
    assert "Row 3 is hidden" in doubts(answered(sheet))
    assert list(imported(answered(sheet, "Leave out hidden rows")).center_by_id) == ["A", "C"]


def test_a_hidden_column_that_is_imported_is_named(tmp_path):
    sheet = workbook(tmp_path / "a.xlsx", lambda page: page.set_column(3, 3, options={"hidden": True}))
    assert "hides column D" in doubts(answered(sheet))


def test_a_merged_weight_is_not_counted_for_each_row(tmp_path):
    sheet = workbook(tmp_path / "a.xlsx", lambda page: page.merge_range(1, 3, 2, 3, ""))
    assert "Row 3, column D: Demand: one merged cell" in complaints(answered(sheet.with_cells({(2, 3): ""})))

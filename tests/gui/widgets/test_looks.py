import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QPalette
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QCheckBox, QWidget

from cbelog_gui.widgets.boxes import column
from cbelog_gui.widgets.departure import DepartureField
from cbelog_gui.widgets.plots import Plot
from cbelog_gui.widgets.records import Column, RecordTable
from cbelog_gui.widgets.theme import apply_theme, colors
from tests.gui.driver import LEFT, settle


def shown(qtbot, widget):
    qtbot.addWidget(widget)
    with qtbot.waitExposed(widget):
        widget.show()
    return widget


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_an_unticked_box_stands_out(qtbot, theme):
    apply_theme(theme)
    column(QCheckBox(), QCheckBox(), on=(form := QWidget()), margin=4)
    image = shown(qtbot, form).grab().toImage()
    across = [image.pixelColor(x, image.height() * 3 // 4).lightness() for x in range(image.width())]
    assert max(abs(lightness - across[0]) for lightness in across) > 40


def test_the_time_zone_follows_the_theme(qtbot):
    field = shown(qtbot, DepartureField())
    apply_theme("dark")
    settle()
    assert field.zone.palette().color(QPalette.ColorRole.Button).name() == colors().window


@pytest.mark.parametrize(
    ("values", "spacing", "texts"),
    [([0.94, 0.96], 0.02, ["0.94", "0.96"]), ([760e3, 1.2e6], 2e4, ["760,000", "1,200,000"])],
)
def test_an_axis_writes_plain_numbers(qtbot, values, spacing, texts):
    plot = shown(qtbot, Plot("x", "y"))
    plot.setYRange(*values)
    plot.set_labels("x", "Score")
    axis = plot.getAxis("left")
    assert axis.tickStrings(values, axis.autoSIPrefixScale, spacing) == texts


def test_a_dragged_column_keeps_its_width(qtbot):
    table, columns = shown(qtbot, RecordTable()), [Column("Name", str)]
    table.show_records(columns, ["a"])
    header, width = table.horizontalHeader().viewport(), table.columnWidth(0)
    settle()
    QTest.mousePress(header, LEFT, pos=QPoint(width - 1, 5))
    QTest.mouseMove(header, QPoint(width + 49, 5))
    QTest.mouseRelease(header, LEFT, pos=QPoint(width + 49, 5))
    table.show_records(columns, ["a", "b"])
    assert table.columnWidth(0) == width + 50
    table.show_records([Column("Other", str)], ["a"])
    table.show_records([Column("Other", str)], ["a much longer name than the one before", "b"])
    assert table.columnWidth(0) > width + 50
